//! Properties of the compiler over damaged and random programs.

use std::{fs, path::Path, sync::LazyLock};

use flexplc_compiler::{Compiler, Language, Severity};
use flexplc_engine::{Elementary, Plc, Value};
use proptest::{prelude::*, sample::Index, test_runner::RngSeed};

use crate::check;

/// The conformance programs, each as its words and marks.
pub static PROGRAMS: LazyLock<Vec<Vec<String>>> = LazyLock::new(|| {
    let cases =
        fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/conformance/cases"))
            .unwrap();
    let mut paths = Vec::from_iter(
        cases.map(|case| case.unwrap().path().join("program.st")).filter(|path| path.exists()),
    );
    paths.sort();
    let tokens = |text: String| {
        let tree = flexplc_syntax::parse(&text).syntax();
        tree.descendants_with_tokens()
            .filter_map(|element| Some(element.into_token()?.to_string()))
            .collect()
    };
    paths.iter().map(|path| tokens(fs::read_to_string(path).unwrap())).collect()
});

pub fn config(cases: u32) -> ProptestConfig {
    let default = ProptestConfig::default();
    let cases = if std::env::var_os("PROPTEST_CASES").is_some() { default.cases } else { cases };
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(61131), failure_persistence: None, ..default }
}

/// A program after some of its tokens are dropped, doubled or replaced by others.
fn damaged() -> impl Strategy<Value = String> {
    (any::<Index>(), prop::collection::vec((any::<Index>(), any::<Index>(), 0..4), 1..4)).prop_map(
        |(program, edits)| {
            let original = program.get(&PROGRAMS);
            let solid =
                Vec::from_iter((0..original.len()).filter(|&at| !original[at].trim().is_empty()));
            let words = Vec::from_iter(
                solid.iter().copied().filter(|&at| original[at].starts_with(char::is_alphanumeric)),
            );
            let mut tokens = original.clone();
            for (at, other, edit) in edits {
                match edit {
                    0 => tokens[*at.get(&solid)].clear(),
                    1 => tokens[*at.get(&solid)] += &format!(" {} ", original[*other.get(&solid)]),
                    _ => tokens[*at.get(&words)] = original[*other.get(&words)].clone(),
                }
            }
            tokens.concat()
        },
    )
}

#[test]
fn dropping_any_semicolon_or_end_gives_at_most_one_error() {
    let mut failures = Vec::new();
    for tokens in PROGRAMS.iter() {
        for (at, token) in tokens
            .iter()
            .enumerate()
            .filter(|(_, token)| *token == ";" || token.starts_with("END_"))
        {
            let text = [&tokens[..at], &tokens[at + 1..]].concat().concat();
            let errors = Vec::from_iter(
                check(&text).into_iter().filter(|it| it.severity() == Severity::Error),
            );
            let expected = if token == ";" { 0..=1 } else { 1..=1 };
            let context = tokens[at.saturating_sub(8)..tokens.len().min(at + 8)].concat();
            let codes = Vec::from_iter(errors.iter().map(|error| error.code()));
            failures.extend(
                (!expected.contains(&errors.len()))
                    .then(|| format!("{codes:?} without {token} in {context:?}")),
            );
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn a_damaged_program_is_explained_or_runs(text in damaged()) {
        let mut compiler = Compiler::default();
        compiler.set_file("test.st", &text);
        match compiler.build() {
            Ok(program) => {
                let mut plc = Plc::new(program);
                if let Err(fault) = (0..3).try_for_each(|_| plc.scan()) {
                    prop_assert!(text.get(fault.location.range).is_some_and(|blamed| !blamed.is_empty()));
                }
            }
            Err(diagnostics) => for diagnostic in diagnostics {
                prop_assert!(text.get(diagnostic.location.range.clone()).is_some());
                prop_assert!(!diagnostic.message(Language::French).is_empty());
            },
        }
    }

    /// Constants are folded by the general arithmetic; variables go through the typed
    /// instructions, the truth tables and the fused jumps.
    #[test]
    fn variables_compute_what_constants_do(
        (ty, values, condition) in prop::sample::select(Vec::from_iter(Elementary::all().filter(|ty| ty.is_number())))
            .prop_flat_map(|ty| (Just(ty), [number(ty), number(ty), number(ty)], condition(ty)))
    ) {
        let outcome = |section: &str| {
            let [a, b, c] = &values;
            let mut compiler = Compiler::default();
            compiler.set_file("test.st", &format!(
                "PROGRAM main {section} a : {ty} := {a}; b : {ty} := {b}; c : {ty} := {c};
                   p, q, r : BOOL := TRUE; s, t, u : BOOL; END_VAR VAR value, jumped : BOOL; END_VAR
                 value := {condition}; IF {condition} THEN jumped := TRUE; END_IF; END_PROGRAM"
            ));
            let program = compiler.build().unwrap();
            let results = ["value", "jumped"].map(|name| program.lookup(name).unwrap());
            let mut plc = Plc::new(program);
            plc.scan().ok().map(|()| results.map(|result| plc.read(&result) == Value::Bool(true)))
        };
        let folded = outcome("VAR CONSTANT");
        prop_assert!(folded.is_none_or(|[value, jumped]| value == jumped));
        prop_assert_eq!(outcome("VAR"), folded);
    }
}

fn number(ty: Elementary) -> BoxedStrategy<String> {
    if ty.is_real() {
        return prop::sample::select(vec!["0.0", "1.0", "-2.5", "0.1", "3.0e38"])
            .prop_map(str::to_owned)
            .boxed();
    }
    let (low, high) = ty.range().into_inner();
    prop_oneof![Just(low), Just(high), low.max(-3)..=3, low..=high]
        .prop_map(|number| number.to_string())
        .boxed()
}

fn joined(
    operand: BoxedStrategy<String>,
    operators: &'static [&str],
) -> impl Strategy<Value = String> + use<> {
    (operand.clone(), prop::sample::select(operators), operand)
        .prop_map(|(a, operator, b)| format!("({a} {operator} {b})"))
}

fn condition(ty: Elementary) -> impl Strategy<Value = String> {
    let operators: &[&str] = if ty.is_real() {
        &["+", "-", "*", "/"]
    } else {
        &["+", "-", "*", "/", "MOD", "AND", "XOR"]
    };
    let names = |names: &'static [&str]| prop::sample::select(names).prop_map(str::to_owned);
    let number =
        names(&["a", "b", "c"]).prop_recursive(3, 8, 2, |inner| joined(inner, operators)).boxed();
    let leaf = prop_oneof![
        names(&["p", "q", "r", "s", "t", "u"]),
        joined(number, &["=", "<>", "<", "<=", ">", ">="])
    ];
    leaf.prop_recursive(5, 24, 2, |inner| {
        prop_oneof![1 => inner.clone().prop_map(|it| format!("(NOT {it})")), 4 => joined(inner, &["AND", "OR", "XOR"])]
    })
}
