//! Runs `cargo xtask page` from inside another cargo's build.

use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs, io};

use crate::{DIST, Outcome};

/// Cargo leaves this in a checkout of its own once that is complete.
const CHECKOUT_MARK: &str = ".cargo-ok";

/// The starts of the variables that describe the native build, and would spoil one for the browser.
/// Those that say how to reach a registry stay.
const NATIVE_SETTINGS: [&str; 13] = [
    "CARGO_BUILD_",
    "CARGO_CFG_",
    "CARGO_ENCODED_RUSTFLAGS",
    "CARGO_FEATURE_",
    "CARGO_PROFILE_",
    "CFLAGS",
    "RUSTC_LINKER",
    "RUSTC_WORKSPACE_WRAPPER",
    "RUSTC_WRAPPER",
    "RUSTFLAGS",
    // The job server's descriptors are closed on the way to the cargo that `xtask` starts.
    "CARGO_MAKEFLAGS",
    "MAKEFLAGS",
    "MFLAGS",
];

pub fn is_cargos_checkout(root: &Path) -> bool {
    root.join(CHECKOUT_MARK).exists()
}

/// Copies the repository at `root` to `copy`, and builds the page there.
pub fn build_in_copy(root: &Path, copy: &Path) -> Outcome {
    if copy.exists() {
        fs::remove_dir_all(copy)?;
    }
    copy_tree(root, copy)
        .map_err(|error| format!("cannot copy the sources to {}: {error}", copy.display()))?;
    let status = task(copy).status().map_err(|error| format!("cannot start cargo: {error}"))?;
    if !status.success() || !copy.join(DIST).join("index.html").is_file() {
        return Err("the lab's page could not be built, for the reason above".into());
    }
    Ok(())
}

fn copy_tree(from: &Path, to: &Path) -> io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let (name, path) = (entry.file_name(), entry.path());
        if name == ".git" || name == CHECKOUT_MARK || to.starts_with(&path) {
            continue;
        }
        if entry.file_type()?.is_dir() {
            copy_tree(&path, &to.join(name))?;
        } else {
            fs::copy(path, to.join(name))?;
        }
    }
    Ok(())
}

fn task(copy: &Path) -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    for (name, _) in env::vars_os() {
        if NATIVE_SETTINGS.iter().any(|start| name.to_string_lossy().starts_with(start)) {
            cargo.env_remove(name);
        }
    }
    // The outer cargo has locked whichever folder the user builds in, and would never let go.
    for name in ["CARGO_TARGET_DIR", "CARGO_BUILD_TARGET_DIR", "CARGO_BUILD_BUILD_DIR"] {
        cargo.env(name, copy.join("target"));
    }
    cargo
        .args(["run", "--quiet", "--package", "xtask", "--", "page"])
        .current_dir(copy)
        .envs(env::var_os("NUM_JOBS").map(|jobs| ("CARGO_BUILD_JOBS", jobs)))
        // Cargo hides what is said here, so nobody would see a prompt from sudo.
        .env("FLEXPLC_APT", "never")
        .stdin(Stdio::null())
        // Cargo takes this script's standard output for instructions.
        .stdout(io::stderr());
    cargo
}
