//! Diagnostics and faults, for people at a terminal.

use std::{collections::HashMap, fmt::Display, io::Write};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet, Title};
use flexplc_compiler::{Diagnostic, Language, Severity, explain_fault};
use flexplc_engine::{Fault, Location};
use flexplc_formats::{Lines, abridged, plcopen};

use crate::sources::Sources;

/// More than this are counted and not shown.
const SHOWN: usize = 50;
/// In characters. A message may quote a file, which may hold anything.
const LONGEST_LINE: usize = 2000;
/// In bytes. Of a place whose lines are longer, only the position is shown.
const LONGEST_EXCERPT: usize = 100_000;

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn say(line: impl Display) {
    _ = writeln!(anstream::stderr(), "{}", short(line));
}

/// A message, with the middle cut out of any line that is too long to read.
pub fn short(message: impl Display) -> String {
    let message = message.to_string();
    Vec::from_iter(message.split('\n').map(|line| abridged(line, LONGEST_LINE))).join("\n")
}

/// The first `most` diagnostics, in their order. Where not all fit, errors are preferred.
pub fn foremost(diagnostics: &[Diagnostic], most: usize) -> impl Iterator<Item = &Diagnostic> {
    let mut kept = Vec::from_iter(diagnostics.iter().enumerate());
    kept.sort_by_key(|(_, diagnostic)| diagnostic.severity() == Severity::Warning);
    kept.truncate(most);
    kept.sort_by_key(|(position, _)| *position);
    kept.into_iter().map(|(_, diagnostic)| diagnostic)
}

pub fn diagnostics(diagnostics: &[Diagnostic], sources: &Sources, language: Language) {
    let [.., help, _] = words(language);
    let mut indexes = HashMap::new();
    for diagnostic in foremost(diagnostics, SHOWN) {
        let file = &diagnostic.location.file;
        let lines = indexes.entry(file).or_insert_with(|| Lines::new(sources.text(file)));
        let level = level(diagnostic.severity(), language);
        let title = level.primary_title(diagnostic.message(language)).id(diagnostic.code());
        let help = Level::HELP.with_name(help).message(diagnostic.help(language));
        render(located(title, &diagnostic.location, sources, lines, language).element(help));
    }
    count_the_rest(diagnostics.len(), language);
}

pub fn fault(fault: &Fault, sources: &Sources, language: Language) {
    error(explain_fault(fault, language), &fault.location, sources, language);
}

pub fn error(message: String, location: &Location, sources: &Sources, language: Language) {
    render(located(
        level(Severity::Error, language).primary_title(message),
        location,
        sources,
        &Lines::new(sources.text(&location.file)),
        language,
    ));
}

/// What an import says about the XML in `file`.
pub fn remarks(remarks: &[plcopen::Remark], severity: Severity, file: &str, language: Language) {
    for remark in remarks.iter().take(SHOWN) {
        let title = level(severity, language).primary_title(remark.problem.message(language));
        let note = in_pou(&remark.origin, language).map(|text| Level::NOTE.message(text));
        render(title.element(Origin::path(file).line(remark.origin.line)).elements(note));
    }
    count_the_rest(remarks.len(), language);
}

fn count_the_rest(total: usize, language: Language) {
    let [.., more] = words(language);
    if total > SHOWN {
        say(format_args!("… {} {more}", total - SHOWN));
    }
}

fn words(language: Language) -> [&'static str; 4] {
    match language {
        Language::English => ["error", "warning", "help", "more"],
        Language::French => ["erreur", "avertissement", "aide", "de plus"],
    }
}

fn level(severity: Severity, language: Language) -> Level<'static> {
    let [error, warning, ..] = words(language);
    match severity {
        Severity::Error => Level::ERROR.with_name(error),
        Severity::Warning => Level::WARNING.with_name(warning),
    }
}

/// A title, and the text that it is about.
fn located<'a>(
    title: Title<'a>,
    location: &'a Location,
    sources: &'a Sources,
    lines: &Lines<'_>,
    language: Language,
) -> Group<'a> {
    let (text, range) = (sources.text(&location.file), location.range.clone());
    let snippet = |text, span| {
        Snippet::source(text).path(&*location.file).annotation(AnnotationKind::Primary.span(span))
    };
    // The renderer takes time and memory for all the text that it is given.
    let (excerpt, origin) = (lines.around(&range), sources.origin(location));
    if excerpt.len() > LONGEST_EXCERPT {
        let (file, start) = (Origin::path(&*location.file), lines.locate(range.start));
        return title.element(match origin {
            Some(origin) => file.line(origin.line),
            None => file.line(start.line).char_column(start.column),
        });
    }
    let Some(origin) = origin else {
        let (first, span) =
            (lines.line(excerpt.start), range.start - excerpt.start..range.end - excerpt.start);
        return title.element(snippet(&text[excerpt], span).line_start(first));
    };
    // The line of imported text reads better than its XML, and is shown under the XML's number.
    let start = text[..range.start].rfind('\n').map_or(0, |at| at + 1);
    let line = text[start..].lines().next().unwrap_or_default();
    let span = (range.start - start).min(line.len())..(range.end - start).min(line.len());
    let note = match language {
        Language::English => "as `flexplc convert --to text` writes it",
        Language::French => "tel que l’écrit `flexplc convert --to text`",
    };
    let note = [in_pou(&origin, language), Some(note.to_owned())].into_iter().flatten();
    title
        .element(snippet(line, span).line_start(origin.line))
        .element(Level::NOTE.message(Vec::from_iter(note).join(", ")))
}

fn in_pou(origin: &plcopen::Origin, language: Language) -> Option<String> {
    origin.pou.as_ref().map(|pou| match language {
        Language::English => format!("in the POU `{pou}`"),
        Language::French => format!("dans le POU `{pou}`"),
    })
}

fn render(group: Group<'_>) {
    say(format_args!("{}\n", Renderer::styled().render(&[group])));
}
