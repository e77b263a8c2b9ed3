//! Action control: from the active steps and their qualifiers to the actions that run.

use super::{
    Trap,
    chart::{ChartState, Fragment},
    evolution::ChartScan,
};
use crate::{
    Cell,
    ir::{Qualifier, Status},
};

#[derive(Clone, Copy, Debug)]
pub(crate) enum ActionCode {
    /// The fragment gives a pointer to the BOOL.
    Flag(Fragment),
    Body {
        entry: u32,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct AssociationCode {
    pub action: u32,
    pub qualifier: Qualifier,
    pub duration: Fragment,
    pub condition: Option<Fragment>,
}

bitflags::bitflags! {
    /// What the steps ask of an action in this scan.
    #[derive(Clone, Copy, Debug)]
    pub(crate) struct Drive: u8 {
        const TOUCHED = 1;
        const ON_EXIT = 1 << 1;
        const ON_ENTRY = 1 << 2;
        const HELD = 1 << 3;
        const RESET = 1 << 4;
        /// A pulse whose body has already run, while the chart was settling.
        const PASSED = 1 << 5;
    }

    /// The latches of an action, kept in its first cell. The next two cells hold the moments at
    /// which the SD delay and the SL limit end.
    #[derive(Clone, Copy)]
    struct Latches: Cell {
        const STORED = 1;
        const DELAYING = 1 << 1;
        const LIMITING = 1 << 2;
    }
}

impl<'a, const FORCED: bool> ChartScan<'a, '_, FORCED> {
    /// Runs the actions for the situation that the chart has reached.
    pub fn act(&mut self) -> Result<(), Trap> {
        self.note_pulses(Drive::ON_EXIT, Drive::ON_ENTRY)?;
        for slot in self.active_slots() {
            let step = self.memory.pointer(slot);
            for association in if self.is_frozen(step) { &[] } else { self.associations(step) } {
                self.associate(step, association)?;
            }
        }
        let live = self.base + self.chart.state.live();
        for slot in live + 1..live + 1 + self.memory.pointer(live) {
            self.drive(self.memory.pointer(slot), Drive::empty());
        }
        self.agenda.touched.sort_unstable();
        self.machine.watchdog.charge(self.agenda.touched.len() as u32);

        let mut count = 0;
        for position in 0..self.agenda.touched.len() {
            let action = self.agenda.touched[position];
            if self.resolve(action)? {
                count += 1;
                self.memory.set(live + count, action.into());
            }
        }
        self.memory.set(live, count.into());
        self.run_bodies(&[Drive::ON_EXIT, Drive::ON_ENTRY, Drive::HELD])?;
        for action in self.agenda.touched.drain(..) {
            self.agenda.drives[action as usize] = Drive::empty();
        }
        Ok(())
    }

    /// Runs the pulses and stored actions of one evolution of a chart that is still settling.
    pub fn act_in_passing(&mut self) -> Result<(), Trap> {
        self.note_pulses(Drive::ON_EXIT | Drive::PASSED, Drive::ON_ENTRY | Drive::PASSED)?;
        for position in 0..self.agenda.entered.len() {
            let step = self.agenda.entered[position];
            for association in self.associations(step) {
                if let Qualifier::Set | Qualifier::StoredDelayed | Qualifier::StoredLimited =
                    association.qualifier
                {
                    self.associate(step, association)?;
                    if self.latches(association.action).contains(Latches::STORED) {
                        self.switch_in_passing(association.action, true)?;
                    }
                }
            }
        }
        for slot in self.active_slots() {
            for association in self.associations(self.memory.pointer(slot)) {
                if association.qualifier == Qualifier::Reset && self.holds(association)? {
                    self.set_latches(association.action, Latches::empty());
                    self.switch_in_passing(association.action, false)?;
                }
            }
        }
        self.agenda.touched.sort_unstable();
        self.machine.watchdog.charge(self.agenda.touched.len() as u32);
        self.run_bodies(&[Drive::ON_EXIT, Drive::ON_ENTRY])
    }

    /// Turns an action on or off at once, so that the next evolution sees its effect.
    fn switch_in_passing(&mut self, action: u32, on: bool) -> Result<(), Trap> {
        let drives = &mut self.agenda.drives[action as usize];
        let has_run = drives.contains(Drive::PASSED);
        if !on {
            drives.remove(Drive::ON_EXIT | Drive::ON_ENTRY | Drive::PASSED);
        }
        match self.chart.actions[action as usize] {
            ActionCode::Flag(pointer) => {
                let flag = self.evaluate(pointer)? as u32;
                self.memory.set(flag, on.into());
            }
            ActionCode::Body { .. } if on && !has_run => {
                self.drive(action, Drive::ON_ENTRY | Drive::PASSED)
            }
            ActionCode::Body { .. } => {}
        }
        Ok(())
    }

    fn associations(&self, step: u32) -> &'a [AssociationCode] {
        let range = &self.chart.steps[step as usize].associations;
        &self.chart.associations[range.start as usize..range.end as usize]
    }

    fn drive(&mut self, action: u32, drive: Drive) {
        let drives = &mut self.agenda.drives[action as usize];
        if drives.is_empty() {
            self.agenda.touched.push(action);
        }
        *drives |= drive | Drive::TOUCHED;
    }

    /// Whether the condition of an association, if it has one, is true.
    #[inline(always)]
    fn holds(&mut self, association: &AssociationCode) -> Result<bool, Trap> {
        association.condition.map_or(Ok(true), |condition| Ok(self.evaluate(condition)? != 0))
    }

