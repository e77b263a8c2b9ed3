//! The values that the page shows in the program, and the instances that they belong to.

use std::collections::{HashMap, HashSet};
use std::time::Duration;

use flexplc_diagram::{Aspect, Probe};
use flexplc_engine::ir::{self, Behaviour};
use flexplc_engine::{Instance, Milliseconds, Name, Program, RecentScans, Value};
use flexplc_messages::{self as messages, Probes, Values};

use crate::news::{Refresh, Told};
use crate::runner::{Runner, WallClock};
use crate::watch::short_name;

const INTERVAL: Duration = Duration::from_millis(50);
/// The chooser lists no more; a pause in any other instance adds it.
const MOST_ELEMENTS: u64 = 100;
const MOST_OF_A_POU: usize = 300;
const LONGEST_TEXT: usize = 60;

#[derive(Default)]
pub(crate) struct Live {
    probes: Probes,
    instances: Vec<Instance>,
    /// For each POU, the position of the instance that is shown.
    shown: HashMap<Name, usize>,
    refresh: Refresh,
    /// The scans and the pause that the values are of. A stopped PLC has the same for ever.
    reviewed: Option<(RecentScans, Option<u32>)>,
    told: Told<Values>,
    are_instances_told: bool,
}

impl Live {
    /// Takes up the runner's program. The first instance of each POU is shown, unless one of the
    /// same name was before.
    pub fn load(&mut self, runner: &mut Runner) {
        let before = HashSet::<_>::from_iter(self.shown_instances().map(|it| it.path.clone()));
        let mut counts = HashMap::new();
        self.instances = runner.plc().program().instances(MOST_ELEMENTS);
        self.instances.retain(|instance| {
            *counts.entry(instance.pou.clone()).and_modify(|count| *count += 1).or_insert(1)
                <= MOST_OF_A_POU
        });
        self.shown.clear();
        for position in 0..self.instances.len() {
            let Instance { pou, path, .. } = &self.instances[position];
            if !self.shown.contains_key(pou) || before.contains(path) {
                self.focus(position, runner);
            }
        }
        self.probe(self.probes.clone(), runner);
        self.forget_told();
    }

    pub fn probe(&mut self, probes: Probes, runner: &mut Runner) {
        if let Some(observer) = &mut runner.observer {
            observer.watch(&probes.file, probes.list.iter().map(observed));
        }
        self.probes = probes;
        self.expire();
    }

    pub fn focus(&mut self, position: usize, runner: &mut Runner) -> Option<&Instance> {
        let instance = self.instances.get(position)?;
        runner.observer.as_mut()?.focus(instance);
        self.are_instances_told &=
            self.shown.insert(instance.pou.clone(), position) == Some(position);
        self.expire();
        self.instances.get(position)
    }

    fn expire(&mut self) {
        self.refresh.expire();
        self.reviewed = None;
    }

    /// The position of an instance, which is listed if it was not.
    pub fn position(&mut self, instance: &Instance) -> usize {
        self.instances.iter().position(|known| known == instance).unwrap_or_else(|| {
            self.instances.push(instance.clone());
            self.instances.len() - 1
        })
    }

    fn shown_instances(&self) -> impl Iterator<Item = &Instance> {
        self.shown.values().map(|&position| &self.instances[position])
    }

    pub fn forget_told(&mut self) {
        (self.told, self.are_instances_told) = (Told::default(), false);
        self.expire();
    }

    pub fn values(&mut self, runner: &mut Runner, clock: WallClock<'_>) -> Option<Values> {
        let list = self.refresh.run(runner, INTERVAL, clock, |runner| {
            let now = (runner.timeline.recent_scans().clone(), runner.paused().map(|it| it.serial));
            if self.reviewed.replace(now.clone()) == Some(now) {
                return None;
            }
            Some(runner.observe()?.values().map(|value| value.map(literal)).collect())
        })??;
        self.told.news(Values { id: self.probes.id, list })
    }

    pub fn instances(&mut self, program: &Program) -> Option<Vec<messages::Instance>> {
        if std::mem::replace(&mut self.are_instances_told, true) {
            return None;
        }
        let module = program.module();
        let files = HashMap::<_, _>::from_iter(module.records.iter().filter_map(|record| {
            let Behaviour::Routine(routine) = &record.behaviour else { return None };
            Some((&record.name, &routine.origin.file))
        }));
        let describe =
            |(position, Instance { path, pou, .. }): (usize, &Instance)| messages::Instance {
                name: short_name(program, path).to_owned(),
                pou: pou.to_string(),
                file: files.get(pou).map(ToString::to_string).unwrap_or_default(),
                is_program: module.programs.iter().any(|program| *program.name == **path),
                is_shown: self.shown.get(pou) == Some(&position),
            };
        Some(self.instances.iter().enumerate().map(describe).collect())
    }
}

fn observed(Probe { range, aspect }: &Probe) -> (std::ops::Range<usize>, ir::Aspect) {
    let aspect = match aspect {
        Aspect::Value => ir::Aspect::Value,
        Aspect::Power => ir::Aspect::Power,
        Aspect::Pin(name) => ir::Aspect::Pin(name.clone()),
        Aspect::Active => ir::Aspect::Active,
        Aspect::Time => ir::Aspect::Time,
    };
    (range.clone(), aspect)
}

/// A value as a program would spell it, kept short.
pub(crate) fn literal(value: &Value) -> String {
    match value {
        Value::Bool(level) => if *level { "TRUE" } else { "FALSE" }.to_owned(),
        Value::Time(nanoseconds) if nanoseconds.unsigned_abs() >= 1_000_000_000 => {
            format!("T#{}s", Milliseconds(nanoseconds / 1000))
        }
        Value::Time(_) => format!("T#{value}ms"),
        Value::Text(text) => match text.char_indices().nth(LONGEST_TEXT) {
            Some((end, _)) => format!("'{}…'", &text[..end]),
            None => format!("'{text}'"),
        },
        _ => value.to_string(),
    }
}
