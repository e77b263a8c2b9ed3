//! Code that jumps on a condition, with the comparison and the jump in one instruction.

use super::{Linker, assembler::Target, expressions::orders_as_signed};
use crate::{
    Elementary,
    ir::{BinaryOp, Comparison, Expr, ExprKind, UnaryOp},
    machine::code::{Branch, Op, Operands},
};

impl Linker<'_> {
    /// Goes to `target` if `condition` has the value `when`.
    pub(super) fn branch(&mut self, condition: &Expr, when: bool, target: Target) {
        match condition.kind() {
            ExprKind::Unary(UnaryOp::Not, operand) => self.branch(operand, !when, target),
            ExprKind::Binary(op @ (BinaryOp::And | BinaryOp::Or), operands, _)
                if operands[1].can_fault() =>
            {
                let decisive = *op == BinaryOp::Or;
                let past = self.asm.target();
                self.branch(&operands[0], decisive, if decisive == when { target } else { past });
                self.branch(&operands[1], when, target);
                self.asm.bind(past);
            }
            ExprKind::Compare(comparison, operands) => {
                let cells = [self.value(&operands[0]), self.value(&operands[1])];
                self.compare_and_branch(*comparison, operands[0].ty(), cells, when, target);
            }
            _ => {
                let cells = [self.value(condition), self.constant(0)];
                self.compare_and_branch(
                    Comparison::NotEqual,
                    Elementary::Bool,
                    cells,
                    when,
                    target,
                );
            }
        }
    }

    /// The value of an AND or an OR whose right operand must not be read needlessly.
    pub(super) fn lazy_value(&mut self, expr: &Expr) -> u32 {
        let (to, end) = (self.register(), self.asm.target());
        let (no, yes) = (self.constant(0), self.constant(1));
        self.asm.emit(Op::Move { to, from: no });
        self.branch(expr, false, end);
        self.asm.emit(Op::Move { to, from: yes });
        self.asm.bind(end);
        to
    }

    pub(super) fn jump_if_within(
        &mut self,
        ty: Elementary,
        cell: u32,
        bounds: [i128; 2],
        target: Target,
    ) {
        let past = self.asm.target();
        let [low, high] = bounds.map(|bound| self.constant(ty.encode_whole(bound)));
        self.compare_and_branch(Comparison::Less, ty, [cell, low], true, past);
        self.compare_and_branch(Comparison::LessOrEqual, ty, [cell, high], true, target);
        self.asm.bind(past);
    }

    fn compare_and_branch(
        &mut self,
        comparison: Comparison,
        ty: Elementary,
        [left, right]: [u32; 2],
        when: bool,
        Target(target): Target,
    ) {
        use Comparison::*;
        let (straight, swapped) =
            (Branch { left, right, target }, Branch { left: right, right: left, target });
        let or_equal = matches!(comparison, LessOrEqual | GreaterOrEqual);
        let (branch, reversed) = if matches!(comparison, Less | LessOrEqual) {
            (straight, swapped)
        } else {
            (swapped, straight)
        };
        let op = match comparison {
            Equal | NotEqual if !ty.is_real() && (comparison == Equal) == when => {
                Op::JumpIfEqual(branch)
            }
            Equal | NotEqual if !ty.is_real() => Op::JumpIfNotEqual(branch),
            Less | LessOrEqual | Greater | GreaterOrEqual if ty.is_real() => match ty {
                Elementary::Real => Op::JumpIfLessF32 { or_equal, when, branch },
                _ => Op::JumpIfLessF64 { or_equal, when, branch },
            },
            _ if orders_as_signed(ty) => match (when, or_equal) {
                (true, false) => Op::JumpIfLess(branch),
                (true, true) => Op::JumpIfLessOrEqual(branch),
                (false, false) => Op::JumpIfLessOrEqual(reversed),
                (false, true) => Op::JumpIfLess(reversed),
            },
            _ => {
                let to = self.register();
                self.asm.emit(Op::Compare {
                    comparison,
                    ty,
                    operands: Operands { to, left, right },
                });
                Op::JumpIfEqual(Branch { left: to, right: self.constant(when.into()), target })
            }
        };
        self.asm.emit(op);
    }
}
