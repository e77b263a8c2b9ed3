//! Selections whose conditions can be true together.
//!
//! Each condition is cut into its logic and its unknowns, and every combination of telling values
//! is tried. A condition that needs statements, strings or too many combinations, is given the benefit
//! of the doubt.

use std::collections::HashSet;

use flexplc_engine::{
    Cell, Elementary,
    ir::{Chart, Expr, ExprKind, Place, Projection},
};

/// For one pair of conditions, and for a whole chart.
const MOST_COMBINATIONS: usize = 4096;
const MOST_IN_ALL: usize = 100_000;
/// Of the transitions that leave one step, each is compared with this many before it.
const MOST_RIVALS: usize = 16;

/// For each step with such a selection, the later of the first two transitions that overlap. A
/// priority on either says that the author has chosen between them.
pub(super) fn overlaps(chart: &Chart, ranked: &HashSet<usize>) -> Vec<(usize, usize)> {
    let mut exits = vec![Vec::new(); chart.steps.len()];
    for (index, transition) in chart.transitions.iter().enumerate() {
        if !ranked.contains(&index) && transition.condition.prelude.is_empty() {
            transition.sources.iter().for_each(|&step| exits[step].push(index));
        }
    }
    let condition = |index: usize| &chart.transitions[index].condition.value;
    let mut budget = MOST_IN_ALL;
    let mut overlap = |exits: &[usize]| {
        let mut has_rival = |later: usize| {
            let mut rivals = exits[..later].iter().rev().take(MOST_RIVALS);
            rivals
                .any(|&rival| can_both_hold(condition(rival), condition(exits[later]), &mut budget))
        };
        (0..exits.len()).find(|&later| has_rival(later)).map(|later| exits[later])
    };
    let mut reported = HashSet::new();
    let found = exits.iter().enumerate().filter_map(|(step, exits)| Some((step, overlap(exits)?)));
    found.filter(|(_, transition)| reported.insert(*transition)).collect()
}

/// Something that a condition reads, and the values worth trying for it.
struct Unknown<'a> {
    expr: &'a Expr,
    values: Vec<Cell>,
}

fn can_both_hold(first: &Expr, second: &Expr, budget: &mut usize) -> bool {
    let mut unknowns = Vec::new();
    collect(first, &[], &mut unknowns);
    collect(second, &[], &mut unknowns);
    let combinations =
        unknowns.iter().fold(1usize, |count, unknown| count.saturating_mul(unknown.values.len()));
    let has_text = unknowns.iter().any(|unknown| matches!(unknown.expr.kind(), ExprKind::Text(_)));
    if has_text || combinations > MOST_COMBINATIONS.min(*budget) {
        return false;
    }
    *budget -= combinations;
    (0..combinations).any(|mut combination| {
        let choice = Vec::from_iter(unknowns.iter().map(|Unknown { expr, values }| {
            let value = values[combination % values.len()];
            combination /= values.len();
            (*expr, value)
        }));
        evaluate(first, &choice) == Some(1) && evaluate(second, &choice) == Some(1)
    })
}

/// The operands that `expr` is computed from, or nothing if it is an unknown.
fn operands(expr: &Expr) -> Option<&[Expr]> {
    match expr.kind() {
        ExprKind::Constant(_) => Some(&[]),
        ExprKind::Unary(_, operand) | ExprKind::Convert(operand) => {
            Some(std::slice::from_ref(operand))
        }
        ExprKind::Binary(_, operands, _) | ExprKind::Compare(_, operands) => {
            Some(operands.as_slice())
        }
        ExprKind::Load(_) | ExprKind::Clock | ExprKind::Offset(..) | ExprKind::Text(_) => None,
    }
}

/// `limits` are the constants that `expr` is compared or combined with.
fn collect<'a>(expr: &'a Expr, limits: &[&Expr], unknowns: &mut Vec<Unknown<'a>>) {
    if let Some(operands) = operands(expr) {
        let constants = operands
            .iter()
            .filter(|operand| operand.as_constant().is_some() && operand.ty() != Elementary::Bool);
        let limits = Vec::from_iter(constants.chain(limits.iter().copied()));
        return operands.iter().for_each(|operand| collect(operand, &limits, unknowns));
    }
    let ty = expr.ty();
    let near = limits
        .iter()
        .filter_map(|limit| Some(limit.ty().convert(limit.as_constant()?, ty)))
        .chain([0])
        .flat_map(|cell| {
            [-1, 0, 1].map(|by| {
                if ty.is_real() {
                    ty.encode_real(ty.real(cell) + f64::from(by) / 1024.0)
                } else {
                    ty.encode_whole(ty.whole(cell) + i128::from(by))
                }
            })
        });
    let position =
        unknowns.iter().position(|known| is_same(known.expr, expr)).unwrap_or_else(|| {
            unknowns.push(Unknown { expr, values: Vec::new() });
            unknowns.len() - 1
        });
    let values = &mut unknowns[position].values;
    values.extend(near);
    tiny_sort::stable::sort(values);
    values.dedup();
}

fn evaluate(expr: &Expr, choice: &[(&Expr, Cell)]) -> Option<Cell> {
    let value = |operand| evaluate(operand, choice);
    match expr.kind() {
        ExprKind::Constant(cell) => Some(*cell),
        ExprKind::Unary(op, operand) => Some(op.apply(expr.ty(), value(operand)?)),
        ExprKind::Convert(operand) => Some(operand.ty().convert(value(operand)?, expr.ty())),
        ExprKind::Binary(op, operands, _) => {
            op.apply(expr.ty(), value(&operands[0])?, value(&operands[1])?)
        }
        ExprKind::Compare(comparison, operands) => Some(
            comparison.apply(operands[0].ty(), value(&operands[0])?, value(&operands[1])?).into(),
        ),
        _ => choice.iter().find(|(unknown, _)| is_same(unknown, expr)).map(|(_, cell)| *cell),
    }
}

/// Whether two expressions are the same but for where they are written.
fn is_same(a: &Expr, b: &Expr) -> bool {
    let all_same = |a: &[Expr; 2], b: &[Expr; 2]| is_same(&a[0], &b[0]) && is_same(&a[1], &b[1]);
    match (a.kind(), b.kind()) {
        (ExprKind::Load(a), ExprKind::Load(b)) => is_same_place(a, b),
        (ExprKind::Convert(a), ExprKind::Convert(b)) => is_same(a, b),
        (ExprKind::Binary(op, a, _), ExprKind::Binary(other, b, _)) => {
            op == other && all_same(a, b)
        }
        _ => a == b,
    }
}

fn is_same_place(a: &Place, b: &Place) -> bool {
    let is_same_step = |pair: (&Projection, &Projection)| match pair {
        (Projection::Element(a), Projection::Element(b)) => {
            a.iter().zip(b).all(|((a, _), (b, _))| is_same(a, b))
        }
        (a, b) => a == b,
    };
    a.root == b.root && a.path.len() == b.path.len() && a.path.iter().zip(&b.path).all(is_same_step)
}
