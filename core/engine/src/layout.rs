//! Where each variable lives in memory.

use std::collections::{BTreeMap, HashMap};

use crate::{
    Address, Name,
    ir::{Field, Module, Storage, Type},
    machine::{chart::ChartState, text},
};

/// The most memory that a program may need, in cells of eight bytes.
pub const MEMORY_LIMIT: u32 = 4 << 20;

/// Sizes saturate, so that a huge type is an error only once a variable needs it.
#[derive(Debug, Default)]
pub(crate) struct Layout {
    records: HashMap<Name, RecordLayout>,
    /// Each global, as its position in the module and in memory.
    pub globals: HashMap<Name, (usize, u32)>,
    pub programs: HashMap<Name, (usize, u32)>,
    /// The scalars at an address share a slot. An array or a structure has one to itself.
    pub slots: BTreeMap<Address, Vec<Slot>>,
}

#[derive(Clone, Debug)]
pub(crate) struct RecordLayout {
    /// Its position in the module.
    pub index: usize,
    pub offsets: Vec<u32>,
    /// Where each part of its body's memory lies.
    pub memory: Vec<u32>,
    /// Where the state of the record's chart starts.
    pub chart: u32,
    pub size: u32,
}

#[derive(Debug)]
pub(crate) struct Slot {
    pub at: u32,
    pub ty: Type,
    /// Whether the slot is also used as another type, so that a read must wrap what it finds.
    pub aliased: bool,
}

impl Layout {
    /// Lays out the records. The variables get their places as the initial image is built.
    pub fn new(module: &Module) -> Self {
        let indexes = module.records.iter().map(|record| &record.name).zip(0..).collect();
        let mut layout = Self::default();
        module.records.iter().for_each(|record| layout.add(&record.name, module, &indexes));
        layout
    }

    fn add(&mut self, name: &Name, module: &Module, indexes: &HashMap<&Name, usize>) {
        if self.records.contains_key(name) {
            return;
        }
        let index = indexes[name];
        let record = &module.records[index];
        let mut size = 0u32;
        let mut offsets = Vec::new();
        for field in &record.fields {
            if let (Storage::Own, Type::Record(inner)) = (&field.storage, field.ty.innermost()) {
                self.add(inner, module, indexes);
            }
            offsets.push(size);
            size = size.saturating_add(self.size_in_record(field));
        }
        let mut memory = Vec::new();
        for ty in record.body().iter().flat_map(|body| &body.memory) {
            memory.push(size);
            size = size.saturating_add(self.size(ty));
        }
        let chart = size;
        // Never empty, so that the memory limit also bounds the length of an array.
        let size = size
            .saturating_add(record.chart().map_or(0, |chart| ChartState::of(chart).size()))
            .max(1);
        self.records.insert(name.clone(), RecordLayout { index, offsets, memory, chart, size });
    }

    pub fn record(&self, name: &Name) -> &RecordLayout {
        &self.records[name]
    }

    pub fn size(&self, ty: &Type) -> u32 {
        match ty {
            Type::Elementary(_) | Type::Subrange(..) | Type::Enumeration(_) => 1,
            Type::Text(ty) => text::size(ty.capacity),
            Type::Array(array) => {
                let count = u32::try_from(array.element_count()).unwrap_or(u32::MAX);
                count.saturating_mul(self.size(&array.element))
            }
            Type::Record(name) => self.record(name).size,
        }
    }

    pub fn size_in_record(&self, field: &Field) -> u32 {
        match field.storage {
            Storage::Own => self.size(&field.ty),
            Storage::Reference => 1,
            Storage::Located(_) | Storage::Global => 0,
        }
    }

    /// The slot that was made for a variable of type `ty` at `address`.
    pub fn slot(&self, address: &Address, ty: &Type) -> Option<&Slot> {
        self.slots.get(address)?.iter().find(|slot| slot.ty.shares_slot_with(ty))
    }

    /// The slot of a field that lives at an address, directly or through its global.
    pub fn slot_of(&self, module: &Module, field: &Field) -> Option<&Slot> {
        match &field.storage {
            Storage::Located(address) => self.slot(address, &field.ty),
            Storage::Global => self.slot_of(module, &module.globals[self.globals[&field.name].0]),
            Storage::Own | Storage::Reference => None,
        }
    }

    /// The place of a field that does not lie within its record.
    pub fn outside(&self, field: &Field) -> Option<u32> {
        match &field.storage {
            Storage::Located(address) => self.slot(address, &field.ty).map(|slot| slot.at),
            Storage::Global => Some(self.globals[&field.name].1),
            Storage::Own | Storage::Reference => None,
        }
    }
}
