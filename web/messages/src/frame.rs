//! The PLC and the machine at one instant.

use flexplc_diagram::Library;
use serde::{Deserialize, Serialize};

use crate::bench::BenchNews;
use crate::{Faceplate, Instance, Pause, Place, Sample, ScanTime, Span, Timing, Values, Variables};

/// What has changed since the last frame, or everything after a sheet.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub clock: Clock,
    pub status: Option<Status>,
    /// New values for the sheet's bindings, by index.
    pub scene: Vec<(usize, String)>,
    pub variables: Option<Variables>,
    /// New values for the variables, by index.
    pub samples: Vec<(usize, Sample)>,
    /// What can be rewound through.
    pub span: Span,
    pub values: Option<Values>,
    pub instances: Option<Vec<Instance>>,
    pub scan_time: Option<ScanTime>,
    pub timing: Option<Timing>,
    pub faceplates: Option<Vec<Faceplate>>,
    pub bench: BenchNews,
    /// What the drawings need to know of the declarations of the project that was last checked.
    pub library: Option<Library>,
}

/// The PLC's own count since it last started.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Clock {
    /// Scans begun, so one that a fault cut short counts.
    pub scans: u64,
    pub seconds: f64,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Status {
    pub mode: Mode,
    pub halt: Option<Halt>,
    /// One for each of the sheet's signals, as the PLC sees it.
    pub readings: Vec<Reading>,
    /// For each panel item, whether it is pressed or lit.
    pub panel: Vec<bool>,
    pub steps: Vec<ActiveStep>,
    pub damage: Vec<Incident>,
    /// This computer cannot keep up the chosen speed.
    pub is_lagging: bool,
    /// Set while the PLC waits within a scan.
    pub pause: Option<Pause>,
    pub is_rewound: bool,
    /// The run is a scenario's, and the student has not yet taken over from it.
    pub is_replay: bool,
    /// Something was pressed, written or forced, and waits for the PLC to go on.
    pub has_waiting_actions: bool,
    /// How many signals and variables are forced.
    pub forces: usize,
    /// The fault that the machine has, as an index into the sheet's.
    pub fault: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mode {
    /// No program has been loaded.
    #[default]
    Empty,
    Running,
    Frozen,
    Stopped,
}

/// Why the PLC stopped by itself.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Halt {
    pub message: String,
    /// In the loaded files.
    pub place: Place,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub value: String,
    /// It can differ from the value: a stopped PLC turns off even a forced output.
    pub forced_to: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ActiveStep {
    pub name: String,
    /// `Step.T`, to a tenth of a second.
    pub seconds: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Incident {
    pub message: String,
    pub seconds: f64,
}
