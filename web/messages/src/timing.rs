//! The timing chart. Times are seconds of the machine's clock.

use serde::{Deserialize, Serialize};

/// What the student has asked to see.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TimingView {
    pub is_open: bool,
    /// Until some are chosen, the inputs, the outputs and the steps.
    pub signals: Option<Vec<String>>,
    pub width: f64,
    /// With none, the chart follows the moment that is shown.
    pub end: Option<f64>,
    pub cursors: [Option<Cursor>; 2],
}

impl Default for TimingView {
    fn default() -> Self {
        Self { is_open: false, signals: None, width: 20.0, end: None, cursors: [None; 2] }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cursor {
    pub time: f64,
    /// It goes to the nearest edge within this time, or else to the nearest scan.
    pub reach: f64,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Timing {
    pub start: f64,
    pub end: f64,
    /// Round times, to label the axis with.
    pub ticks: Vec<f64>,
    pub cursors: [Option<f64>; 2],
    pub traces: Vec<Trace>,
}

impl Timing {
    pub const MOST_TRACES: usize = 24;

    /// How far across the chart a time lies: from 0 to 1, if it is in view.
    pub fn share(&self, time: f64) -> f64 {
        (time - self.start) / (self.end - self.start)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    pub name: String,
    /// Whether the program has a scalar of this name.
    pub is_known: bool,
    /// SVG paths, [`Trace::WIDTH`] by [`Trace::HEIGHT`]. Only a BOOL has an area.
    pub line: String,
    pub area: String,
    /// The lowest and the highest value in view, unless it is a BOOL.
    pub scale: Option<[String; 2]>,
    /// At the moment that is shown, and at each cursor.
    pub values: [String; 3],
}

impl Trace {
    pub const WIDTH: u32 = 1500;
    pub const HEIGHT: u32 = 100;
}
