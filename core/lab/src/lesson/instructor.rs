//! Reads `instructor/instructor.toml`: solutions, and scenarios that students do not have.

use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::Spanned;

use super::scenario::ScenarioEntry;
use super::written::Names;
use super::{Rule, Scenario};
use crate::plant::{Draft, Watch};
use crate::source::{Source, Word};
use crate::{Cause, ContentError, Course, Place};

/// A program of one file.
#[derive(Clone, Debug)]
pub struct Solution {
    /// Within the course.
    pub path: String,
    pub text: String,
}

/// A program that the lesson must reject.
#[derive(Clone, Debug)]
pub struct WrongSolution {
    pub solution: Solution,
    /// The ids of the rules that it must fail.
    pub fails: Vec<String>,
    /// Where it is listed.
    pub place: Place,
}

#[derive(Default)]
pub(super) struct Instructor {
    pub references: Vec<Solution>,
    pub wrong_solutions: Vec<WrongSolution>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Manifest {
    #[serde(rename = "version")]
    _version: IgnoredAny,
    #[serde(default)]
    references: Names,
    #[serde(default)]
    wrong: Vec<Spanned<WrongEntry>>,
    #[serde(default)]
    scenarios: Vec<ScenarioEntry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrongEntry {
    file: Word,
    replace: Option<Word>,
    with: Option<String>,
    fails: Names,
}

impl Instructor {
    /// Adds its scenarios to `scenarios`.
    pub fn read(
        course: &Course,
        source: &Source,
        plant: &Draft,
        watch: &mut Watch,
        rules: &[Rule],
        scenarios: &mut Vec<Scenario>,
    ) -> Result<Self, ContentError> {
        let manifest: Manifest = source.manifest()?;
        for entry in &manifest.scenarios {
            scenarios.push(entry.read(source, plant, watch, scenarios, Some(rules))?);
        }
        let references = manifest.references.0.iter().map(|name| open(course, source, name));
        let wrong = manifest.wrong.iter().map(|it| WrongSolution::read(it, course, source, rules));
        Ok(Self {
            references: references.collect::<Result<_, _>>()?,
            wrong_solutions: wrong.collect::<Result<_, _>>()?,
        })
    }
}

fn open(course: &Course, source: &Source, name: &Word) -> Result<Solution, ContentError> {
    let Source { path, text } = course.beside(source, name.get_ref(), name.span().start)?;
    Ok(Solution { path, text })
}

impl WrongSolution {
    fn read(
        written: &Spanned<WrongEntry>,
        course: &Course,
        source: &Source,
        rules: &[Rule],
    ) -> Result<Self, ContentError> {
        let (entry, place) = (written.get_ref(), source.place(written.span().start));
        let mut solution = open(course, source, &entry.file)?;
        match (&entry.replace, &entry.with) {
            (None, None) => {}
            (Some(old), Some(new)) => match solution.text.matches(old.get_ref()).count() {
                1 => solution.text = solution.text.replace(old.get_ref(), new),
                count => return Err(source.error_at(old, Cause::Replacement(count))),
            },
            _ => return Err(place.error(Cause::Incomplete("`replace` and `with` go together"))),
        }
        if entry.fails.0.is_empty() {
            return Err(place.error(Cause::Incomplete("`fails` must name a rule")));
        }
        let ids = rules.iter().map(|rule| &rule.id);
        let rule = |name| Ok(rules[source.find(name, "rule", ids.clone())?].id.clone());
        let fails = entry.fails.0.iter().map(rule).collect::<Result<_, ContentError>>()?;
        Ok(Self { solution, fails, place })
    }
}
