//! Charts as ladder.

use flexplc_compiler::Language;
use flexplc_formats::{
    conversion::{Obstacle, Refusal},
    ladder::{self, Ladder, Modes},
};
use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};

use super::{cases, charts, compiler, messages, trace};

const PUMP: &str = "PROGRAM main
  VAR go, full, init, hard, soft_ok, valve, pump : BOOL; fills : INT; END_VAR
  // Waiting.
  INITIAL_STEP idle: END_STEP
  TRANSITION FROM idle TO fill := go AND NOT full; END_TRANSITION (* Only if there is room. *)
  STEP fill: valve(N); pump(S); tally(P); END_STEP
  TRANSITION FROM fill TO idle := full OR fill.T >= T#1s; END_TRANSITION
  ACTION tally: fills := fills + 1; (* One more. *) END_ACTION
END_PROGRAM";

fn convert_with(text: &str, modes: &Modes) -> Result<Ladder, Refusal> {
    ladder::convert(&[("test.st", text)], &[], modes, Language::English)
}

fn converted(text: &str) -> String {
    let ladder = convert_with(text, &Modes::default());
    ladder.unwrap_or_else(|refusal| panic!("{refusal}\n{text}")).texts.concat()
}

fn has_chart(text: &str) -> bool {
    compiler(text).build().unwrap().module().records.iter().any(|it| it.chart().is_some())
}

/// `program` goes from scan to scan alike as a chart and as ladder, and does something.
fn assert_same(text: &str, inputs: &str, watched: &str) {
    let expected = trace(text, inputs, watched, 20);
    assert_eq!(trace(&converted(text), inputs, watched, 20), expected);
    assert!(expected.lines().any(|row| row.ends_with(",1")), "{expected}");
}

#[test]
fn every_conformance_case_keeps_its_trace() {
    let mut count = 0;
    for case in cases().iter().filter(|case| has_chart(&case.text)) {
        let text = match convert_with(&case.text, &Modes::default()) {
            Err(Refusal { obstacle: Obstacle::ChartControl { .. }, .. })
                if case.name.contains("child") =>
            {
                continue;
            }
            ladder => {
                ladder.unwrap_or_else(|refusal| panic!("{}: {refusal}", case.name)).texts.concat()
            }
        };
        let scans = case.expected.lines().count() as u64;
        assert_eq!(
            trace(&text, &case.inputs, &case.watched, scans),
            case.expected,
            "{}\n{text}",
            case.name
        );
        assert!(!has_chart(&text));
        let before = messages(&case.text);
        assert_eq!(messages(&text).iter().find(|it| !before.contains(it)), None, "{text}");
        count += 1;
    }
    assert!(count >= 30, "{count}");
}

proptest! {
    #![proptest_config(Config {
        cases: 128,
        max_shrink_iters: 300,
        rng_seed: RngSeed::Fixed(60848),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn random_charts_keep_their_traces(sample in charts::samples()) {
        let run = |text: &str| trace(text, &sample.inputs, &sample.watched, charts::SCANS);
        let expected = run(&sample.text);
        // Where a chart never settles, its ladder would keep the watchdog busy for long.
        let scans = expected.lines().filter(|row| *row != "stopped").count() as u64;
        let text = converted(&sample.text);
        let actual = trace(&text, &sample.inputs, &sample.watched, scans);
        for (actual, expected) in actual.lines().zip(expected.lines()) {
            prop_assert_eq!(actual, expected, "{}\n{}", sample.watched, text);
        }
    }
}

#[test]
fn the_equations_and_the_comments_are_in_the_text() {
    let Ladder { texts, equations, .. } = convert_with(PUMP, &Modes::default()).unwrap();
    let rows = Vec::from_iter(equations.iter().map(|it| [&*it.bit, &*it.set, &*it.reset]));
    let leaves = "Xfill · (full + (fill.T >= T#1s))";
    let enters = "Xidle · go · /full";
    assert_eq!(
        rows,
        [["Xidle", &format!("{leaves} + first_scan"), enters], ["Xfill", enters, leaves]]
    );
    for piece in [
        "(* Only if there is room. *)\n  // Xidle → Xfill\n  RUNG\n    [Xidle] [go] [/full] (Y1);",
        "// Waiting.\n  // Set Xidle = ",
        "// Reset Xidle = Xidle · go · /full\n",
        "[Xfill] (valve);",
        "[P Xfill] tally(EN := _);",
        "fills := fills + 1; (* One more. *)",
    ] {
        assert!(texts[0].contains(piece), "{piece}\n{}", texts[0]);
    }
}

