//! Absurd programs get one refusal, and large ones compile, on a stack as small as a worker's.

use flexplc_compiler::{Compiler, FILE_SIZE_LIMIT};

use crate::program;

fn codes(text: String) -> Vec<&'static str> {
    /// Frames are several times larger without optimisation.
    const STACK: usize = if cfg!(debug_assertions) { 4 << 20 } else { 1 << 20 };
    std::thread::Builder::new()
        .stack_size(STACK)
        .spawn(move || crate::codes(&text))
        .unwrap()
        .join()
        .unwrap()
}

fn nest(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

fn chain(count: usize, link: impl Fn(usize) -> String) -> String {
    (0..count).map(link).collect()
}

#[test]
fn nesting_is_accepted_up_to_its_limit_and_refused_past_it() {
    let shapes: [fn(usize) -> String; 9] = [
        |depth| format!("LD n\n{}ST n", nest("ADD( n\n", "", ")\n", depth)),
        |depth| format!("RUNG {} (on); END_RUNG", nest("<[on] | ", "[on]", ">", depth)),
        |depth| format!("n := {};", nest("(n + ", "1", ")", depth * 9 / 10)),
        |depth| format!("n := {};", nest("ABS(", "n", ")", depth * 9 / 10)),
        |depth| format!("on := {};", nest("NOT ", "on", "", depth)),
        |depth| format!("n := {};", nest("", "n", " + n", depth * 10)),
        |depth| {
            format!(
                "VAR a : ARRAY[0..1] OF INT; END_VAR n := {};",
                nest("a[", "n", "]", depth * 9 / 10)
            )
        },
        |depth| nest("IF on THEN ", "n := 1;", " END_IF;", depth),
        |depth| format!("VAR a : {}; END_VAR", nest("ARRAY[0..0] OF ", "INT", "", depth / 2)),
    ];
    for shape in shapes {
        assert_eq!(codes(program(&shape(90))), [""; 0], "{}", shape(3));
        assert_eq!(codes(program(&shape(20_000))), ["E122"], "{}", shape(3));
    }
}

#[test]
fn the_depths_of_chains_within_chains_add_up() {
    let leaning = |brackets, operators: usize| {
        nest("(", "n", &format!("{})", " + n".repeat(operators)), brackets)
    };
    let rising =
        |depth| nest("on OR on XOR on AND on = n < n + n * BOOL_TO_INT(", "on", ")", depth);
    let path = |members: usize| format!("n := n{};", ".x".repeat(members));
    let products = format!("n := n{};", " + n * n".repeat(900));
    for (body, expected) in [
        (format!("n := {};", leaning(20, 30)), &[][..]),
        (format!("n := {};", leaning(40, 500)), &["E122"]),
        (format!("on := {};", rising(20)), &[]),
        (format!("on := {};", rising(45)), &["E122"]),
        (path(90), &["E220"]),
        (path(900), &["E122"]),
        (products, &[]),
    ] {
        assert_eq!(codes(program(&body)), expected, "{}", &body[..60]);
    }
}

#[test]
fn the_depths_of_constants_that_need_later_ones_add_up() {
    let constants = |count, calls| {
        let value = |n| nest("ABS(", &format!("c{}", n + 1), ")", calls);
        let early = chain(count, |n| format!("c{n} : INT := {}; ", value(n)));
        format!("VAR_GLOBAL CONSTANT {early} c{count} : INT := 1; END_VAR")
    };
    assert_eq!(codes(constants(47, 0)), [""; 0]);
    assert_eq!(codes(constants(20, 1)), [""; 0]);
    assert_eq!(codes(constants(1, 80)), [""; 0]);
    for (count, calls) in [(47, 5), (47, 30), (47, 80), (2000, 0)] {
        assert_eq!(codes(constants(count, calls)).first(), Some(&"E122"), "{count} of {calls}");
    }
}

#[test]
fn a_short_text_cannot_stand_for_endless_initial_values() {
    let doubling = |depth| {
        let types = chain(depth, |n| format!("t{} : STRUCT a, b : t{n}; END_STRUCT; ", n + 1));
        let values = chain(depth, |n| format!("c{0} : t{0} := (a := c{n}, b := c{n}); ", n + 1));
        format!(
            "TYPE t0 : INT; {types} END_TYPE VAR_GLOBAL CONSTANT c0 : t0 := 1; {values} END_VAR"
        )
    };
    assert_eq!(codes(doubling(10)), [""; 0]);
    assert_eq!(codes(doubling(40)), ["E123"]);

    let table = format!("ARRAY[0..2000] OF INT := [{}1]", "1, ".repeat(2000));
    let names = chain(2000, |n| format!("v{n}, ")) + "last";
    assert_eq!(codes(program(&format!("VAR {names} : {table}; END_VAR"))), ["E123"]);
    assert_eq!(codes(format!("VAR_GLOBAL {names} : {table}; END_VAR")), ["E123"]);
    let variables = chain(2000, |n| format!("v{n} : table; "));
    assert_eq!(
        codes(format!("TYPE table : {table}; END_TYPE VAR_GLOBAL {variables} END_VAR")),
        ["E123"]
    );
}

#[test]
fn a_short_text_cannot_stand_for_endless_omitted_inputs() {
    let names = chain(1999, |n| format!("v{n}, ")) + "last";
    let block = format!("FUNCTION_BLOCK wide VAR_INPUT {names} : INT; END_VAR END_FUNCTION_BLOCK");
    let calls = |count| program(&format!("VAR w : wide; END_VAR {}", "w();".repeat(count)));
    assert_eq!(codes(format!("{block} {}", calls(10))), [""; 0]);
    assert_eq!(codes(format!("{block} {}", calls(5000))), ["E123"]);
    let body = "w();".repeat(100);
    let spread = chain(50, |n| format!("PROGRAM p{n} VAR w : wide; END_VAR {body} END_PROGRAM "));
    assert_eq!(codes(block + " " + &spread), ["E123"]);
}

#[test]
fn a_file_of_too_many_tokens_is_not_parsed() {
    assert_eq!(codes(";".repeat(2_000_001)), ["E123"]);
}

#[test]
fn files_that_are_too_large_together_are_refused_until_one_leaves() {
    let (dense, sound) = (";".repeat(1_000_001), program("n := 1;"));
    let mut compiler = Compiler::default();
    compiler.set_files([("a.st", &*sound), ("b.st", &dense), ("c.st", &dense), ("d.st", "?")]);
    let diagnostics = compiler.diagnostics();
    let found = Vec::from_iter(diagnostics.iter().map(|it| (it.code(), &*it.location.file)));
    assert_eq!(found, [("E123", "c.st")]);
    assert_eq!(compiler.definition("a.st", sound.find("n := 1").unwrap()), None);
    ["b.st", "c.st", "d.st"].into_iter().for_each(|name| compiler.remove_file(name));
    assert!(compiler.build().is_ok());
}

#[test]
fn long_chains_of_declarations_are_refused() {
    let blocks = chain(2000, |n| {
        format!("FUNCTION_BLOCK b{n} VAR inner : b{}; END_VAR END_FUNCTION_BLOCK ", n + 1)
    });
    assert_eq!(codes(blocks + "FUNCTION_BLOCK b2000 END_FUNCTION_BLOCK"), ["E122"]);
    let calls = chain(2000, |n| format!("FUNCTION f{n} : INT f{n} := f{}(); END_FUNCTION ", n + 1));
    assert_eq!(codes(calls + "FUNCTION f2000 : INT f2000 := 1; END_FUNCTION"), ["E122"]);
    let aliases = chain(60, |n| format!("t{n} : t{}; ", n + 1));
    assert_eq!(codes(format!("TYPE {aliases} t60 : INT; END_TYPE")), ["E122"]);
}

#[test]
fn circles_are_named_once() {
    assert_eq!(codes("TYPE a : b; b : a; END_TYPE".into()), ["E206"]);
    assert_eq!(codes("VAR_GLOBAL CONSTANT a : INT := b; b : INT := a; END_VAR".into()), ["E206"]);
    assert_eq!(
        codes("FUNCTION_BLOCK a VAR inner : a := (inner := 1); END_VAR END_FUNCTION_BLOCK".into()),
        ["E206"]
    );
}

#[test]
fn sizes_that_overflow_are_refused() {
    let all = "-2147483648..2147483647";
    assert_eq!(
        codes(program(&format!(
            "VAR a : ARRAY[{all}, {all}, {all}] OF STRING; END_VAR label := a[0, 0, n];"
        ))),
        ["E215"]
    );
    let doubling = chain(40, |n| format!("s{n} : STRUCT a, b : s{}; END_STRUCT; ", n + 1));
    assert_eq!(
        codes(format!("TYPE {doubling} s40 : INT; END_TYPE {}", program("VAR s : s0; END_VAR"))),
        ["E215"]
    );
    assert_eq!(codes(" ".repeat(FILE_SIZE_LIMIT + 1)), ["E123"]);
}
