//! What a student reads: the span, the message and the help.

use std::fmt::Write;

use flexplc_compiler::{Compiler, Diagnostic, Language, Signal};
use flexplc_engine::Elementary;

use crate::{check, program};

fn render(text: &str, diagnostics: &[Diagnostic], language: Language) -> String {
    let mut rendered = String::new();
    for diagnostic in diagnostics {
        let range = diagnostic.location.range.clone();
        let before = text[..range.start].rsplit('\n').next().unwrap().trim_start();
        let after = text[range.end..].split('\n').next().unwrap();
        let (message, help) = (diagnostic.message(language), diagnostic.help(language));
        writeln!(
            rendered,
            "{before}«{}»{after}\n  {} {message}\n  {help}",
            &text[range],
            diagnostic.code()
        )
        .unwrap();
    }
    rendered
}

/// Each mistake, within a program, must give one diagnostic.
fn mistakes(mistakes: &[&str], language: Language) -> String {
    let rendered = mistakes.iter().map(|mistake| {
        let text = program(mistake);
        let diagnostics = check(&text);
        let rendered = render(&text, &diagnostics, language);
        assert_eq!(diagnostics.len(), 1, "{mistake}\n{rendered}");
        rendered
    });
    rendered.collect::<Vec<_>>().join("\n")
}

const CLASSICS: &[&str] = &[
    "n = n + 1;",
    "VAR k : INT = 5; END_VAR",
    "VAR t : TON; END_VAR t(IN = on, PT := T#1s);",
    "n := 1\non := TRUE;",
    "VAR a : INT\nb : INT; END_VAR\nn := a + b;",
    "IF on THEN\n  n := 1;\nx := 2.0;",
    "IF on THEN\n  IF n > 0 THEN\n    n := 1;\n  x := 2.0;\nEND_IF;",
    "VAR t : TON; END_VAR t(IN := on, PT := 5);",
    "on := span > 500;",
    "VAR t : TON; END_VAR\nIF t.Q THEN n := 1; END_IF;",
    "%IX0.0 := on;",
    "INITIAL_STEP a: END_STEP\nSTEP c: END_STEP\nSTEP b: END_STEP\nTRANSITION FROM b TO c := on; END_TRANSITION",
    "spam := T#1s; spam := spam * 2;",
];

#[test]
fn classics() {
    insta::assert_snapshot!(mistakes(CLASSICS, Language::English));
}

#[test]
fn classics_in_french() {
    insta::assert_snapshot!(mistakes(CLASSICS, Language::French));
}

