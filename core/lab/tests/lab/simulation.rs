//! The coupling of PLC and machine: modes, panel, faults, seeds and snapshots.

use std::time::Duration;

use flexplc_engine::Mode;
use flexplc_lab::{Machine, MachineError, Simulation};

use crate::rig::{Rig, SORTING_UNIT, compile};

fn running(body: &str, period_ms: f64) -> Rig {
    Rig::new(&compile(&SORTING_UNIT, &format!("PROGRAM main {body} END_PROGRAM")), 1, period_ms)
}

fn arrivals(rig: &mut Rig) -> Vec<(f64, bool)> {
    rig.set("belt_main", true).set("belt_small", true);
    let arrival = |_| {
        rig.until("box_present", false);
        (rig.until("box_present", true), rig.is("box_tall"))
    };
    (0..10).map(arrival).collect()
}

#[test]
fn the_seed_decides_the_history() {
    assert_eq!(arrivals(&mut Rig::by_hand(4)), arrivals(&mut Rig::by_hand(4)));
    assert_ne!(arrivals(&mut Rig::by_hand(4)), arrivals(&mut Rig::by_hand(5)));
}

#[test]
fn a_clone_replays_the_same_future() {
    let mut rig = Rig::by_hand(4);
    let past = arrivals(&mut rig);
    let mut snapshot = rig.clone();
    let future = arrivals(&mut rig);
    assert_ne!(future, past);
    assert_eq!(arrivals(&mut snapshot), future);
}

#[test]
fn freezing_holds_the_machine_and_a_single_scan_moves_it_one_period() {
    let mut rig = running("belt_main := TRUE;", 25.0);
    rig.wait(1.0).0.plc_mut().freeze();
    assert_eq!(rig.wait(5.0).now(), 1.0);
    rig.0.single_scan().unwrap();
    assert_eq!((rig.now(), rig.0.plc().scans(), rig.0.plc().mode()), (1.025, 41, Mode::Frozen));
    assert!((rig.number("feed_travel") - 1.025).abs() < 1e-9);
}

#[test]
fn after_a_stop_the_machine_goes_on_with_its_outputs_off() {
    let mut rig = running("belt_main := TRUE;", 1000.0);
    rig.wait(0.5).0.plc_mut().stop();
    assert_eq!(rig.wait(2.0).now(), 2.5);
    assert!((rig.number("feed_travel") - 0.5).abs() < 1e-9);
    assert!(!rig.operate("estop_ok", false).wait(1.0).sees("estop_ok"));
}

#[test]
fn a_fault_of_the_program_stops_the_plc_and_not_the_simulation() {
    let mut rig =
        running("belt_main := TRUE; WHILE box_present DO belt_small := TRUE; END_WHILE;", 10.0);
    assert_eq!(rig.wait(3.0).now(), 3.0);
    assert!(rig.0.plc().fault().is_some() && !rig.is("belt_main"));
}

#[test]
fn a_press_shorter_than_a_scan_is_seen_by_exactly_one() {
    let mut rig = running("", 100.0);
    rig.wait(0.05).tap("start");
    assert_eq!([0.1, 0.1].map(|seconds| rig.wait(seconds).sees("start")), [true, false]);
}

#[test]
fn a_program_may_name_the_signals_itself() {
    let names = "VAR up AT %IX0.2 : BOOL; down AT %QX0.3 : BOOL; END_VAR down := up;";
    let mut rig = running(names, 10.0);
    assert!(rig.wait(1.0).number("lift.position") > 0.0);
    assert!(!rig.is("arm_lower"));
}

#[test]
fn stuck_sensors_mislead_the_plc_until_repaired() {
    let mut rig = Rig::by_hand(1);
    rig.0.machine_mut().inject("box_tall_stuck_on").unwrap();
    rig.0.machine_mut().inject("arm_home_stuck_off").unwrap();
    rig.wait(0.01);
    assert!(rig.sees("box_tall") && !rig.sees("arm_home") && rig.is("arm_home"));
    rig.0.machine_mut().repair();
    rig.wait(0.01);
    assert!(!rig.sees("box_tall") && rig.sees("arm_home"));
}

#[test]
fn actuators_can_be_dead_or_slow() {
    let sound = Rig::by_hand(1).drive("arm_lower", "lift.at_end");
    let mut rig = Rig::by_hand(1);
    rig.0.machine_mut().inject("belt_small_dead").unwrap();
    rig.0.machine_mut().inject("arm_lower_slow").unwrap();
    assert_eq!(rig.pulse("belt_small", 1.0).number("small_side.travel"), 0.0);
    assert!((rig.drive("arm_lower", "lift.at_end") - 2.0 * sound).abs() < 0.02);
}

#[test]
fn what_a_plant_lacks_is_refused() {
    let mut machine = Machine::new(SORTING_UNIT.clone(), 1).unwrap();
    assert_eq!(machine.operate("arm_up", true), Err(MachineError::UnknownControl("arm_up".into())));
    assert_eq!(machine.inject("rust"), Err(MachineError::UnknownFault("rust".into())));
    assert_eq!(machine.advance(Duration::MAX), Err(MachineError::Period(Duration::MAX)));
    let program = compile(&SORTING_UNIT, "PROGRAM main END_PROGRAM");
    assert!(Simulation::with_period(program, machine, Duration::ZERO).is_err());
}
