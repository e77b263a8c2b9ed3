//! One signal through time.

use std::collections::VecDeque;
use std::time::Duration;

use flexplc_engine::ir::Type;
use flexplc_engine::{Cell, Plc, Program, Value, Variable};

/// The changes of a scalar, as the PLC has it after each scan. A change is dated by the start of
/// the scan that made it.
#[derive(Clone)]
pub struct Track {
    name: String,
    variable: Option<Variable>,
    /// Nanoseconds, and the value from then on.
    changes: VecDeque<(u64, Cell)>,
    since: Duration,
}

fn nanoseconds(time: Duration) -> u64 {
    u64::try_from(time.as_nanos()).unwrap_or(u64::MAX)
}

impl Track {
    /// Enough for a value that changes every 10 ms throughout a timeline's span.
    pub const MOST_CHANGES: usize = 1 << 16;

    pub(super) fn new(name: &str, program: &Program, now: Duration) -> Self {
        let variable = program.lookup(name).ok().filter(|found| found.ty().scalar().is_some());
        Self { name: name.to_owned(), variable, changes: VecDeque::new(), since: now }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// Absent if the name is not that of a scalar of the program. The track is then empty.
    pub fn ty(&self) -> Option<&Type> {
        self.variable.as_ref().map(Variable::ty)
    }

    /// The value at `time`, if the track goes back that far.
    pub fn at(&self, time: Duration) -> Option<Value> {
        let (_, cell) = self.changes.get(self.count_until(time).checked_sub(1)?)?;
        Some(Value::from_cell(self.ty()?, *cell))
    }

    /// The last change that is not after `time`, and all that follow it.
    pub fn changes_from(&self, time: Duration) -> impl Iterator<Item = (Duration, Cell)> + Clone {
        let changes = self.changes.range(self.count_until(time).saturating_sub(1)..);
        changes.map(|&(at, cell)| (Duration::from_nanos(at), cell))
    }

    fn count_until(&self, time: Duration) -> usize {
        self.changes.partition_point(|&(at, _)| at <= nanoseconds(time))
    }

    pub(super) fn bytes(&self) -> usize {
        self.changes.capacity() * size_of::<(u64, Cell)>()
    }

    pub(super) fn sample(&mut self, time: Duration, plc: &Plc) {
        if let Some(variable) = &self.variable {
            self.push(nanoseconds(time), plc.read_cell(variable));
        }
    }

    fn push(&mut self, time: u64, cell: Cell) {
        if self.changes.back().is_none_or(|&(_, last)| last != cell) {
            if self.changes.len() == Self::MOST_CHANGES {
                self.changes.pop_front();
                self.since = Duration::from_nanos(self.changes[0].0);
            }
            self.changes.push_back((time, cell));
        }
    }

    /// Where the track starts, if it has room to start earlier.
    pub(super) fn open_start(&self) -> Option<Duration> {
        (self.variable.is_some() && self.changes.len() < Self::MOST_CHANGES).then_some(self.since)
    }

    /// An empty track of the same signal.
    pub(super) fn restarted(&self, since: Duration) -> Self {
        let (name, variable) = (self.name.clone(), self.variable.clone());
        Self { name, variable, changes: VecDeque::new(), since }
    }

    /// `earlier` must end where this track starts.
    pub(super) fn prepend(&mut self, earlier: Self) {
        for (time, cell) in earlier.changes.iter().rev() {
            if self.changes.front().is_some_and(|(_, first)| first == cell) {
                self.changes.pop_front();
            } else if self.changes.len() == Self::MOST_CHANGES {
                break;
            }
            self.changes.push_front((*time, *cell));
            self.since = Duration::from_nanos(*time);
        }
    }

    pub(super) fn forget_before(&mut self, time: Duration) {
        self.changes.drain(..self.count_until(time).saturating_sub(1));
    }

    pub(super) fn forget_from(&mut self, time: Duration) {
        self.changes.truncate(self.changes.partition_point(|&(at, _)| at < nanoseconds(time)));
        self.since = self.since.min(time);
    }

    /// Goes on in another program, with its past if the signal keeps its type.
    pub(super) fn rebind(&mut self, program: &Program, now: Duration) {
        let new = Self::new(&self.name, program, now);
        if new.ty() == self.ty() { self.variable = new.variable } else { *self = new }
    }
}
