//! From an argument of the command to the submissions that it stands for.

mod content;
mod names;
pub mod students;
pub mod unpack;

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use self::content::Content;
pub use self::content::Work;
use self::unpack::{Item, LARGEST_FILE};
use super::refusal::Refusal;
use super::wording::folded;
use crate::output::{Words, inert};
use crate::{failure::Failure, report};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Reading {
    /// Each file or folder in it is one student's
    Class,
    /// All of it is one student's
    Project,
}

pub struct Submission {
    pub student: String,
    /// The LMS's number for the student.
    pub id: Option<String>,
    /// Where it was found, for people.
    pub path: String,
    pub work: Result<Work, Refusal>,
}

/// Only an argument that cannot be opened or holds nothing is an error. Whatever else is wrong is
/// the fault of one submission.
pub fn submissions(
    path: &Path,
    reading: Option<Reading>,
    words: &Words,
) -> Result<Vec<Submission>, Failure> {
    let unreadable = |error| Failure::in_file(path, error);
    let shown = path.display().to_string();
    let note = |key, path: &str| report::say(inert(&words.with(key, [("path", path.into())])));
    let alone = |content| {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok(students::single(Item { path: vec![name], content }, &shown))
    };
    let (items, is_class) = if path.is_dir() {
        let items = unpack::folder(path).map_err(unreadable)?;
        let is_class = students::is_class(&items, 0);
        (items, is_class)
    } else {
        let mut file = BufReader::new(File::open(path).map_err(unreadable)?);
        let is_zip = file.fill_buf().map_err(unreadable)?.starts_with(b"PK\x03\x04");
        if !is_zip && names::extension(&shown) != "zip" {
            return alone(Content::new(&shown, unpack::read_at_most(file, LARGEST_FILE), true));
        }
        match unpack::zip(file) {
            Ok(items) => (items, true),
            Err(refusal) => return alone(Content::Whole(Err(refusal))),
        }
    };

    let mut found = if reading.map_or(is_class, |reading| reading == Reading::Class) {
        students::class(items, &shown, |skipped| note("skipped", skipped))
    } else {
        if reading.is_none() && students::files_with_programs(&items) > 1 {
            note("read-as-project", &shown);
        }
        students::project(items, &shown)
    };
    if found.is_empty() {
        return Err(Failure::in_file(path, "this holds no hand-in, project or source file"));
    }
    found.sort_by_cached_key(|submission| folded(&submission.student));
    Ok(found)
}

pub fn is_named_as_work(path: &Path) -> bool {
    let name = path.to_string_lossy();
    content::is_named_as_program(&name) || ["zip", "xml"].contains(&&*names::extension(&name))
}
