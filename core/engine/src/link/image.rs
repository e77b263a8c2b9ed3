//! The memory of a program as a cold start leaves it.

use std::ops::Range;

use super::LinkError;
use crate::{
    Address, Cell, MEMORY_LIMIT, Name,
    ir::{Behaviour, Field, Initial, Module, Routine, Storage, Type},
    layout::{Layout, Slot},
    machine::{chart::ChartState, memory::FIRST_FREE, text},
};

/// Gives out cells, in order, and fills them with initial values.
pub(super) struct Image<'a> {
    module: &'a Module,
    pub layout: Layout,
    pub cells: Vec<Cell>,
    pub retained: Vec<Range<u32>>,
}

impl<'a> Image<'a> {
    /// Places every variable that outlasts a scan.
    pub fn new(module: &'a Module) -> Result<Self, LinkError> {
        let cells = vec![0; FIRST_FREE as usize];
        let mut image = Self { module, layout: Layout::new(module), cells, retained: Vec::new() };
        for field in
            module.globals.iter().chain(module.records.iter().flat_map(|record| &record.fields))
        {
            if let Storage::Located(address) = &field.storage {
                image.slot(address, &field.ty, &field.name)?;
            }
        }
        for (index, field) in module.globals.iter().enumerate() {
            let at = image.variable(field)?;
            image.layout.globals.insert(field.name.clone(), (index, at));
        }
        for (index, field) in module.programs.iter().enumerate() {
            let at = image.variable(field)?;
            image.layout.programs.insert(field.name.clone(), (index, at));
        }
        for address in routines(module).flat_map(|routine| &routine.body.addresses) {
            image.slot(address, &address.default_type().into(), &address.to_string().into())?;
        }
        Ok(image)
    }

    /// Adds cells that hold `values`.
    pub fn append(&mut self, values: &[Cell]) -> u32 {
        self.cells.extend(values);
        (self.cells.len() - values.len()) as u32
    }

    /// Makes room for a value of type `ty`, and gives it the type's initial value.
    pub fn value(&mut self, ty: &Type, owner: &Name) -> Result<u32, LinkError> {
        let at = self.reserve(self.layout.size(ty), owner)?;
        self.fill(at, ty)?;
        Ok(at)
    }

    /// Makes room for a field that is in no record, and gives it its initial value.
    pub fn variable(&mut self, field: &Field) -> Result<u32, LinkError> {
        let at = self.reserve(self.layout.size_in_record(field), &field.name)?;
        self.fill_field(at, field)?;
        Ok(self.layout.outside(field).unwrap_or(at))
    }

    fn reserve(&mut self, size: u32, owner: &Name) -> Result<u32, LinkError> {
        let at = self.cells.len() as u32;
        if at.saturating_add(size) > MEMORY_LIMIT {
            return Err(LinkError::OutOfMemory(owner.clone()));
        }
        self.cells.resize((at + size) as usize, 0);
        Ok(at)
    }

    fn slot(&mut self, address: &Address, ty: &Type, owner: &Name) -> Result<u32, LinkError> {
        let slots = self.layout.slots.get_mut(address);
        if let Some(slot) =
            slots.and_then(|slots| slots.iter_mut().find(|slot| slot.ty.shares_slot_with(ty)))
        {
            slot.aliased |= slot.ty.scalar() != ty.scalar();
            return Ok(slot.at);
        }
        let at = self.value(ty, owner)?;
        let slot = Slot { at, ty: ty.clone(), aliased: false };
        self.layout.slots.entry(address.clone()).or_default().push(slot);
        Ok(at)
    }

    /// The position and the declaration of a field of the record at `at`.
    fn field(&self, at: u32, record: &Name, position: usize) -> (u32, &'a Field) {
        let layout = self.layout.record(record);
        (at + layout.offsets[position], &self.module.records[layout.index].fields[position])
    }

