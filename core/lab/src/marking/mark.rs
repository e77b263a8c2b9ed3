//! What a marking comes to.

use flexplc_engine::Location;

use crate::{Replay, Translated};

#[derive(Clone, Debug)]
pub struct Mark {
    pub seed: u64,
    /// Why the program could not be marked. Every rule is then [`Outcome::Unjudged`].
    pub obstacle: Option<Obstacle>,
    /// In the lesson's order.
    pub rules: Vec<RuleMark>,
}

#[derive(Clone, Debug)]
pub struct RuleMark {
    pub id: String,
    pub title: Translated,
    pub hint: Translated,
    pub out_of: u32,
    pub outcome: Outcome,
}

#[derive(Clone, Debug)]
pub enum Outcome {
    Kept,
    /// The first time that it was broken.
    Broken(Finding),
    /// It was not broken, but the program did too little to put it to the test.
    Unproven(Finding),
    Unjudged,
}

#[derive(Clone, Debug)]
pub struct Finding {
    /// What happened and when, in whole sentences. Names are between backticks.
    pub message: Translated,
    pub replay: Replay,
}

#[derive(Clone, Debug)]
pub struct Obstacle {
    pub kind: ObstacleKind,
    /// It gives the file and line of `location`.
    pub message: Translated,
    pub location: Option<Location>,
    /// Absent if the program never ran.
    pub replay: Option<Replay>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ObstacleKind {
    Compile,
    /// There is no PROGRAM.
    Empty,
    /// It uses a language that the lesson does not allow.
    Language,
    Period,
    /// It stopped the PLC.
    Fault,
    /// It used up a run's budget of work.
    Work,
    /// The plant's model or the lesson's observer failed, which is no fault of the program's.
    Plant,
}

impl Mark {
    pub fn points(&self) -> u32 {
        self.rules.iter().map(RuleMark::points).sum()
    }

    pub fn out_of(&self) -> u32 {
        self.rules.iter().map(|rule| rule.out_of).sum()
    }

    /// Whether it ran, and kept every rule.
    pub fn passed(&self) -> bool {
        self.obstacle.is_none() && self.rules.iter().all(|rule| rule.outcome.is_kept())
    }
}

impl RuleMark {
    pub fn points(&self) -> u32 {
        if self.outcome.is_kept() { self.out_of } else { 0 }
    }
}

impl Outcome {
    pub fn is_kept(&self) -> bool {
        matches!(self, Self::Kept)
    }

    pub fn finding(&self) -> Option<&Finding> {
        match self {
            Self::Broken(finding) | Self::Unproven(finding) => Some(finding),
            Self::Kept | Self::Unjudged => None,
        }
    }

    /// A word for tools.
    pub fn id(&self) -> &'static str {
        match self {
            Self::Kept => "kept",
            Self::Broken(_) => "broken",
            Self::Unproven(_) => "unproven",
            Self::Unjudged => "unjudged",
        }
    }
}

impl ObstacleKind {
    /// A word for tools.
    pub fn id(self) -> &'static str {
        match self {
            Self::Compile => "compile",
            Self::Empty => "empty",
            Self::Language => "language",
            Self::Period => "period",
            Self::Fault => "fault",
            Self::Work => "work",
            Self::Plant => "plant",
        }
    }
}
