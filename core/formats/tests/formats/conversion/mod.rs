//! Charts to ladder, and programs to MATLAB. `.ci/matlab` runs the latter in Octave.

mod charts;
mod ladder;
mod matlab;

use std::{fs, path::Path};

use flexplc_compiler::{Compiler, Language};
use flexplc_engine::Plc;
use flexplc_formats::{Inputs, Trace, decode, plcopen, split_names};

fn compiler(text: &str) -> Compiler {
    let mut compiler = Compiler::default();
    compiler.set_file("test.st", text);
    compiler
}

fn messages(text: &str) -> Vec<String> {
    compiler(text).diagnostics().iter().map(|it| it.message(Language::English)).collect()
}

/// One row for each scan, without the header. A fault ends it with `stopped`.
fn trace(text: &str, inputs: &str, watched: &str, scans: u64) -> String {
    let program = compiler(text).build().unwrap_or_else(|_| panic!("{:?}\n{text}", messages(text)));
    let mut inputs = Inputs::parse(inputs, &program).unwrap();
    let mut output = Vec::new();
    let mut trace = Trace::new(&program, &split_names(watched), &mut output).unwrap();
    let mut plc = Plc::new(program);
    let is_whole = (0..scans).all(|scan| {
        let time = plc.now();
        inputs.write_to(&mut plc).unwrap();
        plc.scan().is_ok() && trace.write_row(scan, time, &plc).is_ok()
    });
    drop(trace);
    String::from_utf8(output).unwrap() + if is_whole { "" } else { "stopped" }
}

struct Case {
    name: String,
    text: String,
    inputs: String,
    watched: String,
    expected: String,
}

/// The conformance cases.
fn cases() -> Vec<Case> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/conformance/cases");
    let read = |path: &Path| decode(&fs::read(path).ok()?).ok();
    let case = |folder: &Path| {
        let program = read(&folder.join("program.st"));
        let imported = || Some(plcopen::import(&read(&folder.join("program.xml"))?).unwrap().text);
        let expected = read(&folder.join("expected.csv"))?.replace('\r', "");
        let (header, expected) = expected.split_once('\n')?;
        Some(Case {
            name: folder.file_name()?.to_str()?.to_owned(),
            text: program.or_else(imported)?,
            inputs: read(&folder.join("inputs.csv")).unwrap_or("scan\n".to_owned()),
            watched: header.splitn(3, ',').nth(2)?.to_owned(),
            expected: expected.to_owned(),
        })
    };
    fs::read_dir(folder).unwrap().filter_map(|entry| case(&entry.unwrap().path())).collect()
}
