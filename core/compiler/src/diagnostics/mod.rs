//! Diagnostics. The code says which problem it found and where; the catalogue says it in words.

mod catalogue;
mod problem;
mod syntax;

pub use catalogue::Language;
use flexplc_engine::{Fault, FaultKind, Location, Name, ir::Origin};
use flexplc_syntax::{TextRange, closest};
pub(crate) use problem::Problem;
pub use problem::problem_codes;

use crate::assembly::locate;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    /// The program runs, but probably not as its author means.
    Warning,
}

/// A problem at a place in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub location: Location,
    problem: Problem,
}

/// A problem at a place in a header or a body, wherever that lies in its file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Finding {
    range: TextRange,
    problem: Problem,
    /// An unknown name, for which the rest of the project may have a better suggestion.
    unknown: Option<Name>,
}

/// Proof that an error has been reported, so that nothing more need be said about what it spoils.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reported;

/// Past this many unknown names, something else is wrong, and suggestions would only cost time.
pub(crate) const MOST_SUGGESTIONS: usize = 100;

pub(crate) type Checked<T> = Result<T, Reported>;

impl Problem {
    fn severity(&self) -> Severity {
        if self.code.starts_with('W') { Severity::Warning } else { Severity::Error }
    }
}

impl Finding {
    pub fn new(range: TextRange, problem: Problem) -> Self {
        Self { range, problem, unknown: None }
    }

    pub fn of_unknown_name(range: TextRange, problem: Problem, name: &str) -> Self {
        Self { range, problem, unknown: Some(name.into()) }
    }

    pub fn is_of_unknown_name(&self) -> bool {
        self.unknown.is_some()
    }

    /// Suggests one of `names` instead, if it is closer to the unknown name.
    pub fn considering(mut self, names: &[Name]) -> Self {
        if let Some(unknown) = &self.unknown {
            let own = self.problem.suggestion.as_deref().into_iter();
            let meant = closest(unknown, own.chain(names.iter().map(|name| &**name)));
            self.problem.suggestion = meant.map(str::to_owned);
        }
        self
    }

    pub fn is_error(&self) -> bool {
        self.problem.severity() == Severity::Error
    }
}

impl Diagnostic {
    pub(crate) fn new(origin: &Origin, Finding { range, problem, .. }: Finding) -> Self {
        Self::at(locate(origin, range), problem)
    }

    pub(crate) fn at(location: Location, problem: Problem) -> Self {
        Self { location, problem }
    }

    /// The code of the problem, such as `E201`. It never changes its meaning.
    pub fn code(&self) -> &'static str {
        self.problem.code
    }

    pub fn severity(&self) -> Severity {
        self.problem.severity()
    }

    /// What is wrong. Names and code are between backticks.
    pub fn message(&self, language: Language) -> String {
        language.say(self.problem.name, None, &self.problem.arguments)
    }

    /// How to mend it.
    pub fn help(&self, language: Language) -> String {
        match self.suggestion() {
            Some(name) => language.say("did_you_mean", None, &[("name", name.to_owned())]),
            None => language.say(self.problem.name, Some("help"), &self.problem.arguments),
        }
    }

    /// The name that was probably meant, to put in place of the diagnostic's range.
    pub fn suggestion(&self) -> Option<&str> {
        self.problem.suggestion.as_deref()
    }
}

/// Says why the PLC stopped, and in which scan.
pub fn explain_fault(fault: &Fault, language: Language) -> String {
    let (name, mut arguments) = match &fault.kind {
        FaultKind::DivisionByZero => ("fault_division", Vec::new()),
        FaultKind::Watchdog => ("fault_watchdog", Vec::new()),
        FaultKind::IndexOutOfRange { index, bounds } => {
            ("fault_index", vec![("index", index.to_string()), ("bounds", bounds.to_string())])
        }
        FaultKind::Unstable { steps } => ("fault_unstable", vec![("steps", list(steps))]),
    };
    arguments.push(("scan", fault.scan.to_string()));
    language.say(name, None, &arguments)
}

/// `` `a`, `b`, `c` ``, cut short if it is long.
pub(crate) fn list<T: std::fmt::Display>(items: impl IntoIterator<Item = T>) -> String {
    const SHOWN: usize = 12;
    let mut items = items.into_iter();
    let mut shown: Vec<String> =
        items.by_ref().take(SHOWN).map(|item| format!("`{item}`")).collect();
    shown.extend(items.next().map(|_| "…".to_owned()));
    if shown.is_empty() { "—".to_owned() } else { shown.join(", ") }
}
