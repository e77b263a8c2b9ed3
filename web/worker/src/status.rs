//! The state of the PLC and the machine, in the page's terms.

use flexplc_compiler::{Language, explain_fault};
use flexplc_engine::{self as engine, Plc, Program, Value, Variable};
use flexplc_messages::{ActiveStep, Clock, Halt, Incident, Mode, Reading, Span, Status};

use crate::runner::Runner;
use crate::verdict::place;

/// More could not be read at a glance, and would slow the page.
const MOST_STEPS_SHOWN: usize = 40;

pub(crate) struct Steps(Vec<Step>);

struct Step {
    name: String,
    is_active: Variable,
    time: Option<Variable>,
}

impl Steps {
    /// Drops the program's name from the steps' paths when it is the same for all.
    pub fn of(program: &Program) -> Self {
        let steps = program.steps();
        let owner = steps.first().and_then(|(path, _)| path.split_inclusive('.').next());
        let owner = owner.filter(|owner| steps.iter().all(|(path, _)| path.starts_with(owner)));
        let step = |(path, is_active): &(String, Variable)| Step {
            name: path[owner.map_or(0, str::len)..].to_owned(),
            is_active: is_active.clone(),
            time: program.lookup(&format!("{path}.T")).ok(),
        };
        Self(steps.iter().map(step).collect())
    }

    fn active(&self, plc: &Plc) -> Vec<ActiveStep> {
        let active = self.0.iter().filter(|step| plc.read(&step.is_active).is_true());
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

pub(crate) fn clock(runner: &Runner) -> Clock {
    let plc = runner.plc();
    let is_cut_short = plc.fault().is_some() || runner.paused().is_some();
    Clock { scans: plc.scans() + u64::from(is_cut_short), seconds: plc.now().as_secs_f64() }
}

pub(crate) fn span(runner: &Runner) -> Span {
    Span {
        start: runner.timeline.start().as_secs_f64(),
        shown: runner.simulation().now().as_secs_f64(),
        end: runner.timeline.present().now().as_secs_f64(),
        period: runner.plc().period().as_secs_f64(),
    }
}

/// All of the status that the runner alone decides.
pub(crate) fn status(runner: &Runner, steps: &Steps, language: Language) -> Status {
    let (plc, simulation) = (runner.plc(), runner.simulation());
    let (machine, plant) = (simulation.machine(), simulation.machine().plant());
    let reading = |signal| {
        simulation.wiring().variable(signal).map_or_else(Reading::default, |variable| Reading {
            value: plc.read(variable).to_string(),
            // Through its text, so that a REAL of 0.1 does not become 0.10000000149.
            forced_to: plc.forced_value(variable).and_then(|value| value.to_string().parse().ok()),
        })
    };
    let is_worked = |signal: usize| machine.level(signal) != plant.signals[signal].rest_level;
    let damage = machine.damage().iter().map(|incident| Incident {
        message: plant.damage[incident.damage].message.get(language).clone(),
        seconds: incident.at.as_secs_f64(),
    });
    Status {
        mode: match plc.mode() {
            _ if runner.is_held() => Mode::Frozen,
            engine::Mode::Stopped => Mode::Stopped,
            engine::Mode::Running | engine::Mode::Frozen => Mode::Running,
        },
        halt: plc.fault().map(|fault| Halt {
            message: explain_fault(fault, language),
            place: place(&fault.location),
        }),
        readings: (0..plant.signals.len()).map(reading).collect(),
        panel: plant.panel.iter().map(|item| is_worked(item.signal)).collect(),
        steps: steps.active(plc),
        damage: damage.collect(),
        is_rewound: runner.timeline.is_rewound(),
        is_replay: runner.is_replay(),
        has_waiting_actions: runner.has_waiting_actions(),
        forces: plc.force_count(),
        fault: simulation.injected(),
        ..Status::default()
    }
}
