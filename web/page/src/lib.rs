//! The lab's page. It draws what the worker reports, and holds neither compiler nor engine.
//!
//! The modules at this level are plain logic, tested natively. `browser` ties them to storage,
//! the worker and the editor, and `views` lays them out.

pub mod bench;
#[cfg(target_arch = "wasm32")]
mod browser;
pub mod debugging;
pub mod faceplates;
pub mod help;
pub mod marks;
pub mod mirror;
pub mod position;
pub mod projects;
pub mod route;
pub mod saved;
pub mod scorm;
#[cfg(target_arch = "wasm32")]
mod views;
pub mod wording;
