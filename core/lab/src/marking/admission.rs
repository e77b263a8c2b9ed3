//! What a program must be before it is run: correct, in the lesson's languages, and of a sane pace.

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::time::Duration;

use flexplc_compiler::{Compiler, FILE_SIZE_LIMIT, Language, Severity};
use flexplc_engine::{Location, Program};

use super::words::{say, time};
use crate::{Lesson, Notation, Obstacle, ObstacleKind, Place, Translated};

/// Faster would multiply the time of a marking, and slower would stretch what rules allow in scans.
pub(super) const PERIODS: RangeInclusive<Duration> =
    Duration::from_millis(1)..=Duration::from_millis(100);

pub(super) fn admit(
    lesson: &Lesson,
    files: &[(&str, &str)],
) -> Result<Arc<Program>, Box<Obstacle>> {
    let mut compiler = Compiler::default();
    compiler.set_signals(lesson.plant.declarations());
    compiler.set_files(files.iter().copied());
    let program = compiler.build().map_err(|diagnostics| {
        let first = diagnostics.into_iter().find(|found| found.severity() == Severity::Error);
        let location = first.as_ref().map(|first| first.location.clone());
        Obstacle::new(ObstacleKind::Compile, location, files, |language| {
            let cause = first.as_ref().map(|it| it.message(language)).unwrap_or_default();
            say(language, "compile", &[("cause", cause)])
        })
    })?;
    if let Some(obstacle) = lesson.language_breach(files) {
        return Err(obstacle.into());
    }
    if program.module().programs.is_empty() {
        return Err(
            Obstacle::new(ObstacleKind::Empty, None, files, |it| say(it, "empty", &[])).into()
        );
    }
    if !PERIODS.contains(&program.period()) {
        let times =
            [("period", program.period()), ("least", *PERIODS.start()), ("most", *PERIODS.end())];
        let message = |it| say(it, "period", &times.map(|(name, value)| (name, time(it, value))));
        return Err(Obstacle::new(ObstacleKind::Period, None, files, message).into());
    }
    Ok(program)
}

impl Lesson {
    /// The first code in `files`, each a name and a text, whose language the lesson does not allow.
    pub fn language_breach(&self, files: &[(&str, &str)]) -> Option<Obstacle> {
        if self.languages.is_empty() {
            return None;
        }
        // The compiler refuses a larger one anyway.
        let mut readable = files.iter().filter(|(_, text)| text.len() <= FILE_SIZE_LIMIT);
        let (used, location) = readable.find_map(|&(name, text)| {
            let mut uses = Notation::used_in(text).into_iter();
            let (used, range) = uses.find(|(used, _)| !self.languages.contains(used))?;
            Some((used, Location { file: name.into(), range }))
        })?;
        let allowed = Vec::from_iter(self.languages.iter().map(Notation::to_string)).join(", ");
        let arguments = [("used", used.to_string()), ("allowed", allowed)];
        let message = |language| say(language, "language", &arguments);
        Some(Obstacle::new(ObstacleKind::Language, Some(location), files, message))
    }
}

impl Obstacle {
    /// The message is followed by the file and line of `location`, if that is in one of `files`.
    pub(super) fn new(
        kind: ObstacleKind,
        location: Option<Location>,
        files: &[(impl AsRef<str>, impl AsRef<str>)],
        message: impl Fn(Language) -> String,
    ) -> Self {
        let place = location.as_ref().and_then(|Location { file, range }| {
            let (_, text) = files.iter().find(|(name, _)| name.as_ref() == &**file)?;
            Some(Place::new(file, text.as_ref(), range.start))
        });
        let message = Translated::from_fn(|language| match &place {
            None => message(language),
            Some(Place { file, line }) => {
                let place = [("file", file.clone()), ("line", line.to_string())];
                format!("{} {}", message(language), say(language, "place", &place))
            }
        });
        Self { kind, message, location, replay: None }
    }
}