#[test]
fn slips_of_syntax() {
    let rendered = mistakes(
        &[
            "IF on THEN n := 1; END IF;",
            "IF on THEN n := 1; ELSEIF (n > 1) THEN n := 2; END_IF;",
            "IF on THNE n := 1; END_IF;",
            "IF on n := 1; END_IF;",
            "IF (on THEN n := 1; END_IF;",
            "IF on) THEN n := 1; END_IF;",
            "IF n == 1 THEN n := 2; END_IF;",
            "IF n => 1 THEN n := 2; END_IF;",
            "IF on THEN n := 1; ELSE n := 2; ELSE n := 3; END_IF;",
            "FOR n := 1 TO 3 DO\n  x := 1.0;\nEND_IF;",
            "FOR n := 1 TO 3\n  x := 1.0;\nEND_FOR;",
            "FOR n = 1 TO 3 DO x := 1.0; END_FOR;",
            "WHILE on DO\n  IF n > 1 THEN\n    EXIT;\nEND_WHILE;",
            "WHILE on THEN n := 1; END_WHILE;",
            "WHIEL on DO n := 1; END_WHILE;",
            "REPEAT n := n + 1; END_REPEAT;",
            "CASE n OF\n  1: IF on THEN x := 1.0;\n  2: x := 2.0;\nEND_CASE;",
            "CASE n\n  1: x := 1.0;\nEND_CASE;",
            "CASE n OF\n  1 x := 1.0;\n  2: x := 2.0;\nEND_CASE;",
            "n += 1;",
            "n : = 1;",
            "n := ;",
            "n := (1 + 2;",
            "n := 1 +\nx := 2.0;",
            "on := on AND AND on;",
            "5 := n;",
            "n++;",
            "on := on ET on;",
            "on := on AND /on;",
            "SI on THEN n := 1; END_IF;",
            "span := T#1,5s;",
            "FOR n := 1 TO 5 STEP 2 DO x := 1.0; END_FOR;",
            "CASE n OF 1: x := 1.0; DEFAULT: x := 2.0; END_CASE;",
            "n := 1; VAR late : INT; END_VAR late := 2;",
            "VAR t : TON; END_VAR INITIAL_STEP a: t(IN := on); END_STEP",
            "{graphcet} INITIAL_STEP a: END_STEP",
            "METHOD start VAR k : INT; END_VAR k := 1; END_METHOD",
            "VAR t : TON; END_VAR t(IN := on; PT := T#1s);",
            "VAR t : TON; END_VAR t(IN := on PT := T#1s);",
            "VAR t : TON; END_VAR t(IN := on, PT := T#1s;\nn := 1;",
            "VAR k : INT;\nk := 1;",
            "VAR k INT; END_VAR k := 1;",
            "VAR k : INT; END VAR k := 1;",
            "VAR INPUT k : INT; END_VAR n := k;",
            "VAR_INPT k : INT; END_VAR n := k;",
            "VAR motor speed : INT; END_VAR",
            "VAR 2nd : INT; END_VAR",
            "VAR k AT IX0.0 : BOOL; END_VAR on := k;",
            "VAR a : ARRAY[1,5] OF INT; END_VAR n := a[1];",
            "VAR a : ARAY[1..5] OF INT; END_VAR n := a[1];",
            "INITIAL_STEP a: on(N);\nSTEP b: END_STEP\nTRANSITION FROM a TO b := on; END_TRANSITION",
            "INITIAL_STEP a on(N); END_STEP",
            "INITIAL STEP a: END_STEP",
            "INITIAL_STEP a: on(N) END_STEP",
            "INITIAL_STEP a: END_STEP\nTRANSITION FROM a TO a := on;\nTRANSITION FROM a TO a := on; END_TRANSITION",
            "INITIAL_STEP a: END_STEP\nTRANSITION a TO a := on; END_TRANSITION",
            "INITIAL_STEP a: END_STEP\nTRANSITION FROM a TO a on; END_TRANSITION",
            "INITIAL_STEP a: END_STEP\nTRANSITION FROM a TO a, a := on; END_TRANSITION",
            "INITIAL_STEP a: END_STEP\nTRANSTION FROM a TO a := on; END_TRANSITION",
            "INITIAL_STEP a: b(N); END_STEP\nACTION b: n := 1;\nSTEP c: END_STEP",
        ],
        Language::English,
    );
    insta::assert_snapshot!(rendered);
}

#[test]
fn slips_of_meaning() {
    let rendered = mistakes(
        &[
            "on := TURE;",
            "on := VRAI;",
            "n := INT(x);",
            "INITIAL_STEP 1: END_STEP TRANSITION FROM 1 TO 1 := 5s/X7; END_TRANSITION",
            "VAR a, b : BOLL; END_VAR on := a AND b;",
            "VAR t : TON; END_VAR t(IN := on, TP := T#1s);",
            "VAR t : TON; END_VAR t(IN := on); span := t.ETT;",
            "VAR t : TON; END_VAR t(IN := on); on := on AND t;",
            "VAR t : TON; END_VAR t(IN := on, PT := n);",
            "x := INT_TO_RAEL(n);",
            "n := 1.5;",
            "on := 5;",
            "n := on;",
            "on := n = 1 AND n;",
            "label := 5;",
            "label := label + 'a';",
            "VAR colour : (red, green); END_VAR colour := gren;",
            "VAR level : INT (0..100); END_VAR level := 101;",
            "INITIAL_STEP a: n(N); END_STEP",
            "INITIAL_STEP a: on(D, 2); END_STEP",
            "INITIAL_STEP a: END_STEP TRANSITION FROM a TO a := a.T > 2; END_TRANSITION",
            "INITIAL_STEP a: b(); END_STEP ACTION b: a.X := FALSE; END_ACTION",
        ],
        Language::English,
    );
    insta::assert_snapshot!(rendered);
}

