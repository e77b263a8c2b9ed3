//! Everything but bodies: types, headers, globals and the configuration.
//!
//! Declarations may refer to one another in any order, so each is resolved when it is first
//! needed. When any changes, all are gone through again, but most headers of POUs are reused.

mod budget;
mod configuration;
mod consistency;
mod initial_values;
mod inventory;
mod model;
mod resolver;
mod reuse;
mod settings;
mod types;
mod variables;

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use flexplc_engine::{Name, ir::Enumeration};
use flexplc_syntax::{GreenNode, TextRange};
use indexmap::IndexMap;

pub use self::model::Signal;
pub(crate) use self::model::{
    Definition, Environment, Kind, Meaning, Namespace, Role, Signature, Variable, standard_pin,
};
use self::{configuration::Configuration, resolver::Resolver};
pub(crate) use self::{reuse::ResolvedHeaders, types::builtin_type};
use crate::{
    diagnostics::{Checked, Finding},
    mentions::Mention,
};

/// An item of a file, by position in the project and in the file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Anchor {
    pub file: usize,
    pub item: usize,
}

/// Where a name is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub anchor: Anchor,
    pub range: TextRange,
}

/// The maps are by [`Name::key`].
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Declarations {
    definitions: IndexMap<String, Checked<Definition>>,
    globals: IndexMap<String, Checked<Arc<Variable>>>,
    enumerations: HashMap<String, Arc<Vec<Arc<Enumeration>>>>,
    /// The name and the program of each instance in the configuration, as they are written.
    instances: IndexMap<String, (Name, Name)>,
    definition_positions: HashMap<String, Position>,
    /// By the record that has the variable, if any, and its name.
    variable_positions: IndexMap<(Option<Name>, Name), Position>,
    pub configuration: Configuration,
    /// What a variable may have as its type, the project's own first.
    pub type_names: Vec<Name>,
    pub findings: Vec<(Anchor, Finding)>,
    pub mentions: Vec<(Anchor, Mention)>,
}

/// Resolves the outlines of all the files. The last is the library's.
pub(crate) fn declare(
    outlines: &[&[GreenNode]],
    signals: &[Signal],
    resolved: &mut ResolvedHeaders,
) -> Declarations {
    let mut resolver = Resolver::new(outlines, signals, resolved);
    resolver.resolve_all();
    resolver.configure();
    // The configuration may have named a block of the library.
    resolver.resolve_all();
    resolver.check_consistency();
    resolver.out
}

impl Declarations {
    pub fn meaning(&self, key: &str) -> Meaning {
        Meaning {
            definition: self.definitions.get(key).cloned(),
            global: self.globals.get(key).cloned(),
            instance: self.instances.get(key).cloned(),
            enumerations: self.enumerations.get(key).cloned().unwrap_or_default(),
        }
    }

    /// The names of the globals, of the values of enumerations, and of the POUs, sorted.
    pub fn names(&self) -> Vec<Name> {
        let pous = self
            .records()
            .filter(|record| matches!(record.kind, Kind::Function | Kind::Program { .. }));
        let names = self
            .globals()
            .map(|global| &global.name)
            .chain(self.values().into_iter().map(|(name, _)| name))
            .chain(pous.map(|pou| &pou.name));
        let mut names: Vec<Name> = names.cloned().collect();
        tiny_sort::stable::sort(&mut names);
        names
    }

    /// Each value of an enumeration with the name of its type, sorted.
    pub fn values(&self) -> Vec<(&Name, &Name)> {
        let mut seen = HashSet::new();
        let types = self
            .enumerations
            .values()
            .flat_map(|it| it.iter())
            .filter(|ty| seen.insert(Arc::as_ptr(ty)));
        let mut values =
            Vec::from_iter(types.flat_map(|ty| ty.values.iter().map(|(name, _)| (name, &ty.name))));
        tiny_sort::stable::sort(&mut values);
        values
    }

    pub fn records(&self) -> impl Iterator<Item = &Arc<Signature>> {
        self.definitions.values().filter_map(as_record)
    }

    pub fn record(&self, name: &str) -> Option<&Arc<Signature>> {
        as_record(self.definitions.get(&Name::key_of(name))?)
    }

    pub fn is_block(&self, name: &Name) -> bool {
        self.record(name).is_some_and(|record| record.kind == Kind::Block)
    }

    /// The POU called `key`, unless another item than the one at `anchor` has that name.
    pub fn pou_at(&self, anchor: Anchor, key: &str) -> Option<&Signature> {
        self.definition_positions.get(key).filter(|position| position.anchor == anchor)?;
        self.record(key).map(Arc::as_ref)
    }

    pub fn globals(&self) -> impl Iterator<Item = &Variable> {
        self.globals.values().flatten().map(Arc::as_ref)
    }

    pub fn global(&self, name: &Name) -> Option<&Variable> {
        self.globals.get(&name.key())?.as_deref().ok()
    }

    pub fn position(&self, owner: Option<&Name>, name: &Name) -> Option<Position> {
        self.variable_positions.get(&(owner.cloned(), name.clone())).copied()
    }

    pub fn definition_position(&self, name: &Name) -> Option<Position> {
        self.definition_positions.get(&name.key()).copied()
    }

    /// Where something of this name is declared, preferring globals and POUs.
    pub fn any_position(&self, name: &Name) -> Option<Position> {
        let anywhere = || {
            self.variable_positions.iter().find(|((_, known), _)| known == name).map(|(_, at)| *at)
        };
        self.position(None, name).or_else(|| self.definition_position(name)).or_else(anywhere)
    }
}

fn as_record(definition: &Checked<Definition>) -> Option<&Arc<Signature>> {
    if let Ok(Definition::Record(signature)) = definition { Some(signature) } else { None }
}
