//! Builds the page into `web/dist`, the `flexplc` that carries it, and the bridge.

use anyhow::Result;

use crate::install;
use crate::process::{Run, cargo, command, npm};
use crate::wasm::{TARGET, Toolchain};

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
    bind(wasm, "quick")?;
    npm().args(["run", "--silent", "bundle", "--", "--quiet"]).run()?;
    cargo().arg("build").args(PROGRAMS).run()
}

/// Builds both WebAssembly modules into `web/generated`, with the scripts that load them.
pub fn build_bindings(wasm: &Toolchain) -> Result<()> {
    bind(wasm, "web")
}

fn bind(wasm: &Toolchain, profile: &str) -> Result<()> {
    install::node_modules()?;
    let wasm_bindgen = install::wasm_bindgen("wasm-bindgen")?;
    wasm.cargo("build").args(["--profile", profile]).args(PACKAGES).run()?;
    for module in ["flexplc_page.wasm", "flexplc_worker.wasm"] {
        command(&wasm_bindgen)
            .args(["--target", "web", "--out-dir", "web/generated", "--omit-default-module-path"])
            .args(["--remove-name-section", "--remove-producers-section"])
            .arg(Toolchain::target_folder().join(TARGET).join(profile).join(module))
            .run()?;
    }
    Ok(())
}
