//! Embeds the page in `flexplc`.
//!
//! In a working copy, that is whatever `cargo xtask build` has left in `web/dist`. In a fresh clone
//! it is nothing, and `flexplc` still builds, with every command but `serve` and `publish` working.
//! Under `cargo install --git` nobody can run that task first, so the page is built here.

mod page;

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const DIST: &str = "web/dist";

fn main() -> ExitCode {
    match embed() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn embed() -> Outcome {
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").ok_or("no manifest folder")?);
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("no output folder")?);
    let root = package.parent().ok_or("`cli` is not in the repository")?;
    println!("cargo::rerun-if-changed={}", root.join(DIST).display());

    let dist = if page::is_cargos_checkout(root) {
        // Cargo's checkout is shared between builds, and must not be written to.
        let copy = out.join("tree");
        page::build_in_copy(root, &copy)?;
        copy.join(DIST)
    } else {
        root.join(DIST)
    };
    Ok(fs::write(out.join("site.rs"), table(&dist)?)?)
}

/// An expression for the name and the contents of each file.
fn table(dist: &Path) -> Outcome<String> {
    let mut entries: Vec<_> = fs::read_dir(dist).into_iter().flatten().flatten().collect();
    entries.sort_by_key(fs::DirEntry::file_name);
    let mut rows = String::new();
    for entry in entries {
        let (name, path) = (entry.file_name().to_string_lossy().into_owned(), entry.path());
        if !name.starts_with('.') {
            writeln!(rows, "({name:?}, include_bytes!({path:?})),")?;
        }
    }
    Ok(format!("&[{rows}]"))
}
