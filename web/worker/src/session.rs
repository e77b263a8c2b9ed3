//! Serves the page's requests.

use std::error::Error;
use std::time::Duration;

use flexplc_compiler::Language;
use flexplc_lab::{Course, CourseError};
use flexplc_messages::{self as messages, Control, Frame, Report, Request, Settings};

use crate::desk::Desk;
use crate::verdict::load;
use crate::{exchange, questions, sheet};

/// Where a course that has it opens, since it shows best what the lab can do.
const SHOWPIECE: &str = "sorting-unit";

pub struct Session {
    course: Result<Course, String>,
    clock: Box<dyn Fn() -> Duration>,
    language: Language,
    settings: Settings,
    /// The lesson that was last asked for, whether or not it could be opened.
    wanted: Option<String>,
    desk: Option<Desk>,
}

impl Session {
    /// `clock` is the wall clock, from any origin. If the course could not be read, the reason
    /// is reported when a lesson is opened.
    pub fn new(course: Result<Course, String>, clock: impl Fn() -> Duration + 'static) -> Self {
        let (language, settings) = (Language::English, Settings::default());
        Self { course, clock: Box::new(clock), language, settings, wanted: None, desk: None }
    }

    /// Takes the course as its author has just saved it, or the mistake that is in it.
    pub fn revise(&mut self, course: Result<Course, String>) -> Vec<Report> {
        if let (Err(mistake), Some(_)) = (&course, &self.desk) {
            return vec![Report::CourseNotChanged(mistake.clone())];
        }
        (self.course, self.desk) = (course, None);
        vec![Report::CourseChanged, self.open().unwrap_or_else(|error| self.abandon(&*error))]
    }

    /// Whether there is [`work`](Self::work) to do.
    pub fn is_busy(&self) -> bool {
        self.desk.as_ref().is_some_and(|desk| desk.examiner.is_busy())
    }

    /// Does a slice of the marking that is under way.
    pub fn work(&mut self) -> Option<Report> {
        self.desk.as_mut()?.examiner.work(self.language, &self.clock)
    }

    /// Brings the simulation up to the wall clock.
    pub fn tick(&mut self) -> Option<Report> {
        let bench = &mut self.desk.as_mut()?.bench;
        let outcome =
            bench.tick(self.settings.speed, &self.clock).and_then(|()| bench.replay(&self.clock));
        outcome.err().map(|error| self.abandon(&error))
    }

    pub fn serve(&mut self, request: Request) -> Vec<Report> {
        // Ticking first makes a press or a freeze land at the moment it was made.
        let failure = self.tick();
        let answer = self.answer(request).unwrap_or_else(|error| Some(self.abandon(&*error)));
        failure.into_iter().chain(answer).collect()
    }

    fn abandon(&mut self, error: &dyn Error) -> Report {
        self.desk = None;
        Report::FaultyCourse(error.to_string())
    }

    fn answer(&mut self, request: Request) -> Result<Option<Report>, Box<dyn Error>> {
        let (clock, language, settings) = (&*self.clock, self.language, self.settings);
        match (request, &mut self.desk) {
            (Request::Open { lesson, language }, _) => {
                self.wanted = lesson;
                self.language = match language {
                    messages::Language::English => Language::English,
                    messages::Language::French => Language::French,
                };
                return self.open().map(Some);
            }
            (Request::Configure(new), desk) => {
                self.settings = new;
                match desk {
                    Some(desk) if new.seed != settings.seed => {
                        desk.bench.control(Control::ResetMachine, new, clock)?;
                    }
                    Some(desk) if new.fault != settings.fault => desk.bench.inject(new.fault),
                    _ => {}
                }
            }
            // Always answered: the page takes silence for a hang.
            (Request::Frame, desk) => {
                let frame =
                    desk.as_mut().map_or_else(Frame::default, |d| d.bench.frame(language, clock));
                return Ok(Some(Report::Frame(Box::new(frame))));
            }
            (_, None) => {}
            (Request::Check { files }, Some(desk)) => {
                return Ok(Some(Report::Checked(desk.check(files, language))));
            }
            (Request::Ask { id, files, file, offset, question }, Some(desk)) => {
                load(&mut desk.compiler, &files);
                let answer = questions::answer(&desk.compiler, &file, offset, &question);
                return Ok(Some(Report::Answered { id, answer }));
            }
            (Request::Run { files }, Some(desk)) => {
                return Ok(Some(desk.load(files, language, |bench, program, verdict| {
                    bench.run(program, settings, clock()).map(|()| Report::Loaded(verdict))
                })?));
            }
            (Request::ChangeOnline { .. }, Some(desk)) if desk.bench.is_empty() => {}
            (Request::ChangeOnline { files }, Some(desk)) => {
                return Ok(Some(desk.load(files, language, |bench, program, verdict| {
                    bench
                        .change_online(program)
                        .map(|losses| Report::ChangedOnline(verdict, losses))
                })?));
            }
            (Request::Mark { files }, Some(desk)) => desk.examiner.begin(&desk.lesson, files),
            (Request::CancelMarking, Some(desk)) => {
                desk.examiner.cancel();
                return Ok(Some(Report::Marking(None)));
            }
            (Request::Replay(failure), Some(desk)) => {
                return Ok(desk.replay(failure, language, clock)?);
            }
            (Request::Debug(command), Some(desk)) => {
                return Ok(desk.bench.debug(command, clock)?);
            }
            (Request::Change { variable, change }, Some(desk)) => {
                return Ok(desk.bench.change(variable, &change));
            }
            (Request::Import { name, bytes }, Some(_)) => {
                return Ok(Some(exchange::import(name, &bytes, language)));
            }
            (Request::Export { name, files, created }, Some(desk)) => {
                return Ok(Some(exchange::export(
                    &name,
                    &files,
                    created,
                    &desk.lesson.plant,
                    language,
                )));
            }
            (Request::Control(control), Some(desk)) => {
                desk.bench.control(control, settings, clock)?
            }
            (Request::Operate { item, is_pressed }, Some(desk)) => {
                desk.bench.operate(item, is_pressed);
            }
            (Request::Force { signal, value }, Some(desk)) => {
                return Ok(
                    (!desk.bench.force(signal, value)).then_some(Report::NotForced { signal })
                );
            }
        }
        Ok(None)
    }

    fn open(&mut self) -> Result<Report, Box<dyn Error>> {
        let course = self.course.as_ref().map_err(String::as_str)?;
        let id = self.wanted.get_or_insert_with(|| opening_lesson(course)).clone();
        let mut desk = match self.desk.take().filter(|desk| desk.id == id) {
            Some(desk) => desk,
            None => match course.lesson(&id) {
                Err(CourseError::UnknownLesson { .. }) => {
                    return Ok(Report::UnknownLesson {
                        lessons: sheet::links(course, self.language),
                    });
                }
                lesson => Desk::new(id, lesson?, self.settings, (self.clock)())?,
            },
        };
        desk.bench.forget_shown();
        let sheet = sheet::write(course, &desk, self.language);
        self.desk = Some(desk);
        Ok(Report::Opened(Box::new(sheet)))
    }
}

fn opening_lesson(course: &Course) -> String {
    let ids = course.lesson_ids();
    ids.iter().find(|id| *id == SHOWPIECE).or(ids.first()).cloned().unwrap_or_default()
}
