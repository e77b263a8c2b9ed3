//! What it takes to run a scan again.

use std::{sync::Arc, time::Duration};

use super::{Mode, Plc};
use crate::{
    Cell,
    machine::memory::{Forces, SCAN_COUNT},
};

/// A PLC that has its inputs and is about to scan.
#[derive(Debug)]
pub struct ScanStart {
    cells: Box<[Cell]>,
    forces: Forces,
    period: Duration,
}

impl ScanStart {
    pub fn of(plc: &Plc) -> Self {
        Self { cells: plc.state().into(), forces: plc.forces.clone(), period: plc.period }
    }

    /// The number of the scan.
    pub fn scan(&self) -> u64 {
        self.cells[SCAN_COUNT as usize]
    }

    /// Makes `plc`, whose program has the same state, run from here.
    pub(crate) fn load_into(&self, plc: &mut Plc) {
        plc.cells[..self.cells.len()].copy_from_slice(&self.cells);
        plc.forces.clone_from(&self.forces);
        (plc.period, plc.mode, plc.fault) = (self.period, Mode::Running, None);
    }
}

/// For each task, the start of the latest scan in which it ran.
#[derive(Clone, Debug, Default)]
pub struct RecentScans {
    pub(crate) tasks: Vec<Option<Arc<ScanStart>>>,
}

/// The same scans, and not only alike.
impl PartialEq for RecentScans {
    fn eq(&self, other: &Self) -> bool {
        let place = |start: &Option<Arc<ScanStart>>| start.as_ref().map(Arc::as_ptr);
        self.tasks.iter().map(place).eq(other.tasks.iter().map(place))
    }
}

impl RecentScans {
    /// Notes the scan that has led from `start` to `plc`.
    pub fn note(&mut self, start: ScanStart, plc: &Plc) {
        let (start, tasks) = (Arc::new(start), &plc.program.module.tasks);
        self.tasks.resize(tasks.len(), None);
        for (position, (task, latest)) in tasks.iter().zip(&mut self.tasks).enumerate() {
            let cells = plc.program.schedule(position);
            let was_due = start.cells[cells.start] != plc.cells[cells.start];
            let was_raised = plc.cells[cells.end - 1] != 0;
            if was_due || was_raised || (task.interval.is_none() && task.event.is_none()) {
                *latest = Some(start.clone());
            }
        }
    }
}
