//! Rewinding, resuming, recording, and the room that all this takes.

use std::time::Duration;

use flexplc_engine::{Start, Value};
use flexplc_lab::{Action, Course, Machine, Simulation, Timeline, Track};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::rig::{SORTING_UNIT, compile};

const COUNTER: &str = "PROGRAM main VAR n, presses : DINT; edge : R_TRIG; END_VAR
    n := n + 1; edge(CLK := start); presses := presses + BOOL_TO_DINT(edge.Q);
    belt_main := NOT box_present OR start; belt_small := TRUE; END_PROGRAM";

fn sorting(period_ms: u64) -> Timeline {
    let machine = Machine::new(SORTING_UNIT.clone(), 1).unwrap();
    let (program, period) = (compile(&SORTING_UNIT, COUNTER), Duration::from_millis(period_ms));
    Timeline::new(Simulation::with_period(program, machine, period).unwrap())
}

fn on_workbench(text: &str, period_ms: u64) -> Timeline {
    let plant = Course::built_in().lesson("workbench").unwrap().plant;
    let (program, machine) = (compile(&plant, text), Machine::new(plant, 1).unwrap());
    Timeline::new(
        Simulation::with_period(program, machine, Duration::from_millis(period_ms)).unwrap(),
    )
}

fn advance(timeline: &mut Timeline, steps: u32) {
    (0..steps).for_each(|_| _ = timeline.advance(&Duration::default).unwrap());
}

fn rewind(timeline: &mut Timeline, time: Duration) {
    timeline.seek(time);
    timeline.work(|| true).unwrap();
}

fn read(timeline: &Timeline, name: &str) -> String {
    let plc = timeline.shown().plc();
    plc.read(&plc.program().lookup(name).unwrap()).to_string()
}

fn is_same(a: &Simulation, b: &Simulation) -> bool {
    a.plc().has_same_state(b.plc())
        && a.machine().model().has_same_state(b.machine().model())
        && (a.now(), a.injected(), a.machine().damage())
            == (b.now(), b.injected(), b.machine().damage())
}

fn action(timeline: &Timeline, choice: u8) -> Action {
    let variable = |name| timeline.present().plc().program().lookup(name).unwrap();
    let signal = SORTING_UNIT.find_signal("start").unwrap();
    match choice {
        0..4 => Action::Operate { signal, is_worked: choice.is_multiple_of(2) },
        4 => Action::Write(variable("n"), Value::Int(-5)),
        5 => Action::Force(variable("presses"), Value::Int(9)),
        6 => Action::Force(variable("arm_lower"), Value::Bool(true)),
        7 => Action::Release(variable("presses")),
        8 => Action::ReleaseAll,
        9 => Action::Inject(Some(0)),
        10 => Action::Inject(None),
        11 => Action::Stop,
        _ => Action::Start(Start::Warm),
    }
}

fn changes(track: &Track) -> Vec<(Duration, u64)> {
    track.changes_from(Duration::ZERO).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_moment_comes_back_as_it_was_seen(
        period in prop::sample::select(vec![3u64, 10, 25]),
        script in prop::collection::vec((0u8..14, 0u32..40), 1..25),
        visits in prop::collection::vec(any::<prop::sample::Index>(), 8),
    ) {
        let names = ["n", "presses", "belt_main", "start"].map(str::to_owned);
        let (mut timeline, mut seen) = (sorting(period), Vec::new());
        timeline.record(&names);
        for (choice, steps) in script.into_iter().chain([(8, 2)]) {
            timeline.act(action(&timeline, choice));
            for _ in 0..steps {
                advance(&mut timeline, 1);
                seen.push(timeline.present().clone());
            }
        }
        let present = seen.pop().unwrap();
        for moment in visits.iter().map(|visit| visit.get(&seen)) {
            rewind(&mut timeline, moment.now());
            prop_assert!(timeline.is_rewound() && is_same(timeline.shown(), moment));
        }
        prop_assert!(is_same(timeline.present(), &present));

        let recorded = Vec::from_iter(timeline.tracks().iter().map(changes));
        timeline.record(&[]);
        timeline.record(&names);
        timeline.work(|| true).unwrap();
        prop_assert_eq!(Vec::from_iter(timeline.tracks().iter().map(changes)), recorded);
    }
}

