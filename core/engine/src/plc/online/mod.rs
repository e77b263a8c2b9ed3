//! Online change: a new program takes over from an old one, and keeps whatever they have in common.

mod charts;

use std::{collections::HashMap, sync::Arc};

use super::Plc;
use crate::{
    Area, Name, Program, Value, Variable,
    ir::{ArrayType, Body, Field, Record, Storage, Type},
    machine::memory::FIRST_FREE,
};

/// What an online change could not keep, by path.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Losses {
    /// Variables whose new type cannot hold their value. They have their initial value.
    pub variables: Vec<String>,
    /// Variables and instances that no longer exist under their name.
    pub removed: Vec<String>,
    /// Active steps that no longer exist.
    pub steps: Vec<String>,
    /// Initial steps that were made active, since their chart had no active step left.
    pub restarts: Vec<String>,
    /// How many forces have ended.
    pub forces: usize,
}

/// A path that is spelt out only if it has to be reported.
type Path<'a> = &'a dyn Fn() -> String;

struct Transfer<'a> {
    old: &'a Plc,
    new: Plc,
    losses: Losses,
    /// The variables that were on as actions, and that no step names any more: each with the
    /// path of its chart's instance.
    abandoned: Vec<(String, Name)>,
}

impl Plc {
    /// A PLC that goes on from this one with another program. What has the same name keeps its
    /// value, its force, and its place in a chart.
    pub fn changed_online(&self, program: Arc<Program>) -> (Self, Losses) {
        let mut new = Self::new(program.clone());
        new.mode = self.mode;
        new.cells[..FIRST_FREE as usize].copy_from_slice(&self.cells[..FIRST_FREE as usize]);
        let mut transfer =
            Transfer { old: self, new, losses: Losses::default(), abandoned: Vec::new() };
        transfer.addresses(&program);
        transfer.roots(&program);
        transfer.tasks(&program);
        let Transfer { mut new, mut losses, abandoned, .. } = transfer;
        for (owner, name) in abandoned {
            let flag =
                program.lookup(&format!("{owner}.{name}")).or_else(|_| program.lookup(&name));
            if let Ok(flag) = flag {
                // If it is no longer a BOOL, it has been reset already.
                let _ = new.write(&flag, &Value::Bool(false));
            }
        }
        losses.forces = self.force_count().saturating_sub(new.force_count());
        (new, losses)
    }
}

