//! Each kind of damage, beside the nearest thing that does none.

use crate::rig::Rig;

const NONE: [&str; 0] = [];

const AXES: [(&str, &str, &str); 3] = [
    ("lift", "arm_lower", "arm_raise"),
    ("turn", "turn_out", "turn_home"),
    ("grip", "grip_close", "grip_release"),
];

#[test]
fn both_directions_at_once_for_even_one_short_scan() {
    for (axis, forth, back) in AXES {
        let mut rig = Rig::by_hand_at(1, 1.0);
        assert_eq!(rig.pulse(forth, 0.1).pulse(back, 0.1).damage(), NONE);
        rig.set(forth, true).pulse(back, 0.001);
        assert_eq!(rig.damage(), [format!("{axis}_shorted")]);
    }
}

#[test]
fn pushing_against_either_end_for_over_three_seconds() {
    for (axis, forth, back) in AXES {
        for (motor, end) in [(forth, "at_end"), (back, "at_start")] {
            let mut rig = Rig::by_hand(1);
            rig.drive(motor, &format!("{axis}.{end}"));
            assert_eq!(rig.pulse(motor, 3.0).wait(0.01).pulse(motor, 3.0).damage(), NONE);
            assert_eq!(rig.pulse(motor, 0.01).damage(), [format!("{axis}_stalled")]);
        }
    }
}

#[test]
fn turning_while_not_raised() {
    let mut rig = Rig::by_hand(1);
    // Against the home stop, the motor pushes but the arm does not turn.
    assert_eq!(rig.pulse("arm_lower", 0.01).pulse("turn_home", 0.5).damage(), NONE);
    assert_eq!(rig.pulse("turn_out", 0.01).damage(), ["turned_low"]);
}

#[test]
fn releasing_a_box_while_not_lowered() {
    let mut holding = Rig::by_hand(1);
    holding.fetch_large_box().pick();
    for (turning, lowering) in [(0.0, 0.0), (1.5, 0.0), (1.5, 0.7), (0.6, 1.0)] {
        let mut rig = holding.clone();
        rig.pulse("turn_out", turning).pulse("arm_lower", lowering).pulse("grip_release", 0.5);
        assert_eq!(rig.damage(), ["box_dropped"]);
        assert_eq!(rig.number("lost"), 1.0);
    }
    assert_eq!(holding.place().damage(), NONE);
    assert_eq!(holding.pulse("grip_close", 0.5).pulse("grip_release", 0.5).damage(), NONE);
}

#[test]
fn a_box_arriving_on_another_on_the_small_box_belt() {
    let mut waiting = Rig::by_hand(1);
    waiting.drive("belt_main", "small_side.load.exists");
    waiting.drive("belt_main", "box_present");
    assert_eq!(waiting.clone().pulse("belt_small", 1.5).pulse("belt_main", 0.6).damage(), NONE);
    assert_eq!(waiting.pulse("belt_small", 1.4).pulse("belt_main", 0.6).damage(), ["box_piled"]);
}

#[test]
fn a_box_arriving_on_another_on_the_large_box_belt() {
    let mut waiting = Rig::by_hand(1);
    waiting.fetch_large_box().pick().place().fetch_large_box().pick();
    assert_eq!(waiting.clone().pulse("belt_large", 1.5).place().damage(), NONE);
    assert_eq!(waiting.pulse("belt_large", 1.4).place().damage(), ["box_piled"]);
}

#[test]
fn a_box_put_back_on_another_at_the_station() {
    let mut rig = Rig::by_hand(1);
    rig.fetch_large_box().pick().drive("belt_main", "box_present");
    assert_eq!(rig.pulse("arm_lower", 1.0).pulse("grip_release", 0.5).damage(), ["box_piled"]);
}

#[test]
fn the_main_belt_driving_a_box_into_the_lowered_arm() {
    let mut away = Rig::by_hand(1);
    away.pulse("turn_out", 1.5).pulse("arm_lower", 1.0).set("belt_small", true);
    assert_eq!(away.pulse("belt_main", 10.0).damage(), NONE);

    let mut rig = Rig::by_hand(1);
    rig.pulse("arm_lower", 1.0).drive("belt_main", "box_present");
    assert_eq!(rig.wait(1.0).damage(), NONE);
    assert_eq!(rig.pulse("belt_main", 5.0).damage(), ["box_rammed"]);
    assert!(rig.is("box_present"), "the box is jammed against the arm");
}

#[test]
fn damage_is_listed_once_with_its_time() {
    let mut rig = Rig::by_hand(1);
    rig.wait(2.0).pulse("arm_raise", 10.0);
    let times: Vec<_> = rig.0.machine().damage().iter().map(|done| done.at.as_millis()).collect();
    assert_eq!(times, [5010]);
}
