//! Packs what `cargo xtask build` has built as a release archive.

mod third_parties;

use std::path::Path;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::process::{Run, announce, command, root};

const PROGRAMS: [&str; 2] = ["flexplc", "flexplc-bridge"];
/// The manual, and what it refers to.
const COPIED: [&str; 5] = ["LICENSE", "README.md", "docs", "examples", "bridge/packaging"];

pub fn pack() -> Result<()> {
    let host = command("rustc").args(["--print", "host-tuple"]).read()?;
    let name = format!("flexplc-{}-{host}", env!("CARGO_PKG_VERSION"));
    let dist = root().join("target/dist");
    let folder = dist.join(&name);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    gather(&folder)?;

    // The `tar` that comes with Windows writes a zip if the name asks for one.
    let archive = format!("{name}.{}", if cfg!(windows) { "zip" } else { "tar.gz" });
    command("tar").current_dir(&dist).args(["-a", "-c", "-f", &archive, &name]).run()?;
    announce("Packed", &dist.join(archive).display().to_string());
    Ok(())
}

fn gather(folder: &Path) -> Result<()> {
    let completions = folder.join("completions");
    fs::create_dir_all(&completions)?;
    for program in PROGRAMS {
        let file = format!("{program}{}", env::consts::EXE_SUFFIX);
        let built = root().join("target/release").join(&file);
        copy(&built, &folder.join(file))?;
        for (shell, file) in completion_files(program) {
            let script = fs::File::create(completions.join(file))?;
            command(&built).args(["completions", shell]).stdout(script).run()?;
        }
    }
    let flexplc = root().join("target/release/flexplc");
    command(flexplc).args(["publish", "-o"]).arg(folder.join("site")).run()?;
    for path in COPIED.map(|path| root().join(path)) {
        copy(&path, &folder.join(path.file_name().context("a path with no name")?))?;
    }
    third_parties::credit(folder)
}

/// Each shell, and the name under which it looks for the script.
fn completion_files(program: &str) -> [(&'static str, String); 4] {
    [
        ("bash", format!("{program}.bash")),
        ("zsh", format!("_{program}")),
        ("fish", format!("{program}.fish")),
        ("powershell", format!("_{program}.ps1")),
    ]
}

fn copy(from: &Path, to: &Path) -> Result<()> {
    if from.is_dir() {
        fs::create_dir_all(to)?;
        for entry in fs::read_dir(from)? {
            let entry = entry?;
            copy(&entry.path(), &to.join(entry.file_name()))?;
        }
    } else {
        fs::copy(from, to).with_context(|| format!("cannot copy {}", from.display()))?;
    }
    Ok(())
}
