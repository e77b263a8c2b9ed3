//! What declarations may cost together. The parser bounds each alone, but one that needs another
//! multiplies depth, and one that copies another multiplies size.

use std::collections::HashMap;

use flexplc_engine::{Name, ir::Initial};
use flexplc_syntax::{SyntaxKind, SyntaxNode, TextRange, ast::AstNode};

use super::{
    Definition, Namespace,
    resolver::{Resolver, Source},
};
use crate::{diagnostics::Problem, graph::DEPTH_LIMIT};

/// Of the initial values of arrays and structures, in a whole project.
const MOST_COPIED_VALUES: usize = 1_000_000;

/// So many levels of syntax take as much stack as one declaration that waits for another.
const LEVELS_PER_DECLARATION: usize = 6;

#[derive(Default)]
pub(super) struct Budget {
    /// For how many plain declarations each counts.
    weights: HashMap<SyntaxNode, usize>,
    copied_values: usize,
}

impl Budget {
    pub fn is_spent(&self) -> bool {
        self.copied_values > MOST_COPIED_VALUES
    }
}

impl Resolver<'_> {
    /// Whether it would take too much stack to resolve `next` within those that are open.
    pub(super) fn is_too_deep(&mut self, next: &(Namespace, Name)) -> bool {
        let weights = self.open.iter().chain([next]).filter_map(|(namespace, name)| {
            let syntax = match &self.pending.get(&(*namespace, name.key()))?.source {
                Source::Type(declaration) => declaration.syntax(),
                Source::Pou(header) => header.syntax(),
                Source::Global(_, declaration) => declaration.syntax(),
            };
            let weight = || (height(syntax) / LEVELS_PER_DECLARATION).max(1);
            Some(*self.budget.weights.entry(syntax.clone()).or_insert_with(weight))
        });
        !self.open.is_empty() && weights.sum::<usize>() > DEPTH_LIMIT
    }

    /// Accounts for a copy of `initial`, which is made at `range`, or else empties it.
    pub(super) fn pay_for(&mut self, initial: &mut Vec<Initial>, range: TextRange) {
        if !initial.iter().any(is_aggregate) {
            return;
        }
        self.forbid_reuse();
        if !self.budget.is_spent() {
            self.budget.copied_values += size(initial);
            if !self.budget.is_spent() {
                return;
            }
            self.report(range, Problem::too_many_values(MOST_COPIED_VALUES / 1_000_000));
            // Whatever names one of these copies its values before it can be stopped.
            for definition in self.out.definitions.values_mut().flatten() {
                if let Definition::Alias(declared) = definition {
                    declared.initial.retain(|layer| !is_aggregate(layer));
                }
            }
        }
        initial.clear();
    }
}

/// A chain of operators is checked in a loop, and counts as one level.
fn height(root: &SyntaxNode) -> usize {
    let (mut pending, mut highest) = (vec![(root.clone(), 1)], 0);
    while let Some((node, level)) = pending.pop() {
        highest = highest.max(level);
        pending.extend(node.children().map(|child| {
            let is_link =
                child.index() == 0 && [node.kind(), child.kind()] == [SyntaxKind::BinaryExpr; 2];
            (child, level + usize::from(!is_link))
        }));
    }
    highest
}

fn is_aggregate(initial: &Initial) -> bool {
    matches!(initial, Initial::Elements(_) | Initial::Fields(_))
}

fn size(layers: &[Initial]) -> usize {
    let (mut pending, mut size) = (Vec::from_iter(layers), 0);
    while let Some(initial) = pending.pop() {
        size += 1;
        match initial {
            Initial::Elements(runs) => {
                size += runs.iter().filter(|(_, layers)| layers.is_empty()).count();
                pending.extend(runs.iter().flat_map(|(_, layers)| layers));
            }
            Initial::Fields(fields) => pending.extend(fields.iter().map(|(_, layer)| layer)),
            _ => {}
        }
    }
    size
}
