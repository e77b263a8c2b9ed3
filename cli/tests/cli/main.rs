//! `flexplc`, as a script sees it.

#![cfg(test)]

mod check_and_run;
mod convert;
mod dialects;
mod grade;
mod install;
mod lesson;
mod limits;
mod objects;
mod project_file;
mod serve;
mod verify;

use std::{fs, path::Path, process::Command};

use tempfile::TempDir;

fn folder_of(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    folder
}

/// Runs `flexplc` in English and without colour, and gives its status, output and errors.
fn run<'a>(folder: &Path, arguments: impl IntoIterator<Item = &'a str>) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_flexplc"));
    command.args(arguments).current_dir(folder).env("LC_ALL", "C").env("NO_COLOR", "1");
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

/// The status of a command line, and its output followed by its errors.
fn flexplc(folder: &Path, line: &str) -> (i32, String) {
    let (status, output, errors) = run(folder, line.split(' '));
    (status, output + &errors)
}
