//! The published solutions keep every rule of the sorting unit's lesson.

use std::sync::{Arc, LazyLock};

use flexplc_compiler::Language;
use flexplc_engine::Program;
use flexplc_lab::{Course, SignalKind};

use crate::rig::{Rig, SORTING_UNIT, compile};

static SOLUTIONS: LazyLock<[(&str, Arc<Program>); 3]> = LazyLock::new(|| {
    let example = Course::built_in().lesson("sorting-unit").unwrap().example.unwrap();
    [
        ("English chart", example.get(Language::English).as_str()),
        ("French chart", example.get(Language::French)),
        ("ST", include_str!("../../../../examples/sorting-unit.st")),
    ]
    .map(|(name, text)| (name, compile(&SORTING_UNIT, text)))
});

/// Gives `check` each solution, started, at moments spread over several cycles of the arm.
fn at_many_moments(check: impl Fn(Rig, &str)) {
    for (name, program) in &*SOLUTIONS {
        for seed in 0..3 {
            let mut rig = Rig::new(program, seed, 10.0);
            rig.tap("start");
            for _ in 0..45 {
                rig.wait(0.43);
                check(rig.clone(), &format!("{name}, seed {seed}, at {} s", rig.now()));
            }
        }
    }
}

fn assert_motors_stay_off(rig: &mut Rig, seconds: u32, case: &str) {
    for _ in 0..seconds * 100 {
        for (index, signal) in SORTING_UNIT.signals.iter().enumerate() {
            let is_running = signal.kind == SignalKind::Actuator && rig.0.machine().level(index);
            assert!(!is_running, "{} runs: {case}", signal.name);
        }
        rig.wait(0.01);
    }
}

fn assert_no_harm(rig: &Rig, case: &str) {
    assert_eq!(rig.damage(), [""; 0], "{case}");
    for count in ["small_side.missorted", "large_side.missorted", "lost"] {
        assert_eq!(rig.number(count), 0.0, "{count}: {case}");
    }
}

fn sorted(rig: &Rig) -> f64 {
    rig.number("small_side.sorted") + rig.number("large_side.sorted")
}

fn assert_sorts_for_two_minutes(mut rig: Rig, case: &str) {
    assert_motors_stay_off(&mut rig, 2, case);
    rig.tap("start");
    for _ in 0..2 {
        let before = sorted(&rig);
        assert!(sorted(rig.wait(60.0)) - before >= 4.0, "too slow: {case}");
    }
    assert!(rig.is("small_side.sorted") && rig.is("large_side.sorted"), "{case}");
    assert_no_harm(&rig, case);
}

#[test]
fn they_wait_for_start_then_sort_four_boxes_a_minute() {
    for (name, program) in &*SOLUTIONS {
        for seed in 0..25 {
            assert_sorts_for_two_minutes(
                Rig::new(program, seed, 10.0),
                &format!("{name}, seed {seed}"),
            );
        }
    }
}

#[test]
fn they_sort_at_other_scan_periods() {
    for (name, program) in &*SOLUTIONS {
        for period in [2.0, 16.6667, 100.0] {
            assert_sorts_for_two_minutes(
                Rig::new(program, 5, period),
                &format!("{name}, {period} ms"),
            );
        }
    }
}

#[test]
fn after_stop_the_box_is_put_down_and_the_motors_are_off_within_15_s() {
    at_many_moments(|mut rig, case| {
        rig.tap("stop").wait(15.0);
        assert!(!rig.is("held.exists"), "{case}");
        assert_motors_stay_off(&mut rig, 3, case);
        assert_no_harm(&rig, case);
    });
}

#[test]
fn an_emergency_stop_cuts_the_motors_within_two_scans_until_start() {
    at_many_moments(|mut rig, case| {
        rig.operate("estop_ok", false).wait(0.02);
        assert_motors_stay_off(&mut rig, 1, case);
        assert_motors_stay_off(rig.tap("start"), 1, case);
        assert_motors_stay_off(rig.operate("estop_ok", true), 2, case);

        // The lesson does not ask for this, but a student will try it.
        let before = sorted(&rig);
        assert!(sorted(rig.tap("start").wait(20.0)) > before, "{case}");
        assert_no_harm(&rig, case);
    });
}

#[test]
fn the_starters_compile_and_only_light_the_lamp() {
    let starter = Course::built_in().lesson("sorting-unit").unwrap().starter;
    for language in [Language::English, Language::French] {
        let mut rig = Rig::new(&compile(&SORTING_UNIT, starter.get(language)), 1, 10.0);
        assert_motors_stay_off(rig.tap("start"), 1, "starter");
        assert!(rig.is("lamp_run"));
    }
}
