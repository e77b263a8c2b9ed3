//! Tables and what is typed in a field: input files and recordings, tables of objects, values,
//! addresses, names of variables, and the conditions of proofs.

use std::sync::{Arc, LazyLock};

use flexplc::Words;
use flexplc::objects::{CATALOGUE, sheets};
use flexplc_compiler::Language;
use flexplc_engine::{Address, Elementary, Plc, Program, Value, ir::Type};
use flexplc_formats::{Inputs, decode, split_names};
use flexplc_supervision::Table;
use flexplc_verify::Premises;

use crate::messages::{assert_has_line, assert_worded};
use crate::parts::zipped;
use crate::sources::{Sources, assert_compiles};

static PROGRAM: LazyLock<Arc<Program>> = LazyLock::new(|| {
    let built = Sources::single(include_str!("tables.st")).compiler().build();
    built.unwrap_or_else(|errors| panic!("{errors:?}"))
});

pub fn check(bytes: &[u8]) {
    check_objects(zipped(bytes).as_deref().unwrap_or(bytes));
    let Ok(text) = decode(bytes) else { return };
    check_inputs(&text);
    let line = text.lines().next().unwrap_or_default();
    match line.strip_prefix("never ") {
        Some(condition) => check_condition(condition),
        None => split_names(line).into_iter().for_each(check_field),
    }
}

fn check_objects(bytes: &[u8]) {
    let words = Words::new(&CATALOGUE, Language::English);
    let Ok(sheets) = sheets::parse("objects", bytes, &words) else { return };
    match Table::read(&sheets) {
        Ok(table) if table.objects.is_empty() => {}
        Ok(table) => assert_compiles(&table.declarations()),
        Err(mistakes) => assert!(mistakes.iter().all(|mistake| mistake.row.number > 0)),
    }
}

fn check_inputs(text: &str) {
    match Inputs::parse(text, &PROGRAM) {
        Ok(mut inputs) => {
            let mut plc = Plc::new(Arc::clone(&PROGRAM));
            for scan in [0, 1, 10, u64::MAX] {
                for (variable, value) in inputs.at(scan) {
                    assert_eq!(plc.write(variable, value), Ok(()));
                }
            }
        }
        Err(error) => assert_has_line(text, error.line as usize),
    }
}

/// Whatever is read is shown in a form that reads the same.
fn check_field(field: &str) {
    if let Ok(address) = field.parse::<Address>() {
        assert_eq!(address.to_string().parse(), Ok(address));
    }
    if let Ok(variable) = PROGRAM.lookup(field) {
        Plc::new(Arc::clone(&PROGRAM)).read(&variable);
    }
    for ty in Elementary::all().map(Type::Elementary) {
        if let Ok(shown) = Value::parse(&ty, field).map(|value| value.to_string()) {
            let again = Value::parse(&ty, &shown).map(|value| value.to_string());
            assert_eq!(again, Ok(shown), "as {ty}");
        }
    }
}

fn check_condition(text: &str) {
    match Premises::without_inputs(Arc::clone(&PROGRAM)).condition(text) {
        Ok(condition) => {
            assert!(condition.names().all(|name| PROGRAM.lookup(name).is_ok()));
            condition.judge(PROGRAM.period()).holds(&Plc::new(Arc::clone(&PROGRAM)));
        }
        Err(mistake) => assert_worded(|language| mistake.explain(language)),
    }
}
