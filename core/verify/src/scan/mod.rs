//! Runs one scan of the IR on terms in place of values. It takes every branch, and joins them
//! again, so it ends with each cell's next value as a function of the state and the inputs.
//!
//! This is a second statement of what the engine does, and mirrors `machine/` and `link/` there.
//! What it cannot follow it records in [`Scan::unfollowed`], so that nothing is proved past it.

mod actions;
mod blocks;
mod chart;
mod expressions;
mod guesses;
mod orders;
mod paths;
mod places;
mod rivalry;
mod statements;
mod store;
mod tasks;
mod variables;

use std::{collections::BTreeMap, time::Duration};

use flexplc_engine::{
    Elementary, Seat,
    ir::{Body, Label},
};
use rustc_hash::FxHashMap;

pub(crate) use self::store::{Known, Spot, Unit};
use self::{
    paths::Path,
    rivalry::Accesses,
    store::{Slot, SlotInfo, Store},
};
use crate::circuit::{Circuit, Node, Term};

/// A scan is followed in one go, so it must be short enough for one slice.
const MOST_STEPS: u64 = 400_000;
/// Of statements and calls together. Each is followed by recursion, and their limits multiply.
const DEEPEST_BLOCK: usize = 150;

/// Where a path waits for the others to catch up.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    Return,
    Exit,
    Continue,
    Label(Label),
}

#[derive(Default)]
struct Scope<'a> {
    body: Option<&'a Body>,
    this: Option<Seat>,
    waiting: Vec<(Target, Path)>,
}

pub(crate) struct Scan<'a, 'u> {
    pub circuit: Circuit,
    /// The PLC has stopped on a fault.
    pub fault: Term,
    /// A loop has gone round more often than `depth`, or a guess that goes with that depth is wrong.
    pub too_deep: Term,
    pub unfollowed: Term,
    /// By the slot of its flag, whether a step has been inactive, and whether active, if only
    /// between two evolutions.
    visits: BTreeMap<Slot, [Term; 2]>,
    pub steps: u64,
    units: &'u mut [Unit<'a>],
    unit: usize,
    period: Duration,
    depth: usize,
    /// How many blocks are being followed, one within another.
    open_blocks: usize,
    known: &'u Known,
    slots: Vec<SlotInfo>,
    spots: FxHashMap<Spot, Slot>,
    path: Path,
    scope: Scope<'a>,
    accesses: Option<Accesses>,
}

impl<'a, 'u> Scan<'a, 'u> {
    pub fn new(
        units: &'u mut [Unit<'a>],
        known: &'u Known,
        period: Duration,
        depth: usize,
    ) -> Self {
        Self {
            circuit: Circuit::new(),
            fault: Term::FALSE,
            too_deep: Term::FALSE,
            unfollowed: Term::FALSE,
            visits: BTreeMap::new(),
            steps: 0,
            units,
            unit: 0,
            period,
            depth,
            open_blocks: 0,
            known,
            slots: Vec::new(),
            spots: FxHashMap::default(),
            path: Path { guard: Term::TRUE, store: Store::default() },
            scope: Scope::default(),
            accesses: None,
        }
    }

    /// Whether the scan was too long to follow, which leaves the circuit worthless.
    pub fn is_spent(&self) -> bool {
        self.steps + self.circuit.size() as u64 > MOST_STEPS
    }

    /// Gives each latch its next value. Returns each cell, with its terms before and after.
    pub fn close(&mut self) -> Vec<(Spot, Term, Term)> {
        let mut cells = Vec::new();
        for (index, info) in self.slots.iter().enumerate() {
            let next = self.path.store.get(Slot(index)).unwrap_or(info.start);
            if let Node::Latch(latch) = self.circuit.node(info.start) {
                self.circuit.latches[latch].next = next;
            }
            cells.extend(info.spot.map(|spot| (spot, info.start, next)));
        }
        cells
    }

    fn slot_at(&mut self, spot: Spot, ty: Elementary) -> Slot {
        if let Some(&slot) = self.spots.get(&spot) {
            return slot;
        }
        let initial =
            if spot.aside == 0 { ty.wrap(self.units[spot.unit].cold(spot.at)) } else { 0 };
        let start = match () {
            () if self.known.steady.contains(&spot) => self.circuit.constant(ty, initial),
            () if self.known.lagging.contains(&spot) => self.time_of_last_scan(),
            () => self.circuit.latch(ty, initial),
        };
        self.slots.push(SlotInfo { ty, start, spot: Some(spot) });
        self.spots.insert(spot, Slot(self.slots.len() - 1));
        Slot(self.slots.len() - 1)
    }

    fn slot(&mut self, at: u32, ty: Elementary) -> Slot {
        self.slot_at(Spot { unit: self.unit, at, aside: 0 }, ty)
    }

    /// A cell that starts at zero, of which the engine has no counterpart at a known place.
    fn aside(&mut self, at: u32, aside: u32, ty: Elementary) -> Slot {
        self.slot_at(Spot { unit: self.unit, at, aside }, ty)
    }

    /// A BOOL that starts false, and does not outlast the scan.
    fn scratch(&mut self) -> Slot {
        self.steps += 1;
        self.slots.push(SlotInfo { ty: Elementary::Bool, start: Term::FALSE, spot: None });
        Slot(self.slots.len() - 1)
    }

    fn value_in(&self, store: &Store, slot: Slot) -> Term {
        store.get(slot).unwrap_or(self.slots[slot.0].start)
    }

    fn get(&self, slot: Slot) -> Term {
        self.value_in(&self.path.store, slot)
    }

    fn set(&mut self, slot: Slot, term: Term) {
        self.path.store.set(slot, term);
    }

    fn set_if(&mut self, condition: Term, slot: Slot, term: Term) {
        let term = self.circuit.choose(condition, term, self.get(slot));
        self.set(slot, term);
    }

    /// Reads a variable. Several of different types may share a cell.
    fn read(&mut self, slot: Slot, ty: Elementary) -> Term {
        self.note_access(slot, None);
        self.circuit.recast(self.get(slot), ty)
    }

    fn write(&mut self, slot: Slot, term: Term) {
        self.note_access(slot, Some(term));
        let ty = self.slots[slot.0].ty;
        if self.circuit.ty(term).bits() != ty.bits() {
            self.give_up_if(Term::TRUE);
        }
        let term = self.circuit.recast(term, ty);
        self.set(slot, term);
    }

    /// The runs of this path in which `condition` holds, and the PLC has not already stopped.
    fn running_with(&mut self, condition: Term) -> Term {
        let here = self.circuit.and(self.path.guard, condition);
        self.circuit.and_not(here, self.fault)
    }

    fn stop_if(&mut self, condition: Term) {
        let here = self.circuit.and(self.path.guard, condition);
        self.fault = self.circuit.or(self.fault, here);
    }

    fn give_up_if(&mut self, condition: Term) {
        let here = self.running_with(condition);
        self.unfollowed = self.circuit.or(self.unfollowed, here);
    }
}
