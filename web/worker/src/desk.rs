//! An open lesson, and the programs that are loaded into its bench.

use std::error::Error;
use std::sync::Arc;
use std::time::Duration;

use flexplc_compiler::{Compiler, Language};
use flexplc_engine::Program;
use flexplc_lab::{Lesson, Machine, MachineError};
use flexplc_messages::{Failure, Replayed, Report, Settings, TextFile, Verdict};

use crate::bench::Bench;
use crate::examiner::Examiner;
use crate::runner::WallClock;
use crate::verdict::{judge, load};

pub(crate) struct Desk {
    pub id: String,
    pub lesson: Lesson,
    /// Kept between edits, so that each check redoes only what changed.
    pub compiler: Compiler,
    pub bench: Bench,
    pub examiner: Examiner,
}

impl Desk {
    pub fn new(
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
        Ok(Self { id, lesson, compiler, bench, examiner: Examiner::default() })
    }

    pub fn check(&mut self, files: Vec<TextFile>, language: Language) -> Verdict {
        load(&mut self.compiler, &files);
        judge(&self.compiler, files, self.compiler.diagnostics(), language)
    }

    /// Builds the files and, if they make a program, hands it to `install`.
    pub fn load(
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

    pub fn replay(
        &mut self,
        failure: Failure,
        language: Language,
        clock: WallClock<'_>,
    ) -> Result<Option<Report>, MachineError> {
        let Some((replay, files)) = self.examiner.replay(failure) else { return Ok(None) };
        let (replay, files) = (replay.clone(), files.to_vec());
        let report = self.load(files, language, |bench, program, Verdict { files, .. }| {
            let timeline = replay.timeline(program)?;
            let fault = timeline.present().injected();
            let timing = bench.show_failure(timeline, replay.time, clock());
            Ok(Report::Replayed(Box::new(Replayed { failure, files, timing, fault })))
        });
        report.map(Some)
    }
}
