//! Code for the values of expressions.

use super::Linker;
use crate::{
    Elementary::{self, *},
    ir::{BinaryOp, Comparison, Expr, ExprKind, TextQuery, UnaryOp},
    machine::{
        code::{Op, Operands, TextOp},
        memory::CLOCK,
    },
};

impl Linker<'_> {
    /// A cell that holds the value of `expr`.
    pub(super) fn value(&mut self, expr: &Expr) -> u32 {
        self.value_into(expr, None)
    }

    /// As [`Self::value`]; the last instruction, if one is needed, writes to `into`. No earlier
    /// one does, so `into` may be a variable that the expression reads.
    pub(super) fn value_into(&mut self, expr: &Expr, into: Option<u32>) -> u32 {
        let ty = expr.ty();
        if super::gates::is_gate(expr) {
            return self.gate(expr, into);
        }
        match expr.kind() {
            ExprKind::Constant(cell) => self.constant(*cell),
            ExprKind::Clock => CLOCK,
            ExprKind::Load(place) => {
                let resolved = self.resolve(place);
                if resolved.aliased && !ty.is_real() {
                    let from = self.load(resolved.site, None);
                    self.result(into, |to| Op::Convert {
                        source: LWord,
                        target: same_width(ty),
                        to,
                        from,
                    })
                } else {
                    self.load(resolved.site, into)
                }
            }
            ExprKind::Unary(UnaryOp::Reinterpret, operand) => self.value_into(operand, into),
            ExprKind::Unary(op, operand) => {
                let from = self.value(operand);
                self.result(into, |to| Op::Unary { op: *op, ty, to, from })
            }
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, ..) if ty == Bool => {
                self.lazy_value(expr)
            }
            ExprKind::Binary(op, operands, span) => {
                let (left, right) = (self.value(&operands[0]), self.value(&operands[1]));
                let to = into.unwrap_or_else(|| self.register());
                self.asm.emit_at(binary(*op, ty, Operands { to, left, right }), *span);
                to
            }
            ExprKind::Compare(comparison, operands) => {
                let (left, right) = (self.value(&operands[0]), self.value(&operands[1]));
                self.result(into, |to| {
                    compare(*comparison, operands[0].ty(), Operands { to, left, right })
                })
            }
            ExprKind::Convert(operand) => self.convert(operand, ty, into),
            ExprKind::Offset(index, bounds, span) => {
                let (index, to) = (self.value(index), self.register());
                self.asm.emit_at(Op::Offset { to, index, bounds: *bounds }, *span);
                to
            }
            ExprKind::Text(query) => {
                let to = self.register();
                let op = self.text_query(query, ty, to);
                self.asm.emit(Op::Text(op));
                to
            }
        }
    }

    fn result(&mut self, into: Option<u32>, op: impl FnOnce(u32) -> Op) -> u32 {
        let to = into.unwrap_or_else(|| self.register());
        self.asm.emit(op(to));
        to
    }

    fn convert(&mut self, operand: &Expr, target: Elementary, into: Option<u32>) -> u32 {
        let source = operand.ty();
        let stays_whole = (source.is_whole() || source == Bool) && target.is_whole();
        if stays_whole && (target.bits() == 64 || source == Bool || target.holds(source)) {
            return self.value_into(operand, into);
        }
        let from = self.value(operand);
        if stays_whole && target.is_signed() {
            self.result(into, |to| Op::Narrow { to, from, spare: 64 - target.bits() })
        } else {
            self.result(into, |to| Op::Convert { source, target, to, from })
        }
    }

    fn text_query(&mut self, query: &TextQuery, ty: Elementary, to: u32) -> TextOp {
        match query {
            TextQuery::Length(place) => TextOp::Length { to, text: self.pointer_to(place) },
            TextQuery::Code(place) => TextOp::Code { to, text: self.pointer_to(place) },
            TextQuery::Parse(place) => TextOp::Parse { to, text: self.pointer_to(place), ty },
            TextQuery::Find(text, other) => {
                TextOp::Find { to, text: self.pointer_to(text), other: self.pointer_to(other) }
            }
            TextQuery::Order(text, other) => {
                TextOp::Order { to, text: self.pointer_to(text), other: self.pointer_to(other) }
            }
        }
    }
}

/// A type to which conversion from LWORD keeps the bits that `ty` uses, and does not scale them.
fn same_width(ty: Elementary) -> Elementary {
    if ty.bits() == 64 { LWord } else { ty }
}

/// Whether the cells of this type compare as signed 64-bit numbers do.
pub(super) fn orders_as_signed(ty: Elementary) -> bool {
    !ty.is_real() && (ty.is_signed() || ty.bits() < 64)
}

fn binary(op: BinaryOp, ty: Elementary, operands: Operands) -> Op {
    use BinaryOp::*;
    match (op, ty) {
        (Add, DInt) => Op::AddI32(operands),
        (Subtract, DInt) => Op::SubtractI32(operands),
        (Multiply, DInt) => Op::MultiplyI32(operands),
        (Divide, DInt) => Op::DivideI32(operands),
        (Modulo, DInt) => Op::ModuloI32(operands),
        (Add, Real) => Op::AddF32(operands),
        (Subtract, Real) => Op::SubtractF32(operands),
        (Multiply, Real) => Op::MultiplyF32(operands),
        (Divide, Real) => Op::DivideF32(operands),
        (Add, LReal) => Op::AddF64(operands),
        (Subtract, LReal) => Op::SubtractF64(operands),
        (Multiply, LReal) => Op::MultiplyF64(operands),
        (Divide, LReal) => Op::DivideF64(operands),
        (Add, _) if ty.bits() == 64 => Op::Add64(operands),
        (Subtract, _) if ty.bits() == 64 => Op::Subtract64(operands),
        _ => Op::Binary { op, ty, operands },
    }
}

fn compare(comparison: Comparison, ty: Elementary, operands: Operands) -> Op {
    let swapped = Operands { left: operands.right, right: operands.left, ..operands };
    match comparison {
        _ if !orders_as_signed(ty) => Op::Compare { comparison, ty, operands },
        Comparison::Equal => Op::Equal(operands),
        Comparison::NotEqual => Op::Compare { comparison, ty, operands },
        Comparison::Less => Op::Less(operands),
        Comparison::LessOrEqual => Op::LessOrEqual(operands),
        Comparison::Greater => Op::Less(swapped),
        Comparison::GreaterOrEqual => Op::LessOrEqual(swapped),
    }
}
