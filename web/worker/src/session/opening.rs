//! Opens a lesson, as soon as the course has its files.

use std::collections::BTreeMap;

use flexplc_lab::{Course, CourseError};
use flexplc_messages::Report;

use super::{Outcome, Session};
use crate::desk::Desk;
use crate::sheet;

/// Where a course that has it opens, since it shows best what the lab can do.
const SHOWPIECE: &str = "sorting-unit";

impl Session {
    /// Takes the course as its author has just saved it, or the mistake that is in it.
    pub fn revise(&mut self, course: Result<Course, String>) -> Vec<Report> {
        if let (Err(mistake), Some(_)) = (&course, &self.desk) {
            return vec![Report::CourseNotChanged(mistake.clone())];
        }
        (self.course, self.desk) = (course, None);
        self.course.iter_mut().for_each(|course| course.supply(&self.supplied));
        [Report::CourseChanged].into_iter().chain(self.open_unasked()).collect()
    }

    /// The built-in folders that the course lacks.
    pub fn absent_folders(&self) -> &[String] {
        self.course.as_ref().map_or(&[], Course::absent)
    }

    /// Those of them that the wanted lesson waits for.
    pub fn awaited_folders(&self) -> &[String] {
        &self.awaited
    }

    /// Takes the files of an absent folder, by path.
    pub fn supply(&mut self, files: BTreeMap<String, String>) -> Option<Report> {
        self.course.iter_mut().for_each(|course| course.supply(&files));
        self.supplied.extend(files);
        if self.awaited.is_empty() { None } else { self.open_unasked() }
    }

    fn open_unasked(&mut self) -> Option<Report> {
        let opened = self.open().unwrap_or_else(|error| Some(self.abandon(&*error)));
        self.attend();
        opened
    }

    /// Reports nothing while folders are awaited. Until then, the lesson that was open goes on.
    pub(super) fn open(&mut self) -> Outcome<Option<Report>> {
        self.awaited.clear();
        let course = self.course.as_ref().map_err(String::as_str)?;
        let id = self.wanted.get_or_insert_with(|| opening_lesson(course)).clone();
        self.awaited = course.absent_for(&id);
        if !self.awaited.is_empty() {
            return Ok(None);
        }
        let mut desk = match self.desk.take().filter(|desk| desk.id == id) {
            Some(desk) => desk,
            None => match course.lesson(&id) {
                Err(CourseError::UnknownLesson { .. }) => {
                    let lessons = sheet::links(course, self.language);
                    return Ok(Some(Report::UnknownLesson { lessons }));
                }
                lesson => {
                    let (lesson, plant) = (lesson?, course.lesson_summary(&id)?.plant);
                    Desk::new(id, lesson, plant, self.settings, (self.clock)())?
                }
            },
        };
        desk.bench.forget_shown();
        self.bridge.forget_shown();
        let mut sheet = sheet::write(course, &desk, self.language);
        sheet.proof.answer =
            self.annex.and_then(|it| (it.latest_proof)(&desk.prover, self.language));
        self.desk = Some(desk);
        Ok(Some(Report::Opened(Box::new(sheet))))
    }
}

fn opening_lesson(course: &Course) -> String {
    if course.has_lesson(SHOWPIECE) {
        return SHOWPIECE.to_owned();
    }
    course.lesson_ids().into_iter().next().unwrap_or_default()
}
