//! Functions that give one of their inputs.

use flexplc_engine::{
    Elementary,
    ir::{BinaryOp, Block, Bounds, Case, Comparison, Expr, StatementKind, Type},
};

use crate::{
    body::{
        Checker,
        coercion::unify,
        operand::{Form, Operand},
        span,
    },
    diagnostics::{Checked, Problem, Reported},
};

impl Checker<'_> {
    /// `next` if it is `better` than `best`, else `best`.
    pub(super) fn extreme(
        &mut self,
        better: Comparison,
        best: &Operand,
        next: &Operand,
        hint: Option<&Type>,
    ) -> Checked<Form> {
        let (op, name) = if better == Comparison::Less {
            (BinaryOp::Min, "MIN")
        } else {
            (BinaryOp::Max, "MAX")
        };
        match unify([best, next], hint) {
            Some(ty) if ty.scalar().is_some() => {
                let (a, b) = (self.coerce(best, &ty), self.coerce(next, &ty));
                let value = a?.binary(op, b?, self.span);
                Ok(match value.as_constant().filter(|_| best.is_bare() && next.is_bare()) {
                    Some(cell) if value.ty().is_real() => Form::Real(value.ty().real(cell)),
                    Some(cell) => Form::Whole(value.ty().whole(cell)),
                    None => Form::Scalar(ty, self.shallow(value)),
                })
            }
            Some(Type::Text(_)) => {
                let selector = self.compare(better, next, best)?;
                self.choose(name, selector, &[best.clone(), next.clone()], hint)
            }
            _ => Err(self.bad_operands(name, best, next)),
        }
    }

    pub(super) fn multiplex(
        &mut self,
        name: &str,
        selector: &Operand,
        inputs: &[Operand],
        hint: Option<&Type>,
    ) -> Checked<Form> {
        let bounds = Bounds { low: 0, high: inputs.len() as i32 - 1 };
        let position = match (selector.whole(), selector.ty()) {
            (Some(index), _) if bounds.offset(index).is_none() => {
                return self.fail(selector.range, Problem::index_out_of_range(index, bounds));
            }
            (_, Type::Enumeration(_)) => selector.converted(Elementary::LInt),
            _ => self.count(selector)?,
        };
        self.choose(name, position.offset(bounds, span(selector.range)), inputs, hint)
    }

    /// The input at the position that `selector` gives, counting from 0.
    pub(super) fn choose(
        &mut self,
        name: &str,
        selector: Expr,
        inputs: &[Operand],
        hint: Option<&Type>,
    ) -> Checked<Form> {
        let Some(ty) = unify(inputs, hint) else {
            let (first, rest) = inputs.split_first().ok_or(Reported)?;
            let odd = rest
                .iter()
                .find(|input| unify([first, input], hint).is_none())
                .or(rest.last())
                .ok_or(Reported)?;
            return Err(self.bad_operands(name, first, odd));
        };
        let result = self.temporary(ty.clone());
        let mut cases = Vec::new();
        for (position, input) in (0..).zip(inputs) {
            let (body, stored) = self.capture(|checker| checker.store(result.clone(), &ty, input));
            cases.push(stored.map(|()| Case { values: vec![position..=position], body })?);
        }
        self.emit(StatementKind::Switch { selector, cases, otherwise: Block::new() });
        Ok(Form::at(ty, result))
    }
}
