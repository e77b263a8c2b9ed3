//! What a debugger may see of a body. Only an [`Observer`](crate::Observer) runs any of it.

use super::{Expr, Place, Type};

/// It is about the source text that its statement spans.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Observation {
    /// A scan may be paused here.
    Stop,
    /// If the expression faults, there is simply no value.
    Scalar(Aspect, Type, Expr),
    Text(Aspect, Place),
}

/// Tells apart the values that one piece of text has.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Aspect {
    Value,
    /// What leaves an element of a rung.
    Power,
    /// An output of a call, by its name in capitals.
    Pin(String),
    /// Whether a step is active, a transition enabled, or a network run.
    Active,
    /// For how long a step is, or last was, active.
    Time,
}