    fn fill(&mut self, at: u32, ty: &Type) -> Result<(), LinkError> {
        match ty {
            Type::Text(_) => self.apply(at, ty, &Initial::Text([].into())),
            Type::Array(array) if ty.innermost().scalar().is_none() => {
                let stride = self.layout.size(&array.element);
                (0..array.element_count() as u32)
                    .try_for_each(|n| self.fill(at + n * stride, &array.element))
            }
            Type::Record(name) => {
                let layout = self.layout.record(name);
                let (record, memory) = (&self.module.records[layout.index], layout.memory.clone());
                for position in 0..record.fields.len() {
                    let (at, field) = self.field(at, name, position);
                    self.fill_field(at, field)?;
                }
                let types = record.body().into_iter().flat_map(|body| &body.memory);
                types.zip(memory).try_for_each(|(ty, offset)| self.fill(at + offset, ty))
            }
            _ => Ok(()),
        }
    }

    fn fill_field(&mut self, at: u32, field: &Field) -> Result<(), LinkError> {
        let start = match field.storage {
            Storage::Global => return Ok(()),
            Storage::Own => self.fill(at, &field.ty).map(|()| Some(at))?,
            Storage::Located(_) | Storage::Reference => self.layout.outside(field),
        };
        if let Some(start) = start.filter(|_| field.retain) {
            self.retained.push(start..start + self.layout.size(&field.ty));
        }
        field.initial.iter().try_for_each(|initial| self.apply_to_field(at, field, initial))
    }

    fn apply_to_field(
        &mut self,
        at: u32,
        field: &Field,
        initial: &Initial,
    ) -> Result<(), LinkError> {
        match (&field.storage, initial) {
            (Storage::Reference, Initial::Bound(address)) => {
                self.cells[at as usize] = self.slot(address, &field.ty, &field.name)?.into();
                Ok(())
            }
            (Storage::Reference, _) => match self.cells[at as usize] as u32 {
                0 => Ok(()),
                bound => self.apply(bound, &field.ty, initial),
            },
            _ => self.apply(self.layout.outside(field).unwrap_or(at), &field.ty, initial),
        }
    }

    fn apply(&mut self, at: u32, ty: &Type, initial: &Initial) -> Result<(), LinkError> {
        match (initial, ty) {
            (Initial::Scalar(cell), _) => self.cells[at as usize] = *cell,
            (Initial::Text(units), Type::Text(ty)) => {
                let cells = text::encode(ty.capacity, units);
                self.cells[at as usize..][..cells.len()].copy_from_slice(&cells);
            }
            (Initial::Elements(runs), Type::Array(array)) => {
                let stride = self.layout.size(&array.element);
                let values =
                    runs.iter().flat_map(|(count, layers)| (0..*count).map(move |_| layers));
                for (n, layers) in (0..array.element_count() as u32).zip(values) {
                    layers
                        .iter()
                        .try_for_each(|layer| self.apply(at + n * stride, &array.element, layer))?;
                }
            }
            (Initial::Fields(fields), Type::Record(name)) => {
                for (position, initial) in fields {
                    let (at, field) = self.field(at, name, *position);
                    self.apply_to_field(at, field, initial)?;
                }
            }
            (Initial::Dormant, Type::Record(name)) => {
                self.cells[(at + self.layout.record(name).chart + ChartState::STARTED) as usize] =
                    1;
            }
            _ => debug_assert!(false, "{initial:?} cannot initialise {ty}"),
        }
        Ok(())
    }
}

fn routines(module: &Module) -> impl Iterator<Item = &Routine> {
    let of_records = module.records.iter().filter_map(|record| match &record.behaviour {
        Behaviour::Routine(routine) => Some(routine),
        Behaviour::None | Behaviour::Standard(_) => None,
    });
    let events = module.tasks.iter().filter_map(|task| Some(&task.event.as_ref()?.routine));
    of_records.chain(events).chain(module.tasks.iter().flat_map(|task| &task.routines))
}
