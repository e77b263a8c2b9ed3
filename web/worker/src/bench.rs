//! A PLC wired to a machine, with the controls and instruments that the page offers.

use std::sync::Arc;
use std::time::Duration;

use flexplc_compiler::Language;
use flexplc_engine::{self as engine, Elementary, Program, Start, Value};
use flexplc_lab::{Action, Machine, MachineError, Plant, Simulation};
use flexplc_messages::{
    Breakpoints, Change, Command, Control, Frame, Losses, Mode, Pause, Report, Settings, Status,
    TextFile, Timing, TimingView,
};

use crate::live::Live;
use crate::news::{Refresh, Told, changes};
use crate::pace::{BUDGET, Pace};
use crate::runner::{Paused, Runner, WallClock};
use crate::status::{self, Steps};
use crate::watch::{Watch, short_name};
use crate::{timing, verdict};

const TIMING_INTERVAL: Duration = Duration::from_millis(50);
/// Figures that changed faster could not be read.
const SCAN_TIME_INTERVAL: Duration = Duration::from_millis(500);

pub(crate) struct Bench {
    runner: Runner,
    /// Until the student runs something, an empty program stands in so that the inputs show.
    is_empty: bool,
    pace: Pace,
    steps: Steps,
    watch: Watch,
    live: Live,
    breakpoints: Breakpoints,
    timing: TimingView,
    shown: Shown,
}

/// What the page was last told.
#[derive(Default)]
struct Shown {
    status: Told<Status>,
    pause: Option<Pause>,
    scene: Vec<String>,
    timing: (Refresh, Told<Timing>),
    scan_time: Refresh,
}

/// A running PLC and a fresh machine.
fn start(
    plant: Arc<Plant>,
    program: Arc<Program>,
    settings: Settings,
) -> Result<Runner, MachineError> {
    let mut simulation = Simulation::new(program, Machine::drawn(plant, settings.seed.into())?)?;
    simulation.apply(&Action::Inject(settings.fault));
    Ok(Runner::new(simulation))
}

impl Bench {
    /// `stand_in` is never run.
    pub fn empty(
        plant: Arc<Plant>,
        stand_in: Arc<Program>,
        settings: Settings,
        now: Duration,
    ) -> Result<Self, MachineError> {
        let (steps, watch) = (Steps::of(&stand_in), Watch::new(&stand_in, &plant));
        let mut runner = start(plant, stand_in, settings)?;
        runner.act(Action::Stop);
        let (live, breakpoints, timing, shown) = Default::default();
        let pace = Pace::new(now);
        Ok(Self { runner, is_empty: true, pace, steps, watch, live, breakpoints, timing, shown })
    }

    /// Starts a program on a fresh machine.
    pub fn run(
        &mut self,
        program: Arc<Program>,
        settings: Settings,
        now: Duration,
    ) -> Result<(), MachineError> {
        self.runner = start(self.plant(), program, settings)?;
        (self.is_empty, self.pace) = (false, Pace::new(now));
        self.breakpoints.loaded.clone_from(&self.breakpoints.edited);
        self.timing = TimingView { end: None, cursors: [None; 2], ..self.timing.clone() };
        self.take_up_program();
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.is_empty
    }

    pub fn change_online(&mut self, program: Arc<Program>) -> Result<Losses, MachineError> {
        let losses = self.runner.change_online(Arc::clone(&program))?;
        self.breakpoints.loaded.clone_from(&self.breakpoints.edited);
        let switches = self.watch.switches();
        self.take_up_program();
        self.watch.set_switches(&switches);
        let names =
            |paths: &[String]| paths.iter().map(|it| short_name(&program, it).to_owned()).collect();
        Ok(Losses {
            variables: names(&losses.variables),
            steps: names(&losses.steps),
            restarts: names(&losses.restarts),
            forces: losses.forces,
        })
    }

    /// Points the instruments at the program that the runner now has.
    fn take_up_program(&mut self) {
        let program = self.runner.plc().program();
        (self.steps, self.watch) = (Steps::of(program), Watch::new(program, &self.plant()));
        self.live.load(&mut self.runner);
        self.set_breakpoints();
        self.record();
        self.shown = Shown::default();
    }

    fn plant(&self) -> Arc<Plant> {
        Arc::clone(self.runner.simulation().machine().plant())
    }

