//! Online change: what is kept, and what is reported as lost.

use flexplc_engine::{Losses, Plc};

use crate::{force, load, read, scan};

fn change(plc: &Plc, text: &str) -> (Plc, Losses) {
    plc.changed_online(load(text).program().clone())
}

#[test]
fn values_timers_and_forces_follow_their_names() {
    let mut plc = load(
        "TYPE colour : (red, green); END_TYPE PROGRAM p VAR CONSTANT k : ARRAY[1..1] OF INT := [1]; END_VAR
         VAR n, wide, narrow, held, gone : INT; t : TON; c : colour; s : STRING; a : ARRAY[1..3] OF INT;
         out AT %QW0 : INT; END_VAR
         n := n + k[1]; wide := 300; narrow := 300; held := 1; c := green; s := 'hi'; a[3] := 9; out := 4;
         t(IN := TRUE, PT := T#100ms); END_PROGRAM",
    );
    force(&mut plc, "held", "5");
    force(&mut plc, "gone", "5");
    scan(&mut plc, 6);
    let (mut plc, losses) = change(
        &plc,
        "TYPE colour : (blue, red, green); END_TYPE PROGRAM P VAR CONSTANT k : ARRAY[1..1] OF INT := [10]; END_VAR
         VAR new : INT := 2; a : ARRAY[3..4] OF INT; s : STRING[5]; c : colour; t : TON; N : INT; held AT %MW0 : INT;
         wide : DINT; narrow : SINT := 1; renamed AT %QW0 : INT; END_VAR
         n := n + k[1]; t(IN := TRUE, PT := T#100ms); END_PROGRAM",
    );
    assert_eq!(
        losses,
        Losses {
            variables: vec!["P.narrow".into()],
            removed: vec!["P.gone".into()],
            forces: 1,
            ..Losses::default()
        }
    );
    scan(&mut plc, 1);
    assert_eq!(
        read(&plc, "n t.ET new a[3] s c wide narrow held renamed"),
        "16 60 2 9 hi green 300 1 5 4"
    );
    plc.release_all();
    assert_eq!((read(&plc, "held"), plc.scans()), ("1".to_owned(), 7));
}

#[test]
fn an_edge_that_has_fired_does_not_fire_again() {
    let program = |rungs: &str| {
        format!("PROGRAM p VAR a : BOOL := TRUE; b : BOOL; n : INT; END_VAR {rungs} END_PROGRAM")
    };
    let count = "RUNG [P a] ADD(EN := _, IN1 := n, IN2 := 1, OUT => n); END_RUNG";
    let mut plc = load(&program(count));
    scan(&mut plc, 2);
    let (mut plc, _) = change(&plc, &program(&format!("RUNG [P b] (b); END_RUNG {count} {count}")));
    scan(&mut plc, 2);
    assert_eq!(read(&plc, "n"), "1");
}

const CHART: &str = "PROGRAM p VAR stored, lamp, late : BOOL; END_VAR
    INITIAL_STEP a: stored(S); late(SD, T#100ms); END_STEP
    STEP b: lamp(N); END_STEP
    TRANSITION FROM a TO b := TRUE; END_TRANSITION
    TRANSITION FROM b TO a := FALSE; END_TRANSITION
    INITIAL_STEP other: END_STEP END_PROGRAM";

#[test]
fn active_steps_keep_their_times_and_stored_actions() {
    let mut plc = load(CHART);
    scan(&mut plc, 5);
    let text = CHART
        .replace("lamp(N);", "")
        .replace("INITIAL_STEP a", "INITIAL_STEP new: END_STEP INITIAL_STEP a");
    let (mut plc, losses) = change(&plc, &text);
    assert_eq!(losses, Losses { restarts: vec!["p.new".into()], ..Losses::default() });
    scan(&mut plc, 1);
    assert_eq!(read(&plc, "a.X b.X b.T new.X stored lamp late"), "0 1 40 1 1 0 0");
    scan(&mut plc, 5);
    assert_eq!(read(&plc, "late"), "1");
}

#[test]
fn a_graph_whose_active_steps_are_gone_starts_again_and_its_neighbour_does_not() {
    let mut plc = load(CHART);
    scan(&mut plc, 5);
    let (mut plc, losses) = change(&plc, &CHART.replace(" b", " c"));
    assert_eq!((losses.steps, losses.restarts), (vec!["p.b".to_owned()], vec!["p.a".to_owned()]));
    assert_eq!(read(&plc, "a.X a.T c.X other.T"), "1 0 0 40");
    scan(&mut plc, 1);
    assert_eq!(read(&plc, "a.X c.X"), "0 1");
}

#[test]
fn a_task_keeps_its_rhythm() {
    let text = "PROGRAM p VAR n : INT; END_VAR n := n + 1; END_PROGRAM PROGRAM q END_PROGRAM
        CONFIGURATION c RESOURCE r ON PLC
        TASK often (INTERVAL := T#10ms, PRIORITY := 0); TASK seldom (INTERVAL := T#50ms, PRIORITY := 1);
        PROGRAM a WITH seldom : p; PROGRAM b WITH often : q; END_RESOURCE END_CONFIGURATION";
    let mut plc = load(text);
    scan(&mut plc, 7);
    let (changed, losses) = change(&plc, text);
    assert!(changed.has_same_state(&plc) && losses == Losses::default());
}
