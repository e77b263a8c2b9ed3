//! Logic on BOOLs and bit strings, and comparisons.

use flexplc_engine::{
    Elementary::{self, *},
    ir::{BinaryOp, Block, Comparison, Expr, StatementKind, TextQuery, Type, UnaryOp},
};

use super::{
    Checker,
    arithmetic::symbol,
    coercion::unify,
    events::Sampling,
    observations::is_inert,
    operand::{Form, Operand},
};
use crate::diagnostics::{Checked, Problem, Reported};

fn has_bits(ty: Elementary) -> bool {
    ty == Bool || ty.is_whole()
}

/// The type of a bit pattern. A bare one has the type that is wanted; failing that it is a BOOL
/// if it can be, or else so wide that its complement is right whatever it is later cut to.
pub(super) fn pattern_type(operand: &Operand, hint: Option<&Type>) -> Option<Elementary> {
    let Form::Whole(number) = operand.form else {
        return operand.elementary().filter(|&ty| has_bits(ty));
    };
    let mut candidates = hint.and_then(Type::scalar).into_iter().chain([Bool, LWord, LInt]);
    candidates.find(|&ty| has_bits(ty) && ty.range().contains(&number))
}

impl Checker<'_> {
    pub(super) fn not(&mut self, operand: &Operand, hint: Option<&Type>) -> Checked<Form> {
        match pattern_type(operand, hint) {
            Some(ty) => Ok(Form::of(operand.converted(ty).unary(UnaryOp::Not))),
            None if matches!(operand.ty(), Type::Record(_)) => {
                Err(self.whole_record(operand, &Bool.into()))
            }
            None => self.fail(operand.range, Problem::bad_operand("NOT", operand)),
        }
    }

    /// AND, OR or XOR. `prelude` computes `right`, and like it is skipped if `left` decides.
    pub(super) fn logic(
        &mut self,
        op: BinaryOp,
        left: &Operand,
        mut prelude: Block,
        right: &Operand,
        hint: Option<&Type>,
    ) -> Checked<Form> {
        let Some(ty) = unify([left, right], hint)
            .filter(|ty| matches!(ty, Type::Elementary(ty) if has_bits(*ty)))
        else {
            return Err(self.bad_operands(symbol(op), left, right));
        };
        let (a, b) = (self.coerce(left, &ty)?, self.coerce(right, &ty)?);
        if is_inert(&prelude) || a.ty() != Bool || op == BinaryOp::Xor {
            self.block.append(&mut prelude);
            let value = a.binary(op, b, self.span);
            return Ok(match value.as_constant() {
                Some(cell) if left.is_bare() && right.is_bare() => {
                    Form::Whole(value.ty().whole(cell))
                }
                _ => Form::of(self.shallow(value)),
            });
        }
        let result = self.temporary(ty);
        self.assign(result.clone(), a);
        prelude.extend(self.capture(|checker| checker.assign(result.clone(), b)).0);
        let so_far = Expr::load(Bool, result);
        let undecided =
            if op == BinaryOp::And { so_far.clone() } else { so_far.clone().unary(UnaryOp::Not) };
        if self.is_observed && self.sampling == Some(Sampling::Transition) {
            self.emit(StatementKind::Shortcut { needed: undecided, body: prelude });
        } else {
            self.emit_if(undecided, prelude, Block::new());
        }
        Ok(Form::of(so_far))
    }

    pub(super) fn compare(
        &mut self,
        comparison: Comparison,
        left: &Operand,
        right: &Operand,
    ) -> Checked<Expr> {
        let (a, b) = match (unify([left, right], None), left.text().zip(right.text())) {
            (Some(Type::Elementary(ty)), _) => {
                let (a, b) = (self.widen(left, ty), self.widen(right, ty));
                (a?, b?)
            }
            (Some(ty @ Type::Enumeration(_)), _) => {
                (self.coerce(left, &ty)?, self.coerce(right, &ty)?)
            }
            (Some(_), Some(((_, a), (_, b)))) => {
                (Expr::text(Int, TextQuery::Order(a.clone(), b.clone())), Expr::whole(Int, 0))
            }
            _ => return Err(self.bad_comparison(comparison, left, right)),
        };
        Ok(self.shallow(a.compare(comparison, b)))
    }

    fn bad_comparison(
        &mut self,
        comparison: Comparison,
        left: &Operand,
        right: &Operand,
    ) -> Reported {
        let symbol = match comparison {
            Comparison::Equal => "=",
            Comparison::NotEqual => "<>",
            Comparison::Less => "<",
            Comparison::LessOrEqual => "<=",
            Comparison::Greater => ">",
            Comparison::GreaterOrEqual => ">=",
        };
        self.bad_operands(symbol, left, right)
    }
}
