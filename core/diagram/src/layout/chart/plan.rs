//! A column and a height for each symbol of a chart.

use super::{Step, Symbol, Transition};
use crate::Outlet;

/// The symbols, each after those that feed it, and how many columns they take. Each symbol is
/// `gap` below the `height` of the one above.
pub(crate) fn plan(
    steps: &[Step],
    transitions: &[Transition],
    gap: i64,
    height: &dyn Fn(Symbol) -> i64,
) -> (Vec<Boxed>, usize) {
    // Steps and transitions are the nodes of one graph, the steps first.
    let mut successors = vec![Vec::new(); steps.len()];
    for (node, transition) in (steps.len()..).zip(transitions) {
        transition.sources.iter().for_each(|&step| successors[step].push(node));
        successors.push(transition.targets.clone());
    }
    let mut roots = Vec::from_iter(0..steps.len());
    // A transition with no step above it starts a chart, as an initial step does.
    let is_start = |node: usize| match steps.get(node) {
        Some(step) => step.is_initial,
        None => transitions[node - steps.len()].sources.is_empty(),
    };
    roots.extend((steps.len()..successors.len()).filter(|&node| is_start(node)));
    tiny_sort::stable::sort_by_key(&mut roots, |&node| !is_start(node));
    let successors = mark_jumps(steps, &successors, &roots);
    let mut awaited = vec![0; successors.len()];
    successors.iter().flatten().filter(|it| !it.is_jump).for_each(|it| awaited[it.node] += 1);
    let (arrived, is_placed) = (vec![Vec::new(); successors.len()], vec![false; successors.len()]);
    let (columns, boxes, pending) = Default::default();
    let mut planner = Planner {
        steps,
        gap,
        height,
        successors,
        awaited,
        arrived,
        is_placed,
        columns,
        boxes,
        pending,
    };
    for &root in roots.iter().filter(|&&root| is_start(root)) {
        planner.grow(root);
    }
    // What is left waits for a step that nothing leads to, or is such a step.
    tiny_sort::stable::sort_by_key(&mut roots, |&root| planner.arrived[root].is_empty());
    roots.into_iter().for_each(|root| planner.grow(root));
    (planner.boxes, planner.columns.len())
}

#[derive(Clone, Copy)]
struct Successor {
    node: usize,
    is_jump: bool,
}

/// A link to an initial step, or back to a step on the way from one, is a jump.
fn mark_jumps(steps: &[Step], successors: &[Vec<usize>], roots: &[usize]) -> Vec<Vec<Successor>> {
    let mut marked = vec![Vec::new(); successors.len()];
    let (mut is_seen, mut is_on_the_way) = (vec![false; marked.len()], vec![false; marked.len()]);
    for &root in roots {
        let mut way = Vec::from_iter((!is_seen[root]).then_some(root));
        while let Some(&last) = way.last() {
            (is_seen[last], is_on_the_way[last]) = (true, true);
            let Some(&node) = successors[last].get(marked[last].len()) else {
                is_on_the_way[last] = false;
                way.pop();
                continue;
            };
            let is_jump =
                steps.get(node).is_some_and(|step| step.is_initial || is_on_the_way[node]);
            marked[last].push(Successor { node, is_jump });
            way.extend((!is_seen[node] && !is_jump).then_some(node));
        }
    }
    marked
}

/// A shape whose place is known in columns.
pub(crate) struct Boxed {
    pub symbol: Symbol,
    /// The leftmost, for a bar.
    pub column: usize,
    pub y: i64,
    pub inputs: Vec<Tail>,
    /// The column of each.
    pub outputs: Vec<usize>,
}

/// A wire that hangs down a column.
#[derive(Clone, Copy)]
pub(crate) struct Tail {
    pub source: Outlet,
    pub column: usize,
}

#[derive(Clone, Copy, Default)]
struct Column {
    /// How far down it is used.
    depth: i64,
    has_tail: bool,
}

