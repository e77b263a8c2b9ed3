//! Warnings about a chart that is well formed.

use std::collections::HashSet;

use flexplc_engine::ir::{Chart, Order, Span};
use flexplc_syntax::{TextRange, ast::Node};

use super::{
    Contents,
    concurrency::{self, Mismatch},
    selections,
};
use crate::{body::Checker, diagnostics::Problem};

fn range(span: Span) -> TextRange {
    TextRange::new(span.start.into(), span.end.into())
}

impl Checker<'_> {
    /// `ranked` has the transitions that were given a priority.
    pub(super) fn review_chart(
        &mut self,
        chart: &Chart,
        contents: &Contents,
        ranked: &HashSet<usize>,
    ) {
        let known = self.findings.len();
        self.review_starts(chart, contents);
        if self.findings.len() > known {
            return;
        }
        let name = |step: usize| &chart.steps[step].name;
        for step in unreachable_steps(chart) {
            self.report(contents.steps[step].0.range(), Problem::unreachable_step(name(step)));
        }
        if self.findings.len() == known {
            match concurrency::mismatch(chart) {
                Some(Mismatch::NeverTogether { transition, steps: [first, second] }) => {
                    self.report(
                        range(chart.transitions[transition].span),
                        Problem::join_never_ready(name(first), name(second)),
                    );
                }
                Some(Mismatch::Unjoined { step }) => {
                    _ = self.report(
                        contents.steps[step].0.range(),
                        Problem::unjoined_branches(name(step)),
                    )
                }
                None => {}
            }
        }
        for (step, transition) in selections::overlaps(chart, ranked) {
            self.report(
                range(chart.transitions[transition].span),
                Problem::overlapping_selection(name(step)),
            );
        }
        let associated = chart
            .steps
            .iter()
            .flat_map(|step| &step.associations)
            .map(|association| association.action);
        let used: HashSet<usize> =
            associated.chain(self.performed.iter().map(|(_, action, _)| *action)).collect();
        let actions = contents
            .actions
            .iter()
            .enumerate()
            .filter(|(action, _)| !used.contains(action))
            .map(|(_, (name, _))| name);
        let charts = (1..)
            .zip(&contents.parts)
            .filter(|(part, (_, is_action))| *is_action && !self.started.contains(part));
        for name in Vec::from_iter(actions.chain(charts.map(|(_, (name, _))| name))) {
            self.report(name.range(), Problem::unused_action(name.text()));
        }
    }

    /// Each part that has steps needs a way to get its first active one.
    fn review_starts(&mut self, chart: &Chart, contents: &Contents) {
        let spontaneous =
            chart.transitions.iter().filter(|transition| transition.sources.is_empty());
        let entered =
            spontaneous.flat_map(|transition| &transition.targets).map(|&step| &chart.steps[step]);
        let mut settled: HashSet<usize> = chart
            .steps
            .iter()
            .filter(|step| step.initial)
            .chain(entered)
            .map(|step| step.part)
            .collect();
        let is_forced = |part: usize| {
            chart.parts[part]
                .orders
                .iter()
                .any(|(_, order)| matches!(order, Order::Force(steps) if !steps.is_empty()))
        };
        for (_, step, part) in &contents.steps {
            if settled.insert(*part) && !is_forced(*part) {
                self.report(
                    step.keyword().map_or(step.range(), |keyword| keyword.text_range()),
                    Problem::no_initial_step(),
                );
            }
        }
    }
}

/// The first step of each stretch of the chart that nothing can activate.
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
    let spontaneous = chart.transitions.iter().filter(|transition| transition.sources.is_empty());
    let forced =
        chart.parts.iter().flat_map(|part| &part.orders).flat_map(|(_, order)| match order {
            Order::Force(steps) => steps.as_slice(),
            _ => &[],
        });
    let mut is_origin = Vec::from_iter(chart.steps.iter().map(|step| step.initial));
    spontaneous
        .flat_map(|transition| &transition.targets)
        .chain(forced)
        .for_each(|&step| is_origin[step] = true);
    let mut roots = Vec::from_iter(0..chart.steps.len());
    tiny_sort::stable::sort_by_key(&mut roots, |&step| (!is_origin[step], has_entry[step]));
    roots.retain(|&root| {
        let is_cut_off = !reached[root] && !is_origin[root];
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
