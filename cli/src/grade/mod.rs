//! `flexplc grade`: finds the submissions, runs each again from its source, and reports.

pub mod collect;
mod csv;
mod html;
mod marking;
mod refusal;
mod results;
mod text;
pub mod wording;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use flexplc_compiler::Language;
use flexplc_lab::DEFAULT_SEED;

use self::collect::Reading;
use self::marking::Examiner;
use self::results::Class;
use crate::failure::Failure;
use crate::output::{self, Words};

#[derive(clap::Args)]
pub struct Options {
    /// A built-in lesson's id, or a lesson's folder
    lesson: String,
    /// Hand-in files, sources, folders of either, or zips from an LMS
    #[arg(required = true, value_name = "SUBMISSION")]
    submissions: Vec<PathBuf>,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// The file to write the marks to [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Also write a class report, as one HTML file
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Varies the machine and the operator's timing; the default is the page's
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// Play only the public scenarios, as the page does
    #[arg(long)]
    public: bool,
    /// How to read a folder or a zip [default: by what it holds]
    #[arg(long = "as", value_enum, value_name = "KIND")]
    reading: Option<Reading>,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    /// For people
    #[default]
    Text,
    /// For tools
    Json,
    /// For spreadsheets: in French, with semicolons and decimal commas
    Csv,
}

pub fn grade(options: &Options, language: Language) -> Result<(), Failure> {
    let words = Words::new(&wording::CATALOGUE, language);
    let examiner = Examiner::new(&options.lesson, options.seed, options.public)?;
    for path in [&options.output, &options.report].into_iter().flatten() {
        spare_programs(path, &options.submissions)?;
    }
    let mut submissions = Vec::new();
    for path in &options.submissions {
        submissions.extend(collect::submissions(path, options.reading, &words)?);
    }
    let class = Class::new(&examiner, examiner.mark_all(submissions)?, &words);

    let marks = match options.format {
        Format::Text => text::write(&class, &words),
        Format::Json => serde_json::to_string_pretty(&class).map_err(io::Error::from)? + "\n",
        Format::Csv => csv::write(&class, &words)?,
    };
    if let Some(path) = &options.report {
        output::replace(path, html::write(&class, &words).as_bytes())?;
    }
    match &options.output {
        Some(path) => output::replace(path, marks.as_bytes())?,
        None => match io::stdout().write_all(marks.as_bytes()) {
            // A reader that stops early, such as `head`, must not turn a failure into a pass.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
            written => written?,
        },
    }
    if class.submissions.iter().all(|row| row.passed) { Ok(()) } else { Err(Failure::Reported) }
}

/// Catches slips such as `--report *.flexplc`, which would write over the first of them.
fn spare_programs(target: &Path, inputs: &[PathBuf]) -> Result<(), Failure> {
    let is_input = inputs.iter().any(|it| same_file::is_same_file(it, target).unwrap_or(false));
    if is_input || (target.exists() && collect::is_named_as_work(target)) {
        return Err(Failure::in_file(target, "this may be a student's work; choose another name"));
    }
    Ok(())
}
