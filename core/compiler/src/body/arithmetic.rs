//! Arithmetic on numbers, durations and dates.

use flexplc_engine::{
    Elementary::{self, *},
    ir::{BinaryOp, Expr, Type, UnaryOp},
};
use flexplc_syntax::TextRange;

use super::{
    Checker,
    coercion::{promoted, unify},
    literals::WHOLE_NUMBERS,
    operand::{Form, Operand},
    span,
};
use crate::diagnostics::{Checked, Problem, Reported};

pub(super) fn symbol(op: BinaryOp) -> &'static str {
    match op {
        BinaryOp::Add => "+",
        BinaryOp::Subtract => "-",
        BinaryOp::Multiply => "*",
        BinaryOp::Divide => "/",
        BinaryOp::Modulo => "MOD",
        BinaryOp::Power => "**",
        BinaryOp::Atan2 => "ATAN2",
        BinaryOp::Min => "MIN",
        BinaryOp::Max => "MAX",
        BinaryOp::And => "AND",
        BinaryOp::Or => "OR",
        BinaryOp::Xor => "XOR",
        BinaryOp::ShiftLeft => "SHL",
        BinaryOp::ShiftRight => "SHR",
        BinaryOp::RotateLeft => "ROL",
        BinaryOp::RotateRight => "ROR",
    }
}

/// The real type in which a function of these numbers is computed.
pub(super) fn real_type(operands: &[&Operand], hint: Option<&Type>) -> Elementary {
    let typed = || {
        operands
            .iter()
            .filter(|operand| !operand.is_bare())
            .filter_map(|operand| operand.elementary())
    };
    let declared = [LReal, Real].into_iter().find(|&real| typed().any(|ty| ty == real));
    declared.or(hint.and_then(Type::scalar).filter(|hint| hint.is_real())).unwrap_or(LReal)
}

