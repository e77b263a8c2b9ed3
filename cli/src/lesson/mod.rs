//! `flexplc lesson`: what an author does to lessons.

mod audit;
mod check;
mod list;
mod new;

use clap::{Args, Subcommand};
use flexplc_compiler::Language;

use crate::failure::Failure;

#[derive(Args)]
pub struct Options {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Write a lesson to start from
    New(new::Options),
    /// Prove that lessons pass their references and reject their wrong solutions
    Check(check::Options),
    /// List the lessons of a course, in order
    List(list::Options),
}

pub fn lesson(options: &Options, language: Language) -> Result<(), Failure> {
    match &options.command {
        Command::New(options) => new::new(options),
        Command::Check(options) => check::check(options, language),
        Command::List(options) => list::list(options, language),
    }
}
