//! Sequential function charts.

use std::collections::HashSet;

use flexplc_engine::{
    Elementary, Name,
    ir::{Action, Association, Chart, Evolution, Place, Qualifier, Step, Transition},
};
use flexplc_syntax::{
    TextRange,
    ast::{self, Node},
    closest,
};
use indexmap::IndexMap;

use super::{Checker, operand::Form, span};
use crate::{
    declarations::Kind,
    diagnostics::{Checked, Finding, Problem, Reported},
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

/// The actions of a chart: first those that are declared, then the variables that steps name.
#[derive(Default)]
struct Actions {
    declared: IndexMap<String, ast::Name>,
    all: Vec<Action>,
    used: HashSet<usize>,
    /// The position in `all` of each variable, by the key of its text.
    flags: IndexMap<String, usize>,
}

impl Checker<'_> {
    /// The chart of a body, if it has any part of one.
    pub(super) fn chart(&mut self, body: &ast::Body) -> Option<Chart> {
        let first = body
            .steps()
            .map(|step| step.keyword())
            .chain(body.transitions().map(|transition| transition.keyword()));
        let first =
            first.chain(body.actions().map(|action| action.keyword())).next()??.text_range();
        let known = self.findings.len();
        if self.scope.kind == Kind::Function {
            self.report(first, Problem::chart_in_function());
        }
        if let Some(statement) =
            body.lists().flat_map(|list| list.statements()).find(|_| !body.has_errors())
        {
            self.report(statement.range(), Problem::statement_in_chart());
        }
        let declared = Vec::from_iter(body.steps().filter_map(|step| self.declare_step(step)));
        let mut actions = Actions::default();
        body.actions().for_each(|action| self.declare_action(&action, &mut actions));
        let steps =
            declared.iter().map(|(name, step)| self.step(name, step, &mut actions)).collect();
        let sound = body.transitions().filter(|transition| !transition.has_errors());
        let mut transitions =
            Vec::from_iter(sound.filter_map(|transition| self.transition(&transition, body).ok()));
        transitions.sort_by_key(|(priority, _)| *priority);

        let evolution =
            if body.has_pragma("grafcet") { Evolution::UntilStable } else { Evolution::Single };
        let transitions = transitions.into_iter().map(|(_, transition)| transition).collect();
        let chart =
            Chart { evolution, steps, transitions, actions: std::mem::take(&mut actions.all) };
        // What a mistake has left out would look unreachable or unused.
        let is_whole = !body.has_errors()
            && !self.scope.incomplete
            && chart.transitions.len() == body.transitions().count();
        if is_whole && !self.findings[known..].iter().any(Finding::is_error) {
            self.review_chart(&chart, &declared, &actions, first);
        }
        Some(chart)
    }

    fn declare_step(
        &mut self,
        step: ast::StepDeclaration,
    ) -> Option<(ast::Name, ast::StepDeclaration)> {
        let name = step.name()?;
        if self.steps.insert(Name::key_of(&name.text()), name.text().into()).is_some() {
            self.report(name.range(), Problem::duplicate_name(name.text()));
            return None;
        }
        Some((name, step))
    }

    fn declare_action(&mut self, action: &ast::ActionDeclaration, actions: &mut Actions) {
        let body = self.nested(action.body());
        let Some(name) = action.name() else { return };
        if actions.declared.insert(Name::key_of(&name.text()), name.clone()).is_some() {
            self.report(name.range(), Problem::duplicate_name(name.text()));
        } else {
            actions.all.push(Action::Body(body));
        }
    }

    fn step(
        &mut self,
        name: &ast::Name,
        syntax: &ast::StepDeclaration,
        actions: &mut Actions,
    ) -> Step {
        let sound = syntax.associations().filter(|association| !association.has_errors());
        let associations =
            sound.filter_map(|association| self.association(&association, actions).ok()).collect();
        Step {
            name: name.text().into(),
            span: span(name.range()),
            initial: syntax.is_initial(),
            associations,
        }
    }

    fn association(
        &mut self,
        syntax: &ast::Association,
        actions: &mut Actions,
    ) -> Checked<Association> {
        self.span = span(syntax.range());
        let (action, arguments) = match syntax.content().ok_or(Reported)? {
            ast::Expr::Call(call) => (call.callee().ok_or(Reported)?, call.arguments()),
            action => (action, None),
        };
        let action = self.action(&action, actions);
        let mut arguments = arguments.into_iter().flat_map(|list| list.arguments());
        let Some(letters) = arguments.next() else {
            return Ok(Association {
                action: action?,
                qualifier: Qualifier::NonStored,
                duration: None,
            });
        };
        let Some(&(name, qualifier)) =
            QUALIFIERS.iter().find(|(name, _)| name.eq_ignore_ascii_case(&letters.text()))
        else {
            return self.fail(letters.range(), Problem::unknown_qualifier(letters.text()));
        };
        let duration = match qualifier
            .is_timed()
            .then(|| arguments.next().and_then(|duration| duration.value()))
        {
            Some(None) => return self.fail(letters.range(), Problem::missing_duration(name)),
            Some(duration) => Some(self.computed(duration, Elementary::Time)?),
            None => None,
        };
        match arguments.next() {
            Some(extra) => self.fail(extra.range(), Problem::needless_argument(name)),
            None => Ok(Association { action: action?, qualifier, duration }),
        }
    }

    /// The position of the action that a step names.
    fn action(&mut self, syntax: &ast::Expr, actions: &mut Actions) -> Checked<usize> {
        let (name, key) = (syntax.text(), Name::key_of(&syntax.text()));
        if let Some(position) =
            actions.declared.get_index_of(&key).or(actions.flags.get(&key).copied())
        {
            actions.used.insert(position);
            return Ok(position);
        }
        if matches!(syntax, ast::Expr::Name(_)) && self.variable(&name).is_none() {
            let declared = actions.declared.values().map(|name| name.text().into()).collect();
            return Err(self.unknown(
                &name,
                syntax.range(),
                Problem::unknown_action(&name),
                declared,
            ));
        }
        let flag = self.flag(syntax)?;
        actions.flags.insert(key, actions.all.len());
        actions.all.push(Action::Flag(flag));
        Ok(actions.all.len() - 1)
    }

    fn flag(&mut self, syntax: &ast::Expr) -> Checked<Place> {
        let (prelude, target) = self.capture(|checker| match syntax {
            // Here a name is the variable, even if a step has the same one.
            ast::Expr::Name(_) => {
                let steps = std::mem::take(&mut checker.steps);
                let target = checker.target(syntax);
                checker.steps = steps;
                target
            }
            _ => checker.target(syntax),
        });
        let target = target?;
        if target.ty != Elementary::Bool.into() {
            let found = Form::at(target.ty, target.place).spanning(syntax.range());
            return self.fail(syntax.range(), Problem::mismatch(Elementary::Bool, found));
        }
        if target.bit.is_some() || !prelude.is_empty() {
            return self.fail(syntax.range(), Problem::not_a_variable());
        }
        Ok(target.place)
    }

    /// A transition and its priority. One without a priority comes after those that have one.
    fn transition(
        &mut self,
        syntax: &ast::TransitionDeclaration,
        body: &ast::Body,
    ) -> Checked<(i128, Transition)> {
        self.span = span(syntax.condition().map_or(syntax.range(), |condition| condition.range()));
        let [sources, targets] =
            [syntax.sources(), syntax.targets()].map(|list| self.step_list(list, body));
        let condition = self.computed(syntax.condition(), Elementary::Bool);
        let priority = match syntax
            .settings()
            .map(|list| self.settings("TRANSITION", &list, ["PRIORITY"]))
            .transpose()?
        {
            Some([Some(priority)]) => self.whole_constant(&priority, Elementary::UDInt.range())?,
            _ => i128::MAX,
        };
        Ok((
            priority,
            Transition {
                span: self.span,
                sources: sources?,
                targets: targets?,
                condition: condition?,
            },
        ))
    }

    fn step_list(&mut self, list: Option<ast::StepList>, body: &ast::Body) -> Checked<Vec<usize>> {
        let steps = Vec::from_iter(list.ok_or(Reported)?.names().map(|syntax| {
            let name = syntax.text();
            match self.steps.get_index_of(&Name::key_of(&name)) {
                Some(step) => Ok(step),
                // A syntax error may have cost the step, and once is enough.
                None if !self.unknown.insert(Name::key_of(&name)) || body.has_errors() => {
                    Err(Reported)
                }
                None => {
                    let meant = closest(&name, self.steps.values().map(|step| step.to_string()));
                    self.fail(syntax.range(), Problem::unknown_step(&name).suggesting(meant))
                }
            }
        }));
        steps.into_iter().collect()
    }

    fn review_chart(
        &mut self,
        chart: &Chart,
        steps: &[(ast::Name, ast::StepDeclaration)],
        actions: &Actions,
        first: TextRange,
    ) {
        if !chart.steps.iter().any(|step| step.initial) {
            self.report(first, Problem::no_initial_step());
            return;
        }
        for step in unreachable_steps(chart) {
            self.report(steps[step].0.range(), Problem::unreachable_step(&chart.steps[step].name));
        }
        for (_, name) in actions
            .declared
            .values()
            .enumerate()
            .filter(|(position, _)| !actions.used.contains(position))
        {
            self.report(name.range(), Problem::unused_action(name.text()));
        }
    }
}

