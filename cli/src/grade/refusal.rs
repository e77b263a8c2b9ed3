//! Why a submission never reaches the grader. Each costs that submission alone.

use std::io;

use flexplc_formats::{DecodeError, plcopen};
use flexplc_project::file;
use zip::result::ZipError;

use crate::output::Words;

#[derive(Debug)]
pub enum Refusal {
    /// The fault of one file among several.
    In(String, Box<Refusal>),
    Unreadable(io::Error),
    /// Each of these four holds the limit that was passed.
    TooLarge(usize),
    TooManyFiles(usize),
    TooDeep(usize),
    Exhausted(usize),
    Zip(ZipError),
    Encoding(DecodeError),
    Project(file::Error),
    Xml(plcopen::Remark),
    /// Names what there is instead.
    NoProgram(Vec<String>),
    OtherLesson(String),
    Crash,
}

impl Refusal {
    pub fn in_file(self, name: &str) -> Self {
        Self::In(name.to_owned(), Box::new(self))
    }

    /// For tools.
    pub fn id(&self) -> &'static str {
        match self {
            Self::In(_, cause) => cause.id(),
            Self::TooLarge(_) | Self::TooManyFiles(_) | Self::TooDeep(_) => "too-large",
            Self::Exhausted(_) => "not-read",
            Self::Unreadable(_) | Self::Zip(_) | Self::Encoding(_) => "unreadable",
            Self::Project(_) | Self::Xml(_) => "unreadable",
            Self::NoProgram(_) => "empty",
            Self::OtherLesson(_) => "other-lesson",
            Self::Crash => "crash",
        }
    }

    pub fn message(&self, words: &Words) -> String {
        let number = |key, name, value: usize| words.with(key, [(name, value.into())]);
        let text = |key, name, value: String| words.with(key, [(name, value.into())]);
        let in_file = |file: &str, cause: String| {
            words.with("in-file", [("file", file.into()), ("cause", cause.into())])
        };
        match self {
            Self::In(file, cause) => match &**cause {
                Self::Xml(remark) => {
                    in_file(&format!("{file}:{}", remark.origin.line), cause.message(words))
                }
                _ => in_file(file, cause.message(words)),
            },
            Self::Unreadable(cause) => text("refused-unreadable", "cause", cause.to_string()),
            Self::TooLarge(bytes) => number("refused-too-large", "megabytes", bytes >> 20),
            Self::TooManyFiles(count) => number("refused-too-many", "count", *count),
            Self::TooDeep(count) => number("refused-too-deep", "count", *count),
            Self::Exhausted(bytes) => number("refused-exhausted", "megabytes", bytes >> 20),
            Self::Zip(cause) => text("refused-zip", "cause", cause.to_string()),
            Self::Encoding(DecodeError::Binary { line }) => number("refused-binary", "line", *line),
            Self::Encoding(DecodeError::Damaged { encoding, line }) => words.with(
                "refused-encoding",
                [("encoding", (*encoding).into()), ("line", line.into())],
            ),
            Self::Encoding(DecodeError::UnknownEncoding(label)) => {
                text("refused-unknown-encoding", "encoding", label.clone())
            }
            Self::Project(file::Error::NotAProject) => words.say("refused-not-a-project"),
            Self::Project(file::Error::CutShort { line }) => {
                number("refused-cut-short", "line", *line)
            }
            Self::Project(file::Error::Newer(version)) => {
                text("refused-newer", "version", version.to_string())
            }
            Self::Project(file::Error::Damaged { line, cause, .. }) => {
                words.with("refused-damaged", [("line", line.into()), ("cause", cause.into())])
            }
            Self::Project(other) => text("refused-invalid", "cause", other.to_string()),
            Self::Xml(remark) => remark.problem.message(words.language),
            Self::NoProgram(files) => text("refused-no-program", "files", files.join(", ")),
            Self::OtherLesson(id) => text("refused-other-lesson", "lesson", id.clone()),
            Self::Crash => words.say("refused-crash"),
        }
    }
}