    pub fn tick(&mut self, speed: f64, clock: WallClock<'_>) -> Result<(), MachineError> {
        self.pace.catch_up(&mut self.runner, speed, clock)
    }

    /// Goes on with a rewind, or with finding the past of a signal.
    pub fn replay(&mut self, clock: WallClock<'_>) -> Result<(), MachineError> {
        self.runner.work(clock() + BUDGET, clock)
    }

    pub fn control(
        &mut self,
        control: Control,
        settings: Settings,
        clock: WallClock<'_>,
    ) -> Result<(), MachineError> {
        match control {
            Control::ResetMachine => self.reset(settings, clock())?,
            _ if self.is_empty => {}
            Control::Freeze => self.runner.freeze(),
            Control::Resume => self.runner.resume(clock)?,
            Control::Stop => self.runner.restart(Action::Stop),
            Control::ColdStart => self.restart(Start::Cold),
            Control::WarmStart => self.restart(Start::Warm),
            Control::SingleScan => {
                // This is how a student gets to see scan 0.
                if self.is_stopped() {
                    self.restart(Start::Cold);
                }
                self.runner.single_scan(clock)?;
            }
        }
        Ok(())
    }

    fn is_stopped(&self) -> bool {
        !self.runner.is_held() && self.runner.plc().mode() == engine::Mode::Stopped
    }

    fn restart(&mut self, start: Start) {
        self.runner.seek(Duration::MAX);
        let switches = self.watch.switch_positions(self.runner.plc());
        self.runner.restart(Action::Start(start));
        switches.into_iter().for_each(|switch| self.runner.act(switch));
    }

    /// The program starts afresh too, since its state described the old machine.
    fn reset(&mut self, settings: Settings, now: Duration) -> Result<(), MachineError> {
        let mut fresh = start(self.plant(), Arc::clone(self.runner.plc().program()), settings)?;
        if self.is_empty || self.is_stopped() {
            fresh.act(Action::Stop);
        } else if self.runner.is_held() {
            fresh.freeze();
        }
        (self.runner, self.pace) = (fresh, Pace::new(now));
        self.take_up_program();
        Ok(())
    }

    pub fn inject(&mut self, fault: Option<usize>) {
        if fault != self.runner.simulation().injected() || self.runner.has_waiting_actions() {
            self.runner.act(Action::Inject(fault));
        }
    }

    pub fn operate(&mut self, item: usize, is_worked: bool) {
        let (machine, plant) = (self.runner.simulation().machine(), self.plant());
        // A button reports its release as it leaves the page, when another lesson may be open.
        let Some(signal) = plant.panel.get(item).map(|item| item.signal) else { return };
        // It also does so whenever the pointer leaves it, which is not worth remembering.
        let was_worked = machine.level(signal) != plant.signals[signal].rest_level
            || self.runner.timeline.present().machine().level(signal)
                != plant.signals[signal].rest_level;
        if is_worked || was_worked || self.runner.has_waiting_actions() {
            self.runner.act(Action::Operate { signal, is_worked });
        }
    }

    /// Whether the signal could take the value.
    pub fn force(&mut self, signal: usize, value: Option<f64>) -> bool {
        let Some(variable) = self.runner.simulation().wiring().variable(signal).cloned() else {
            return false;
        };
        let is_bool = self.plant().signals[signal].ty == Elementary::Bool;
        let value = value.map(|number| match number as i64 {
            whole if is_bool => Value::Bool(whole != 0),
            whole if whole as f64 == number => Value::Int(whole),
            _ => Value::LongReal(number),
        });
        match value {
            Some(value) if variable.accepts(&value).is_err() => return false,
            Some(value) => self.runner.act(Action::Force(variable, value)),
            None => self.runner.act(Action::Release(variable)),
        }
        true
    }

    /// Reports only a value that does not fit.
    pub fn change(&mut self, variable: usize, change: &Change) -> Option<Report> {
        let Some(action) = self.watch.action(variable, change) else {
            let misfit = self.watch.variables.list.get(variable)?;
            return Some(Report::NotChanged { name: misfit.name.clone(), ty: misfit.ty.clone() });
        };
        self.runner.act(action);
        None
    }

