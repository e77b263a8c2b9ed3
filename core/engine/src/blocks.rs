//! The standard timers, counters, edge detectors and latches, which the machine runs natively.

use crate::{
    Cell,
    Elementary::{self, Bool, Time},
    machine::memory::Memory,
};

/// A standard function block. A counter carries the type of its count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StandardBlock {
    OnDelay,
    OffDelay,
    Pulse,
    UpCounter(Elementary),
    DownCounter(Elementary),
    UpDownCounter(Elementary),
    RisingEdge,
    FallingEdge,
    SetDominant,
    ResetDominant,
}

/// One field of a standard block.
#[derive(Clone, Copy, Debug)]
pub struct Pin {
    pub name: &'static str,
    pub role: PinRole,
    pub ty: Elementary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PinRole {
    Input,
    Output,
    Internal,
}

use StandardBlock::*;

impl StandardBlock {
    /// Every block, with its name in IEC 61131-3.
    pub fn all() -> impl Iterator<Item = (String, Self)> {
        use Elementary::{DInt, Int, LInt, UDInt, UInt, ULInt};
        let plain = [
            ("TON", OnDelay),
            ("TOF", OffDelay),
            ("TP", Pulse),
            ("CTU", UpCounter(Int)),
            ("CTD", DownCounter(Int)),
            ("CTUD", UpDownCounter(Int)),
            ("R_TRIG", RisingEdge),
            ("F_TRIG", FallingEdge),
            ("SR", SetDominant),
            ("RS", ResetDominant),
        ];
        let typed = [Int, DInt, LInt, UInt, UDInt, ULInt].into_iter().flat_map(|ty| {
            [("CTU", UpCounter(ty)), ("CTD", DownCounter(ty)), ("CTUD", UpDownCounter(ty))]
                .map(|(name, block)| (format!("{name}_{ty}"), block))
        });
        plain.map(|(name, block)| (name.to_owned(), block)).into_iter().chain(typed)
    }

