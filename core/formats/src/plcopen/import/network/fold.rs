//! Joining lines into series, parallel branches and nested calls.
//!
//! A line is drawn into the one that uses its wire if that is the only user, and if the lines in
//! between neither affect it nor are affected by it. So folding never changes what a network does;
//! whatever cannot be folded keeps its wire.

use std::collections::HashSet;

use super::{
    footprint::{Cell, Effects, Footprint},
    lines::{Feed, Line, Part, Statement, Target, Term, Wire},
};

/// How many lines back the source of a wire is looked for.
const REACH: usize = 64;

/// How deep branches and calls are nested. More is unreadable, and the parser has its limit.
const DEPTH_LIMIT: usize = 12;

/// What is known of some lines that have been joined.
#[derive(Default)]
struct Extent {
    footprint: Footprint,
    depth: usize,
}

struct Folded {
    line: Line,
    extent: Extent,
}

/// A path whose end is open.
struct Branch {
    feed: Feed,
    parts: Vec<Part>,
    extent: Extent,
}

struct Folder<'a, 'x> {
    effects: Effects<'a, 'x>,
    /// How often each wire is still read by name.
    uses: Vec<usize>,
    done: Vec<Folded>,
}

pub(super) fn fold(mut lines: Vec<Line>, wire_count: usize, effects: Effects<'_, '_>) -> Vec<Line> {
    let mut uses = vec![0; wire_count];
    lines.iter_mut().flat_map(|line| line.statement.wires_read()).for_each(|wire| uses[wire] += 1);
    let mut folder = Folder { effects, uses, done: Vec::new() };
    lines.into_iter().for_each(|line| folder.add(line));
    folder.fan_out()
}

impl Extent {
    fn absorb(&mut self, other: Self) {
        self.footprint.absorb(other.footprint);
        self.depth = self.depth.max(other.depth);
    }

    fn writes(&self, feed: Feed) -> bool {
        feed.is_some_and(|wire| self.footprint.writes.contains(&Cell::Wire(wire)))
    }
}

impl Branch {
    fn bare(feed: Feed) -> Self {
        let mut extent = Extent::default();
        extent.footprint.reads.extend(feed.map(Cell::Wire));
        Self { feed, parts: Vec::new(), extent }
    }
}

impl Folder<'_, '_> {
    fn add(&mut self, Line { origin, mut statement }: Line) {
        let mut extent = Extent { footprint: self.effects.of_statement(&statement), depth: 0 };
        let is_unused =
            |target: &Target| matches!(target, Target::Wire(wire) if self.uses[*wire] == 0);
        match &mut statement {
            // An expression that is read again wherever it is used.
            Statement::Assignment(target, _)
                if is_unused(target) && extent.footprint.writes.len() == 1 =>
            {
                return;
            }
            Statement::Path(_, parts) => {
                if let Some(Part::Block(call)) = parts.first_mut() {
                    call.outputs.retain(|binding| !is_unused(&binding.target));
                }
            }
            _ => {}
        }
        self.nest(&mut statement, &mut extent);
        let (mut branch, parts) = match statement {
            Statement::Path(feed, parts) => (Branch::bare(feed), parts),
            Statement::Junction(feeds, wire) => (self.parallel(feeds), vec![Part::Tap(wire)]),
            Statement::Assignment(Target::Variable(variable), Term::Wire(wire))
                if self.is_power(wire) =>
            {
                (Branch::bare(Some(wire)), vec![Part::Coil { mark: "", variable }])
            }
            statement => {
                return self.done.push(Folded { line: Line { origin, statement }, extent });
            }
        };
        self.extend(&mut branch, &[]);
        extent.absorb(branch.extent);
        branch.parts.extend(parts);
        let statement = Statement::Path(branch.feed, branch.parts);
        self.done.push(Folded { line: Line { origin, statement }, extent });
    }

    /// The line that writes a wire with one reader, if it may move past all later lines.
    fn source(&self, wire: Wire) -> Option<usize> {
        let mut recent =
            (0..self.done.len()).rev().take(if self.uses[wire] == 1 { REACH } else { 0 });
        let at = recent.find(|&at| self.done[at].extent.writes(Some(wire)))?;
        let Extent { footprint, depth } = &self.done[at].extent;
        let is_free = self.done[at + 1..]
            .iter()
            .all(|later| footprint.commutes_with(&later.extent.footprint));
        (is_free && *depth < DEPTH_LIMIT).then_some(at)
    }

    fn is_power(&self, wire: Wire) -> bool {
        self.source(wire).is_some_and(|at| ends_in_tap(&self.done[at].line.statement))
    }

    /// Puts in place of each wire among a statement's terms the expression that it holds.
    fn nest(&mut self, statement: &mut Statement, whole: &mut Extent) {
        let terms = statement.terms();
        // A variable that is read in place must not be read before a call that could change it.
        let mut in_place = Footprint::default();
        for term in &terms {
            if let Term::Operand(operand) = term {
                in_place.absorb(self.effects.of_operand(operand));
            }
        }
        // Going from the last term to the first keeps the lines in their order.
        for term in terms.into_iter().rev() {
            if let Term::Wire(wire) = *term
                && let Some(at) = self.source(wire)
                && self.done[at].extent.footprint.commutes_with(&in_place)
                && let Statement::Assignment(_, value) = &mut self.done[at].line.statement
            {
                std::mem::swap(term, value);
                let Extent { footprint, depth } = self.done.remove(at).extent;
                whole.absorb(Extent { footprint, depth: depth + 1 });
            }
        }
    }

