//! Replays the inputs that once failed a check, and the seeds that were written for the fuzzers.

use std::path::{Path, PathBuf};
use std::{fs, panic};

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

fn check_of(folder: &Path) -> fn(&[u8]) {
    match folder.file_name().unwrap().to_str().unwrap() {
        "bridge" => crate::bridge::check,
        "course" => crate::course::check,
        "devices" => crate::devices::check,
        "page" => crate::page::check,
        "plcopen" => crate::plcopen::check,
        "project" => crate::project::check,
        "run" => crate::run::check,
        "source" => crate::source::check,
        "tables" => crate::tables::check,
        other => panic!("there is no target `{other}`"),
    }
}

/// `folder` has a folder of inputs for each of some targets.
fn replay(folder: &str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let mut inputs = Vec::from_iter(entries(&root).flat_map(|target| entries(&target)));
    assert!(!inputs.is_empty());
    inputs.retain(|input| {
        let (check, bytes) = (check_of(input.parent().unwrap()), fs::read(input).unwrap());
        panic::catch_unwind(|| check(&bytes)).is_err()
    });
    assert!(inputs.is_empty(), "these fail: {inputs:#?}");
}

#[test]
fn every_finding_stays_mended() {
    replay("findings");
}

#[test]
fn every_seed_passes_its_check() {
    replay("../../fuzz/seeds");
}
