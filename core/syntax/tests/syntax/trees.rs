//! The shape of trees, and what holds for any text at all.

use flexplc_syntax::{Highlight, Highlighter, SyntaxNode, highlight, parse};
use proptest::{prelude::*, test_runner::RngSeed};

/// The tree of a body, as nested brackets.
fn check(body: &str) -> String {
    fn describe(node: &SyntaxNode) -> String {
        let parts = node.children_with_tokens().filter(|part| !part.kind().is_trivia());
        let parts = Vec::from_iter(
            parts.map(|part| part.as_node().map_or_else(|| part.to_string(), describe)),
        );
        if node.children().next().is_none() {
            parts.join(" ")
        } else {
            format!("{:?}({})", node.kind(), parts.join(" "))
        }
    }
    let parse = parse(&format!("PROGRAM main {body} END_PROGRAM"));
    assert_eq!(parse.errors(), []);
    describe(&parse.syntax().first_child().unwrap().last_child().unwrap().first_child().unwrap())
}

#[test]
fn operators_group_as_the_standard_says() {
    insta::assert_snapshot!(check("a := b OR NOT c AND d = e + f * -g ** h;"), @"StatementList(Assignment(a := BinaryExpr(b OR BinaryExpr(UnaryExpr(NOT c) AND BinaryExpr(d = BinaryExpr(e + BinaryExpr(f * BinaryExpr(UnaryExpr(- g) ** h)))))) ;))");
    insta::assert_snapshot!(check("a := b - c - d;"), @"StatementList(Assignment(a := BinaryExpr(BinaryExpr(b - c) - d) ;))");
}

#[test]
fn numbers_and_times_end_where_they_should() {
    insta::assert_snapshot!(check("CASE a.1 OF 1..2: b := D#2026-01-02-T#1.5s-1e-3; END_CASE"), @"StatementList(CaseStatement(CASE MemberExpr(a . 1) OF CaseArm(Range(1 .. 2) : StatementList(Assignment(b := BinaryExpr(BinaryExpr(D#2026-01-02 - T#1.5s) - 1e-3) ;))) END_CASE))");
}

#[test]
fn comments_nest_unless_that_would_leave_one_open() {
    insta::assert_snapshot!(check("(* a (* b *) c *) x := 1; (* d (* e *) y := 2; // (*\n"), @"StatementList(Assignment(x := 1 ;) Assignment(y := 2 ;))");
}

#[test]
fn the_words_of_charts_are_free_as_names() {
    insta::assert_snapshot!(check("step := action + on; transition(from := by);"), @"StatementList(Assignment(step := BinaryExpr(action + on) ;) CallStatement(CallExpr(transition ArgumentList(( Argument(from := by) ))) ;))");
}

#[test]
fn a_rung_has_series_branches_and_blocks() {
    let expected = "NetworkDeclaration(RUNG Label(top :) Path(Branches(< Path(Contact([ P a ])) | Path(@w Contact([ / b ])) >) \
        CallExpr(t ArgumentList(( Argument(IN := _) ))) Coil(( S q )) Tap(=> @w) ;) Assignment(x := @w ;) END_RUNG)";
    assert_eq!(
        check("RUNG top: <[P a] | @w [/b]> t(IN := _) (S q) => @w; x := @w; END_RUNG"),
        expected
    );
}

#[test]
fn instructions_end_with_their_lines() {
    let expected = "InstructionList(Label(top :) Instruction(LD ArgumentList(Argument(a))) Instruction(&N ( ArgumentList(Argument(b))) ) \
        ABS Instruction(CAL t ArgumentList(( Argument(IN := a) ))))";
    assert_eq!(check("top: LD a\n&N( b\n)\nABS\nCAL t(\nIN := a\n)\n"), expected);
}

#[test]
fn a_word_is_coloured_as_a_keyword_only_where_it_is_one() {
    let text = "STEP a: step := T#1s; t : TON";
    let coloured =
        Vec::from_iter(highlight(text).into_iter().map(|(range, kind)| (&text[range], kind)));
    assert_eq!(
        coloured,
        [
            ("STEP", Highlight::Keyword),
            (":=", Highlight::Operator),
            ("T#1s", Highlight::Time),
            ("TON", Highlight::Type)
        ]
    );
}

const WORDS: &str = "PROGRAM END_PROGRAM FUNCTION FUNCTION_BLOCK TYPE END_TYPE STRUCT END_STRUCT VAR VAR_CONFIG \
    VAR_ACCESS END_VAR END IF THEN ELSE ELSIF END_IF CASE OF END_CASE FOR TO DO WHILE REPEAT UNTIL STEP END_STEP \
    RUNG END_RUNG NETWORK < > | / @w 5s ↑ LD CAL & N CHART END_CHART MACRO_STEP FORCE END_ACTION END_TRANSITION \
    INITIAL_STEP TRANSITION FROM ACTION CONFIGURATION RESOURCE TASK WITH ARRAY AT NOT AND a b é 1 2.5 T#1s %IX0 \
    := = => : ; , . .. # ( ) [ ] + - * ' \" (* *) { } // \n \n \n ‘ $";

fn any_text() -> impl Strategy<Value = String> {
    let words =
        prop::collection::vec(prop::sample::select(Vec::from_iter(WORDS.split(' '))), 0..40);
    let opening = prop::sample::select(vec![
        "",
        "PROGRAM p ",
        "PROGRAM p VAR ",
        "PROGRAM p RUNG ",
        "PROGRAM p LD a\n",
        "PROGRAM p STEP s: ",
        "PROGRAM p TRANSITION FROM a TO b: ",
        "TYPE ",
        "CONFIGURATION c ",
    ]);
    prop_oneof![1 => any::<String>(), 5 => (opening, words).prop_map(|(opening, words)| opening.to_owned() + &words.join(" "))]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(61131), failure_persistence: None, ..ProptestConfig::with_cases(5000) })]

    #[test]
    fn the_tree_holds_every_byte_and_every_gap_in_it_is_reported(text in any_text()) {
        let parse = parse(&text);
        prop_assert_eq!(parse.syntax().to_string(), text.as_str());
        prop_assert!(!flexplc_syntax::ast::Node::has_errors(&parse.tree()) || !parse.errors().is_empty());
        for error in parse.errors() {
            prop_assert!(text.get(std::ops::Range::from(error.range)).is_some());
        }
    }

    #[test]
    fn a_view_has_the_colours_of_the_whole_whatever_was_viewed_before(
        pieces in prop::collection::vec(prop::sample::select(vec!["a", ";", " ", "IF", "(*", "*)", "'", "\n", "STEP", ":", "TON", "{", "}"]), 0..30),
        edits in prop::collection::vec((any::<prop::sample::Index>(), any::<prop::sample::Index>(), 0..20_usize), 1..5),
    ) {
        let (mut highlighter, mut text) = (Highlighter::default(), pieces.concat());
        for (cut, start, length) in edits {
            let start = start.index(text.len() + 1);
            let mut expected = highlight(&text);
            expected.retain(|(range, _)| range.start < start + length && start < range.end);
            prop_assert_eq!(highlighter.within(&text, start..start + length), expected);
            text.insert_str(cut.index(text.len() + 1), ["*)", "(*", "; a"][length % 3]);
        }
    }
}
