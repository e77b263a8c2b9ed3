//! Embeds whatever `cargo xtask build` has left in `web/dist`. In a fresh clone that is nothing,
//! and `flexplc` still builds, with every command but `serve` and `publish` working.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let dist = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../web/dist");
    println!("cargo::rerun-if-changed={}", dist.display());

    let mut paths: Vec<_> = fs::read_dir(&dist).into_iter().flatten().flatten().collect();
    paths.sort_by_key(fs::DirEntry::file_name);
    let mut table = String::new();
    for entry in paths {
        let (name, path) = (entry.file_name().to_string_lossy().into_owned(), entry.path());
        if !name.starts_with('.') {
            writeln!(table, "({name:?}, include_bytes!({path:?})),")?;
        }
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("site.rs"), format!("&[{table}]"))?;
    Ok(())
}
