//! The build script under `cargo install --git`, in a repository whose page takes no time to build.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

const WORKSPACE: &str = "[workspace]\nresolver = '3'\nmembers = ['cli', 'xtask']";
const PROGRAM: &str = r#"
    const SITE: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/site.rs"));
    fn main() {
        SITE.iter().for_each(|(name, text)| print!("{name}: {}", String::from_utf8_lossy(text)));
    }"#;
const TASK: &str = r#"
    fn main() {
        assert!(std::env::var_os("TOOL_IS_MISSING").is_none(), "install the tool");
        println!("cargo::error=this is no instruction");
        let page = format!("{:?}, flags leaked: {}", std::env::args().nth(1), cfg!(native));
        std::fs::write("web/dist/index.html", page).unwrap();
    }"#;

fn repository(root: &Path) {
    let package = |name| format!("[package]\nname = '{name}'\nedition = '2024'\n");
    for (path, text) in [
        ("Cargo.toml", WORKSPACE),
        ("cli/Cargo.toml", &(package("flexplc") + "build = 'build/main.rs'")),
        ("cli/build/main.rs", include_str!("../../build/main.rs")),
        ("cli/build/page.rs", include_str!("../../build/page.rs")),
        ("cli/src/main.rs", PROGRAM),
        ("web/dist/.keep", ""),
        ("xtask/Cargo.toml", &package("xtask")),
        ("xtask/src/main.rs", TASK),
    ] {
        fs::create_dir_all(root.join(path).parent().unwrap()).unwrap();
        fs::write(root.join(path), text).unwrap();
    }
    for line in ["init", "add --all", "-c user.name=a -c user.email=a@localhost commit -m a"] {
        let mut git = Command::new("git");
        git.args(line.split(' ')).current_dir(root).env("GIT_CONFIG_GLOBAL", root.join("none"));
        assert!(git.output().unwrap().status.success());
    }
}

#[test]
fn installing_from_git_builds_the_page_outside_cargos_checkout() {
    let folder = tempfile::tempdir().unwrap();
    let [root, home, target] = ["repository", "home", "target"].map(|it| folder.path().join(it));
    repository(&root);
    let cargo = |words: &[&str], variable: &str| -> Output {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(words).current_dir(&root).env("CARGO_HOME", &home).env(variable, "1");
        cargo.env("CARGO_TARGET_DIR", &target).env("RUSTFLAGS", "--cfg native").output().unwrap()
    };
    let install = ["install", "--debug", "--git", &format!("file://{}", root.display()), "flexplc"];

    let refused = cargo(&install, "TOOL_IS_MISSING");
    assert!(!refused.status.success());
    assert!(String::from_utf8_lossy(&refused.stderr).contains("install the tool"));

    let installed = cargo(&install, "TOOL_IS_THERE");
    assert!(installed.status.success(), "{}", String::from_utf8_lossy(&installed.stderr));
    let site = Command::new(home.join("bin/flexplc")).output().unwrap().stdout;
    assert_eq!(site, br#"index.html: Some("page"), flags leaked: false"#);
    let checkouts = walkdir::WalkDir::new(home.join("git/checkouts")).into_iter();
    assert!(checkouts.flatten().all(|entry| entry.file_name() != "index.html"));

    // A working copy builds no page, and so needs no tool.
    let plain =
        cargo(&["run", "--package", "flexplc", "--target-dir", "target"], "TOOL_IS_MISSING");
    assert!(plain.status.success() && plain.stdout.is_empty(), "{plain:?}");
}
