//! Follows one demand of a rule through one run.

use std::time::Duration;

use crate::Machine;
use crate::lesson::{Demand, Response};

/// An output that changes in every scan is right half of the time, and never wrong for longer than
/// a grace. So lapses that come this many scans apart, or less, are counted, and only so many pass.
const FLICKER_SCANS: u32 = 4;
const MOST_FLICKERS: u32 = 20;

/// How a demand was broken.
#[derive(Clone, Copy)]
pub(super) enum Breach {
    /// It had not held for this long.
    Lapse(Duration),
    Flicker,
    Late {
        since: Duration,
        limit: Duration,
    },
    Early {
        taken: Duration,
        limit: Duration,
    },
    AtEnd,
    /// An index into [`Plant::damage`](crate::Plant::damage).
    Damage(usize),
}

pub(super) struct Monitor {
    demand: Demand,
    /// How long a scan of the program takes to come round.
    scan: Duration,
    /// The start of the lapse or the wait that is under way.
    since: Option<Duration>,
    last_lapse: Option<Duration>,
    flickers: u32,
    was_triggered: bool,
    has_responded: bool,
}

impl Monitor {
    pub fn new(demand: Demand, scan: Duration) -> Self {
        Self {
            demand,
            scan,
            since: None,
            last_lapse: None,
            flickers: 0,
            was_triggered: false,
            has_responded: false,
        }
    }

    /// Whether the run has put the demand to the test.
    pub fn is_proven(&self) -> bool {
        self.has_responded || !matches!(self.demand, Demand::Response(_))
    }

    /// Judges the step that began at `now`. Conditions change only in a step that `has_scan`.
    pub fn follow(&mut self, machine: &Machine, now: Duration, has_scan: bool) -> Option<Breach> {
        match self.demand {
            Demand::NoDamage => machine.damage().first().map(|it| Breach::Damage(it.damage)),
            Demand::Steady { condition, value, grace } if has_scan => {
                self.follow_steady(machine.meets(condition) == value, now, grace.at(self.scan))
            }
            Demand::Response(response) if has_scan => self.follow_response(response, machine, now),
            _ => None,
        }
    }

    pub fn conclude(&self, machine: &Machine) -> Option<Breach> {
        matches!(self.demand, Demand::AtEnd(wanted) if !machine.meets(wanted))
            .then_some(Breach::AtEnd)
    }

    fn follow_steady(&mut self, holds: bool, now: Duration, grace: Duration) -> Option<Breach> {
        if holds {
            self.since = None;
            return None;
        }
        if self.since.is_none() {
            let is_hard_after = |last| now - last <= self.scan * FLICKER_SCANS;
            self.flickers =
                if self.last_lapse.is_some_and(is_hard_after) { self.flickers + 1 } else { 0 };
        }
        self.last_lapse = Some(now);
        let lasted = now - *self.since.get_or_insert(now);
        if lasted >= grace {
            return Some(Breach::Lapse(lasted));
        }
        (self.flickers >= MOST_FLICKERS).then_some(Breach::Flicker)
    }

    fn follow_response(
        &mut self,
        demand: Response,
        machine: &Machine,
        now: Duration,
    ) -> Option<Breach> {
        let is_triggered = demand.after.is_none_or(|after| machine.meets(after));
        if is_triggered && !self.was_triggered {
            self.since.get_or_insert(now);
        }
        self.was_triggered = is_triggered;
        if demand.unless.is_some_and(|unless| machine.meets(unless)) {
            self.since = None;
        }
        let since = self.since?;
        let taken = now - since;
        if machine.meets(demand.then) {
            (self.since, self.has_responded) = (None, true);
            let limit = demand.not_before.at(self.scan);
            return (taken < limit).then_some(Breach::Early { taken, limit });
        }
        let limit = demand.within.at(self.scan);
        (taken >= limit).then_some(Breach::Late { since, limit })
    }
}
