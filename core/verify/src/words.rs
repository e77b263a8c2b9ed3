//! The answers in sentences, from Fluent files. Names are between backticks.

use std::time::Duration;

use flexplc_compiler::{Catalogue, Language, explain_fault};
use flexplc_engine::Value;

use crate::{
    ChartReport, Doubt, Flaw, FlawKind, Mistake, Premises, Role, Verdict, Witness,
    condition::placeholder,
};

/// Of a long counterexample, this many changes are told at each end.
const CHANGES_TOLD: usize = 5;

static WORDS: Catalogue = Catalogue::new(include_str!("en.ftl"), include_str!("fr.ftl"));

fn say(language: Language, name: &str, arguments: &[(&str, &str)]) -> String {
    WORDS.say(language, name, arguments.iter().copied())
}

fn time(language: Language, time: Duration) -> String {
    let (number, unit) = match time.as_nanos() {
        nanoseconds @ 1..1_000_000_000 => (nanoseconds as f64 / 1e6, "ms"),
        nanoseconds => (nanoseconds as f64 / 1e9, "s"),
    };
    format!("{number}\u{a0}{unit}")
        .replace('.', if language == Language::French { "," } else { "." })
}

fn list<T: std::fmt::Display>(items: impl IntoIterator<Item = T>) -> String {
    Vec::from_iter(items.into_iter().map(|item| format!("`{item}`"))).join(", ")
}

fn setting(name: &str, value: &Value) -> String {
    format!("`{name}`\u{a0}=\u{a0}{value}")
}

impl Verdict {
    /// What the answer about `condition` means. The first sentence can stand alone.
    pub fn explain(&self, condition: &str, language: Language) -> Vec<String> {
        let about = |key, witness: &Witness| {
            let (scan, time) =
                (witness.last_scan.to_string(), time(language, witness.time_of(witness.last_scan)));
            let cause =
                witness.fault.as_ref().map(|it| explain_fault(it, language)).unwrap_or_default();
            say(
                language,
                key,
                &[("condition", condition), ("scan", &scan), ("time", &time), ("cause", &cause)],
            )
        };
        match self {
            Self::Proved { stop } => {
                let proved = say(language, "proved", &[("condition", condition)]);
                [proved].into_iter().chain(stop.iter().map(|it| about("can-stop", it))).collect()
            }
            Self::Refuted(witness) if witness.fault.is_some() => {
                vec![about("refuted-by-stop", witness)]
            }
            Self::Refuted(witness) => vec![about("refuted", witness)],
            Self::Undecided(doubt) => vec![
                say(language, "undecided", &[("condition", condition)]),
                doubt.explain(language),
            ],
        }
    }
}

impl Doubt {
    pub fn explain(self, language: Language) -> String {
        let key = match self {
            Self::Work => "doubt-work",
            Self::Memory => "doubt-memory",
            Self::Size => "doubt-size",
            Self::Loop => "doubt-loop",
            Self::Unfollowed => "doubt-unfollowed",
            Self::Imprecise => "doubt-imprecise",
            Self::Contradiction => "doubt-contradiction",
            Self::TooLong { scans } => {
                return say(language, "doubt-too-long", &[("scans", &scans.to_string())]);
            }
        };
        say(language, key, &[])
    }
}

impl Premises {
    /// All that an answer rests on.
    pub fn explain(&self, language: Language) -> Vec<String> {
        let (free, fixed): (Vec<_>, Vec<_>) =
            self.inputs.iter().partition(|input| input.role == Role::Free);
        let mut sentences = vec![match free.is_empty() {
            true => say(language, "none-free", &[]),
            false => say(language, "free", &[("names", &list(free.iter().map(|it| &it.name)))]),
        }];
        if !fixed.is_empty() {
            let values = Vec::from_iter(fixed.iter().map(|it| setting(&it.name, &it.at_rest())));
            sentences.push(say(language, "fixed", &[("values", &values.join(", "))]));
        }
        sentences.extend(
            self.assumptions.iter().map(|it| say(language, "assumed", &[("condition", it.text())])),
        );
        sentences.push(say(language, "pace", &[("period", &time(language, self.period))]));
        sentences
    }
}

