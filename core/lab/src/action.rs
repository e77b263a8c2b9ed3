//! What can be done to a simulation from outside.

use flexplc_engine::{Start, Value, Variable};

/// Apart from these, a simulation's future follows from its present, so a list of them replays it.
/// One that names nothing, or whose value does not fit, does nothing.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// Works the control that is this one of [`Plant::signals`](crate::Plant::signals), or lets
    /// it go back to rest.
    Operate {
        signal: usize,
        is_worked: bool,
    },
    /// Leaves the machine with this one of [`Plant::faults`](crate::Plant::faults), or with none.
    Inject(Option<usize>),
    Write(Variable, Value),
    Force(Variable, Value),
    Release(Variable),
    ReleaseAll,
    Stop,
    Start(Start),
}

impl Action {
    /// About how much room it takes.
    pub(crate) fn bytes(&self) -> usize {
        match self {
            Self::Write(_, Value::Text(text)) | Self::Force(_, Value::Text(text)) => {
                size_of::<Self>() + text.len()
            }
            _ => size_of::<Self>(),
        }
    }
}
