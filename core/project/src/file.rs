//! The project file: JSON that names its format and its version.

use serde::{Deserialize, Serialize};

use crate::hand_in::Cover;
use crate::{MOST_FILES, Project, TextFile, names};

pub const EXTENSION: &str = "flexplc";
const FORMAT: &str = "flexplc-project";
const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("this is not a FlexPLC project; save it again from the lab")]
    NotAProject,
    #[error("the project is cut short at line {line}; save or copy it again")]
    CutShort { line: usize },
    #[error("the project is damaged at line {line}, column {column}: {cause}")]
    Damaged { line: usize, column: usize, cause: String },
    #[error("the project is of version {0}, and this FlexPLC reads version {VERSION}; update it")]
    Newer(u32),
    #[error("the project has {0} files, and must have from 1 to {MOST_FILES}")]
    FileCount(usize),
    #[error("the project has a file named {0:?}, which is not a plain file name")]
    BadName(String),
    #[error("the project has two files named {0:?}")]
    SameName(String),
}

impl From<serde_json::Error> for Error {
    fn from(error: serde_json::Error) -> Self {
        let (line, column) = (error.line(), error.column());
        if error.is_eof() {
            return Self::CutShort { line };
        }
        let told = error.to_string();
        let cause = told.rsplit_once(" at line ").map_or(&*told, |(cause, _)| cause);
        Self::Damaged { line, column, cause: shortened(cause) }
    }
}

/// What every version starts with.
#[derive(Deserialize)]
struct Header {
    format: Option<String>,
    version: Option<u32>,
}

#[derive(Serialize)]
struct Written<'a> {
    format: &'a str,
    version: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    hand_in: Option<Cover>,
    name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    lesson: Option<&'a str>,
    files: &'a [TextFile],
}

/// Whether a file is meant as a project, sound or not. Mail and course sites rename files, so the
/// text counts as well as the name.
pub fn is_project(name: &str, text: &str) -> bool {
    let (_, extension) = names::split(name);
    // A source may start with a brace too, as a pragma does.
    let is_json =
        text.trim_start().strip_prefix('{').is_some_and(|it| it.trim_start().starts_with('"'));
    extension.trim_start_matches('.').eq_ignore_ascii_case(EXTENSION)
        || (is_json && text.contains(FORMAT))
}

pub fn write(project: &Project) -> String {
    write_with(project, None)
}

pub(crate) fn write_with(project: &Project, hand_in: Option<Cover>) -> String {
    let (Project { name, files, .. }, lesson) = (project, project.lesson.as_deref());
    let written = Written { format: FORMAT, version: VERSION, hand_in, name, lesson, files };
    // Only a map whose keys are not strings can fail.
    in_ascii(&serde_json::to_string_pretty(&written).unwrap_or_default()) + "\n"
}

/// A file in ASCII comes through any editor or mail program that changes its encoding.
fn in_ascii(json: &str) -> String {
    let mut ascii = String::with_capacity(json.len());
    for unit in json.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii() => ascii.push(byte.into()),
            _ => ascii += &format!("\\u{unit:04x}"),
        }
    }
    ascii
}

pub fn read(text: &str) -> Result<Project, Error> {
    if !text.trim_start().starts_with('{') {
        return Err(Error::NotAProject);
    }
    let Header { format, version } = serde_json::from_str(text)?;
    match version.filter(|_| format.as_deref() == Some(FORMAT)) {
        Some(VERSION) => {}
        Some(version) if version > VERSION => return Err(Error::Newer(version)),
        _ => return Err(Error::NotAProject),
    }
    let mut project: Project = serde_json::from_str(text)?;
    check(&project.files)?;
    for file in &mut project.files {
        *file = TextFile::new(&file.name, &file.text);
    }
    Ok(project)
}

/// Whether these files can make a project.
pub fn check(files: &[TextFile]) -> Result<(), Error> {
    if !(1..=MOST_FILES).contains(&files.len()) {
        return Err(Error::FileCount(files.len()));
    }
    for (index, TextFile { name, .. }) in files.iter().enumerate() {
        if !names::is_valid(name) {
            return Err(Error::BadName(shortened(name)));
        }
        if files[..index].iter().any(|earlier| names::are_same(&earlier.name, name)) {
            return Err(Error::SameName(name.clone()));
        }
    }
    Ok(())
}

/// A message quotes the file, which may hold anything.
fn shortened(quoted: &str) -> String {
    quoted.chars().take(120).collect()
}
