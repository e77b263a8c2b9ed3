//! How long it takes to mark each solution for the sorting unit, and to prove with no assumption
//! that it never drives a motor both ways. Both times include compiling it.

use std::time::{Duration, Instant};

use flexplc_compiler::Compiler;
use flexplc_lab::{Course, DEFAULT_SEED, Marking};
use flexplc_verify::{Limits, Premises, Verdict, prove};

const RUNS: usize = 9;

fn median(work: &dyn Fn()) -> Duration {
    let mut times = [(); RUNS].map(|()| {
        let start = Instant::now();
        work();
        start.elapsed()
    });
    times.sort();
    times[RUNS / 2]
}

fn main() {
    let lesson = Course::complete().lesson("sorting-unit").expect("it is built in");
    let never = &lesson.claims()[0].1.never;
    for solution in &lesson.references {
        let (path, text) = (solution.path.as_str(), solution.text.as_str());
        let marking = median(&|| {
            assert!(Marking::new(&lesson, &[(path, text)], DEFAULT_SEED).finish().passed());
        });
        let proving = median(&|| {
            let mut compiler = Compiler::default();
            compiler.set_signals(lesson.plant.declarations());
            compiler.set_file(path, text);
            let premises = Premises::new(&compiler, compiler.build().expect("it is correct"));
            let never = premises.condition(never).expect("it names signals");
            let verdict = prove(&premises, &never, Limits::default()).finish();
            assert_eq!(verdict, Verdict::Proved { stop: None });
        });
        println!("{path}: marked in {marking:.1?}, proved in {proving:.1?} (medians of {RUNS})");
    }
}
