//! Files that are too large or too deep get a short refusal, on a stack as small as a worker's.

use flexplc_compiler::{Compiler, FILE_SIZE_LIMIT};
use flexplc_formats::{
    InputProblem, Inputs, LineColumn, Lines, abridged,
    conversion::Obstacle,
    matlab::{self, Interface},
    plcopen::{self, Problem},
};

fn chain(count: usize, link: impl Fn(usize) -> String) -> String {
    (0..count).map(link).collect()
}

#[test]
fn xml_past_a_limit_is_refused_before_it_takes_memory() {
    let problem = |prologue: &str, code: &str| {
        let pou = format!("<pou name='p' pouType='program'><body><ST>{code}</ST></body></pou>");
        let xml = format!("{prologue}<project><types><pous>{pou}</pous></types></project>");
        plcopen::import(&xml).err().map(|remark| remark.problem)
    };
    let namespaces = |count| format!("<p {}/>", chain(count, |n| format!("xmlns:n{n}='u' ")));
    assert_eq!(problem("", &namespaces(32).repeat(2)), None);
    for code in [
        namespaces(33),
        "\n".repeat(3_000_000),
        "&lt;".repeat(3_000_000),
        "a".repeat(FILE_SIZE_LIMIT + 1),
    ] {
        assert_eq!(problem("", &code), Some(Problem::TooLarge), "{}", &code[..20]);
    }
    assert_eq!(
        problem("<!DOCTYPE project [<!ENTITY a 'b'><!ENTITY c '&a;&a;'>]>", "&c;"),
        Some(Problem::Unsupported { construct: "<!DOCTYPE>".to_owned() })
    );
}

#[test]
fn matlab_takes_deep_calls_and_refuses_endless_variables() {
    let obstacle = |declarations: String, main: &str| {
        let text = format!("{declarations} PROGRAM main {main} END_PROGRAM");
        let export = move || {
            let outcome = matlab::export(&[("main.st", &text)], &[], &Interface::default());
            outcome.err().map(|refusal| refusal.obstacle)
        };
        // Frames are several times larger without optimisation.
        let stack = if cfg!(debug_assertions) { 4 << 20 } else { 1 << 20 };
        std::thread::Builder::new().stack_size(stack).spawn(export).unwrap().join().unwrap()
    };
    let (open, close) = ("IF n = 0 THEN ".repeat(60), "END_IF; ".repeat(60));
    let calls = chain(45, |n| {
        format!(
            "FUNCTION f{n} : INT VAR n : INT; END_VAR {open} f{n} := f{}(); {close} END_FUNCTION ",
            n + 1
        )
    });
    let last = "FUNCTION f45 : INT f45 := 1; END_FUNCTION";
    assert_eq!(obstacle(calls + last, "VAR n : INT; END_VAR n := f0();"), None);

    let arrays = "ARRAY[0..0] OF ".repeat(40);
    let deep = chain(40, |n| format!("t{n} : STRUCT x : {arrays} t{}; END_STRUCT; ", n + 1));
    let wide = "t0 : ARRAY[1..64] OF ARRAY[1..64] OF ARRAY[1..64] OF INT;";
    for types in [&deep, wide] {
        let found = obstacle(format!("TYPE {types} t40 : INT; END_TYPE"), "VAR x : t0; END_VAR");
        assert_eq!(found, Some(Obstacle::TooManyVariables));
    }
}

#[test]
fn an_error_in_a_file_of_inputs_quotes_little_of_it() {
    let mut compiler = Compiler::default();
    compiler.set_file("main.st", "PROGRAM main VAR a : BOOL; END_VAR END_PROGRAM");
    let (program, long) = (compiler.build().unwrap(), "z".repeat(10_000));
    for start in ["scan,", "scan,a\n", "scan,a\n1,", "scan,a\n1,1,"] {
        let said = Inputs::parse(&format!("{start}{long}"), &program).unwrap_err().to_string();
        assert!(said.len() < 300 && said.contains("z…z"), "{said}");
    }
    let after = |notes| Inputs::parse(&("note\n".repeat(notes) + "scan,a\n"), &program);
    assert!(after(9_999).is_ok());
    assert_eq!(after(10_000).unwrap_err().problem, InputProblem::NoHeader);
}

#[test]
fn a_long_text_keeps_its_ends() {
    assert_eq!(abridged("éléments", 8), "éléments");
    assert_eq!(abridged("éléments à", 8), "él…s à");
}

#[test]
fn columns_count_characters_however_long_the_line() {
    let text = format!("ab\n{}\n", "é€x".repeat(1000));
    let lines = Lines::new(&text);
    for (column, (offset, _)) in (1..).zip(text.char_indices().skip(3)) {
        assert_eq!(lines.locate(offset), LineColumn { line: 2, column });
    }
    assert_eq!(lines.locate(text.len()), LineColumn { line: 3, column: 1 });
}
