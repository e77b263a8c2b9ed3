//! The wires between the pins of an emulated card and a machine, which runs in real time.

use std::error::Error;
use std::sync::mpsc::Receiver;
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use flexplc_bridge::drivers::emulated::{Card, Pin};
use flexplc_bridge::station::Gesture;
use flexplc_compiler::{Compiler, Language};
use flexplc_engine::{Plc, Value, Variable};
use flexplc_lab::{Machine, MachineError, Plant, Wiring};
use flexplc_protocol::{Direction, WATCHDOG};

use crate::report;

const STEP: Duration = Duration::from_millis(2);
/// The program's timers go on while this thread is held up, so the machine must too, or a timed
/// move would fall short. After a longer gap, the outputs are safe anyway.
const LONGEST_GAP: Duration = WATCHDOG;
/// A click can be shorter than a debounce, as no finger on a real button is. Steps are counted
/// rather than time, so that a press cannot begin and end while the computer is held up.
const STEPS_OF_A_GESTURE: u32 = 60;
const SEED: u64 = 1;

pub struct Harness {
    pub machine: Machine,
    /// A machine talks only to a PLC, so one with no program serves as its terminal strip.
    strip: Plc,
    wiring: Wiring,
    card: Card,
    wires: Vec<Wire>,
}

struct Wire {
    pin: Pin,
    variable: Variable,
    direction: Direction,
    is_active_low: bool,
}

impl Harness {
    pub fn new(
        plant: Arc<Plant>,
        card: Card,
        bench: &flexplc_bridge::wiring::Wiring,
    ) -> Result<Self, Box<dyn Error>> {
        let mut compiler = Compiler::default();
        compiler.set_signals(plant.declarations());
        compiler.set_file("strip.st", "PROGRAM terminal_strip END_PROGRAM");
        let program = compiler.build().map_err(|_| "the plant's signals cannot be declared")?;
        let mut wires = Vec::new();
        for line in &bench.lines {
            let variable = program.lookup(&line.address.to_string()).ok();
            let (pin, variable) =
                Pin::named(bench.terminal(line)).zip(variable).ok_or_else(|| {
                    format!("the plant has no signal at {}, for `{}`", line.address, line.name)
                })?;
            let (direction, is_active_low) = (line.direction, line.is_active_low);
            wires.push(Wire { pin, variable, direction, is_active_low });
        }
        let wiring = Wiring::new(&plant, &program);
        let (machine, strip) = (Machine::new(plant, SEED)?, Plc::new(program));
        let mut harness = Self { machine, strip, wiring, card, wires };
        harness.advance(Duration::ZERO)?;
        Ok(harness)
    }

    fn advance(&mut self, time: Duration) -> Result<(), MachineError> {
        for wire in self.wires.iter().filter(|wire| wire.direction == Direction::Output) {
            let is_on = self.card.driven(wire.pin).is_some_and(|it| it != wire.is_active_low);
            _ = self.strip.write(&wire.variable, &Value::Bool(is_on));
        }
        self.machine.drive(&self.wiring, &self.strip);
        self.machine.advance(time)?;
        self.machine.sense(&self.wiring, &mut self.strip);
        for wire in self.wires.iter().filter(|wire| wire.direction == Direction::Input) {
            self.card
                .apply(wire.pin, self.strip.read(&wire.variable).is_true() != wire.is_active_low);
        }
        Ok(())
    }
}

/// Runs for as long as the process, and reports any damage.
pub fn run(harness: &Mutex<Harness>, gestures: &Receiver<Gesture>, language: Language) {
    let (mut moved_at, mut steps_to_hold) = (Instant::now(), 0_u32);
    loop {
        thread::sleep(STEP);
        let now = Instant::now();
        let mut harness = harness.lock().unwrap_or_else(PoisonError::into_inner);
        steps_to_hold = steps_to_hold.saturating_sub(1);
        if steps_to_hold == 0
            && let Ok((control, level)) = gestures.try_recv()
        {
            _ = harness.machine.operate(&control, level);
            steps_to_hold = STEPS_OF_A_GESTURE;
        }
        let known = harness.machine.damage().len();
        if let Err(error) = harness.advance((now - moved_at).min(LONGEST_GAP)) {
            return report::say(format_args!("error: the virtual machine has stopped: {error}"));
        }
        moved_at = now;
        for incident in &harness.machine.damage()[known..] {
            let message = harness.machine.plant().damage[incident.damage].message.get(language);
            report::say(format_args!("Virtual machine: {message}"));
        }
    }
}
