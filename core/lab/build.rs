//! Lists the built-in course, so that adding a folder under `lessons/` takes no Rust.
//!
//! The public table takes from a lesson only the files that its manifest names, so a solution left
//! lying beside them stays out. The outline is what the worker starts with: enough to list the
//! lessons and the plants.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

const PLANT_FILES: [&str; 3] = ["plant.toml", "model.st", "scene.svg"];

fn main() -> Result<(), Box<dyn Error>> {
    let root = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../../lessons");
    println!("cargo::rerun-if-changed={}", root.display());

    let (mut public, mut private) = (Vec::new(), Vec::new());
    let (mut outline, mut marked) = (Vec::new(), Vec::new());
    for plant in names_in(&root.join("plants"))? {
        public.extend(PLANT_FILES.map(|name| format!("plants/{plant}/{name}")));
        outline.push((format!("plants/{plant}/plant.toml"), String::new()));
    }
    for id in names_in(&root)? {
        let Ok(manifest) = fs::read_to_string(root.join(&id).join("lesson.toml")) else { continue };
        let is_named = |name: &String| manifest.split(['"', '\'']).any(|quoted| quoted == name);
        let named = names_in(&root.join(&id))?.into_iter().filter(is_named);
        public.extend(named.chain(["lesson.toml".to_owned()]).map(|name| format!("{id}/{name}")));
        let folder = format!("{id}/instructor");
        let solutions = names_in(&root.join(&folder)).unwrap_or_default();
        private.extend(solutions.iter().map(|name| format!("{folder}/{name}")));

        let head = manifest.split("\n[").next().unwrap_or_default();
        outline.push((format!("{id}/lesson.toml"), format!("{}\n", head.trim_end())));
        marked.extend(manifest.contains("\n[[rules]]").then_some(id));
    }
    let generated = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(generated.join("outline.rs"), format!("&{outline:?}"))?;
    fs::write(generated.join("marked.rs"), format!("&{marked:?}"))?;

    for (table, paths) in [("public.rs", public), ("instructor.rs", private)] {
        let mut rows = String::new();
        for path in paths.iter().filter(|path| root.join(path).is_file()) {
            writeln!(rows, "({path:?}, include_str!({:?})),", root.join(path))?;
        }
        fs::write(generated.join(table), format!("&[{rows}]"))?;
    }
    Ok(())
}

/// Sorted, and without the leavings of editors and file managers.
fn names_in(folder: &Path) -> io::Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder)? {
        names.push(entry?.file_name().to_string_lossy().into_owned());
    }
    names.retain(|name| !name.starts_with('.') && !name.ends_with('~'));
    names.sort();
    Ok(names)
}
