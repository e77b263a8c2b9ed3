//! `flexplc lesson new`, `check` and `list`.

use std::{fs, path::Path};

use flexplc_lab::Course;
use tempfile::TempDir;

fn flexplc(folder: &Path, arguments: &str) -> (i32, String) {
    let (status, said) = crate::flexplc(folder, arguments);
    (status, said.replace('\\', "/").replace('\u{a0}', " "))
}

fn scaffolded() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(flexplc(folder.path(), "lesson new course/fill").0, 0);
    folder
}

fn edit(folder: &TempDir, file: &str, from: &str, to: &str) {
    let path = folder.path().join("course/fill").join(file);
    let text = fs::read_to_string(&path).unwrap();
    assert!(text.contains(from), "{from}");
    fs::write(path, text.replacen(from, to, 1)).unwrap();
}

#[test]
fn a_new_lesson_passes_its_check_however_it_is_named() {
    let folder = scaffolded();
    let report = "fill: ok, 1 reference on 20 seeds, 3 wrong solutions, 4 of 4 mutants caught\n";
    for (place, name) in
        [("", "course"), ("", "course/fill/"), ("course", "fill"), ("course/fill", ".")]
    {
        let outcome = flexplc(&folder.path().join(place), &format!("lesson check {name}"));
        assert_eq!(outcome, (0, report.to_owned()), "{name}");
    }
    let listed = flexplc(folder.path(), "lesson list course --lang fr");
    assert_eq!(listed, (0, "fill  fill  -  Remplir la cuve\n".to_owned()));
}

#[test]
fn a_new_lesson_passes_on_any_plant() {
    let folder = scaffolded();
    let plants = [Course::built_in().plant_ids(), vec!["fill".to_owned()]].concat();
    for plant in &plants {
        let made = flexplc(folder.path(), &format!("lesson new course/on-{plant} --plant {plant}"));
        assert_eq!(made.0, 0, "{}", made.1);
    }
    let (status, report) = flexplc(folder.path(), "lesson check course --seeds 2");
    assert_eq!((status, report.matches(": ok").count()), (0, plants.len() + 1), "{report}");
}

#[test]
fn nothing_is_written_over_or_for_a_bad_request() {
    let folder = scaffolded();
    edit(&folder, "statement.en.md", "A press", "My own words");
    for (arguments, cause) in [
        ("course/fill", "already exists"),
        ("course/plants", "a lesson's folder is its id"),
        ("course/other --plant tonk", "there is no plant `tonk`"),
    ] {
        let (status, said) = flexplc(folder.path(), &format!("lesson new {arguments}"));
        assert!(status == 2 && said.contains(cause), "{said}");
    }
    let statement = fs::read_to_string(folder.path().join("course/fill/statement.en.md")).unwrap();
    assert!(statement.starts_with("My own words") && !folder.path().join("course/other").exists());
}

#[test]
fn a_lesson_that_cannot_tell_right_from_wrong_fails() {
    let solution = "valve := (start OR valve) AND NOT full;\nEND_PROGRAM";
    let cases = [
        ("lesson.toml", "within = \"8s\"", "within = \"4s\""),
        ("lesson.toml", "valve AND NOT has_started", "FALSE"),
        ("lesson.toml", "has_started", "has_begun"),
        ("lesson.toml", ", fr = \"Remplir la cuve\"", ""),
        ("starter.fr.st", "END_PROGRAM", solution),
        ("starter.en.st", "END_PROGRAM", "valve := ;\nEND_PROGRAM"),
        ("instructor/instructor.toml", "references = [\"reference.st\"]", ""),
        ("instructor/instructor.toml", "fails = \"waits\"", "fails = \"no-damage\""),
        ("instructor/instructor.toml", "with = \"start\"", "with = \"FALSE AND TRUE AND\""),
    ];
    let reports = cases.map(|(file, from, to)| {
        let folder = scaffolded();
        edit(&folder, file, from, to);
        let (status, report) = flexplc(folder.path(), "lesson check course --seeds 2");
        assert_eq!(status, 1, "{report}");
        report
    });
    insta::assert_snapshot!(reports.concat());
}

#[test]
fn a_surviving_mutant_is_listed_and_is_no_failure() {
    let folder = scaffolded();
    edit(&folder, "instructor/reference.st", "END_PROGRAM", "  %QX7.0 := FALSE;\nEND_PROGRAM");
    let (status, report) = flexplc(folder.path(), "lesson check course --seeds 1");
    let survivor = "course/fill/instructor/reference.st:3: still passes without `%QX7.0 := FALSE;`";
    assert!(status == 0 && report.contains("4 of 5") && report.contains(survivor), "{report}");
    let (_, report) = flexplc(folder.path(), "lesson check course --seeds 1 --no-mutants");
    assert!(!report.contains("mutant"), "{report}");
}

#[test]
fn built_in_lessons_go_by_their_ids() {
    let folder = tempfile::tempdir().unwrap();
    let checked = flexplc(folder.path(), "lesson check workbench");
    assert_eq!(checked, (0, "workbench: ok, not marked\n".to_owned()));
    let (status, said) = flexplc(folder.path(), "lesson check workbunch");
    assert!(status == 2 && said.contains("there is no lesson `workbunch`"), "{said}");
    let (_, list) = flexplc(folder.path(), "lesson list");
    let ids = Vec::from_iter(list.lines().filter_map(|line| line.split(' ').next()));
    assert_eq!(ids, Course::built_in().lesson_ids());
}

#[test]
fn a_program_runs_against_a_plant_of_ones_own() {
    let folder = crate::folder_of(&[("start.csv", b"scan,start\n0,1\n")]);
    assert_eq!(crate::flexplc(folder.path(), "lesson new course/tank").0, 0);
    let run = |plant| {
        let program = "course/tank/instructor/reference.st";
        let options = "--inputs start.csv --scans 5 --watch valve --last";
        crate::flexplc(folder.path(), &format!("run {program} --plant {plant} {options}"))
    };
    assert_eq!(run("course/plants/tank/"), (0, "scan,time_ms,valve\n4,40,1\n".to_owned()));
    // A mistyped path must not turn into the built-in plant of that name.
    assert_eq!(run("coarse/plants/cart").0, 2);
}
