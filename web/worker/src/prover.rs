//! Proves a property a slice at a time, and keeps the answer for its replays.

use std::time::Duration;

use flexplc_compiler::Language;
use flexplc_formats::split_names;
use flexplc_lab::{Lesson, MachineError, Timeline};
use flexplc_messages::proof::{
    self, Answer, Field, Finding, Outcome, Question, Request, Suggestion,
};
use flexplc_messages::{Report, TextFile, TimingView};
use flexplc_verify::{
    ChartReport, Condition, Limits, Mistake, Premises, Search, Verdict, Witness, check_charts,
    prove,
};

use crate::desk::Desk;
use crate::pace::BUDGET;
use crate::runner::WallClock;
use crate::verdict::{load, place};

/// A replay is played in one go, and the page must not wait long for it.
const LONGEST_REPLAY: Duration = Duration::from_secs(Timeline::SPAN.as_secs() / 2);
/// The chart of a counterexample spans at least this many scans.
const FEWEST_SCANS_SHOWN: u64 = 8;

enum Task {
    Property(Condition, Search<Verdict>),
    Charts(Search<ChartReport>),
}

enum Conclusion {
    Property(Premises, Condition, Verdict),
    Charts(Premises, ChartReport),
    Mistaken(Field, Mistake),
    NoProgram,
}

#[derive(Default)]
pub(crate) struct Prover {
    under_way: Option<(Task, Premises, Vec<TextFile>)>,
    latest: Option<(Conclusion, Vec<TextFile>)>,
}

fn report(report: proof::Report) -> Report {
    Report::Proof(Box::new(report))
}

impl Desk {
    pub fn serve_proof(
        &mut self,
        request: Request,
        language: Language,
        clock: WallClock<'_>,
    ) -> Result<Option<Report>, MachineError> {
        match request {
            Request::Replay(finding) => return self.replay_witness(finding, language, clock),
            Request::Cancel => self.prover.under_way = None,
            Request::Begin { files, question } => {
                load(&mut self.compiler, &files);
                let program =
                    self.compiler.build().ok().filter(|it| !it.module().programs.is_empty());
                let mut premises = program.map(|program| Premises::new(&self.compiler, program));
                premises.iter_mut().try_for_each(|premises| self.lesson.plant.wire(premises))?;
                return Ok(self.prover.begin(premises, &question, files, language));
            }
        }
        Ok(Some(report(proof::Report::Progress(None))))
    }

    fn replay_witness(
        &mut self,
        finding: usize,
        language: Language,
        clock: WallClock<'_>,
    ) -> Result<Option<Report>, MachineError> {
        let Some((conclusion, files)) = &self.prover.latest else { return Ok(None) };
        let Some(witness) = conclusion
            .witnesses()
            .get(finding)
            .copied()
            .flatten()
            .filter(|it| can_replay(it))
            .cloned()
        else {
            return Ok(None);
        };
        let mut names = Vec::from_iter(witness.used_inputs().map(str::to_owned));
        if let Conclusion::Property(_, never, _) = conclusion {
            let is_new =
                |name: &&str| !witness.used_inputs().any(|it| it.eq_ignore_ascii_case(name));
            // Only so many are charted, and these matter most.
            let watched = Vec::from_iter(never.names().filter(is_new).map(str::to_owned));
            names.truncate(Timeline::MOST_TRACKS.saturating_sub(watched.len()));
            names.extend(watched);
        }
        let plant = self.lesson.plant.clone();
        let loaded = self.load(files.clone(), language, |bench, program, verdict| {
            let timeline = plant.play(&witness, program, &names)?;
            let view = bench.show_failure(timeline, witness.time_of(witness.last_scan), clock());
            let span = witness.time_of((witness.last_scan + 1).max(FEWEST_SCANS_SHOWN));
            let timing = TimingView { width: 1.25 * span.as_secs_f64(), ..view };
            Ok(report(proof::Report::Replayed { finding, files: verdict.files, timing }))
        });
        loaded.map(Some)
    }
}

fn can_replay(witness: &Witness) -> bool {
    witness.time_of(witness.last_scan) <= LONGEST_REPLAY
}

fn task(premises: &mut Premises, question: &Question) -> Result<Task, (Field, Mistake)> {
    let free = split_names(&question.free);
    if !free.is_empty() {
        premises.set_free(&free).map_err(|it| (Field::Free, it))?;
    }
    for line in question.assumptions.lines().filter(|line| !line.trim().is_empty()) {
        premises.assume(line).map_err(|it| (Field::Assumptions, it))?;
    }
    let Some(never) = &question.never else {
        return Ok(Task::Charts(check_charts(premises, Limits::default())));
    };
    let never = premises.condition(never).map_err(|it| (Field::Never, it))?;
    let search = prove(premises, &never, Limits::default());
    Ok(Task::Property(never, search))
}

