//! What a debugger may see of a chart: its steps, its transitions and its actions.

use flexplc_engine::{
    Elementary::{Bool, Int, Time},
    ir::{Action, Aspect, BinaryOp, Comparison, Expr, Place, Projection, Root, Span, Status},
};
use flexplc_syntax::{
    TextRange,
    ast::{self, Node},
};

use super::Contents;
use crate::body::{Checker, operand::Form};

fn of_chart(projection: Projection) -> Place {
    Place::from(Root::This).then(projection)
}

/// The flags of some steps, joined as a balanced tree so that many make a shallow one.
fn flags(steps: &[usize], op: BinaryOp) -> Expr {
    match steps {
        [] => Expr::boolean(op == BinaryOp::And),
        [step] => Expr::load(Bool, of_chart(Projection::StepFlag(*step))),
        _ => {
            let (left, right) = steps.split_at(steps.len() / 2);
            flags(left, op).binary(op, flags(right, op), Span::default())
        }
    }
}

impl Checker<'_> {
    fn sum_up(&mut self, make: impl FnOnce(&mut Self)) {
        let mut observations = self.observations(make);
        self.summary.append(&mut observations);
    }

    pub(super) fn observe_steps(&mut self, contents: &Contents) {
        self.sum_up(|checker| {
            for (step, (_, syntax, _)) in contents.steps.iter().enumerate() {
                checker
                    .observe_level(syntax.range(), Aspect::Active, || flags(&[step], BinaryOp::Or));
                let time = Expr::load(Time, of_chart(Projection::StepTime(step)));
                checker.observe(syntax.range(), Aspect::Time, &Form::of(time));
            }
            for (name, step) in
                contents.macro_steps.iter().zip(contents.outline.macro_steps.values())
            {
                let Some(declaration) = ast::AstNode::syntax(name).parent() else { continue };
                let steps = Vec::from_iter(step.steps.clone());
                checker.observe_level(declaration.text_range(), Aspect::Active, || {
                    flags(&steps, BinaryOp::Or)
                });
            }
        });
    }

    pub(super) fn observe_transition(&mut self, range: TextRange, sources: &[usize]) {
        self.sum_up(|checker| {
            checker.observe_level(range, Aspect::Active, || flags(sources, BinaryOp::And));
        });
    }

    /// An action with a body is on if that runs, so it is the body that says so.
    pub(super) fn observe_action(&mut self, association: TextRange, action: &Action) {
        match action {
            Action::Flag(place) => self.sum_up(|checker| {
                checker
                    .observe_level(association, Aspect::Value, || Expr::load(Bool, place.clone()));
            }),
            Action::Body(body) => {
                let is_on = self.observations(|checker| {
                    checker.observe_level(association, Aspect::Value, || Expr::boolean(true));
                });
                self.action_bodies[*body].splice(..0, is_on);
            }
        }
    }

    /// An action that is a chart is on until it is killed.
    pub(super) fn observe_part(&mut self, association: TextRange, part: usize) {
        self.sum_up(|checker| {
            checker.observe_level(association, Aspect::Value, || {
                Expr::load(Int, of_chart(Projection::PartStatus(part)))
                    .compare(Comparison::NotEqual, Expr::whole(Int, Status::Killed as i128))
            });
        });
    }
}
