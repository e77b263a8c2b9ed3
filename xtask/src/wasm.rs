//! Gets a Rust toolchain that can build for the browser.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::install;
use crate::process::{Run, announce, cargo, command, root};

pub const TARGET: &str = "wasm32-unknown-unknown";

const DEBIAN_PACKAGES: [&str; 4] = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"];
const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_CLIPPY: &str = "/usr/bin/cargo-clippy";
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";

pub enum Toolchain {
    /// The usual compiler, which has the target.
    Own,
    /// Debian's compiler with a standard library built here, for networks that rustup cannot use.
    Debian { sysroot: PathBuf, linker: PathBuf },
}

impl Toolchain {
    /// Takes what is already there, else asks rustup, else turns to Debian's packages.
    /// `FLEXPLC_WASM=debian` goes straight to the last, so that it can be tried on any machine.
    pub fn set_up() -> Result<Self> {
        if env::var_os("FLEXPLC_WASM").is_some_and(|route| route == "debian") {
            return Self::debian();
        }
        if target_libraries(TARGET)?.is_dir() {
            return Ok(Self::Own);
        }
        let debian_is_ready = Path::new(DEBIAN_RUSTC).is_file() && debian_sysroot()?.is_dir();
        if !debian_is_ready {
            announce("Installing", &format!("the {TARGET} target with rustup"));
            match command("rustup").args(["target", "add", TARGET]).run() {
                Ok(()) => return Ok(Self::Own),
                Err(error) => announce("Falling back", &format!("on Debian's compiler: {error}")),
            }
        }
        Self::debian().with_context(|| format!("no Rust toolchain for {TARGET} could be set up"))
    }

    fn debian() -> Result<Self> {
        install::debian_packages(&DEBIAN_PACKAGES)?;
        let sysroot = debian_sysroot()?;
        if !sysroot.is_dir() {
            build_standard_library(&sysroot)?;
        }
        // Debian's compiler comes without a linker, so it borrows the usual compiler's.
        let host = command("rustc").args(["--print", "host-tuple"]).read()?;
        let linker = target_libraries(&host)?.with_file_name("bin").join("rust-lld");
        Ok(Self::Debian { sysroot, linker })
    }

    /// Apart from the native build, or two compilers would keep replacing each other's work.
    pub fn target_folder() -> PathBuf {
        root().join("target/wasm")
    }

    /// `cargo SUBCOMMAND --target wasm32-unknown-unknown`.
    pub fn cargo(&self, subcommand: &str) -> Command {
        let mut cargo = match self {
            Self::Own => cargo(),
            Self::Debian { sysroot, linker } => {
                let program = if subcommand == "clippy" { DEBIAN_CLIPPY } else { DEBIAN_CARGO };
                let mut cargo = command(program);
                // The encoded form lets the path hold spaces; with `--target`, it spares build
                // scripts and macros, which need the host's own library.
                cargo
                    .env("CARGO", DEBIAN_CARGO)
                    .env("RUSTC", DEBIAN_RUSTC)
                    .env("CARGO_ENCODED_RUSTFLAGS", format!("--sysroot={}", sysroot.display()))
                    .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
                cargo
            }
        };
        cargo.env("CARGO_TARGET_DIR", Self::target_folder()).args([subcommand, "--target", TARGET]);
        cargo
    }
}

fn target_libraries(target: &str) -> Result<PathBuf> {
    Ok(command("rustc").args(["--print", "target-libdir", "--target", target]).read()?.into())
}

/// A library serves only the compiler that built it, so the folder is named after the version.
fn debian_sysroot() -> Result<PathBuf> {
    let banner = command(DEBIAN_RUSTC).arg("--version").read()?;
    let version = banner.split(' ').nth(1).context("rustc gave no version")?;
    Ok(install::cache().join(format!("sysroot-{version}")))
}

/// Builds `std` as the dependency of an empty crate, and lays it out as a sysroot.
fn build_standard_library(sysroot: &Path) -> Result<()> {
    announce("Building", &format!("the standard library for {TARGET} in {}", sysroot.display()));
    let workshop = install::cache().join("sysroot-workshop");
    if workshop.exists() {
        fs::remove_dir_all(&workshop)?;
    }
    fs::create_dir_all(workshop.join("src"))?;
    fs::write(workshop.join("src/lib.rs"), "")?;
    let manifest = "[package]\nname = \"empty\"\nedition = \"2024\"\n[workspace]\n";
    fs::write(workshop.join("Cargo.toml"), manifest)?;
    Command::new(DEBIAN_CARGO)
        .current_dir(&workshop)
        .env("RUSTC", DEBIAN_RUSTC)
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTFLAGS", "-Cembed-bitcode=yes")
        .env("CARGO_TARGET_DIR", workshop.join("target"))
        .args(["build", "--release", "--target", TARGET, "-Zbuild-std=std,panic_abort,test"])
        .run()?;

    let staged = workshop.join("sysroot");
    let libraries = staged.join("lib/rustlib").join(TARGET).join("lib");
    fs::create_dir_all(&libraries)?;
    for entry in fs::read_dir(workshop.join("target").join(TARGET).join("release/deps"))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if (name.ends_with(".rlib") || name.ends_with(".rmeta")) && !name.starts_with("libempty-") {
            fs::copy(entry.path(), libraries.join(name))?;
        }
    }
    // Moved into place whole, so that an interrupted build is never taken for a finished one.
    fs::rename(staged, sysroot)?;
    Ok(fs::remove_dir_all(workshop)?)
}
