//! Plays a scenario's steps and reactions.

use std::time::Duration;

use crate::chance::{Dice, derive};
use crate::lesson::Step;
use crate::{Action, Machine, Scenario};

pub(super) struct Operator {
    script: Player,
    /// The index of the step being played.
    position: usize,
    reactions: Vec<Reaction>,
    has_ended: bool,
}

struct Reaction {
    player: Player,
    was_called_for: bool,
    is_under_way: bool,
}

/// Plays one step at a time. Each has dice of its own, so that a reaction which one program
/// provokes and another does not leaves the other times as they were.
struct Player {
    dice: Dice,
    phase: Phase,
    plays: u32,
}

#[derive(Clone, Copy)]
enum Phase {
    Ready,
    WaitingForTime(Duration),
    Waiting(Duration),
    Pressing(Duration),
}

impl Operator {
    pub fn new(scenario: &Scenario, seed: u64) -> Self {
        let player = |name, number| Player {
            dice: Dice(derive(seed, name, number)),
            phase: Phase::Ready,
            plays: 0,
        };
        let reactions = (0..scenario.reactions.len() as u64).map(|number| Reaction {
            player: player("reaction", number),
            was_called_for: false,
            is_under_way: false,
        });
        Self {
            script: player("steps", 0),
            position: 0,
            reactions: reactions.collect(),
            has_ended: false,
        }
    }

    /// Whether a step has ended the scenario.
    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// Adds to `log` what is to be done before the scan that is due.
    pub fn act(
        &mut self,
        scenario: &Scenario,
        machine: &Machine,
        log: &mut Vec<(Duration, Action)>,
    ) {
        let is_called_for = |step: &Step| step.when.is_none_or(|when| machine.meets(when));
        if let Some(step) = scenario.steps.get(self.position)
            && self.script.play(step, is_called_for(step), machine.now(), log)
        {
            self.position += 1;
            self.has_ended |= step.ends_scenario;
        }
        for (reaction, step) in self.reactions.iter_mut().zip(&scenario.reactions) {
            let is_called_for = is_called_for(step);
            reaction.is_under_way |= is_called_for && !reaction.was_called_for;
            reaction.was_called_for = is_called_for;
            if reaction.is_under_way && reaction.player.play(step, true, machine.now(), log) {
                reaction.is_under_way = false;
                self.has_ended |= step.ends_scenario;
            }
        }
    }
}

impl Player {
    /// Returns whether the step is over. It acts at most once in a scan, so that the program and
    /// the next step's condition both see what it did.
    fn play(
        &mut self,
        step: &Step,
        is_called_for: bool,
        now: Duration,
        log: &mut Vec<(Duration, Action)>,
    ) -> bool {
        loop {
            self.phase = match self.phase {
                Phase::Ready => Phase::WaitingForTime(step.at.draw(&mut self.dice)),
                Phase::WaitingForTime(time) if now >= time && is_called_for => {
                    Phase::Waiting(now + step.wait.draw(&mut self.dice))
                }
                Phase::Waiting(time) if now >= time => {
                    log.extend(step.actions.iter().map(|action| (now, action.clone())));
                    if step.pressed.is_empty() {
                        return self.count_play(step);
                    }
                    self.phase = Phase::Pressing(now + step.press_time.draw(&mut self.dice));
                    return false;
                }
                Phase::Pressing(time) if now >= time => {
                    let release = |&signal| (now, Action::Operate { signal, is_worked: false });
                    log.extend(step.pressed.iter().map(release));
                    return self.count_play(step);
                }
                _ => return false,
            };
        }
    }

    fn count_play(&mut self, step: &Step) -> bool {
        (self.phase, self.plays) = (Phase::Ready, (self.plays + 1) % step.repeat);
        self.plays == 0
    }
}
