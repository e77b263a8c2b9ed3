//! Marks a lesson's own programs, to find out whether it tells right from wrong.

use flexplc_compiler::Language;
use flexplc_lab::{
    ContentError, DEFAULT_SEED, Lesson, Mark, Marking, Mutant, ObstacleKind, Outcome, Place,
    Solution, Translated, WrongSolution,
};
use rayon::prelude::*;

/// A wrong solution that fails on this many seeds does not fail by luck.
const SEEDS_FOR_WRONG: u64 = 5;

pub struct Audit<'a> {
    pub id: &'a str,
    pub lesson: &'a Lesson,
    pub seeds: u64,
    pub language: Language,
}

/// Something to tell the author, about a file of the course.
pub struct Remark {
    pub file: String,
    pub line: Option<usize>,
    pub text: String,
}

pub struct Mutation {
    /// The mutants that compile.
    pub tried: usize,
    pub survived: Vec<Remark>,
}

impl From<ContentError> for Remark {
    fn from(ContentError { file, line, cause }: ContentError) -> Self {
        Self { file, line: Some(line), text: cause.to_string() }
    }
}

impl Remark {
    fn at(Place { file, line }: Place, text: String) -> Self {
        Self { file, line: Some(line), text }
    }

    fn on(solution: &Solution, text: String) -> Self {
        Self { file: solution.path.clone(), line: None, text }
    }
}

impl Audit<'_> {
    pub fn problems(&self) -> Vec<Remark> {
        let Lesson { starter, starter_file, example, example_file, references, .. } = self.lesson;
        let starters = self.versions(starter_file, starter);
        let examples =
            example_file.iter().zip(example).flat_map(|(it, text)| self.versions(it, text));
        let correct = Vec::from_iter(references.iter().cloned().chain(examples));

        let mut problems = Vec::new();
        if references.is_empty() && !self.lesson.rules.is_empty() {
            let text =
                "a lesson with rules needs `references`, to show that it can be passed".into();
            let file = format!("{}/instructor/instructor.toml", self.id);
            problems.push(Remark { file, line: None, text });
        }
        problems.par_extend(starters.par_iter().filter_map(|it| self.check_starter(it)));
        problems.par_extend(correct.par_iter().flat_map(|it| self.check_correct(it)));
        let wrong = self.lesson.wrong_solutions.par_iter();
        problems.par_extend(wrong.filter_map(|it| self.check_wrong(it)));
        problems
    }

    /// A program in each language that has its own.
    fn versions(&self, names: &Translated, texts: &Translated) -> Vec<Solution> {
        let mut versions =
            Vec::from([Language::English, Language::French].map(|language| Solution {
                path: format!("{}/{}", self.id, names.get(language)),
                text: texts.get(language).clone(),
            }));
        versions.dedup_by(|a, b| a.path == b.path);
        versions
    }

    fn marking(&self, solution: &Solution, seed: u64) -> Marking {
        Marking::new(self.lesson, &[(&solution.path, &solution.text)], seed)
    }

    /// The starter must fail in the page too, which has only the public scenarios.
    fn check_starter(&self, starter: &Solution) -> Option<Remark> {
        let files = [(starter.path.as_str(), starter.text.as_str())];
        let mark = Marking::new(&self.lesson.clone().public(), &files, DEFAULT_SEED).finish();
        match &mark.obstacle {
            Some(obstacle) => {
                Some(Remark::on(starter, obstacle.message.get(self.language).clone()))
            }
            None if mark.passed() && !self.lesson.rules.is_empty() => {
                Some(Remark::on(starter, "the starter already keeps every rule".to_owned()))
            }
            None => None,
        }
    }

    /// What goes wrong on the first seed on which anything does.
    fn check_correct(&self, solution: &Solution) -> Vec<Remark> {
        let seeds = (DEFAULT_SEED..DEFAULT_SEED + self.seeds).into_par_iter();
        let marks = seeds.map(|seed| self.marking(solution, seed).finish());
        let Some(Mark { seed, obstacle, rules }) = marks.find_first(|mark| !mark.passed()) else {
            return Vec::new();
        };
        let failures = rules.iter().filter_map(|rule| {
            let message = rule.outcome.finding()?.message.get(self.language);
            Some(format!("must pass, but fails `{}` on seed {seed}. {message}", rule.id))
        });
        let obstacle = obstacle.map(|obstacle| obstacle.message.get(self.language).clone());
        obstacle.into_iter().chain(failures).map(|text| Remark::on(solution, text)).collect()
    }

    fn check_wrong(&self, wrong: &WrongSolution) -> Option<Remark> {
        let mut seeds = DEFAULT_SEED..DEFAULT_SEED + self.seeds.min(SEEDS_FOR_WRONG);
        let text = seeds.find_map(|seed| {
            let mark = mark_unless(self.marking(&wrong.solution, seed), |marking| {
                wrong.fails.iter().all(|id| marking.broken_rules().any(|rule| rule.id == *id))
            })?;
            if let Some(obstacle) = mark.obstacle {
                return Some(obstacle.message.get(self.language).clone());
            }
            // An idle program loses every rule, which shows nothing about any one of them.
            let is_idle = !mark.rules.iter().any(|rule| rule.outcome.is_kept());
            let is_failed = |outcome: &Outcome| match outcome {
                Outcome::Unproven(_) => !is_idle,
                other => !other.is_kept(),
            };
            let failed = mark.rules.iter().filter(|rule| is_failed(&rule.outcome));
            let failed = Vec::from_iter(failed.map(|rule| rule.id.as_str()));
            let kept = wrong.fails.iter().find(|id| !failed.contains(&id.as_str()))?;
            let instead = match failed.join("`, `") {
                _ if is_idle && failed.is_empty() => "it makes no `progress`".to_owned(),
                none if none.is_empty() => "it passes".to_owned(),
                others => format!("it fails only `{others}`"),
            };
            Some(format!("this wrong solution must fail `{kept}`, but on seed {seed} {instead}"))
        })?;
        Some(Remark::at(wrong.place.clone(), text))
    }

    pub fn mutation(&self) -> Mutation {
        let references = self.lesson.references.iter();
        let mutants = references
            .flat_map(|it| Mutant::all(&it.text).into_iter().map(move |mutant| (it, mutant)));
        let fates: Vec<Option<Remark>> = Vec::from_iter(mutants)
            .par_iter()
            .filter_map(|(reference, mutant)| {
                let Solution { path, text } = reference;
                let changed = Solution { path: path.clone(), text: mutant.apply(text) };
                let marking = self.marking(&changed, DEFAULT_SEED);
                let mark = mark_unless(marking, |marking| marking.broken_rules().next().is_some());
                let obstacle = mark.as_ref().and_then(|mark| Some(mark.obstacle.as_ref()?.kind));
                let place = Place::new(path, text, mutant.range.start);
                let survivor = mark
                    .filter(Mark::passed)
                    .map(|_| Remark::at(place, format!("still passes {mutant}")));
                (obstacle != Some(ObstacleKind::Compile)).then_some(survivor)
            })
            .collect();
        Mutation { tried: fates.len(), survived: fates.into_iter().flatten().collect() }
    }
}

/// The mark, unless `is_settled` finds that the rest of the marking is not needed.
fn mark_unless(mut marking: Marking, is_settled: impl Fn(&Marking) -> bool) -> Option<Mark> {
    while !is_settled(&marking) {
        if let Some(mark) = marking.advance(|| false) {
            return Some(mark);
        }
    }
    None
}
