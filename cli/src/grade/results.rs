//! The marks of a class, put into words. Every format is written from this, and it is itself the
//! JSON. Whatever came from a student is [inert] here, but still needs escaping.

use std::collections::HashMap;

use flexplc_lab::RuleMark;
use flexplc_project::hand_in::Score;
use serde::Serialize;

use super::marking::{Examiner, Marked, Outcome};
use super::wording::folded;
use crate::output::{Words, inert};

const VERSION: u32 = 1;

#[derive(Serialize)]
pub struct Class {
    version: u32,
    pub lesson: String,
    pub title: String,
    pub seed: u64,
    /// Whether the instructor's scenarios were left out.
    pub public: bool,
    pub out_of: u32,
    pub rules: Vec<Rule>,
    pub submissions: Vec<Row>,
}

#[derive(Serialize)]
pub struct Rule {
    pub id: String,
    pub title: String,
    pub hint: String,
    pub out_of: u32,
}

#[derive(Serialize)]
pub struct Row {
    pub student: String,
    pub id: Option<String>,
    pub path: String,
    pub passed: bool,
    pub points: u32,
    pub out_of: u32,
    pub claimed: Option<Score>,
    /// Why no rule could be judged.
    pub problem: Option<Remark>,
    /// What the instructor should look at. A flag changes no mark.
    pub flags: Vec<Remark>,
    /// In the order of [`Class::rules`].
    pub rules: Vec<Verdict>,
}

#[derive(Serialize)]
pub struct Remark {
    pub kind: &'static str,
    pub message: String,
}

#[derive(Serialize)]
pub struct Verdict {
    pub id: String,
    pub outcome: &'static str,
    pub points: u32,
    pub failure: Option<Lapse>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub proof: Option<&'static str>,
}

#[derive(Serialize)]
pub struct Lapse {
    pub message: String,
    pub scenario: String,
    pub public: bool,
    pub time_ms: u128,
}

impl Class {
    pub fn new(examiner: &Examiner, outcomes: Vec<Outcome>, words: &Words) -> Self {
        let lesson = &examiner.lesson;
        let rules = Vec::from_iter(lesson.rules.iter().map(|rule| Rule {
            id: rule.id.clone(),
            title: rule.title.get(words.language).clone(),
            hint: rule.hint.get(words.language).clone(),
            out_of: rule.points,
        }));
        let mut rows = Vec::from_iter(outcomes.into_iter().map(|it| Row::new(it, &rules, words)));
        flag_duplicates(&mut rows, words);
        Self {
            version: VERSION,
            lesson: examiner.id.clone(),
            title: lesson.title.get(words.language).clone(),
            seed: examiner.seed,
            public: examiner.is_public,
            out_of: lesson.points(),
            rules,
            submissions: rows,
        }
    }

    pub fn passes(&self) -> usize {
        self.submissions.iter().filter(|row| row.passed).count()
    }

    /// Each rule that `row` failed, with its number from 1.
    pub fn lapses<'a>(
        &'a self,
        row: &'a Row,
    ) -> impl Iterator<Item = (usize, &'a Rule, &'a Lapse)> {
        let rules = (1..).zip(&self.rules).zip(&row.rules);
        rules
            .filter_map(|((number, rule), verdict)| Some((number, rule, verdict.failure.as_ref()?)))
    }
}

impl Row {
    fn new((submission, marked): Outcome, rules: &[Rule], words: &Words) -> Self {
        let unjudged = |rule: &Rule| Verdict {
            id: rule.id.clone(),
            outcome: "unjudged",
            points: 0,
            failure: None,
            proof: None,
        };
        let mut row = Self {
            student: inert(&submission.student),
            id: submission.id,
            path: inert(&submission.path),
            passed: false,
            points: 0,
            out_of: rules.iter().map(|rule| rule.out_of).sum(),
            claimed: None,
            problem: None,
            flags: Vec::new(),
            rules: rules.iter().map(unjudged).collect(),
        };
        match submission.work {
            Err(refusal) => row.problem = Some(Remark::new(refusal.id(), &refusal.message(words))),
            Ok(work) => {
                row.claimed = work.claimed;
                if let Some(name) = work.signed.filter(|name| !share_a_word(name, &row.student)) {
                    row.flag("name", &words.with("flag-name", [("name", name.into())]));
                }
            }
        }
        if let Some(marked) = marked {
            row.record(marked, words);
        }
        row
    }

    fn record(&mut self, Marked { mark, proofs, page, xml_line }: Marked, words: &Words) {
        (self.passed, self.points) = (mark.passed(), mark.points());
        self.rules = mark.rules.iter().map(|rule| Verdict::new(rule, words)).collect();
        for proof in proofs {
            let rule = &mut self.rules[proof.rule];
            rule.proof = Some(proof.standing.id());
            if proof.standing == flexplc_lab::Standing::Undecided {
                let message = format!("{}: {}", rule.id, proof.message.get(words.language));
                self.flag("undecided", &message);
            }
        }
        self.problem = mark.obstacle.map(|obstacle| {
            let place = xml_line.map(|line| words.with("xml-line", [("line", line.into())]));
            let message =
                format!("{} {}", obstacle.message.get(words.language), place.unwrap_or_default());
            Remark::new(obstacle.kind.id(), message.trim_end())
        });
        if let Some((claimed, page)) = self.claimed.zip(page).filter(|(one, other)| one != other) {
            let [claimed, page] = [claimed, page].map(|it| format!("{}/{}", it.points, it.out_of));
            let values = [("claimed", claimed.into()), ("page", page.into())];
            self.flag("claim", &words.with("flag-claim", values));
        }
    }

    fn flag(&mut self, kind: &'static str, message: &str) {
        self.flags.push(Remark::new(kind, message));
    }

    /// The key of the word for its result.
    pub fn result(&self) -> &'static str {
        match self.problem {
            Some(_) => "unmarked",
            None if self.passed => "passed",
            None => "failed",
        }
    }

    pub fn remarks(&self) -> impl Iterator<Item = &Remark> {
        self.problem.iter().chain(&self.flags)
    }
}

impl Remark {
    fn new(kind: &'static str, message: &str) -> Self {
        Self { kind, message: inert(message) }
    }
}

impl Verdict {
    fn new(rule: &RuleMark, words: &Words) -> Self {
        let failure = rule.outcome.finding().map(|finding| Lapse {
            message: inert(finding.message.get(words.language)),
            scenario: finding.replay.scenario.clone(),
            public: finding.replay.is_public,
            time_ms: finding.replay.time.as_millis(),
        });
        Self {
            id: rule.id.clone(),
            outcome: rule.outcome.id(),
            points: rule.points(),
            failure,
            proof: None,
        }
    }
}

/// An LMS and a student seldom write a name alike, but they agree on some of it.
fn share_a_word(one: &str, other: &str) -> bool {
    let [one, other] = [one, other].map(folded);
    let words =
        |name| str::split(name, [' ', '-', ',', '.']).filter(|word: &&str| !word.is_empty());
    one == other || words(&one).any(|word| words(&other).any(|it| it == word))
}

/// Which of a student's submissions counts is for the instructor to say.
fn flag_duplicates(rows: &mut [Row], words: &Words) {
    let key = |row: &Row| (folded(&row.student), row.id.clone());
    let mut counts = HashMap::new();
    rows.iter().for_each(|row| *counts.entry(key(row)).or_insert(0) += 1);
    for row in rows.iter_mut().filter(|row| counts[&key(row)] > 1) {
        row.flag("duplicate", &words.say("flag-duplicate"));
    }
}
