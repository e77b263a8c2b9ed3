//! Builds the page into `web/dist`, the `flexplc` that carries it, and the bridge.

mod modules;

use anyhow::Result;

use crate::process::{Run, cargo, npm};
use crate::wasm::Toolchain;

/// The crates that run only in a browser.
pub const PACKAGES: [&str; 4] = ["--package", "flexplc-page", "--package", "flexplc-worker"];
const PROGRAMS: [&str; 4] = ["--package", "flexplc", "--package", "flexplc-bridge"];

pub fn build_lab(wasm: &Toolchain) -> Result<()> {
    build_page(wasm)?;
    cargo().args(["build", "--release"]).args(PROGRAMS).run()
}

/// Leaves the whole static site in `web/dist`.
pub fn build_page(wasm: &Toolchain) -> Result<()> {
    build_bindings(wasm)?;
    npm().args(["run", "--silent", "bundle"]).run()
}

/// A change to the page then takes seconds, where optimising it takes minutes.
pub fn build_quickly(wasm: &Toolchain) -> Result<()> {
    modules::build(wasm, "quick")?;
    npm().args(["run", "--silent", "bundle", "--", "--quick"]).run()?;
    cargo().arg("build").args(PROGRAMS).run()
}

/// Builds both WebAssembly modules into `web/generated`, each with its annex and its scripts.
pub fn build_bindings(wasm: &Toolchain) -> Result<()> {
    modules::build(wasm, "web")
}
