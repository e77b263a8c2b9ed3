//! Diagnostics and faults, for people at a terminal.

use std::{fmt::Display, io::Write};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use flexplc_compiler::{Diagnostic, Language, Severity, explain_fault};
use flexplc_engine::{Fault, Location};

use crate::sources::Sources;

/// More than this are counted and not shown.
const SHOWN: usize = 50;

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn say(line: impl Display) {
    _ = writeln!(anstream::stderr(), "{line}");
}

pub fn diagnostics(diagnostics: &[Diagnostic], sources: &Sources, language: Language) {
    // Where not all can be shown, errors come first.
    let mut shown = Vec::from_iter(diagnostics.iter().enumerate());
    shown.sort_by_key(|(_, diagnostic)| diagnostic.severity() == Severity::Warning);
    shown.truncate(SHOWN);
    shown.sort_by_key(|(position, _)| *position);
    let [error, warning, help, more] = words(language);
    for (_, diagnostic) in shown {
        let level = match diagnostic.severity() {
            Severity::Error => Level::ERROR.with_name(error),
            Severity::Warning => Level::WARNING.with_name(warning),
        };
        let title = level.primary_title(diagnostic.message(language)).id(diagnostic.code());
        let help = Level::HELP.with_name(help).message(diagnostic.help(language));
        render(title.element(snippet(&diagnostic.location, sources)).element(help));
    }
    if diagnostics.len() > SHOWN {
        say(format_args!("… {} {more}", diagnostics.len() - SHOWN));
    }
}

pub fn fault(fault: &Fault, sources: &Sources, language: Language) {
    let title =
        Level::ERROR.with_name(words(language)[0]).primary_title(explain_fault(fault, language));
    render(title.element(snippet(&fault.location, sources)));
}

fn words(language: Language) -> [&'static str; 4] {
    match language {
        Language::English => ["error", "warning", "help", "more"],
        Language::French => ["erreur", "avertissement", "aide", "de plus"],
    }
}

fn snippet<'a>(
    location: &'a Location,
    sources: &'a Sources,
) -> Snippet<'a, annotate_snippets::Annotation<'a>> {
    let annotation = AnnotationKind::Primary.span(location.range.clone());
    Snippet::source(sources.text(&location.file)).path(&*location.file).annotation(annotation)
}

fn render(group: Group<'_>) {
    say(format_args!("{}\n", Renderer::styled().render(&[group])));
}
