//! Code for Boolean logic: whole expressions become truth tables, evaluated without a branch.

use super::Linker;
use crate::{
    Elementary,
    ir::{BinaryOp, Expr, ExprKind, UnaryOp},
    machine::code::Gate,
};

const ROWS: u32 = 1 << Gate::INPUTS;

/// A function of some BOOL cells, in the form of a [`Gate`].
struct Function {
    inputs: Vec<u32>,
    table: u32,
}

/// Whether the outermost operator of `expr` can be part of a gate. A gate reads all its inputs,
/// so it cannot guard one that might fault.
pub(super) fn is_gate(expr: &Expr) -> bool {
    expr.ty() == Elementary::Bool
        && match expr.kind() {
            ExprKind::Unary(UnaryOp::Not, _) | ExprKind::Binary(BinaryOp::Xor, ..) => true,
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, operands, _) => !operands[1].can_fault(),
            _ => false,
        }
}

impl Function {
    fn of_cell(cell: u32) -> Self {
        Self { inputs: vec![cell], table: 0xAAAA_AAAA }
    }

    /// The cells that either function reads.
    fn union(&self, other: &Self) -> Vec<u32> {
        let new = other.inputs.iter().filter(|input| !self.inputs.contains(input));
        self.inputs.iter().chain(new).copied().collect()
    }

    /// The table of this function over `inputs`, which include its own.
    fn table_over(&self, inputs: &[u32]) -> u32 {
        let places: Vec<_> = self
            .inputs
            .iter()
            .filter_map(|own| inputs.iter().position(|input| input == own))
            .collect();
        (0..ROWS).fold(0, |table, row| {
            let own_row = places.iter().rfold(0, |own, place| own * 2 + (row >> place & 1));
            table | (self.table >> own_row & 1) << row
        })
    }
}

impl Linker<'_> {
    pub(super) fn gate(&mut self, expr: &Expr, into: Option<u32>) -> u32 {
        let function = self.function(expr);
        self.emit_function(&function, into)
    }

    fn emit_function(&mut self, function: &Function, into: Option<u32>) -> u32 {
        let to = into.unwrap_or_else(|| self.register());
        // The table ignores the inputs that the function does not use.
        let mut inputs = [function.inputs[0]; Gate::INPUTS];
        inputs[..function.inputs.len()].copy_from_slice(&function.inputs);
        self.asm.emit_gate(Gate { inputs, table: function.table, to });
        to
    }

    fn function(&mut self, expr: &Expr) -> Function {
        match expr.kind() {
            ExprKind::Unary(_, operand) if is_gate(expr) => {
                let function = self.function(operand);
                Function { table: !function.table, ..function }
            }
            ExprKind::Binary(op, operands, _) if is_gate(expr) => {
                let (mut left, mut right) =
                    (self.function(&operands[0]), self.function(&operands[1]));
                while left.union(&right).len() > Gate::INPUTS {
                    let larger = if left.inputs.len() >= right.inputs.len() {
                        &mut left
                    } else {
                        &mut right
                    };
                    *larger = Function::of_cell(self.emit_function(larger, None));
                }
                let inputs = left.union(&right);
                let (left, right) = (left.table_over(&inputs), right.table_over(&inputs));
                let table = match op {
                    BinaryOp::And => left & right,
                    BinaryOp::Or => left | right,
                    _ => left ^ right,
                };
                Function { inputs, table }
            }
            _ => Function::of_cell(self.value(expr)),
        }
    }
}
