//! A PLC and a machine on one clock.

use std::sync::Arc;
use std::time::Duration;

use flexplc_engine::{Mode, Plc, Program};

use crate::{Machine, MachineError, Wiring};

/// Freezing the PLC holds the machine too. Stopping it does not: the machine goes on with its
/// outputs off. A clone is a snapshot of both.
#[derive(Clone)]
pub struct Simulation {
    plc: Plc,
    machine: Machine,
    wiring: Wiring,
    period: Duration,
    /// Zero when a scan is due.
    until_scan: Duration,
}

impl Simulation {
    /// Scans at the program's own period.
    pub fn new(program: Arc<Program>, machine: Machine) -> Result<Self, MachineError> {
        let period = program.period();
        Self::with_period(program, machine, period)
    }

    pub fn with_period(
        program: Arc<Program>,
        mut machine: Machine,
        period: Duration,
    ) -> Result<Self, MachineError> {
        if period.is_zero() || period > Machine::LONGEST_PERIOD {
            return Err(MachineError::Period(period));
        }
        let wiring = Wiring::new(machine.plant(), &program);
        let mut plc = Plc::new(program);
        plc.set_period(period);
        machine.sense(&wiring, &mut plc);
        Ok(Self { plc, machine, wiring, period, until_scan: Duration::ZERO })
    }

    pub fn plc(&self) -> &Plc {
        &self.plc
    }

    pub fn plc_mut(&mut self) -> &mut Plc {
        &mut self.plc
    }

    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    pub fn machine_mut(&mut self) -> &mut Machine {
        &mut self.machine
    }

    pub fn wiring(&self) -> &Wiring {
        &self.wiring
    }

    /// How much time the next [`step`](Self::step) covers.
    pub fn next_step(&self) -> Duration {
        let until_scan = if self.until_scan.is_zero() { self.period } else { self.until_scan };
        until_scan.min(Machine::LONGEST_STEP)
    }

    /// Scans if a scan is due, then moves the machine by one step of its model. A fault of the
    /// program is not an error here: it stops the PLC, where [`Plc::fault`] tells of it.
    pub fn step(&mut self) -> Result<(), MachineError> {
        if self.plc.mode() == Mode::Frozen {
            return Ok(());
        }
        if self.until_scan.is_zero() {
            self.machine.sense(&self.wiring, &mut self.plc);
            let _ = self.plc.scan();
            self.until_scan = self.period;
        }
        self.move_machine(self.next_step())
    }

    /// Steps until `duration` has passed on the machine's clock, or not at all when frozen.
    pub fn run_for(&mut self, duration: Duration) -> Result<(), MachineError> {
        let end = self.machine.now().saturating_add(duration);
        while self.machine.now() < end && self.plc.mode() != Mode::Frozen {
            self.step()?;
        }
        Ok(())
    }

    /// Runs the next scan, lets the machine answer for one period, and freezes.
    pub fn single_scan(&mut self) -> Result<(), MachineError> {
        self.move_machine(self.until_scan)?;
        self.machine.sense(&self.wiring, &mut self.plc);
        let _ = self.plc.single_scan();
        self.until_scan = self.period;
        self.move_machine(self.period)
    }

    fn move_machine(&mut self, duration: Duration) -> Result<(), MachineError> {
        self.machine.drive(&self.wiring, &self.plc);
        self.until_scan -= duration;
        self.machine.advance(duration)
    }
}