#[test]
fn the_future_is_dropped_only_on_resuming() {
    let mut timeline = sorting(10);
    timeline.record(&["presses".to_owned()]);
    advance(&mut timeline, 150);
    [0, 1].into_iter().for_each(|choice| timeline.act(action(&timeline, choice)));
    advance(&mut timeline, 150);
    rewind(&mut timeline, Duration::from_millis(1200));
    advance(&mut timeline, 100);
    assert_eq!([read(&timeline, "n"), read(&timeline, "presses")], ["220", "1"]);

    rewind(&mut timeline, Duration::from_millis(1200));
    timeline.resume();
    advance(&mut timeline, 200);
    rewind(&mut timeline, Duration::from_millis(2200));
    assert_eq!([read(&timeline, "n"), read(&timeline, "presses")], ["220", "0"]);
    assert_eq!(changes(&timeline.tracks()[0]), [(Duration::ZERO, 0)]);
}

#[test]
fn an_online_change_keeps_the_tracks_and_starts_the_past_afresh() {
    let mut timeline = sorting(10);
    timeline.record(&["n".to_owned(), "new".to_owned()]);
    advance(&mut timeline, 150);
    let text = COUNTER.replace("VAR n", "VAR new, n").replace("n + 1", "n + 100");
    timeline.change_online(compile(&SORTING_UNIT, &text)).unwrap();
    advance(&mut timeline, 2);
    rewind(&mut timeline, Duration::ZERO);
    assert_eq!(
        (timeline.shown().now().as_millis(), read(&timeline, "n")),
        (1500, "150".to_owned())
    );
    let at = |track: usize, time| timeline.tracks()[track].at(Duration::from_millis(time));
    assert_eq!(
        [at(0, 0), at(0, 1510), at(1, 0), at(1, 1500)],
        [Some(1), Some(350), None, Some(0)].map(|it| it.map(Value::Int))
    );
}

/// Runs for 25 minutes, and returns the most room that the past ever took.
fn soak(timeline: &mut Timeline) -> usize {
    let sizes = (0..1500).map(|_| {
        advance(timeline, 100);
        timeline.bytes()
    });
    let most = sizes.max().unwrap();
    assert!(timeline.present().now() - timeline.start() >= Timeline::SPAN);
    assert!(timeline.start() > Duration::ZERO);
    most
}

#[test]
fn ten_minutes_of_a_plant_take_little_room() {
    let mut timeline = sorting(10);
    timeline.record(&["n".to_owned()]);
    let most = soak(&mut timeline);
    println!("{most} bytes");
    assert!(most < 8_000_000, "{most}");
    rewind(&mut timeline, Duration::from_secs(900));
    assert_eq!(read(&timeline, "n"), "90000");
    assert_eq!(timeline.tracks()[0].at(Duration::from_secs(900)), Some(Value::Int(90001)));
}

#[test]
fn a_program_that_keeps_rewriting_a_large_memory_stays_within_the_bound() {
    let mut timeline = on_workbench(
        "PROGRAM p VAR table : ARRAY[0..1999999] OF DINT; i, n : DINT; END_VAR
         n := n + 1; FOR i := 0 TO 1999999 BY 200 DO table[i] := n; END_FOR; END_PROGRAM",
        20_000,
    );
    let most = soak(&mut timeline);
    println!("{most} bytes");
    assert!((16_000_000..=Timeline::HISTORY_LIMIT).contains(&most), "{most}");
    rewind(&mut timeline, Duration::from_secs(900));
    assert_eq!(read(&timeline, "table[200]"), "45");
}

#[test]
fn the_fullest_tracks_and_history_fit_in_100_mb() {
    let mut timeline = on_workbench("PROGRAM p VAR n : DINT; END_VAR n := n + 1; END_PROGRAM", 1);
    timeline.record(&["n".to_owned()]);
    advance(&mut timeline, 70_000);
    assert_eq!(changes(&timeline.tracks()[0]).len(), Track::MOST_CHANGES);
    let full = timeline.bytes();
    timeline.record(&[]);
    let track = full - timeline.bytes();
    assert!(Timeline::HISTORY_LIMIT + Timeline::MOST_TRACKS * track < 100_000_000);
}

#[test]
fn the_export_holds_numbers_and_names_but_no_formula() {
    let mut timeline = on_workbench(
        "PROGRAM p VAR t : ARRAY[0..1, 0..1] OF INT; x : REAL; END_VAR
         t[1, 0] := -1; x := (x - 1.0) * 1.0e30; END_PROGRAM",
        10,
    );
    timeline.record(&["t[1,0]", "=1+1", "x"].map(str::to_owned));
    advance(&mut timeline, 5);
    assert_eq!(timeline.csv(), "time_ms,\"t[1,0]\",x\n0,-1,-1e30\n10,-1,'-inf\n");
}
