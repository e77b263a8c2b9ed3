//! Editing charts.

use flexplc_diagram::Command::{Delete, Insert, Modify, Paste, Shift, Write};
use flexplc_diagram::{Direction, Piece, Refusal, Side};
use insta::assert_snapshot;

use crate::Editor;

const CYCLE: &str = "\
INITIAL_STEP idle: END_STEP
TRANSITION FROM idle TO fill := go; END_TRANSITION
STEP fill: valve(N); END_STEP
TRANSITION FROM fill TO heat := fill.T > T#1s; END_TRANSITION
STEP heat: END_STEP
TRANSITION FROM heat TO idle := NOT Xfill; END_TRANSITION";

#[test]
fn a_chart_with_parallel_branches_is_built_from_nothing() {
    let mut editor = Editor::new("VAR go, a, b : BOOL; END_VAR");
    editor.add(Piece::Chart).add(Piece::Step).add(Piece::Action).write("a");
    editor.add(Piece::Parallel).add(Piece::Step).add(Piece::Action).write("b").run(Modify);
    for condition in ["go", "NOT go", "=1"] {
        editor.on("transition ___").write(condition);
    }
    assert_eq!(editor.errors(), [""; 0]);
    assert_snapshot!(editor.body(), @r"
    VAR go, a, b : BOOL; END_VAR
    INITIAL_STEP 0: END_STEP
    TRANSITION FROM 0 TO (1, 2) := go; END_TRANSITION

    STEP 1: a(N); END_STEP
    STEP 2: END_STEP
    TRANSITION FROM 2 TO 3 := NOT go; END_TRANSITION

    STEP 3: b(S); END_STEP
    TRANSITION FROM (1, 3) TO 0 := TRUE; END_TRANSITION
    ");
}

#[test]
fn deleting_a_step_undoes_adding_it() {
    for piece in [Piece::Step, Piece::Parallel] {
        let mut editor = Editor::new(CYCLE);
        let links = |editor: &Editor| {
            Vec::from_iter(editor.body().lines().filter_map(|it| {
                Some(it.split(":=").next().filter(|it| !it.is_empty())?.to_owned())
            }))
        };
        let before = links(&editor);
        editor.on("step fill").add(piece).run(Delete);
        assert_eq!(links(&editor), before);
    }
}

#[test]
fn an_alternative_comes_last_and_can_be_led_elsewhere() {
    let mut editor = Editor::new(CYCLE);
    editor.on("step fill").add(Piece::Alternative).write("abort").connect("step idle");
    assert_snapshot!(editor.body(), @r"
    INITIAL_STEP idle: END_STEP
    TRANSITION FROM idle TO fill := go; END_TRANSITION
    STEP fill: valve(N); END_STEP
    TRANSITION FROM fill TO heat := fill.T > T#1s; END_TRANSITION
    TRANSITION FROM fill TO idle := abort; END_TRANSITION
    STEP heat: END_STEP
    TRANSITION FROM heat TO idle := NOT Xfill; END_TRANSITION
    ");
    editor.run(Shift(Direction::Left));
    assert!(editor.text.find("abort") < editor.text.find("fill.T"));
}

#[test]
fn a_chart_and_code_do_not_share_a_body() {
    let add = |body, piece| Editor::new(body).attempt(Insert(piece, Side::After));
    assert_eq!([add(CYCLE, Piece::Rung), add("a := b;", Piece::Chart)], [Err(Refusal::Mixed); 2]);
    assert_eq!([add(CYCLE, Piece::Chart), add("a := b;", Piece::Rung)], [Ok(()); 2]);
}

#[test]
fn the_uses_of_a_step_follow_its_name() {
    let mut editor = Editor::new(CYCLE);
    assert_eq!(editor.on("step fill").attempt(Write("HEAT".to_owned())), Err(Refusal::NameTaken));
    assert_eq!(editor.attempt(Write("two words".to_owned())), Err(Refusal::Malformed));
    assert_snapshot!(editor.write("10").body(), @r"
    INITIAL_STEP idle: END_STEP
    TRANSITION FROM idle TO 10 := go; END_TRANSITION
    STEP 10: valve(N); END_STEP
    TRANSITION FROM 10 TO heat := X10.T > T#1s; END_TRANSITION
    STEP heat: END_STEP
    TRANSITION FROM heat TO idle := NOT X10; END_TRANSITION
    ");
    assert_eq!(editor.write("fill").body(), CYCLE);
}

#[test]
fn steps_are_swapped_copied_and_expanded() {
    let mut editor = Editor::new(&format!("VAR go, valve : BOOL; END_VAR\n{CYCLE}"));
    let step = editor.on("step fill").run(Shift(Direction::Down)).copy();
    editor.run(Paste(step)).add(Piece::MacroStep);
    (0..3).for_each(|_| _ = editor.on("transition ___").write("go"));
    assert_eq!(editor.errors(), [""; 0]);
    assert_snapshot!(editor.body(), @r"
    VAR go, valve : BOOL; END_VAR
    INITIAL_STEP idle: END_STEP
    TRANSITION FROM idle TO heat := go; END_TRANSITION
    STEP fill: valve(N); END_STEP
    TRANSITION FROM fill TO S1 := go; END_TRANSITION

    STEP S1: valve(N); END_STEP
    TRANSITION FROM S1 TO M1 := go; END_TRANSITION

    MACRO_STEP M1:
      ENTRY_STEP S2: END_STEP
      TRANSITION FROM S2 TO S3 := go; END_TRANSITION
      EXIT_STEP S3: END_STEP
    END_MACRO_STEP
    TRANSITION FROM heat TO fill := fill.T > T#1s; END_TRANSITION
    STEP heat: END_STEP
    TRANSITION FROM M1 TO idle := NOT Xfill; END_TRANSITION
    ");
}
