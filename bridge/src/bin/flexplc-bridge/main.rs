//! `flexplc-bridge`: results go to standard output, and everything else to standard error.

mod devices;
mod serve;
mod survey;
mod template;
mod wiring;

use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use crate::template::Template;

/// Lets the FlexPLC page drive real I/O lines, safely.
#[derive(Parser)]
#[command(version, arg_required_else_help = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    devices: devices::Options,
    #[command(flatten)]
    serve: serve::Options,
}

#[derive(Subcommand)]
enum Command {
    /// Find the cards and modules that may be benches
    List,
    /// Explain what stands in the way of using them
    Doctor,
    /// Print which signal is on which terminal
    Wiring(wiring::Options),
    /// Print a file that setting up a bench starts from
    Template { file: Template },
    /// Print the script that lets a shell complete these commands
    Completions { shell: Shell },
}

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let Cli { command, devices, serve } = Cli::parse();
    let outcome = match command {
        None => serve::serve(&devices, serve).map(|()| true),
        Some(Command::List) => survey::list(&devices).map(|()| true),
        Some(Command::Doctor) => survey::doctor(&devices),
        Some(Command::Wiring(options)) => wiring::print(&devices, &options).map(|()| true),
        Some(Command::Template { file }) => file.print().map(|()| true),
        Some(Command::Completions { shell }) => completions(shell).map(|()| true),
    };
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(error) => {
            say(&format!("error: {error}"));
            ExitCode::from(2)
        }
    }
}

fn completions(shell: Shell) -> Outcome {
    // `generate` panics if it cannot write, as to a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "flexplc-bridge", &mut script);
    // For bash, clap_complete 4.6 spells the hyphen in two ways, and then matches no subcommand.
    let script = String::from_utf8(script)?.replace("flexplc__subcmd__bridge", "flexplc__bridge");
    Ok(io::stdout().write_all(script.as_bytes())?)
}

fn say(remark: &str) {
    _ = writeln!(io::stderr(), "{remark}");
}
