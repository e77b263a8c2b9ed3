//! A course that lists every built-in lesson, but is given the files of each only when they are
//! needed. That keeps them out of the worker's first download.

use std::collections::BTreeMap;

use super::{Course, CourseFile, PLANTS_FOLDER, Table, owner};
use crate::ContentError;

/// Of a lesson's manifest, only what comes before its first table; of a plant's, only the path.
const OUTLINE: Table = include!(concat!(env!("OUT_DIR"), "/outline.rs"));
const MARKED: &[&str] = include!(concat!(env!("OUT_DIR"), "/marked.rs"));

impl Course {
    /// Like [`unpack`](Self::unpack), but with every built-in folder [`absent`](Self::absent).
    pub fn outline(file: CourseFile) -> Result<Self, ContentError> {
        let absent = OUTLINE.iter().map(|(path, _)| owner(path).to_owned()).collect();
        Self { absent, ..Self::of_tables(&[OUTLINE]) }.add(file)
    }

    /// The folders, such as `timers` or `plants/sump`, that have yet to be supplied.
    pub fn absent(&self) -> &[String] {
        &self.absent
    }

    /// Those of them that the lesson `id` cannot be opened without.
    pub fn absent_for(&self, id: &str) -> Vec<String> {
        if self.absent.is_empty() || !self.has_lesson(id) {
            return Vec::new();
        }
        let plant = self.lesson_summary(id).ok().and_then(|summary| summary.plant);
        let needed = plant.map(|it| format!("{PLANTS_FOLDER}/{it}")).into_iter().chain([id.into()]);
        needed.filter(|folder| self.absent.contains(folder)).collect()
    }

    /// Whether the lesson has rules that have yet to be supplied.
    pub(super) fn has_absent_rules(&self, id: &str) -> bool {
        MARKED.contains(&id) && self.absent.iter().any(|folder| folder == id)
    }

    /// Takes the built-in files of absent folders. Any others are ignored, since an instructor's
    /// lesson may have taken their place.
    pub fn supply(&mut self, files: &BTreeMap<String, String>) {
        let mut wanted = files.clone();
        wanted.retain(|path, _| self.absent.iter().any(|folder| folder == owner(path)));
        *self = std::mem::replace(self, Self::of_tables(&[])).with(wanted);
    }
}
