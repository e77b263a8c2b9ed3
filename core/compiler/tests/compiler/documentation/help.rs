//! The lab's help covers the whole language, and says only what the compiler and the engine do.

use std::time::Duration;

use flexplc_compiler::{Compiler, CompletionKind, Direction, Language, problem_codes};
use flexplc_engine::{Plc, Value};

use super::{LANGUAGE, PROBLEMS, examples, reported};
use crate::codes;

macro_rules! source {
    ($($name:literal),*) => {
        concat!($(include_str!(concat!("../../../../../web/help/", $name, ".md"))),*)
    };
}

const EXAMPLES: &str = source!("examples");
const FRENCH_PROBLEMS: &str = source!("fr/problems");
const GUIDES: [&str; 2] = [source!("en/guide"), source!("fr/guide")];
const BLOCKS: [&str; 2] = [source!("en/blocks"), source!("fr/blocks")];
const FUNCTIONS: [&str; 2] = [source!("en/functions"), source!("fr/functions")];

/// The names and the text of each topic.
fn topics(markdown: &str) -> impl Iterator<Item = (Vec<&str>, &str)> {
    let sections = markdown.split("\n## ").skip(1).map(|it| it.split_once(": ").unwrap());
    sections.map(|(names, text)| (names.split(' ').collect(), text))
}

fn names(markdown: &str) -> Vec<&str> {
    topics(markdown).flat_map(|(names, _)| names).collect()
}

/// The words after each opening fence of `examples.md` that starts with `kind`, and its text.
fn fenced(kind: &str) -> Vec<(Vec<&'static str>, &'static str)> {
    let blocks = EXAMPLES.split("```").skip(1).step_by(2).filter_map(|it| it.split_once('\n'));
    let blocks = blocks.map(|(info, text)| (Vec::from_iter(info.split(' ')), text));
    let blocks = Vec::from_iter(blocks.filter(|(words, _)| words[0] == kind));
    assert!(!blocks.is_empty());
    blocks
}

fn main_program(inside: &str) -> String {
    format!("PROGRAM main\n{inside}\nEND_PROGRAM")
}

fn compiler(inside: &str) -> Compiler {
    let mut compiler = Compiler::default();
    compiler.set_file("test.st", &main_program(inside));
    compiler
}

/// What the editor offers after `before`.
fn offered(before: &str, kind: CompletionKind) -> Vec<String> {
    let offset = "PROGRAM main\n".len() + before.len();
    let all = compiler(before).completions("test.st", offset).into_iter();
    all.filter(|it| it.kind == kind).map(|it| it.label).collect()
}

#[test]
fn both_languages_have_the_same_topics_with_the_same_examples() {
    for [english, french] in [GUIDES, BLOCKS, FUNCTIONS] {
        assert_eq!(names(english), names(french));
        let taken = |text: &'static str| text.lines().filter(|line| line.starts_with('@'));
        assert_eq!(Vec::from_iter(taken(english)), Vec::from_iter(taken(french)));
        assert!(!english.contains("```") && !french.contains("```"), "examples go in examples.md");
    }
    let titled = FRENCH_PROBLEMS.split("\n### ").skip(1).map(|section| &section[..4]);
    assert_eq!(Vec::from_iter(titled), Vec::from_iter(problem_codes()));
}

#[test]
fn every_block_has_a_topic_that_gives_its_pins_in_order() {
    // The library's blocks are known only to a project that names them.
    let pins = |ty: &str| compiler(&format!("VAR b : {ty}; END_VAR")).pins(ty, 0);
    let types = offered("VAR b : ", CompletionKind::Type);
    let blocks = Vec::from_iter(types.iter().filter_map(|ty| Some((ty, pins(ty)?))));
    assert!(blocks.iter().any(|(name, _)| *name == "PID"));
    for markdown in BLOCKS {
        // `TIME` is a type and a function.
        for (block, pins) in blocks.iter().filter(|(name, _)| *name != "TIME") {
            // A counter may end in its type, as `CTU_DINT` does.
            let is_it = |name: &str| block.split('_').next() == Some(name) || *block == name;
            let topic = topics(markdown).find(|(names, _)| is_it(names[0]));
            let (_, text) = topic.unwrap_or_else(|| panic!("{block} has no topic"));
            let rows = text.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next());
            let pins = pins.iter().map(|pin| match pin.direction {
                Direction::Output => format!("{} =>", pin.name),
                _ => format!("{} :=", pin.name),
            });
            assert_eq!(Vec::from_iter(rows), Vec::from_iter(pins), "{block}");
        }
    }
}

