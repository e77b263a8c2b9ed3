//! Runs every case in `cases/`. Natively and in a browser, its trace must be `expected.csv` to
//! the last character, which shows that the two agree bit for bit.
//!
//! A case is a folder with `program.*`, `expected.csv`, perhaps `inputs.csv`, and a `source.txt`
//! that says where the expected values come from.

#![cfg(test)]

use std::error::Error;

use flexplc_compiler::{Compiler, Language};
use flexplc_engine::Plc;
use flexplc_formats::{Inputs, Trace, plcopen};
use include_dir::{Dir, include_dir};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

static CASES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/cases");

fn file<'a>(case: &'a Dir<'_>, stem: &str) -> Option<&'a str> {
    case.files()
        .find(|file| file.path().file_stem().is_some_and(|name| name == stem))?
        .contents_utf8()
}

fn trace(case: &Dir<'_>, expected: &str) -> Result<String, Box<dyn Error>> {
    let mut compiler = Compiler::default();
    let text = file(case, "program").ok_or("no program")?;
    let imported = plcopen::is_xml(text).then(|| plcopen::import(text)).transpose()?;
    compiler.set_file("program", imported.as_ref().map_or(text, |imported| &imported.text));
    let program = compiler.build().map_err(|diagnostics| {
        let said = diagnostics
            .iter()
            .map(|it| format!("{:?}: {}", it.location.range, it.message(Language::English)));
        said.collect::<Vec<_>>().join("\n")
    })?;
    let mut inputs = file(case, "inputs")
        .map(|text| Inputs::parse(text, &program))
        .transpose()?
        .unwrap_or_default();
    let names: Vec<_> = expected.lines().next().ok_or("no header")?.split(',').skip(2).collect();
    let mut output = Vec::new();
    let mut trace = Trace::new(&program, &names, &mut output)?;
    let mut plc = Plc::new(program);
    trace.write_header()?;
    for scan in 0..expected.lines().count() as u64 - 1 {
        let time = plc.now();
        inputs.write_to(&mut plc)?;
        plc.scan()?;
        trace.write_row(scan, time, &plc)?;
    }
    drop(trace);
    Ok(String::from_utf8(output)?)
}

#[test]
fn every_case_gives_its_expected_trace() {
    assert!(CASES.dirs().count() > 0, "no case was embedded");
    let failures = CASES.dirs().filter_map(|case| {
        let expected = file(case, "expected").unwrap();
        let actual = trace(case, expected).unwrap_or_else(|error| error.to_string());
        (actual != expected)
            .then(|| format!("{}: expected\n{expected}but got\n{actual}", case.path().display()))
    });
    let failures: Vec<_> = failures.collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
