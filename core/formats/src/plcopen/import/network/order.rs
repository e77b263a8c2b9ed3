//! When each element of a drawing runs.
//!
//! Numbered elements run first, by number. Then networks run from top to bottom, and within one,
//! whatever ends a branch does, from top to bottom. Before an element runs, so does whatever feeds
//! it and has no turn of its own. A link from an element that runs later is feedback.

use std::collections::HashSet;

use petgraph::{algo::kosaraju_scc, graph::DiGraph, unionfind::UnionFind};

use crate::diagram::{Diagram, Element, Kind};

/// What is written as one RUNG or NETWORK.
#[derive(Default)]
pub(super) struct Network {
    /// The comments and labels that come before it.
    pub captions: Vec<usize>,
    /// In the order in which they run.
    pub elements: Vec<usize>,
}

/// The networks in order, or the jump or label that the numbering puts inside one.
pub(super) fn networks(diagram: &Diagram) -> Result<Vec<Network>, usize> {
    let elements = &diagram.elements[..];
    let mut joined = UnionFind::new(elements.len());
    links(elements).for_each(|(source, consumer)| _ = joined.union(source, consumer));
    let parts = joined.into_labeling();
    let sequence = Scheduler::new(elements).run();

    // Parts that numbers or connectors interleave share a network, since wires do not outlive theirs.
    let mut last_turns = vec![0; elements.len()];
    sequence.iter().enumerate().for_each(|(turn, &index)| last_turns[parts[index]] = turn);
    let (mut networks, mut end) = (Vec::<Network>::new(), None);
    for (turn, &index) in sequence.iter().enumerate() {
        if end.is_none_or(|end| turn > end) {
            networks.push(Network::default());
        }
        end = end.max(Some(last_turns[parts[index]]));
        networks.last_mut().into_iter().for_each(|network| network.elements.push(index));
    }
    for network in &networks {
        check_jumps(elements, &parts, network)?;
    }
    add_captions(elements, networks)
}

/// The links between elements that run, as source and consumer.
fn links(elements: &[Element]) -> impl Iterator<Item = (usize, usize)> {
    let consumers = elements.iter().enumerate().filter(|(_, element)| element.runs());
    let all =
        consumers.flat_map(|(index, it)| it.sources().map(move |source| (source.element, index)));
    all.filter(|&(source, _)| elements[source].runs())
}

/// Tells which elements take their turn together. Each end of a connector runs where it is drawn,
/// unless there are jumps: one might come between the two, and a wire cannot pass it.
fn pieces(elements: &[Element]) -> Vec<usize> {
    let has_jumps = elements.iter().any(is_jump);
    let mut joined = UnionFind::new(elements.len());
    for (index, element) in elements.iter().enumerate().filter(|(_, it)| it.runs()) {
        for link in element.inputs.iter().flat_map(|pin| &pin.links) {
            if elements[link.source.element].runs() && (has_jumps || !link.is_continued) {
                joined.union(link.source.element, index);
            }
        }
    }
    joined.into_labeling()
}

fn is_jump(element: &Element) -> bool {
    matches!(element.kind, Kind::Jump(_) | Kind::Return)
}

/// A jump is taken at the end of its network, so it cannot skip another part that shares that.
fn check_jumps(elements: &[Element], parts: &[usize], network: &Network) -> Result<(), usize> {
    let mut rest = network.elements.iter().copied().skip_while(|&index| !is_jump(&elements[index]));
    let Some(jump) = rest.next() else { return Ok(()) };
    let is_skipped = |index: usize| {
        let element = &elements[index];
        parts[index] != parts[jump] && element.turn.is_some() && !is_jump(element)
    };
    if rest.any(is_skipped) { Err(jump) } else { Ok(()) }
}