#[test]
fn every_function_has_a_topic() {
    let mut functions = offered("", CompletionKind::Function);
    assert!(functions.contains(&"LIMIT".to_owned()));
    let on_charts = LANGUAGE.split('`').filter_map(|code| code.strip_suffix("(g)"));
    functions.extend(on_charts.map(str::to_owned));
    // All conversions share the topic `TO_INT`.
    functions.retain(|name| name != "main" && !name.contains("_TO_"));
    for markdown in FUNCTIONS {
        let names = names(markdown);
        let missing = Vec::from_iter(functions.iter().filter(|it| !names.contains(&it.as_str())));
        assert!(missing.is_empty(), "{missing:?} have no topic");
    }
}

#[test]
fn the_examples_compile_cleanly() {
    for (words, text) in fenced("st") {
        let text = if words.contains(&"file") { text.to_owned() } else { main_program(text) };
        assert_eq!(codes(&text), [""; 0], "{text}");
    }
}

#[test]
fn the_functions_give_the_results_shown() {
    for line in fenced("results").iter().flat_map(|(_, text)| text.lines()) {
        let (call, value) = line.split_once(" → ").unwrap();
        let built = compiler(&format!("VAR ok : BOOL; END_VAR ok := ({call}) = {value};")).build();
        let mut plc = Plc::new(built.unwrap_or_else(|errors| panic!("{line}: {errors:?}")));
        plc.scan().unwrap();
        assert_eq!(plc.read(&plc.program().lookup("ok").unwrap()), Value::Bool(true), "{line}");
    }
}

/// A row for each input that `text` drives, and for each output.
fn waves(block: &str, settings: &[&str], text: &str) -> Vec<String> {
    let arguments = settings.join(", ").replace('=', " := ");
    let compiler = compiler(&format!("VAR b : {block}; END_VAR b({arguments});"));
    let program = compiler.build().unwrap();
    let variable = |pin: &str| program.lookup(&format!("b.{pin}")).unwrap();
    let inputs = Vec::from_iter(text.lines().map(|line| line.split_once(' ').unwrap()));
    let mut pins = compiler.pins(block, 0).unwrap();
    pins.retain(|pin| {
        pin.direction == Direction::Output || inputs.iter().any(|it| it.0 == pin.name)
    });

    let mut plc = Plc::new(program.clone());
    plc.set_period(Duration::from_secs(1));
    let mut samples = vec![Vec::new(); pins.len()];
    for scan in 0..inputs[0].1.trim().len() {
        for (pin, digits) in &inputs {
            let value = Value::parse(variable(pin).ty(), &digits.trim()[scan..=scan]).unwrap();
            plc.write(&variable(pin), &value).unwrap();
        }
        plc.scan().unwrap();
        for (pin, samples) in pins.iter().zip(&mut samples) {
            samples.push(match plc.read(&variable(&pin.name)) {
                Value::Time(nanoseconds) => (nanoseconds / 1_000_000_000).to_string(),
                value => value.to_string(),
            });
        }
    }
    let rows = pins.iter().zip(samples).map(|(pin, samples)| {
        let (ty, samples) = (variable(&pin.name).ty().to_string(), samples.join(" "));
        format!("wave\t{block}\t{}\t{:?}\t{ty}\t{samples}", pin.name, pin.direction)
    });
    rows.collect()
}

/// The help is bundled with no compiler at hand, so it quotes this snapshot.
#[test]
fn the_help_quotes_the_compiler_and_the_engine() {
    let mut rows = Vec::new();
    for (words, text) in examples(PROBLEMS).filter(|(words, _)| words.contains(&"wrong")) {
        for (problem, tag) in reported(&words, &text).iter().flat_map(|it| [(it, "en"), (it, "fr")])
        {
            let language = Language::from_tag(tag);
            let (message, help) = (problem.message(language), problem.help(language));
            rows.push(format!("said\t{}\t{tag}\t{message}\t{help}", problem.code()));
        }
    }
    let compiler = compiler("");
    for name in names(FUNCTIONS[0]) {
        let Some(pins) = compiler.pins(name, 0) else { continue };
        let inputs = pins.iter().filter(|pin| pin.direction == Direction::Input);
        let inputs = Vec::from_iter(inputs.map(|pin| &*pin.name)).join(", ");
        let more = if compiler.pins(name, 9).as_ref() == Some(&pins) { "" } else { ", …" };
        rows.push(format!("call\t{name}\t{name}({inputs}{more})"));
    }
    for (words, text) in fenced("timing") {
        rows.extend(waves(words[1], &words[2..], text));
    }
    insta::with_settings!(
        { snapshot_path => "../../../../../web/help", prepend_module_to_snapshot => false, omit_expression => true },
        { insta::assert_snapshot!("observed", rows.join("\n")) }
    );
}
