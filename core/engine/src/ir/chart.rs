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
    /// One for each action: its name, or the path of its variable.
    pub action_names: Vec<Name>,
    /// The first is the chart itself: what is done to it is done to all.
    pub parts: Vec<Part>,
    /// Every part, each after those whose steps give it orders.
    pub hierarchy: Vec<usize>,
    /// Runs between the first evolution of a scan and the next, to end what lasts only one.
    pub fleeting: Block,
}

/// Some steps and transitions that are started, stopped and forced together.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Part {
    /// The first part has none.
    pub name: Option<Name>,
    /// Whether it starts when the chart does.
    pub starts: bool,
    /// Each holds while its step is active.
    pub orders: Vec<(usize, Order)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Order {
    /// The part starts with the step, and is killed when the step is left.
    Enclose,
    Start,
    Kill,
    /// The part does not evolve.
    Hold,
    /// The part has exactly these steps active, and does not evolve.
    Force(Vec<usize>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// No step is active.
    Killed = 0,
    Running = 1,
    /// The steps keep their places and their times, and drive no action.
    Frozen = 2,
}

/// The bits of a request. They are obeyed in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    Kill = 1,
    Start = 2,
    Freeze = 4,
    Resume = 8,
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
    pub part: usize,
    pub initial: bool,
    pub associations: Vec<Association>,
    /// Observations that are made when the step has just become active.
    pub arrival: Block,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transition {
    pub span: Span,
    pub part: usize,
    /// With none, the transition is always enabled.
    pub sources: Vec<usize>,
    pub targets: Vec<usize>,
    pub condition: Computed,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// A BOOL that is true while the action is on.
    Flag(Place),
    /// The one of [`Body::actions`](super::Body::actions) that runs in each scan in which it is on.
    Body(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Association {
    pub action: usize,
    pub qualifier: Qualifier,
    /// A TIME, for the qualifiers that [take one](Qualifier::is_timed).
    pub duration: Option<Computed>,
    /// While this is false, the association counts for nothing.
    pub condition: Option<Computed>,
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
