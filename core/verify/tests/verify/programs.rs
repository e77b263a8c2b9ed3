//! Programs whose answers are known.

use flexplc_verify::{Doubt, Limits, Premises, Verdict, prove};

use crate::{assert_proved, premises, program, refuted_at, verdict, verdict_within};

fn main(variables: &str, body: &str) -> Premises {
    premises(&program(variables, body))
}

fn with_free(variables: &str, body: &str, free: &[&str]) -> Premises {
    let mut premises = main(variables, body);
    premises.set_free(free).unwrap();
    premises
}

#[test]
fn a_long_wait_costs_no_more_than_a_short_one() {
    let wait =
        |time: &str| main("t : TON;", &format!("t(IN := a, PT := T#{time}); q := t.Q AND b;"));
    assert_eq!(refuted_at(&wait("30s"), "q"), 3000);
    assert_eq!(refuted_at(&wait("25ms"), "q"), 3);
    let small = Limits { work: 200_000, ..Limits::default() };
    assert_eq!(
        verdict_within(&wait("10d"), "q AND t.ET < T#10d", small),
        Verdict::Proved { stop: None }
    );
    assert_eq!(
        verdict_within(&wait("10d"), "q", small),
        Verdict::Undecided(Doubt::TooLong { scans: 86_400_001 })
    );
}

#[test]
fn timers_that_race_are_followed_to_the_scan() {
    let race = main(
        "t, u, v : TON; x, y, z : R_TRIG;",
        "t(IN := a, PT := T#30s); u(IN := b AND a, PT := T#17s); v(IN := c AND u.Q, PT := T#12990ms);
         x(CLK := t.Q); y(CLK := u.Q); z(CLK := v.Q);",
    );
    assert_eq!(refuted_at(&race, "x.Q AND y.Q"), 3000);
    assert_eq!(refuted_at(&race, "x.Q AND z.Q"), 3000);
    assert_eq!(refuted_at(&race, "v.Q AND NOT t.Q"), 2999);
    assert_proved(&race, "v.Q AND t.ET < T#29990ms");
    assert_proved(&race, "u.ET > t.ET AND NOT t.Q AND NOT u.Q");
}

