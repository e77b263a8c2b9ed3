//! The walk over an expression.

use flexplc_engine::{
    Family,
    ir::{Aspect, BinaryOp, Block, Comparison, Type},
};
use flexplc_syntax::{
    SyntaxKind,
    ast::{self, Node},
};

use super::{
    Checker,
    calls::Call,
    observations::is_inert,
    operand::{Form, Operand},
};
use crate::{
    declarations::Namespace,
    diagnostics::{Checked, Problem, Reported},
};

#[derive(Clone, Copy)]
pub(super) enum Operator {
    Arithmetic(BinaryOp),
    Logic(BinaryOp),
    Comparison(Comparison),
}

impl Operator {
    fn of(kind: SyntaxKind) -> Option<Self> {
        use Operator::*;
        use flexplc_engine::ir::Comparison::*;
        Some(match kind {
            SyntaxKind::Plus => Arithmetic(BinaryOp::Add),
            SyntaxKind::Minus => Arithmetic(BinaryOp::Subtract),
            SyntaxKind::Star => Arithmetic(BinaryOp::Multiply),
            SyntaxKind::Slash => Arithmetic(BinaryOp::Divide),
            SyntaxKind::Mod => Arithmetic(BinaryOp::Modulo),
            SyntaxKind::Power => Arithmetic(BinaryOp::Power),
            SyntaxKind::And | SyntaxKind::Ampersand => Logic(BinaryOp::And),
            SyntaxKind::Or => Logic(BinaryOp::Or),
            SyntaxKind::Xor => Logic(BinaryOp::Xor),
            SyntaxKind::Equal => Comparison(Equal),
            SyntaxKind::NotEqual => Comparison(NotEqual),
            SyntaxKind::Less => Comparison(Less),
            SyntaxKind::LessOrEqual => Comparison(LessOrEqual),
            SyntaxKind::Greater => Comparison(Greater),
            SyntaxKind::GreaterOrEqual => Comparison(GreaterOrEqual),
            _ => return None,
        })
    }
}