impl Checker<'_> {
    pub(super) fn negate(&mut self, operand: &Operand) -> Checked<Form> {
        match (&operand.form, operand.elementary()) {
            (Form::Whole(number), _) => self.exact(Some(-number), operand.range),
            (Form::Real(number), _) => Ok(Form::Real(-number)),
            (_, Some(ty)) if ty.is_number() || ty == Time => {
                Ok(Form::Scalar(ty.into(), operand.converted(promoted(ty)).unary(UnaryOp::Negate)))
            }
            _ => self.fail(operand.range, Problem::bad_operand("-", operand)),
        }
    }

    /// Bare numbers are computed exactly, as long as some type holds the result.
    fn exact(&mut self, number: Option<i128>, range: TextRange) -> Checked<Form> {
        let (low, high) = (WHOLE_NUMBERS.start(), WHOLE_NUMBERS.end());
        match number {
            Some(number) if WHOLE_NUMBERS.contains(&number) => Ok(Form::Whole(number)),
            Some(number) => self.fail(range, Problem::out_of_range(number, low, high)),
            None => self.fail(range, Problem::out_of_range("∞", low, high)),
        }
    }

    pub(super) fn arithmetic(
        &mut self,
        op: BinaryOp,
        left: &Operand,
        right: &Operand,
        hint: Option<&Type>,
    ) -> Checked<Form> {
        let range = left.range.cover(right.range);
        if !left.is(Elementary::is_number) || !right.is(Elementary::is_number) {
            return self.time_arithmetic(op, left, right);
        }
        if op == BinaryOp::Divide && right.whole() == Some(0) && left.is(Elementary::is_whole) {
            self.report(range, Problem::division_by_zero());
        }
        let ty = match (&left.form, &right.form) {
            (&Form::Whole(base), &Form::Whole(exponent @ 0..=64))
                if op == BinaryOp::Power
                    && hint.and_then(Type::scalar).is_some_and(Elementary::is_whole) =>
            {
                return self.exact(base.checked_pow(exponent as u32), range);
            }
            _ if matches!(op, BinaryOp::Power | BinaryOp::Atan2) => {
                let ty = real_type(&[left, right], hint);
                return Ok(Form::of(left.converted(ty).binary(
                    op,
                    right.converted(ty),
                    span(range),
                )));
            }
            (&Form::Whole(a), &Form::Whole(b)) if b != 0 || op != BinaryOp::Divide => {
                let number = match op {
                    BinaryOp::Add => a.checked_add(b),
                    BinaryOp::Subtract => a.checked_sub(b),
                    BinaryOp::Multiply => a.checked_mul(b),
                    BinaryOp::Divide => a.checked_div(b),
                    _ => a.checked_rem(b).or(Some(0)),
                };
                return self.exact(number, range);
            }
            _ => unify([left, right], hint).and_then(|ty| ty.scalar()).ok_or(Reported)?,
        };
        if left.is_bare() && right.is_bare() && ty.is_real() {
            let value = left.converted(LReal).binary(op, right.converted(LReal), span(range));
            return Ok(Form::Real(f64::from_bits(value.as_constant().ok_or(Reported)?)));
        }
        let (a, b) = (self.widen(left, ty), self.widen(right, ty));
        Ok(Form::Scalar(ty.into(), self.shallow(a?.binary(op, b?, span(range)))))
    }

    fn time_arithmetic(&mut self, op: BinaryOp, left: &Operand, right: &Operand) -> Checked<Form> {
        use BinaryOp::{Add, Divide, Modulo, Multiply, Subtract};
        let at = span(left.range.cover(right.range));
        let Some((a, b)) = left.elementary().zip(right.elementary()) else {
            return Err(self.bad_operands(symbol(op), left, right));
        };
        let as_time = |operand: &Operand, ty| operand.converted(ty).reinterpret(Time);
        let plain = || as_time(left, a).binary(op, as_time(right, b), at);
        let value = match (a, op, b) {
            (Time, Add | Subtract | Modulo, Time) => plain(),
            (Date | TimeOfDay | DateAndTime, Subtract, _) if a == b => plain(),
            (TimeOfDay, Add | Subtract, Time) | (Time, Add, TimeOfDay) => {
                plain().convert(TimeOfDay)
            }
            (DateAndTime, Add | Subtract, Time) | (Time, Add, DateAndTime) => {
                plain().reinterpret(DateAndTime)
            }
            (Time, Multiply | Divide, _) if b.is_number() => self.scale(op, left, right)?,
            (_, Multiply, Time) if a.is_number() => self.scale(op, right, left)?,
            _ => return Err(self.bad_operands(symbol(op), left, right)),
        };
        Ok(Form::of(self.shallow(value)))
    }

    fn scale(&mut self, op: BinaryOp, time: &Operand, factor: &Operand) -> Checked<Expr> {
        let (at, time) = (span(time.range.cover(factor.range)), time.converted(Time));
        if factor.is(Elementary::is_whole) {
            return Ok(time.binary(op, self.count(factor)?, at));
        }
        let nanoseconds =
            time.reinterpret(LInt).convert(LReal).binary(op, factor.converted(LReal), at);
        Ok(nanoseconds.convert(LInt).reinterpret(Time))
    }

    /// Reports two operands that do not go together, blaming one where the slip is plain.
    pub(super) fn bad_operands(
        &mut self,
        operator: &str,
        left: &Operand,
        right: &Operand,
    ) -> Reported {
        for (one, other) in [(left, right), (right, left)] {
            if one.is_bare() && other.is(|ty| ty == Time) && !matches!(operator, "*" | "/" | "**") {
                return self.mismatch(one, &other.ty());
            }
            if matches!(one.ty(), Type::Record(_)) && other.elementary().is_some() {
                return self.whole_record(one, &other.ty());
            }
        }
        if matches!(operator, "+" | "*") && left.is(|ty| ty == Bool) && right.is(|ty| ty == Bool) {
            let problem =
                Problem::boolean_algebra(operator, if operator == "+" { "OR" } else { "AND" });
            return self.report(left.range.cover(right.range), problem);
        }
        if operator == "+" && left.text().is_some() {
            return self.report(left.range.cover(right.range), Problem::sum_of_texts());
        }
        if left
            .text()
            .zip(right.text())
            .is_some_and(|((left, _), (right, _))| left.wide != right.wide)
        {
            return self.mismatch(right, &left.ty());
        }
        self.report(left.range.cover(right.range), Problem::bad_operands(operator, left, right))
    }
}