#[test]
fn a_dead_time_is_proved_and_its_absence_found() {
    let starter = main(
        "t, u : TOF; gap : TOF;",
        "q := (a OR q) AND NOT c AND NOT u.Q; t(IN := q, PT := T#2s);
         r := (b OR r) AND NOT c AND NOT t.Q; u(IN := r, PT := T#2s);",
    );
    assert_proved(&starter, "q AND r");
    assert_proved(&starter, "r AND 0s/q/2s");
    assert_eq!(refuted_at(&starter, "r AND 0s/q/2010ms"), 201);
}

#[test]
fn presses_are_counted() {
    let counter =
        |preset| main("n : CTU;", &format!("n(CU := a, R := b, PV := {preset}); q := n.Q;"));
    assert_eq!(refuted_at(&counter(12), "q"), 22);
    assert_eq!(refuted_at(&counter(500), "q"), 998);
    assert_proved(&counter(12), "q AND n.CV < 12 OR n.CV < 0");
    let hurried =
        main("n : CTU; t : TP;", "t(IN := a, PT := T#200ms); n(CU := a, R := NOT t.Q, PV := 10);");
    assert_eq!(refuted_at(&hurried, "n.Q"), 18);
    assert_proved(&hurried, "n.CV > 10");
}

#[test]
fn numbers_wrap() {
    assert_eq!(refuted_at(&main("n : SINT;", "IF a THEN n := n + 1; END_IF;"), "n < 0"), 127);
    let twins = main("m, n : DINT;", "IF a THEN m := m + 3; n := n + 3; END_IF;");
    assert_proved(&twins, "m <> n");
    let clock = main("t : TON; n : INT;", "t(IN := a, PT := T#1m); n := TIME_TO_INT(t.ET);");
    assert_eq!(refuted_at(&clock, "n < 0"), 3277);
}

#[test]
fn arithmetic_on_elapsed_time_is_exact() {
    let scaled = main(
        "t : TON; s : REAL;",
        "t(IN := a, PT := T#40s); s := TIME_TO_REAL(t.PT - t.ET) / 1000.0;",
    );
    assert_eq!(refuted_at(&scaled, "s < 2.5"), 3751);
    assert_proved(&scaled, "s < 0.0 OR s > 40.0");
    let by_hand = main(
        "since : TIME;",
        "IF NOT a THEN since := TIME(); END_IF; q := TIME() - since >= T#5m;",
    );
    assert_eq!(refuted_at(&by_hand, "q AND TIME() > T#6m"), 36001);
    assert_proved(&by_hand, "q AND NOT a");
    let beat = main(
        "next : TIME; n : INT;",
        "IF TIME() >= next THEN next := next + T#1s; n := n + 1; END_IF;",
    );
    assert_eq!(refuted_at(&beat, "n = 20"), 1900);
}

#[test]
fn a_preset_may_change_while_its_timer_runs() {
    let timer = main("t : TON;", "t(IN := a, PT := SEL(b, T#10s, T#3s));");
    assert_eq!(refuted_at(&timer, "t.Q AND NOT b"), 301);
    assert_proved(&timer, "t.Q AND t.ET < T#3s");
}

#[test]
fn free_numbers_take_every_value() {
    let level = with_free(
        "raw : INT; x : REAL;",
        "x := INT_TO_REAL(raw) * 100.0 / 27648.0; q := x > 80.0; r := x < 20.0;",
        &["raw"],
    );
    assert_proved(&level, "q AND r");
    assert_proved(&level, "q AND raw < 22119");
    assert_eq!(refuted_at(&level, "q AND raw < 22120"), 0);
    let code = with_free(
        "n : DINT; x, y : REAL;",
        "q := n * 3 + 1 = 37036; r := x > y;",
        &["n", "x", "y"],
    );
    assert_eq!(refuted_at(&code, "q AND r AND x < -1.5"), 0);
    assert_proved(&code, "r AND y >= x");
    assert_proved(&with_free("n : INT (1..5);", "q := n = 0;", &["n"]), "q");
}

#[test]
fn tasks_run_at_their_own_pace() {
    let source = "VAR_GLOBAL a AT %IX0.0 : BOOL; copy : BOOL; ticks, events : INT; END_VAR
        PROGRAM fast END_PROGRAM
        PROGRAM slow copy := a; IF ticks < 100 THEN ticks := ticks + 1; END_IF; END_PROGRAM
        PROGRAM rare IF events < 3 THEN events := events + 1; END_IF; END_PROGRAM
        CONFIGURATION cell RESOURCE cpu ON PLC
          TASK quick(INTERVAL := T#20ms, PRIORITY := 1); TASK late(INTERVAL := T#50ms, PRIORITY := 2);
          TASK edge(SINGLE := a, PRIORITY := 3);
          PROGRAM one WITH quick : fast; PROGRAM two WITH late : slow; PROGRAM three WITH edge : rare;
        END_RESOURCE END_CONFIGURATION";
    let tasks = premises(source);
    assert_eq!(refuted_at(&tasks, "copy <> a"), 1);
    assert_eq!(refuted_at(&tasks, "ticks = 4"), 15);
    assert_eq!(refuted_at(&tasks, "events = 3"), 4);
    assert_proved(&tasks, "ticks = 4 AND TIME() >= T#200ms");
}

#[test]
fn a_fault_ends_a_run_with_its_outputs_off() {
    let divider =
        main("n, m : INT;", "q := TRUE; IF a THEN n := n + 1; END_IF; m := 10 / (3 - n);");
    let Verdict::Proved { stop: Some(stop) } = verdict(&divider, "n > 3") else { panic!() };
    assert_eq!(stop.fault.unwrap().scan, 2);
    let Verdict::Refuted(witness) = verdict(&divider, "NOT q") else { panic!() };
    assert_eq!((witness.last_scan, witness.fault.is_some()), (2, true));
}

#[test]
fn loops_arrays_and_references_are_followed() {
    let source = "FUNCTION_BLOCK bump VAR_IN_OUT n : INT; END_VAR n := (n + 1) MOD 4; END_FUNCTION_BLOCK
        FUNCTION total : INT VAR_INPUT row : ARRAY[0..2] OF INT; END_VAR VAR i : INT; END_VAR
          FOR i := 0 TO 2 DO IF row[i] = 0 THEN EXIT; END_IF; total := total + row[i]; END_FOR; END_FUNCTION"
        .to_owned()
        + &program(
            "row : ARRAY[0..2] OF INT; at_row, sum, left : INT; up : bump;",
            "IF a THEN up(n := row[at_row]); END_IF; IF b THEN at_row := (at_row + 1) MOD 3; END_IF;
             sum := total(row); left := sum; WHILE left > 0 DO left := left - 1; END_WHILE;",
        );
    let table = premises(&source);
    assert_eq!(refuted_at(&table, "sum = 9"), 8);
    assert_proved(&table, "sum > 9 OR left <> 0 OR row[0] = 0 AND sum > 0");
}

#[test]
fn forty_inputs_are_no_harder_than_four() {
    let rungs = String::from_iter(
        (0..20).map(|n| format!("%QX1.{n} := (%IX1.{n} OR %QX1.{n}) AND NOT %IX2.{n} AND NOT c;")),
    );
    let all = Vec::from_iter((0..20).map(|n| format!("%QX1.{n}"))).join(" AND ");
    let wide = main("", &rungs);
    assert_eq!(refuted_at(&wide, &all), 0);
    assert_proved(&wide, &format!("{all} AND c"));
}

#[test]
fn what_the_model_cannot_see_is_never_proved() {
    let tank = main("level : REAL;", "IF a THEN level := level * 1.01 + 0.1; END_IF;");
    assert!(refuted_at(&tank, "level > 50.0") > 100);
    let text = main("s : STRING;", "IF a THEN s := 'on'; END_IF;");
    assert!(matches!(verdict(&text, "s = 'on'"), Verdict::Refuted(_)));
    let small = Limits { work: 1_000_000, ..Limits::default() };
    assert_eq!(verdict_within(&text, "s = 'off'", small), Verdict::Undecided(Doubt::Imprecise));
}

#[test]
fn limits_are_named_and_slices_change_nothing() {
    let long = main("n : DINT;", "IF a THEN n := n + 1; END_IF;");
    let limits = Limits { work: 2_000_000, ..Limits::default() };
    assert_eq!(verdict_within(&long, "n = 1000000000", limits), Verdict::Undecided(Doubt::Work));
    assert_eq!(
        verdict_within(&long, "n = 1000000000", Limits { memory: 10_000, ..limits }),
        Verdict::Undecided(Doubt::Memory)
    );

    let never = long.condition("n = 300").unwrap();
    let (mut sliced, mut slices) = (prove(&long, &never, Limits::default()), 1);
    while sliced.advance(|| false).is_none() {
        slices += 1;
    }
    let mut whole = prove(&long, &never, Limits::default());
    assert_eq!(whole.advance(|| true), sliced.advance(|| false));
    assert_eq!(whole.work(), sliced.work());
    assert!(slices > 3, "{slices}");
}

#[test]
fn statements_and_calls_that_nest_too_deeply_together_are_not_followed() {
    let verdict_of = |calls: usize| {
        let function = |n| {
            let (open, close) = ("IF x THEN ".repeat(20), "END_IF; ".repeat(20));
            let inner = if n == calls { "NOT x".to_owned() } else { format!("f{}(x)", n + 1) };
            format!(
                "FUNCTION f{n} : BOOL VAR_INPUT x : BOOL; END_VAR {open} f{n} := {inner}; {close} END_FUNCTION "
            )
        };
        let source = String::from_iter((0..=calls).map(function)) + &program("", "q := f0(a);");
        let limits = Limits { work: 2_000_000, ..Limits::default() };
        let prove = move || crate::verdict_within(&premises(&source), "q", limits);
        // As small as a worker's.
        std::thread::Builder::new().stack_size(1 << 20).spawn(prove).unwrap().join().unwrap()
    };
    assert_eq!(verdict_of(5), Verdict::Proved { stop: None });
    assert!(matches!(verdict_of(45), Verdict::Undecided { .. }));
}
