//! Values that must be known before the program runs.

use std::ops::RangeInclusive;

use flexplc_engine::{
    Cell, Elementary,
    ir::{Initial, Place, Root, Type},
};
use flexplc_syntax::ast::{self, Node};

use super::Checker;
use crate::diagnostics::{Checked, Problem};

impl Checker<'_> {
    /// The value of a constant expression, as the scalar type `ty`.
    pub fn constant(&mut self, syntax: &ast::Expr, ty: &Type) -> Checked<Cell> {
        let value = self.scalar(syntax, ty)?.as_constant();
        value.ok_or_else(|| self.report(syntax.range(), Problem::not_constant()))
    }

    /// The value of a constant whole number, which must lie within `limits`.
    pub fn whole_constant(
        &mut self,
        syntax: &ast::Expr,
        limits: RangeInclusive<i128>,
    ) -> Checked<i128> {
        let operand = self.expression(syntax, None)?;
        match operand.whole() {
            Some(number) if limits.contains(&number) => Ok(number),
            Some(number) => self
                .fail(operand.range, Problem::out_of_range(number, limits.start(), limits.end())),
            None if operand.is(Elementary::is_whole) => {
                self.fail(operand.range, Problem::not_constant())
            }
            None => Err(self.mismatch(&operand, &Elementary::Int.into())),
        }
    }

    /// The initial value that one expression gives a variable of type `ty`.
    pub fn initial_value(&mut self, syntax: &ast::Expr, ty: &Type) -> Checked<Vec<Initial>> {
        if ty.scalar().is_some() {
            return Ok(vec![Initial::Scalar(self.constant(syntax, ty)?)]);
        }
        let operand = self.expression(syntax, Some(ty))?;
        match (operand.text(), ty) {
            (Some((found, Place { root: Root::Text(units), .. })), Type::Text(text))
                if found.wide == text.wide =>
            {
                self.check_length(&operand, text.capacity);
                return Ok(vec![Initial::Text(units.clone())]);
            }
            (Some((found, _)), Type::Text(text)) if found.wide == text.wide => {}
            (_, Type::Text(_)) => return Err(self.mismatch(&operand, ty)),
            _ if operand.ty() != *ty => {
                return self.fail(operand.range, Problem::wrong_initialiser(ty));
            }
            _ => {}
        }
        match self.variable(&syntax.text()) {
            Some(Ok((variable, _))) if variable.is_fixed() => Ok(variable.initial.clone()),
            _ => self.fail(operand.range, Problem::not_constant()),
        }
    }
}
