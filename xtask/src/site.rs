//! Builds the page into `web/dist`, and the `flexplc` that carries it.

use anyhow::Result;

use crate::install;
use crate::process::{Run, cargo, command, npm};
use crate::wasm::{TARGET, Toolchain};

/// The crates that run only in a browser.
pub const PACKAGES: [&str; 4] = ["--package", "flexplc-page", "--package", "flexplc-worker"];

pub fn build_lab(wasm: &Toolchain) -> Result<()> {
    build_bindings(wasm)?;
    npm().args(["run", "--silent", "bundle"]).run()?;
    cargo().args(["build", "--release", "--package", "flexplc"]).run()
}

/// Builds both WebAssembly modules into `web/generated`, with the scripts that load them.
pub fn build_bindings(wasm: &Toolchain) -> Result<()> {
    install::node_modules()?;
    let wasm_bindgen = install::wasm_bindgen("wasm-bindgen")?;
    wasm.cargo("build").args(["--profile", "web"]).args(PACKAGES).run()?;
    for module in ["flexplc_page.wasm", "flexplc_worker.wasm"] {
        command(&wasm_bindgen)
            .args(["--target", "web", "--out-dir", "web/generated", "--omit-default-module-path"])
            .args(["--remove-name-section", "--remove-producers-section"])
            .arg(Toolchain::target_folder().join(TARGET).join("web").join(module))
            .run()?;
    }
    Ok(())
}
