//! What a student hands in: a [project file](crate::file) with one more entry, `hand_in`. So it
//! has that format's version, and whatever opens a project opens this too.

use serde::{Deserialize, Serialize};

use crate::file::{self, Error};
use crate::{Project, names};

/// In characters.
pub const LONGEST_NAME: usize = 80;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HandIn {
    /// As the student typed it, on one line. It still needs escaping for a page or a spreadsheet.
    pub student: String,
    /// What the page showed for these very files, if it marked them. Anyone can edit this.
    pub claimed: Option<Score>,
    /// It names the lesson.
    pub project: Project,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Score {
    pub points: u32,
    pub out_of: u32,
}

#[derive(Serialize)]
pub(crate) struct Cover {
    student: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    claimed: Option<Score>,
}

/// Read loosely: a cover that is damaged must not cost the student the program.
#[derive(Deserialize)]
struct Covered {
    hand_in: Option<serde_json::Value>,
}

impl HandIn {
    /// A name that tells the files of a class apart.
    pub fn file_name(&self) -> String {
        let lesson = self.project.lesson.as_deref().unwrap_or(&self.project.name);
        let lesson = String::from_iter(lesson.chars().take(40));
        let student = String::from_iter(tidy_name(&self.student).chars().take(45));
        names::tidy(&format!("{lesson} - {student}.{}", file::EXTENSION))
    }
}

/// One line of at most [`LONGEST_NAME`] characters, with nothing that could steer a terminal or
/// reverse the text beside it.
pub fn tidy_name(name: &str) -> String {
    let is_gap = |it: char| {
        it.is_whitespace()
            || it.is_control()
            || matches!(it, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    let words = Vec::from_iter(name.split(is_gap).filter(|word| !word.is_empty()));
    String::from_iter(words.join(" ").chars().take(LONGEST_NAME)).trim_end().to_owned()
}

pub fn write(HandIn { student, claimed, project }: &HandIn) -> String {
    file::write_with(project, Some(Cover { student: tidy_name(student), claimed: *claimed }))
}

/// Gives `None` for a sound project that was saved rather than handed in.
pub fn read(text: &str) -> Result<Option<HandIn>, Error> {
    let project = file::read(text)?;
    let Covered { hand_in } = serde_json::from_str(text)?;
    Ok(hand_in.map(|cover| HandIn {
        student: tidy_name(cover["student"].as_str().unwrap_or_default()),
        claimed: Score::deserialize(&cover["claimed"]).ok(),
        project,
    }))
}