/// The first step of each part of the chart that cannot be reached from an initial step.
fn unreachable_steps(chart: &Chart) -> Vec<usize> {
    let mut exits = vec![Vec::new(); chart.steps.len()];
    let mut has_entry = vec![false; chart.steps.len()];
    for (index, transition) in chart.transitions.iter().enumerate() {
        transition.sources.iter().for_each(|&step| exits[step].push(index));
        transition.targets.iter().for_each(|&step| has_entry[step] = true);
    }
    let mut awaited =
        Vec::from_iter(chart.transitions.iter().map(|transition| transition.sources.len()));
    let mut reached = vec![false; chart.steps.len()];
    let mut roots = Vec::from_iter(0..chart.steps.len());
    roots.sort_by_key(|&step| (!chart.steps[step].initial, has_entry[step]));
    roots.retain(|&root| {
        let is_cut_off = !reached[root] && !chart.steps[root].initial;
        let mut pending = vec![root];
        while let Some(step) = pending.pop() {
            for &exit in exits[step].iter().filter(|_| !reached[step]) {
                awaited[exit] -= 1;
                pending
                    .extend(chart.transitions[exit].targets.iter().filter(|_| awaited[exit] == 0));
            }
            reached[step] = true;
        }
        is_cut_off
    });
    roots
}
