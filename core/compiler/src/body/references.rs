//! Reading and writing variables, and who may write which.

use flexplc_engine::{
    Address, Cell, Elementary,
    ir::{BinaryOp, Expr, Place, Projection, Type, UnaryOp},
};
use flexplc_syntax::ast::{self, Node};

use super::{
    Checker, InstanceName,
    operand::{Form, Operand},
    paths::Named,
};
use crate::diagnostics::{Checked, Problem};

/// A variable, or a part of one.
#[derive(Clone)]
pub(super) struct Reference {
    pub ty: Type,
    pub place: Place,
    /// For one bit of a whole number: the type of the number, and the position of the bit.
    pub bit: Option<(Elementary, u32)>,
    pub access: Access,
    /// The value of a scalar constant.
    pub value: Option<Cell>,
    /// The variable that the path starts from.
    pub root: Option<InstanceName>,
}

#[derive(Clone, PartialEq)]
pub(super) enum Access {
    Free,
    Result,
    Constant,
    PhysicalInput(Address),
    Parameter,
    /// A working variable of another instance.
    Internal,
    /// An output of another instance, or part of a chart.
    Foreign,
}

impl Reference {
    pub fn new(ty: Type, place: Place) -> Self {
        Self { ty, place, bit: None, access: Access::Free, value: None, root: None }
    }
}

impl Checker<'_> {
    /// The value of a path.
    pub(super) fn read(&mut self, syntax: &ast::Expr, hint: Option<&Type>) -> Checked<Form> {
        let Reference { ty, place, bit, value, .. } = match self.resolve(syntax, hint)? {
            Named::Value(form) => return Ok(form),
            named => self.expect_variable(named, syntax)?,
        };
        let load = |ty| {
            value.map_or_else(|| Expr::load(ty, place.clone()), |cell| Expr::constant(ty, cell))
        };
        Ok(match (bit, ty.scalar()) {
            (Some((whole, position)), _) => {
                let mask = Expr::whole(whole, 1 << position);
                Form::of(
                    load(whole).binary(BinaryOp::And, mask, self.span).convert(Elementary::Bool),
                )
            }
            (None, Some(scalar)) => Form::Scalar(ty, load(scalar)),
            (None, None) => Form::Stored(ty, place),
        })
    }

    /// A variable that is about to be written.
    pub(super) fn target(&mut self, syntax: &ast::Expr) -> Checked<Reference> {
        let reference = self.reference(syntax)?;
        let range = syntax.range();
        match &reference.access {
            Access::Free => {}
            Access::Result => self.usage.sets_result = true,
            Access::Constant => return self.fail(range, Problem::write_to_constant(syntax.text())),
            Access::Foreign => return self.fail(range, Problem::write_from_outside(syntax.text())),
            Access::Internal => _ = self.report(range, Problem::write_to_internal(syntax.text())),
            Access::PhysicalInput(address) => {
                _ = self.report(range, Problem::write_to_input(syntax.text(), address))
            }
            Access::Parameter => _ = self.report(range, Problem::write_to_parameter(syntax.text())),
        }
        Ok(reference)
    }

    /// Emits the writing of `operand` to `target`.
    pub(super) fn write(&mut self, target: &Reference, operand: &Operand) -> Checked<()> {
        let Some((whole, position)) = target.bit else {
            return self.store(target.place.clone(), &target.ty, operand);
        };
        let (at, count) = (self.span, Expr::whole(Elementary::LInt, position.into()));
        let bit =
            self.coerce(operand, &target.ty)?.convert(whole).binary(BinaryOp::ShiftLeft, count, at);
        let others = Expr::whole(whole, 1 << position).unary(UnaryOp::Not);
        let value = Expr::load(whole, target.place.clone())
            .binary(BinaryOp::And, others, at)
            .binary(BinaryOp::Or, bit, at);
        self.assign(target.place.clone(), value);
        Ok(())
    }

    /// Computes the indexes of a place now, so that it stays the same while it is used.
    pub(super) fn pin(&mut self, mut place: Place) -> Place {
        for projection in &mut place.path {
            if let Projection::Element(indexes) = projection {
                indexes.iter_mut().for_each(|(index, _)| *index = self.keep(index.clone()));
            }
        }
        place
    }
}
