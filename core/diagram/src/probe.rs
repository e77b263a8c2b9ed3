//! What a live view can ask of a running program.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// A value, by the place in a file's text that gives it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Probe {
    /// That of a node of the syntax tree, exactly, in UTF-8 bytes.
    pub range: Range<usize>,
    pub aspect: Aspect,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Aspect {
    /// Of an expression. For the variable of a coil, an assignment or an output, it is what the
    /// variable holds once that has run. For a step's association, whether its action is on.
    Value,
    /// The power that leaves an element of a path.
    Power,
    /// An output of a call, by its name in capitals. A function's result is `OUT`.
    Pin(String),
    /// Whether a step or a macro-step is active, or a transition enabled.
    Active,
    /// A step's `T`.
    Time,
}
