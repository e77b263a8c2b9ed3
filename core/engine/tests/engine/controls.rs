//! Run controls, forcing and snapshots.

use flexplc_engine::{ForeignSnapshot, Mode, Start, Value, WriteError};

use crate::{force, load, read, scan, variable};

const MACHINE: &str = "
FUNCTION_BLOCK meter
  VAR RETAIN hours : INT; END_VAR
  hours := hours + 1;
END_FUNCTION_BLOCK

PROGRAM main
  VAR motor AT %QX0.0 : BOOL; speed AT %QW0 : INT; count, seen : INT; label : STRING; END_VAR
  VAR delay : TON; wear : meter; END_VAR
  VAR RETAIN total : INT := 100; END_VAR
  INITIAL_STEP run: motor(N); work(N); END_STEP
  TRANSITION FROM run TO rest := delay.Q; END_TRANSITION
  STEP rest: END_STEP
  TRANSITION FROM rest TO run := rest.T >= T#1s; END_TRANSITION
  ACTION work:
    count := count + 1; seen := count; total := total + 1; speed := 7; wear();
    label := CONCAT('n=', REAL_TO_STRING(STRING_TO_REAL(INT_TO_STRING(count))));
    delay(IN := TRUE, PT := T#50ms);
  END_ACTION
END_PROGRAM";

#[test]
fn freezing_holds_steps_timers_and_outputs_and_resuming_continues_them() {
    let mut plc = load(MACHINE);
    scan(&mut plc, 3);
    plc.freeze();
    scan(&mut plc, 100);
    assert_eq!(read(&plc, "count run.T delay.ET motor"), "3 20 20 1");
    plc.single_scan().unwrap();
    assert_eq!((plc.mode(), read(&plc, "count delay.ET").as_str()), (Mode::Frozen, "4 30"));
    plc.resume();
    scan(&mut plc, 1);
    assert_eq!(read(&plc, "count run.T delay.ET"), "5 40 40");
}

#[test]
fn stopping_turns_off_even_forced_outputs_and_only_a_start_ends_it() {
    let mut plc = load(MACHINE);
    force(&mut plc, "motor", "TRUE");
    scan(&mut plc, 2);
    plc.stop();
    plc.resume();
    plc.single_scan().unwrap();
    assert_eq!((plc.mode(), read(&plc, "motor speed count").as_str()), (Mode::Stopped, "0 0 2"));
}

#[test]
fn a_warm_start_keeps_retained_variables_and_a_cold_one_nothing() {
    let mut plc = load(MACHINE);
    scan(&mut plc, 10);
    plc.stop();
    plc.start(Start::Warm);
    assert_eq!(
        (plc.scans(), read(&plc, "total wear.hours count rest.X delay.Q").as_str()),
        (0, "106 6 0 0 0")
    );
    scan(&mut plc, 1);
    assert_eq!(read(&plc, "total run.X"), "107 1");
    plc.start(Start::Cold);
    assert_eq!(read(&plc, "total wear.hours"), "100 0");
}

#[test]
fn a_force_holds_within_the_scan_and_release_restores_what_was_written() {
    let mut plc = load(MACHINE);
    for (name, value) in [("count", "40"), ("delay.Q", "0"), ("label", "held"), ("motor", "0")] {
        force(&mut plc, name, value);
    }
    scan(&mut plc, 10);
    assert_eq!(read(&plc, "count seen run.X label motor"), "40 40 1 held 0");
    for name in ["count", "motor"] {
        plc.release(&variable(&plc, name));
    }
    assert_eq!(read(&plc, "count motor"), "41 1");
    plc.start(Start::Cold);
    assert!(plc.is_forced(&variable(&plc, "label")) && !plc.is_forced(&variable(&plc, "count")));
    assert_eq!(read(&plc, "label"), "held");
}

#[test]
fn a_released_string_has_what_was_written_to_it() {
    let mut plc = load(MACHINE);
    force(&mut plc, "label", "held");
    scan(&mut plc, 2);
    plc.release(&variable(&plc, "label"));
    assert_eq!(read(&plc, "label"), "n=2.0");
}

#[test]
fn values_that_do_not_fit_are_refused() {
    let mut plc = load(MACHINE);
    let (count, step) = (variable(&plc, "count"), variable(&plc, "run.X"));
    for value in [Value::Int(40_000), Value::Real(1.5), Value::Time(1), Value::Text("1".into())] {
        assert!(matches!(plc.write(&count, &value), Err(WriteError::DoesNotFit { .. })), "{value}");
    }
    assert_eq!(plc.force(&step, &Value::Bool(true)), Err(WriteError::ReadOnly));
}

#[test]
fn a_run_from_a_snapshot_repeats_exactly() {
    let mut plc = load(MACHINE);
    scan(&mut plc, 3);
    let snapshot = plc.snapshot();
    let run = |plc: &mut _| {
        Vec::from_iter(
            (0..120).map(|_| (scan(plc, 1), read(plc, "count label rest.X rest.T motor"))),
        )
    };
    let first = run(&mut plc);
    plc.stop();
    plc.restore(&snapshot).unwrap();
    assert_eq!((plc.mode(), plc.scans()), (Mode::Running, 3));
    assert_eq!(run(&mut plc), first);
    assert_eq!(load(MACHINE).restore(&snapshot), Err(ForeignSnapshot));
}

#[test]
fn a_scan_allocates_nothing() {
    let (mut plain, mut forced) = (load(MACHINE), load(MACHINE).clone());
    force(&mut forced, "seen", "1");
    let allocations = allocation_counter::measure(|| {
        scan(&mut plain, 300);
        scan(&mut forced, 300);
    });
    assert_eq!((allocations.count_total, read(&plain, "count").as_str()), (0, "8"));
}
