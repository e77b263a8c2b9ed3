//! Reads a teacher's folder of lessons.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use flexplc_formats::DecodeError;
use flexplc_lab::{ContentError, Course, CourseError, CourseFile, PLANTS_FOLDER};

const EXTENSIONS: [&str; 8] = ["toml", "md", "svg", "st", "il", "ld", "fbd", "sfc"];
const LARGEST_FILE: u64 = 2_000_000;

#[derive(Debug, thiserror::Error)]
pub enum FolderError {
    #[error("cannot read {}: {cause}", path.display())]
    Unreadable { path: PathBuf, cause: io::Error },
    #[error("cannot read {}: {cause}", path.display())]
    Undecodable { path: PathBuf, cause: DecodeError },
    #[error("{} is larger than the {LARGEST_FILE} bytes that a lesson's file may be", .0.display())]
    TooLarge(PathBuf),
    #[error("{} holds no lesson: each is a folder within it that has a lesson.toml", .0.display())]
    NoLesson(PathBuf),
    #[error(transparent)]
    Course(CourseError),
}

/// Checks the lessons in `root`, and gives what the page needs of them.
pub fn pack(root: &Path) -> Result<CourseFile, FolderError> {
    let mut files = BTreeMap::new();
    read_folders(root, "", "lesson.toml", &mut files)?;
    if files.is_empty() {
        return Err(FolderError::NoLesson(root.to_owned()));
    }
    let plants = root.join(PLANTS_FOLDER);
    if plants.is_dir() {
        read_folders(&plants, &format!("{PLANTS_FOLDER}/"), "plant.toml", &mut files)?;
    }
    Course::built_in().with(files).pack().map_err(|error| {
        FolderError::Course(match error {
            CourseError::Content(mistake) => {
                let file = root.join(&mistake.file).display().to_string();
                ContentError { file, ..mistake }.into()
            }
            other => other,
        })
    })
}

/// Reads the texts in each folder of `parent` that has a `manifest`.
fn read_folders(
    parent: &Path,
    prefix: &str,
    manifest: &str,
    files: &mut BTreeMap<String, String>,
) -> Result<(), FolderError> {
    for (id, folder) in entries(parent)? {
        if !folder.join(manifest).is_file() {
            continue;
        }
        for (name, path) in entries(&folder)? {
            let is_text = name.rsplit_once('.').is_some_and(|(_, end)| EXTENSIONS.contains(&end));
            // Names with a leading dot are the leavings of editors and file managers.
            if is_text && !name.starts_with('.') && path.is_file() {
                files.insert(format!("{prefix}{id}/{name}"), read_text(path)?);
            }
        }
    }
    Ok(())
}

fn entries(folder: &Path) -> Result<Vec<(String, PathBuf)>, FolderError> {
    let named =
        |entry: fs::DirEntry| (entry.file_name().to_string_lossy().into_owned(), entry.path());
    fs::read_dir(folder)
        .and_then(|entries| entries.map(|entry| entry.map(named)).collect())
        .map_err(|cause| FolderError::Unreadable { path: folder.to_owned(), cause })
}

fn read_text(path: PathBuf) -> Result<String, FolderError> {
    if fs::metadata(&path).is_ok_and(|file| file.len() > LARGEST_FILE) {
        return Err(FolderError::TooLarge(path));
    }
    match fs::read(&path) {
        Ok(bytes) => flexplc_formats::decode(&bytes)
            .map_err(|cause| FolderError::Undecodable { path, cause }),
        Err(cause) => Err(FolderError::Unreadable { path, cause }),
    }
}
