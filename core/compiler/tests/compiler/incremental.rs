//! However a text was arrived at, its tree, errors and diagnostics are those of a fresh start.

use flexplc_compiler::{Compiler, Signal};
use flexplc_engine::Elementary;
use flexplc_syntax::{Parse, ast::AstNode, parse};
use proptest::{prelude::*, sample::Index};

use crate::properties::{PROGRAMS, config};

/// Short items whose headers depend on one another in every way.
const ITEMS: &[&str] = &[
    "TYPE mode : (idle, busy); END_TYPE",
    "TYPE mode : INT := 4; END_TYPE",
    "TYPE other : (busy, done); small : INT (0..size); END_TYPE",
    "TYPE point : STRUCT x : mode; END_STRUCT; END_TYPE",
    "VAR_GLOBAL CONSTANT size : INT := 3; END_VAR",
    "VAR_GLOBAL CONSTANT size : INT := 1; END_VAR;",
    "VAR_GLOBAL size : INT; delay : TON; END_VAR",
    "FUNCTION_BLOCK point VAR_INPUT x : BOOL; END_VAR END_FUNCTION_BLOCK",
    "FUNCTION_BLOCK valve VAR m : mode := busy; END_VAR m := idle; END_FUNCTION_BLOCK",
    "FUNCTION_BLOCK tank VAR a : ARRAY[1..size] OF INT := [1, 2]; END_VAR END_FUNCTION_BLOCK",
    "FUNCTION_BLOCK pump VAR p : point := (x := 1); r : RAMP; END_VAR r(); END_FUNCTION_BLOCK",
    "FUNCTION_BLOCK belt VAR s : (idle, late); t : STRUCT y : small; END_STRUCT; END_VAR END_FUNCTION_BLOCK",
    "FUNCTION_BLOCK TON VAR v : valve; r : RAMP; END_VAR END_FUNCTION_BLOCK",
    "FUNCTION twice : mode VAR_INPUT n : point; END_VAR twice := sise; END_FUNCTION",
    "PROGRAM main VAR lamp : BOOL; t : TON; END_VAR (* a (* b *) *) t(IN := lamp); END_PROGRAM",
    "PROGRAM side VAR p AT %MW0 : point; m : mode; END_VAR m := late; main.lamp := 1; END_PROGRAM",
    "CONFIGURATION c PROGRAM one : main; END_CONFIGURATION",
    "{grafcet} PROGRAM chart INITIAL_STEP s: END_STEP END_PROGRAM // the end",
];

/// What changes the reading of the text around it.
const PIECES: &str = "|||(*|*)|/*|*/|//|{|}|'|\n| |;|:|(|é|1e|x|END_|END |PROGRAM |PROGRAMM |\
    END_PROGRAM |END_FUNCTION_BLOCK |VAR |END_VAR |IF |ELSE |NAMESPACE n |{import building_automation}";

/// Where, how many characters go, and what comes.
type Edit = (Index, usize, &'static str);

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    let piece = prop::sample::select(Vec::from_iter(PIECES.split('|')));
    let removed = prop_oneof![4 => Just(0usize), 4 => 1..4usize, 1 => 4..200usize];
    prop::collection::vec((any::<Index>(), removed, piece), 1..6)
}

fn edited(text: &str, (at, removed, inserted): &Edit) -> String {
    let characters = Vec::from_iter(text.chars());
    let (before, after) = characters.split_at(at.index(characters.len() + 1));
    let after = after.iter().skip(*removed).copied();
    before.iter().copied().chain(inserted.chars()).chain(after).collect()
}

fn items() -> impl Strategy<Value = Vec<&'static str>> {
    prop::sample::subsequence(ITEMS, 2..ITEMS.len()).prop_shuffle()
}

fn project() -> impl Strategy<Value = String> {
    let program = any::<Index>().prop_map(|program| program.get(&PROGRAMS).concat());
    prop_oneof![4 => items().prop_map(|items| items.join("\n")), 1 => program]
}

fn lamp() -> Signal {
    Signal { name: "lamp".into(), address: "%QX0.0".parse().unwrap(), ty: Elementary::Bool }
}

