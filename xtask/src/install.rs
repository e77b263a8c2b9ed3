//! Finds the tools a task needs, and installs the missing ones, saying so first.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};

use crate::process::{NPM, Run, announce, cargo, command, locate, npm, root};

/// Where tools are kept. It is outside the repository so that every clone shares them.
pub fn cache() -> PathBuf {
    let folder = |name| env::var_os(name).map(PathBuf::from);
    folder("XDG_CACHE_HOME")
        .or_else(|| folder("LOCALAPPDATA"))
        .or_else(|| folder("HOME").map(|home| home.join(".cache")))
        .map_or_else(|| root().join("target/tools"), |cache| cache.join("flexplc"))
}

/// Installs those of `packages` that the system lacks. With `FLEXPLC_APT=never`, only names them.
pub fn debian_packages(packages: &[&str]) -> Result<()> {
    ensure!(locate("apt-get").is_some(), "this system has no apt-get");
    let missing: Vec<&str> = packages.iter().copied().filter(|name| !is_installed(name)).collect();
    if missing.is_empty() {
        return Ok(());
    }
    if env::var_os("FLEXPLC_APT").is_some_and(|choice| choice == "never") {
        bail!("on Debian, `sudo apt-get install {}` will do", missing.join(" "));
    }
    announce("Installing", &format!("Debian packages: {}", missing.join(" ")));
    apt_get()?.arg("update").run()?;
    apt_get()?.args(["install", "--yes", "--no-install-recommends"]).args(missing).run()
}

fn is_installed(package: &str) -> bool {
    let query = command("dpkg-query").args(["-W", "-f=${db:Status-Status}", package]).output();
    query.is_ok_and(|output| output.stdout == b"installed")
}

fn apt_get() -> Result<Command> {
    let is_root = command("id").arg("-u").read()? == "0";
    let mut apt_get = command(if is_root { "env" } else { "sudo" });
    apt_get.args(["DEBIAN_FRONTEND=noninteractive", "apt-get"]);
    Ok(apt_get)
}

/// Finds `program` on the PATH, installing `packages` if it is not there.
fn program(program: &str, packages: &[&str]) -> Result<PathBuf> {
    let advice = || format!("`{program}` is needed: install it and put it on the PATH");
    if locate(program).is_none() {
        debian_packages(packages).with_context(advice)?;
    }
    locate(program).with_context(advice)
}

pub fn chromium() -> Result<PathBuf> {
    program("chromium", &["chromium"])
}

/// Chromium without its windows, which starts a page in half the time; or else the whole of it.
pub fn headless_chromium() -> Result<PathBuf> {
    program("chromium-headless-shell", &["chromium-headless-shell"]).or_else(|_| chromium())
}

pub fn chromedriver() -> Result<PathBuf> {
    program("chromedriver", &["chromium-driver"])
}

/// An independent Modbus client, which stands in for a supervision tool.
pub fn mbpoll() -> Result<PathBuf> {
    program("mbpoll", &["mbpoll"])
}

/// Installs Node.js and npm, which some systems package apart.
pub fn node() -> Result<()> {
    /// Debian 12's, which is enough to build the page.
    const OLDEST: u32 = 18;
    const ADVICE: &str = "install Node.js 20 or later, with npm, from https://nodejs.org";

    let missing = || ["node", NPM].into_iter().find(|program| locate(program).is_none());
    let needed = |program| format!("`{program}` is needed: {ADVICE}");
    if let Some(program) = missing() {
        debian_packages(&["nodejs", "npm"]).with_context(|| needed(program))?;
    }
    if let Some(program) = missing() {
        bail!(needed(program));
    }
    let version = command("node").arg("--version").read()?;
    let major = version.trim_start_matches('v').split('.').next().and_then(|it| it.parse().ok());
    ensure!(major >= Some(OLDEST), "Node.js {version} is too old: {ADVICE}");
    Ok(())
}

/// Installs Node.js, then the npm packages unless they already match the lock file.
pub fn node_modules() -> Result<()> {
    node()?;
    let lock = fs::read(root().join("package-lock.json")).context("package-lock.json")?;
    let installed = root().join("node_modules/.installed-lock.json");
    if fs::read(&installed).is_ok_and(|installed| installed == lock) {
        return Ok(());
    }
    announce("Installing", "npm packages into node_modules");
    // Where `NODE_ENV` is `production`, npm would leave out the bundler.
    npm().args(["ci", "--include=dev", "--no-audit", "--no-fund"]).run()?;
    Ok(fs::write(installed, lock)?)
}

/// The path of `wasm-bindgen` or `wasm-bindgen-test-runner`, at the version of the library.
pub fn wasm_bindgen(tool: &str) -> Result<PathBuf> {
    let lock = fs::read_to_string(root().join("Cargo.lock")).context("Cargo.lock")?;
    let version = locked_version(&lock, "wasm-bindgen")?;
    // The default features only add TLS, which a driver on this machine does not use.
    let options =
        ["--no-default-features", "--bin", "wasm-bindgen", "--bin", "wasm-bindgen-test-runner"];
    crate_tool("wasm-bindgen-cli", version, &options, tool)
}

/// The tool that moves a module's annex into a file of its own.
pub fn wasm_split() -> Result<PathBuf> {
    crate_tool("wasm_split_cli_support", "0.2.4", &["--features", "build-binary"], "wasm-split-cli")
}

fn crate_tool(package: &str, version: &str, options: &[&str], tool: &str) -> Result<PathBuf> {
    let home = cache().join(format!("{}-{version}", package.trim_end_matches("-cli")));
    let path = home.join("bin").join(format!("{tool}{}", env::consts::EXE_SUFFIX));
    if !path.is_file() {
        announce("Installing", &format!("{package} {version} into {}", home.display()));
        cargo()
            // The tools have many dependencies in common.
            .env("CARGO_TARGET_DIR", root().join("target/tools-build"))
            // Optimising one would take longer than all the time that it ever runs.
            .env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0")
            .args(["install", package, "--version", version])
            .args(options)
            .arg("--root")
            .arg(home)
            .run()?;
    }
    Ok(path)
}

fn locked_version<'a>(lock: &'a str, package: &str) -> Result<&'a str> {
    let name = format!("name = \"{package}\"");
    let after_name = lock.lines().skip_while(|line| *line != name).nth(1);
    match after_name.and_then(|line| line.strip_prefix("version = ")) {
        Some(version) => Ok(version.trim_matches('"')),
        None => bail!("Cargo.lock does not list {package}"),
    }
}

#[cfg(test)]
mod tests {
    use super::locked_version;

    #[test]
    fn the_version_is_that_of_the_exact_package() {
        let lock = "name = \"wasm-bindgen-test\"\nversion = \"0.3.1\"\n\n\
                    name = \"wasm-bindgen\"\nversion = \"0.2.7\"\n";
        assert_eq!(locked_version(lock, "wasm-bindgen").unwrap(), "0.2.7");
        assert!(locked_version(lock, "wasm").is_err());
    }
}