/// Puts each comment and label before the first network that reaches as low as it does; a
/// numbered label before the first network with a higher number.
fn add_captions(elements: &[Element], mut networks: Vec<Network>) -> Result<Vec<Network>, usize> {
    // The file's order settles ties, for CODESYS puts everything at the origin.
    let middle =
        |index: usize| (elements[index].position.y + elements[index].size.height / 2, index);
    let top = |index: usize| (elements[index].position.y, index);
    let mut floors = Vec::from_iter(
        networks
            .iter()
            .enumerate()
            .map(|(at, it)| (it.elements.iter().map(|&it| middle(it)).max(), at)),
    );
    floors.sort_unstable();
    let turns = Vec::from_iter(networks.iter().enumerate().flat_map(|(at, network)| {
        network.elements.iter().filter_map(move |&index| Some((elements[index].turn?, at)))
    }));
    let is_caption =
        |&index: &usize| matches!(elements[index].kind, Kind::Label(_) | Kind::Comment(_));
    let mut captions = Vec::from_iter((0..elements.len()).filter(is_caption));
    captions.sort_by_key(|&index| top(index));
    let end = networks.len();
    networks.push(Network::default());
    for caption in captions {
        let at = match elements[caption].turn {
            Some(turn) => {
                let (before, after) = turns.split_at(turns.partition_point(|it| it.0 < turn));
                match (before.last(), after.first()) {
                    (Some(before), Some(after)) if before.1 == after.1 => return Err(caption),
                    (_, Some(&(_, at))) => at,
                    (before, None) => before.map_or(0, |&(_, at)| at + 1),
                }
            }
            None => {
                let below = floors.partition_point(|&(floor, _)| floor < Some(top(caption)));
                floors.get(below).map_or(end, |&(_, at)| at)
            }
        };
        networks[at].captions.push(caption);
    }
    Ok(networks)
}

/// The links that close loops. A loop is opened at a variable that is written and read, if it has
/// one, and otherwise at the wire that runs from right to left.
fn feedback(elements: &[Element]) -> HashSet<(usize, usize)> {
    let is_variable = |index: usize| matches!(elements[index].kind, Kind::Write(_));
    let place = |index: usize| (elements[index].position.x, index);
    let mut cut = HashSet::new();
    for (at_variable, leftwards) in [(true, true), (true, false), (false, true)] {
        let kept = Vec::from_iter(links(elements).filter(|link| !cut.contains(link)));
        let mut loops = vec![0; elements.len()];
        let graph = DiGraph::<(), (), usize>::from_edges(&kept);
        for (number, members) in kosaraju_scc(&graph).into_iter().enumerate() {
            members.into_iter().for_each(|member| loops[member.index()] = number);
        }
        cut.extend(kept.into_iter().filter(|&(source, consumer)| {
            loops[source] == loops[consumer]
                && (!at_variable || is_variable(source))
                && (!leftwards || place(consumer) <= place(source))
        }));
    }
    cut
}

struct Scheduler<'a> {
    elements: &'a [Element],
    pieces: Vec<usize>,
    /// For each element, what runs before it, in that order.
    needs: Vec<Vec<usize>>,
    /// For each element, what it feeds, from top to bottom.
    consumers: Vec<Vec<usize>>,
    /// For each element, how many of its needs have not run.
    awaited: Vec<usize>,
    has_run: Vec<bool>,
    /// Coils on the outputs of a block, which are due before the next block.
    due: Vec<usize>,
    sequence: Vec<usize>,
}

