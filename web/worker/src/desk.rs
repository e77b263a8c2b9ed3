//! An open lesson, and the programs that are loaded into its bench.

use std::error::Error;
use std::sync::Arc;
use std::time::Duration;

use flexplc_compiler::{Compiler, Language};
use flexplc_diagram::Library;
use flexplc_engine::Program;
use flexplc_formats::diagram::library;
use flexplc_lab::{Lesson, Machine, MachineError};
use flexplc_messages::{Failure, Replayed, Report, Settings, TextFile, Verdict};

use crate::bench::Bench;
use crate::examiner::Examiner;
use crate::feed::Tape;
use crate::news::Told;
use crate::prover::Prover;
use crate::runner::WallClock;
use crate::verdict::{judge, load};

pub(crate) struct Desk {
    pub id: String,
    pub lesson: Lesson,
    /// The id of the lesson's plant.
    pub plant: Option<String>,
    /// What the PLC's program was built from.
    pub loaded: Vec<TextFile>,
    /// Kept between edits, so that each check redoes only what changed.
    pub compiler: Compiler,
    pub bench: Bench,
    pub examiner: Examiner,
    pub prover: Prover,
    library: Told<Library>,
    is_library_stale: bool,
}

impl Desk {
    pub fn new(
        id: String,
        lesson: Lesson,
        plant: Option<String>,
        settings: Settings,
        now: Duration,
    ) -> Result<Self, Box<dyn Error>> {
        let mut compiler = Compiler::without_statement_lists();
        compiler.set_signals(lesson.plant.declarations());
        compiler.set_file("empty.st", "PROGRAM empty_plc END_PROGRAM");
        let program = compiler.build().map_err(|_| "the plant's signals cannot be declared")?;
        let bench = Bench::empty(lesson.plant.clone(), program, settings, now)?;
        Ok(Self {
            id,
            lesson,
            plant,
            loaded: Vec::new(),
            compiler,
            bench,
            examiner: Examiner::default(),
            prover: Prover::default(),
            library: Told::default(),
            is_library_stale: false,
        })
    }

    pub fn check(&mut self, files: Vec<TextFile>, language: Language) -> Verdict {
        load(&mut self.compiler, &files);
        self.is_library_stale = true;
        judge(files, &self.compiler.diagnostics(), language)
    }

    /// The project's declarations, if the page does not have them yet. They go with a frame,
    /// since most keystrokes leave them as they were, and none should wait for them.
    pub fn library_news(&mut self) -> Option<Library> {
        let is_stale = std::mem::take(&mut self.is_library_stale);
        is_stale.then(|| self.library.news(library(&self.compiler)))?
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
                return Ok(Report::NotLoaded(judge(verdict.files, &found, language)));
            }
        };
        let files = verdict.files.clone();
        match install(&mut self.bench, program, verdict) {
            Err(MachineError::Period(_)) => Ok(Report::PeriodTooLong {
                longest_seconds: Machine::LONGEST_PERIOD.as_secs() as u32,
            }),
            Ok(refusal @ Report::NotReplayed { .. }) => Ok(refusal),
            outcome => outcome.inspect(|_| self.loaded = files),
        }
    }

    /// Runs the files on the inputs of the recording `name`.
    pub fn play(
        &mut self,
        files: Vec<TextFile>,
        (name, bytes): (String, &[u8]),
        language: Language,
        clock: WallClock<'_>,
    ) -> Result<Report, MachineError> {
        self.load(files, language, |bench, program, verdict| {
            match Tape::read(name.clone(), bytes, &program) {
                Ok(tape) => bench.play(program, tape, clock()).map(|()| Report::Loaded(verdict)),
                Err(fault) => Ok(Report::NotReplayed { name, fault }),
            }
        })
    }

    /// Whether the latest marking passed these very files.
    pub fn has_passed(&self, files: &[TextFile]) -> bool {
        self.examiner.mark(Language::English).is_some_and(|it| it.is_passed && it.files == files)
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