fn assert_as_fresh(edited: &mut Compiler, files: &[(&str, &str)], signals: &[Signal]) {
    let mut fresh = Compiler::default();
    for compiler in [&mut *edited, &mut fresh] {
        compiler.set_files(files.iter().copied());
        compiler.set_signals(signals.to_vec());
    }
    assert_eq!(edited.diagnostics(), fresh.diagnostics(), "{files:?}");
    assert_eq!(edited.blocks(), fresh.blocks(), "{files:?}");
    assert_eq!(edited.enumerated_values(), fresh.enumerated_values(), "{files:?}");
}

#[test]
fn an_edit_shares_the_other_items_with_the_old_tree() {
    let text = String::from_iter(
        (0..5).map(|n| format!("PROGRAM p{n} VAR x : INT; END_VAR x := {n}; END_PROGRAM\n")),
    );
    let old = parse(&text);
    let shared = |new: Parse| {
        let items = old.tree().items().zip(new.tree().items());
        Vec::from_iter(items.map(|(a, b)| std::ptr::eq(&*a.syntax().green(), &*b.syntax().green())))
    };
    for typed in ["x := 22;", "IF x", "x := 'a;\n"] {
        let new = old.reparse(&text.replace("x := 2;", typed));
        assert_eq!(shared(new), [true, true, false, true, true], "{typed}");
    }
}

#[test]
fn closing_a_comment_far_away_changes_what_follows_its_opening() {
    let open =
        "PROGRAM a END_PROGRA (* (* *) PROGRAM b VAR x, y : INT; END_VAR x := y; END_PROGRAM";
    let closed = format!("{open} *) := 1;");
    assert_eq!(parse(open).reparse(&closed), parse(&closed));
}

#[test]
fn a_file_that_has_left_leaves_nothing_to_the_next() {
    let mut compiler = Compiler::default();
    let (sound, wrong) = ("PROGRAM a END_PROGRAM", "PROGRAM b x := 1; END_PROGRAM");
    assert_as_fresh(&mut compiler, &[("a.st", sound), ("b.st", wrong)], &[]);
    compiler.remove_file("b.st");
    assert_eq!(compiler.diagnostics(), []);
    compiler.set_file("c.st", wrong);
    assert_eq!(&*compiler.diagnostics()[0].location.file, "c.st");
    assert_as_fresh(&mut compiler, &[("b.st", sound), ("a.st", wrong), ("b.st", wrong)], &[]);
}

#[test]
fn a_long_session_keeps_its_files_and_signals() {
    let mut compiler = Compiler::default();
    compiler.set_signals(vec![lamp()]);
    compiler.set_file("first.st", "PROGRAM first lamp := one; END_PROGRAM");
    for edit in 0..1100 {
        compiler.set_file("second.st", &format!("PROGRAM second lamp := {edit}; END_PROGRAM"));
    }
    let found = compiler.diagnostics();
    let places = found.iter().map(|it| (&*it.location.file, it.location.range.clone()));
    assert_eq!(Vec::from_iter(places), [("first.st", 22..25), ("second.st", 23..27)]);
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn an_edited_text_parses_as_a_fresh_one_does(mut text in project(), edits in edits()) {
        let mut tree = parse(&text);
        for edit in &edits {
            let next = edited(&text, edit);
            let new = tree.reparse(&next);
            prop_assert!(new == parse(&next), "{:?} to {:?}", text, next);
            prop_assert!(new.reparse(&text) == tree, "{:?} to {:?}", next, text);
            (text, tree) = (next, new);
        }
    }
}

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn an_edited_project_reports_what_a_fresh_one_does(mut text in project(), edits in edits()) {
        let mut compiler = Compiler::default();
        assert_as_fresh(&mut compiler, &[("test.st", &text)], &[]);
        for edit in &edits {
            text = edited(&text, edit);
            assert_as_fresh(&mut compiler, &[("test.st", &text)], &[]);
        }
    }

    #[test]
    fn a_header_follows_the_declarations_around_it(
        mut items in items(),
        changes in prop::collection::vec((any::<Index>(), prop::sample::select(ITEMS), 0..6), 2..8),
    ) {
        let mut compiler = Compiler::default();
        for (at, item, signal) in changes {
            *at.get_mut(&mut items) = item;
            let (first, second) = items.split_at(items.len() / 2);
            let signals = Vec::from_iter((signal == 0).then(lamp));
            assert_as_fresh(&mut compiler, &[("a.st", &first.join("\n")), ("b.st", &second.join("\n"))], &signals);
        }
    }
}