impl<'a> Scheduler<'a> {
    fn new(elements: &'a [Element]) -> Self {
        let cut = feedback(elements);
        let needs = Vec::from_iter(elements.iter().enumerate().map(|(index, element)| {
            let pins = element.inputs.iter().enumerate().filter(|_| element.runs());
            let links = pins
                .flat_map(|(pin, it)| it.links.iter().map(move |link| (pin, link.source.element)));
            let mut needs = Vec::from_iter(
                links.filter(|&(_, it)| elements[it].runs() && !cut.contains(&(it, index))),
            );
            // A block reads its variables last, and so sees what the blocks before it have stored.
            needs.sort_by_key(|&(pin, it)| {
                (matches!(elements[it].kind, Kind::Read(_)), pin, rank(elements, it))
            });
            Vec::from_iter(needs.into_iter().map(|(_, source)| source))
        }));
        let mut consumers = vec![Vec::new(); elements.len()];
        let mut ranked = Vec::from_iter(0..elements.len());
        ranked.sort_by_key(|&index| rank(elements, index));
        for index in ranked {
            needs[index].iter().for_each(|&source| consumers[source].push(index));
        }
        let (awaited, has_run) =
            (needs.iter().map(Vec::len).collect(), vec![false; elements.len()]);
        Self {
            elements,
            pieces: pieces(elements),
            needs,
            consumers,
            awaited,
            has_run,
            due: Vec::new(),
            sequence: Vec::new(),
        }
    }

    fn run(mut self) -> Vec<usize> {
        let (elements, pieces) = (self.elements, &self.pieces);
        let running = || (0..elements.len()).filter(|&index| elements[index].runs());
        let mut corners = vec![(i64::MAX, i64::MAX, usize::MAX); elements.len()];
        for index in running() {
            let (position, (y, x, first)) = (elements[index].position, corners[pieces[index]]);
            corners[pieces[index]] = (y.min(position.y), x.min(position.x), first.min(index));
        }
        let mut roots = Vec::from_iter(running().filter(|&index| {
            elements[index].turn.is_some()
                || self.consumers[index].iter().all(|&it| pieces[it] != pieces[index])
                || matches!(elements[index].kind, Kind::Coil(..) | Kind::Write(_))
        }));
        roots.sort_by_key(|&index| {
            let turn = elements[index].turn;
            (turn.is_none(), turn, corners[pieces[index]], rank(elements, index))
        });
        roots.into_iter().for_each(|root| self.pull(root));
        self.sequence
    }

    /// Runs an element after what it needs. A rung may be too long to recurse along.
    fn pull(&mut self, root: usize) {
        let latest = self.elements[root].turn.unwrap_or(u64::MAX);
        let mut path = vec![(root, 0)];
        while let Some((index, next)) = path.pop() {
            if self.has_run[index] {
                continue;
            }
            let Some(&source) = self.needs[index].get(next) else {
                self.take_turn(index);
                continue;
            };
            path.push((index, next + 1));
            if self.elements[source].turn.is_none_or(|turn| turn <= latest) {
                path.push((source, 0));
            }
        }
    }

    fn take_turn(&mut self, index: usize) {
        let kind = &self.elements[index].kind;
        if matches!(kind, Kind::Block { .. } | Kind::Read(_)) {
            while let Some(coil) = self.due.pop() {
                self.record(coil);
                self.store_outputs(coil);
            }
        }
        self.record(index);
        if matches!(kind, Kind::Block { .. }) {
            self.store_outputs(index);
        }
    }

    fn store_outputs(&mut self, index: usize) {
        let mut coils = Vec::new();
        for consumer in std::mem::take(&mut self.consumers[index]) {
            match self.elements[consumer].kind {
                _ if self.elements[consumer].turn.is_some() || self.awaited[consumer] > 0 => {}
                _ if self.pieces[consumer] != self.pieces[index] => {}
                Kind::Write(_) => self.record(consumer),
                Kind::Coil(..) => coils.push(consumer),
                _ => {}
            }
        }
        self.due.extend(coils.into_iter().rev());
    }

    fn record(&mut self, index: usize) {
        if !std::mem::replace(&mut self.has_run[index], true) {
            self.sequence.push(index);
            self.consumers[index].iter().for_each(|&consumer| self.awaited[consumer] -= 1);
        }
    }
}

/// Top to bottom by the height of the first wire, then left to right, then as in the file.
fn rank(elements: &[Element], index: usize) -> (i64, i64, usize) {
    let element = &elements[index];
    let pin = element.inputs.first().or(element.outputs.first());
    (element.position.y + pin.map_or(0, |pin| pin.offset.y), element.position.x, index)
}
