//! A PLC wired to a machine, with the controls and instruments that the page offers.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use flexplc_compiler::{Language, explain_fault};
use flexplc_engine::{self as engine, Elementary, Program, Start, Value, Variable};
use flexplc_lab::{Machine, MachineError, Plant, Simulation};
use flexplc_messages::{
    ActiveStep, Change, Clock, Control, Frame, Halt, Incident, Mode, Reading, Report, Settings,
    Status,
};

use crate::pace::Pace;
use crate::watch::Watch;

/// More could not be read at a glance, and would slow the page.
const MOST_STEPS_SHOWN: usize = 40;

pub(crate) struct Bench {
    simulation: Simulation,
    /// Until the student runs something, an empty program stands in so that the inputs show.
    is_empty: bool,
    steps: Vec<Step>,
    /// The values that signals are forced to, by index.
    forces: BTreeMap<usize, f64>,
    watch: Watch,
    pace: Pace,
    /// What the page was last told.
    shown_status: Option<Status>,
    shown_scene: Vec<String>,
}

struct Step {
    name: String,
    is_active: Variable,
    time: Option<Variable>,
}

impl Bench {
    /// A running PLC and a fresh machine.
    pub fn new(
        plant: Arc<Plant>,
        program: Arc<Program>,
        settings: Settings,
        now: Duration,
    ) -> Result<Self, MachineError> {
        let steps = program.steps().into_iter().map(|(path, is_active)| Step {
            time: program.lookup(&format!("{path}.T")).ok(),
            name: path,
            is_active,
        });
        let mut bench = Self {
            steps: shorten(steps.collect()),
            watch: Watch::new(&program, &plant),
            simulation: Simulation::new(program, Machine::drawn(plant, settings.seed.into())?)?,
            is_empty: false,
            forces: BTreeMap::new(),
            pace: Pace::new(now),
            shown_status: None,
            shown_scene: Vec::new(),
        };
        bench.inject(settings.fault)?;
        Ok(bench)
    }

    /// Marks the program as a stand-in, which is never run.
    #[must_use]
    pub fn emptied(mut self) -> Self {
        self.is_empty = true;
        self.simulation.plc_mut().stop();
        self
    }

    pub fn plant(&self) -> Arc<Plant> {
        Arc::clone(self.simulation.machine().plant())
    }

    pub fn tick(&mut self, speed: f64, clock: &dyn Fn() -> Duration) -> Result<(), MachineError> {
        self.pace.catch_up(&mut self.simulation, speed, clock)
    }

    pub fn control(
        &mut self,
        control: Control,
        settings: Settings,
        now: Duration,
    ) -> Result<(), MachineError> {
        let plc = self.simulation.plc_mut();
        match control {
            Control::ResetMachine => return self.reset(settings, now),
            _ if self.is_empty => {}
            Control::Freeze => plc.freeze(),
            Control::Resume => plc.resume(),
            Control::Stop => plc.stop(),
            Control::ColdStart => plc.start(Start::Cold),
            Control::WarmStart => plc.start(Start::Warm),
            Control::SingleScan => {
                // This is how a student gets to see scan 0.
                if plc.mode() == engine::Mode::Stopped {
                    plc.start(Start::Cold);
                }
                self.watch.restore_switches(plc);
                return self.simulation.single_scan();
            }
        }
        self.watch.restore_switches(plc);
        Ok(())
    }

    /// The program starts afresh too, since its state described the old machine.
    fn reset(&mut self, settings: Settings, now: Duration) -> Result<(), MachineError> {
        let plc = self.simulation.plc();
        let mut fresh = Self::new(self.plant(), Arc::clone(plc.program()), settings, now)?;
        match plc.mode() {
            engine::Mode::Running => {}
            engine::Mode::Frozen => fresh.simulation.plc_mut().freeze(),
            engine::Mode::Stopped => fresh.simulation.plc_mut().stop(),
        }
        *self = Self { is_empty: self.is_empty, ..fresh };
        Ok(())
    }

    pub fn inject(&mut self, fault: Option<usize>) -> Result<(), MachineError> {
        let plant = self.plant();
        let machine = self.simulation.machine_mut();
        machine.repair();
        fault.and_then(|index| plant.faults.get(index)).map_or(Ok(()), |f| machine.inject(&f.name))
    }

    pub fn operate(&mut self, item: usize, is_pressed: bool) -> Result<(), MachineError> {
        let plant = self.plant();
        // A button reports its release as it leaves the page, when another lesson may be open.
        let signal = plant.panel.get(item).map(|item| &plant.signals[item.signal]);
        let Some(signal) = signal.filter(|signal| signal.kind.is_control()) else { return Ok(()) };
        self.simulation.machine_mut().operate(&signal.name, is_pressed != signal.rest_level)
    }

