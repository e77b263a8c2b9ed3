//! Sequential function charts and GRAFCET.

mod associations;
mod concurrency;
mod control;
mod observations;
mod outline;
mod review;
mod selections;

use std::collections::HashSet;

use flexplc_engine::{
    Elementary, Name,
    ir::{Action, Aspect, Block, Chart, Computed, Evolution, Expr, Part, Step, Transition},
};
use flexplc_syntax::{
    ast::{self, Node},
    closest,
};
use indexmap::IndexMap;

pub(super) use self::control::Control;
pub(crate) use self::outline::{Contents, Outline};
use super::{
    Checker,
    events::Sampling,
    references::{Access, Reference},
    span,
};
use crate::{
    declarations::Kind,
    diagnostics::{Checked, Finding, MOST_SUGGESTIONS, Problem, Reported},
};

/// A chart being built.
struct Draft<'a> {
    contents: &'a Contents,
    /// First the actions that are declared, then the variables that steps name.
    actions: Vec<Action>,
    /// The position in `actions` of each variable, by the key of its text.
    flags: IndexMap<String, usize>,
    parts: Vec<Part>,
    /// A syntax error may have cost a step, so a name that is not found proves nothing.
    is_damaged: bool,
    is_grafcet: bool,
}

impl Checker<'_> {
    /// The chart of a body, if it has one. Its actions have been checked.
    pub(super) fn chart(&mut self, body: &ast::Body, contents: &Contents) -> Option<Chart> {
        let start = contents.start?;
        if self.scope.kind == Kind::Function {
            self.report(start, Problem::chart_in_function());
        }
        let part_names = contents.parts.iter().map(|(name, _)| Some(name.text().into()));
        let part_names = std::iter::once(None).chain(part_names);
        let mut draft = Draft {
            contents,
            actions: (0..contents.actions.len()).map(Action::Body).collect(),
            flags: IndexMap::new(),
            parts: part_names.map(|name| Part { name, ..Part::default() }).collect(),
            is_damaged: body.has_errors(),
            is_grafcet: self.scope.is_grafcet || body.selects_grafcet(),
        };
        let steps =
            Vec::from_iter((0..contents.steps.len()).map(|step| self.step(step, &mut draft)));
        let sound = contents.transitions.iter().filter(|(transition, _)| !transition.has_errors());
        let mut transitions = Vec::from_iter(
            sound.filter_map(|(syntax, part)| self.transition(syntax, *part, &draft).ok()),
        );
        tiny_sort::stable::sort_by_key(&mut transitions, |(priority, _)| {
            priority.unwrap_or(i128::MAX)
        });
        let ranked: HashSet<usize> =
            (0..transitions.len()).filter(|&index| transitions[index].0.is_some()).collect();
        for (index, (_, is_action)) in (1..).zip(&contents.parts) {
            draft.parts[index].starts = !is_action && !self.started.contains(&index);
        }

        self.observe_steps(contents);
        let flag_names = draft.flags.keys().map(|path| path.as_str().into());
        let chart = Chart {
            action_names: contents.outline.actions.values().cloned().chain(flag_names).collect(),
            evolution: if draft.is_grafcet { Evolution::UntilStable } else { Evolution::Single },
            hierarchy: self.hierarchy(&draft, &steps),
            transitions: transitions.into_iter().map(|(_, transition)| transition).collect(),
            fleeting: std::mem::take(&mut self.fleeting),
            steps,
            actions: draft.actions,
            parts: draft.parts,
        };
        // What a mistake has left out would look unreachable or unused.
        let is_whole = !draft.is_damaged
            && !self.scope.incomplete
            && chart.transitions.len() == contents.transitions.len();
        if is_whole && !self.is_observed && !self.findings.iter().any(Finding::is_error) {
            self.review_chart(&chart, contents, &ranked);
        }
        Some(chart)
    }

    fn step(&mut self, index: usize, draft: &mut Draft<'_>) -> Step {
        let (name, syntax, part) = &draft.contents.steps[index];
        if name.of_step() != name.text() && self.scope.variable(&name.of_step()).is_some() {
            self.report(name.range(), Problem::duplicate_name(name.of_step()));
        }
        for order in syntax.orders().filter(|order| !order.has_errors()) {
            _ = self.forcing_order(index, &order, draft);
        }
        let sound = syntax.associations().filter(|association| !association.has_errors());
        let associations = sound
            .filter_map(|association| self.association(index, &association, draft).ok()?)
            .collect();
        Step {
            name: name.of_step().into(),
            span: span(name.range()),
            part: *part,
            initial: syntax.is_initial(),
            associations,
            arrival: self.observations(|checker| checker.stop(syntax.range())),
        }
    }

    /// A transition, and its priority if it has one.
    fn transition(
        &mut self,
        syntax: &ast::TransitionDeclaration,
        part: usize,
        draft: &Draft<'_>,
    ) -> Checked<(Option<i128>, Transition)> {
        let heading = syntax.keyword().map_or(syntax.range(), |keyword| keyword.text_range());
        self.span = span(syntax.condition().map_or(heading, |condition| condition.range()));
        let sources = self.step_list(syntax.sources(), draft, |step| step.exit);
        let targets = self.step_list(syntax.targets(), draft, |step| step.entry);
        let condition = match syntax.body() {
            Some(body) => {
                // In SFC a body runs only when it is tested, edges and all.
                self.sampling = draft.is_grafcet.then_some(Sampling::Transition);
                let condition = self.condition_body(&body, syntax.name());
                self.sampling = None;
                condition
            }
            None => self.sampled(Sampling::Transition, syntax.condition()),
        };
        let settings =
            syntax.settings().map(|list| self.named_values("TRANSITION", &list, ["PRIORITY"]));
        let priority = match settings.transpose()? {
            Some([Some(priority)]) => {
                Some(self.whole_constant(&priority, Elementary::UDInt.range())?)
            }
            _ => None,
        };
        let (sources, mut condition) = (sources?, condition?);
        condition.prelude.splice(..0, self.observations(|checker| checker.stop(syntax.range())));
        self.observe_transition(syntax.range(), &sources);
        // A transition that is written outside any CHART belongs with the steps that it leaves.
        let part = sources.first().map_or(part, |&step| draft.contents.steps[step].2);
        Ok((priority, Transition { span: self.span, part, sources, targets: targets?, condition }))
    }

    /// A body that gives a condition: as its current result, or by writing `_` or `name`.
    fn condition_body(&mut self, body: &ast::Body, name: Option<ast::Name>) -> Checked<Computed> {
        let ty = Elementary::Bool;
        let place = self.temporary(ty.into());
        let names = name.map(|name| Name::from(name.text())).into_iter().chain(["_".into()]);
        let alias =
            Reference { access: Access::Result, ..Reference::new(ty.into(), place.clone()) };
        let outer =
            std::mem::replace(&mut self.aliases, names.map(|name| (name, alias.clone())).collect());
        let findings = self.findings.len();
        self.usage.sets_result = false;
        let (mut prelude, outcome): (Block, _) = self.capture(|checker| {
            checker.assign(place.clone(), Expr::boolean(false));
            let result = checker
                .code(body)
                .filter(|result| result.is(|found| found == ty) || result.is_bare());
            checker.usage.sets_result |= result.is_some();
            result.map_or(Ok(()), |result| checker.store(place.clone(), &ty.into(), &result))
        });
        self.aliases = outer;
        if !self.usage.sets_result && self.findings.len() == findings && !body.has_errors() {
            self.report(body.range(), Problem::condition_never_set());
        }
        let value = Expr::load(ty, place);
        prelude.append(&mut self.observations(|checker| {
            checker.observe_level(body.range(), Aspect::Value, || value.clone());
        }));
        outcome.map(|()| Computed { prelude, value })
    }

    /// The steps in a list. `end` picks the step that stands for a macro-step.
    fn step_list(
        &mut self,
        list: Option<ast::StepList>,
        draft: &Draft<'_>,
        end: fn(&outline::MacroStep) -> Option<usize>,
    ) -> Checked<Vec<usize>> {
        let Outline { steps, macro_steps, .. } = &draft.contents.outline;
        let found = Vec::from_iter(list.iter().flat_map(ast::StepList::names).map(|syntax| {
            let (name, key) = (syntax.text(), Name::key_of(&syntax.of_step()));
            self.mention_step(self.scope, &key, syntax.range());
            match (steps.get_index_of(&key), macro_steps.get(&key)) {
                (Some(step), _) => Ok(step),
                (None, Some(macro_step)) => end(macro_step).ok_or(Reported),
                _ if draft.is_damaged || !self.unknown.insert(key) => Err(Reported),
                _ => {
                    let known =
                        steps.values().take_while(|_| self.unknown.len() <= MOST_SUGGESTIONS);
                    let meant = closest(&name, known.map(|step| &**step));
                    self.fail(syntax.range(), Problem::unknown_step(&name).suggesting(meant))
                }
            }
        }));
        found.into_iter().collect()
    }
}
