//! `flexplc`: a thin shell over the core crates. Results go to standard output, and everything
//! else to standard error.
//!
//! It is a library so that its readers of zips and spreadsheets can be fuzzed.

mod check;
mod convert;
mod course;
mod failure;
pub mod grade;
mod lesson;
pub mod objects;
mod output;
mod plant;
mod publish;
mod report;
mod run;
mod serve;
mod site;
mod sources;
mod verify;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;
use flexplc_compiler::Language;

pub use crate::output::Words;

/// A PLC lab for teaching IEC 61131-3.
#[derive(Parser)]
#[command(version)]
struct Cli {
    /// The language of diagnostics and marks: en or fr [default: that of the locale]
    #[arg(long, global = true, value_name = "TAG")]
    lang: Option<String>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Serve the lab on this computer, and print its URL (the default)
    Serve(serve::Options),
    /// Compile, and report errors and warnings
    Check(check::Options),
    /// Run in simulated time, and print a trace
    Run(run::Options),
    /// Write a project as text, PLCopen XML, a drawing, ladder or MATLAB
    Convert(convert::Options),
    /// Make, check and list lessons
    Lesson(lesson::Options),
    /// Write a course as a static site, or as a SCORM package
    Publish(publish::Options),
    /// Mark submissions by running them again
    Grade(grade::Options),
    /// Prove that something never happens, or find the inputs that make it happen
    Verify(verify::Options),
    /// Turn a table of actuators, measurements, regulators and charts into declarations
    Objects(objects::Options),
    /// Print the script that lets a shell complete these commands
    Completions { shell: Shell },
}

pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let language = language(cli.lang);
    let outcome = match cli.command.unwrap_or_else(|| Command::Serve(serve::Options::default())) {
        Command::Serve(options) => serve::serve(options, language),
        Command::Check(options) => check::check(&options, language),
        Command::Run(options) => run::run(&options, language),
        Command::Convert(options) => convert::convert(&options, language),
        Command::Lesson(options) => lesson::lesson(&options, language),
        Command::Publish(options) => publish::publish(&options, language),
        Command::Grade(options) => grade::grade(&options, language),
        Command::Verify(options) => verify::verify(&options, language),
        Command::Objects(options) => objects::objects(&options, language),
        Command::Completions { shell } => completions(shell),
    };
    outcome.map_or_else(failure::Failure::exit, |()| ExitCode::SUCCESS)
}

fn completions(shell: Shell) -> Result<(), failure::Failure> {
    // `generate` panics if it cannot write, as to a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "flexplc", &mut script);
    Ok(io::stdout().write_all(&script)?)
}

fn language(chosen: Option<String>) -> Language {
    let mut locale =
        ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().filter_map(|name| std::env::var(name).ok());
    chosen
        .or_else(|| locale.find(|tag| !tag.is_empty()))
        .map_or_else(Language::default, |tag| Language::from_tag(&tag))
}
