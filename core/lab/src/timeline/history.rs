//! The past of a simulation: a checkpoint now and then, and every action since the first.

use std::collections::VecDeque;
use std::time::Duration;

use super::Timeline;
use crate::simulation::Checkpoint;
use crate::{Action, Simulation};

const FIRST_INTERVAL: Duration = Duration::from_secs(1);

/// A checkpoint is taken as a step ends, so the actions of the same instant come after it.
pub(super) struct History {
    /// Never empty. Each comes with the room that it takes beyond the one before.
    checkpoints: VecDeque<(Checkpoint, usize)>,
    actions: VecDeque<(Duration, Action)>,
    interval: Duration,
}

impl History {
    pub fn new(simulation: &Simulation) -> Self {
        let mut history = Self {
            checkpoints: VecDeque::new(),
            actions: VecDeque::new(),
            interval: FIRST_INTERVAL,
        };
        history.push(Checkpoint::new(simulation, None));
        history
    }

    pub fn start(&self) -> Duration {
        self.checkpoints[0].0.time()
    }

    pub fn bytes(&self) -> usize {
        // A growing list can have twice the room that it uses.
        let actions = self.actions.iter().map(|(time, it)| 2 * (size_of_val(time) + it.bytes()));
        self.checkpoints.iter().map(|(_, bytes)| bytes).sum::<usize>() + actions.sum::<usize>()
    }

    pub fn note(&mut self, time: Duration, action: Action) {
        self.actions.push_back((time, action));
    }

    pub fn actions_at(&self, time: Duration) -> impl Iterator<Item = &Action> {
        let first = self.actions.partition_point(|(at, _)| *at < time);
        self.actions.range(first..).take_while(move |(at, _)| *at == time).map(|(_, action)| action)
    }

    /// The last checkpoint that is not after `time`, or else the first.
    pub fn checkpoint(&self, time: Duration) -> &Checkpoint {
        let after = self.checkpoints.partition_point(|(it, _)| it.time() <= time);
        &self.checkpoints[after.saturating_sub(1)].0
    }

    /// Call this after each step.
    pub fn follow(&mut self, simulation: &Simulation) {
        let (now, latest) = (simulation.now(), self.checkpoint(Duration::MAX));
        if now < latest.time() + self.interval {
            return;
        }
        self.push(Checkpoint::new(simulation, Some(latest)));
        while self.checkpoints.get(1).is_some_and(|(next, _)| next.time() + Timeline::SPAN <= now) {
            self.forget_oldest();
        }
        while self.bytes() > Timeline::HISTORY_LIMIT && self.checkpoints.len() > 1 {
            // Fewer checkpoints only make a rewind slower, so the span is the last thing to give.
            if self.interval < Timeline::SPAN { self.thin() } else { self.forget_oldest() }
        }
    }

    /// Forgets what was done at `time`, and all that came after.
    pub fn cut(&mut self, time: Duration) {
        self.checkpoints.retain(|(checkpoint, _)| checkpoint.time() <= time);
        self.actions.retain(|(at, _)| *at < time);
    }

    fn push(&mut self, checkpoint: Checkpoint) {
        let bytes = checkpoint.bytes_beyond(self.checkpoints.back().map(|(latest, _)| latest));
        self.checkpoints.push_back((checkpoint, bytes));
    }

    fn forget_oldest(&mut self) {
        self.checkpoints.pop_front();
        let (first, bytes) = &mut self.checkpoints[0];
        *bytes = first.bytes_beyond(None);
        let start = first.time();
        self.actions.drain(..self.actions.partition_point(|(at, _)| *at < start));
    }

    fn thin(&mut self) {
        self.interval = (2 * self.interval).min(Timeline::SPAN);
        for (checkpoint, _) in std::mem::take(&mut self.checkpoints) {
            let kept = self.checkpoints.back();
            if kept.is_none_or(|(kept, _)| kept.time() + self.interval <= checkpoint.time()) {
                self.push(checkpoint);
            }
        }
    }
}
