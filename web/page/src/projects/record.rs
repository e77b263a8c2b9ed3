//! A project as it is stored.

use std::fmt;

use flexplc_messages::{Sheet, TextFile};
use serde::{Deserialize, Serialize};

use super::history::Version;
use super::template;

const OWN: &str = "own";
const EXAMPLE: &str = "example";

/// Forgetting a writer can at worst make a needless copy of a project.
const WRITERS_REMEMBERED: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Key {
    pub lesson: String,
    pub id: String,
}

impl Key {
    pub fn new(lesson: &str, id: &str) -> Self {
        Self { lesson: lesson.to_owned(), id: id.to_owned() }
    }

    pub fn own(lesson: &str) -> Self {
        Self::new(lesson, OWN)
    }

    pub fn example(lesson: &str) -> Self {
        Self::new(lesson, EXAMPLE)
    }

    pub fn parse(text: &str) -> Option<Self> {
        text.rsplit_once('/').map(|(lesson, id)| Self::new(lesson, id))
    }

    pub fn is_example(&self) -> bool {
        self.id == EXAMPLE
    }

    /// Whether the lesson itself gives this project, which therefore cannot be deleted.
    pub fn is_given(&self) -> bool {
        self.id == OWN || self.is_example()
    }

    /// The project as the lesson gives it.
    pub fn original(&self, sheet: &Sheet) -> Vec<TextFile> {
        let example = sheet.example.as_ref().filter(|_| self.is_example());
        vec![template::given(example.unwrap_or(&sheet.starter), sheet)]
    }
}

impl fmt::Display for Key {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}/{}", self.lesson, self.id)
    }
}

/// What is absent has not been touched, and follows the lesson and the language.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Content {
    pub name: Option<String>,
    pub files: Vec<TextFile>,
    /// A deleted project can be brought back for as long as it has files.
    pub is_deleted: bool,
}

impl Content {
    pub const FIRST_FILE: &str = "main.st";

    pub fn is_erased(&self) -> bool {
        self.is_deleted && self.files.is_empty()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Record {
    /// Each visit that has changed the project, with the number of its last change. The latest is
    /// last. Clocks cannot tell whether one tab had seen the work of another; this can.
    lineage: Vec<(String, u32)>,
    pub project: Content,
}

impl Record {
    /// A record that follows from no other. The same `source` always gives the same one, so it can
    /// be taken up twice.
    pub(super) fn found(source: &str, project: Content) -> Self {
        Self { lineage: vec![(fingerprint(source), 0)], project }
    }

    pub(super) fn change(&mut self, writer: &str, number: u32, project: Content) {
        self.lineage.retain(|(earlier, _)| earlier != writer);
        self.lineage.push((writer.to_owned(), number));
        self.lineage.drain(..self.lineage.len().saturating_sub(WRITERS_REMEMBERED));
        self.project = project;
    }

    /// Whether this is `other`, or was made from it.
    pub(super) fn follows(&self, other: &Self) -> bool {
        other.lineage.last().is_none_or(|(writer, number)| {
            self.lineage.iter().any(|(known, last)| known == writer && last >= number)
        })
    }

    /// Names the last change.
    pub(super) fn stamp(&self) -> String {
        self.lineage.last().map(|(writer, number)| format!("{writer}-{number}")).unwrap_or_default()
    }
}

/// What is on its way to the database. The versions go with the change that they guard against.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Draft {
    pub key: Key,
    pub record: Record,
    pub versions: Vec<Version>,
}

/// FNV-1a, which unlike the standard hasher is the same in every build.
pub(crate) fn fingerprint(text: &str) -> String {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", text.bytes().fold(0xcbf2_9ce4_8422_2325, step))
}
