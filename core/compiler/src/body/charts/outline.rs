//! The steps, actions and charts that a body declares, read from its syntax alone.

use std::ops::Range;

use flexplc_engine::Name;
use flexplc_syntax::{
    TextRange,
    ast::{self, Node},
};
use indexmap::IndexMap;

use crate::{
    diagnostics::{Finding, Problem},
    mentions::{Mention, Symbol},
};

/// What code can name in a body, from inside it or from outside. The maps are by key, and their
/// positions are those of the IR.
#[derive(Clone, Debug, Default, Eq)]
pub(crate) struct Outline {
    pub steps: IndexMap<String, Name>,
    /// Those that are not charts.
    pub actions: IndexMap<String, Name>,
    /// The position of each CHART, and of each action that is a chart, among the parts.
    pub parts: IndexMap<String, usize>,
    pub macro_steps: IndexMap<String, MacroStep>,
}

/// Positions matter, and a map's own comparison ignores them.
impl PartialEq for Outline {
    fn eq(&self, other: &Self) -> bool {
        let Self { steps, actions, parts, macro_steps } = self;
        (steps.as_slice(), actions.as_slice(), parts, macro_steps)
            == (other.steps.as_slice(), other.actions.as_slice(), &other.parts, &other.macro_steps)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct MacroStep {
    pub entry: Option<usize>,
    pub exit: Option<usize>,
    pub steps: Range<usize>,
}

/// An outline with the syntax of each thing in it. Steps and transitions come with their parts.
#[derive(Default)]
pub(crate) struct Contents {
    pub outline: Outline,
    pub steps: Vec<(ast::Name, ast::StepDeclaration, usize)>,
    pub macro_steps: Vec<ast::Name>,
    pub transitions: Vec<(ast::TransitionDeclaration, usize)>,
    pub actions: Vec<(ast::Name, ast::Body)>,
    /// The name of each part after the first, and whether it is an action.
    pub parts: Vec<(ast::Name, bool)>,
    /// The first element of a chart, if the body has one.
    pub start: Option<TextRange>,
    pub findings: Vec<Finding>,
}

impl Contents {
    pub fn of(body: &ast::Body) -> Self {
        let mut contents = Self::default();
        contents.read(body, 0);
        contents
    }

    /// The names that the body of `pou` declares.
    pub fn declarations(&self, pou: &Name) -> Vec<Mention> {
        let steps = self.steps.iter().map(|(name, ..)| name).chain(&self.macro_steps);
        let actions = self
            .actions
            .iter()
            .map(|(name, _)| name)
            .chain(self.parts.iter().map(|(name, _)| name));
        let steps = steps.map(|name| {
            Symbol::Step(pou.clone(), Name::key_of(&name.of_step())).declared_at(name.range())
        });
        steps
            .chain(actions.map(|name| {
                Symbol::Action(pou.clone(), Name::key_of(&name.text())).declared_at(name.range())
            }))
            .collect()
    }

    /// Returns the steps that are marked as the entry and the exit.
    fn read(&mut self, body: &ast::Body, part: usize) -> [Vec<usize>; 2] {
        let mut ends = [Vec::new(), Vec::new()];
        let mut is_chart = false;
        for element in body.elements() {
            if !matches!(element, ast::ChartElement::Action(_)) {
                is_chart = true;
                self.start = self.start.or(element.keyword().map(|keyword| keyword.text_range()));
            }
            match element {
                ast::ChartElement::Step(step) => {
                    let (marks, position) =
                        ([step.is_entry(), step.is_exit()], self.step(step, part));
                    ends.iter_mut()
                        .zip(marks)
                        .for_each(|(end, is_marked)| end.extend(position.filter(|_| is_marked)));
                }
                ast::ChartElement::Transition(transition) => {
                    self.transitions.push((transition, part))
                }
                ast::ChartElement::Action(action) => self.action(&action),
                ast::ChartElement::MacroStep(step) => self.macro_step(&step, part),
                ast::ChartElement::Chart(chart) => self.part(chart.name(), chart.body(), false),
            }
        }
        if let Some(code) = body
            .code()
            .filter(|_| is_chart && !body.has_errors())
            .find_map(|code| first_line(&code))
        {
            self.findings.push(Finding::new(code, Problem::statement_in_chart()));
        }
        ends
    }

    /// Reports a name that is taken.
    fn is_new(&mut self, name: &ast::Name, is_taken: bool) -> bool {
        self.findings.extend(
            is_taken.then(|| Finding::new(name.range(), Problem::duplicate_name(name.text()))),
        );
        !is_taken
    }

    fn step_key(&mut self, name: &ast::Name) -> Option<String> {
        let key = Name::key_of(&name.of_step());
        self.is_new(
            name,
            self.outline.steps.contains_key(&key) || self.outline.macro_steps.contains_key(&key),
        )
        .then_some(key)
    }

    fn action_key(&mut self, name: &ast::Name) -> Option<String> {
        let key = Name::key_of(&name.text());
        self.is_new(
            name,
            self.outline.actions.contains_key(&key) || self.outline.parts.contains_key(&key),
        )
        .then_some(key)
    }

    fn step(&mut self, step: ast::StepDeclaration, part: usize) -> Option<usize> {
        let name = step.name()?;
        let key = self.step_key(&name)?;
        self.outline.steps.insert(key, name.of_step().into());
        self.steps.push((name, step, part));
        Some(self.steps.len() - 1)
    }

    fn macro_step(&mut self, syntax: &ast::MacroStepDeclaration, part: usize) {
        let (first, Some(body)) = (self.steps.len(), syntax.body()) else { return };
        let [entries, exits] = self.read(&body, part);
        let Some(name) = syntax.name() else { return };
        if (entries.len(), exits.len()) != (1, 1) && !syntax.has_errors() {
            self.findings.push(Finding::new(name.range(), Problem::macro_step_ends(name.text())));
        }
        let step = MacroStep {
            entry: entries.first().copied(),
            exit: exits.first().copied(),
            steps: first..self.steps.len(),
        };
        if let Some(key) = self.step_key(&name) {
            self.outline.macro_steps.insert(key, step);
            self.macro_steps.push(name);
        }
    }

    fn action(&mut self, action: &ast::ActionDeclaration) {
        let (Some(name), Some(body)) = (action.name(), action.body()) else { return };
        if body.elements().next().is_some() {
            self.part(Some(name), Some(body), true);
        } else if let Some(key) = self.action_key(&name) {
            self.outline.actions.insert(key, name.text().into());
            self.actions.push((name, body));
        }
    }

    fn part(&mut self, name: Option<ast::Name>, body: Option<ast::Body>, is_action: bool) {
        let (Some(name), Some(body)) = (name, body) else { return };
        let part = self.parts.len() + 1;
        if let Some(key) = self.action_key(&name) {
            self.outline.parts.insert(key, part);
        }
        self.parts.push((name, is_action));
        self.read(&body, part);
    }
}

/// The first statement of some code. A list may hold nothing but `;`.
fn first_line(code: &ast::Code) -> Option<TextRange> {
    match code {
        ast::Code::Statements(list) => Some(list.statements().next()?.range()),
        ast::Code::Instructions(list) => Some(list.lines().next()?.range()),
        ast::Code::Network(network) => Some(network.keyword()?.text_range()),
    }
}
