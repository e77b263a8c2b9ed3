//! Seeing inside a scan.
//!
//! The PLC itself is never watched. Its program is linked a second time, with hooks and with the
//! same state, and that twin runs copies of its scans. So observing cannot change what a program
//! does, and to go one statement further is to run the same scan again and pause one stop later.

use std::{ops::Range, sync::Arc};

use crate::{
    Fault, Goal, Instance, LinkError, Location, Plc, Program, RecentScans, ScanStart, Value,
    ir::Aspect,
    link::{self, Marks},
    machine::witness::Witness,
};

pub struct Observer {
    program: Arc<Program>,
    twin: Plc,
    marks: Marks,
    witness: Witness,
    /// The mark of each thing that is watched, if it has one.
    watched: Vec<Option<usize>>,
    has_breakpoints: bool,
}

/// A moment within a scan.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pause {
    /// What is about to run, or the step that has just become active.
    pub location: Location,
    /// The instance that it belongs to. A function has none.
    pub instance: Option<Instance>,
    stops_passed: u32,
    depth: usize,
}

impl Pause {
    /// This very moment.
    pub fn again(&self) -> Goal {
        Goal { after: self.stops_passed, ..Goal::FIRST_STOP }
    }

    pub fn step_into(&self) -> Goal {
        Goal { after: self.stops_passed + 1, ..Goal::FIRST_STOP }
    }

    pub fn step_over(&self) -> Goal {
        Goal { depth: self.depth, ..self.step_into() }
    }

    pub fn next_breakpoint(&self) -> Goal {
        Goal { depth: 0, ..self.step_into() }
    }
}

impl Observer {
    /// There is something to see only if the program's bodies hold observations. Every PLC and
    /// scan that is given later must be of this program.
    pub fn new(program: Arc<Program>) -> Result<Self, LinkError> {
        let mut marks = Marks::default();
        let twin = link::link(program.module.clone(), Some(&mut marks))?;
        let witness =
            Witness::new(marks.list.len(), twin.module.records.len(), twin.module.tasks.len());
        let twin = Plc::new(Arc::new(twin));
        Ok(Self { program, twin, marks, witness, watched: Vec::new(), has_breakpoints: false })
    }

    /// Chooses what [`values`](Self::values) gives: these aspects of these ranges of a file.
    pub fn watch(&mut self, file: &str, wanted: impl IntoIterator<Item = (Range<usize>, Aspect)>) {
        let (file, Witness { notes, interests, .. }) = (Arc::<str>::from(file), &mut self.witness);
        for mark in interests.iter_mut().flat_map(|interest| interest.marks.drain(..)) {
            (notes[mark].is_wanted, notes[mark].value) = (false, None);
        }
        let find = |(range, aspect)| {
            let key = (Location { file: file.clone(), range }, Some(aspect));
            self.marks.positions.get(&key).copied()
        };
        self.watched = wanted.into_iter().map(find).collect();
        for &mark in self.watched.iter().flatten() {
            notes[mark].is_wanted = true;
            interests[self.marks.list[mark].record].marks.push(mark);
        }
    }

    /// Makes the values in a POU those of one instance. Until then they are of its latest call.
    pub fn focus(&mut self, instance: &Instance) {
        self.witness.interests[instance.record].instance = Some(instance.at);
    }

    /// Sets the breakpoints, each by the file and the offset at which its stop starts.
    pub fn set_breakpoints(&mut self, is_breakpoint: impl Fn(&str, usize) -> bool) {
        for (mark, note) in self.marks.list.iter().zip(&mut self.witness.notes) {
            let Location { file, range } = &mark.location;
            note.is_breakpoint = mark.is_stop && is_breakpoint(file, range.start);
        }
        self.has_breakpoints = self.witness.notes.iter().any(|note| note.is_breakpoint);
    }

    pub fn has_breakpoints(&self) -> bool {
        self.has_breakpoints
    }

    /// One for each thing that is watched: its value when it last ran, if it did.
    pub fn values(&self) -> impl Iterator<Item = Option<&Value>> {
        self.watched.iter().map(|mark| self.witness.notes[(*mark)?].value.as_ref())
    }

    /// Makes the values those of the latest run of each task.
    pub fn review(&mut self, recent: &RecentScans) {
        for &mark in self.watched.iter().flatten() {
            self.witness.notes[mark].value = None;
        }
        if self.watched.iter().all(Option::is_none) {
            return;
        }
        let mut starts = Vec::from_iter(recent.tasks.iter().flatten());
        starts.sort_by_key(|start| start.scan());
        starts.dedup_by(|a, b| Arc::ptr_eq(a, b));
        for start in starts {
            for (is_noted, latest) in self.witness.tasks.iter_mut().zip(&recent.tasks) {
                *is_noted = latest.as_ref().is_some_and(|latest| Arc::ptr_eq(latest, start));
            }
            // The PLC has had the same fault, and the values up to it show why.
            let _ = self.run(start, Goal::END);
        }
    }

    /// Where a scan would pause, if it does. This leaves the values alone.
    pub fn find(&mut self, start: &ScanStart, goal: Goal) -> Option<Pause> {
        self.witness.tasks.fill(false);
        self.run(start, goal).ok()?
    }

    /// Runs a scan as far as `goal`, and adds what it sees to the values.
    pub fn follow(&mut self, start: &ScanStart, goal: Goal) -> Result<Option<Pause>, Fault> {
        self.witness.tasks.fill(true);
        self.run(start, goal)
    }

    /// A PLC with its variables as the latest of these runs left them, paused or not.
    pub fn plc(&self) -> Plc {
        let mut plc = Plc::new(self.program.clone());
        ScanStart::of(&self.twin).load_into(&mut plc);
        plc
    }

    fn run(&mut self, start: &ScanStart, goal: Goal) -> Result<Option<Pause>, Fault> {
        start.load_into(&mut self.twin);
        self.witness.begin_scan(goal);
        let outcome = self.twin.scan_before(Some(&mut self.witness));
        let Some(reached) = self.witness.reached else { return outcome.map(|()| None) };
        Ok(Some(Pause {
            location: self.marks.list[reached.mark].location.clone(),
            instance: self.program.instance_at(reached.call.record, reached.call.instance),
            stops_passed: reached.stops_passed,
            depth: reached.depth,
        }))
    }
}
