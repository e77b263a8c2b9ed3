//! `flexplc check` and `flexplc run`, as a script sees them.

use crate::{folder_of, run};

const COUNTER: &str = "PROGRAM main
  VAR go : BOOL; n : INT; grid : ARRAY[1..2, 1..2] OF REAL; END_VAR
  IF go THEN n := n + 1; END_IF;
END_PROGRAM";

/// Runs `flexplc` in a folder with these files, and gives its status, output and errors.
fn flexplc(arguments: &str, files: &[(&str, &[u8])]) -> (i32, String, String) {
    run(folder_of(files).path(), arguments.split(' '))
}

#[test]
fn run_prints_a_trace_with_the_names_as_given() {
    let files = [("a.st", COUNTER.as_bytes()), ("in.csv", b"scan,go\n1,1\n")];
    let trace = "scan,time_ms,N,\"grid[1,2]\"\n0,0,0,0.0\n1,2.5,1,0.0\n2,5,2,0.0\n";
    assert_eq!(
        flexplc("run a.st --scans 3 --period 2.5ms --inputs in.csv --watch N,grid[1,2]", &files),
        (0, trace.into(), "".into())
    );
    assert_eq!(
        flexplc("run a.st --scans 1000 --inputs in.csv --watch n --last", &files).1,
        "scan,time_ms,n\n999,9990,999\n"
    );
}

#[test]
fn a_folder_is_one_project_in_any_encoding() {
    let files: [(&str, &[u8]); 3] = [
        ("project/lib/twice.ST", b"FUNCTION twice : INT VAR_INPUT n : INT; END_VAR twice := 2 * n; END_FUNCTION"),
        ("project/main.st", b"PROGRAM main VAR r\xE9sultat : INT; END_VAR\r\nr\xE9sultat := twice(4);\r\nEND_PROGRAM"),
        ("project/notes.md", b"not a program"),
    ];
    assert_eq!(
        flexplc("run project --scans 1 --watch RÉSULTAT", &files).1,
        "scan,time_ms,RÉSULTAT\n0,0,8\n"
    );
    assert_eq!(flexplc("check project/lib", &files).0, 0);
    assert_eq!(flexplc("run project/lib --scans 1", &files).0, 1);
}

#[test]
fn an_error_is_shown_in_its_line_and_exits_1() {
    let text = COUNTER.replace("n := n", "(* é *) n = n");
    let files = [("a.st", text.as_bytes())];
    let (status, output, errors) = flexplc("check a.st", &files);
    assert_eq!((status, output.as_str()), (1, ""));
    insta::assert_snapshot!(errors);
    assert!(flexplc("check a.st --lang fr", &files).2.contains("n’affecte pas"));
    let (status, json, _) = flexplc("check a.st --format json", &files);
    assert_eq!(status, 1);
    insta::assert_snapshot!(json);
}

#[test]
fn warnings_alone_exit_0() {
    let (status, _, errors) =
        flexplc("check a.st", &[("a.st", b"PROGRAM main %IX0.0 := TRUE; END_PROGRAM")]);
    assert!(status == 0 && errors.starts_with("warning[W320]"), "{errors}");
}

#[test]
fn a_fault_keeps_the_trace_so_far_and_gives_the_scan_and_the_place() {
    let text = b"PROGRAM main VAR n : INT := 2; END_VAR\nn := n - 1;\nn := n / n;\nEND_PROGRAM";
    let (status, output, errors) = flexplc("run a.st --scans 5 --watch n", &[("a.st", text)]);
    assert_eq!((status, output.as_str()), (1, "scan,time_ms,n\n0,0,1\n"));
    assert!(errors.contains("scan 1: division by zero") && errors.contains("a.st:3:6"), "{errors}");
}

#[test]
fn wrong_usage_and_unreadable_files_exit_2_and_name_the_cause() {
    let files = [
        ("a.st", COUNTER.as_bytes()),
        ("in.csv", b"scan,go\n0,maybe\n"),
        ("b.st", b"\x7FELF\x02\x01\x01\0\0"),
        ("empty/x", b""),
    ];
    for (arguments, cause) in [
        ("check missing.st", "missing.st: "),
        ("check b.st", "b.st: this is not a text file"),
        ("check empty", "empty: this folder holds no source file"),
        ("run a.st", "--scans"),
        ("run a.st --scans 1 --period 0ms", "positive duration"),
        ("run a.st --scans 1 --watch og", "no variable `og`; did you mean `go`?"),
        (
            "run a.st --scans 1 --inputs in.csv",
            "in.csv: line 2, column 2: `maybe` is not a value of type BOOL",
        ),
    ] {
        let (status, output, errors) = flexplc(arguments, &files);
        assert!(
            status == 2 && output.is_empty() && errors.contains(cause),
            "{arguments}: {status} {errors}"
        );
    }
}

#[test]
fn a_plant_answers_the_outputs_and_its_damage_is_reported() {
    let text = b"PROGRAM main belt_main := start AND NOT box_present; grip_close := start; grip_release := start; END_PROGRAM";
    let files = [("a.st", text.as_slice()), ("in.csv", b"scan,start\n5,1\n")];
    let run = |seed| {
        flexplc(
            &format!(
                "run a.st --plant sorting-unit --seed {seed} --inputs in.csv --scans 1000 --watch box_present,estop_ok"
            ),
            &files,
        )
    };
    let (status, trace, damage) = run(1);
    assert!(
        status == 0 && trace.contains("\n0,0,0,1\n") && trace.ends_with("9990,1,1\n"),
        "{trace}"
    );
    assert!(damage.contains(" ms: "), "{damage}");
    assert!(run(1).1 == trace && run(2).1 != trace);
    assert_eq!(
        (flexplc("check a.st", &files).0, flexplc("check a.st --plant sorting-unit", &files).0),
        (1, 0)
    );
    assert!(flexplc("check a.st --plant sorter", &files).2.contains("there is no plant `sorter`"));
}