impl Witness {
    /// What to do with the inputs, change by change.
    pub fn story(&self, language: Language) -> Vec<String> {
        let at_rest = Vec::from_iter(self.inputs.iter().map(|(_, rest)| rest.clone()));
        let befores = [&at_rest].into_iter().chain(self.changes.iter().map(|(_, values)| values));
        let changes = Vec::from_iter(
            self.changes.iter().zip(befores).filter(|((_, now), before)| now != *before),
        );
        let tell = |&((scan, now), before): &(&(u64, Vec<Value>), &Vec<Value>)| {
            let changed =
                self.inputs.iter().zip(now).zip(before).filter(|((_, now), before)| now != before);
            let values =
                Vec::from_iter(changed.map(|(((name, _), value), _)| setting(name, value)))
                    .join(", ");
            say(
                language,
                "change",
                &[
                    ("time", &time(language, self.time_of(*scan))),
                    ("scan", &scan.to_string()),
                    ("values", &values),
                ],
            )
        };
        match changes.len().saturating_sub(2 * CHANGES_TOLD) {
            _ if changes.is_empty() => vec![say(language, "no-change", &[])],
            0..=2 => changes.iter().map(tell).collect(),
            untold => {
                let gap = say(language, "more-changes", &[("count", &untold.to_string())]);
                let (first, last) = (&changes[..CHANGES_TOLD], &changes[CHANGES_TOLD + untold..]);
                first.iter().map(tell).chain([gap]).chain(last.iter().map(tell)).collect()
            }
        }
    }
}

impl Flaw {
    pub fn explain(&self, language: Language) -> String {
        let time = self
            .witness
            .as_ref()
            .map(|it| time(language, it.time_of(it.last_scan)))
            .unwrap_or_default();
        let (key, [first, second]) = match &self.kind {
            FlawKind::NeverActive => ("never-active", Default::default()),
            FlawKind::DeadEnd => ("dead-end", Default::default()),
            FlawKind::Overlap { targets, both_fire } => {
                (if *both_fire { "both-fire" } else { "first-fires" }, targets.each_ref().map(list))
            }
        };
        say(
            language,
            key,
            &[("step", &self.step), ("time", &time), ("first", &first), ("second", &second)],
        )
    }
}

impl ChartReport {
    /// What the report says beyond its flaws.
    pub fn explain(&self, language: Language) -> Vec<String> {
        match self.doubt {
            Some(doubt) => vec![say(language, "charts-unfinished", &[]), doubt.explain(language)],
            None if self.steps == 0 => vec![say(language, "no-chart", &[])],
            None if self.flaws.is_empty() => vec![say(language, "charts-sound", &[])],
            None => Vec::new(),
        }
    }
}

impl Mistake {
    pub fn explain(&self, language: Language) -> String {
        match self {
            Self::NotACondition => say(language, "not-a-condition", &[]),
            Self::Unknown { name, meant: None } => say(language, "unknown", &[("name", name)]),
            Self::Unknown { name, meant: Some(meant) } => {
                say(language, "misspelt", &[("name", name), ("meant", meant)])
            }
            Self::Ambiguous { name, candidates } => {
                say(language, "ambiguous", &[("name", name), ("names", &candidates.join(", "))])
            }
            Self::NotOneValue(name) => say(language, "not-one-value", &[("name", name)]),
            Self::NotFree(name) => say(language, "not-free", &[("name", name)]),
            Self::Malformed(diagnostic, names) => {
                let named = |text: String, (index, name): (usize, &String)| {
                    text.replace(&placeholder(index), name)
                };
                let cause = names.iter().enumerate().fold(diagnostic.message(language), named);
                say(language, "malformed", &[("cause", &cause)])
            }
        }
    }
}
