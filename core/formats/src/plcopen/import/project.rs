//! The project as a whole: what it declares, and the order in which that is written.

use std::collections::{HashMap, HashSet};

use flexplc_engine::Name;

use super::{Importer, Outcome, Scope, Xml, codesys, document::Navigation};
use crate::plcopen::{
    Problem,
    problem::quoted,
    vocabulary::{POU_TYPES, SECTIONS},
};

/// What must be known before any code is read. Names are held as keys.
pub(super) struct Project<'a> {
    pub types: HashMap<String, Xml<'a>>,
    pub pous: HashMap<String, Xml<'a>>,
    /// The POUs with a variable `OUT`, and whether that is an output.
    out_pins: HashMap<String, bool>,
    pub constants: HashSet<String>,
    /// The named lists of globals whose variables become plain globals.
    pub open_lists: HashSet<String>,
    /// Whether any program is instantiated.
    pub is_configured: bool,
    pub is_codesys: bool,
    pub used_flags: HashSet<String>,
}

impl<'a> Project<'a> {
    pub fn survey(root: Xml<'a>) -> Self {
        let key = |node: Xml<'_>| node.value("name").map(Name::key_of);
        let by_name = |tag| declared(root, tag).filter_map(|it| Some((key(it)?, it))).collect();
        let constant =
            root.descendants().filter(|list| matches!(list.value("constant"), Some("true" | "1")));
        let lists = declared(root, "globalVars").filter(|&list| !codesys::is_closed_list(list));
        let is_codesys = root.descendants().any(codesys::is_its_data);
        Self {
            types: by_name("dataType"),
            pous: by_name("pou"),
            out_pins: declared(root, "pou")
                .filter_map(|pou| Some((key(pou)?, list_of_out(pou)? == "outputVars")))
                .collect(),
            constants: constant.flat_map(|list| list.all("variable")).filter_map(key).collect(),
            open_lists: lists.filter_map(key).collect(),
            is_configured: declared(root, "pouInstance").next().is_some(),
            is_codesys,
            used_flags: if is_codesys { codesys::used_flags(root) } else { HashSet::new() },
        }
    }

    /// What a call names a function's result: `OUT`, unless the function has a variable of that name.
    pub fn result_pin<'n>(&self, function: &'n str) -> &'n str {
        if self.out_pins.contains_key(&Name::key_of(function)) { function } else { "OUT" }
    }

    pub fn has_output_named_out(&self, function: &str) -> bool {
        self.out_pins.get(&Name::key_of(function)) == Some(&true)
    }

    pub fn pou(&self, name: &str) -> Option<Xml<'a>> {
        self.pous.get(&Name::key_of(name)).copied()
    }
}

fn list_of_out<'a>(pou: Xml<'a>) -> Option<&'a str> {
    let is_out =
        |variable: Xml<'_>| variable.value("name").is_some_and(|it| it.eq_ignore_ascii_case("OUT"));
    let mut lists = pou.all("interface").flat_map(Navigation::elements);
    lists.find(|list| list.all("variable").any(is_out)).map(Navigation::tag)
}

/// CODESYS puts POUs and types in `<addData>`, at a place that depends on what was exported.
pub(super) fn declared<'a>(root: Xml<'a>, tag: &'static str) -> impl Iterator<Item = Xml<'a>> {
    root.descendants().filter(move |node| node.tag() == tag)
}

impl<'a> Importer<'a> {
    pub(super) fn project(&mut self, root: Xml<'a>) -> Outcome {
        self.allow(root, &["fileHeader", "contentHeader", "types", "instances"])?;
        root.all("types").try_for_each(|types| self.allow(types, &["dataTypes", "pous"]))?;
        root.listed("types", "pous").try_for_each(|pous| self.allow(pous, &["pou"]))?;
        self.review_vendor_data(root)?;
        self.heading(root);
        for data_type in declared(root, "dataType") {
            self.data_type(data_type)?;
        }
        self.loose_globals(root)?;
        for pou in declared(root, "pou") {
            self.pou(pou)?;
        }
        self.configurations(root)?;
        self.spend(root, 0)
    }

    fn heading(&mut self, root: Xml<'a>) {
        let header = root.child("fileHeader").and_then(|it| it.value("contentDescription"));
        let comment = root.listed("contentHeader", "Comment").map(Navigation::prose);
        for prose in
            header.map(str::to_owned).into_iter().chain(comment).chain([root.documentation()])
        {
            self.out.comment(self.line(root), &prose);
        }
    }

    /// Sets a declaration apart, under its documentation.
    pub(super) fn introduce(&mut self, node: Xml<'_>) {
        self.out.gap();
        self.out.comment(self.line(node), &node.documentation());
    }

    fn pou(&mut self, pou: Xml<'a>) -> Outcome {
        let name = self.name(pou, "name")?;
        (self.out.pou, self.scope) = (Some(quoted(name).into()), Scope::of(pou));
        self.allow(pou, &["interface", "actions", "transitions", "body"])?;
        let Some(keyword) = self.choice(pou, "pouType", &POU_TYPES)?.map(|kind| kind.text()) else {
            return self.missing(pou, "pouType");
        };
        self.introduce(pou);
        self.enclosed(pou, &format!("{keyword} {name}"), &format!("END_{keyword}"), |it| {
            pou.all("interface").try_for_each(|interface| it.interface(interface))?;
            it.pou_bodies(pou)
        })?;
        let transitions = std::mem::take(&mut self.scope).transitions.into_values();
        let mut unused = Vec::from_iter(transitions.filter(|(_, is_used)| !is_used));
        unused.sort_by_key(|(node, _)| node.range().start);
        for (node, _) in unused {
            self.warn(node, Problem::NeverRuns { name: quoted(node.value("name").unwrap_or("?")) });
        }
        self.out.pou = None;
        Ok(())
    }

    fn interface(&mut self, interface: Xml<'a>) -> Outcome {
        self.allow(interface, &[&SECTIONS.map(|(tag, _)| tag)[..], &["returnType"]].concat())?;
        if let Some(result) = interface.child("returnType") {
            self.out.push(" : ");
            self.type_in(result)?;
        }
        self.out.comment(self.line(interface), &interface.documentation());
        interface.elements().try_for_each(|list| self.variables(list))
    }
}