    /// Whether the signal could take the value.
    pub fn force(&mut self, signal: usize, value: Option<f64>) -> bool {
        let Some(variable) = self.simulation.wiring().variable(signal).cloned() else {
            return false;
        };
        let is_bool = self.plant().signals[signal].ty == Elementary::Bool;
        let plc = self.simulation.plc_mut();
        let Some(number) = value else {
            plc.release(&variable);
            self.forces.remove(&signal);
            return true;
        };
        let value = match number as i64 {
            whole if is_bool => Value::Bool(whole != 0),
            whole if whole as f64 == number => Value::Int(whole),
            _ => Value::LongReal(number),
        };
        let fits = plc.force(&variable, &value).is_ok();
        if fits {
            self.forces.insert(signal, number);
        }
        fits
    }

    /// Reports only a value that does not fit.
    pub fn change(&mut self, variable: usize, change: &Change) -> Option<Report> {
        self.watch.change(self.simulation.plc_mut(), variable, change).err()?;
        let misfit = self.watch.variables.list.get(variable)?;
        Some(Report::NotChanged { name: misfit.name.clone(), ty: misfit.ty.clone() })
    }

    /// Makes the next frame a whole one.
    pub fn forget_shown(&mut self) {
        self.shown_status = None;
        self.shown_scene.clear();
        self.watch.forget_shown();
    }

    pub fn frame(&mut self, language: Language) -> Frame {
        let variables = self.shown_status.is_none().then(|| self.watch.variables.clone());
        let status = self.status(language);
        let has_changed = self.shown_status.as_ref() != Some(&status);
        if has_changed {
            self.shown_status = Some(status.clone());
        }
        let scene = changes(&mut self.shown_scene, self.pace.draw(&self.simulation));

        let plc = self.simulation.plc();
        let scans = plc.scans() + u64::from(plc.fault().is_some());
        let clock = Clock { scans, seconds: plc.now().as_secs_f64() };
        Frame {
            clock,
            status: has_changed.then_some(status),
            scene,
            variables,
            samples: self.watch.news(plc),
        }
    }

    fn status(&self, language: Language) -> Status {
        let (plc, machine) = (self.simulation.plc(), self.simulation.machine());
        let plant = machine.plant();
        let reading = |signal| match self.simulation.wiring().variable(signal) {
            Some(at) => {
                // The force may have been set, or ended, through another name for the address.
                let value = plc.read(at);
                let forced_to = self.forces.get(&signal).copied().or(value.as_f64());
                Reading {
                    value: value.to_string(),
                    forced_to: forced_to.filter(|_| plc.is_forced(at)),
                }
            }
            None => Reading::default(),
        };
        let is_worked = |signal: usize| machine.level(signal) != plant.signals[signal].rest_level;
        let damage = machine.damage().iter().map(|incident| Incident {
            message: plant.damage[incident.damage].message.get(language).clone(),
            seconds: incident.at.as_secs_f64(),
        });
        Status {
            mode: match plc.mode() {
                _ if self.is_empty => Mode::Empty,
                engine::Mode::Running => Mode::Running,
                engine::Mode::Frozen => Mode::Frozen,
                engine::Mode::Stopped => Mode::Stopped,
            },
            halt: plc.fault().map(|fault| Halt {
                message: explain_fault(fault, language),
                place: crate::verdict::place(&fault.location),
            }),
            readings: (0..plant.signals.len()).map(reading).collect(),
            panel: plant.panel.iter().map(|item| is_worked(item.signal)).collect(),
            steps: self.active_steps(),
            damage: damage.collect(),
            is_lagging: self.pace.is_lagging(),
        }
    }

    fn active_steps(&self) -> Vec<ActiveStep> {
        let plc = self.simulation.plc();
        let active = self.steps.iter().filter(|step| plc.read(&step.is_active).is_true());
        let show = |step: &Step| {
            let tenths = match step.time.as_ref().map(|time| plc.read(time)) {
                Some(Value::Time(nanoseconds)) => nanoseconds / 100_000_000,
                _ => 0,
            };
            ActiveStep { name: step.name.clone(), seconds: tenths as f64 / 10.0 }
        };
        active.take(MOST_STEPS_SHOWN).map(show).collect()
    }
}

/// The entries of `now` that differ from `shown`, which it then replaces.
pub(crate) fn changes<T: Clone + PartialEq>(shown: &mut Vec<T>, now: Vec<T>) -> Vec<(usize, T)> {
    let before = std::mem::replace(shown, now);
    let differing = shown.iter().enumerate().filter(|&(at, entry)| before.get(at) != Some(entry));
    differing.map(|(at, entry)| (at, entry.clone())).collect()
}

/// Drops the program's name from the steps' paths when it is the same for all.
fn shorten(mut steps: Vec<Step>) -> Vec<Step> {
    let owner = steps.first().and_then(|step| step.name.split_inclusive('.').next());
    let owner = owner.filter(|owner| owner.ends_with('.')).unwrap_or_default().to_owned();
    if steps.iter().all(|step| step.name.starts_with(&owner)) {
        steps.iter_mut().for_each(|step| step.name.replace_range(..owner.len(), ""));
    }
    steps
}