    /// The fields of an instance, one cell each. ENO comes first in every block.
    pub fn pins(self) -> Vec<Pin> {
        type Pins<'a> = &'a [(&'static str, Elementary)];
        let (inputs, outputs, internal): (Pins, Pins, Pins) = match self {
            OnDelay | OffDelay | Pulse => (
                &[("IN", Bool), ("PT", Time)],
                &[("Q", Bool), ("ET", Time)],
                &[("M", Bool), ("START", Time)],
            ),
            UpCounter(ty) => (
                &[("CU", Bool), ("R", Bool), ("PV", ty)],
                &[("Q", Bool), ("CV", ty)],
                &[("M", Bool)],
            ),
            DownCounter(ty) => (
                &[("CD", Bool), ("LD", Bool), ("PV", ty)],
                &[("Q", Bool), ("CV", ty)],
                &[("M", Bool)],
            ),
            UpDownCounter(ty) => (
                &[("CU", Bool), ("CD", Bool), ("R", Bool), ("LD", Bool), ("PV", ty)],
                &[("QU", Bool), ("QD", Bool), ("CV", ty)],
                &[("MU", Bool), ("MD", Bool)],
            ),
            RisingEdge | FallingEdge => (&[("CLK", Bool)], &[("Q", Bool)], &[("M", Bool)]),
            SetDominant => (&[("S1", Bool), ("R", Bool)], &[("Q1", Bool)], &[]),
            ResetDominant => (&[("S", Bool), ("R1", Bool)], &[("Q1", Bool)], &[]),
        };
        let groups = [
            (PinRole::Output, [("ENO", Bool)].as_slice()),
            (PinRole::Input, inputs),
            (PinRole::Output, outputs),
            (PinRole::Internal, internal),
        ];
        let pins = groups
            .into_iter()
            .flat_map(|(role, pins)| pins.iter().map(move |&(name, ty)| Pin { name, role, ty }));
        pins.collect()
    }

    /// Calls the instance whose first cell is `at`. Each arm reads the cells in the order of
    /// [`Self::pins`], and writes back those from the outputs on.
    pub(crate) fn run<const FORCED: bool>(self, mut memory: Memory<'_, FORCED>, at: u32) {
        memory.set(at, 1);
        let (at, now) = (at + 1, memory.clock());
        match self {
            OnDelay | OffDelay | Pulse => {
                let [input, preset, output, elapsed, before, start] = memory.get_many(at);
                let mut timer =
                    Timer { output: output != 0, elapsed: elapsed as i64, start: start as i64 };
                timer.advance(self, input != 0, before != 0, preset as i64, now);
                let Timer { output, elapsed, start } = timer;
                memory.set_many(at + 2, [output.into(), elapsed as Cell, input, start as Cell]);
            }
            UpCounter(ty) => {
                let [up, reset, preset, _, count, before] = memory.get_many(at);
                let count = if reset != 0 { 0 } else { counted(ty, count, up > before, false) };
                let reached = ty.whole(count) >= ty.whole(preset);
                memory.set_many(at + 3, [reached.into(), count, up]);
            }
            DownCounter(ty) => {
                let [down, load, preset, _, count, before] = memory.get_many(at);
                let count =
                    if load != 0 { preset } else { counted(ty, count, false, down > before) };
                memory.set_many(at + 3, [(ty.whole(count) <= 0).into(), count, down]);
            }
            UpDownCounter(ty) => {
                let [up, down, reset, load, preset, _, _, count, was_up, was_down] =
                    memory.get_many(at);
                let count = match (reset, load) {
                    (0, 0) => counted(ty, count, up > was_up, down > was_down),
                    (0, _) => preset,
                    _ => 0,
                };
                let (full, empty) = (ty.whole(count) >= ty.whole(preset), ty.whole(count) <= 0);
                memory.set_many(at + 5, [full.into(), empty.into(), count, up, down]);
            }
            RisingEdge | FallingEdge => {
                let [clock, _, before] = memory.get_many(at);
                let edge = if self == RisingEdge { clock > before } else { clock < before };
                memory.set_many(at + 1, [edge.into(), clock]);
            }
            SetDominant => {
                let [set, reset, latched] = memory.get_many(at);
                memory.set(at + 2, set | (latched & !reset));
            }
            ResetDominant => {
                let [set, reset, latched] = memory.get_many(at);
                memory.set(at + 2, (set | latched) & !reset);
            }
        }
    }
}

/// The count after these edges. It stops at the limits of its type.
fn counted(ty: Elementary, count: Cell, up: bool, down: bool) -> Cell {
    if up == down {
        return count;
    }
    let next = ty.whole(count) + if up { 1 } else { -1 };
    if ty.range().contains(&next) { next as Cell } else { count }
}

struct Timer {
    output: bool,
    elapsed: i64,
    start: i64,
}

impl Timer {
    #[inline]
    fn advance(&mut self, kind: StandardBlock, input: bool, before: bool, preset: i64, now: i64) {
        match kind {
            OnDelay if !input => (self.output, self.elapsed) = (false, 0),
            OnDelay if !before => self.output = self.restart(preset, now),
            // A timer that has run out stays so, even if its preset is then raised.
            OnDelay => self.output = self.output || self.has_run_out(preset, now),
            OffDelay if input => (self.output, self.elapsed) = (true, 0),
            OffDelay if before => self.output = !self.restart(preset, now),
            OffDelay => self.output = self.output && !self.has_run_out(preset, now),
            _ => {
                if self.output {
                    self.output = !self.has_run_out(preset, now);
                } else if input && !before {
                    self.output = !self.restart(preset, now);
                }
                if !self.output && !input {
                    self.elapsed = 0;
                }
            }
        }
    }

    fn restart(&mut self, preset: i64, now: i64) -> bool {
        self.start = now;
        self.has_run_out(preset, now)
    }

    fn has_run_out(&mut self, preset: i64, now: i64) -> bool {
        self.elapsed = now.saturating_sub(self.start).min(preset).max(0);
        self.elapsed >= preset
    }
}
