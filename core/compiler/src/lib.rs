//! Incremental names, types, diagnostics and lowering for the IEC 61131-3 languages, S7-200
//! statement lists and the code that ISaGRAF 3 generates.
//!
//! ```
//! use flexplc_compiler::Compiler;
//! use flexplc_engine::{Plc, Value};
//!
//! let mut compiler = Compiler::default();
//! compiler.set_file("count.st", "PROGRAM main VAR n : INT; END_VAR n := n + 2; END_PROGRAM");
//! let program = compiler.build().unwrap();
//! let n = program.lookup("n").unwrap();
//! let mut plc = Plc::new(program);
//! plc.scan().unwrap();
//! assert_eq!(plc.read(&n), Value::Int(2));
//! ```

mod assembly;
mod body;
mod compiler;
mod declarations;
mod diagnostics;
mod editor;
mod graph;
mod isagraf;
mod libraries;
mod mentions;
mod queries;
mod review;
mod run_controls;
mod s7;
mod size;
mod wording;

pub use compiler::{Compiler, Direction, Pin};
pub use declarations::Signal;
pub use diagnostics::{Diagnostic, Language, Severity, explain_fault, problem_codes};
pub use editor::{Completion, CompletionKind, Hover, RenameError};
pub use libraries::{LIBRARIES, Library};
pub use run_controls::{ChartControl, halt_flag};
pub use size::FILE_SIZE_LIMIT;
pub use wording::Catalogue;
