//! Serves the page's requests.

use std::error::Error;
use std::sync::Arc;
use std::time::Duration;

use flexplc_compiler::{Compiler, Language};
use flexplc_engine::Program;
use flexplc_lab::{Course, CourseError, Lesson, Machine, MachineError};
use flexplc_messages::{
    self as messages, Control, Frame, Report, Request, Settings, TextFile, Verdict,
};

use crate::bench::Bench;
use crate::verdict::{judge, load};
use crate::{exchange, questions, sheet};

pub struct Session {
    course: Result<Course, String>,
    clock: Box<dyn Fn() -> Duration>,
    language: Language,
    settings: Settings,
    desk: Option<Desk>,
}

/// An open lesson.
struct Desk {
    id: String,
    lesson: Lesson,
    /// Kept between edits, so that each check redoes only what changed.
    compiler: Compiler,
    bench: Bench,
}

impl Session {
    /// `clock` is the wall clock, from any origin. If the course could not be read, the reason
    /// is reported when a lesson is opened.
    pub fn new(course: Result<Course, String>, clock: impl Fn() -> Duration + 'static) -> Self {
        let (language, settings) = (Language::English, Settings::default());
        Self { course, clock: Box::new(clock), language, settings, desk: None }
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
                return self.open(lesson, language).map(Some);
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

    fn open(&mut self, id: String, language: messages::Language) -> Result<Report, Box<dyn Error>> {
        self.language = match language {
            messages::Language::English => Language::English,
            messages::Language::French => Language::French,
        };
        let course = self.course.as_ref().map_err(String::as_str)?;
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
        let sheet = sheet::write(course, &desk.id, &desk.lesson, self.language);
        self.desk = Some(desk);
        Ok(Report::Opened(Box::new(sheet)))
    }
}

impl Desk {
    fn new(
        id: String,
        lesson: Lesson,
        settings: Settings,
        now: Duration,
    ) -> Result<Self, Box<dyn Error>> {
        let mut compiler = Compiler::default();
        compiler.set_signals(lesson.plant.declarations());
        compiler.set_file("empty.st", "PROGRAM empty_plc END_PROGRAM");
        let program = compiler.build().map_err(|_| "the plant's signals cannot be declared")?;
        let bench = Bench::empty(lesson.plant.clone(), program, settings, now)?;
        Ok(Self { id, lesson, compiler, bench })
    }

    fn check(&mut self, files: Vec<TextFile>, language: Language) -> Verdict {
        load(&mut self.compiler, &files);
        judge(&self.compiler, files, self.compiler.diagnostics(), language)
    }

    /// Builds the files and, if they make a program, hands it to `install`.
    fn load(
        &mut self,
        files: Vec<TextFile>,
        language: Language,
        install: impl FnOnce(&mut Bench, Arc<Program>, Verdict) -> Result<Report, MachineError>,
    ) -> Result<Report, MachineError> {
        let verdict = self.check(files, language);
        let program = match self.compiler.build_observable() {
            Ok(program) if program.module().programs.is_empty() => return Ok(Report::NothingToRun),
            Ok(program) => program,
            Err(found) => {
                return Ok(Report::NotLoaded(judge(
                    &self.compiler,
                    verdict.files,
                    found,
                    language,
                )));
            }
        };
        match install(&mut self.bench, program, verdict) {
            Err(MachineError::Period(_)) => Ok(Report::PeriodTooLong {
                longest_seconds: Machine::LONGEST_PERIOD.as_secs() as u32,
            }),
            outcome => outcome,
        }
    }
}
