//! The engine from outside. Programs are written in Structured Text, which reads better than IR.

#![cfg(test)]

mod addresses;
mod controls;
mod faults;
mod names;
mod notation;
mod observer;
mod online;
mod operators;

use flexplc_compiler::Compiler;
use flexplc_engine::{Plc, Value, Variable};

fn load(text: &str) -> Plc {
    let mut compiler = Compiler::default();
    compiler.set_file("test.st", text);
    Plc::new(compiler.build().unwrap())
}

fn variable(plc: &Plc, name: &str) -> Variable {
    plc.program().lookup(name).unwrap()
}

fn scan(plc: &mut Plc, count: usize) {
    (0..count).for_each(|_| plc.scan().unwrap());
}

/// The values of the names, separated by spaces as the names are.
fn read(plc: &Plc, names: &str) -> String {
    Vec::from_iter(names.split(' ').map(|name| plc.read(&variable(plc, name)).to_string()))
        .join(" ")
}

fn force(plc: &mut Plc, name: &str, value: &str) {
    let variable = variable(plc, name);
    plc.force(&variable, &Value::parse(variable.ty(), value).unwrap()).unwrap();
}
