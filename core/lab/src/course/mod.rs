//! A course: the files of some lessons and plants, held in memory.

mod outline;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::plant::Draft;
use crate::source::Source;
use crate::translated::untranslated;
use crate::{Cause, ContentError, CourseError, FORMAT_VERSION, Lesson, Plant, Summary, Translated};

/// The folder of a course that holds its plants. Its other folders are lessons.
pub const PLANTS_FOLDER: &str = "plants";
/// The folder of a lesson that no student receives.
pub const INSTRUCTOR_FOLDER: &str = "instructor";

type Table = &'static [(&'static str, &'static str)];

const PUBLIC: Table = include!(concat!(env!("OUT_DIR"), "/public.rs"));
/// Left out by target and not by a feature, which another crate could turn on for the page.
#[cfg(not(target_family = "wasm"))]
const FOR_INSTRUCTORS: Table = include!(concat!(env!("OUT_DIR"), "/instructor.rs"));

#[derive(Clone, Debug)]
pub struct Course {
    /// Texts by path, with `/` between folders.
    files: BTreeMap<String, String>,
    /// The lessons on offer, if not all are.
    chosen: Option<Vec<String>>,
    /// The built-in folders that an [outline](Self::outline) only lists.
    absent: Vec<String>,
}

/// What a course adds to the built-in one: the `course.json` that the page fetches.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CourseFile {
    pub version: u32,
    pub files: BTreeMap<String, String>,
    /// The lessons on offer, if not all are.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lessons: Option<Vec<String>>,
}

impl Course {
    /// The built-in course, as students have it.
    pub fn built_in() -> Self {
        Self::of_tables(&[PUBLIC])
    }

    /// The built-in course, with its solutions and its instructor's scenarios.
    #[cfg(not(target_family = "wasm"))]
    pub fn complete() -> Self {
        Self::of_tables(&[PUBLIC, FOR_INSTRUCTORS])
    }

    fn of_tables(tables: &[Table]) -> Self {
        let rows = tables.iter().copied().flatten();
        let mut files = BTreeMap::new();
        files.extend(rows.map(|&(path, text)| (path.to_owned(), text.to_owned())));
        Self { files: BTreeMap::new(), chosen: None, absent: Vec::new() }.with(files)
    }

    /// Adds files. A lesson or plant among them wholly replaces one of the same id.
    #[must_use]
    pub fn with(mut self, files: BTreeMap<String, String>) -> Self {
        let mut replaced = BTreeSet::new();
        replaced.extend(files.keys().map(|path| owner(path)));
        self.files.retain(|path, _| !replaced.contains(owner(path)));
        self.absent.retain(|folder| !replaced.contains(folder.as_str()));
        // The editor holds `\n` only, and positions must mean the same to it as to the compiler.
        self.files.extend(files.into_iter().map(|(path, text)| (path, text.replace("\r\n", "\n"))));
        self
    }

    /// The course without its instructor's folders.
    #[must_use]
    pub fn public(mut self) -> Self {
        let private = format!("/{INSTRUCTOR_FOLDER}/");
        self.files.retain(|path, _| !path[owner(path).len()..].starts_with(&private));
        self
    }

    /// The course with no lessons but these.
    pub fn only(self, ids: &[String]) -> Result<Self, CourseError> {
        ids.iter().try_for_each(|id| self.lesson_manifest(id).map(drop))?;
        Ok(Self { chosen: Some(ids.to_vec()), ..self })
    }

    /// The built-in course and what `file` adds to it.
    pub fn unpack(file: CourseFile) -> Result<Self, ContentError> {
        Self::built_in().add(file)
    }

    fn add(self, file: CourseFile) -> Result<Self, ContentError> {
        if file.version != FORMAT_VERSION {
            let cause = Cause::Version(file.version.to_string());
            return Err(ContentError { file: "course.json".to_owned(), line: 1, cause });
        }
        Ok(Self { chosen: file.lessons, ..self.with(file.files) })
    }

    /// Checks the lessons that students do not already have, and gathers the files that they need.
    /// Whatever else lies in the folders, such as an instructor's solutions, stays behind.
    pub fn pack(&self) -> Result<CourseFile, CourseError> {
        let (course, built_in) = (self.clone().public(), Self::built_in());
        let is_new = |path: &String| course.files.get(path) != built_in.files.get(path);
        let paths = course.files.keys().chain(built_in.files.keys());
        let changed: BTreeSet<_> = paths.filter(|path| is_new(path)).map(|it| owner(it)).collect();
        let mut files = BTreeMap::new();
        for id in course.lesson_ids() {
            let plant = course.lesson_summary(&id)?.plant.map(|id| format!("{PLANTS_FOLDER}/{id}"));
            if !plant.iter().chain([&id]).any(|folder| changed.contains(folder.as_str())) {
                continue;
            }
            let lesson = course.lesson(&id)?;
            for folder in [&lesson.paths, &lesson.plant.paths] {
                if folder.iter().any(is_new) {
                    let sources = folder.iter().filter_map(|path| course.source(path));
                    files.extend(sources.map(|source| (source.path, source.text)));
                }
            }
        }
        Ok(CourseFile { version: FORMAT_VERSION, files, lessons: self.chosen.clone() })
    }

