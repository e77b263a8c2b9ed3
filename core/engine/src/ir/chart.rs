//! Sequential charts. They stay tables rather than statements, so that the cost of a scan can
//! follow the active steps and not the size of the chart.

use super::{Block, Computed, Place, Span};
use crate::Name;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chart {
    pub evolution: Evolution,
    pub steps: Vec<Step>,
    /// In order of priority.
    pub transitions: Vec<Transition>,
    /// In the order in which they run.
    pub actions: Vec<Action>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evolution {
    /// IEC 61131-3: once in a scan, and only the first true transition of a selection fires.
    Single,
    /// IEC 60848: every true transition fires, again and again until the situation is stable.
    UntilStable,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub name: Name,
    pub span: Span,
    pub initial: bool,
    pub associations: Vec<Association>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transition {
    pub span: Span,
    pub sources: Vec<usize>,
    pub targets: Vec<usize>,
    pub condition: Computed,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// A BOOL that is true while the action is on.
    Flag(Place),
    /// Statements that run in each scan in which the action is on.
    Body(Block),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Association {
    pub action: usize,
    pub qualifier: Qualifier,
    /// A TIME, for the qualifiers that [take one](Qualifier::is_timed).
    pub duration: Option<Computed>,
}

/// How a step drives an action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Qualifier {
    /// N
    NonStored,
    /// S
    Set,
    /// R
    Reset,
    /// L
    Limited,
    /// D
    Delayed,
    /// P and P1
    OnEntry,
    /// P0
    OnExit,
    /// SD
    StoredDelayed,
    /// DS
    DelayedStored,
    /// SL
    StoredLimited,
}

impl Qualifier {
    pub fn is_timed(self) -> bool {
        !matches!(self, Self::NonStored | Self::Set | Self::Reset | Self::OnEntry | Self::OnExit)
    }
}
