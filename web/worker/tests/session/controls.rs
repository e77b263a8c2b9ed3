//! Pace, run controls, forcing and what the page is told.

use std::time::Duration;

use flexplc_messages::{Clock, Control, Language, Mode, Report, Request, Settings};

use crate::{Page, run};

#[test]
fn the_inputs_show_before_any_program_runs() {
    let mut page = Page::open();
    page.control(Control::ColdStart).wait(100);
    assert_eq!((page.status.mode, page.value("arm_up"), page.clock.scans), (Mode::Empty, "1", 0));
}

#[test]
fn simulated_time_follows_the_wall_clock_at_the_chosen_speed() {
    let mut page = Page::running("");
    assert_eq!(page.wait(1000).clock, Clock { scans: 100, seconds: 1.0 });
    page.ask(Request::Configure(Settings { speed: 5.0, ..Settings::default() }));
    assert_eq!(page.wait(1000).clock.scans, 600);
    assert!(!page.status.is_lagging);
}

#[test]
fn a_computer_that_slept_does_not_leap_ahead() {
    let mut page = Page::running("");
    page.now.set(Duration::from_secs(3600));
    assert_eq!(page.look().clock.scans, 25);
}

#[test]
fn a_slow_computer_falls_behind_and_says_so() {
    let mut page = Page::running("");
    page.ask(Request::Configure(Settings { speed: 50.0, ..Settings::default() }));
    page.toll.set(Duration::from_millis(1));
    page.wait(100);
    assert!(page.status.is_lagging && page.clock.scans < 500, "{:?}", page.clock);
}

#[test]
fn the_run_controls_move_between_the_modes() {
    let mut page = Page::running("lamp_run := TRUE;");
    page.wait(100);
    for (control, mode, scans, lamp) in [
        (Control::Freeze, Mode::Frozen, 10, "1"),
        (Control::SingleScan, Mode::Frozen, 11, "1"),
        (Control::Resume, Mode::Running, 21, "1"),
        (Control::Stop, Mode::Stopped, 21, "0"),
        (Control::SingleScan, Mode::Frozen, 1, "1"),
        (Control::ResetMachine, Mode::Frozen, 0, "0"),
        (Control::WarmStart, Mode::Running, 10, "1"),
    ] {
        page.control(control).wait(100);
        let found = (page.status.mode, page.clock.scans, page.value("lamp_run"));
        assert_eq!(found, (mode, scans, lamp), "after {control:?}");
    }
}

#[test]
fn a_refused_program_leaves_the_old_one_running() {
    let mut page = Page::running("lamp_run := TRUE;");
    let text = "PROGRAM main lamp_rum := TRUE; END_PROGRAM".to_owned();
    let Some(Report::NotLoaded(verdict)) = page.ask(run(&text)) else { panic!() };
    assert_eq!(&verdict.files[0].text[verdict.problems[0].place.range.clone()], "lamp_rum");

    assert_eq!(page.ask(run("")), Some(Report::NothingToRun));

    let text = "PROGRAM p END_PROGRAM CONFIGURATION c RESOURCE r ON PLC \
        TASK t (INTERVAL := T#2d, PRIORITY := 0); PROGRAM i WITH t : p; END_RESOURCE END_CONFIGURATION";
    let answer = page.ask(run(text));
    assert_eq!(answer, Some(Report::PeriodTooLong { longest_seconds: 60 }));
    assert_eq!(page.wait(100).value("lamp_run"), "1");
}

#[test]
fn a_force_beats_the_plant_until_it_is_released() {
    let mut page = Page::running("lamp_run := box_tall;");
    let signal = page.signal("box_tall");
    page.ask(Request::Force { signal, value: Some(1.0) });
    assert_eq!(page.wait(100).value("lamp_run"), "1");
    assert_eq!(page.status.readings[signal].forced_to, Some(1.0));
    page.ask(Request::Force { signal, value: None });
    assert_eq!(page.wait(100).value("lamp_run"), "0");
    assert_eq!(page.status.readings[signal].forced_to, None);
}

#[test]
fn changing_language_translates_without_restarting() {
    let mut page = Page::running("arm_lower := TRUE; arm_raise := TRUE;");
    assert!(page.wait(100).status.damage[0].message.starts_with("Short circuit"));
    page.speak(Language::French);
    assert!(page.status.damage[0].message.starts_with("Court-circuit"));
    assert_eq!((page.sheet.title.as_str(), page.clock.scans), ("L’unité de tri", 10));
}

#[test]
fn active_steps_come_with_their_times() {
    let chart = "INITIAL_STEP a: END_STEP TRANSITION FROM a TO b := a.T >= T#1s; END_TRANSITION \
        STEP b: END_STEP TRANSITION FROM b TO a := start; END_TRANSITION";
    let mut page = Page::running(chart);
    let steps = &page.wait(1560).status.steps;
    assert_eq!(
        steps.iter().map(|s| (s.name.as_str(), s.seconds)).collect::<Vec<_>>(),
        [("b", 0.5)]
    );
}

#[test]
fn the_list_of_variables_is_bounded_and_keeps_the_outermost() {
    let nests =
        (1..8).map(|n| format!("t{n} : STRUCT parts : ARRAY[1..4] OF t{}; END_STRUCT;", n - 1));
    let text = format!(
        "TYPE t0 : STRUCT leaf : BOOL; END_STRUCT; {} END_TYPE \
         PROGRAM main VAR deep : t7; last : INT := 7; END_VAR END_PROGRAM",
        nests.collect::<String>()
    );
    let mut session = Page::open().session;
    assert!(matches!(session.serve(run(&text)).pop(), Some(Report::Loaded(_))));
    let Some(Report::Frame(frame)) = session.serve(Request::Frame).pop() else { panic!() };
    let variables = frame.variables.unwrap();
    assert!(variables.is_partial && variables.list.len() <= 600);
    assert_eq!((&*variables.list[0].name, &*frame.samples[0].1.value), ("last", "7"));
}

#[test]
fn a_frame_of_a_still_machine_is_empty() {
    let mut page = Page::open();
    let Some(Report::Frame(frame)) = page.session.serve(Request::Frame).pop() else { panic!() };
    assert_eq!((frame.status, frame.scene), (None, Vec::new()));
}

#[test]
fn with_no_program_the_machine_waits_until_it_is_touched() {
    let mut page = Page::open();
    assert_eq!(page.wait(1000).seen.span.end, 0.0);
    let start = page.sheet.panel.iter().position(|item| item.label == "Start").unwrap();
    page.ask(Request::Operate { item: start, is_pressed: true });
    assert_eq!(page.wait(100).value("start"), "1");
}
