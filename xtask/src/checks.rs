//! The tests and lints.

use std::fs;

use anyhow::Result;

use crate::process::{Run, announce, cargo, command, npm, root};
use crate::wasm::Toolchain;
use crate::{install, site};

/// The test-only crate whose cases must give the same traces in a browser as natively.
const CONFORMANCE: [&str; 2] = ["--package", "flexplc-conformance"];
/// These browser tests must feed a bridge's watchdog, so nothing runs beside them.
const REAL_TIME: [&str; 1] = ["bench"];
const STRICT: [&str; 4] = ["--all-targets", "--", "-D", "warnings"];

pub fn all_tests() -> Result<()> {
    let wasm = Toolchain::set_up()?;
    // The page comes first, so that the native tests of `flexplc serve` find it embedded.
    site::build_lab(&wasm)?;
    // One run shows every failure.
    [native_tests(), wasm_tests(&wasm), page_tests()].into_iter().collect()
}

pub fn native_tests() -> Result<()> {
    announce("Testing", "natively");
    cargo().args(["test", "--workspace", "--no-fail-fast"]).run()
}

pub fn wasm_tests(wasm: &Toolchain) -> Result<()> {
    announce("Testing", "the conformance cases in Chromium");
    install::chromium()?;
    let runner = install::wasm_bindgen("wasm-bindgen-test-runner")?;
    // Built as the page is, and beside it, the cases reuse its libraries.
    wasm.cargo("test")
        .args(["--profile", "web", "--test", "traces"])
        .args(site::PACKAGES)
        .args(CONFORMANCE)
        .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER", runner)
        .env("CHROMEDRIVER", install::chromedriver()?)
        .env("WASM_BINDGEN_TEST_WEBDRIVER_JSON", root().join("tests/browser/webdriver.json"))
        .env("WASM_BINDGEN_TEST_TIMEOUT", "600")
        .run()
}

pub fn browser_tests(wasm: &Toolchain) -> Result<()> {
    site::build_lab(wasm)?;
    page_tests()
}

fn page_tests() -> Result<()> {
    announce("Testing", "the lab in Chromium");
    let chromium = install::headless_chromium()?;
    install::mbpoll()?;
    npm().args(["run", "--silent", "compile"]).run()?;
    let mut names = Vec::new();
    for entry in fs::read_dir(root().join("tests/browser"))? {
        names.extend(
            entry?.file_name().to_string_lossy().strip_suffix(".test.ts").map(String::from),
        );
    }
    names.sort();
    let (alone, together) =
        names.iter().partition::<Vec<_>, _>(|it| REAL_TIME.contains(&it.as_str()));
    // Three at once keep two cores busy, since a test often waits for its plant.
    let outcomes = [(together, 3), (alone, 1)].map(|(names, at_once)| {
        command("node")
            .args(["--enable-source-maps", "--test", "--test-reporter=spec"])
            .arg(format!("--test-concurrency={at_once}"))
            .args(names.iter().map(|name| format!("target/node/tests/browser/{name}.test.mjs")))
            .env("CHROMIUM", &chromium)
            .run()
    });
    outcomes.into_iter().collect()
}

pub fn delay() -> Result<()> {
    site::build_lab(&Toolchain::set_up()?)?;
    cargo().args(["bench", "--package", "flexplc-bridge", "--bench", "delay"]).run()?;
    drive_chromium("delay", &[])
}

/// `measures` names some of them, or ST programs to time; with none, all are taken.
pub fn speed(measures: &[&str]) -> Result<()> {
    site::build_lab(&Toolchain::set_up()?)?;
    drive_chromium("speed", measures)
}

pub fn screenshot() -> Result<()> {
    site::build_lab(&Toolchain::set_up()?)?;
    fs::create_dir_all(root().join("docs/images"))?;
    drive_chromium("screenshot", &[])
}

fn drive_chromium(script: &str, arguments: &[&str]) -> Result<()> {
    announce("Driving", "the lab in Chromium");
    npm()
        .args(["run", "--silent", script, "--"])
        .args(arguments)
        .env("CHROMIUM", install::chromium()?)
        .run()
}

pub fn lint() -> Result<()> {
    lint_native()?;
    lint_web()
}

/// Each lint uses the profile of a build, so that the macros compiled for that serve again.
pub fn lint_native() -> Result<()> {
    cargo().args(["fmt", "--all", "--check"]).run()?;
    let everything = ["--workspace", "--features", "flexplc-fuzz/targets"];
    cargo().args(["clippy", "--release"]).args(everything).args(STRICT).run()
}

pub fn lint_web() -> Result<()> {
    let wasm = Toolchain::set_up()?;
    let browser = [&["--profile", "web"][..], &site::PACKAGES, &CONFORMANCE].concat();
    wasm.cargo("clippy").args(browser).args(STRICT).run()?;
    // The scripts import the declarations that wasm-bindgen writes.
    site::build_bindings(&wasm)?;
    npm().args(["run", "--silent", "typecheck"]).run()
}
