//! A course: the files of some lessons and plants, held in memory.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::source::Source;
use crate::{Cause, ContentError, CourseError, FORMAT_VERSION, Lesson, Plant, Translated};

/// The folder of a course that holds its plants. Its other folders are lessons.
pub const PLANTS_FOLDER: &str = "plants";

macro_rules! embed {
    ($($path:literal),* $(,)?) => {
        [$(($path, include_str!(concat!("../../../lessons/", $path)))),*]
    };
}

/// Listed one by one, so that a file meant for instructors cannot slip into the page.
const BUILT_IN: &[(&str, &str)] = &embed![
    "plants/sorting-unit/model.st",
    "plants/sorting-unit/plant.toml",
    "plants/sorting-unit/scene.svg",
    "sorting-unit/example.en.st",
    "sorting-unit/example.fr.st",
    "sorting-unit/lesson.toml",
    "sorting-unit/starter.en.st",
    "sorting-unit/starter.fr.st",
    "sorting-unit/statement.en.md",
    "sorting-unit/statement.fr.md",
    "workbench/lesson.toml",
    "workbench/starter.en.st",
    "workbench/starter.fr.st",
    "workbench/statement.en.md",
    "workbench/statement.fr.md",
];

#[derive(Clone, Debug)]
pub struct Course {
    /// Texts by path, with `/` between folders.
    files: BTreeMap<String, String>,
}

/// What a course adds to the built-in one: the `course.json` that the page fetches.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CourseFile {
    pub version: u32,
    pub files: BTreeMap<String, String>,
}

impl Course {
    pub fn built_in() -> Self {
        let files = BUILT_IN.iter().map(|&(path, text)| (path.to_owned(), text.to_owned()));
        Self { files: BTreeMap::new() }.with(files.collect())
    }

    /// Adds files. A lesson or plant among them wholly replaces one of the same id.
    #[must_use]
    pub fn with(mut self, files: BTreeMap<String, String>) -> Self {
        let folder = |path: &str| path.rsplit_once('/').map(|(folder, _)| folder.to_owned());
        self.files.retain(|old, _| !files.keys().any(|new| folder(new) == folder(old)));
        // The editor holds `\n` only, and positions must mean the same to it as to the compiler.
        self.files.extend(files.into_iter().map(|(path, text)| (path, text.replace("\r\n", "\n"))));
        self
    }

    /// The built-in course and what `file` adds to it.
    pub fn unpack(file: CourseFile) -> Result<Self, ContentError> {
        if file.version != FORMAT_VERSION {
            let cause = Cause::Version(file.version.to_string());
            return Err(ContentError { file: "course.json".to_owned(), line: 1, cause });
        }
        Ok(Self::built_in().with(file.files))
    }

    /// Checks every lesson, and gathers the files that students need and do not already have.
    /// Whatever else lies in the folders, such as an instructor's solutions, stays behind.
    pub fn pack(&self) -> Result<CourseFile, CourseError> {
        let built_in = Self::built_in();
        let mut files = BTreeMap::new();
        for id in self.lesson_ids() {
            let lesson = self.lesson(&id)?;
            for folder in [&lesson.paths, &lesson.plant.paths] {
                if folder.iter().any(|path| self.files.get(path) != built_in.files.get(path)) {
                    let sources = folder.iter().filter_map(|path| self.source(path));
                    files.extend(sources.map(|source| (source.path, source.text)));
                }
            }
        }
        Ok(CourseFile { version: FORMAT_VERSION, files })
    }

    pub fn lesson_ids(&self) -> Vec<String> {
        self.ids("", "/lesson.toml")
    }

    pub fn plant_ids(&self) -> Vec<String> {
        self.ids(&format!("{PLANTS_FOLDER}/"), "/plant.toml")
    }

    fn ids(&self, prefix: &str, suffix: &str) -> Vec<String> {
        let ids =
            self.files.keys().filter_map(|path| path.strip_prefix(prefix)?.strip_suffix(suffix));
        ids.filter(|id| !id.contains('/')).map(str::to_owned).collect()
    }

    pub fn lesson(&self, id: &str) -> Result<Lesson, CourseError> {
        Ok(Lesson::load(self, &self.lesson_manifest(id)?)?)
    }

    /// For a list of lessons: unlike [`lesson`](Self::lesson), this compiles no plant.
    pub fn lesson_title(&self, id: &str) -> Result<Translated, CourseError> {
        Ok(Lesson::title(&self.lesson_manifest(id)?)?)
    }

    fn lesson_manifest(&self, id: &str) -> Result<Source, CourseError> {
        let unknown = || CourseError::UnknownLesson { id: id.to_owned(), known: self.lesson_ids() };
        self.source(&format!("{id}/lesson.toml")).ok_or_else(unknown)
    }

    pub fn plant(&self, id: &str) -> Result<Arc<Plant>, CourseError> {
        let unknown = || CourseError::UnknownPlant { id: id.to_owned(), known: self.plant_ids() };
        let manifest = self.plant_manifest(id).ok_or_else(unknown)?;
        Ok(Arc::new(Plant::load(self, &manifest)?))
    }

    pub(crate) fn plant_manifest(&self, id: &str) -> Option<Source> {
        self.source(&format!("{PLANTS_FOLDER}/{id}/plant.toml"))
    }

    /// The file `name` beside `manifest`. If it is missing, the manifest is blamed at `offset`.
    pub(crate) fn beside(
        &self,
        manifest: &Source,
        name: &str,
        offset: usize,
    ) -> Result<Source, ContentError> {
        let path = manifest.sibling(name);
        self.source(&path).ok_or_else(|| manifest.error(offset, Cause::MissingFile(path)))
    }

    fn source(&self, path: &str) -> Option<Source> {
        Some(Source { path: path.to_owned(), text: self.files.get(path)?.clone() })
    }
}
