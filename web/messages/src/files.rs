//! Files that come in from the student's computer, and go out to it.

use std::ops::Range;

pub use flexplc_project::TextFile;
use serde::{Deserialize, Serialize};

/// A part of one of a project's files.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    pub file: String,
    /// In UTF-8 bytes.
    pub range: Range<usize>,
}

/// What an import or an export has to say about a place in its source.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Remark {
    /// One of the project's.
    pub file: Option<String>,
    pub line: Option<usize>,
    pub pou: Option<String>,
    pub message: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Refusal {
    NotText { line: usize },
    UnknownEncoding(String),
    TooLarge { megabytes: usize },
    Faulty(Remark),
}
