//! Which steps can be active together, and whether parallel branches meet as they should.
//!
//! Conditions are ignored, and the relation is closed pair by pair, so it may hold pairs that
//! never occur but lacks none that does. "Never together" is therefore certain.

use flexplc_engine::ir::{Chart, Order};

/// The work grows with the cube of the size, and this runs as the student types.
const LARGEST: usize = 256;

pub(super) enum Mismatch {
    /// A join waits for two steps that are never active together.
    NeverTogether { transition: usize, steps: [usize; 2] },
    /// Parallel branches lead into this step one by one, with no join.
    Unjoined { step: usize },
}

/// A set of steps.
#[derive(Clone, Copy, Default, PartialEq)]
struct Steps([u128; LARGEST / 128]);

impl Steps {
    fn of(steps: impl IntoIterator<Item = usize>) -> Self {
        let mut set = Self::default();
        steps.into_iter().for_each(|step| set.0[step / 128] |= 1 << (step % 128));
        set
    }

    fn has(self, step: usize) -> bool {
        self.0[step / 128] >> (step % 128) & 1 == 1
    }

    fn combine(self, other: Self, operation: fn(u128, u128) -> u128) -> Self {
        Self(std::array::from_fn(|word| operation(self.0[word], other.0[word])))
    }

    fn or(self, other: Self) -> Self {
        self.combine(other, |a, b| a | b)
    }
}

pub(super) fn mismatch(chart: &Chart) -> Option<Mismatch> {
    let count = chart.steps.len();
    let is_parallel = chart
        .transitions
        .iter()
        .any(|transition| transition.sources.len() > 1 || transition.targets.len() > 1);
    // A source transition or a forced situation can activate steps in any company.
    let is_open = chart.transitions.iter().any(|transition| transition.sources.is_empty())
        || chart.parts.iter().flat_map(|part| &part.orders).any(|(_, order)| matches!(order, Order::Force(steps) if steps.iter().any(|&step| !chart.steps[step].initial)));
    if count > LARGEST || !is_parallel || is_open {
        return None;
    }
    let mut reached = Steps::of((0..count).filter(|&step| chart.steps[step].initial));
    let others = |set: Steps, step| set.combine(Steps::of([step]), |set, own| set & !own);
    let mut together = Vec::from_iter(
        (0..count)
            .map(|step| if reached.has(step) { others(reached, step) } else { Steps::default() }),
    );
    let apart = |together: &[Steps], steps: &[usize]| {
        let pairs = steps.iter().flat_map(|&a| steps.iter().map(move |&b| [a, b]));
        pairs.filter(|[a, b]| a < b).find(|&[a, b]| !together[a].has(b))
    };
    let mut unjoined = None;
    loop {
        let before = (reached, together.clone());
        for transition in &chart.transitions {
            if !transition.sources.iter().all(|&step| reached.has(step))
                || apart(&together, &transition.sources).is_some()
            {
                continue;
            }
            let bystanders = transition
                .sources
                .iter()
                .fold(reached, |set, &step| set.combine(together[step], |a, b| a & b));
            let targets = Steps::of(transition.targets.iter().copied());
            unjoined =
                unjoined.or(transition.targets.iter().copied().find(|&step| bystanders.has(step)));
            reached = reached.or(targets);
            for (step, known) in together.iter_mut().enumerate() {
                let company = if targets.has(step) {
                    bystanders.or(targets)
                } else if bystanders.has(step) {
                    targets
                } else {
                    continue;
                };
                *known = known.or(others(company, step));
            }
        }
        if before == (reached, together.clone()) {
            break;
        }
    }
    let mut ready = chart
        .transitions
        .iter()
        .enumerate()
        .filter(|(_, transition)| transition.sources.iter().all(|&step| reached.has(step)));
    let never = ready.find_map(|(transition, join)| {
        Some(Mismatch::NeverTogether { transition, steps: apart(&together, &join.sources)? })
    });
    // With several initial steps in one sequence, tokens are meant to follow one another.
    let forks = chart
        .transitions
        .iter()
        .any(|transition| transition.targets.len() > transition.sources.len());
    never.or(unjoined.filter(|_| forks).map(|step| Mismatch::Unjoined { step }))
}
