//! The Web Worker that holds the compiler, the engine and the plant, so that the page never waits.
//!
//! [`Session`] is the whole of its behaviour, and runs natively too. `scope` only ties it to the
//! browser's messages and clock.

mod bench;
mod desk;
mod examiner;
mod exchange;
mod live;
mod news;
mod pace;
mod questions;
mod runner;
#[cfg(target_arch = "wasm32")]
mod scope;
mod session;
mod sheet;
mod status;
mod stopwatch;
mod timing;
mod verdict;
mod watch;

pub use session::Session;
