//! The student's best mark in each lesson.

use std::collections::BTreeMap;

use flexplc_messages::{LessonLink, Mark};
use serde::{Deserialize, Serialize};

use crate::saved::{self, Store, StoreError};

const KEY: &str = "flexplc.marks";
/// Only a pass earns this.
pub const FULL: u8 = 100;

/// Percentages, by the lesson's id. Unlike points, they keep their meaning when a rule is added.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Marks(BTreeMap<String, u8>);

pub fn percent(mark: &Mark) -> u8 {
    let share = (u64::from(mark.points) * u64::from(FULL)).checked_div(mark.out_of.into());
    if mark.is_passed { FULL } else { share.unwrap_or(0).min((FULL - 1).into()) as u8 }
}

impl Marks {
    pub fn load(store: &impl Store) -> Result<Self, StoreError> {
        saved::load(store, KEY)
    }

    /// First takes in what other tabs have stored.
    pub fn save(&mut self, store: &impl Store) -> Result<(), StoreError> {
        for (lesson, percent) in Self::load(store).unwrap_or_default().0 {
            self.note(&lesson, percent);
        }
        saved::save(store, KEY, self)
    }

    pub fn best(&self, lesson: &str) -> Option<u8> {
        self.0.get(lesson).map(|&percent| percent.min(FULL))
    }

    pub fn note(&mut self, lesson: &str, percent: u8) {
        let best = self.0.entry(lesson.to_owned()).or_default();
        *best = percent.max(*best);
    }

    /// The mean over the lessons that have rules, once any of them has been marked. It is rounded
    /// down, so that it is [`FULL`] only if all are passed.
    pub fn overall(&self, lessons: &[LessonLink]) -> Option<u8> {
        let marked = Vec::from_iter(lessons.iter().filter(|lesson| lesson.is_marked));
        let bests = marked.iter().filter_map(|lesson| self.best(&lesson.id));
        let total = bests.map(usize::from).reduce(|total, best| total + best)?;
        Some((total / marked.len()) as u8)
    }
}
