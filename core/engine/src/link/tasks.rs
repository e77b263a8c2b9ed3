//! The start of every scan: which tasks are due, and running them.

use super::Linker;
use crate::{
    Elementary,
    ir::{BinaryOp, Routine, Task},
    machine::{
        code::{Branch, Gate, Op, Operands},
        memory::CLOCK,
        witness::Point,
    },
};

/// A task keeps the time at which it is next due, its event's last value, and whether that rose.
pub(crate) const CELLS: u32 = 3;

const FIRST_AND_NOT_SECOND: u32 = 0x2222_2222;

impl<'a> Linker<'a> {
    /// `schedule` is the first of the cells that the tasks keep.
    pub(super) fn tasks(&mut self, schedule: u32) {
        let tasks = || self.module.tasks.iter().zip((schedule..).step_by(CELLS as usize));
        let (sampled, run) = (tasks(), tasks());
        // Events are sampled before any task runs, as inputs are.
        for (task, cells) in sampled {
            if let Some(event) = &task.event {
                self.inline(&event.routine);
                let (level, before) = (self.value(&event.value), cells + 1);
                let inputs = [level, before, level, level, level];
                self.asm.emit_gate(Gate { inputs, table: FIRST_AND_NOT_SECOND, to: cells + 2 });
                self.asm.emit(Op::Move { to: before, from: level });
            }
        }
        for (position, (task, cells)) in run.enumerate() {
            self.hook(Point::Task(position));
            self.task(task, cells);
        }
        self.asm.emit(Op::Yield { work: 0 });
    }

    fn task(&mut self, task: &'a Task, cells: u32) {
        let (due_at, level, rose) = (cells, cells + 1, cells + 2);
        let (run, skip, zero) = (self.asm.target(), self.asm.target(), self.constant(0));
        if task.event.is_some() {
            self.asm.emit(Op::JumpIfNotEqual(Branch { left: rose, right: zero, target: run.0 }));
            self.asm.emit(Op::JumpIfNotEqual(Branch { left: level, right: zero, target: skip.0 }));
        }
        if let Some(interval) = task.interval {
            self.asm.emit(Op::JumpIfLess(Branch { left: CLOCK, right: due_at, target: skip.0 }));
            // The next multiple of the interval, so that a late scan does not shift the rhythm.
            let interval = self.constant(interval.as_nanos() as u64);
            let operands = Operands { to: due_at, left: CLOCK, right: interval };
            self.asm.emit(Op::Binary { op: BinaryOp::Modulo, ty: Elementary::Time, operands });
            self.asm.emit(Op::Subtract64(Operands { to: due_at, left: CLOCK, right: due_at }));
            self.asm.emit(Op::Add64(Operands { to: due_at, left: due_at, right: interval }));
        } else if task.event.is_some() {
            self.asm.jump(skip);
        }
        self.asm.bind(run);
        task.routines.iter().for_each(|routine| self.inline(routine));
        self.asm.bind(skip);
    }

    fn inline(&mut self, routine: &'a Routine) {
        let temporaries = self.allocate_temporaries(&routine.body, &"TASK".into());
        self.enter(routine, None, temporaries);
        self.until_return(|linker| linker.block(&routine.body.statements));
    }
}
