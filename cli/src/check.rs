//! `flexplc check`

use std::{collections::HashMap, io::Write, num::NonZeroUsize, path::PathBuf};

use clap::{Args, ValueEnum};
use flexplc_compiler::{Diagnostic, Language, Severity};
use flexplc_formats::{LineColumn, Lines};
use serde::Serialize;

use crate::{failure::Failure, plant, report, sources::Sources};

/// More than this are counted and not listed, even for a tool.
const MOST_IN_JSON: usize = 10_000;

#[derive(Args)]
pub struct Options {
    /// The source files or folders of one project
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Declare the signals of this plant
    #[arg(long, value_name = "ID")]
    plant: Option<String>,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    /// For people, on standard error
    #[default]
    Text,
    /// For tools, on standard output
    Json,
}

pub fn check(options: &Options, language: Language) -> Result<(), Failure> {
    let sources = Sources::read(&options.paths, language)?;
    let mut compiler = sources.compiler();
    plant::declare(options.plant.as_deref(), &sources, &mut compiler)?;
    // Only linking shows whether the program fits in memory.
    let (diagnostics, outcome) = match compiler.build() {
        Ok(_) => (compiler.diagnostics(), Ok(())),
        Err(diagnostics) => (diagnostics, Err(Failure::Reported)),
    };
    match options.format {
        Format::Text => report::diagnostics(&diagnostics, &sources, language),
        Format::Json => write_json(&diagnostics, &sources, language)?,
    }
    outcome
}

#[derive(Serialize)]
struct JsonReport<'a> {
    version: u32,
    diagnostics: Vec<JsonDiagnostic<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    omitted: Option<NonZeroUsize>,
}

#[derive(Serialize)]
struct JsonDiagnostic<'a> {
    code: &'a str,
    severity: &'a str,
    file: &'a str,
    /// In an imported file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pou: Option<String>,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
    message: String,
    help: String,
    suggestion: Option<&'a str>,
}

fn write_json(
    diagnostics: &[Diagnostic],
    sources: &Sources,
    language: Language,
) -> std::io::Result<()> {
    let mut lines = HashMap::new();
    let omitted = NonZeroUsize::new(diagnostics.len().saturating_sub(MOST_IN_JSON));
    let diagnostics = report::foremost(diagnostics, MOST_IN_JSON).map(|diagnostic| {
        let (file, range) = (&*diagnostic.location.file, &diagnostic.location.range);
        let lines = lines.entry(file).or_insert_with(|| Lines::new(sources.text(file)));
        let origin = sources.origin(&diagnostic.location);
        let [LineColumn { line, column }, end] =
            [range.start, range.end].map(|offset| match &origin {
                Some(origin) => LineColumn { line: origin.line, column: 1 },
                None => lines.locate(offset),
            });
        JsonDiagnostic {
            code: diagnostic.code(),
            severity: if diagnostic.severity() == Severity::Error { "error" } else { "warning" },
            file,
            pou: origin.and_then(|origin| origin.pou.as_deref().map(str::to_owned)),
            line,
            column,
            end_line: end.line,
            end_column: end.column,
            message: diagnostic.message(language),
            help: diagnostic.help(language),
            suggestion: diagnostic.suggestion(),
        }
    });
    let report = JsonReport { version: 1, diagnostics: diagnostics.collect(), omitted };
    writeln!(std::io::stdout(), "{}", serde_json::to_string_pretty(&report)?)
}
