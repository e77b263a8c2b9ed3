//! What an export keeps, and what it refuses.

use flexplc_formats::plcopen::Problem;

use super::{export, round_trip, trace};

/// Written as an import writes it.
pub const PROJECT: &str = include_str!("project.st");

#[test]
fn a_project_comes_back_letter_for_letter() {
    assert_eq!(round_trip(PROJECT), PROJECT);
}

#[test]
fn globals_that_are_used_without_a_declaration_get_one() {
    let text = round_trip("VAR_GLOBAL n : INT; END_VAR PROGRAM main n := n + 1; END_PROGRAM");
    assert!(text.contains("VAR_EXTERNAL\n    n : INT;\n"), "{text}");
    assert!(!text.contains("CONFIGURATION"), "{text}");
}

#[test]
fn arithmetic_wraps_where_it_did() {
    let text = "PROGRAM main VAR k : INT := 700; wide, wired : DINT; END_VAR
        NETWORK wide := k * k; @w := k * k; wired := @w; END_NETWORK END_PROGRAM";
    for text in [text, &round_trip(text)] {
        assert_eq!(trace(text, "scan\n0\n", "wide,wired"), "0,0,490000,31248\n");
    }
}

#[test]
fn what_plcopen_lacks_is_refused_by_name() {
    let steps = "INITIAL_STEP s: END_STEP STEP t: END_STEP";
    for (body, construct) in [
        (format!("{{grafcet}} {steps}"), "{grafcet}"),
        ("INITIAL_STEP s: a(N) IF b; END_STEP".to_owned(), "a(N) IF b;"),
        (format!("{steps} TRANSITION FROM s TO t := ↑a; END_TRANSITION"), "↑a"),
        (format!("{steps} TRANSITION FROM s TO t := 5s/a; END_TRANSITION"), "5s/a"),
        (format!("{steps} TRANSITION TO t\n:= a; END_TRANSITION"), "TRANSITION TO t"),
        (format!("CHART g:\n{steps} END_CHART"), "CHART g:"),
        ("VAR_INPUT e : BOOL R_EDGE; END_VAR".to_owned(), "e : BOOL R_EDGE;"),
        ("NETWORK @i := 1; a := row[@i]; END_NETWORK".to_owned(), "row[@i]"),
    ] {
        let text = format!(
            "PROGRAM main VAR a, b : BOOL; row : ARRAY[1..2] OF BOOL; END_VAR {body} END_PROGRAM"
        );
        let problem = Problem::Inexpressible { construct: construct.to_owned() };
        assert_eq!(export(&text).unwrap_err().problem, problem, "{body}");
    }
}

#[test]
fn a_project_with_an_error_is_refused_at_that_error() {
    let error = export("PROGRAM main x := 1; END_PROGRAM").unwrap_err();
    assert_eq!((error.problem, error.location.range), (Problem::HasErrors, 13..14));
}
