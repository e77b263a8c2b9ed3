//! Reading the files and folders that a command is given.

use std::{
    collections::HashSet,
    fs::File,
    io::Read,
    path::{Path, PathBuf},
};

use flexplc_compiler::{Compiler, FILE_SIZE_LIMIT};
use walkdir::WalkDir;

use crate::failure::Failure;

/// What counts as a source within a folder.
const EXTENSIONS: [&str; 6] = ["st", "il", "ld", "fbd", "sfc", "iecst"];

pub struct Source {
    pub name: String,
    pub text: String,
}

/// The sources of one project, in the order given; those of a folder by name.
pub struct Sources(pub Vec<Source>);

impl Sources {
    pub fn read(paths: &[PathBuf]) -> Result<Self, Failure> {
        let mut sources = Vec::new();
        let mut seen = HashSet::new();
        for path in paths {
            for file in if path.is_dir() { files_in(path)? } else { vec![path.clone()] } {
                if seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())) {
                    sources
                        .push(Source { name: file.display().to_string(), text: read_text(&file)? });
                }
            }
        }
        Ok(Self(sources))
    }

    pub fn compiler(&self) -> Compiler {
        let mut compiler = Compiler::default();
        self.0.iter().for_each(|source| compiler.set_file(&source.name, &source.text));
        compiler
    }

    pub fn text(&self, name: &str) -> &str {
        self.0.iter().find(|source| source.name == name).map_or("", |source| &source.text)
    }
}

fn files_in(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let is_visible = |entry: &walkdir::DirEntry| {
        entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.')
    };
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_visible) {
        let path = entry.map_err(|error| Failure::in_file(folder, error))?.into_path();
        let extension = path.extension().unwrap_or_default();
        if path.is_file() && EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known)) {
            files.push(path);
        }
    }
    if files.is_empty() {
        return Err(Failure::in_file(
            folder,
            format!("this folder holds no source file (.{})", EXTENSIONS.join(", .")),
        ));
    }
    Ok(files)
}

/// The text of a file, however it was saved.
pub fn read_text(path: &Path) -> Result<String, Failure> {
    let mut bytes = Vec::new();
    let read = File::open(path)
        .and_then(|file| file.take(FILE_SIZE_LIMIT as u64 + 1).read_to_end(&mut bytes));
    if read.map_err(|error| Failure::in_file(path, error))? > FILE_SIZE_LIMIT {
        return Err(Failure::in_file(
            path,
            format!("the file is larger than {} MB", FILE_SIZE_LIMIT >> 20),
        ));
    }
    flexplc_formats::decode(&bytes).map_err(|error| Failure::in_file(path, error))
}
