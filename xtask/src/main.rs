//! `cargo xtask`: everything that building FlexPLC takes beyond `cargo build`.

mod checks;
mod dist;
mod install;
mod process;
mod site;
mod wasm;

use std::env;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result, bail};

use crate::process::{Run, root};
use crate::wasm::{TARGET, Toolchain};

const USAGE: &str = "\
Usage: cargo xtask COMMAND

  serve [LESSONS] [--port N]     build the lab and serve it
  build                          build flexplc, with the page inside, and flexplc-bridge
  build --quick                  the same in target/debug, unoptimised, for work on the page
  page                           build only the static site, in web/dist
  dist                           build a release archive, in target/dist
  test [native|wasm|browser]     run every test, or one kind
  lint [native|web]              rustfmt and clippy; clippy for wasm32 and tsc; or both
  speed [MEASURE|FILE.st]...     measure the page: start, typing, frames, memory, or a scan
  delay                          measure the bridge's delay from an input to an output
  screenshot                     retake the picture in the README";

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let outcome = match arguments.as_slice() {
        ["serve", options @ ..] => serve(options),
        ["build"] => build(),
        ["build", "--quick"] => Toolchain::set_up().and_then(|wasm| site::build_quickly(&wasm)),
        ["page"] => page_tools().and_then(|wasm| site::build_page(&wasm)),
        ["dist"] => build().and_then(|()| dist::pack()),
        ["test"] => checks::all_tests(),
        ["test", "native"] => checks::native_tests(),
        ["test", "wasm"] => Toolchain::set_up().and_then(|wasm| checks::wasm_tests(&wasm)),
        ["test", "browser"] => Toolchain::set_up().and_then(|wasm| checks::browser_tests(&wasm)),
        ["lint"] => checks::lint(),
        ["lint", "native"] => checks::lint_native(),
        ["lint", "web"] => checks::lint_web(),
        ["speed", measures @ ..] => checks::speed(measures),
        ["delay"] => checks::delay(),
        ["screenshot"] => checks::screenshot(),
        ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {}", explain(&error));
            ExitCode::FAILURE
        }
    }
}

/// The error, with each of its causes on a line below.
fn explain(error: &anyhow::Error) -> String {
    Vec::from_iter(error.chain().map(ToString::to_string)).join("\n       ")
}

/// Names every missing tool at once, since `cargo install` takes a while to get this far.
fn page_tools() -> Result<Toolchain> {
    let node = install::node();
    let wasm = Toolchain::set_up()
        .with_context(|| format!("Rust's browser target is needed: `rustup target add {TARGET}`"));
    match (node, wasm) {
        (Err(node), Err(wasm)) => bail!("{}\nerror: {}", explain(&node), explain(&wasm)),
        (node, wasm) => node.and(wasm),
    }
}

fn build() -> Result<()> {
    site::build_lab(&page_tools()?)
}

fn serve(options: &[&str]) -> Result<()> {
    build()?;
    // The working folder stays the caller's, so that a relative LESSONS means what they meant.
    let flexplc = root().join("target/release/flexplc");
    Command::new(flexplc).arg("serve").args(options).run()
}