    /// Puts in front of a branch the line that feeds it, if that may run after the branches above.
    fn extend(&mut self, branch: &mut Branch, above: &[Branch]) {
        let Some((wire, at)) = branch.feed.and_then(|wire| Some((wire, self.source(wire)?))) else {
            return;
        };
        let Folded { line, extent } = &mut self.done[at];
        let may_follow = above.len() <= REACH
            && above.iter().all(|other| other.extent.footprint.commutes_with(&extent.footprint));
        if may_follow && let Some((feed, mut parts)) = open(&mut line.statement, wire) {
            parts.append(&mut branch.parts);
            (branch.feed, branch.parts) = (feed, parts);
            branch.extent.absorb(self.done.remove(at).extent);
        }
    }

    /// The branches that meet in a junction, each with what only it and its neighbours need.
    fn parallel(&mut self, mut feeds: Vec<Feed>) -> Branch {
        // Wires are numbered as they are written, so this is the order in which the branches ran.
        feeds.sort_unstable();
        let mut branches = Vec::from_iter(feeds.into_iter().map(Branch::bare));
        branches.iter_mut().rev().for_each(|branch| self.extend(branch, &[]));
        // A block may feed the junction twice. The wire of its other output is read after it.
        let written: HashSet<_> =
            branches.iter().flat_map(|it| &it.extent.footprint.writes).cloned().collect();
        branches.sort_by_key(|it| {
            it.parts.is_empty() && it.feed.is_some_and(|it| written.contains(&Cell::Wire(it)))
        });

        let mut stack = Vec::<Branch>::new();
        for branch in branches {
            stack.push(branch);
            while let Some(wire) = stack.last().and_then(|top| top.feed)
                && let Some(start) = stack.len().checked_sub(self.uses[wire])
                && self.uses[wire] > 1
                && share_a_feed(&stack[start..])
            {
                let mut joined = self.side_by_side(stack.split_off(start));
                self.extend(&mut joined, &stack);
                stack.push(joined);
            }
        }
        match <[_; 1]>::try_from(stack) {
            Ok([branch]) => branch,
            Err(branches) => self.side_by_side(branches),
        }
    }

    fn side_by_side(&mut self, mut branches: Vec<Branch>) -> Branch {
        branches.sort_by_key(|branch| branch.parts.is_empty());
        let common = branches.first().and_then(|it| it.feed).filter(|_| share_a_feed(&branches));
        common.into_iter().for_each(|wire| self.uses[wire] -= branches.len() - 1);
        let (mut extent, mut paths) = (Extent::default(), Vec::new());
        for branch in branches {
            let from = branch.feed.filter(|_| common.is_none()).map(Part::From);
            paths.push(from.into_iter().chain(branch.parts).collect());
            extent.absorb(branch.extent);
        }
        extent.depth += 1;
        Branch { feed: common, parts: vec![Part::Branches(paths)], extent }
    }

    /// Where a line's wire feeds only the lines that follow it, makes them its branches.
    fn fan_out(self) -> Vec<Line> {
        // The later lines, the nearest last, each with its depth.
        let mut later = Vec::<(Line, usize)>::new();
        for Folded { mut line, extent: Extent { mut depth, .. } } in self.done.into_iter().rev() {
            if let Some((Line { statement: Statement::Path(Some(wire), _), .. }, _)) = later.last()
                && let wire = *wire
                && let Some(start) = later.len().checked_sub(self.uses[wire])
                && later[start..]
                    .iter()
                    .rev()
                    .all(|(it, depth)| *depth < DEPTH_LIMIT && is_end_branch(it, wire))
                && matches!(line.statement, Statement::Path(..))
                && let Some((feed, mut parts)) = open(&mut line.statement, wire)
            {
                let mut paths = Vec::new();
                for (branch, branch_depth) in later.drain(start..).rev() {
                    depth = depth.max(branch_depth + 1);
                    if let Statement::Path(_, parts) = branch.statement {
                        paths.push(parts);
                    }
                }
                parts.extend(
                    <[_; 1]>::try_from(paths)
                        .map_or_else(|all| vec![Part::Branches(all)], |[one]| one),
                );
                line.statement = Statement::Path(feed, parts);
            }
            later.push((line, depth));
        }
        later.into_iter().rev().map(|(line, _)| line).collect()
    }
}

fn share_a_feed(branches: &[Branch]) -> bool {
    let feed = branches.last().and_then(|last| last.feed);
    branches.iter().rev().all(|branch| branch.feed == feed && !branch.extent.writes(feed))
}

fn ends_in_tap(statement: &Statement) -> bool {
    matches!(statement, Statement::Path(_, parts) if matches!(parts.last(), Some(Part::Tap(_))))
}

fn is_end_branch(line: &Line, wire: Wire) -> bool {
    matches!(line.statement, Statement::Path(feed, _) if feed == Some(wire))
        && !ends_in_tap(&line.statement)
}

/// Empties a statement into a path whose end gives what it wrote to `wire`, if there is one.
fn open(statement: &mut Statement, wire: Wire) -> Option<(Feed, Vec<Part>)> {
    let is_wire = |target: &Target| matches!(target, Target::Wire(written) if *written == wire);
    match statement {
        Statement::Assignment(target, value) if is_wire(target) => {
            Some((None, vec![Part::contact(std::mem::replace(value, Term::Rail))]))
        }
        Statement::Path(feed, parts) => {
            match parts.last_mut()? {
                Part::Tap(written) if *written == wire => _ = parts.pop(),
                Part::Block(call) => {
                    call.outputs.iter_mut().find(|it| is_wire(&it.target))?.target = Target::Power
                }
                _ => return None,
            }
            Some((*feed, std::mem::take(parts)))
        }
        _ => None,
    }
}
