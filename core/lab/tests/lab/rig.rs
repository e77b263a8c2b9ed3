//! A simulation that tests work by the names of its signals.

use std::sync::{Arc, LazyLock};
use std::time::Duration;

use flexplc_compiler::{Compiler, Language};
use flexplc_engine::{Program, Value};
use flexplc_lab::{Course, Machine, Plant, Simulation};

pub static SORTING_UNIT: LazyLock<Arc<Plant>> =
    LazyLock::new(|| Course::built_in().plant("sorting-unit").unwrap_or_else(|e| panic!("{e}")));

static NO_LOGIC: LazyLock<Arc<Program>> =
    LazyLock::new(|| compile(&SORTING_UNIT, "PROGRAM main END_PROGRAM"));

/// Even a warning fails: these programs are shown to students as models.
pub fn compile(plant: &Plant, text: &str) -> Arc<Program> {
    let mut compiler = Compiler::default();
    compiler.set_signals(plant.declarations());
    compiler.set_file("main.st", text);
    let problems = compiler.diagnostics();
    let problems: Vec<_> = problems.iter().map(|found| found.message(Language::English)).collect();
    assert_eq!(problems, [""; 0]);
    compiler.build().unwrap()
}

#[derive(Clone)]
pub struct Rig(pub Simulation);

impl Rig {
    pub fn new(program: &Arc<Program>, seed: u64, period_ms: f64) -> Self {
        let machine = Machine::new(SORTING_UNIT.clone(), seed).unwrap();
        let period = Duration::from_secs_f64(period_ms / 1000.0);
        Self(Simulation::with_period(program.clone(), machine, period).unwrap())
    }

    /// The sorting unit with no program, for the test to work its outputs.
    pub fn by_hand(seed: u64) -> Self {
        Self::by_hand_at(seed, 10.0)
    }

    pub fn by_hand_at(seed: u64, period_ms: f64) -> Self {
        Self::new(&NO_LOGIC, seed, period_ms)
    }

    pub fn set(&mut self, output: &str, level: bool) -> &mut Self {
        let variable = self.0.plc().program().lookup(output).unwrap();
        self.0.plc_mut().write(&variable, &Value::Bool(level)).unwrap();
        self
    }

    pub fn operate(&mut self, control: &str, level: bool) -> &mut Self {
        self.0.machine_mut().operate(control, level).unwrap();
        self
    }

    pub fn tap(&mut self, button: &str) -> &mut Self {
        self.operate(button, true).operate(button, false)
    }

    /// A variable of the model.
    pub fn number(&self, name: &str) -> f64 {
        self.0.machine().read(name).unwrap().as_f64().unwrap()
    }

    pub fn is(&self, name: &str) -> bool {
        self.number(name) != 0.0
    }

    /// A variable of the PLC.
    pub fn sees(&self, name: &str) -> bool {
        self.0.plc().read(&self.0.plc().program().lookup(name).unwrap()).is_true()
    }

    pub fn now(&self) -> f64 {
        self.0.machine().now().as_secs_f64()
    }

    pub fn wait(&mut self, seconds: f64) -> &mut Self {
        self.0.run_for(Duration::from_millis((seconds * 1000.0).round() as u64)).unwrap();
        self
    }

    /// Steps until `name` is at `level`, and gives the seconds it took.
    pub fn until(&mut self, name: &str, level: bool) -> f64 {
        let start = self.0.machine().now();
        while self.is(name) != level {
            self.0.step().unwrap();
            assert!(
                self.0.machine().now() < start + Duration::from_secs(60),
                "{name} never changed"
            );
        }
        (self.0.machine().now() - start).as_secs_f64()
    }

    /// Runs one motor for a time.
    pub fn pulse(&mut self, output: &str, seconds: f64) -> &mut Self {
        self.set(output, true).wait(seconds).set(output, false)
    }

    /// Runs one motor until `name` is true, and gives the seconds it took.
    pub fn drive(&mut self, output: &str, name: &str) -> f64 {
        let seconds = self.set(output, true).until(name, true);
        self.set(output, false);
        seconds
    }

    /// Runs the belts until a large box is at the station.
    pub fn fetch_large_box(&mut self) -> &mut Self {
        self.set("belt_small", true).drive("belt_main", "box_tall");
        self
    }

    /// Takes the box at the station and raises it.
    pub fn pick(&mut self) -> &mut Self {
        self.pulse("arm_lower", 1.0).pulse("grip_close", 0.5).pulse("arm_raise", 1.0)
    }

    /// Puts the box in hand on the large-box belt, and comes home.
    pub fn place(&mut self) -> &mut Self {
        self.pulse("turn_out", 1.5).pulse("arm_lower", 1.0).pulse("grip_release", 0.5);
        self.pulse("arm_raise", 1.0).pulse("turn_home", 1.5)
    }

    pub fn damage(&self) -> Vec<&str> {
        let machine = self.0.machine();
        machine
            .damage()
            .iter()
            .map(|done| machine.plant().damage[done.damage].name.as_str())
            .collect()
    }
}
