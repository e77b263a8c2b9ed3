//! What a POU reaches beyond its own instance, by itself or through what it calls.

use std::collections::{HashMap, HashSet};

use flexplc_engine::{
    Name,
    ir::{Place, Record, Root, StatementKind, Storage},
};

use crate::conversion::{
    usage::{Key, Scope, Usage},
    walk,
};

#[derive(Clone, Default)]
pub(super) struct Reach {
    /// The variables outside the instance that it names.
    pub variables: HashSet<Key>,
    /// Those, and the variables that they are parts of.
    pub containers: HashSet<Key>,
    /// The records that it names a field or an instance of, outside its own instance.
    pub records: HashSet<Name>,
}

pub(super) struct Reaches(HashMap<Name, Reach>);

impl Reach {
    pub fn needs_plc(&self) -> bool {
        !self.containers.is_empty()
    }

    fn add(&mut self, other: &Self) {
        self.variables.extend(other.variables.iter().cloned());
        self.containers.extend(other.containers.iter().cloned());
        self.records.extend(other.records.iter().cloned());
    }

    fn note<'a>(&mut self, usage: &Usage<'a>, scope: Scope<'a>, place: &Place) {
        let trail = usage.trail(scope, place);
        let leaves = trail.fields.iter().position(|(owner, field)| {
            owner.is_none() || matches!(field.storage, Storage::Global | Storage::Located(_))
        });
        let Some(start) = leaves.or(matches!(place.root, Root::Address(_)).then_some(0)) else {
            return;
        };
        let keys = usage.keys(scope, place);
        self.variables.extend(keys.last().cloned());
        self.containers.extend(keys.into_iter().skip(start));
        let types = trail.fields[start..].iter().map(|(_, field)| field.ty.innermost());
        self.records.extend(types.filter_map(|ty| Some(usage.record(ty)?.name.clone())));
    }
}

impl Reaches {
    pub fn of(usage: &Usage<'_>) -> Self {
        let mut reaches = Self(HashMap::new());
        usage.module.records.iter().for_each(|record| reaches.explore(usage, record));
        reaches
    }

    pub fn get(&self, record: &Record) -> &Reach {
        &self.0[&record.name]
    }

    fn explore<'a>(&mut self, usage: &Usage<'a>, record: &'a Record) {
        if self.0.contains_key(&record.name) {
            return;
        }
        let mut reach = Reach::default();
        // A POU that performs its own actions must find itself here.
        self.0.insert(record.name.clone(), reach.clone());
        let Some(body) = record.body() else { return };
        let scope = Scope { record: Some(record), body };
        walk::in_body(body, &mut |place, _| reach.note(usage, scope, place));
        let mut callees = Vec::new();
        for block in walk::blocks_of(body) {
            walk::statements(block, &mut |statement| {
                if let StatementKind::Call(place) | StatementKind::Perform(place, _) =
                    &statement.kind
                    && let Some(callee) =
                        usage.trail(scope, place).ty.and_then(|it| usage.record(&it))
                {
                    callees.push(callee);
                }
            });
        }
        // Outside the walk, so that nested statements and nested calls do not multiply.
        for callee in callees {
            self.explore(usage, callee);
            reach.add(self.get(callee));
        }
        self.0.insert(record.name.clone(), reach);
    }
}
