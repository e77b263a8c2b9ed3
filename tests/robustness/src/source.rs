//! Source text, in any language or dialect, is parsed, checked, edited, drawn and converted.

use flexplc_compiler::{Compiler, Language};
use flexplc_diagram::Picture;
use flexplc_formats::conversion::{Obstacle, Refusal};
use flexplc_formats::{diagram, ladder, matlab};
use flexplc_syntax::edit::variables::scopes;
use flexplc_syntax::{highlight, parse};

use crate::messages::{assert_within, assert_worded};
use crate::plcopen::check_export;
use crate::sources::Sources;

pub fn check(bytes: &[u8]) {
    let Some(sources) = Sources::read(bytes) else { return };
    let mut compiler = sources.compiler();
    let diagnostics = compiler.diagnostics();
    if sources.check_diagnostics(&diagnostics).is_none() {
        check_conversions(&sources);
    }
    for (name, text) in sources.files() {
        // Any place will do, so long as it changes with the text.
        let sum = text.bytes().map(usize::from).sum::<usize>();
        let cursor = (0..=sum % (text.len() + 1)).rfind(|&at| text.is_char_boundary(at));
        let cursor = cursor.unwrap_or_default();
        check_tree(text);
        check_picture(text, &compiler);
        check_questions(&sources, &compiler, name, cursor);
        retype_line(&mut compiler, name, text, cursor);
        assert_eq!(compiler.diagnostics(), diagnostics, "typing gives what loading does not");
    }
}

fn check_tree(text: &str) {
    let parsed = parse(text);
    assert_eq!(parsed.syntax().to_string(), text, "the tree does not hold the text");
    parsed.errors().iter().for_each(|error| assert_within(text, error.range));
    let colours = highlight(text);
    colours.iter().for_each(|(range, _)| assert_within(text, range.clone()));
    assert!(colours.is_sorted_by(|(one, _), (next, _)| one.end <= next.start), "colours overlap");
    for variable in scopes(text).iter().flat_map(|scope| scope.variables()) {
        let name = variable.cells().name;
        assert!(text.contains(&name), "the table has a variable `{name}`");
    }
}

fn check_picture(text: &str, compiler: &Compiler) {
    let library = diagram::library(compiler);
    let picture = Picture::new(&parse(text).tree(), &library, Picture::PAPER_WIDTH);
    picture.parts.iter().for_each(|part| assert_within(text, part.source.clone()));
    if let Err(error) = roxmltree::Document::parse(&picture.to_svg()) {
        panic!("the picture is not XML: {error}");
    }
}

fn check_questions(sources: &Sources, compiler: &Compiler, file: &str, cursor: usize) {
    compiler.hover(file, cursor);
    compiler.completions(file, cursor);
    let renamed = compiler.rename(file, cursor, "renamed").unwrap_or_default();
    let places = [compiler.references(file, cursor), renamed].concat();
    places.iter().chain(&compiler.definition(file, cursor)).for_each(|it| sources.assert_has(it));
}

/// Takes out the rest of the cursor's line, has that checked, and puts it back.
fn retype_line(compiler: &mut Compiler, file: &str, text: &str, cursor: usize) {
    let (before, rest) = text.split_at(cursor);
    let cut = [before, &rest[rest.find('\n').unwrap_or(rest.len())..]].concat();
    let (whole_tree, cut_tree) = (parse(text), parse(&cut));
    assert!(whole_tree.reparse(&cut) == cut_tree, "deleting gives another tree than loading");
    assert!(cut_tree.reparse(text) == whole_tree, "typing gives another tree than loading");
    compiler.set_file(file, &cut);
    compiler.diagnostics();
    compiler.set_file(file, text);
}

fn check_conversions(sources: &Sources) {
    let check_refusal = |Refusal { obstacle, location }| {
        assert!(!matches!(obstacle, Obstacle::BrokenLadder { .. }), "{obstacle:?}");
        assert_worded(|language| obstacle.message(language));
        location.iter().for_each(|location| sources.assert_has(location));
    };
    let files = sources.files();
    let interface = matlab::Interface { name: "scan".to_owned(), inputs: None, outputs: None };
    let ladder = ladder::convert(&files, &[], &ladder::Modes::default(), Language::English);
    let refusals = [ladder.err(), matlab::export(&files, &[], &interface).err()];
    refusals.into_iter().flatten().for_each(check_refusal);
    check_export(sources);
}
