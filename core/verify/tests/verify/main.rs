//! The prover, against the engine.
#![cfg(test)]

mod brute_force;
mod charts;
mod conditions;
mod dialects;
mod programs;
mod words;

use flexplc_compiler::{Compiler, Language};
use flexplc_engine::Plc;
use flexplc_formats::Inputs;
use flexplc_verify::{Limits, Premises, Verdict, Witness, prove};

fn premises(source: &str) -> Premises {
    let mut compiler = Compiler::default();
    compiler.set_file("main.st", source);
    let program = compiler.build().unwrap_or_else(|found| {
        panic!(
            "{:?} in\n{source}",
            Vec::from_iter(found.iter().map(|it| it.message(Language::English)))
        )
    });
    Premises::new(&compiler, program)
}

/// A program with the inputs `a`, `b` and `c`, and the outputs `q` and `r`.
fn program(variables: &str, body: &str) -> String {
    format!(
        "\nPROGRAM main VAR a AT %IX0.0 : BOOL; b AT %IX0.1 : BOOL; c AT %IX0.2 : BOOL;
           q AT %QX0.0 : BOOL; r AT %QX0.1 : BOOL; {variables} END_VAR\n{body}\nEND_PROGRAM"
    )
}

/// The verdict, whose counterexample has been read back from its file and played again.
fn verdict_within(premises: &Premises, never: &str, limits: Limits) -> Verdict {
    let condition =
        premises.condition(never).unwrap_or_else(|it| panic!("{}", it.explain(Language::English)));
    let verdict = prove(premises, &condition, limits).finish();
    if let Verdict::Refuted(witness @ Witness { fault: None, .. }) = &verdict {
        let mut judge = condition.judge(premises.period());
        let mut truths = Vec::new();
        play(premises, witness, |plc| truths.push(judge.holds(plc).unwrap()));
        assert_eq!(
            truths.iter().position(|&it| it),
            Some(witness.last_scan as usize),
            "{}",
            witness.csv()
        );
    }
    verdict
}

fn verdict(premises: &Premises, never: &str) -> Verdict {
    verdict_within(premises, never, Limits { work: 60_000_000, ..Limits::default() })
}

fn play(premises: &Premises, witness: &Witness, mut after_scan: impl FnMut(&Plc)) {
    let mut inputs = Inputs::parse(&witness.csv(), premises.program()).unwrap();
    let mut plc = Plc::new(premises.program().clone());
    plc.set_period(premises.period());
    for _ in 0..=witness.last_scan {
        inputs.write_to(&mut plc).unwrap();
        plc.scan().unwrap();
        after_scan(&plc);
    }
}

#[track_caller]
fn assert_proved(premises: &Premises, never: &str) {
    assert_eq!(verdict(premises, never), Verdict::Proved { stop: None }, "{never}");
}

/// The scan in which the counterexample ends.
#[track_caller]
fn refuted_at(premises: &Premises, never: &str) -> u64 {
    match verdict(premises, never) {
        Verdict::Refuted(witness) => witness.last_scan,
        other => panic!("{never}: {other:?}"),
    }
}
