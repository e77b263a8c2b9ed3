//! The shape of an exported function, and what is refused.

use flexplc_formats::{
    conversion::{Obstacle, Refusal},
    matlab::{self, Function, Interface},
};

fn export(text: &str) -> Result<Function, Refusal> {
    matlab::export(
        &[("test.st", text)],
        &[],
        &Interface { name: "f".into(), ..Interface::default() },
    )
}

fn signature(text: &str) -> String {
    export(text).unwrap().text.lines().next().unwrap().replace(" %#codegen", "")
}

#[test]
fn ports_are_digital_and_then_analogue_by_address() {
    let text = "PROGRAM main VAR level AT %IW0 : INT; stop AT %IX0.1 : BOOL; go AT %IX0.0 : BOOL;
        speed AT %QW0 : INT; n : INT; END_VAR
        n := level; speed := n; %QX0.3 := go AND %IX1.0; END_PROGRAM";
    assert_eq!(signature(text), "function [QX0_3, speed] = f(go, stop, IX1_0, level, clock_in)");
}

#[test]
fn without_addresses_the_ports_are_what_is_only_read_and_what_is_written() {
    let text =
        "PROGRAM main VAR gain : REAL := 2.0; x, y : REAL; go, done, idle : BOOL; t : TON; END_VAR
        t(IN := go, PT := T#1s, Q => done); y := gain * x; END_PROGRAM";
    assert_eq!(signature(text), "function [done, y] = f(go, x, clock_in)");
}

#[test]
fn names_that_matlab_would_misread_are_changed() {
    let text = "PROGRAM main VAR end, départ, depart, _x, double, plc, TON_ : BOOL; END_VAR
        plc := end AND départ AND depart AND _x; double := TON_; END_PROGRAM";
    assert_eq!(
        signature(text),
        "function [double_2, plc_2] = f(end_2, depart, depart_2, x, TON_2, clock_in)"
    );
}

#[test]
fn a_users_text_never_becomes_code() {
    let text = "PROGRAM main VAR s : STRING; END_VAR\n(*\n{\nquit\rquit\n*)\n\
        s := '$'); quit; % $N';\ns := 'it$'s'; END_PROGRAM";
    let code = export(text).unwrap().text;
    let lines = || code.split(['\n', '\r']).map(str::trim);
    assert!(lines().all(|line| line != "%{" && (!line.contains("quit") || line.starts_with("% "))));
    assert!(code.contains("uint16('it''s')"), "{code}");
}

#[test]
fn integers_wrap_only_where_they_can_overflow() {
    let text =
        "PROGRAM main VAR a, b : INT; d : DINT; END_VAR a := a * b + 1; d := a + b; END_PROGRAM";
    let code = export(text).unwrap().text;
    assert!(code.contains("plc.main.a = wrap_int(plc.main.a * plc.main.b + 1);"), "{code}");
    assert!(code.contains("plc.main.d = plc.main.a + plc.main.b;"), "{code}");
}

#[test]
fn what_copies_cannot_do_is_refused_by_name() {
    let refusal = |body: &str| {
        let text = format!(
            "VAR_GLOBAL g : INT; shared : peek; END_VAR
            FUNCTION add_to : INT VAR_IN_OUT a, b : INT; END_VAR a := a + b + g; add_to := a; END_FUNCTION
            FUNCTION_BLOCK peek VAR_OUTPUT q : INT; END_VAR q := shared.q + 1; END_FUNCTION_BLOCK
            PROGRAM main VAR m, n : INT; s : STRING; END_VAR {body} END_PROGRAM"
        );
        export(&text).err().map(|refusal| refusal.obstacle)
    };
    let shared =
        |name: &str| Some(Obstacle::SharedInOut { name: name.into(), pou: "add_to".into() });
    assert_eq!(refusal("add_to(m, n);"), None);
    assert_eq!(refusal("add_to(m, m);"), shared("b"));
    assert_eq!(refusal("add_to(g, m);"), shared("a"));
    assert_eq!(refusal("shared();"), Some(Obstacle::OwnInstance { pou: "peek".into() }));
    assert_eq!(refusal("n := STRING_TO_INT(s);"), Some(Obstacle::FromText { ty: "INT".into() }));
    assert_eq!(refusal("s := TO_STRING(TIME());"), Some(Obstacle::ToText { ty: "TIME".into() }));
    assert_eq!(export("FUNCTION f END_FUNCTION").unwrap_err().obstacle, Obstacle::NoProgram);
}
