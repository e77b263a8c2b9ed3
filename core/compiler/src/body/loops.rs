//! Loops. The watchdog blames a loop by its first line.

use flexplc_engine::{
    Elementary,
    ir::{BinaryOp, Block, Comparison, Computed, Expr, Place, StatementKind, UnaryOp},
};
use flexplc_syntax::ast::{self, Node};

use super::{Checker, coercion::promoted, span};
use crate::diagnostics::{Checked, Problem, Reported};

/// The head of a FOR loop. As on other PLCs, the end and the step are read at each turn.
struct Counter {
    ty: Elementary,
    place: Place,
    end: Computed,
    /// A LINT.
    step: Expr,
}

impl Checker<'_> {
    fn loop_body(&mut self, list: Option<ast::StatementList>) -> Block {
        self.loops += 1;
        let body = self.nested(list);
        self.loops -= 1;
        body
    }

    fn blame(&mut self, statement: &impl Node, last: Option<ast::Expr>) {
        let keyword = statement.keyword().map_or(statement.range(), |keyword| keyword.text_range());
        self.span = span(last.map_or(keyword, |last| keyword.cover(last.range())));
    }

    pub(super) fn while_loop(&mut self, syntax: &ast::WhileStatement) -> Checked<()> {
        self.blame(syntax, syntax.condition());
        let condition = self.computed(syntax.condition(), Elementary::Bool);
        let body = self.loop_body(syntax.body());
        self.emit(StatementKind::Loop {
            condition: condition?,
            test_first: true,
            body,
            latch: Block::new(),
        });
        Ok(())
    }

    pub(super) fn repeat_loop(&mut self, syntax: &ast::RepeatStatement) -> Checked<()> {
        self.blame(syntax, None);
        let body = self.loop_body(syntax.body());
        let Computed { prelude, value } = self.computed(syntax.condition(), Elementary::Bool)?;
        let condition = Computed { prelude, value: value.unary(UnaryOp::Not) };
        self.emit(StatementKind::Loop { condition, test_first: false, body, latch: Block::new() });
        Ok(())
    }

    pub(super) fn for_loop(&mut self, syntax: &ast::ForStatement) -> Checked<()> {
        self.blame(syntax, syntax.step().or_else(|| syntax.end()));
        let counter = self.counter(syntax);
        let mut body = self.observations(|checker| {
            syntax.counter().inspect(|counter| checker.observe_variable(counter));
        });
        body.append(&mut self.loop_body(syntax.body()));
        let counter = counter?;
        let Counter { ty, place, end, step } = &counter;
        let value = Expr::load(*ty, place.clone());
        let (latch, ()) = self.capture(|checker| {
            let before = counter.may_wrap().then(|| checker.keep(value.clone()));
            let wide = promoted(*ty);
            let next = value.clone().convert(wide).binary(
                BinaryOp::Add,
                step.clone().convert(wide),
                checker.span,
            );
            checker.assign(place.clone(), next.convert(*ty));
            // `FOR b := 0 TO 255` ends, though a BYTE can never pass 255.
            if let Some(before) = before {
                let (exit, ()) = checker.capture(|checker| checker.emit(StatementKind::Exit));
                let wrapped =
                    checker.has_not_passed(before, value.clone(), step).unary(UnaryOp::Not);
                checker.emit_if(wrapped, exit, Block::new());
            }
        });
        let value = self.has_not_passed(value.convert(end.value.ty()), end.value.clone(), step);
        let condition = Computed { prelude: end.prelude.clone(), value };
        self.emit(StatementKind::Loop { condition, test_first: true, body, latch });
        Ok(())
    }

    /// Whether `value` is at or before `limit`, in the direction of `step`.
    fn has_not_passed(&self, value: Expr, limit: Expr, step: &Expr) -> Expr {
        let descends = step.clone().compare(Comparison::Less, Expr::whole(Elementary::LInt, 0));
        let [up, down] = [Comparison::LessOrEqual, Comparison::GreaterOrEqual]
            .map(|way| value.clone().compare(way, limit.clone()));
        match descends.as_constant() {
            Some(0) => up,
            Some(_) => down,
            None => {
                let up = descends.clone().unary(UnaryOp::Not).binary(BinaryOp::And, up, self.span);
                descends.binary(BinaryOp::And, down, self.span).binary(BinaryOp::Or, up, self.span)
            }
        }
    }

    fn counter(&mut self, syntax: &ast::ForStatement) -> Checked<Counter> {
        let name = syntax.counter().ok_or(Reported)?;
        let target = self.target(&name)?;
        let Some(ty) = target.ty.scalar().filter(|ty| ty.is_whole()) else {
            return self.fail(name.range(), Problem::bad_operand("FOR", &target.ty));
        };
        let start = self.scalar(&syntax.start().ok_or(Reported)?, &target.ty);
        let (prelude, end) = self.capture(|checker| {
            let end = checker.expression(&syntax.end().ok_or(Reported)?, Some(&target.ty))?;
            if end.elementary().is_some() {
                checker.widen(&end, ty)
            } else {
                checker.coerce(&end, &target.ty)
            }
        });
        let step = match syntax.step().map(|step| self.expression(&step, None)).transpose()? {
            Some(step) if step.whole() == Some(0) => {
                return self.fail(step.range, Problem::zero_step());
            }
            Some(step) => self.count(&step)?,
            None => Expr::whole(Elementary::LInt, 1),
        };
        let counter = Counter {
            ty,
            place: self.pin(target.place),
            end: Computed { prelude, value: end? },
            step,
        };
        self.assign(counter.place.clone(), start?);
        Ok(counter)
    }
}

impl Counter {
    /// Whether the step after the last turn could go past the limits of the type.
    fn may_wrap(&self) -> bool {
        let number = |expr: &Expr| Some(expr.ty().whole(expr.as_constant()?));
        number(&self.end.value)
            .zip(number(&self.step))
            .is_none_or(|(end, step)| !self.ty.range().contains(&(end + step)))
    }
}
