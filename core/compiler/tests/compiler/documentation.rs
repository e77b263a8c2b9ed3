//! The examples in the manual do what it says.

mod help;

use flexplc_compiler::{Compiler, Diagnostic, Signal, problem_codes};
use flexplc_engine::Elementary;

use crate::{codes, program};

const PROBLEMS: &str = include_str!("../../../../docs/problems.md");
const LANGUAGE: &str = include_str!("../../../../docs/language.md");

/// The code blocks of some Markdown, each with the words after its opening fence.
fn examples(markdown: &str) -> impl Iterator<Item = (Vec<&str>, String)> {
    let blocks =
        markdown.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));
    blocks.map(|(info, text)| {
        let words = Vec::from_iter(info.split(' '));
        let text = if words.contains(&"file") { text.to_owned() } else { program(text) };
        (words, text)
    })
}

/// What is reported about an example. One marked `plant` is given a machine with a `start` button.
fn reported(words: &[&str], text: &str) -> Vec<Diagnostic> {
    let mut compiler = Compiler::default();
    if words.contains(&"plant") {
        let address = "%IX0.0".parse().unwrap();
        compiler.set_signals(vec![Signal { name: "start".into(), address, ty: Elementary::Bool }]);
    }
    compiler.set_file("test.st", text);
    compiler.build().map_or_else(|diagnostics| diagnostics, |_| compiler.diagnostics())
}

#[test]
fn every_problem_is_documented_and_its_example_gives_that_problem_alone() {
    let sections = Vec::from_iter(PROBLEMS.split("\n### ").skip(1));
    assert_eq!(
        Vec::from_iter(sections.iter().map(|section| &section[..4])),
        Vec::from_iter(problem_codes())
    );
    let mut failures = Vec::new();
    for section in sections {
        // A file of 8 MB would not make a good example.
        let count = if section.starts_with("E123") { 0 } else { 2 };
        assert_eq!(examples(section).count(), count, "{section}");
        for (words, text) in examples(section) {
            let expected = Vec::from_iter(words.contains(&"wrong").then_some(&section[..4]));
            let found = Vec::from_iter(reported(&words, &text).iter().map(Diagnostic::code));
            failures.extend(
                (found != expected).then(|| format!("{expected:?}, not {found:?}, for\n{text}")),
            );
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn the_examples_of_the_language_reference_compile_cleanly() {
    let examples = Vec::from_iter(examples(LANGUAGE).filter(|(words, _)| words[0] == "st"));
    assert!(!examples.is_empty());
    for (_, text) in examples {
        assert_eq!(codes(&text), [""; 0], "{text}");
    }
}
