//! What the page and its worker say to each other.
//!
//! Both are built together, so these types need no version. They are plain data, which keeps the
//! compiler and the engine out of the page's own download.

pub mod bench;
mod bulk;
pub mod conversion;
mod debugger;
mod faceplates;
mod files;
mod frame;
mod mark;
pub mod proof;
mod questions;
mod sheet;
mod timing;
mod variables;

use serde::{Deserialize, Serialize};

pub use crate::debugger::{
    Breakpoints, Command, Instance, Losses, Pause, Probes, ScanTime, Span, Values,
};
pub use crate::faceplates::{Entry, Faceplate, Order};
pub use crate::files::{Place, Refusal, Remark, TextFile};
pub use crate::frame::{ActiveStep, Clock, Frame, Halt, Incident, Mode, Reading, Status};
pub use crate::mark::{Failure, Finding, Mark, Outcome, Replayed, RuleMark};
pub use crate::questions::{Answer, Completion, Description, Obstacle, Question};
pub use crate::sheet::{Binding, Fitting, LessonLink, PanelItem, Sheet, Signal};
pub use crate::timing::{Cursor, Timing, TimingView, Trace};
pub use crate::variables::{Change, Sample, Scale, Terminal, Variable, Variables};

/// The id of the built-in lesson that has no plant and no task.
pub const WORKBENCH: &str = "workbench";

/// Once the lab has been up for this long, it fetches what it did not need in order to start.
pub const SETTLING_MILLISECONDS: u32 = 5000;
/// The wait before another attempt to fetch an annex that is needed.
pub const RETRY_MILLISECONDS: u32 = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Language {
    #[serde(rename = "en")]
    English,
    #[serde(rename = "fr")]
    French,
}

/// From the page. Requests are served in order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Request {
    /// Asks for a [`Sheet`]. If only the language changes, the PLC and the machine carry on.
    Open {
        /// With none, the worker chooses where the course opens.
        lesson: Option<String>,
        language: Language,
    },
    /// The answer carries the same `id`.
    Check {
        id: u32,
        #[serde(with = "bulk")]
        files: Vec<TextFile>,
    },
    /// The answer carries the same `id`.
    Ask {
        id: u32,
        #[serde(with = "bulk")]
        files: Vec<TextFile>,
        file: String,
        offset: usize,
        question: Question,
    },
    /// Loads the program, if it is correct, and starts it on a fresh machine.
    Run {
        files: Vec<TextFile>,
    },
    /// Loads the program, if it is correct, into the PLC and the machine as they are.
    ChangeOnline {
        files: Vec<TextFile>,
    },
    /// Marks the files in the background. Any marking that is under way is given up.
    Mark {
        files: Vec<TextFile>,
    },
    CancelMarking,
    Proof(proof::Request),
    /// Loads the files that were marked, and plays their run up to a failure.
    Replay(Failure),
    Control(Control),
    Debug(Command),
    Bench(bench::BenchCommand),
    Configure(Settings),
    /// Presses or releases an item of [`Sheet::panel`].
    Operate {
        item: usize,
        is_pressed: bool,
    },
    /// Holds one of [`Sheet::signals`] at a value, or lets it go. A BOOL is 0 or 1.
    Force {
        signal: usize,
        value: Option<f64>,
    },
    /// Acts on one of the loaded program's [`Variables`].
    Change {
        variable: usize,
        change: Change,
    },
    /// Turns a file, of text or of PLCopen XML, into a program's text.
    Import {
        name: String,
        #[serde(with = "serde_bytes")]
        bytes: Vec<u8>,
    },
    /// Asks for PLCopen XML, dated `created` seconds after 1970.
    Export {
        name: String,
        files: Vec<TextFile>,
        created: u32,
    },
    Convert(conversion::Conversion),
    /// The page asks for a frame when it can draw one, so none ever queue up.
    Frame,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Control {
    Freeze,
    Resume,
    SingleScan,
    Stop,
    ColdStart,
    WarmStart,
    ResetMachine,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    /// Simulated seconds in a real one.
    pub speed: f64,
    pub seed: u32,
    /// An index into [`Sheet::faults`].
    pub fault: Option<usize>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { speed: 1.0, seed: 1, fault: None }
    }
}

/// From the worker.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Report {
    /// The worker is listening. Whatever was sent earlier is lost.
    Ready,
    Opened(Box<Sheet>),
    UnknownLesson {
        lessons: Vec<LessonLink>,
    },
    /// A lesson or plant is at fault; the text gives the file, line and cause.
    FaultyCourse(String),
    /// The author has changed the course. The PLC is gone, and the lesson is being opened anew.
    CourseChanged,
    /// The author's change has a mistake, so the course stays as it was.
    CourseNotChanged(String),
    /// How much of a marking is done, from 0 to 1; or none, once it has been cancelled.
    Marking(Option<f64>),
    Proof(Box<proof::Report>),
    Marked(Box<Mark>),
    Replayed(Box<Replayed>),
    Checked {
        id: u32,
        problems: Vec<Problem>,
    },
    Answered {
        id: u32,
        answer: Answer,
    },
    Loaded(Verdict),
    ChangedOnline(Verdict, Losses),
    NotLoaded(Verdict),
    /// The text is correct, but holds no PROGRAM.
    NothingToRun,
    /// The program is correct, but its scan period is too long to drive a plant.
    PeriodTooLong {
        longest_seconds: u32,
    },
    /// The value does not fit the signal's type.
    NotForced {
        signal: usize,
    },
    NotChanged {
        name: String,
        ty: String,
    },
    Imported {
        file: TextFile,
        warnings: Vec<Remark>,
    },
    NotImported {
        name: String,
        refusal: Refusal,
    },
    NotReplayed {
        name: String,
        fault: bench::BadRecording,
    },
    /// The recording that was just exported stops before its run did.
    RecordingCutShort,
    /// The request could hold up the scans, so it waits until the bench is disarmed.
    Postponed,
    /// Whether requests are waiting for code that cannot be downloaded.
    Unfetched(bool),
    Exported(TextFile),
    NotExported(Remark),
    Converted(Result<conversion::Ladder, Remark>),
    Frame(Box<Frame>),
    /// The worker panicked and must be replaced.
    Crashed(String),
}

/// What the compiler found in a project.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    /// The texts themselves, because the student may have typed on since.
    pub files: Vec<TextFile>,
    pub problems: Vec<Problem>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Problem {
    pub place: Place,
    pub is_error: bool,
    pub code: String,
    /// Names in the message and the help are between backticks.
    pub message: String,
    pub help: String,
}
