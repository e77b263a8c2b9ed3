//! What stops a running PLC.

use std::{ops::Range, sync::Arc};

use crate::{Name, ir::Bounds};

/// A range of UTF-8 bytes in a source file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Location {
    pub file: Arc<str>,
    pub range: Range<usize>,
}

/// Why, when and where the PLC stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("scan {scan}: {kind}")]
pub struct Fault {
    pub kind: FaultKind,
    pub scan: u64,
    pub location: Location,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FaultKind {
    #[error("division by zero")]
    DivisionByZero,
    #[error("index {index} is outside {bounds}")]
    IndexOutOfRange { index: i64, bounds: Bounds },
    #[error("the scan does not end")]
    Watchdog,
    /// A chart that evolves until it is stable goes round these steps for ever.
    #[error("the chart never settles")]
    Unstable { steps: Vec<Name> },
}