    /// By `order`, and then by id. Lessons with no `order` come last.
    pub fn lesson_ids(&self) -> Vec<String> {
        self.lesson_summaries().into_iter().map(|(id, _)| id).collect()
    }

    /// In the same order. A lesson whose manifest is faulty has no summary.
    pub fn lesson_summaries(&self) -> Vec<(String, Option<Summary>)> {
        let ids = self.ids("", "/lesson.toml").into_iter().filter(|id| self.offers(id));
        let mut lessons = Vec::from_iter(ids.map(|id| {
            let summary = self.lesson_summary(&id).ok();
            (id, summary)
        }));
        tiny_sort::stable::sort_by_key(&mut lessons, |(id, summary)| {
            let order = summary.as_ref().and_then(|summary| summary.order);
            (order.is_none(), order, id.clone())
        });
        lessons
    }

    /// Whether such a lesson is on offer, sound or not.
    pub fn has_lesson(&self, id: &str) -> bool {
        self.offers(id) && self.files.contains_key(&format!("{id}/lesson.toml"))
    }

    fn offers(&self, id: &str) -> bool {
        self.chosen.as_ref().is_none_or(|chosen| chosen.iter().any(|other| other == id))
    }

    pub fn plant_ids(&self) -> Vec<String> {
        self.ids(&format!("{PLANTS_FOLDER}/"), "/plant.toml")
    }

    fn ids(&self, prefix: &str, suffix: &str) -> Vec<String> {
        let ids =
            self.files.keys().filter_map(|path| path.strip_prefix(prefix)?.strip_suffix(suffix));
        ids.filter(|id| !id.contains('/')).map(str::to_owned).collect()
    }

    /// It has its instructor's scenarios and solutions if the course does.
    pub fn lesson(&self, id: &str) -> Result<Lesson, CourseError> {
        Ok(Lesson::load(self, &self.lesson_manifest(id)?)?)
    }

    /// For a list of lessons: unlike [`lesson`](Self::lesson), this compiles no plant.
    pub fn lesson_summary(&self, id: &str) -> Result<Summary, CourseError> {
        let summary = Summary::read(&self.lesson_manifest(id)?)?;
        Ok(Summary { is_marked: summary.is_marked || self.has_absent_rules(id), ..summary })
    }

    pub fn lesson_title(&self, id: &str) -> Result<Translated, CourseError> {
        Ok(self.lesson_summary(id)?.title)
    }

    /// The texts of a lesson, and of its plant, that lack a language which others of theirs have.
    pub fn untranslated(&self, id: &str) -> Result<Vec<ContentError>, CourseError> {
        let manifest = self.lesson_manifest(id)?;
        let plant = Summary::read(&manifest)?.plant.and_then(|id| self.plant_manifest(&id));
        let lesson =
            Vec::from_iter(self.instructor_manifest(&manifest).into_iter().chain([manifest]));
        Ok([untranslated(&lesson), untranslated(plant.as_slice())].concat())
    }

    fn lesson_manifest(&self, id: &str) -> Result<Source, CourseError> {
        let unknown = || CourseError::UnknownLesson { id: id.to_owned(), known: self.lesson_ids() };
        self.source(&format!("{id}/lesson.toml")).filter(|_| self.offers(id)).ok_or_else(unknown)
    }

    pub(crate) fn instructor_manifest(&self, lesson: &Source) -> Option<Source> {
        self.source(&lesson.sibling(&format!("{INSTRUCTOR_FOLDER}/instructor.toml")))
    }

    pub fn plant(&self, id: &str) -> Result<Arc<Plant>, CourseError> {
        let unknown = || CourseError::UnknownPlant { id: id.to_owned(), known: self.plant_ids() };
        let manifest = self.plant_manifest(id).ok_or_else(unknown)?;
        Ok(Arc::new(Draft::read(self, manifest)?.compile(None)?))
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
        if name.contains(['/', '\\']) {
            let wanted = "the name of a file in the same folder";
            return Err(manifest.error(offset, Cause::Unsuitable { name: name.to_owned(), wanted }));
        }
        let path = manifest.sibling(name);
        self.source(&path).ok_or_else(|| manifest.error(offset, Cause::MissingFile(path)))
    }

    pub(crate) fn source(&self, path: &str) -> Option<Source> {
        Some(Source { path: path.to_owned(), text: self.files.get(path)?.clone() })
    }
}

/// The folder of the lesson or plant that a file belongs to.
fn owner(path: &str) -> &str {
    let depth = usize::from(path.split('/').next() == Some(PLANTS_FOLDER));
    path.match_indices('/').nth(depth).map_or(path, |(end, _)| &path[..end])
}
