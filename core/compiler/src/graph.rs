//! Cycles and depth in a graph of names, without recursion: the graph is the user's.

use std::collections::HashMap;

use flexplc_engine::Name;

/// How deeply records may contain, or POUs call, one another.
pub(crate) const DEPTH_LIMIT: usize = 48;

/// An edge that must go, with what it is labelled.
pub(crate) enum Flaw<'a, L> {
    /// The edge closes a cycle through these nodes.
    Cycle(&'a L, Vec<&'a Name>),
    TooDeep(&'a L),
}

/// Finds the flaws of a graph, given as each node with its labelled edges.
pub(crate) fn flaws<'a, L>(graph: &'a [(&'a Name, Vec<(&'a Name, L)>)]) -> Vec<Flaw<'a, L>> {
    #[derive(Clone, Copy)]
    enum State {
        New,
        Open,
        Done { depth: usize },
    }
    let index: HashMap<&Name, usize> = graph.iter().map(|(name, _)| *name).zip(0..).collect();
    let mut states = vec![State::New; graph.len()];
    let mut flaws = Vec::new();
    for root in 0..graph.len() {
        // Each open node, with its next edge and its depth so far.
        let mut path = Vec::from_iter(matches!(states[root], State::New).then_some((root, 0, 0)));
        while let Some(&mut (node, ref mut next, ref mut depth)) = path.last_mut() {
            states[node] = State::Open;
            let Some((target, label)) = graph[node].1.get(*next) else {
                states[node] = State::Done { depth: *depth };
                path.pop();
                continue;
            };
            let target = index.get(target).map(|&target| (target, states[target]));
            if let Some((target, State::New)) = target {
                path.push((target, 0, 0));
                continue;
            }
            *next += 1;
            match target {
                Some((_, State::Done { depth: below })) => {
                    flaws.extend(
                        (below + 1 == DEPTH_LIMIT && *depth < DEPTH_LIMIT)
                            .then_some(Flaw::TooDeep(label)),
                    );
                    *depth = (below + 1).max(*depth);
                }
                Some((target, _)) => {
                    let cycle = path.iter().skip_while(|open| open.0 != target).take(DEPTH_LIMIT);
                    flaws.push(Flaw::Cycle(label, cycle.map(|open| graph[open.0].0).collect()));
                }
                None => {}
            }
        }
    }
    flaws
}

/// `a → b → a`
pub(crate) fn describe(cycle: &[&Name]) -> String {
    cycle.iter().chain(cycle.first()).map(|name| name.to_string()).collect::<Vec<_>>().join(" → ")
}
