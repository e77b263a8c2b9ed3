//! PLCopen XML, in and out.

mod damage;
mod drawings;
mod exports;
mod imports;
mod programs;
mod round_trips;

use flexplc_compiler::{Compiler, Language, Severity};
use flexplc_engine::Plc;
use flexplc_formats::{
    Inputs, Trace,
    plcopen::{self, ExportError, Header},
};
use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(61131),
        failure_persistence: None,
        ..Config::default()
    }
}

fn export(text: &str) -> Result<String, ExportError> {
    plcopen::export(&[("test.st", text)], Header { project_name: "test", created: 0 })
}

/// The text after a journey to XML and back.
fn round_trip(text: &str) -> String {
    let xml = export(text).unwrap_or_else(|error| panic!("{error:?}\n{text}"));
    plcopen::import(&xml).unwrap_or_else(|error| panic!("{error}\n{text}")).text
}

/// The trace of a program, for as many scans as `inputs` has rows.
fn trace(text: &str, inputs: &str, watched: &str) -> String {
    let mut compiler = Compiler::default();
    compiler.set_file("test.st", text);
    let program = compiler.build().unwrap_or_else(|diagnostics| {
        let errors = diagnostics.iter().filter(|it| it.severity() == Severity::Error);
        panic!("{:?}\n{text}", Vec::from_iter(errors.map(|it| it.message(Language::English))))
    });
    let (scans, mut inputs) =
        (inputs.lines().count() - 1, Inputs::parse(inputs, &program).unwrap());
    let mut output = Vec::new();
    let mut trace = Trace::new(&program, &Vec::from_iter(watched.split(',')), &mut output).unwrap();
    let mut plc = Plc::new(program);
    for scan in 0..scans as u64 {
        let time = plc.now();
        inputs.write_to(&mut plc).unwrap();
        plc.scan().unwrap();
        trace.write_row(scan, time, &plc).unwrap();
    }
    drop(trace);
    String::from_utf8(output).unwrap()
}
