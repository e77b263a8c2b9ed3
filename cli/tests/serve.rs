//! What `flexplc serve` refuses. What it serves is covered by the browser tests.
#![cfg(test)]

use std::fs;
use std::process::Command;

/// The complaint about a folder `course` that holds `files`.
fn complaint(files: &[(&str, &[u8])]) -> String {
    let parent = tempfile::tempdir().unwrap();
    for (path, contents) in files {
        let path = parent.path().join("course").join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }
    let mut serve = Command::new(env!("CARGO_BIN_EXE_flexplc"));
    let output =
        serve.args(["serve", "course", "--port", "0"]).current_dir(&parent).output().unwrap();
    assert_eq!((output.status.code(), output.stdout), (Some(2), Vec::new()));
    String::from_utf8(output.stderr).unwrap().replace('\\', "/")
}

#[test]
fn a_folder_without_lessons() {
    assert!(complaint(&[]).starts_with("error: cannot read course: "));
    assert!(complaint(&[("notes.md", b"")]).starts_with("error: course holds no lesson"));
}

#[test]
fn a_faulty_lesson_even_in_an_old_windows_encoding() {
    let manifest = b"version = 1\ntitle.fr = 'Cuve'\nplant = 'd\xE9j\xE0'\n\
        statement.fr = 'a.md'\nstarter.fr = 'a.st'\n";
    assert_eq!(
        complaint(&[("cuve/lesson.toml", manifest)]),
        "error: course/cuve/lesson.toml:3: there is no plant `déjà`\n"
    );
}

#[test]
fn an_enormous_file() {
    let files = [("a/lesson.toml", &b""[..]), ("a/statement.md", &vec![b' '; 2_000_001])];
    assert!(complaint(&files).starts_with("error: course/a/statement.md is larger than"));
}
