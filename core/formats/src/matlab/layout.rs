//! What each variable is called within the persistent structure.

use std::collections::{BTreeMap, HashMap};

use flexplc_engine::{
    Address, Name,
    ir::{Field, Initial, Record, Storage, Type},
};

use super::names::Names;
use crate::conversion::{Obstacle, usage::Usage};

#[derive(Default)]
pub(super) struct Layout {
    /// The fields of `plc`: globals that have no address, and instances of programs.
    pub globals: HashMap<Name, String>,
    pub programs: HashMap<Name, String>,
    pub tasks: Vec<String>,
    pub slots: BTreeMap<Address, Vec<Slot>>,
    /// The addresses that VAR_CONFIG gives, by instance and position.
    pub bound: HashMap<(Name, usize), Address>,
    pub records: HashMap<Name, RecordLayout>,
}

/// The scalars at an address share a slot. An array or a structure has one to itself.
pub(super) struct Slot {
    pub name: String,
    pub ty: Type,
}

pub(super) struct RecordLayout {
    /// The function that makes one.
    pub constructor: String,
    pub fields: Vec<String>,
    pub memory: Vec<String>,
    pub steps: Vec<String>,
    pub actions: Vec<String>,
    pub chart: String,
}

impl Layout {
    pub fn new(usage: &Usage<'_>, functions: &mut Names) -> Result<Self, Obstacle> {
        let (mut layout, mut names, module) = (Self::default(), Names::of_fields(), usage.module);
        for global in module.globals.iter().filter(|global| global.storage == Storage::Own) {
            layout.globals.insert(global.name.clone(), names.fresh(&global.name));
        }
        for (_, field) in usage.fields() {
            if let Storage::Located(address) = &field.storage {
                layout.add_slot(address, &field.ty, &field.name, &mut names);
            }
        }
        for program in &module.programs {
            layout.programs.insert(program.name.clone(), names.fresh(&program.name));
            layout.bind(usage, program, &mut names)?;
        }
        for address in usage.scopes().iter().flat_map(|scope| &scope.body.addresses) {
            let ty = address.default_type().into();
            layout.add_slot(address, &ty, &address.to_string(), &mut names);
        }
        layout.tasks = (1..=module.tasks.len()).map(|n| names.fresh(&format!("task{n}"))).collect();
        let records = module.records.iter();
        layout.records =
            records.map(|it| (it.name.clone(), RecordLayout::new(it, functions))).collect();
        Ok(layout)
    }

    fn add_slot(&mut self, address: &Address, ty: &Type, name: &str, names: &mut Names) {
        let width = |ty: &Type| ty.scalar().map(|scalar| scalar.bits());
        let slots = self.slots.entry(address.clone()).or_default();
        match slots.iter_mut().find(|slot| slot.ty.shares_slot_with(ty)) {
            Some(slot) if width(ty) > width(&slot.ty) => slot.ty = ty.clone(),
            Some(_) => {}
            None => slots.push(Slot { name: names.fresh(name), ty: ty.clone() }),
        }
    }

    /// A program has one instance for its code, so an address of its own is known when it is written.
    fn bind(
        &mut self,
        usage: &Usage<'_>,
        program: &Field,
        names: &mut Names,
    ) -> Result<(), Obstacle> {
        let Some(record) = usage.record(&program.ty) else { return Ok(()) };
        for (position, initial) in program.initial.iter().flat_map(settings) {
            let field = &record.fields[*position];
            if let Initial::Bound(address) = initial {
                self.add_slot(address, &field.ty, &field.name, names);
                self.bound.insert((program.name.clone(), *position), address.clone());
            }
            refuse_bound(usage, field, initial)?;
        }
        Ok(())
    }

    pub fn slot(&self, address: &Address, ty: &Type) -> Option<&Slot> {
        self.slots.get(address)?.iter().find(|slot| slot.ty.shares_slot_with(ty))
    }
}

fn settings(initial: &Initial) -> &[(usize, Initial)] {
    if let Initial::Fields(fields) = initial { fields } else { &[] }
}

/// The instances of a block share their code, which cannot know an address of theirs.
fn refuse_bound(usage: &Usage<'_>, instance: &Field, initial: &Initial) -> Result<(), Obstacle> {
    let Some(record) = usage.record(&instance.ty) else { return Ok(()) };
    settings(initial).iter().try_for_each(|(position, initial)| {
        let field = &record.fields[*position];
        if let Initial::Bound(_) = initial {
            let (name, pou) = (field.name.to_string(), record.name.to_string());
            return Err(Obstacle::LateAddress { name, pou });
        }
        refuse_bound(usage, field, initial)
    })
}

impl RecordLayout {
    fn new(record: &Record, functions: &mut Names) -> Self {
        let mut names = Names::of_fields();
        let fields = record.fields.iter().map(|field| names.fresh(&field.name)).collect();
        let steps = record.chart().into_iter().flat_map(|chart| &chart.steps);
        let steps = steps.map(|step| match record.fields.iter().any(|it| it.name == step.name) {
            true => names.fresh(&format!("{}_step", step.name)),
            false => names.fresh(&step.name),
        });
        let steps = steps.collect();
        let actions = record.chart().into_iter().flat_map(|chart| &chart.action_names);
        let actions = actions.map(|name| names.fresh(&format!("{name}_action"))).collect();
        let keys = record.body().into_iter().flat_map(|body| &body.memory_keys);
        let memory = keys.map(|key| names.fresh(&memory_name(key))).collect();
        let constructor = functions.fresh(&format!("new_{}", record.name));
        Self { constructor, fields, memory, steps, actions, chart: names.fresh("chart") }
    }
}

/// The memory of an edge is known by its signal alone. Any other says what it is.
fn memory_name(key: &str) -> String {
    if key.contains([':', ' ', '@']) { key.to_owned() } else { format!("last_{key}") }
}
