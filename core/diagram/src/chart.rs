//! The steps and transitions of a body, as graphs.

use std::collections::HashMap;

use flexplc_syntax::SyntaxNode;
use flexplc_syntax::ast::{self, AstNode, ChartElement, Node};

use crate::expression::key;

/// Steps and transitions that are linked to each other. The steps are in the order of the text.
#[derive(Default)]
pub(crate) struct Graph {
    pub steps: Vec<Step>,
    pub transitions: Vec<Transition>,
}

#[derive(Clone)]
pub(crate) struct Step {
    pub name: ast::Name,
    /// None if only a transition names it.
    pub declaration: Option<ChartElement>,
}

pub(crate) struct Transition {
    pub syntax: ast::TransitionDeclaration,
    pub sources: Vec<usize>,
    pub targets: Vec<usize>,
    /// Its turn among those that leave the same step, if that is not the order of the graph.
    pub turn: Option<usize>,
}

pub(crate) fn step_key(name: &ast::Name) -> String {
    key(&name.of_step())
}

/// The name of a step or a macro-step.
pub(crate) fn step_name(element: &ChartElement) -> Option<ast::Name> {
    match element {
        ChartElement::Step(step) => step.name(),
        ChartElement::MacroStep(step) => step.name(),
        _ => None,
    }
}

pub(crate) fn names(list: Option<ast::StepList>) -> Vec<ast::Name> {
    list.into_iter().flat_map(|list| list.names()).collect()
}

/// Whether an element is whole enough to draw. What a macro-step holds is judged on its own.
pub(crate) fn is_drawn(element: &ChartElement) -> bool {
    match element {
        ChartElement::Step(_) | ChartElement::Transition(_) => !element.has_errors(),
        _ => step_name(element).is_some(),
    }
}

impl Step {
    pub fn syntax(&self) -> &SyntaxNode {
        self.declaration.as_ref().map_or(self.name.syntax(), |it| it.syntax())
    }

    pub fn plain(&self) -> Option<ast::StepDeclaration> {
        ast::StepDeclaration::cast(self.syntax().clone())
    }
}

impl Graph {
    /// The separate charts of a body.
    pub fn all_of(body: &ast::Body) -> Vec<Self> {
        let (mut whole, mut positions) = (Self::default(), HashMap::new());
        for element in body.elements().filter(is_drawn) {
            let Some(name) = step_name(&element) else { continue };
            positions.entry(step_key(&name)).or_insert(whole.steps.len());
            whole.steps.push(Step { name, declaration: Some(element) });
        }
        for element in body.elements().filter(is_drawn) {
            let ChartElement::Transition(syntax) = element else { continue };
            let [sources, targets] = [syntax.sources(), syntax.targets()].map(|list| {
                let mut steps = Vec::new();
                for name in names(list) {
                    let step = *positions.entry(step_key(&name)).or_insert_with(|| {
                        whole.steps.push(Step { name, declaration: None });
                        whole.steps.len() - 1
                    });
                    steps.extend((!steps.contains(&step)).then_some(step));
                }
                steps
            });
            whole.transitions.push(Transition { syntax, sources, targets, turn: None });
        }
        whole.split()
    }

    fn split(self) -> Vec<Self> {
        // Each step leads, through earlier ones, to the first of its chart.
        let mut earlier = Vec::from_iter(0..self.steps.len());
        let first = |earlier: &[usize], mut step: usize| {
            while earlier[step] != step {
                step = earlier[step];
            }
            step
        };
        for transition in &self.transitions {
            let firsts = Vec::from_iter(transition.steps().map(|step| first(&earlier, step)));
            let lowest = firsts.iter().copied().min().unwrap_or_default();
            firsts.into_iter().for_each(|step| earlier[step] = lowest);
        }
        let mut graphs = Vec::from_iter(self.steps.iter().map(|_| Self::default()));
        let mut renumbered = Vec::new();
        for (index, step) in self.steps.into_iter().enumerate() {
            let steps = &mut graphs[first(&earlier, index)].steps;
            renumbered.push(steps.len());
            steps.push(step);
        }
        for mut transition in self.transitions {
            let Some(step) = transition.steps().next() else { continue };
            let steps = transition.sources.iter_mut().chain(&mut transition.targets);
            steps.for_each(|step| *step = renumbered[*step]);
            graphs[first(&earlier, step)].transitions.push(transition);
        }
        graphs.retain(|graph| !graph.steps.is_empty());
        graphs.iter_mut().for_each(Self::put_returns_last);
        graphs
    }

    /// A selection is drawn from left to right. If each step had a way back to the start on its
    /// left, the sequence itself would be a staircase.
    fn put_returns_last(&mut self) {
        let is_initial = |&step: &usize| self.steps[step].plain().is_some_and(|it| it.is_initial());
        let is_return = |it: &Transition| it.targets.iter().all(is_initial);
        let mut selections = HashMap::<_, Vec<_>>::new();
        for transition in &mut self.transitions {
            selections.entry(transition.sources.first().copied()).or_default().push(transition);
        }
        for rivals in selections.into_values() {
            // Priorities that are written show as they are.
            let is_implicit = rivals.iter().all(|it| it.syntax.settings().is_none());
            if is_implicit && !rivals.is_sorted_by_key(|it| is_return(it)) {
                (1..).zip(rivals).for_each(|(turn, transition)| transition.turn = Some(turn));
            }
        }
        tiny_sort::stable::sort_by_key(&mut self.transitions, is_return);
    }
}

impl Transition {
    fn steps(&self) -> impl Iterator<Item = usize> {
        self.sources.iter().chain(&self.targets).copied()
    }
}
