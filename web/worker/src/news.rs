//! Keeps frames small: what has not changed is neither worked out nor sent again.

use std::time::Duration;

use crate::runner::{Runner, WallClock};

/// Lets something costly be redone now and then, so that it never crowds out the simulation.
#[derive(Default)]
pub(crate) struct Refresh {
    /// The runner's revision when it was last done.
    done: Option<u32>,
    not_before: Duration,
}

impl Refresh {
    /// Has it redone at the next chance.
    pub fn expire(&mut self) {
        *self = Self::default();
    }

    /// Runs `redo` if the runner has moved and, unless it is now held, `interval` has passed.
    pub fn run<T>(
        &mut self,
        runner: &mut Runner,
        interval: Duration,
        clock: WallClock<'_>,
        redo: impl FnOnce(&mut Runner) -> T,
    ) -> Option<T> {
        let began = clock();
        let is_still = runner.is_held() && !runner.timeline.is_seeking();
        if self.done == Some(runner.revision()) || (began < self.not_before && !is_still) {
            return None;
        }
        let result = redo(runner);
        self.not_before = began + interval.max(5 * clock().saturating_sub(began));
        self.done = Some(runner.revision());
        Some(result)
    }
}

/// What the page was last told.
#[derive(Default)]
pub(crate) struct Told<T>(Option<T>);

impl<T: Clone + PartialEq> Told<T> {
    /// `now`, if it is news.
    pub fn news(&mut self, now: T) -> Option<T> {
        (self.0.as_ref() != Some(&now)).then(|| self.0.insert(now).clone())
    }
}

/// The entries of `now` that differ from `shown`, which it then replaces.
pub(crate) fn changes<T: Clone + PartialEq>(shown: &mut Vec<T>, now: Vec<T>) -> Vec<(usize, T)> {
    let before = std::mem::replace(shown, now);
    let differing = shown.iter().enumerate().filter(|&(at, entry)| before.get(at) != Some(entry));
    differing.map(|(at, entry)| (at, entry.clone())).collect()
}
