//! The libraries in a release, and the texts of their licences.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};

use super::{PROGRAMS, copy};
use crate::process::{Run, cargo, npm};
use crate::site;

const PREAMBLE: &str = "\
The page holds CodeMirror (MIT, https://codemirror.net).

flexplc-bridge is linked with libusb (LGPL-2.1-or-later, https://libusb.info). To link it with another
libusb, build it from FlexPLC's sources.

The programs and the page hold some or all of these Rust libraries, depending on the system. The
licence files that each comes with are in the folder `licences`.
";

const LICENCE_NAMES: [&str; 5] = ["licen", "unlicen", "copying", "copyright", "notice"];

/// Writes `THIRD-PARTY.txt` and `licences/` in `folder`.
pub fn credit(folder: &Path) -> Result<()> {
    let (crates, licences) = (crates()?, folder.join("licences"));
    let registries = registries()?;
    for line in &crates {
        let package = line.split('\t').next().unwrap_or_default().replacen(" v", "-", 1);
        let mut sources = registries.iter().map(|registry| registry.join(&package));
        let source = sources.find(|it| it.is_dir());
        let source = source.with_context(|| format!("cargo has not unpacked {package}"))?;
        copy_licences(&source, &licences.join(&package))?;
        if package.starts_with("libusb1-sys-") {
            copy_licences(&source.join("libusb"), &licences.join("libusb"))?;
        }
    }
    // The first is the project itself.
    for source in npm().args(["ls", "--omit=dev", "--all", "--parseable"]).read()?.lines().skip(1) {
        let package = source.rsplit("node_modules").next().unwrap_or_default();
        let package = package.replace(['/', '\\'], "-");
        copy_licences(Path::new(source), &licences.join(package.trim_start_matches(['-', '@'])))?;
    }
    let list = Vec::from_iter(crates).join("\n");
    Ok(fs::write(folder.join("THIRD-PARTY.txt"), format!("{PREAMBLE}\n{list}\n"))?)
}

/// A line for each: its name and version, its licence, and where its source is.
fn crates() -> Result<BTreeSet<String>> {
    let tree = cargo()
        .args(["tree", "--edges", "normal,no-proc-macro", "--target", "all", "--prefix", "none"])
        .args(["--format", "{p}\t{l}\t{r}"])
        .args(PROGRAMS.iter().flat_map(|program| ["--package", program]))
        .args(site::PACKAGES)
        .read()?;
    let lines = tree.lines().map(|line| line.trim_end_matches(" (*)"));
    Ok(lines.filter(|it| !it.is_empty() && !it.starts_with("flexplc")).map(String::from).collect())
}

/// The folders where cargo unpacks what it downloads.
fn registries() -> Result<Vec<PathBuf>> {
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(env::home_dir()?.join(".cargo"))).context("no home folder")?;
    fs::read_dir(home.join("registry/src"))?.map(|entry| Ok(entry?.path())).collect()
}

fn copy_licences(source: &Path, to: &Path) -> Result<()> {
    for entry in fs::read_dir(source)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_lowercase();
        if LICENCE_NAMES.iter().any(|start| name.starts_with(start)) {
            fs::create_dir_all(to)?;
            copy(&entry.path(), &to.join(entry.file_name()))?;
        }
    }
    Ok(())
}