#[test]
fn init_and_the_stops_act_as_the_course_says() {
    let name = |name: &str| Some(name.to_owned());
    let modes =
        Modes { init: name("init"), hard_stop: name("hard"), soft_stop: name("NOT soft_ok") };
    let text = convert_with(PUMP, &modes).unwrap().texts.concat();
    let story = [
        // go, init, hard, soft_ok; and then idle, fill, valve, pump.
        ("0,0,0,1", "1,0,0,0"),
        ("1,0,0,1", "0,1,1,1"),
        ("0,0,0,0", "0,1,0,0"),
        ("0,0,0,1", "0,1,1,1"),
        ("0,0,1,1", "0,0,0,0"),
        ("1,1,1,1", "0,0,0,0"),
        ("1,0,0,1", "0,0,0,0"),
        ("1,1,0,1", "1,0,0,0"),
        ("1,1,0,1", "1,0,0,0"),
        ("1,0,0,1", "0,1,1,1"),
        ("0,1,0,1", "1,0,0,0"),
    ];
    let rows = story.iter().enumerate().map(|(scan, (row, _))| format!("{scan},{row}\n"));
    let inputs = format!("scan,go,init,hard,soft_ok\n{}", String::from_iter(rows));
    let trace = trace(&text, &inputs, "idle.X,fill.X,valve,pump", story.len() as u64);
    let states = Vec::from_iter(trace.lines().map(|row| row.splitn(3, ',').last().unwrap()));
    assert_eq!(states, story.map(|(_, state)| state));
}

#[test]
fn an_input_of_a_mode_is_checked_or_declared() {
    let with =
        |text: &str| convert_with(PUMP, &Modes { init: Some(text.into()), ..Modes::default() });
    assert_eq!(with("/rearm").unwrap().declared, ["rearm"]);
    assert!(with("%IX0.7").unwrap().declared.is_empty());
    for bad in ["fills", "%IW0", "a] (b", "IF", "fill", "Xfill", "tally", "TON", "NOT"] {
        assert_eq!(with(bad).unwrap_err().obstacle, Obstacle::BadModeInput { text: bad.into() });
    }
}

#[test]
fn steps_of_blocks_and_of_other_programs_keep_their_names() {
    let text = "VAR_GLOBAL lamp, Y1 : BOOL; END_VAR
        FUNCTION_BLOCK flasher
          VAR_INPUT on : BOOL; END_VAR VAR_OUTPUT lit : BOOL; END_VAR
          INITIAL_STEP 0: END_STEP TRANSITION FROM 0 TO lit := on; END_TRANSITION
          STEP lit: lit(N); lamp(N); END_STEP TRANSITION FROM lit TO 0 := 20ms/lit.X; END_TRANSITION
        END_FUNCTION_BLOCK
        PROGRAM main
          VAR go, late : BOOL; one, two : flasher; age : TIME; END_VAR
          one(on := go); IF go THEN two(on := one.X0.X); END_IF;
          late := 10ms/two.X0.X; age := one.X0.T;
        END_PROGRAM";
    assert_same(text, "scan,go\n2,1\n9,0\n12,1\n", "one.lit,two.lit,two.X0,two.X0.T,age,late,lamp");
}

#[test]
fn a_stored_delay_keeps_the_duration_of_the_step_that_started_it() {
    let text = "PROGRAM main VAR a, late : BOOL; END_VAR
        INITIAL_STEP 1: late(SD, T#80ms); END_STEP TRANSITION FROM 1 TO 2 := a; END_TRANSITION
        STEP 2: late(SD, T#10ms); END_STEP END_PROGRAM";
    assert_same(text, "scan,a\n2,1\n", "late");
}

#[test]
fn a_condition_is_not_evaluated_while_its_step_is_off() {
    let text = "PROGRAM main VAR n : INT; q : BOOL; END_VAR
        INITIAL_STEP 1: END_STEP TRANSITION FROM 1 TO 2 := n > 0; END_TRANSITION
        STEP 2: END_STEP TRANSITION FROM 2 TO 3 := 8 / n = 2 OR MUX(n - 1, FALSE, TRUE); END_TRANSITION
        STEP 3: q(D, MUX(n - 2, T#20ms, T#1s)) IF MUX(n - 2, TRUE, FALSE); END_STEP END_PROGRAM";
    assert_same(text, "scan,n\n3,1\n6,2\n", "X2,X3,q");
}

#[test]
fn a_grafcet_that_never_settles_still_stops_the_plc() {
    let text = "{grafcet} PROGRAM main
        INITIAL_STEP 1: END_STEP TRANSITION FROM 1 TO 2 := TRUE; END_TRANSITION
        STEP 2: END_STEP TRANSITION FROM 2 TO 1 := TRUE; END_TRANSITION END_PROGRAM";
    assert_eq!(trace(&converted(text), "scan\n", "X1", 3), "0,0,1\nstopped");
}

#[test]
fn what_ladder_cannot_say_is_refused_by_name() {
    let refusal = |text: &str| {
        let Refusal { obstacle, location } = convert_with(text, &Modes::default()).unwrap_err();
        (obstacle, location.map(|it| text[it.range].to_owned()))
    };
    assert_eq!(refusal("PROGRAM main END_PROGRAM"), (Obstacle::NoChart, None));
    assert_eq!(refusal("PROGRAM main x := ; END_PROGRAM"), (Obstacle::HasErrors, None));
    assert_eq!(
        refusal(&PUMP.replace("fills := fills + 1;", "go := t/Xfill/2s;")),
        (Obstacle::DelayOfStep { text: "t/Xfill/2s".into() }, Some("t/Xfill/2s".into()))
    );
    assert_eq!(
        refusal(&format!("{PUMP} PROGRAM boss GKILL(main); END_PROGRAM")),
        (Obstacle::ChartControl { name: "GKILL".into() }, Some("GKILL".into()))
    );
}
