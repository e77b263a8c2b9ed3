//! Shows the worker's frames: the machine at once, and the figures around it at a slower beat.
//!
//! Figures that changed faster could not be read, and they lie all over the window, which a
//! browser with no graphics card would then have to draw whole at every refresh.

use std::sync::Arc;

use flexplc_messages::{Frame, Mode, Sample, Values};
use leptos::prelude::*;

use super::{probes, revise};
use crate::browser::Lab;
use crate::browser::watched::Watched;

const BEAT_MILLISECONDS: f64 = 60.0;

/// Those that wait for the next beat.
#[derive(Default)]
pub(super) struct Figures {
    last_beat: f64,
    samples: Vec<(usize, Sample)>,
    values: Option<Values>,
}

pub(super) fn show(lab: Lab, frame: Frame) {
    let mut figures = std::mem::take(&mut *lab.debugger.figures.write_value());
    let is_new_program = frame.variables.is_some();
    if let Some(variables) = frame.variables {
        lab.watched.set(Watched::new(variables));
        figures.samples.clear();
    }
    if let Some(stage) = &*lab.stage.read_untracked() {
        stage.apply(&frame.scene);
    }
    if let Some(library) = frame.library {
        lab.library.set(Some(Arc::new(library)));
    }
    lab.bench.show(frame.bench);
    revise(lab.debugger.instances, frame.instances);
    revise(lab.debugger.scan_time, frame.scan_time);
    revise(lab.debugger.timing, frame.timing);
    revise(lab.faceplates, frame.faceplates);
    revise(lab.status, frame.status);

    figures.samples.extend(frame.samples);
    figures.values = frame.values.or(figures.values);
    let now = js_sys::Date::now();
    let is_moving = lab.status.with_untracked(|it| it.mode == Mode::Running && !it.is_rewound);
    if is_moving && !is_new_program && (now - figures.last_beat).abs() < BEAT_MILLISECONDS {
        return lab.debugger.figures.set_value(figures);
    }
    lab.debugger.figures.write_value().last_beat = now;
    lab.watched.read_untracked().apply(figures.samples);
    if let Some(values) = figures.values {
        probes::show(lab, values);
    }
    revise(lab.debugger.span, Some(frame.span));
    revise(lab.clock, Some(frame.clock));
}
