//! What the names in one POU stand for, as far as an import needs to know.

use std::collections::{HashMap, HashSet};

use flexplc_engine::Name;

use super::{Xml, document::Navigation};
use crate::plcopen::names::Names;

#[derive(Default)]
pub(super) struct Scope<'a> {
    /// Each variable but the external ones, and whether no other name can reach its memory.
    variables: HashMap<String, bool>,
    /// The variables whose type has a name, and that name.
    types: HashMap<String, &'a str>,
    actions: HashSet<String>,
    /// The named transitions, and whether the chart has used each.
    pub transitions: HashMap<String, (Xml<'a>, bool)>,
    names: Names,
}

impl<'a> Scope<'a> {
    pub fn of(pou: Xml<'a>) -> Self {
        let key = |node: Xml<'_>| Name::key_of(node.value("name").unwrap_or_default());
        let lists = pou.all("interface").flat_map(Navigation::elements);
        let declarations = pou
            .all("interface")
            .flat_map(Navigation::elements)
            .flat_map(|list| list.all("variable"));
        let types = declarations
            .filter_map(|it| Some((key(it), it.child("type")?.child("derived")?.value("name")?)));
        let variables = lists.filter(|list| list.tag() != "externalVars").flat_map(|list| {
            let is_shared = matches!(list.tag(), "inOutVars" | "globalVars");
            list.all("variable")
                .map(move |it| (key(it), !is_shared && it.value("address").is_none()))
        });
        let named = pou.descendants().filter(|node| node.has_attribute("name"));
        Self {
            variables: variables.collect(),
            types: types.collect(),
            actions: pou.listed("actions", "action").map(key).collect(),
            transitions: pou
                .listed("transitions", "transition")
                .map(|it| (key(it), (it, false)))
                .collect(),
            names: named.map(key).collect(),
        }
    }

    pub fn declares(&self, name: &str) -> bool {
        self.variables.contains_key(&Name::key_of(name))
    }

    /// Whether a variable changes only when this POU writes it by this name.
    pub fn owns(&self, name: &str) -> bool {
        self.variables.get(&Name::key_of(name)).is_some_and(|&is_own| is_own)
    }

    pub fn type_name(&self, variable: &str) -> Option<&'a str> {
        self.types.get(&Name::key_of(variable)).copied()
    }

    pub fn has_action(&self, name: &str) -> bool {
        self.actions.contains(&Name::key_of(name))
    }

    pub fn fresh_name(&mut self, wish: &str) -> String {
        self.names.fresh(wish)
    }
}