impl Prover {
    fn begin(
        &mut self,
        premises: Option<Premises>,
        question: &Question,
        files: Vec<TextFile>,
        language: Language,
    ) -> Option<Report> {
        let Some(mut premises) = premises else {
            return self.conclude(Conclusion::NoProgram, files, language);
        };
        match task(&mut premises, question) {
            Ok(task) => self.under_way = Some((task, premises, files)),
            Err((field, mistake)) => {
                return self.conclude(Conclusion::Mistaken(field, mistake), files, language);
            }
        }
        None
    }

    fn conclude(
        &mut self,
        conclusion: Conclusion,
        files: Vec<TextFile>,
        language: Language,
    ) -> Option<Report> {
        (self.under_way, self.latest) = (None, Some((conclusion, files)));
        self.answer(language).map(|answer| report(proof::Report::Answered(answer)))
    }

    pub fn is_busy(&self) -> bool {
        self.under_way.is_some()
    }

    /// One slice, short enough for the PLC and the page not to notice.
    pub fn work(&mut self, language: Language, clock: WallClock<'_>) -> Option<Report> {
        let (task, premises, files) = self.under_way.as_mut()?;
        let deadline = clock() + BUDGET;
        let has_time = || clock() < deadline;
        let (conclusion, progress) = match task {
            Task::Property(never, search) => {
                let verdict = search.advance(has_time);
                (
                    verdict.map(|it| Conclusion::Property(premises.clone(), never.clone(), it)),
                    search.progress(),
                )
            }
            Task::Charts(search) => (
                search.advance(has_time).map(|it| Conclusion::Charts(premises.clone(), it)),
                search.progress(),
            ),
        };
        let Some(conclusion) = conclusion else {
            return Some(report(proof::Report::Progress(Some(progress))));
        };
        let files = std::mem::take(files);
        self.conclude(conclusion, files, language)
    }

    /// Without the latest [`answer`](Self::answer), whose code is in the annex.
    pub fn sheet(&self, lesson: &Lesson, language: Language) -> proof::Sheet {
        let suggestions = lesson.claims().into_iter().map(|(rule, claim)| Suggestion {
            title: rule.title.get(language).clone(),
            never: claim.never.clone(),
            assumptions: claim.assumptions.join("\n"),
        });
        proof::Sheet {
            suggestions: suggestions.collect(),
            answer: None,
            is_under_way: self.is_busy(),
        }
    }

    pub fn answer(&self, language: Language) -> Option<Answer> {
        let (conclusion, files) = self.latest.as_ref()?;
        let (outcome, messages, premises) = match conclusion {
            Conclusion::NoProgram => (Outcome::NoProgram, Vec::new(), None),
            Conclusion::Mistaken(field, mistake) => {
                (Outcome::Mistaken(*field), vec![mistake.explain(language)], None)
            }
            Conclusion::Property(premises, never, verdict) => {
                let outcome = match verdict {
                    Verdict::Proved { .. } => Outcome::Proved,
                    Verdict::Refuted(_) => Outcome::Refuted,
                    Verdict::Undecided(_) => Outcome::Undecided,
                };
                (outcome, verdict.explain(never.text(), language), Some(premises))
            }
            Conclusion::Charts(premises, report) => {
                let outcome = match report.doubt {
                    _ if !report.flaws.is_empty() => Outcome::ChartsFlawed,
                    Some(_) => Outcome::Undecided,
                    None if report.steps == 0 => Outcome::Mistaken(Field::Charts),
                    None => Outcome::ChartsSound,
                };
                let flaws = report.flaws.iter().map(|flaw| flaw.explain(language));
                (
                    outcome,
                    flaws.chain(report.explain(language)).collect(),
                    Some(premises).filter(|_| report.steps > 0),
                )
            }
        };
        let mut findings = Vec::from_iter(
            messages.into_iter().map(|message| Finding { message, ..Finding::default() }),
        );
        for (finding, witness) in findings.iter_mut().zip(conclusion.witnesses()) {
            finding.witness = witness.map(|it| proof::Witness {
                story: it.story(language),
                csv: it.csv(),
                can_replay: can_replay(it),
            });
        }
        if let Conclusion::Charts(_, report) = conclusion {
            findings
                .iter_mut()
                .zip(&report.flaws)
                .for_each(|(finding, flaw)| finding.place = Some(place(&flaw.location)));
        }
        let premises = premises.map(|premises| premises.explain(language)).unwrap_or_default();
        Some(Answer { files: files.clone(), outcome, findings, premises })
    }
}

impl Conclusion {
    /// One for each of the first findings.
    fn witnesses(&self) -> Vec<Option<&Witness>> {
        match self {
            Self::Property(.., Verdict::Refuted(witness)) => vec![Some(witness)],
            Self::Property(.., Verdict::Proved { stop }) => vec![None, stop.as_ref()],
            Self::Charts(_, report) => {
                report.flaws.iter().map(|flaw| flaw.witness.as_ref()).collect()
            }
            _ => Vec::new(),
        }
    }
}
