//! The typed IR of FlexPLC and the scan engine that runs it.
//!
//! A front end describes a project as an [`ir::Module`]. [`Program::link`] gives every variable
//! its place in one flat block of memory and turns the bodies into register-machine code. A
//! [`Plc`] runs that code scan by scan, in simulated time, without allocating.

mod address;
mod arithmetic;
mod blocks;
mod conversion;
mod elementary;
mod fault;
pub mod ir;
mod layout;
mod link;
mod machine;
mod name;
pub mod notation;
mod plc;
mod program;
mod symbols;
mod value;

pub use address::{Address, AddressError, Area, Size};
pub use blocks::{Pin, PinRole, StandardBlock};
pub use elementary::{Cell, Elementary, Family};
pub use fault::{Fault, FaultKind, Location};
pub use layout::MEMORY_LIMIT;
pub use link::LinkError;
pub use machine::watchdog::WORK_LIMIT;
pub use name::Name;
pub use plc::{ForeignSnapshot, Mode, Plc, Snapshot, Start};
pub use program::Program;
pub use symbols::{LookupError, Variable};
pub use value::{Milliseconds, Value, WriteError};
