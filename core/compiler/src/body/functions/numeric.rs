//! Functions of numbers, bit strings and dates.

use flexplc_engine::{
    Elementary,
    ir::{BinaryOp, Comparison, Expr, Type, UnaryOp},
};

use crate::{
    body::{
        Checker,
        arithmetic::{real_type, symbol},
        logic::pattern_type,
        operand::{Form, Operand},
    },
    diagnostics::{Checked, Problem},
};

impl Checker<'_> {
    pub(super) fn shift(
        &mut self,
        op: BinaryOp,
        value: &Operand,
        places: &Operand,
        hint: Option<&Type>,
    ) -> Checked<Form> {
        // A bare pattern with no type to adapt to has room to move in.
        let room = Type::from(Elementary::DWord);
        let hint =
            hint.filter(|hint| hint.scalar().is_some_and(Elementary::is_whole)).unwrap_or(&room);
        let Some(ty) = pattern_type(value, Some(hint)) else {
            return self.fail(value.range, Problem::bad_operand(symbol(op), value));
        };
        Ok(Form::of(value.converted(ty).binary(op, self.count(places)?, self.span)))
    }

    pub(super) fn compare_neighbours(
        &mut self,
        comparison: Comparison,
        inputs: &[Operand],
    ) -> Checked<Form> {
        let mut all: Option<Expr> = None;
        for pair in inputs.windows(2) {
            let holds = self.compare(comparison, &pair[0], &pair[1])?;
            all = Some(match all {
                Some(all) => self.shallow(all.binary(BinaryOp::And, holds, self.span)),
                None => holds,
            });
        }
        Ok(Form::of(all.unwrap_or(Expr::boolean(true))))
    }

    pub(super) fn of_real(
        &mut self,
        op: UnaryOp,
        name: &str,
        input: &Operand,
        hint: Option<&Type>,
    ) -> Checked<Form> {
        if !input.is(Elementary::is_number) {
            return self.fail(input.range, Problem::bad_operand(name, input));
        }
        Ok(match input.converted(Elementary::LReal).unary(op).as_constant() {
            Some(cell) if input.is_bare() => Form::Real(f64::from_bits(cell)),
            _ => Form::of(input.converted(real_type(&[input], hint)).unary(op)),
        })
    }

    pub(super) fn abs(&mut self, input: &Operand) -> Checked<Form> {
        match (&input.form, input.elementary()) {
            (Form::Whole(number), _) => Ok(Form::Whole(number.abs())),
            (Form::Real(number), _) => Ok(Form::Real(number.abs())),
            (_, Some(ty)) if ty.is_number() || ty == Elementary::Time => {
                Ok(Form::of(input.converted(ty).unary(UnaryOp::Abs)))
            }
            _ => self.fail(input.range, Problem::bad_operand("ABS", input)),
        }
    }

    pub(super) fn join_date_and_time(&mut self, date: &Operand, time: &Operand) -> Checked<Form> {
        let (date, time) = (
            self.coerce(date, &Elementary::Date.into()),
            self.coerce(time, &Elementary::TimeOfDay.into()),
        );
        let [date, time] = [date?, time?].map(|part| part.reinterpret(Elementary::DateAndTime));
        Ok(Form::of(date.binary(BinaryOp::Add, time, self.span)))
    }
}
