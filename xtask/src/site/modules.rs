//! From the crates of the page and the worker to the WebAssembly that a browser loads.

use std::fs;
use std::path::Path;

use anyhow::Result;

use super::PACKAGES;
use crate::install;
use crate::process::{Run, command, root};
use crate::wasm::{TARGET, Toolchain};

pub fn build(wasm: &Toolchain, profile: &str) -> Result<()> {
    install::node_modules()?;
    let (wasm_bindgen, wasm_split) =
        (install::wasm_bindgen("wasm-bindgen")?, install::wasm_split()?);
    wasm.cargo("build").args(["--profile", profile]).args(PACKAGES).run()?;
    for name in ["page", "worker"] {
        let linked =
            Toolchain::target_folder().join(format!("{TARGET}/{profile}/flexplc_{name}.wasm"));
        let folder = root().join("web/generated").join(name);
        let (record, origin) = (folder.join("origin.txt"), origin(&linked)?);
        if fs::read_to_string(&record).is_ok_and(|it| it == origin) {
            continue;
        }
        fs::create_dir_all(&folder)?;
        fs::write(&record, "")?;
        command(&wasm_split).arg(&linked).arg(&folder).args(["--out-name", name]).run()?;
        command(&wasm_bindgen)
            .args(["--target", "web", "--omit-default-module-path", "--out-dir"])
            .arg(&folder)
            // The annex imports the memory and the table of the main module.
            .args(["--keep-lld-exports", "--no-demangle"])
            .arg(folder.join(format!("{name}.wasm")))
            .run()?;
        if profile == "web" {
            arrange(&folder.join(format!("{name}_bg.wasm")))?;
        }
        fs::write(record, origin)?;
    }
    Ok(())
}

/// Differs from one build of the file to the next.
fn origin(linked: &Path) -> Result<String> {
    Ok(format!("{} {:?}", linked.display(), linked.metadata()?.modified()?))
}

/// Puts like functions side by side, where they compress best, and drops their names. The
/// optimising passes of `wasm-opt` take minutes, and save nothing once the file is compressed.
fn arrange(module: &Path) -> Result<()> {
    command("node")
        .arg("node_modules/binaryen/bin/wasm-opt")
        .args([
            "--duplicate-function-elimination",
            "--reorder-functions-by-name",
            "--strip-producers",
        ])
        .args([module, Path::new("-o"), module])
        .run()
}
