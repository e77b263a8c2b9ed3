//! What stops the PLC, and what is blamed.

use flexplc_engine::{FaultKind, Mode, Start, ir::Bounds};

use crate::{load, read, scan};

/// The scan, the kind and the blamed text of the fault in a program with this body.
fn fault(pous: &str, body: &str) -> (u64, FaultKind, String) {
    let text = format!(
        "{pous} PROGRAM main VAR lamp AT %QX0.0 : BOOL := TRUE; n : INT := 3; i : INT; big : LINT; span : TIME;
           row : ARRAY[1..3] OF INT; grid : ARRAY[1..3, 1..3] OF STRING; END_VAR {body} END_PROGRAM"
    );
    let mut plc = load(&text);
    let fault = (0..10).try_for_each(|_| plc.scan()).unwrap_err();
    assert_eq!(
        (plc.mode(), plc.fault(), read(&plc, "lamp").as_str()),
        (Mode::Stopped, Some(&fault), "0")
    );
    (fault.scan, fault.kind, text[fault.location.range].to_owned())
}

#[test]
fn division_by_zero() {
    for (variable, division) in [("i", "6 / n"), ("big", "big / n"), ("span", "span / n")] {
        let body = format!("n := n - 1; {variable} := {variable} + {division};");
        assert_eq!(fault("", &body), (2, FaultKind::DivisionByZero, division.into()));
    }
}

#[test]
fn an_index_out_of_range() {
    let kind =
        |index, low, high| FaultKind::IndexOutOfRange { index, bounds: Bounds { low, high } };
    assert_eq!(fault("", "n := n - 1; i := row[n];"), (2, kind(0, 1, 3), "n".into()));
    assert_eq!(fault("", "row[n + 1] := 0;"), (0, kind(4, 1, 3), "n + 1".into()));
    assert_eq!(fault("", "grid[1, n * 2] := 'a';"), (0, kind(6, 1, 3), "n * 2".into()));
    assert_eq!(fault("", "i := MUX(n, 1, 2);"), (0, kind(3, 0, 1), "n".into()));
}

#[test]
fn the_watchdog_blames_the_endless_loop_and_not_those_inside_it() {
    let sum = "FUNCTION sum : INT VAR k : INT; END_VAR FOR k := 1 TO 50 DO sum := sum + k; END_FOR; END_FUNCTION";
    let body = "WHILE n > 0 DO FOR i := 1 TO 9 DO big := sum(); END_FOR; END_WHILE;";
    assert_eq!(fault(sum, body), (0, FaultKind::Watchdog, "WHILE n > 0".into()));
    assert_eq!(
        fault("", "REPEAT UNTIL FALSE END_REPEAT;"),
        (0, FaultKind::Watchdog, "REPEAT".into())
    );
}

#[test]
fn the_watchdog_counts_calls_without_any_loop() {
    let doubling = (0..40)
        .map(|n| format!("FUNCTION f{n} : INT f{n} := f{0}() + f{0}(); END_FUNCTION ", n + 1));
    let pous = doubling.collect::<String>() + "FUNCTION f40 : INT f40 := 1; END_FUNCTION";
    assert_eq!(fault(&pous, "i := f0();").1, FaultKind::Watchdog);
}

#[test]
fn a_grafcet_that_never_settles_names_its_loop() {
    let chart = "{grafcet} INITIAL_STEP a: END_STEP STEP b: END_STEP STEP c: END_STEP
        TRANSITION FROM a TO b := TRUE; END_TRANSITION TRANSITION FROM b TO c := TRUE; END_TRANSITION
        TRANSITION FROM c TO b := TRUE; END_TRANSITION";
    assert_eq!(
        fault("", chart),
        (1, FaultKind::Unstable { steps: vec!["b".into(), "c".into()] }, "b".into())
    );
}

#[test]
fn a_chart_that_faulted_starts_afresh() {
    let mut plc = load(
        "PROGRAM main VAR n, zero : INT; END_VAR INITIAL_STEP a: count(N); END_STEP
         ACTION count: n := n + 1; IF n = 2 THEN n := n / zero; END_IF; END_ACTION END_PROGRAM",
    );
    scan(&mut plc, 1);
    assert!(plc.scan().is_err());
    plc.start(Start::Cold);
    scan(&mut plc, 1);
    assert_eq!((plc.fault(), read(&plc, "n a.X").as_str()), (None, "1 1"));
}

#[test]
fn a_sine_counts_for_the_time_that_it_takes() {
    let work = |function| {
        let mut plc =
            load(&format!("PROGRAM p VAR x : REAL; END_VAR x := {function}(x); END_PROGRAM"));
        scan(&mut plc, 1);
        plc.work()
    };
    assert_eq!(work("SIN"), work("ABS") + 15);
}
