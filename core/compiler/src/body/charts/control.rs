//! One chart governing another: forcing orders, and GSTART and its kin.

use flexplc_engine::{
    Elementary::Int,
    Name,
    ir::{BinaryOp, Expr, Order, Place, Projection, Request, Root, Step, Type},
};
use flexplc_syntax::{
    ast::{self, Node},
    closest,
};

use super::Draft;
use crate::{
    body::{Checker, calls::Call, references::Reference},
    diagnostics::{Checked, Problem, Reported},
};

#[derive(Clone, Copy)]
pub(in crate::body) enum Control {
    Ask(Request),
    Status,
}

impl Control {
    pub fn called(name: &str) -> Option<Self> {
        Some(match name.to_ascii_uppercase().as_str() {
            "GSTART" => Self::Ask(Request::Start),
            "GKILL" => Self::Ask(Request::Kill),
            "GFREEZE" => Self::Ask(Request::Freeze),
            "GRST" => Self::Ask(Request::Resume),
            "GSTATUS" => Self::Status,
            _ => return None,
        })
    }
}

impl Checker<'_> {
    /// Emits a request, or gives the status.
    pub(in crate::body) fn control(
        &mut self,
        control: Control,
        call: &Call,
    ) -> Checked<Option<Expr>> {
        let [Some(chart)] = self.settings(call, ["CHART"])? else {
            return self.fail(call.range, Problem::argument_count(&call.name, 0, "CHART"));
        };
        let (owner, part) = self.chart_called(&chart)?;
        let Control::Ask(request) = control else {
            return Ok(Some(Expr::load(Int, owner.then(Projection::PartStatus(part)))));
        };
        match (request, &owner.root) {
            (Request::Start, _) if part > 0 => _ = self.started.insert(part),
            (Request::Start, Root::Program(instance)) if owner.path.is_empty() => {
                _ = self.usage.started.insert(instance.clone())
            }
            _ => {}
        }
        // A request undoes the earlier ones that it contradicts. Killing and then starting restarts.
        let kept = match request {
            Request::Kill => 0,
            Request::Start => Request::Kill as i128,
            Request::Freeze | Request::Resume => Request::Kill as i128 | Request::Start as i128,
        };
        let requests = owner.then(Projection::PartRequest(part));
        let earlier = Expr::load(Int, requests.clone()).binary(
            BinaryOp::And,
            Expr::whole(Int, kept),
            self.span,
        );
        self.assign(
            requests,
            earlier.binary(BinaryOp::Or, Expr::whole(Int, request as i128), self.span),
        );
        Ok(None)
    }

    /// A CHART of this body, or a program or an instance that is a chart.
    fn chart_called(&mut self, syntax: &ast::Expr) -> Checked<(Place, usize)> {
        if let Some(&part) = self.outline.parts.get(&Name::key_of(&syntax.text())) {
            self.mention_action(self.scope, &syntax.text(), syntax.range());
            return Ok((Root::This.into(), part));
        }
        match self.reference(syntax)? {
            Reference { ty: Type::Record(name), place, .. }
                if !self.environment.outline(&name).steps.is_empty() =>
            {
                Ok((self.pin(place), 0))
            }
            _ => self.fail(syntax.range(), Problem::not_a_chart(syntax.text())),
        }
    }

    pub(super) fn forcing_order(
        &mut self,
        step: usize,
        syntax: &ast::ForcingOrder,
        draft: &mut Draft<'_>,
    ) -> Checked<()> {
        let (name, contents) = (syntax.chart().ok_or(Reported)?, draft.contents);
        let Some(&part) = contents.outline.parts.get(&Name::key_of(&name.text())) else {
            let meant = closest(&name.text(), contents.parts.iter().map(|(name, _)| name.text()));
            return if draft.is_damaged {
                Err(Reported)
            } else {
                self.fail(name.range(), Problem::not_a_chart(name.text()).suggesting(meant))
            };
        };
        self.mention_action(self.scope, &name.text(), name.range());
        let is_own = |step: &usize| contents.steps[*step].2 == part;
        let order = match syntax.steps() {
            _ if syntax.freezes() => Order::Hold,
            None => Order::Force(
                (0..contents.steps.len())
                    .filter(is_own)
                    .filter(|&step| contents.steps[step].1.is_initial())
                    .collect(),
            ),
            Some(list) => {
                let steps = self.step_list(Some(list.clone()), draft, |step| step.entry)?;
                if let Some((foreign, _)) = list.names().zip(&steps).find(|(_, step)| !is_own(step))
                {
                    return self
                        .fail(foreign.range(), Problem::foreign_step(foreign.text(), name.text()));
                }
                Order::Force(steps)
            }
        };
        draft.parts[part].orders.push((step, order));
        Ok(())
    }

    /// The parts, each after those that give it orders. Orders must not go round in a circle.
    pub(super) fn hierarchy(&mut self, draft: &Draft<'_>, steps: &[Step]) -> Vec<usize> {
        let mut subjects = vec![Vec::new(); draft.parts.len()];
        for (index, part) in draft.parts.iter().enumerate() {
            part.orders.iter().for_each(|(step, _)| subjects[steps[*step].part].push(index));
        }
        let mut awaited = Vec::from_iter(draft.parts.iter().map(|part| part.orders.len()));
        let mut hierarchy = Vec::from_iter((0..awaited.len()).filter(|&part| awaited[part] == 0));
        let mut next = 0;
        while let Some(&part) = hierarchy.get(next) {
            for &subject in &subjects[part] {
                awaited[subject] -= 1;
                hierarchy.extend((awaited[subject] == 0).then_some(subject));
            }
            next += 1;
        }
        // Of the parts that are left, one that gives no order is only downstream of the circle.
        if let Some(part) =
            (1..awaited.len()).find(|&part| awaited[part] > 0 && !subjects[part].is_empty())
        {
            let (name, _) = &draft.contents.parts[part - 1];
            self.report(name.range(), Problem::circular_orders(name.text()));
        }
        hierarchy
    }
}
