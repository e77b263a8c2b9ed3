//! What can be wrong with a course, and with a machine in motion.

use std::time::Duration;

use crate::{FORMAT_VERSION, Machine};

/// A mistake in a file of a plant or lesson.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{file}:{line}: {cause}")]
pub struct ContentError {
    /// The path within the course.
    pub file: String,
    pub line: usize,
    pub cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Cause {
    /// In the words of the TOML reader, the XML reader or the compiler.
    #[error("{0}")]
    Malformed(String),
    #[error("the format version is missing: write `{0}`")]
    NoVersion(&'static str),
    #[error("this is version {0} of the format, and this FlexPLC reads version {FORMAT_VERSION}")]
    Version(String),
    #[error("the file `{0}` is missing")]
    MissingFile(String),
    #[error("there is no plant `{0}`")]
    UnknownPlant(String),
    #[error("`{0}` is not a name: use letters, digits and `_`, and start with a letter")]
    BadName(String),
    #[error("`{0}` is used twice")]
    Duplicate(String),
    #[error("`{0}` is not an elementary type such as BOOL, INT or REAL")]
    UnknownType(String),
    #[error("there is no signal `{0}`")]
    UnknownSignal(String),
    #[error("`{name}` must be {wanted}")]
    Unsuitable { name: String, wanted: &'static str },
    #[error("there is no {kind} `{name}`; there are: {}", if known.is_empty() { "none".to_owned() } else { known.join(", ") })]
    Unknown { kind: &'static str, name: String, known: Vec<String> },
    #[error("{0}")]
    Incomplete(&'static str),
    #[error("this text has no `{0}`, although others have")]
    Untranslated(&'static str),
    #[error("`replace` must occur exactly once in the file, and occurs {0} times")]
    Replacement(usize),
    #[error("a scene may not hold {0}")]
    Forbidden(String),
    #[error("a `{{` has no `}}`")]
    OpenBrace,
    #[error("`plc:repeat` takes a name and a range, as in `i 1..8`")]
    BadRepeat,
    #[error("the scene has more than {limit} {what}")]
    SceneTooLarge { limit: usize, what: &'static str },
}

/// Why a course cannot give what it was asked for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum CourseError {
    #[error("there is no lesson `{id}`; the lessons are: {}", known.join(", "))]
    UnknownLesson { id: String, known: Vec<String> },
    #[error("there is no plant `{id}`; the plants are: {}", known.join(", "))]
    UnknownPlant { id: String, known: Vec<String> },
    #[error(transparent)]
    Content(#[from] ContentError),
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum MachineError {
    /// The plant's own program divided by zero, left an array or never ended.
    #[error("the plant's model failed: {0}")]
    Model(#[from] ContentError),
    #[error("the plant has no panel control `{0}`")]
    UnknownControl(String),
    #[error("the plant has no fault `{0}`")]
    UnknownFault(String),
    #[error("a plant cannot follow a scan period of {0:?}: the longest is {max:?}", max = Machine::LONGEST_PERIOD)]
    Period(Duration),
}
