//! What the page knows of the running program, beyond its signals.

use std::collections::HashMap;
use std::ops::Range;

use flexplc_diagram::Probe;
use flexplc_messages::{Frame, Report, Verdict};
use leptos::prelude::*;

use super::watched::Watched;
use super::{Lab, Notice};

#[derive(Clone, Copy)]
pub struct Debugger {
    /// What the shown view wants to see of the shown file.
    pub probes: RwSignal<Vec<Probe>>,
    /// The values of those that have one. Empty unless the PLC runs the text that is shown.
    pub values: RwSignal<HashMap<Probe, String>>,
    /// The start of each statement, rung or step of the shown file that has a breakpoint.
    pub breakpoints: Signal<Vec<usize>>,
    /// What in the shown file is about to run, while the PLC waits within a scan.
    pub paused_at: Signal<Option<Range<usize>>>,
}

impl Debugger {
    pub(super) fn new() -> Self {
        let (probes, values, breakpoints, paused_at) = Default::default();
        Self { probes, values, breakpoints, paused_at }
    }
}

/// Ties the debugger to the rest of the lab, once that exists.
pub(super) fn start(_lab: Lab) {}

/// `offset` is the start of a statement, a rung or a step of the shown file.
pub fn toggle_breakpoint(_lab: Lab, _offset: usize) {}

/// Takes the reports about loading and running a program.
pub(super) fn receive(lab: Lab, report: Report) {
    match report {
        Report::Loaded(verdict) => loaded(lab, verdict),
        Report::NotLoaded(verdict) => {
            lab.was_refused.set(verdict.files == *lab.files.read_untracked());
            lab.verdict.set(Some(verdict));
        }
        Report::NothingToRun => lab.notify(Notice::NothingToRun),
        Report::PeriodTooLong { longest_seconds } => {
            lab.notify(Notice::PeriodTooLong { longest_seconds });
        }
        Report::NotForced { signal } => lab.notify(Notice::NotForced { signal }),
        Report::NotChanged { name, ty } => lab.notify(Notice::NotChanged { name, ty }),
        Report::Frame(frame) => show(lab, frame),
        _ => {}
    }
}

fn loaded(lab: Lab, verdict: Verdict) {
    lab.loaded.set(Some(verdict.files.clone()));
    lab.has_used_panel.set(false);
    lab.verdict.set(Some(verdict));
}

fn show(lab: Lab, frame: Frame) {
    if let Some(variables) = frame.variables {
        lab.watched.set(Watched::new(variables));
    }
    lab.watched.read_untracked().apply(frame.samples);
    if let Some(stage) = &*lab.stage.read_untracked() {
        stage.apply(&frame.scene);
    }
    if let Some(status) = frame.status {
        lab.status.set(status);
    }
    if lab.clock.get_untracked() != frame.clock {
        lab.clock.set(frame.clock);
    }
}