    fn note_pulses(&mut self, on_exit: Drive, on_entry: Drive) -> Result<(), Trap> {
        if self.machine.witness.is_some() {
            self.announce_arrivals()?;
        }
        for position in 0..self.agenda.left.len() {
            self.note_pulse(self.agenda.left[position], Qualifier::OnExit, on_exit)?;
        }
        for position in 0..self.agenda.entered.len() {
            self.note_pulse(self.agenda.entered[position], Qualifier::OnEntry, on_entry)?;
        }
        Ok(())
    }

    /// Lets a witness see each step that has just become active, before its actions run.
    #[cold]
    fn announce_arrivals(&mut self) -> Result<(), Trap> {
        for &step in &self.agenda.entered {
            self.machine.run(self.memory.lend(), self.chart.steps[step as usize].marker)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn note_pulse(&mut self, step: u32, qualifier: Qualifier, drive: Drive) -> Result<(), Trap> {
        for association in self.associations(step) {
            let pulses = association.qualifier == qualifier && self.holds(association)?;
            self.drive(association.action, if pulses { drive } else { Drive::empty() });
        }
        Ok(())
    }

    /// Applies one association of an active step.
    fn associate(&mut self, step: u32, association: &AssociationCode) -> Result<(), Trap> {
        let AssociationCode { action, qualifier, duration, .. } = *association;
        let duration = self.evaluate(duration)? as i64;
        let is_due = self.memory.signed(self.base + ChartState::time(step)) >= duration;
        let mut drive = Drive::empty();
        match qualifier {
            Qualifier::OnEntry | Qualifier::OnExit => {}
            _ if !self.holds(association)? => {}
            Qualifier::NonStored => drive = Drive::HELD,
            Qualifier::Limited => drive.set(Drive::HELD, !is_due),
            Qualifier::Delayed => drive.set(Drive::HELD, is_due),
            Qualifier::Reset => drive = Drive::RESET,
            Qualifier::DelayedStored if !is_due => {}
            Qualifier::Set | Qualifier::DelayedStored => {
                self.set_latches(action, self.latches(action) | Latches::STORED);
            }
            Qualifier::StoredDelayed => self.start_timer(action, Latches::DELAYING, 1, duration),
            Qualifier::StoredLimited => self.start_timer(action, Latches::LIMITING, 2, duration),
        }
        self.drive(action, drive);
        Ok(())
    }

    /// The time less that for which the whole chart has been frozen.
    fn own_clock(&self) -> i64 {
        self.memory.clock() - self.memory.signed(self.base + ChartState::FROZEN_FOR)
    }

    fn cells_of(&self, action: u32) -> u32 {
        self.base + self.chart.state.action(action)
    }

    fn latches(&self, action: u32) -> Latches {
        Latches::from_bits_retain(self.memory.get(self.cells_of(action)))
    }

    fn set_latches(&mut self, action: u32, latches: Latches) {
        self.memory.set(self.cells_of(action), latches.bits());
    }

    /// As in the standard's ACTION_CONTROL, a latch that is set stays so until R, and its timer
    /// does not start again before that.
    fn start_timer(&mut self, action: u32, latch: Latches, cell: u32, duration: i64) {
        let latches = self.latches(action);
        if !latches.contains(latch) {
            self.set_latches(action, latches | latch);
            let end = self.own_clock().saturating_add(duration);
            self.memory.set(self.cells_of(action) + cell, end as Cell);
        }
    }

    /// Decides whether an action is on, and writes it if it is a flag. Returns whether the action
    /// must be looked at in the next scan.
    fn resolve(&mut self, action: u32) -> Result<bool, Trap> {
        let mut drive = self.agenda.drives[action as usize];
        if drive.contains(Drive::RESET) {
            self.set_latches(action, Latches::empty());
            drive = Drive::TOUCHED;
        }
        if self.has_status(0, Status::Killed) {
            self.set_latches(action, Latches::empty());
        }
        let is_frozen = self.has_status(0, Status::Frozen);
        let [latches, delay_ends, limit_ends] =
            self.memory.get_many::<{ ChartState::ACTION_CELLS as usize }>(self.cells_of(action));
        let (latches, now) = (Latches::from_bits_retain(latches), self.own_clock());
        let is_held = latches.contains(Latches::STORED)
            || (latches.contains(Latches::DELAYING) && now >= delay_ends as i64)
            || (latches.contains(Latches::LIMITING) && now < limit_ends as i64);
        if is_held && !is_frozen {
            drive |= Drive::HELD;
        }
        let is_on =
            drive.intersects(Drive::ON_EXIT | Drive::ON_ENTRY | Drive::HELD | Drive::PASSED);
        if drive.contains(Drive::PASSED) {
            drive.remove(Drive::HELD);
        }
        self.agenda.drives[action as usize] = drive;
        if let ActionCode::Flag(pointer) = self.chart.actions[action as usize] {
            let flag = self.evaluate(pointer)? as u32;
            self.memory.set(flag, is_on.into());
        }
        Ok(is_on || is_held || latches.contains(Latches::DELAYING))
    }

    /// Runs each body once, in the first of these groups that it belongs to.
    fn run_bodies(&mut self, groups: &[Drive]) -> Result<(), Trap> {
        for &group in groups {
            for position in 0..self.agenda.touched.len() {
                let action = self.agenda.touched[position] as usize;
                if self.agenda.drives[action].intersects(group) {
                    self.agenda.drives[action]
                        .remove(Drive::ON_EXIT | Drive::ON_ENTRY | Drive::HELD);
                    if let ActionCode::Body { entry } = self.chart.actions[action] {
                        self.machine.run(self.memory.lend(), entry)?;
                    }
                }
            }
        }
        Ok(())
    }
}
