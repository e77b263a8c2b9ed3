//! The examples in the manual do what it says.

use flexplc_compiler::problem_codes;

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

#[test]
fn every_problem_is_documented_and_its_example_gives_that_problem_alone() {
    let sections = Vec::from_iter(PROBLEMS.split("\n### ").skip(1));
    assert_eq!(
        Vec::from_iter(sections.iter().map(|section| &section[..4])),
        Vec::from_iter(problem_codes())
    );
    let mut failures = Vec::new();
    for section in sections {
        for (words, text) in examples(section) {
            let expected = Vec::from_iter(words.contains(&"wrong").then_some(&section[..4]));
            let found = codes(&text);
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
