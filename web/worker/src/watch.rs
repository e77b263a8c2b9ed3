//! Finds a program's variables, reads them for the page, and writes and forces them.

use std::collections::{BTreeMap, HashMap, VecDeque};

use flexplc_engine::ir::{ArrayType, Behaviour, Field, Record, Storage, Type};
use flexplc_engine::{
    Address, Area, Elementary, PinRole, Plc, Program, Value, Variable, WriteError,
};
use flexplc_lab::Plant;
use flexplc_messages::{self as messages, Change, Sample, Scale, Terminal, Variables};

const MOST_VARIABLES: usize = 600;
const MOST_ELEMENTS: u64 = 32;
/// Bounds the search too: instances that nest can hold millions of parts, or none.
const MOST_VISITS: usize = 20 * MOST_VARIABLES;

pub(crate) struct Watch {
    pub variables: Variables,
    /// One for each of the list.
    handles: Vec<Variable>,
    /// Inputs that were set by hand. Like real switches, they keep their place over a restart.
    switches: BTreeMap<usize, Value>,
    shown: Vec<Sample>,
}

struct Part<'a> {
    path: String,
    ty: &'a Type,
    address: Option<&'a Address>,
}

impl<'a> Part<'a> {
    /// A VAR_EXTERNAL is left out, as its global is listed.
    fn of(owner: &str, field: &'a Field) -> Option<Self> {
        let address = match &field.storage {
            Storage::Global => return None,
            Storage::Located(address) => Some(address),
            Storage::Own | Storage::Reference => None,
        };
        Some(Self { path: format!("{owner}{}", field.name), ty: &field.ty, address })
    }
}

impl Watch {
    /// Goes level by level, so that if the list must be cut, the innermost parts are the ones
    /// left out. The plant's signals have lists of their own.
    pub fn new(program: &Program, plant: &Plant) -> Self {
        let module = program.module();
        let records: HashMap<_, _> = module.records.iter().map(|it| (&it.name, it)).collect();
        let members = |path: &str, ty: &Type| -> Vec<Part> {
            let Type::Record(name) = ty else { return Vec::new() };
            let fields = records.get(name).into_iter().flat_map(|record| visible_fields(record));
            fields.filter_map(|field| Part::of(&format!("{path}."), field)).collect()
        };
        let globals = module.globals.iter().filter(|it| plant.find_signal(&it.name).is_none());
        let locals = module.programs.iter().flat_map(|it| members(&it.name, &it.ty));
        let mut queue: VecDeque<_> =
            locals.chain(globals.filter_map(|it| Part::of("", it))).collect();
        let only_program = match module.programs.as_slice() {
            [only] => format!("{}.", only.name),
            _ => String::new(),
        };

        let (variables, handles, switches, shown) = Default::default();
        let mut watch = Self { variables, handles, switches, shown };
        let mut visits = 0;
        while watch.handles.len() < MOST_VARIABLES && visits < MOST_VISITS {
            let Some(Part { path, ty, address }) = queue.pop_front() else { break };
            visits += 1;
            match ty {
                Type::Record(_) => queue.extend(members(&path, ty)),
                Type::Array(array) => {
                    watch.variables.is_partial |= array.element_count() > MOST_ELEMENTS;
                    queue.extend((0..array.element_count().min(MOST_ELEMENTS)).map(|position| {
                        let path = format!("{path}[{}]", indexes(array, position));
                        Part { path, ty: &array.element, address }
                    }));
                }
                _ => {
                    let name = path.strip_prefix(&only_program).unwrap_or(&path);
                    watch.add(name, program.lookup(&path).ok(), address);
                }
            }
            watch.variables.is_partial |= queue.len() > MOST_VISITS;
            queue.truncate(MOST_VISITS);
        }
        watch.variables.is_partial |= !queue.is_empty();
        watch.add_bare_addresses(program, plant);
        watch
    }

    /// Addresses that the program uses without giving them a name.
    fn add_bare_addresses(&mut self, program: &Program, plant: &Plant) {
        for address in program.addresses().take(MOST_VARIABLES) {
            let name = address.to_string();
            let is_named =
                |found: &Variable| self.handles.iter().any(|it| it.shares_place_with(found));
            let found = program.lookup(&name).ok().filter(|found| !is_named(found));
            self.add(&name, found.filter(|_| plant.find_signal(&name).is_none()), Some(address));
        }
    }