struct Planner<'a> {
    steps: &'a [Step],
    gap: i64,
    height: &'a dyn Fn(Symbol) -> i64,
    successors: Vec<Vec<Successor>>,
    /// For each node, how many wires lead to it, and those that are drawn so far.
    awaited: Vec<usize>,
    arrived: Vec<Vec<Tail>>,
    is_placed: Vec<bool>,
    columns: Vec<Column>,
    boxes: Vec<Boxed>,
    /// The wires to draw, from a box and down its own column if they are its first.
    pending: Vec<(usize, Option<usize>, Successor)>,
}

impl Planner<'_> {
    /// Places a step, and all that need wait for nothing else.
    fn grow(&mut self, root: usize) {
        if !self.is_placed[root] {
            self.place(root);
        }
        while let Some((source, column, Successor { node, is_jump })) = self.pending.pop() {
            let column = column.unwrap_or_else(|| self.branch_column(source));
            let outputs = &mut self.boxes[source].outputs;
            let tail = Tail { source: Outlet { element: source, pin: outputs.len() }, column };
            outputs.push(column);
            self.columns[column].has_tail = true;
            if is_jump || self.is_placed[node] {
                self.add(Symbol::Jump(node), vec![tail], column..column + 1);
                continue;
            }
            self.arrived[node].push(tail);
            if self.arrived[node].len() == self.awaited[node] {
                self.place(node);
            }
        }
    }

    /// The first column, right of a bar's other branches, from which all are empty below the bar.
    fn branch_column(&mut self, bar: usize) -> usize {
        let Boxed { y, outputs, .. } = &self.boxes[bar];
        let is_busy = |column: &Column| column.has_tail || column.depth > *y;
        let column = self
            .columns
            .iter()
            .rposition(is_busy)
            .max(outputs.last().copied())
            .map_or(0, |it| it + 1);
        if column == self.columns.len() {
            self.columns.push(Column { depth: *y, has_tail: false });
        }
        column
    }

    fn place(&mut self, node: usize) {
        self.is_placed[node] = true;
        let (symbol, meeting, parting) = match node.checked_sub(self.steps.len()) {
            None => (Symbol::Step(node), Symbol::SelectionConvergence, Symbol::SelectionDivergence),
            Some(transition) => (
                Symbol::Transition(transition),
                Symbol::SimultaneousConvergence,
                Symbol::SimultaneousDivergence,
            ),
        };
        let mut tails = std::mem::take(&mut self.arrived[node]);
        tiny_sort::stable::sort_by_key(&mut tails, |tail| tail.column);
        let column = tails.first().map_or(self.columns.len(), |tail| tail.column);
        self.columns.resize(self.columns.len().max(column + 1), Column::default());
        if let [_, .., last] = tails[..] {
            let bar = self.add(meeting, tails, column..last.column + 1);
            tails = self.tail_of(bar, column);
        }
        let mut source = self.add(symbol, tails, column..column + 1);
        let successors = std::mem::take(&mut self.successors[node]);
        if successors.len() > 1 {
            let tails = self.tail_of(source, column);
            source = self.add(parting, tails, column..self.columns.len());
        }
        let wires = successors.into_iter().enumerate().rev();
        self.pending
            .extend(wires.map(|(position, it)| (source, (position == 0).then_some(column), it)));
    }

    fn tail_of(&mut self, element: usize, column: usize) -> Vec<Tail> {
        self.boxes[element].outputs.push(column);
        vec![Tail { source: Outlet { element, pin: 0 }, column }]
    }

    /// Adds a box below everything in the columns that it may span.
    fn add(&mut self, symbol: Symbol, inputs: Vec<Tail>, span: std::ops::Range<usize>) -> usize {
        let (column, height) = (span.start, (self.height)(symbol));
        let y = self.columns[span.clone()].iter().map(|column| column.depth).max().unwrap_or(0)
            + self.gap;
        self.columns[span].iter_mut().for_each(|column| column.depth = y + height);
        inputs.iter().for_each(|tail| self.columns[tail.column].has_tail = false);
        self.boxes.push(Boxed { symbol, column, y, inputs, outputs: Vec::new() });
        self.boxes.len() - 1
    }
}
