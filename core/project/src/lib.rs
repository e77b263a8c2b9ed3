//! A project as one [file], as a [hand-in](hand_in), or as a [link]. The page and the command line
//! both read it here, so this crate must not depend on the compiler.

pub mod file;
pub mod hand_in;
pub mod link;
pub mod names;

use serde::{Deserialize, Serialize};

pub const MOST_FILES: usize = 64;

/// Files that compile together.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Project {
    pub name: String,
    /// The id of the lesson that it was written for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lesson: Option<String>,
    pub files: Vec<TextFile>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct TextFile {
    pub name: String,
    pub text: String,
}

impl TextFile {
    /// Ends every line with `\n`. An editor counts a line end as one character, so any other would
    /// put its offsets out of step with the compiler's.
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        let text = match text.contains('\r') {
            true => text.replace("\r\n", "\n").replace('\r', "\n"),
            false => text.to_owned(),
        };
        Self { name: name.into(), text }
    }
}
