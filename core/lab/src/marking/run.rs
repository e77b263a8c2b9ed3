//! One playing of one scenario.

use std::sync::Arc;
use std::time::Duration;

use flexplc_engine::{Fault, Program, WORK_LIMIT};

use super::operator::Operator;
use crate::chance::derive;
use crate::{Action, Machine, MachineError, Plant, Replay, Scenario, Simulation};

/// Enough for the watchdog to trip first on a loop that never ends, since it can name the loop.
const FIRST_WORK: u64 = WORK_LIMIT as u64 / 5 * 6;
/// 5,000 instructions in each scan of 10 ms: tens of times what a lesson's program needs.
const WORK_PER_MILLISECOND: u64 = 500;
const SEED_RANGE: u64 = 1_000_000_000;

pub(super) struct Run {
    pub simulation: Simulation,
    /// When the last step began.
    pub time: Duration,
    /// What the operator has done.
    pub log: Vec<(Duration, Action)>,
    /// What the program has cost.
    pub work: u64,
    seed: u64,
    operator: Operator,
}

/// Why a run cannot go on.
pub(super) enum Halt {
    Fault(Fault),
    Work,
    Plant(MachineError),
}

impl Run {
    /// `number` counts the runs of this scenario alone, so other scenarios make no difference.
    pub fn new(
        plant: &Arc<Plant>,
        program: &Arc<Program>,
        scenario: &Scenario,
        marking_seed: u64,
        number: u32,
    ) -> Result<Self, MachineError> {
        let seed = derive(marking_seed, &scenario.id, number.into()) % SEED_RANGE;
        let machine = Machine::build(Arc::clone(plant), seed, false, &scenario.setup)?;
        Ok(Self {
            simulation: Simulation::new(Arc::clone(program), machine)?,
            time: Duration::ZERO,
            log: Vec::new(),
            work: 0,
            seed,
            operator: Operator::new(scenario, seed),
        })
    }

    pub fn is_over(&self, scenario: &Scenario) -> bool {
        self.operator.has_ended() || self.simulation.now() >= scenario.duration
    }

    /// Returns whether the step began with a scan.
    pub fn step(&mut self, scenario: &Scenario) -> Result<bool, Halt> {
        self.time = self.simulation.now();
        let has_scan = self.simulation.until_scan().is_zero();
        if has_scan {
            let done = self.log.len();
            self.operator.act(scenario, self.simulation.machine(), &mut self.log);
            self.log[done..].iter().for_each(|(_, action)| self.simulation.apply(action));
        }
        self.simulation.step().map_err(Halt::Plant)?;
        let plc = self.simulation.plc();
        if let Some(fault) = plc.fault() {
            return Err(Halt::Fault(fault.clone()));
        }
        self.work += if has_scan { plc.work() } else { 0 };
        let budget = FIRST_WORK + WORK_PER_MILLISECOND * scenario.duration.as_millis() as u64;
        if self.work > budget { Err(Halt::Work) } else { Ok(has_scan) }
    }

    /// The way back to the last step. It charts the signals among `names`, or all if there is
    /// none, after the controls that were worked.
    pub fn replay(&self, scenario: &Scenario, names: &[String]) -> Replay {
        let plant = self.simulation.machine().plant();
        let mut charted = Vec::from_iter(names.iter().filter_map(|name| plant.find_signal(name)));
        if charted.is_empty() {
            charted.extend(0..plant.signals.len());
        }
        charted.extend(self.log.iter().filter_map(|(_, action)| match action {
            Action::Operate { signal, .. } => Some(*signal),
            _ => None,
        }));
        charted.sort_by_key(|&index| (!plant.signals[index].kind.is_control(), index));
        charted.dedup();
        Replay {
            scenario: scenario.id.clone(),
            title: scenario.title.clone(),
            is_public: scenario.is_public,
            seed: self.seed,
            time: self.time,
            signals: charted.iter().map(|&index| plant.signals[index].name.clone()).collect(),
            plant: Arc::clone(plant),
            setup: scenario.setup.clone(),
            actions: self.log.clone(),
        }
    }
}
