//! The editor's queries. In each text, `‸` is the cursor.

use flexplc_compiler::{Compiler, CompletionKind, RenameError};
use flexplc_engine::Location;

use crate::{codes, program, properties::PROGRAMS};

const LIBRARY: &str = "
TYPE colour : (red, green); box : STRUCT shade : colour; size : INT; END_STRUCT; END_TYPE
VAR_GLOBAL speed AT %QW0 : INT; // in mm/s
END_VAR
FUNCTION twice : INT VAR_INPUT n : INT; END_VAR twice := 2 * n; END_FUNCTION
";

/// A project of the library and `inside` within a program, and the offset of the cursor.
fn open(inside: &str) -> (Compiler, String, usize) {
    let marked = program(inside);
    let (offset, text) = (marked.find('‸').unwrap(), marked.replace('‸', ""));
    let mut compiler = Compiler::default();
    compiler.set_file("library.st", LIBRARY);
    compiler.set_file("main.st", &text);
    (compiler, text, offset)
}

fn replaced(text: &str, file: &str, places: &[Location], name: &str) -> String {
    let mut text = text.to_owned();
    places
        .iter()
        .rev()
        .filter(|place| *place.file == *file)
        .for_each(|place| text.replace_range(place.range.clone(), name));
    text
}

#[test]
fn references_follow_scopes_and_cross_files() {
    let (compiler, text, offset) = open("n := twice(‸N := n);");
    let places = compiler.references("main.st", offset);
    assert!(replaced(&text, "main.st", &places, "•").contains("n := twice(• := n);"));
    assert!(
        replaced(LIBRARY, "library.st", &places, "•")
            .contains("VAR_INPUT • : INT; END_VAR twice := 2 * •;")
    );
    assert_eq!(
        (places.len(), compiler.definition("main.st", offset).as_ref()),
        (3, places.first())
    );
}

#[test]
fn hover_gives_the_declaration_and_its_comment() {
    let hover = |inside| {
        let (compiler, _, offset) = open(inside);
        compiler
            .hover("main.st", offset)
            .map(|hover| format!("{} {:?}", hover.summary, hover.comment))
    };
    assert_eq!(hover("n := spe‸ed;").unwrap(), r#"VAR_GLOBAL speed AT %QW0 : INT Some("in mm/s")"#);
    assert_eq!(
        hover("VAR t : TON‸; END_VAR").unwrap(),
        "FUNCTION_BLOCK TON(IN : BOOL, PT : TIME) => Q : BOOL, ET : TIME None"
    );
    assert_eq!(hover("n := ‸twice(1);").unwrap(), "FUNCTION twice(n : INT) : INT None");
    assert_eq!(hover("VAR b : box; END_VAR b.shade := ‸green;").unwrap(), "colour#green None");
    assert_eq!(hover("n := ‸1;"), None);
}

#[test]
fn completion_follows_the_context_in_unfinished_code() {
    let first = |inside, count| {
        let (compiler, _, offset) = open(inside);
        Vec::from_iter(
            compiler.completions("main.st", offset).into_iter().take(count).map(|it| it.label),
        )
        .join(" ")
    };
    assert_eq!(first("VAR t : TON; END_VAR IF t.‸", 9), "IN PT Q ET");
    assert_eq!(
        first("VAR row : ARRAY[1..2] OF box; END_VAR n := row[twice(n)].si‸", 9),
        "shade size"
    );
    assert_eq!(
        first("VAR t : TON; END_VAR t(IN := MAX(1, 2) > n, ‸", 5),
        "IN := PT := Q => ET => on"
    );
    assert_eq!(first("on := colour#‸", 9), "red green");
    assert_eq!(first("VAR k : ‸", 3), "colour box TON");
    assert_eq!(
        first("INITIAL_STEP idle: END_STEP STEP fill: END_STEP TRANSITION FROM idle TO ‸", 9),
        "idle fill"
    );
    assert_eq!(
        first("INITIAL_STEP idle: END_STEP TRANSITION FROM idle TO idle := idle.‸", 9),
        "X T"
    );
    assert_eq!(first("n := s‸", 8), "on n x span label speed green red");
    assert_eq!(first("(* n‸ *) label := 'a';", 9), "");
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    let rename = |inside, name| {
        let (compiler, _, offset) = open(inside);
        compiler.rename("main.st", offset, name).map(|places| places.len())
    };
    assert_eq!(rename("‸n := speed + n;", "départ"), Ok(3));
    assert_eq!(rename("‸n := speed;", "speed"), Err(RenameError::Clash));
    assert_eq!(rename("‸n := 1;", "X"), Err(RenameError::Clash));
    assert_eq!(rename("‸n := 1;", "IF"), Err(RenameError::NotAName));
    assert_eq!(rename("‸n := 1; n := ;", "k"), Err(RenameError::HasErrors));
    assert_eq!(
        rename("VAR t : TON; END_VAR t(‸IN := on);", "k"),
        Err(RenameError::NotDeclaredHere)
    );
}

#[test]
fn every_declared_name_of_the_conformance_programs_can_be_renamed() {
    let mut failures = Vec::new();
    for text in PROGRAMS.iter().map(|tokens| tokens.concat()) {
        let mut compiler = Compiler::default();
        compiler.set_file("test.st", &text);
        let words = flexplc_syntax::tokens(&text)
            .filter(|token| token.kind == flexplc_syntax::SyntaxKind::Identifier);
        let is_declaration = |word: &flexplc_syntax::Token| {
            compiler
                .definition("test.st", word.range.start)
                .is_some_and(|at| at.range == word.range)
        };
        // Each is tried on the whole project, so a sample keeps the test quick.
        for word in words.filter(is_declaration).step_by(3) {
            let renamed = compiler
                .rename("test.st", word.range.start, "renamed")
                .map(|places| replaced(&text, "test.st", &places, "renamed"));
            if !renamed.as_ref().is_ok_and(|renamed| codes(renamed) == codes(&text)) {
                failures.push(format!(
                    "{} in {}",
                    &text[word.range],
                    text.lines().take(2).collect::<String>()
                ));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn no_position_of_the_cursor_upsets_a_query() {
    let (compiler, text, _) =
        open("‸VAR é : box; END_VAR é.shade := colour#red; n := twice(é.size).]; (* é");
    for offset in 0..text.len() + 2 {
        let offers_keywords = compiler
            .completions("main.st", offset)
            .iter()
            .any(|it| it.kind == CompletionKind::Keyword);
        assert!(!offers_keywords || offset <= text.len());
        assert!(
            compiler
                .hover("main.st", offset)
                .is_none_or(|hover| hover.range.start <= offset && offset <= hover.range.end)
        );
    }
}
