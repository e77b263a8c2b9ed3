//! The grader, on a small lesson whose every time can be worked out, and on the sorting unit.

use std::sync::LazyLock;
use std::time::Duration;

use flexplc_compiler::Language;
use flexplc_lab::{
    Action, Course, DEFAULT_SEED, Finding, Lesson, Machine, Mark, Marking, ObstacleKind, Simulation,
};
use insta::assert_snapshot;

use crate::course::{ID, LESSON, edited, fixture};
use crate::rig::compile;

static TANK: LazyLock<Lesson> = LazyLock::new(|| fixture().lesson(ID).unwrap());
const CORRECT: &str = "valve := auto AND level < 80.0;";

fn program(body: &str) -> String {
    format!("PROGRAM main\n{body}\nEND_PROGRAM\n")
}

fn in_task(body: &str, interval: &str) -> String {
    let task = format!("TASK t(INTERVAL := T#{interval}, PRIORITY := 1); PROGRAM p WITH t : main;");
    format!(
        "{}CONFIGURATION c RESOURCE r ON PLC {task} END_RESOURCE END_CONFIGURATION",
        program(body)
    )
}

fn mark_text(lesson: &Lesson, text: &str) -> Mark {
    Marking::new(lesson, &[("main.st", text)], DEFAULT_SEED).finish()
}

fn mark(body: &str) -> Mark {
    mark_text(&TANK, &program(body))
}

fn outcomes(mark: &Mark) -> Vec<&'static str> {
    mark.rules.iter().map(|rule| rule.outcome.id()).collect()
}

fn finding<'a>(mark: &'a Mark, id: &str) -> &'a Finding {
    mark.rules.iter().find(|rule| rule.id == id).unwrap().outcome.finding().unwrap()
}

fn words(mark: &Mark) -> String {
    let findings =
        mark.rules.iter().filter_map(|it| Some((&*it.id, &it.outcome.finding()?.message)));
    let messages = mark.obstacle.iter().map(|it| (it.kind.id(), &it.message)).chain(findings);
    let lines = messages.flat_map(|(id, message)| {
        [Language::English, Language::French].map(|it| format!("{id}: {}\n", message.get(it)))
    });
    lines.collect()
}

#[test]
fn correct_programs_pass_in_any_form_and_at_any_pace() {
    let chart = "INITIAL_STEP a: END_STEP TRANSITION FROM a TO b := auto AND level < 80.0; END_TRANSITION
        STEP b: run(N); valve(N); END_STEP TRANSITION FROM b TO a := NOT auto OR level >= 80.0; END_TRANSITION
        ACTION run: LD b.X
        ST %MX0.0
        END_ACTION";
    let bodies = [
        CORRECT,
        "RUNG [auto] [level < 80.0] (valve); END_RUNG",
        "%QX0.0 := %IX0.0 AND level < 80.0;",
        chart,
    ];
    let paces = ["1ms", "15ms", "100ms"].map(|interval| in_task(CORRECT, interval));
    for text in bodies.map(program).into_iter().chain(paces) {
        let mark = mark_text(&TANK, &text);
        assert!(mark.passed() && mark.points() == 15, "{text}{}", words(&mark));
    }
}

#[test]
fn failures_are_told_in_plain_words() {
    let marks = [
        "",
        "valve := level < 80.0;",
        "valve := auto;",
        "valve := auto AND level < 80.0 AND (TIME() < T#3s OR TIME() > T#3.5s);",
        "valve := level < 80.0 AND (auto OR NOT valve);",
    ]
    .map(|body| format!("{body}\n{}", words(&mark(body))));
    assert_snapshot!(marks.join("\n"));
}

#[test]
fn an_idle_program_earns_nothing() {
    let mark = mark("");
    assert_eq!(
        (outcomes(&mark), mark.points()),
        (vec!["unproven", "broken", "unproven", "unproven"], 0)
    );
}

#[test]
fn a_response_that_was_never_called_for_is_not_a_pass() {
    for (from, to) in
        [("after = \"auto\"", "after = \"FALSE\""), ("\"NOT auto\"", "\"level > 9.0\"")]
    {
        let mark = mark_text(&edited(LESSON, from, to).lesson(ID).unwrap(), &program(CORRECT));
        assert_eq!(outcomes(&mark), ["kept", "unproven", "kept", "kept"]);
    }
}

#[test]
fn a_grace_of_two_scans_is_two_scans() {
    let late_by = |delay| {
        mark(&format!(
            "VAR t : TOF; END_VAR t(IN := auto, PT := T#{delay}); valve := t.Q AND level < 80.0;"
        ))
    };
    assert_eq!([outcomes(&late_by("20ms"))[0], outcomes(&late_by("30ms"))[0]], ["kept", "broken"]);
}

#[test]
fn the_instructors_scenarios_add_failures_and_change_no_other() {
    let public = fixture().public().lesson(ID).unwrap();
    let tires = program("valve := auto AND level < 80.0 AND TIME() < T#25s;");
    assert!(mark_text(&public, &tires).passed());
    assert!(!finding(&mark_text(&TANK, &tires), "fills").replay.is_public);

    let spills = program("valve := auto;");
    assert_eq!(
        format!("{:?}", mark_text(&public, &spills)),
        format!("{:?}", mark_text(&TANK, &spills))
    );
}