#[test]
fn slips_in_instructions_and_networks() {
    let rendered = mistakes(
        &[
            "LD on\nADN on\nST on",
            "LD spam\nADD T#1s\nST span",
            "LD on AND on\nST on",
            "LD on\nAND( on\nST on",
            "LD on\n)\nST on",
            "LD x\nST on",
            "LD n\nJMPC done\ndone:",
            "LD on\nJMPC done\nLD n\ndone: ST n",
            "RUNG [on (on); END_RUNG",
            "RUNG <[on] | [/on] (on); END_RUNG",
            "RUNG [on] on; END_RUNG",
            "RUNG [n] (on); END_RUNG",
            "RUNG [on] (n); END_RUNG",
            "RUNG [om] => @w; @w (on); END_RUNG",
            "RUNG [on] (S on);\nRUNG [on] (R on); END_RUNG",
            "RUNG [on] (on); END_RUGN",
            "RUNG [on] (JMP nowhere); END_RUNG",
            "NETWORK n := ADD(n, 1) x := 1.0; END_NETWORK",
            "ACTION a: b(); END_ACTION ACTION b: a(); END_ACTION",
        ],
        Language::English,
    );
    insta::assert_snapshot!(rendered);
}

#[test]
fn only_conditions_that_can_hold_together_are_warned_of() {
    let overlaps = |first: &str, second: &str| {
        let transition =
            |condition| format!("TRANSITION FROM a TO a := {condition}; END_TRANSITION");
        let chart = format!(
            "VAR p, q : BOOL; k : INT; row : ARRAY[0..1] OF BOOL; END_VAR INITIAL_STEP a: END_STEP {} {}",
            transition(first),
            transition(second)
        );
        crate::codes(&program(&chart)) == ["W517"]
    };
    for (first, second) in [
        ("p", "q"),
        ("p OR q", "NOT p"),
        ("n > 3", "n < 5"),
        ("x > 1.0", "x < 1.1"),
        ("n >= k", "k >= n"),
        ("p", "a.T > T#1s"),
    ] {
        assert!(overlaps(first, second), "{first} and {second}");
    }
    for (first, second) in [
        ("p AND q", "NOT p OR NOT q"),
        ("n > 3", "n < 4"),
        ("n < k", "n >= k"),
        ("n = 1", "n = 2"),
        ("↑p", "NOT p"),
        ("↑p", "↓p"),
        ("↑p", "q AND NOT ↑p"),
        ("5s/p", "NOT p"),
        ("5s/p", "q AND NOT 5s/p"),
        ("label = 'a'", "label = 'b'"),
        ("row[n]", "NOT row[n]"),
    ] {
        assert!(!overlaps(first, second), "{first} and {second}");
    }
}

#[test]
fn separate_mistakes_are_each_reported() {
    let text = program("n := 1\nIF on + THEN\n  spam := 1;\nEND_IF;\nspan := 2;");
    assert_eq!(crate::codes(&text), ["E103", "E101", "E201", "E303"]);
}

#[test]
fn signals_may_be_used_redeclared_or_renamed_but_hiding_one_is_noticed() {
    let signal = |name: &str, address: &str| Signal {
        name: name.into(),
        address: address.parse().unwrap(),
        ty: Elementary::Bool,
    };
    let codes = |inside| {
        let mut compiler = Compiler::default();
        compiler.set_signals(vec![signal("start", "%IX0.0"), signal("motor", "%QX0.0")]);
        compiler.set_file("test.st", &program(inside));
        Vec::from_iter(compiler.diagnostics().iter().map(Diagnostic::code))
    };
    assert_eq!(codes("motor := start;"), [""; 0]);
    assert_eq!(
        codes(
            "VAR_EXTERNAL START : BOOL; END_VAR VAR motor AT %QX0.0 : BOOL; END_VAR motor := start;"
        ),
        [""; 0]
    );
    assert_eq!(codes("start := motor;"), ["W320"]);
    assert_eq!(codes("VAR_EXTERNAL start : BOOL; END_VAR start := motor;"), ["W320"]);
    assert_eq!(codes("VAR start : BOOL; END_VAR motor := start;"), ["W218"]);
}
