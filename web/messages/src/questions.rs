//! What the editor asks about a place in a text. Offsets are in UTF-8 bytes.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::Place;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Question {
    Completions,
    Description,
    Definition,
    References,
    /// Where to write this new name.
    Rename(String),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Answer {
    Completions(Vec<Completion>),
    Description(Option<Description>),
    /// File by file, in the order of each text.
    Places(Vec<Place>),
    Declined(Obstacle),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Completion {
    pub label: String,
    /// Its type or its parameters, as code.
    pub detail: String,
    /// The lower, the likelier to be wanted.
    pub rank: u8,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Description {
    pub range: Range<usize>,
    /// The declaration in short, as code.
    pub summary: String,
    pub comment: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Obstacle {
    NotDeclaredHere,
    NotAName,
    HasErrors,
    Clash,
}
