//! What steps do: their actions, with qualifiers, durations and conditions.

use flexplc_engine::{
    Elementary, Name,
    ir::{Action, Association, Order, Place, Qualifier},
};
use flexplc_syntax::ast::{self, Node};

use super::Draft;
use crate::{
    body::{Checker, events::Sampling, observations::is_inert, operand::Form, span},
    diagnostics::{Checked, Problem, Reported},
};

const QUALIFIERS: [(&str, Qualifier); 11] = [
    ("N", Qualifier::NonStored),
    ("S", Qualifier::Set),
    ("R", Qualifier::Reset),
    ("L", Qualifier::Limited),
    ("D", Qualifier::Delayed),
    ("P", Qualifier::OnEntry),
    ("P1", Qualifier::OnEntry),
    ("P0", Qualifier::OnExit),
    ("SD", Qualifier::StoredDelayed),
    ("DS", Qualifier::DelayedStored),
    ("SL", Qualifier::StoredLimited),
];

impl Checker<'_> {
    /// The association; or nothing if it names a chart, to which it then gives an order.
    pub(super) fn association(
        &mut self,
        step: usize,
        syntax: &ast::Association,
        draft: &mut Draft<'_>,
    ) -> Checked<Option<Association>> {
        self.span = span(syntax.range());
        let (action, arguments) = match syntax.content().ok_or(Reported)? {
            ast::Expr::Call(call) => (call.callee().ok_or(Reported)?, call.arguments()),
            action => (action, None),
        };
        let part = draft.contents.outline.parts.get(&Name::key_of(&action.text())).copied();
        if part.is_some()
            || draft.contents.outline.actions.contains_key(&Name::key_of(&action.text()))
        {
            self.mention_action(self.scope, &action.text(), action.range());
        }
        let target = part.map_or_else(|| self.action(&action, draft), Ok);
        let mut arguments = arguments.into_iter().flat_map(|list| list.arguments());
        let (name, qualifier, range) = match arguments.next() {
            None => ("N", Qualifier::NonStored, action.range()),
            Some(letters) => match QUALIFIERS
                .iter()
                .find(|(name, _)| name.eq_ignore_ascii_case(&letters.text()))
            {
                Some(&(name, qualifier)) => (name, qualifier, letters.range()),
                None => {
                    return self.fail(letters.range(), Problem::unknown_qualifier(letters.text()));
                }
            },
        };
        let duration = match qualifier
            .is_timed()
            .then(|| arguments.next().and_then(|duration| duration.value()))
        {
            Some(None) => return self.fail(range, Problem::missing_duration(name)),
            Some(duration) => Some(self.computed(duration, Elementary::Time)?),
            None => None,
        };
        // The standard allows indicator variables here. They document the action, and do nothing.
        let is_indicator = |checker: &mut Self, extra: &ast::Argument| {
            extra.value().is_some_and(|value| {
                checker.type_of(&value) == Some(Elementary::Bool.into())
                    && checker.reference(&value).is_ok()
            })
        };
        if let Some(extra) = arguments.find(|extra| !is_indicator(self, extra)) {
            return self.fail(extra.range(), Problem::needless_argument(name));
        }
        let condition = syntax
            .condition()
            .map(|condition| self.sampled(Sampling::Action, Some(condition)))
            .transpose()?;
        let Some(part) = part else {
            let action = target?;
            self.observe_action(syntax.range(), &draft.actions[action]);
            return Ok(Some(Association { action, qualifier, duration, condition }));
        };
        self.observe_part(syntax.range(), part);
        let order = match (qualifier, condition) {
            (Qualifier::NonStored, None) => Order::Enclose,
            (Qualifier::Set, None) => Order::Start,
            (Qualifier::Reset, None) => Order::Kill,
            _ => return self.fail(syntax.range(), Problem::chart_qualifier(action.text())),
        };
        if order != Order::Kill {
            self.started.insert(part);
        }
        draft.parts[part].orders.push((step, order));
        Ok(None)
    }

    /// The position of the action that a step names.
    fn action(&mut self, syntax: &ast::Expr, draft: &mut Draft<'_>) -> Checked<usize> {
        let (name, key, declared) =
            (syntax.text(), Name::key_of(&syntax.text()), &draft.contents.outline.actions);
        if let Some(position) = declared.get_index_of(&key) {
            return Ok(position);
        }
        if matches!(syntax, ast::Expr::Name(_)) && self.variable(&name).is_none() {
            return Err(self.unknown(
                &name,
                syntax.range(),
                Problem::unknown_action(&name),
                declared.values().cloned().collect(),
            ));
        }
        let flag = self.flag(syntax)?;
        let position = *draft.flags.entry(key).or_insert(draft.actions.len());
        if position == draft.actions.len() {
            draft.actions.push(Action::Flag(flag));
        }
        Ok(position)
    }

    fn flag(&mut self, syntax: &ast::Expr) -> Checked<Place> {
        let (prelude, target) = self.capture(|checker| match syntax {
            // Here a name is the variable, even if a step has the same one.
            ast::Expr::Name(_) => {
                let outline = std::mem::take(&mut checker.outline);
                let target = checker.target(syntax);
                checker.outline = outline;
                target
            }
            _ => checker.target(syntax),
        });
        let target = target?;
        if target.ty != Elementary::Bool.into() {
            let found = Form::at(target.ty, target.place).spanning(syntax.range());
            return self.fail(syntax.range(), Problem::mismatch(Elementary::Bool, found));
        }
        if target.bit.is_some() || !is_inert(&prelude) {
            return self.fail(syntax.range(), Problem::not_a_variable());
        }
        Ok(target.place)
    }
}
