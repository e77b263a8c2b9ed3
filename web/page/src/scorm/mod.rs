//! What the page tells a learning management system, in the data model of SCORM 1.2.

pub mod suspend;

use flexplc_messages::LessonLink;
use flexplc_project::Project;

use crate::marks::{FULL, Marks};

const SCORE: &str = "cmi.core.score.raw";
const STATUS: &str = "cmi.core.lesson_status";
const LOCATION: &str = "cmi.core.lesson_location";
const SUSPEND_DATA: &str = "cmi.suspend_data";
const LONGEST_LOCATION: usize = 255;

/// The system's API, or a test's. What cannot be read is empty.
pub trait Lms {
    fn get(&self, element: &str) -> String;
    fn set(&self, element: &str, value: &str) -> bool;
    fn commit(&self) -> bool;
}

/// Where a student stands.
pub struct Standing<'a> {
    pub lessons: &'a [LessonLink],
    pub marks: &'a Marks,
    /// The id of the open lesson.
    pub location: &'a str,
    /// The latest that the student has worked on.
    pub program: Option<&'a Project>,
    pub session_seconds: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Receipt {
    /// With the score that the system now holds, if there is one yet.
    Stored(Option<u8>),
    /// The activity was opened to browse or to review, which must leave no trace.
    NotForCredit,
    Refused,
}

pub fn student_name(lms: &impl Lms) -> String {
    lms.get("cmi.core.student_name")
}

/// The lesson that was open when the student left.
pub fn location(lms: &impl Lms) -> Option<String> {
    Some(lms.get(LOCATION)).filter(|id| !id.is_empty())
}

pub fn resume(lms: &impl Lms, lessons: &[LessonLink]) -> (Marks, Option<Project>) {
    suspend::read(&lms.get(SUSPEND_DATA), lessons)
}

/// Neither the score nor the status ever goes down.
pub fn report(lms: &impl Lms, standing: &Standing<'_>) -> Receipt {
    if matches!(&*lms.get("cmi.core.lesson_mode"), "browse" | "review") {
        return Receipt::NotForCredit;
    }
    let Standing { lessons, marks, location, program, session_seconds } = *standing;
    let number = |element| lms.get(element).trim().parse::<f64>().ok();
    let earlier = number(SCORE).map(|score| score.ceil().clamp(0.0, FULL.into()) as u8);
    let score = marks.overall(lessons).max(earlier);
    let pass_mark = number("cmi.student_data.mastery_score").unwrap_or(FULL.into());
    let status = match score {
        Some(score) if f64::from(score) >= pass_mark => "passed",
        _ if lms.get(STATUS) == "passed" => "passed",
        _ if lessons.iter().any(|lesson| lesson.is_marked) => "incomplete",
        _ => "completed",
    };

    let mut values = vec![
        (STATUS, status.to_owned()),
        (SUSPEND_DATA, suspend::write(lessons, marks, program)),
        ("cmi.core.session_time", timespan(session_seconds)),
        // Otherwise a system may take the attempt for over, and start the next one empty.
        ("cmi.core.exit", "suspend".to_owned()),
    ];
    if location.len() <= LONGEST_LOCATION {
        values.push((LOCATION, location.to_owned()));
    }
    // A student who has only looked has no score, rather than a score of nought.
    if let Some(score) = score {
        let range = [("cmi.core.score.min", 0), ("cmi.core.score.max", FULL), (SCORE, score)];
        values.extend(range.map(|(element, value)| (element, value.to_string())));
    }
    // The range is optional for a system, and one refusal must not hold back the rest.
    let refused = values.iter().filter(|(element, value)| !lms.set(element, value));
    let lost = refused.filter(|(element, _)| [SCORE, STATUS].contains(element)).count();
    if lms.commit() && lost == 0 { Receipt::Stored(score) } else { Receipt::Refused }
}

/// A CMITimespan, which has at most four digits of hours.
fn timespan(seconds: u64) -> String {
    format!("{:04}:{:02}:{:02}", (seconds / 3600).min(9999), seconds / 60 % 60, seconds % 60)
}
