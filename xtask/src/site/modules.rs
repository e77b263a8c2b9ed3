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
/// quick optimising passes of `wasm-opt` save nothing after compression, and the others take minutes.
fn arrange(module: &Path) -> Result<()> {
    let mut bytes = fs::read(module)?;
    number_instances(&mut bytes);
    fs::write(module, bytes)?;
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

/// The instances of a generic function differ in name by a hash alone. `wasm-bindgen` lists functions
/// by size, so a count in the place of that hash brings those of one size together.
fn number_instances(module: &mut [u8]) {
    const NAME_SECTION: &[u8] = b"\x04name\x01";
    const HASH: &[u8] = b"17h0123456789abcdefE";
    let Some(start) = module.windows(NAME_SECTION.len()).rposition(|it| it == NAME_SECTION) else {
        return;
    };
    let mut count = 0;
    for at in start..(module.len() + 1).saturating_sub(HASH.len()) {
        if let [b'1', b'7', b'h', digits @ .., b'E'] = &mut module[at..at + HASH.len()]
            && digits.iter().all(u8::is_ascii_hexdigit)
        {
            count += 1;
            digits.copy_from_slice(format!("{count:016x}").as_bytes());
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_the_hashes_in_names_are_numbered() {
        let module = |first: &str, second: &str| {
            format!(
                "data 17hffffffffffffffffE\x04name\x01_ZN1f17h{first:0>16}E_ZN1f17h{second:0>16}E"
            )
        };
        let mut bytes = module("c0ffee", "beef").into_bytes();
        super::number_instances(&mut bytes);
        assert_eq!(bytes, module("1", "2").as_bytes());
    }
}
