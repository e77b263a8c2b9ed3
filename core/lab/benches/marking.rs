//! How long it takes to compile and mark one correct program for the sorting unit.

use criterion::{Criterion, criterion_group, criterion_main};
use flexplc_lab::{Course, DEFAULT_SEED, Marking};

fn marking(criterion: &mut Criterion) {
    let lesson = Course::complete().lesson("sorting-unit").expect("it is built in");
    let mut group = criterion.benchmark_group("marking");
    group.sample_size(10);
    for solution in &lesson.references {
        let files = [(solution.path.as_str(), solution.text.as_str())];
        group.bench_function(&solution.path, |bencher| {
            bencher.iter(|| assert!(Marking::new(&lesson, &files, DEFAULT_SEED).finish().passed()));
        });
    }
    group.finish();
}

criterion_group!(benches, marking);
criterion_main!(benches);
