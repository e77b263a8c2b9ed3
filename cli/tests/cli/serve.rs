//! What `flexplc serve` refuses. What it serves is covered by the browser tests.

use std::fs;

use crate::run;

/// The complaint about a folder `course` that holds `files`.
fn complaint(files: &[(&str, &[u8])]) -> String {
    let parent = tempfile::tempdir().unwrap();
    for (path, contents) in files {
        let path = parent.path().join("course").join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }
    let (status, output, errors) = run(parent.path(), ["serve", "course", "--port", "0"]);
    assert_eq!((status, output.as_str()), (2, ""));
    errors.replace('\\', "/")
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
