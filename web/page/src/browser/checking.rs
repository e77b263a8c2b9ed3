//! Has the project checked at each change, one check at a time so that none queue up.

use flexplc_messages::{Problem, Request, TextFile, Verdict};
use leptos::prelude::*;

use super::Lab;

#[derive(Default)]
pub(super) struct Checking {
    latest_id: u32,
    /// The files of the check that is under way.
    files: Option<Vec<TextFile>>,
    /// They have changed since.
    is_outdated: bool,
}

pub(super) fn start(lab: Lab) {
    // A sheet comes from a worker that is free, whatever became of the last check.
    Effect::new(move || {
        lab.sheet.track();
        lab.checking.write_value().files = None;
        check(lab);
    });
    Effect::new(move |was_run: Option<()>| {
        // A memo that is only tracked is never worked out, and so never changes.
        lab.files.with(|_| ());
        lab.was_refused.set(false);
        was_run.inspect(|()| check(lab));
    });
}

fn check(lab: Lab) {
    let mut checking = lab.checking.write_value();
    checking.is_outdated = checking.files.is_some();
    if checking.is_outdated || lab.is_suspect(&lab.files.read_untracked()) {
        return;
    }
    checking.latest_id = checking.latest_id.wrapping_add(1);
    lab.send(Request::Check { id: checking.latest_id, files: lab.files.get_untracked() });
    checking.files = Some(lab.files.get_untracked());
}

pub(super) fn receive(lab: Lab, id: u32, problems: Vec<Problem>) {
    let is_latest = lab.checking.read_value().latest_id == id;
    let Some(files) = lab.checking.write_value().files.take_if(|_| is_latest) else { return };
    if lab.checking.read_value().is_outdated && files != *lab.files.read_untracked() {
        check(lab);
    }
    // A check that was already on its way must not hide why Run was refused.
    if !lab.was_refused.get_untracked() {
        lab.verdict.set(Some(Verdict { files, problems }));
    }
}
