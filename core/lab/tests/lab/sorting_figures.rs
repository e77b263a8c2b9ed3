//! The sorting unit's signals, times and distances.

use crate::rig::{Rig, SORTING_UNIT};

const NO_DAMAGE: [&str; 0] = [];

#[test]
fn the_signals_have_their_addresses() {
    let wiring =
        SORTING_UNIT.signals.iter().map(|signal| format!("{} {}", signal.address, signal.name));
    assert_eq!(
        wiring.collect::<Vec<_>>().join(", "),
        "%IX0.0 box_present, %IX0.1 box_tall, %IX0.2 arm_up, %IX0.3 arm_home, %IX0.4 grip_open, \
         %IX0.5 grip_closed, %IX0.6 start, %IX0.7 stop, %IX1.0 estop_ok, %QX0.0 belt_main, \
         %QX0.1 belt_small, %QX0.2 belt_large, %QX0.3 arm_lower, %QX0.4 arm_raise, \
         %QX0.5 turn_out, %QX0.6 turn_home, %QX0.7 grip_close, %QX1.0 grip_release, %QX1.1 lamp_run"
    );
}

#[test]
fn it_starts_raised_home_and_open() {
    let rig = Rig::by_hand(1);
    let names = SORTING_UNIT.signals.iter().map(|signal| signal.name.as_str());
    let true_ones: Vec<_> = names.filter(|name| rig.sees(name)).collect();
    assert_eq!(true_ones, ["arm_up", "arm_home", "grip_open", "estop_ok"]);
}

#[test]
fn a_seed_varies_each_travel_time_by_up_to_a_tenth() {
    for (forth, far_end, back, near_end, nominal) in [
        ("arm_lower", "lift.at_end", "arm_raise", "arm_up", 0.8),
        ("turn_out", "turn.at_end", "turn_home", "arm_home", 1.2),
        ("grip_close", "grip_closed", "grip_release", "grip_open", 0.4),
    ] {
        let ratio = |seed| {
            let mut rig = Rig::by_hand_at(seed, 1.0);
            let seconds = rig.drive(forth, far_end);
            assert!((rig.drive(back, near_end) - seconds).abs() < 0.0015);
            seconds / nominal
        };
        let mut ratios: Vec<f64> = (0..60).map(ratio).collect();
        ratios.sort_by(f64::total_cmp);
        assert!((0.9..0.93).contains(&ratios[0]), "{forth}: {ratios:?}");
        assert!((1.07..1.1001).contains(&ratios[59]), "{forth}: {ratios:?}");
    }
}

#[test]
fn an_axis_holds_its_position_and_the_gripper_its_box() {
    let mut rig = Rig::by_hand(1);
    rig.fetch_large_box().pick().pulse("arm_lower", 0.3);
    let position = rig.number("lift.position");
    rig.wait(10.0);
    assert!((0.3..0.45).contains(&position));
    assert_eq!(rig.number("lift.position"), position);
    assert!(rig.is("held.exists") && rig.is("grip_closed") && !rig.is("arm_up"));
}

#[test]
fn the_gripper_closes_on_nothing_too() {
    let mut rig = Rig::by_hand(1);
    rig.pick();
    assert!(rig.is("grip_closed") && !rig.is("held.exists"));
}

#[test]
fn boxes_cover_the_switches_for_half_a_second_and_come_two_to_four_apart() {
    let mut rig = Rig::by_hand(3);
    rig.set("belt_main", true).set("belt_small", true).until("box_present", true);
    let (mut gaps, mut large) = (Vec::new(), 0);
    for _ in 0..100 {
        let (arrival, is_large) = (rig.now(), rig.is("box_tall"));
        large += usize::from(is_large);
        for _ in 0..50 {
            assert!(rig.is("box_present"));
            assert_eq!(rig.is("box_tall"), is_large);
            rig.wait(0.01);
        }
        assert!(!rig.is("box_present") && !rig.is("box_tall"));
        rig.until("box_present", true);
        gaps.push(rig.now() - arrival);
    }
    gaps.sort_by(f64::total_cmp);
    assert!((1.999..2.2).contains(&gaps[0]) && (3.8..4.001).contains(&gaps[99]), "{gaps:?}");
    assert!((35..65).contains(&large), "{large} large boxes in 100");
    assert_eq!(rig.damage(), NO_DAMAGE);
}

#[test]
fn the_gripper_takes_a_box_anywhere_in_its_span() {
    for late in [0.0, 0.25, 0.49] {
        let mut rig = Rig::by_hand(2);
        rig.fetch_large_box().pulse("belt_main", late).pick();
        assert!(rig.is("held.large") && rig.is("held.exists") && !rig.is("box_present"));
    }
    let mut rig = Rig::by_hand(2);
    assert!(!rig.fetch_large_box().pulse("belt_main", 0.5).pick().is("held.exists"));
}

#[test]
fn a_side_belt_clears_a_box_in_a_second_and_a_half() {
    let mut rig = Rig::by_hand(2);
    rig.fetch_large_box().pick().place().wait(5.0);
    assert_eq!(rig.drive("belt_large", "large_side.sorted"), 1.5);

    let mut rig = Rig::by_hand(2);
    rig.drive("belt_main", "small_side.load.exists");
    assert_eq!(rig.set("belt_small", true).until("small_side.load.exists", false), 1.5);
}

#[test]
fn a_box_that_leaves_on_the_other_belt_is_counted_as_missorted() {
    let mut rig = Rig::by_hand(2);
    rig.fetch_large_box().pulse("belt_main", 0.6).wait(2.0);
    assert_eq!(rig.number("small_side.missorted"), 1.0);

    while !rig.is("box_present") || rig.is("box_tall") {
        rig.pulse("belt_main", 0.1);
    }
    rig.pick().place().pulse("belt_large", 1.5);
    assert_eq!((rig.number("large_side.missorted"), rig.number("large_side.sorted")), (1.0, 0.0));
    assert_eq!(rig.damage(), NO_DAMAGE);
}

#[test]
fn a_box_can_be_put_back_where_it_was_taken() {
    let mut rig = Rig::by_hand(2);
    rig.fetch_large_box().pick().pulse("arm_lower", 1.0).pulse("grip_release", 0.5);
    assert!(rig.is("box_tall"));
    assert_eq!(rig.damage(), NO_DAMAGE);
}

#[test]
fn the_scan_period_does_not_change_the_physics() {
    let history = |period_ms| {
        let mut rig = Rig::by_hand_at(7, period_ms);
        rig.set("belt_main", true).set("belt_small", true).set("turn_out", true).wait(30.0);
        let counts =
            ["fed", "small_side.sorted", "small_side.missorted"].map(|name| rig.number(name));
        (counts, (rig.number("feed_travel") * 1e6).round(), rig.damage().join(" "))
    };
    for period_ms in [0.5, 1.0, 7.5, 25.0, 1000.0, 30_000.0] {
        assert_eq!(history(period_ms), history(10.0), "at {period_ms} ms");
    }
}