impl Transfer<'_> {
    fn addresses(&mut self, program: &Program) {
        for (address, slots) in &program.layout.slots {
            for slot in slots {
                if let Some(old) = self.old.program.layout.slot(address, &slot.ty) {
                    self.value(&|| address.to_string(), (old.at, &old.ty), (slot.at, &slot.ty));
                }
            }
        }
    }

    fn roots(&mut self, new: &Program) {
        let before = self.old.program.clone();
        let [old, new] = [&*before, new].map(|Program { module, layout, .. }| {
            let globals = module.globals.iter().map(|it| (it, layout.globals[&it.name].1));
            let programs = module.programs.iter().map(|it| (it, layout.programs[&it.name].1));
            [Vec::from_iter(globals), Vec::from_iter(programs)]
        });
        for (old, new) in old.iter().zip(&new) {
            self.fields(&String::new, old, new);
        }
    }

    /// Each field comes with its place. Those that stay at one address have gone with it.
    fn fields(&mut self, prefix: Path<'_>, old: &[(&Field, u32)], new: &[(&Field, u32)]) {
        let known = HashMap::<_, _>::from_iter(new.iter().map(|it| (it.0.name.key(), it)));
        for &(source, from) in old {
            let path = |field: &Field| format!("{}{}", prefix(), field.name);
            let Some(&&(field, to)) = known.get(&source.name.key()) else {
                if source.storage == Storage::Own && !source.constant {
                    self.losses.removed.push(path(source));
                }
                continue;
            };
            let is_carried = match &field.storage {
                Storage::Own => source.storage != Storage::Reference,
                Storage::Located(address) => {
                    source.storage == Storage::Own && address.area != Area::Input
                }
                Storage::Global | Storage::Reference => false,
            };
            if is_carried && !field.constant {
                self.value(&|| path(field), (from, &source.ty), (to, &field.ty));
            }
        }
    }

    /// A task keeps its rhythm, which is the multiples of its interval, and its event's last value.
    fn tasks(&mut self, new: &Program) {
        let (old, now) = (&*self.old.program, self.old.now().as_nanos() as u64);
        for (position, task) in new.module.tasks.iter().enumerate() {
            let cells = &mut self.new.cells[new.schedule(position)];
            if task.event.is_some() && position < old.module.tasks.len() {
                cells.copy_from_slice(&self.old.cells[old.schedule(position)]);
            }
            if let Some(interval) = task.interval.filter(|interval| !interval.is_zero()) {
                cells[0] = now.next_multiple_of(interval.as_nanos() as u64);
            }
        }
    }

    fn value(&mut self, path: Path<'_>, (from, old): (u32, &Type), (to, new): (u32, &Type)) {
        let is_kept = match (old, new) {
            (Type::Array(old), Type::Array(new)) => self.array(path, (from, old), (to, new)),
            (Type::Record(old), Type::Record(new)) if old.is(new) => {
                self.record(path, (from, old), (to, new));
                true
            }
            (Type::Array(_) | Type::Record(_), _) | (_, Type::Array(_) | Type::Record(_)) => false,
            _ if old == new && new.scalar().is_some() && !self.old.forces.contains(from) => {
                self.new.cells[to as usize] = self.old.cells[from as usize];
                true
            }
            _ => self.convert(&Variable::new(from, old), &Variable::new(to, new)),
        };
        if !is_kept {
            self.losses.variables.push(path());
        }
    }

    fn convert(&mut self, from: &Variable, to: &Variable) -> bool {
        let is_kept = self.new.write(to, &self.old.written_value(from)).is_ok();
        if let Some(forced) = self.old.forced_value(from) {
            // A force that no longer fits is counted with those that have ended.
            let _ = self.new.force(to, &forced);
        }
        is_kept
    }

    /// Elements go by their indexes. An array that loses any is reported once, as a whole.
    fn array(
        &mut self,
        path: Path<'_>,
        (from, old): (u32, &ArrayType),
        (to, new): (u32, &ArrayType),
    ) -> bool {
        let old_stride = self.old.program.layout.size(&old.element);
        let stride = self.new.program.layout.size(&new.element);
        let (reported, is_alike) = (self.losses.variables.len(), old.dimensions == new.dimensions);
        let mut removed = None;
        let mut is_kept = old.dimensions.len() == new.dimensions.len();
        for position in 0..new.element_count() {
            let source =
                if is_alike { Some(position as u32) } else { old.position(&new.indexes(position)) };
            let Some(source) = source else { continue };
            self.value(
                &|| path() + &new.subscript(position),
                (from + source * old_stride, &old.element),
                (to + position as u32 * stride, &new.element),
            );
            is_kept &= self.losses.variables.len() == reported;
            self.losses.variables.truncate(reported);
            // The first element stands for all in what their type no longer has.
            let removed = *removed.get_or_insert(self.losses.removed.len());
            self.losses.removed.truncate(removed);
        }
        is_kept
    }

    fn record(&mut self, path: Path<'_>, (from, old): (u32, &Name), (to, new): (u32, &Name)) {
        let (before, after) = (self.old.program.clone(), self.new.program.clone());
        let (old_layout, layout) = (before.layout.record(old), after.layout.record(new));
        let (old, new) =
            (&before.module.records[old_layout.index], &after.module.records[layout.index]);
        self.fields(&|| path() + ".", &places(&before, old, from), &places(&after, new, to));
        let Some((old_body, body)) = old.body().zip(new.body()) else { return };
        for (source, position) in matching_memory(old_body, body) {
            let ty = &body.memory[position];
            self.value(
                path,
                (from + old_layout.memory[source], ty),
                (to + layout.memory[position], ty),
            );
        }
        if let Some((old_chart, chart)) = old_body.chart.as_ref().zip(body.chart.as_ref()) {
            self.chart(path, (from + old_layout.chart, old_chart), (to + layout.chart, chart));
        }
    }
}

/// Where each field of the instance at `at` lies.
fn places<'a>(program: &Program, record: &'a Record, at: u32) -> Vec<(&'a Field, u32)> {
    let fields = record.fields.iter().zip(&program.layout.record(&record.name).offsets);
    fields
        .map(|(field, offset)| (field, program.layout.outside(field).unwrap_or(at + offset)))
        .collect()
}

/// Pairs the memories of edges, delays and wires that are about the same thing, in order. A
/// further edge of a signal that had one takes the memory of the last, and so does not fire.
fn matching_memory(old: &Body, new: &Body) -> Vec<(usize, usize)> {
    let mut known: HashMap<&str, Vec<usize>> = HashMap::new();
    for (position, key) in old.memory_keys.iter().enumerate().rev() {
        known.entry(key).or_default().push(position);
    }
    let pairs = new.memory_keys.iter().enumerate().filter_map(|(position, key)| {
        let sources = known.get_mut(key.as_str())?;
        let source = if sources.len() > 1 { sources.pop()? } else { *sources.first()? };
        (old.memory[source] == new.memory[position]).then_some((source, position))
    });
    pairs.collect()
}
