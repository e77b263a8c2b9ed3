//! A moment of a marking, and all that it takes to get there again.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use flexplc_engine::Program;

use crate::machine::Setup;
use crate::{Action, Machine, MachineError, Plant, Simulation, Timeline, Translated};

#[derive(Clone)]
pub struct Replay {
    /// The scenario's id.
    pub scenario: String,
    pub title: Translated,
    pub is_public: bool,
    /// The machine's. It is small enough for JavaScript to hold.
    pub seed: u64,
    /// The start of the step that shows what happened.
    pub time: Duration,
    /// The names of the plant's signals that are worth charting.
    pub signals: Vec<String>,
    pub(super) plant: Arc<Plant>,
    pub(super) setup: Setup,
    pub(super) actions: Vec<(Duration, Action)>,
}

impl Replay {
    /// What the operator did up to that moment. Each comes just before the step of its time.
    pub fn actions(&self) -> &[(Duration, Action)] {
        &self.actions
    }

    /// The start of the run, with a machine that is drawn.
    pub fn simulation(&self, program: Arc<Program>) -> Result<Simulation, MachineError> {
        let machine = Machine::build(Arc::clone(&self.plant), self.seed, true, &self.setup)?;
        Simulation::new(program, machine)
    }

    /// The run up to and including that moment, with a track for each of `signals`. `program` must
    /// be built from the sources that were marked.
    pub fn timeline(&self, program: Arc<Program>) -> Result<Timeline, MachineError> {
        let mut timeline = Timeline::new(self.simulation(program)?);
        timeline.record(&self.track_names(timeline.present()));
        let mut actions = self.actions.iter().peekable();
        while timeline.present().now() <= self.time {
            let now = timeline.present().now();
            while let Some((_, action)) = actions.next_if(|(time, _)| *time <= now) {
                timeline.act(action.clone());
            }
            timeline.advance(&Duration::default)?;
        }
        Ok(timeline)
    }

    /// A program may give a signal's name to something else, but not its address.
    fn track_names(&self, simulation: &Simulation) -> Vec<String> {
        let name = |name: &String| {
            let index = self.plant.find_signal(name)?;
            let wired = simulation.wiring().variable(index)?;
            let named = simulation.plc().program().lookup(name);
            let is_same = named.is_ok_and(|named| named.shares_place_with(wired));
            Some(if is_same { name.clone() } else { self.plant.signals[index].address.to_string() })
        };
        self.signals.iter().filter_map(name).collect()
    }
}

impl fmt::Debug for Replay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { scenario, seed, time, signals, actions, .. } = self;
        f.debug_struct("Replay")
            .field("scenario", scenario)
            .field("seed", seed)
            .field("time", time)
            .field("signals", signals)
            .field("actions", actions)
            .finish_non_exhaustive()
    }
}
