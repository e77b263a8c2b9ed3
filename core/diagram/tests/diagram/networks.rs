//! Editing ladder and FBD.

use flexplc_diagram::Command::{Declare, Delete, Insert, Modify, Move, Paste, Shift, Write};
use flexplc_diagram::{
    Direction, Piece, Refusal, Side, Usage, declarations, suggest_blocks, suggest_names,
};
use flexplc_syntax::ast::Mark;
use flexplc_syntax::parse;
use insta::assert_snapshot;

use crate::{Editor, library};

fn block(name: &str) -> Piece {
    Piece::Block(name.to_owned())
}

/// Writes a name, and declares it in the first way that is offered.
fn name(editor: &mut Editor, name: &str) {
    let ways = declarations(
        &parse(&editor.text).tree(),
        &library(&editor.text),
        &editor.selection.head,
        name,
    );
    editor.write(name).run(Declare(ways[0].clone()));
}

#[test]
fn a_seal_in_rung_is_built_from_nothing() {
    let mut editor = Editor::new("");
    name(editor.add(Piece::Rung).add(Piece::Contact(Mark::Plain)), "start");
    name(editor.add(Piece::Contact(Mark::Negated)), "stop");
    name(editor.add(Piece::Coil(Mark::Plain)), "motor");
    editor.on("contact start").add(Piece::Branch).write("motor");
    assert_eq!(editor.errors(), [""; 0]);
    assert_snapshot!(editor.body(), @r"
    VAR
      start AT %IX0.0 : BOOL;
      stop AT %IX0.1 : BOOL;
      motor AT %QX0.0 : BOOL;
    END_VAR
    RUNG
      <[start] | [motor]> [/stop] (motor);
    END_RUNG
    ");
}

#[test]
fn a_coil_goes_to_the_end_and_a_contact_before_it() {
    let mut editor = Editor::new("RUNG <[a] | [b]> [c] (q); END_RUNG");
    editor.on("contact b").add(Piece::Coil(Mark::Set)).write("r");
    editor.on("contact a").add(Piece::Coil(Mark::Reset)).write("s");
    editor.on("coil q").add(Piece::Contact(Mark::Plain)).write("/d");
    editor.on("junction").add(block("TON")).write("delay").on("input PT").write("T#2s");
    assert_snapshot!(editor.body(), @r"
    VAR
      delay : TON;
    END_VAR
    RUNG <[a] | [b]> delay(IN := _, PT := T#2s, Q => _) [c] <[/d] (q) | (S r) | (R s)>; END_RUNG
    ");
}

#[test]
fn a_branch_goes_round_all_that_is_selected() {
    let mut editor = Editor::new("RUNG [a] <[b] | [c]> [d] (q); END_RUNG");
    editor.on("contact a").up_to("contact c").add(Piece::Branch).write("e");
    assert_snapshot!(editor.body(), @"RUNG <[a] <[b] | [c]> | [e]> [d] (q); END_RUNG");
}

#[test]
fn deleting_takes_empty_branches_and_lines_but_no_comment() {
    let mut editor = Editor::new("RUNG\n  <[a] | [b (* why *)] | [c]> (q);\n  [d];\nEND_RUNG");
    editor.on("contact b").run(Delete).on("contact a").run(Delete).on("contact d").run(Delete);
    assert_snapshot!(editor.body(), @r"
    RUNG
       (* why *)[c] (q);
    END_RUNG
    ");
}

#[test]
fn elements_and_rungs_move() {
    let mut editor = Editor::new(
        "// First\nRUNG [a] <[b] | [c] [d]> (q); END_RUNG\n// Second\nRUNG [e] (r); END_RUNG",
    );
    editor.on("contact d").run(Shift(Direction::Right)).on("contact c").run(Shift(Direction::Up));
    let place = editor.find("contact e");
    editor.on("contact a").run(Move(place, Side::Below)).on("network").run(Shift(Direction::Down));
    assert_snapshot!(editor.body(), @r"
    // Second
    RUNG <[e] | [a]> (r); END_RUNG
    // First
    RUNG <[c] | [b]> [d] (q); END_RUNG
    ");
}

#[test]
fn marks_come_round_again() {
    let mut editor = Editor::new("RUNG [a] (q) f(IN := x > 1, Q => y); END_RUNG");
    let before = editor.body();
    for (part, count) in [("contact", 4), ("coil", 6), ("input IN", 4), ("output Q", 2)] {
        let texts = Vec::from_iter((0..count).map(|_| editor.on(part).run(Modify).body()));
        assert_eq!(texts.iter().position(|it| *it == before), Some(count - 1), "{texts:?}");
    }
}

#[test]
fn a_second_input_gets_a_line_and_loses_it_again() {
    let mut editor = Editor::new("RUNG [a] (q); END_RUNG");
    editor
        .on("contact a")
        .add(block("CTU"))
        .on("input R")
        .add(Piece::Contact(Mark::Plain))
        .write("reset");
    assert_snapshot!(editor.body(), @r"
    VAR
      CTU1 : CTU;
    END_VAR
    RUNG
      [reset] => @R;
      [a] CTU1(CU := _, R := @R, PV := ___, Q => _) (q); END_RUNG
    ");
    editor.run(Delete);
    assert_snapshot!(editor.body(), @r"
    VAR
      CTU1 : CTU;
    END_VAR
    RUNG
      [a] CTU1(CU := _, PV := ___, Q => _) (q); END_RUNG
    ");
}

#[test]
fn blocks_are_wired_in_the_order_of_the_flow() {
    let mut editor = Editor::new("VAR a, b, q : BOOL; END_VAR\nNETWORK END_NETWORK");
    editor.on("network").add(block("ton")).on("input PT").write("T#1s").on("output Q").write("q");
    editor
        .on("network")
        .add(block("AND"))
        .on("input IN1")
        .write("a")
        .on("input IN2")
        .write("b")
        .run(Modify);
    editor.on("output OUT").connect("input IN");
    assert_eq!(editor.errors(), [""; 0]);
    assert_snapshot!(editor.body(), @r"
    VAR a, b, q : BOOL; TON1 : TON; END_VAR
    NETWORK
      AND(IN1 := a, IN2 := NOT b, OUT => @and);
      TON1(IN := @and, PT := T#1s, Q => q);
    END_NETWORK
    ");
    editor.on("block TON1").run(Delete);
    assert_snapshot!(editor.body(), @r"
    VAR a, b, q : BOOL; TON1 : TON; END_VAR
    NETWORK
      AND(IN1 := a, IN2 := NOT b);
    END_NETWORK
    ");
}

#[test]
fn a_loop_is_left_as_feedback() {
    let mut editor = Editor::new(
        "VAR n : INT; END_VAR\nNETWORK\n  ADD(1, 2, OUT => @sum);\n  n := MIN(@sum, 9);\nEND_NETWORK",
    );
    let output = crate::picture(&editor.text)
        .parts
        .into_iter()
        .rfind(|it| it.target.role.name() == "output" && it.block.as_deref() == Some("MIN"));
    editor.on("input 2").run(flexplc_diagram::Command::Connect(output.unwrap().target));
    assert_eq!(editor.errors(), [""; 0]);
    assert_snapshot!(editor.body(), @r"
    VAR n : INT; END_VAR
    NETWORK
      ADD(1, @min, OUT => @sum);
      n := MIN(IN1 := @sum, IN2 := 9, OUT => @min);
    END_NETWORK
    ");
}

#[test]
fn a_block_on_a_pin_is_wired_to_it() {
    let mut editor = Editor::new("NETWORK\n  q := a;\nEND_NETWORK");
    editor
        .on("operand a")
        .add(block("OR"))
        .add(Piece::Input)
        .write("c")
        .on("input IN2")
        .add(block("R_TRIG"));
    assert_snapshot!(editor.body(), @r"
    VAR
      R_TRIG1 : R_TRIG;
    END_VAR
    NETWORK
      R_TRIG1(CLK := ___, Q => @R_TRIG1_Q);
      q := OR(IN1 := a, IN2 := @R_TRIG1_Q, IN3 := c);
    END_NETWORK
    ");
}

#[test]
fn only_an_instance_reaches_another_network() {
    let mut editor = Editor::new(
        "VAR t : TON; END_VAR\nNETWORK t(); NOT(a); END_NETWORK\nNETWORK q := b; END_NETWORK",
    );
    let sink = editor.find("operand b");
    assert_eq!(
        editor.on("output OUT").attempt(flexplc_diagram::Command::Connect(sink)),
        Err(Refusal::OtherNetwork)
    );
    assert!(editor.on("output Q").connect("operand b").body().contains("q := t.Q;"));
}

#[test]
fn what_is_copied_can_be_pasted() {
    let mut editor = Editor::new("RUNG\n  [a] [/b] => @w (q);\n  @w (r);\nEND_RUNG");
    let (series, rung) =
        (editor.on("contact b").up_to("coil q").copy(), editor.on("network").copy());
    editor.run(Paste(rung)).on("contact a").run(Paste(series));
    assert_snapshot!(editor.body(), @r"
    RUNG
      [a] [/b] (q) [/b] => @w (q);
      @w (r);
    END_RUNG

    RUNG
      [a] [/b] => @w (q);
      @w (r);
    END_RUNG
    ");
}

#[test]
fn what_does_not_fit_is_refused() {
    let mut editor = Editor::new("RUNG [a] (q) [(* why *) b]; END_RUNG");
    for text in ["a AND", "(* a", "a // b", "END_RUNG", "a\u{0}"] {
        assert_eq!(
            editor.on("contact").attempt(Write(text.to_owned())),
            Err(Refusal::Malformed),
            "{text}"
        );
    }
    assert_eq!(editor.on("coil").attempt(Write("a + 1".to_owned())), Err(Refusal::Malformed));
    assert_eq!(editor.attempt(Insert(block("TOM"), Side::After)), Err(Refusal::UnknownBlock));
}

#[test]
fn suggestions_fit_their_place() {
    let editor = Editor::new(
        "VAR stop AT %IX0.0 : BOOL; count : INT; t : TON; step : BOOL; END_VAR\nRUNG [a] t(PT := ___) (q); END_RUNG",
    );
    let (file, library) = (parse(&editor.text).tree(), library(&editor.text));
    let names = |part, typed| {
        Vec::from_iter(
            suggest_names(&file, &library, &editor.find(part), typed).into_iter().map(|it| it.text),
        )
    };
    assert_eq!(names("contact", ""), ["stop", "t.Q", "step"]);
    assert_eq!(names("contact", "stop AND COU"), ["stop AND count"]);
    assert_eq!(names("coil", "st"), ["step"]);
    assert_eq!(names("input PT", ""), ["t.ET"]);
    assert_eq!(suggest_blocks(&library, "to")[0].label, "TON");
    assert_eq!(suggest_blocks(&library, "pid")[0].detail, "AUTO PV SP X0 KP TR TD CYCLE → XOUT");

    let ways = |part, typed| {
        Vec::from_iter(
            declarations(&file, &library, &editor.find(part), typed)
                .into_iter()
                .map(|it| (it.name, it.ty, it.usage)),
        )
    };
    assert_eq!(ways("coil", "lamp")[0], ("lamp".to_owned(), "BOOL".to_owned(), Usage::Output));
    assert_eq!(
        ways("contact", "stop AND level > 5")[0],
        ("level".to_owned(), "INT".to_owned(), Usage::Input)
    );
    assert_eq!(ways("input PT", "delay")[1], ("delay".to_owned(), "TIME".to_owned(), Usage::Local));
    assert_eq!(ways("contact", "t.Q OR ABS(count) > INT#1"), []);
}