    pub fn debug(
        &mut self,
        command: Command,
        clock: WallClock<'_>,
    ) -> Result<Option<Report>, MachineError> {
        match command {
            Command::Probe(probes) => self.live.probe(probes, &mut self.runner),
            Command::Focus(instance) => self.focus(instance),
            Command::Breakpoints(breakpoints) => {
                self.breakpoints = breakpoints;
                self.set_breakpoints();
            }
            Command::Timing(view) => {
                self.timing = view;
                self.record();
            }
            Command::ExportTiming(name) => {
                let text = self.runner.timeline.csv();
                return Ok(Some(Report::Exported(TextFile { name, text })));
            }
            Command::ReleaseAll => self.runner.act(Action::ReleaseAll),
            _ if self.is_empty => {}
            Command::StepInto | Command::StepOver if self.is_stopped() => {}
            Command::StepInto => self.runner.next_statement(engine::Pause::step_into, clock)?,
            Command::StepOver => self.runner.next_statement(engine::Pause::step_over, clock)?,
            Command::Seek(seconds) => self.runner.seek(timing::time(seconds)),
            Command::ScanBack => {
                let now = self.runner.simulation().now();
                let is_mid_scan = self.runner.paused().is_some();
                let back = if is_mid_scan { Duration::ZERO } else { self.runner.plc().period() };
                self.runner.seek(now.saturating_sub(back));
            }
            Command::ToPresent => self.runner.seek(Duration::MAX),
        }
        self.replay(clock).map(|()| None)
    }

    fn focus(&mut self, instance: usize) {
        if let Some(instance) = self.live.focus(instance, &mut self.runner) {
            self.watch.add_instance(self.runner.plc().program(), instance);
        }
    }

    fn set_breakpoints(&mut self) {
        let loaded = &self.breakpoints.loaded;
        if let Some(observer) = &mut self.runner.observer {
            observer.set_breakpoints(|file, start| {
                loaded.iter().any(|it| it.1 == start && it.0 == file)
            });
        }
    }

    /// Nothing is recorded unasked: a signal's past can always be replayed.
    fn record(&mut self) {
        match &self.timing.signals {
            Some(signals) => self.runner.timeline.record(signals),
            None if self.timing.is_open => {
                let (plant, variables) = (self.plant(), &self.watch.variables);
                let terminals = variables.list.iter().filter(|it| it.terminal.is_some());
                let names =
                    plant.signals.iter().map(|it| &it.name).chain(terminals.map(|it| &it.name));
                self.runner
                    .timeline
                    .record(&Vec::from_iter(names.chain(&variables.steps).cloned()));
            }
            None => {}
        }
        self.shown.timing.0.expire();
    }

    /// Makes the next frame a whole one.
    pub fn forget_shown(&mut self) {
        self.shown = Shown::default();
        self.watch.forget_shown();
        self.live.forget_told();
    }

    pub fn frame(&mut self, language: Language, clock: WallClock<'_>) -> Frame {
        self.follow_pause();
        let Self { runner, shown, .. } = self;
        let status = status::status(runner, &self.steps, language);
        let mode = if self.is_empty { Mode::Empty } else { status.mode };
        let (is_lagging, pause) = (self.pace.is_lagging(), shown.pause.clone());
        let draw = |runner: &mut Runner| timing::draw(&self.timing, &runner.timeline);
        let timing =
            self.timing.is_open.then(|| shown.timing.0.run(runner, TIMING_INTERVAL, clock, draw));
        Frame {
            clock: status::clock(runner),
            span: status::span(runner),
            status: shown.status.news(Status { mode, is_lagging, pause, ..status }),
            scene: changes(&mut shown.scene, self.pace.draw(runner.simulation())),
            variables: self.watch.new_list(),
            samples: self.watch.news(runner.plc()),
            values: self.live.values(runner, clock),
            instances: self.live.instances(runner.plc().program()),
            scan_time: shown
                .scan_time
                .run(runner, SCAN_TIME_INTERVAL, clock, |it| it.stopwatch.read()),
            timing: timing.flatten().and_then(|timing| shown.timing.1.news(timing)),
        }
    }

    /// A new pause shows the instance that it is in.
    fn follow_pause(&mut self) {
        let Some(Paused { pause, serial, .. }) = self.runner.paused() else {
            self.shown.pause = None;
            return;
        };
        if self.shown.pause.as_ref().is_none_or(|shown| shown.serial != *serial) {
            let instance = pause.instance.as_ref().map(|instance| self.live.position(instance));
            self.shown.pause =
                Some(Pause { place: verdict::place(&pause.location), serial: *serial, instance });
            instance.into_iter().for_each(|instance| self.focus(instance));
        }
    }
}
