//! The hooks in an observer's code, and what is noted as a scan passes them.

use super::{Machine, Trap, memory::Memory};
use crate::{Value, ir::Type};

/// A scan that passes more hooks than this is seen only in part.
const MOST_HOOKS: u32 = 8_000_000;

/// What a hook stands for. Unless it is said otherwise, the scan goes on at the hook's target.
#[derive(Debug)]
pub(crate) enum Point {
    /// The task with this position begins.
    Task(usize),
    /// A routine begins, and goes on after the hook. The target is the code of its summary.
    Enter {
        record: usize,
        /// The cell that points to the instance.
        this: u32,
        is_action: bool,
    },
    Leave,
    Stop {
        mark: usize,
    },
    /// The code after the hook leaves a scalar in `result`, or a pointer to a string.
    Sample {
        mark: usize,
        result: u32,
        ty: Type,
    },
    /// The code after the hook is part of the scan only if the cell `needed` is true.
    Shortcut {
        needed: u32,
    },
}

/// Where a scan should pause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Goal {
    /// How many stops to pass first, breakpoints or not.
    pub after: u32,
    /// Besides breakpoints, any stop within at most this many calls will do. A program is one.
    pub depth: usize,
}

impl Goal {
    /// The first breakpoint of a scan.
    pub const BREAKPOINT: Self = Self { after: 0, depth: 0 };
    /// The first stop of a scan.
    pub const FIRST_STOP: Self = Self { after: 0, depth: usize::MAX };
    /// Nowhere: the scan runs to its end.
    pub const END: Self = Self { after: u32::MAX, depth: 0 };
}

/// What is asked about a piece of the source, and what has been seen of it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Note {
    pub is_wanted: bool,
    pub is_breakpoint: bool,
    pub value: Option<Value>,
}

/// What is asked about a POU.
#[derive(Clone, Debug, Default)]
pub(crate) struct Interest {
    /// The marks in its body whose values are wanted.
    pub marks: Vec<usize>,
    /// The place of the instance that they are wanted of. With none, any will do.
    pub instance: Option<u32>,
}

/// A routine that has begun and not ended.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Call {
    pub record: usize,
    pub instance: u32,
    summary: u32,
    is_noted: bool,
}

/// The stop at which a scan paused.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reached {
    pub mark: usize,
    pub stops_passed: u32,
    pub depth: usize,
    pub call: Call,
}

#[derive(Debug)]
pub(crate) struct Witness {
    /// By mark.
    pub notes: Vec<Note>,
    /// By record.
    pub interests: Vec<Interest>,
    /// For each task, whether to note its values in this scan.
    pub tasks: Vec<bool>,
    pub reached: Option<Reached>,
    goal: Goal,
    calls: Vec<Call>,
    is_noting: bool,
    /// Within code that the real scan skips.
    is_trying: bool,
    stops_passed: u32,
    hooks_passed: u32,
}

impl Witness {
    pub fn new(marks: usize, records: usize, tasks: usize) -> Self {
        Self {
            notes: vec![Note::default(); marks],
            interests: vec![Interest::default(); records],
            tasks: vec![false; tasks],
            reached: None,
            goal: Goal::END,
            calls: Vec::new(),
            is_noting: false,
            is_trying: false,
            stops_passed: 0,
            hooks_passed: 0,
        }
    }

    pub fn begin_scan(&mut self, goal: Goal) {
        (self.goal, self.reached, self.stops_passed, self.hooks_passed) = (goal, None, 0, 0);
        self.calls.clear();
    }

    fn is_noted(&self) -> bool {
        self.calls.last().is_some_and(|call| call.is_noted)
    }

    fn enter(&mut self, record: usize, instance: u32, is_action: bool, summary: u32) {
        let interest = &self.interests[record];
        let is_noted = self.is_noting
            && !self.is_trying
            && !interest.marks.is_empty()
            && interest.instance.is_none_or(|wanted| wanted == instance);
        if is_noted && !is_action {
            // What an earlier call saw must not pass for part of this one.
            interest.marks.iter().for_each(|&mark| self.notes[mark].value = None);
        }
        self.calls.push(Call { record, instance, summary, is_noted });
    }

    /// Whether the scan pauses at this stop.
    fn stop(&mut self, mark: usize) -> bool {
        let Some(&call) = self.calls.last().filter(|_| !self.is_trying) else { return false };
        let (stops_passed, depth) = (self.stops_passed, self.calls.len());
        self.stops_passed += 1;
        let is_goal = stops_passed >= self.goal.after
            && (self.notes[mark].is_breakpoint || depth <= self.goal.depth);
        self.reached = is_goal.then_some(Reached { mark, stops_passed, depth, call });
        is_goal
    }
}

impl Machine<'_> {
    /// Serves the hook at `at`, and says where to go on. A pause unwinds as the watchdog does,
    /// and is told from it by [`Witness::reached`].
    #[cold]
    #[inline(never)]
    pub(super) fn hook<const FORCED: bool>(
        &mut self,
        mut memory: Memory<'_, FORCED>,
        point: u32,
        at: u32,
        target: u32,
    ) -> Result<u32, Trap> {
        let Some(witness) = self.witness.as_deref_mut() else { return Ok(target) };
        witness.hooks_passed += 1;
        if witness.hooks_passed > MOST_HOOKS {
            return Err(Trap::watchdog(at));
        }
        match self.code.points[point as usize] {
            Point::Task(task) => witness.is_noting = witness.tasks[task],
            Point::Enter { record, this, is_action } => {
                witness.enter(record, memory.pointer(this), is_action, target);
                return Ok(at + 1);
            }
            Point::Leave => _ = self.leave(memory)?,
            Point::Stop { mark } if witness.stop(mark) => {
                while self.leave(memory.lend())? {}
                return Err(Trap::watchdog(at));
            }
            Point::Sample { mark, result, ref ty }
                if witness.notes[mark].is_wanted && witness.is_noted() =>
            {
                let value = self.run(memory.lend(), at + 1).ok().map(|()| {
                    let at = if ty.scalar().is_some() { result } else { memory.pointer(result) };
                    Value::decode(ty, memory.cells(), at)
                });
                self.with_witness(|witness| witness.notes[mark].value = value);
            }
            Point::Shortcut { needed } if memory.get(needed) != 0 => self.run(memory, at + 1)?,
            Point::Shortcut { .. } if witness.is_noted() => {
                let before = (std::mem::replace(&mut witness.is_trying, true), witness.calls.len());
                self.watchdog.charge(memory.cells().len() as u32 / 4);
                memory.on_the_side(|copy| _ = self.run(copy, at + 1));
                self.with_witness(|witness| {
                    witness.is_trying = before.0;
                    witness.calls.truncate(before.1);
                });
            }
            Point::Stop { .. } | Point::Sample { .. } | Point::Shortcut { .. } => {}
        }
        Ok(target)
    }

    /// Sums up the innermost call and ends it. Returns whether there was one.
    fn leave<const FORCED: bool>(&mut self, memory: Memory<'_, FORCED>) -> Result<bool, Trap> {
        let call = self.witness.as_ref().and_then(|witness| witness.calls.last().copied());
        if let Some(call) = call.filter(|call| call.is_noted) {
            self.run(memory, call.summary)?;
        }
        self.with_witness(|witness| _ = witness.calls.pop());
        Ok(call.is_some())
    }

    fn with_witness(&mut self, change: impl FnOnce(&mut Witness)) {
        if let Some(witness) = self.witness.as_deref_mut() {
            change(witness);
        }
    }
}