#[test]
fn a_mark_depends_on_the_seed_and_not_on_the_slices() {
    let text = program("valve := auto;");
    let begin = |seed| Marking::new(&TANK, &[("main.st", &text)], seed);
    let (mut marking, mut progress) = (begin(7), vec![0.0]);
    let sliced = loop {
        let mark = marking.advance(|| false);
        progress.push(marking.progress());
        if let Some(mark) = mark {
            break mark;
        }
    };
    assert!(progress.len() > 10 && progress.is_sorted() && progress.last() == Some(&1.0));
    assert_eq!(format!("{sliced:?}"), format!("{:?}", begin(7).finish()));
    assert_ne!(words(&sliced), words(&begin(8).finish()));
}

#[test]
fn a_replay_arrives_at_the_failure() {
    let text = program("valve := auto;");
    let mark = mark_text(&TANK, &text);
    let replay = &finding(&mark, "dry").replay;
    let mut timeline = replay.timeline(compile(&TANK.plant, &text)).unwrap();
    let machine = timeline.present().machine();
    assert_eq!(machine.damage()[0].at, machine.now());
    let tracks = Vec::from_iter(timeline.tracks().iter().map(|track| track.name()));
    assert_eq!(tracks, ["auto", "level", "valve"]);

    timeline.seek(replay.time);
    timeline.work(|| true).unwrap();
    let machine = timeline.shown().machine();
    assert!(machine.damage().is_empty() && machine.read("auto").unwrap().is_true());
}

#[test]
fn steps_repeat_and_reactions_answer_the_machine() {
    // A rule that breaks late in `nudges` gives that run's actions.
    let lesson = edited(LESSON, "plc.valve AND NOT auto", "TIME() > T#5.5s AND inflow = 10.0");
    let mark = mark_text(&lesson.lesson(ID).unwrap(), &program(CORRECT));
    let actions = finding(&mark, "obeys").replay.actions().iter().map(|(time, action)| {
        (time.as_millis(), matches!(action, Action::Operate { is_worked: true, .. }))
    });
    // On a sound machine, 14% takes 1.4 s of the three presses; the operator sees it a scan later.
    let presses =
        [(500, true), (1000, false), (1510, true), (2010, false), (2520, true), (3020, false)];
    let actions = Vec::from_iter(actions);
    assert_eq!(actions[..6], presses);
    assert!(matches!(actions[6..], [(3930..=3940, true)]), "{actions:?}");
}

#[test]
fn a_hidden_fault_is_in_no_menu_and_outlasts_a_repair() {
    assert!(TANK.plant.has_hidden_fault() && TANK.plant.faults.is_empty());
    let program = compile(&TANK.plant, &program("valve := TRUE;"));
    let mut simulation =
        Simulation::new(program, Machine::new(TANK.plant.clone(), 0).unwrap()).unwrap();
    simulation.apply(&Action::Inject(None));
    simulation.run_for(Duration::from_secs(1)).unwrap();
    assert_eq!(simulation.machine().read("volume").unwrap().as_f64().unwrap().round(), 20.0);
}

#[test]
fn a_program_that_cannot_be_marked_is_told_why() {
    let burns = "VAR i, n : DINT; END_VAR FOR i := 1 TO 4000000 DO n := n + i; END_FOR;";
    let cases = [
        (program("valve := atuo;"), ObstacleKind::Compile),
        (String::new(), ObstacleKind::Empty),
        (program("NETWORK valve := auto; END_NETWORK"), ObstacleKind::Language),
        (program("work();\nACTION work:\nLD auto\nST valve\nEND_ACTION"), ObstacleKind::Language),
        (in_task(CORRECT, "1ns"), ObstacleKind::Period),
        (in_task(CORRECT, "1h"), ObstacleKind::Period),
        (program("VAR n : INT; END_VAR\nIF auto THEN n := 1 / n; END_IF;"), ObstacleKind::Fault),
        (program("WHILE NOT auto DO valve := FALSE; END_WHILE;"), ObstacleKind::Fault),
        (program(burns), ObstacleKind::Work),
    ];
    let said = cases.map(|(text, kind)| {
        let mark = mark_text(&TANK, &text);
        assert_eq!(mark.obstacle.as_ref().map(|it| it.kind), Some(kind), "{text}");
        assert!(!mark.passed() && outcomes(&mark) == ["unjudged"; 4]);
        words(&mark)
    });
    assert_snapshot!(said.concat());
}

#[test]
fn a_lesson_that_fails_while_marking_takes_the_blame() {
    let lesson = edited(LESSON, "openings <= 1", "1 / (1 - openings) > 0").lesson(ID).unwrap();
    let obstacle = mark_text(&lesson, &program(CORRECT)).obstacle.unwrap();
    assert_eq!(obstacle.kind, ObstacleKind::Plant);
    assert!(obstacle.message.get(Language::English).contains("hold-the-level/lesson.toml:6"));
}

#[test]
fn the_sorting_unit_passes_solutions_of_every_structure() {
    let lesson = Course::complete().lesson("sorting-unit").unwrap();
    let references = lesson.references.iter().map(|it| it.text.as_str());
    let example = lesson.example.as_ref().unwrap().get(Language::English);
    for text in
        references.chain([example.as_str(), include_str!("../../../../examples/sorting-unit.st")])
    {
        let mark = mark_text(&lesson, text);
        assert!(mark.passed(), "{}", words(&mark));
    }
}
