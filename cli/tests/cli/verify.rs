//! `flexplc verify`, as a script sees it.

use std::{fs, path::Path};

use crate::run;

const LATE: &str = "PROGRAM main
  VAR go AT %IX0.0 : BOOL; halt AT %IX0.1 : BOOL; up, down : BOOL; wait : TON; n : DINT; END_VAR
  wait(IN := go, PT := T#30s); up := go; down := wait.Q AND NOT halt;
  IF up THEN n := n + 1; END_IF;
END_PROGRAM";

/// Gives the status, and the output followed by the errors.
fn flexplc(folder: &Path, arguments: &[&str]) -> (i32, String) {
    let (status, output, errors) = run(folder, arguments.iter().copied());
    (status, output + &errors)
}

#[test]
fn each_answer_has_its_status_and_a_counterexample_runs() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.st"), LATE).unwrap();
    let verify = |more: &[&str]| flexplc(folder.path(), &[&["verify", "a.st"], more].concat());

    let (status, said) = verify(&["--never", "up AND down", "--counterexample", "out/in.csv"]);
    assert!(status == 1 && said.starts_with("Refuted") && said.contains("in scan 3000"), "{said}");
    let run = [
        "run",
        "a.st",
        "--scans",
        "3001",
        "--inputs",
        "out/in.csv",
        "--watch",
        "up,down",
        "--last",
    ];
    assert_eq!(flexplc(folder.path(), &run), (0, "scan,time_ms,up,down\n3000,30000,1,1\n".into()));

    let (status, said) = verify(&["--never", "down", "--assume", "halt OR NOT go"]);
    assert!(
        status == 0 && said.starts_with("Proved") && said.contains("`halt OR NOT go`"),
        "{said}"
    );
    assert_eq!(verify(&["--never", "down", "--free", "halt"]).0, 0);
    let (status, said) = verify(&["--never", "n = 2000000000", "--work", "1", "--lang", "fr"]);
    assert!(status == 3 && said.contains("limite de calcul"), "{said}");
    assert_eq!(verify(&["--charts"]).0, 0);

    let (status, said) = verify(&["--never", "dwon"]);
    assert!(status == 2 && said.contains("--never") && said.contains("`down`"), "{said}");
    assert_eq!(verify(&["--never", "up", "--counterexample", "a.st"]).0, 2);
    assert_eq!(verify(&[]).0, 2);
}

#[test]
fn a_plant_names_the_signals_and_says_what_is_at_rest() {
    let folder = tempfile::tempdir().unwrap();
    let program = "PROGRAM p km_forward := forward AND stop_nc; km_reverse := reverse AND thermal_ok; END_PROGRAM";
    fs::write(folder.path().join("a.st"), program).unwrap();
    let arguments =
        ["verify", "a.st", "--plant", "motor-starter", "--never", "km_forward AND km_reverse"];
    let (status, said) =
        flexplc(folder.path(), &[&arguments[..], &["--free", "forward,reverse"]].concat());
    assert!(status == 1 && said.contains("`stop_nc`\u{a0}=\u{a0}1"), "{said}");
}
