//! Copies of a PLC that are cheap to keep by the hundred.

use std::{sync::Arc, time::Duration};

use super::{Mode, Plc, agendas};
use crate::{Cell, Fault, Program, machine::memory::Forces};

const PAGE_CELLS: usize = 256;

/// All of a PLC, forces included. It shares with an earlier archive the pages of memory that have
/// not changed, so a large table that is seldom written is kept once.
#[derive(Debug)]
pub struct Archive {
    program: Arc<Program>,
    pages: Box<[Arc<[Cell]>]>,
    forces: Forces,
    period: Duration,
    mode: Mode,
    fault: Option<Fault>,
}

impl Archive {
    pub fn new(plc: &Plc, earlier: Option<&Self>) -> Self {
        let pages = plc.cells.chunks(PAGE_CELLS).enumerate().map(|(position, cells)| {
            let known = earlier.and_then(|earlier| earlier.pages.get(position));
            known.filter(|page| ***page == *cells).map_or_else(|| cells.into(), Arc::clone)
        });
        Self {
            program: plc.program.clone(),
            pages: pages.collect(),
            forces: plc.forces.clone(),
            period: plc.period,
            mode: plc.mode,
            fault: plc.fault.clone(),
        }
    }

    pub fn open(&self) -> Plc {
        Plc {
            work: 0,
            program: self.program.clone(),
            cells: self.pages.concat(),
            forces: self.forces.clone(),
            agendas: agendas(&self.program),
            period: self.period,
            mode: self.mode,
            fault: self.fault.clone(),
        }
    }

    /// The room that this takes, apart from what it shares with `earlier`.
    pub fn bytes_beyond(&self, earlier: Option<&Self>) -> usize {
        /// The counts of an `Arc`, and the allocator's own header.
        const OVERHEAD: usize = 32;
        let own = self.pages.iter().enumerate().filter(|&(position, page)| {
            let known = earlier.and_then(|earlier| earlier.pages.get(position));
            known.is_none_or(|known| !Arc::ptr_eq(known, page))
        });
        let pages: usize = own.map(|(_, page)| size_of_val(&**page) + OVERHEAD).sum();
        pages + size_of_val(&*self.pages) + self.forces.bytes()
    }
}
