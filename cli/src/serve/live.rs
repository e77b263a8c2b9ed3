//! A folder of lessons that is served while its author changes it.
//!
//! The page asks for the revision twice a second, and fetches the course again when that changes.
//! A revision is a hash of the files' contents, so it works on any file system, a network drive
//! included, and an editor's swap files do not disturb it.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

use flexplc_lab::CourseFile;

use crate::course::{self, FolderError, Texts};

pub struct Lessons(pub PathBuf);

/// The folder at one moment.
pub struct Snapshot(Result<Texts, FolderError>);

impl Lessons {
    pub fn snapshot(&self) -> Snapshot {
        Snapshot(course::read(&self.0))
    }
}

impl Snapshot {
    pub fn revision(&self) -> String {
        let mut hasher = DefaultHasher::new();
        self.0.as_ref().map_err(ToString::to_string).hash(&mut hasher);
        format!("{:016x}", hasher.finish())
    }

    /// What students get, or the file, line and cause of a mistake.
    pub fn pack(self) -> Result<CourseFile, FolderError> {
        self.0?.open().pack()
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn the_revision_follows_the_lessons_and_nothing_else() {
        let root = tempfile::tempdir().unwrap();
        let lessons = Lessons(root.path().to_owned());
        let changes = |path: &str, text: &str| {
            let (before, path) = (lessons.snapshot().revision(), root.path().join(path));
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
            lessons.snapshot().revision() != before
        };
        assert!(changes("a/lesson.toml", "1"));
        assert!(changes("a/lesson.toml", "2"));
        assert!(changes("plants/p/plant.toml", "1"));
        assert!(!changes("a/lesson.toml", "2"));
        assert!(!changes("a/.lesson.toml.swp", "1"));
        assert!(!changes("site/course.json", "1"));
    }
}