    fn add(&mut self, name: &str, variable: Option<Variable>, address: Option<&Address>) {
        let Some(variable) = variable else { return };
        let terminal = address.filter(|address| address.area != Area::Memory).map(|address| {
            Terminal { address: address.to_string(), is_input: address.area == Area::Input }
        });
        self.variables.list.push(messages::Variable {
            name: name.to_owned(),
            ty: variable.ty().to_string(),
            is_bool: *variable.ty() == Elementary::Bool.into(),
            terminal,
            scale: scale(variable.ty()),
        });
        self.handles.push(variable);
    }

    pub fn change(
        &mut self,
        plc: &mut Plc,
        index: usize,
        change: &Change,
    ) -> Result<(), WriteError> {
        let Some(variable) = self.handles.get(index) else { return Ok(()) };
        match change {
            Change::Release => plc.release(variable),
            Change::Force(text) => plc.force(variable, &parse(variable.ty(), text)?)?,
            Change::Write(text) => {
                let value = parse(variable.ty(), text)?;
                plc.write(variable, &value)?;
                if self.variables.list[index].terminal.as_ref().is_some_and(|it| it.is_input) {
                    self.switches.insert(index, value);
                }
            }
        }
        Ok(())
    }

    pub fn restore_switches(&self, plc: &mut Plc) {
        for (&index, value) in &self.switches {
            // The variable has taken this value before.
            let _ = plc.write(&self.handles[index], value);
        }
    }

    pub fn forget_shown(&mut self) {
        self.shown.clear();
    }

    /// The samples that differ from those last given.
    pub fn news(&mut self, plc: &Plc) -> Vec<(usize, Sample)> {
        let sample = |variable| Sample {
            value: match plc.read(variable) {
                time @ Value::Time(_) => format!("T#{time}ms"),
                value => value.to_string(),
            },
            is_forced: plc.is_forced(variable),
        };
        crate::bench::changes(&mut self.shown, self.handles.iter().map(sample).collect())
    }
}

/// Leaves out what nobody declared: ENO, and the inner workings of the standard blocks.
fn visible_fields(record: &Record) -> impl Iterator<Item = &Field> {
    let pins = match record.behaviour {
        Behaviour::Standard(block) => block.pins(),
        _ => Vec::new(),
    };
    record.fields.iter().filter(move |field| {
        let is_inner =
            pins.iter().any(|pin| pin.role == PinRole::Internal && field.name.is(pin.name));
        !is_inner && !field.name.is("ENO")
    })
}

/// A French keyboard's number pad types a decimal comma.
fn parse(ty: &Type, text: &str) -> Result<Value, WriteError> {
    let is_real = ty.scalar().is_some_and(Elementary::is_real);
    Value::parse(ty, &if is_real { text.replace(',', ".") } else { text.to_owned() })
}

/// `2,0` for an element at `position`; the last index moves fastest.
fn indexes(array: &ArrayType, mut position: u64) -> String {
    let mut indexes = Vec::new();
    for bounds in array.dimensions.iter().rev() {
        indexes.insert(0, (i64::from(bounds.low) + (position % bounds.count()) as i64).to_string());
        position /= bounds.count();
    }
    indexes.join(",")
}

/// A subrange says what it wants. Otherwise a slider spans what analogue cards give: a percentage,
/// or up to 16 bits. Any other value can be typed.
fn scale(ty: &Type) -> Option<Scale> {
    let (low, high, step) = match ty {
        Type::Subrange(_, range) => (*range.start() as f64, *range.end() as f64, 1.0),
        Type::Elementary(ty) if ty.is_real() => (0.0, 100.0, 0.1),
        Type::Elementary(ty) if ty.is_whole() && *ty != Elementary::Bool => {
            (0.0, (*ty.range().end()).min(u16::MAX.into()) as f64, 1.0)
        }
        _ => return None,
    };
    Some(Scale { low, high, step })
}