impl Checker<'_> {
    /// `hint` is the type that is wanted. It settles what would be ambiguous, and checks nothing.
    pub(super) fn expression(
        &mut self,
        syntax: &ast::Expr,
        hint: Option<&Type>,
    ) -> Checked<Operand> {
        let form = match syntax {
            ast::Expr::Literal(literal) => self.literal(&literal.keyword().ok_or(Reported)?),
            ast::Expr::Typed(literal) => self.typed_literal(literal),
            ast::Expr::Paren(paren) => {
                self.expression(&paren.inner().ok_or(Reported)?, hint).map(|inner| inner.form)
            }
            ast::Expr::Unary(unary) => self.unary(unary, hint),
            ast::Expr::Binary(binary) => self.chain(binary, hint),
            ast::Expr::Call(call) => {
                self.call_for_value(&Call::written(call)?, hint).map(|(result, _)| result)
            }
            ast::Expr::Instructions(instructions) => self.instruction_argument(instructions),
            ast::Expr::Wire(wire) => self.read_wire(wire),
            ast::Expr::Delay(delay) => self.delay(delay).map(Form::of),
            ast::Expr::Name(_)
            | ast::Expr::Address(_)
            | ast::Expr::Member(_)
            | ast::Expr::Index(_) => self.read(syntax, hint),
        };
        let form = match form? {
            Form::Scalar(ty, value) => Form::Scalar(ty, self.shallow(value)),
            form => form,
        };
        // A chain has observed each of its links.
        if !matches!(syntax, ast::Expr::Binary(_)) {
            self.observe(syntax.range(), Aspect::Value, &form);
        }
        Ok(form.spanning(syntax.range()))
    }

    fn unary(&mut self, syntax: &ast::UnaryExpr, hint: Option<&Type>) -> Checked<Form> {
        let (operator, operand) =
            (syntax.keyword().ok_or(Reported)?.kind(), syntax.operand().ok_or(Reported)?);
        if let SyntaxKind::UpArrow | SyntaxKind::DownArrow = operator {
            return self.edge_of(&operand, operator == SyntaxKind::UpArrow).map(Form::of);
        }
        let operand = self.expression(&operand, hint)?;
        match operator {
            SyntaxKind::Not => self.not(&operand, hint),
            SyntaxKind::Minus => self.negate(&operand),
            _ if operand.is(|ty| ty.is_number()) => Ok(operand.form),
            _ => self.fail(operand.range, Problem::bad_operand("+", &operand)),
        }
    }

    /// `a + b + c` leans to the left. It is walked in a loop, so its length costs no stack.
    fn chain(&mut self, outermost: &ast::BinaryExpr, hint: Option<&Type>) -> Checked<Form> {
        let mut links = Vec::new();
        let (mut first, mut hint) = (ast::Expr::Binary(outermost.clone()), hint);
        while let ast::Expr::Binary(link) = &first {
            let operator =
                link.keyword().and_then(|token| Operator::of(token.kind())).ok_or(Reported)?;
            // What is wanted of a comparison says nothing about its operands.
            hint = hint.filter(|_| !matches!(operator, Operator::Comparison(_)));
            links.push((link.clone(), operator, hint));
            first = link.left().ok_or(Reported)?;
        }
        // In `idle = state`, the right side says which enumeration's `idle` is meant.
        let is_ambiguous = matches!(first, ast::Expr::Name(_))
            && self.scope.variable(&first.text()).is_none()
            && self.environment.meaning(&first.text(), Namespace::Values).enumerations.len() > 1;
        let other = links
            .last()
            .filter(|_| is_ambiguous)
            .and_then(|(link, ..)| self.type_of(&link.right()?));
        let mut left = self.expression(&first, other.as_ref().or(hint));
        for (link, operator, hint) in links.into_iter().rev() {
            let known = left.as_ref().ok().filter(|left| !left.is_bare()).map(Operand::ty);
            let wanted = known
                .as_ref()
                .filter(|_| !matches!(operator, Operator::Arithmetic(_)) || hint.is_none())
                .or(hint);
            let remembered = self.memory.len();
            let (mut prelude, right) =
                self.capture(|checker| checker.expression(&link.right().ok_or(Reported)?, wanted));
            if !is_inert(&prelude) {
                left = left.map(|left| self.settled(left));
            }
            let negates_number = matches!(link.left(), Some(ast::Expr::Unary(not)) if not.keyword().is_some_and(|it| it.kind() == SyntaxKind::Not));
            if let (Operator::Comparison(_), Ok(left)) = (operator, &left)
                && negates_number
                && left.is(|ty| matches!(ty.family(), Family::Signed | Family::Unsigned))
            {
                self.report(link.range(), Problem::not_before_comparison());
            }
            // An edge, a delay or a block that is drawn runs whatever the left side says.
            if self.memory.len() > remembered || self.wires.is_some() {
                self.block.append(&mut prelude);
            }
            left = left.and_then(|left| {
                let form = self.combine(operator, &left, prelude, &right?, hint)?;
                self.observe(link.range(), Aspect::Value, &form);
                Ok(form.spanning(link.range()))
            });
        }
        Ok(left?.form)
    }

    /// Applies an operator. `prelude` computes `right`.
    pub(super) fn combine(
        &mut self,
        operator: Operator,
        left: &Operand,
        prelude: Block,
        right: &Operand,
        hint: Option<&Type>,
    ) -> Checked<Form> {
        match operator {
            Operator::Logic(op) => self.logic(op, left, prelude, right, hint),
            Operator::Arithmetic(op) => {
                self.block.extend(prelude);
                self.arithmetic(op, left, right, hint)
            }
            Operator::Comparison(comparison) => {
                self.block.extend(prelude);
                self.compare(comparison, left, right).map(Form::of)
            }
        }
    }
}
