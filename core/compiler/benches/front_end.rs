//! How long the front end takes from cold, and from one keystroke to the diagnostics.

use criterion::{Criterion, criterion_group, criterion_main};
use flexplc_compiler::Compiler;

/// A project of 100 blocks of 50 lines. `edit` is the number in one statement of one of them.
fn project(edit: u32) -> String {
    let block = |n: u32| {
        let rungs = (0..43)
            .map(|k| format!("  lamp := (start OR lamp) AND NOT delay.Q AND count < {k};\n"));
        format!(
            "FUNCTION_BLOCK station{n}\n  VAR_INPUT start : BOOL; END_VAR\n  VAR_OUTPUT lamp : BOOL; END_VAR\n  \
             VAR delay : TON; count : DINT; END_VAR\n  delay(IN := lamp, PT := T#2s);\n  count := count + {};\n{}\
             END_FUNCTION_BLOCK\n",
            if n == 50 { edit } else { 1 },
            rungs.collect::<String>()
        )
    };
    (0..100).map(block).collect()
}

fn diagnose(compiler: &mut Compiler, text: &str) {
    compiler.set_file("project.st", text);
    assert_eq!(compiler.diagnostics(), []);
}

fn front_end(criterion: &mut Criterion) {
    let texts = [project(1), project(22)];
    criterion.bench_function("5000 lines from cold", |bencher| {
        bencher.iter(|| diagnose(&mut Compiler::default(), &texts[0]))
    });
    let (mut compiler, mut edits) = (Compiler::default(), texts.iter().cycle());
    criterion.bench_function("5000 lines after one edit", |bencher| {
        bencher.iter(|| edits.next().map(|text| diagnose(&mut compiler, text)));
    });
}

criterion_group!(benches, front_end);
criterion_main!(benches);
