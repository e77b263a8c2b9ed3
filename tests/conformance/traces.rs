//! Runs every case in `cases/`. Natively and in a browser, its trace must be `expected.csv` to
//! the last character, which shows that the two agree bit for bit.
//!
//! A case is a folder with `program.*`, `expected.csv`, perhaps `inputs.csv`, and a `source.txt`
//! that says where the expected values come from.

#![cfg(test)]

use std::{error::Error, sync::Arc};

use flexplc_compiler::{Compiler, Diagnostic, Language};
use flexplc_engine::{Goal, Losses, Observer, Plc, Program, ScanStart, ir::Aspect};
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

/// A case's text, and the program that `build` makes of it.
fn compile(
    case: &Dir<'_>,
    build: fn(&Compiler) -> Result<Arc<Program>, Vec<Diagnostic>>,
) -> Result<(String, Arc<Program>), Box<dyn Error>> {
    let mut compiler = Compiler::default();
    let text = file(case, "program").ok_or("no program")?;
    let imported = plcopen::is_xml(text).then(|| plcopen::import(text)).transpose()?;
    let text = imported.map_or(text.to_owned(), |imported| imported.text);
    compiler.set_file("program", &text);
    let program = build(&compiler).map_err(|diagnostics| {
        let said = diagnostics
            .iter()
            .map(|it| format!("{:?}: {}", it.location.range, it.message(Language::English)));
        said.collect::<Vec<_>>().join("\n")
    })?;
    Ok((text, program))
}

/// `scan` runs one scan of the PLC.
fn trace(
    case: &Dir<'_>,
    program: Arc<Program>,
    mut scan: impl FnMut(&mut Plc) -> Result<(), Box<dyn Error>>,
) -> Result<String, Box<dyn Error>> {
    let expected = file(case, "expected").ok_or("no expected trace")?;
    let mut inputs = file(case, "inputs")
        .map(|text| Inputs::parse(text, &program))
        .transpose()?
        .unwrap_or_default();
    let names: Vec<_> = expected.lines().next().ok_or("no header")?.split(',').skip(2).collect();
    let mut output = Vec::new();
    let mut trace = Trace::new(&program, &names, &mut output)?;
    let mut plc = Plc::new(program);
    trace.write_header()?;
    for number in 0..expected.lines().count() as u64 - 1 {
        let time = plc.now();
        inputs.write_to(&mut plc)?;
        scan(&mut plc)?;
        trace.write_row(number, time, &plc)?;
    }
    drop(trace);
    Ok(String::from_utf8(output)?)
}

fn check_every_case(run: impl Fn(&Dir<'_>) -> Result<String, Box<dyn Error>>) {
    assert!(CASES.dirs().count() > 0, "no case was embedded");
    let failures = CASES.dirs().filter_map(|case| {
        let expected = file(case, "expected").unwrap();
        let actual = run(case).unwrap_or_else(|error| error.to_string());
        (actual != expected)
            .then(|| format!("{}: expected\n{expected}but got\n{actual}", case.path().display()))
    });
    let failures: Vec<_> = failures.collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn every_case_gives_its_expected_trace() {
    check_every_case(|case| trace(case, compile(case, Compiler::build)?.1, |plc| Ok(plc.scan()?)));
}

/// Everything in the text is watched, and each scan is also paused at its first stops.
#[test]
fn an_observer_sees_the_very_scans_that_the_plc_runs() {
    check_every_case(|case| {
        let (text, program) = compile(case, Compiler::build_observable)?;
        let mut observer = Observer::new(program.clone())?;
        let pins = ["OUT", "ENO", "Q", "ET"].map(|pin| Aspect::Pin(pin.to_owned()));
        let aspects =
            [&[Aspect::Value, Aspect::Power, Aspect::Active, Aspect::Time], &pins[..]].concat();
        let nodes = flexplc_syntax::parse(&text).syntax().descendants();
        let probes = nodes
            .flat_map(|node| aspects.iter().map(move |it| (node.text_range().into(), it.clone())));
        observer.watch("program", probes);
        let trace = trace(case, program, |plc| {
            let start = ScanStart::of(plc);
            let mut goal = Goal::FIRST_STOP;
            for _ in 0..8 {
                goal = observer.follow(&start, goal)?.map_or(Goal::END, |pause| pause.step_into());
            }
            observer.follow(&start, Goal::END)?;
            plc.scan()?;
            Ok(observer
                .plc()
                .has_same_state(plc)
                .then_some(())
                .ok_or("the observer went astray")?)
        })?;
        Ok(observer
            .values()
            .any(|value| value.is_some())
            .then_some(trace)
            .ok_or("nothing was seen")?)
    });
}

#[test]
fn an_online_change_to_the_same_text_changes_nothing() {
    check_every_case(|case| {
        let (_, program) = compile(case, Compiler::build)?;
        trace(case, program.clone(), |plc| {
            let (mut changed, losses) = plc.changed_online(program.clone());
            changed.scan()?;
            *plc = changed;
            Ok((losses == Losses::default()).then_some(()).ok_or(format!("{losses:?}"))?)
        })
    });
}
