//! Every project, as one tab knows it.
//!
//! Of two records of a project, the one that follows the other wins. If neither does, two tabs
//! have changed it at once, and both are kept: the one not yet stored becomes a project of its own.

use std::collections::BTreeMap;
use std::mem;

use super::database::Outcome;
use super::history::{self, Version};
use super::{Content, Draft, Key, Record, View, legacy};
use crate::saved::{self, Store, StoreError, UNREADABLE};

const DRAFTS: &str = "flexplc.draft.";

/// What the student must be told.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// Work on `from` goes on as `to`.
    Forked {
        from: Key,
        to: Key,
    },
    Unreadable(StoreError),
}

pub struct Shelf<S> {
    journal: S,
    /// Names this visit, and no other.
    writer: String,
    changes: u32,
    entries: BTreeMap<Key, Entry>,
    events: Vec<Event>,
}

#[derive(Default)]
struct Entry {
    record: Record,
    /// Those that the database does not have yet.
    versions: Vec<Version>,
    /// The database does not have `record` yet.
    is_ahead: bool,
    /// Nor does the journal.
    is_exposed: bool,
    /// The keys and texts in the journal that must stay until this entry is safe elsewhere.
    sources: Vec<(String, String)>,
}

impl Entry {
    fn is_pending(&self) -> bool {
        self.is_ahead || !self.versions.is_empty() || !self.sources.is_empty()
    }

    fn draft(&self, key: &Key) -> Draft {
        Draft { key: key.clone(), record: self.record.clone(), versions: self.versions.clone() }
    }
}

impl<S: Store> Shelf<S> {
    pub fn new(journal: S, writer: String) -> Self {
        Self { journal, writer, changes: 0, entries: BTreeMap::new(), events: Vec::new() }
    }

    pub fn get(&self, key: &Key) -> Option<&Content> {
        self.entries.get(key).map(|entry| &entry.record.project)
    }

    /// The deleted ones too.
    pub fn of_lesson(&self, lesson: &str) -> impl Iterator<Item = (&Key, &Content)> {
        let entries = self.entries.iter().filter(move |(key, _)| key.lesson == lesson);
        entries.map(|(key, entry)| (key, &entry.record.project))
    }

    pub fn unstored_versions(&self, key: &Key) -> &[Version] {
        self.entries.get(key).map_or(&[], |entry| &entry.versions)
    }

    /// Whether closing the tab now would lose something.
    pub fn is_exposed(&self) -> bool {
        self.entries.values().any(|entry| entry.is_ahead && entry.is_exposed)
    }

    pub fn take_events(&mut self) -> Vec<Event> {
        mem::take(&mut self.events)
    }

    pub fn add(&mut self, lesson: &str, project: Content) -> Key {
        let key = Key::new(lesson, &format!("{}-{}", self.writer, self.changes + 1));
        self.revise(&key, project, None);
        key
    }

    /// Changes a project, or only keeps a `version` of it. Either is in the journal on return.
    pub fn revise(&mut self, key: &Key, project: Content, version: Option<Version>) {
        self.revise_unsaved(key, project, version);
        self.write_ahead(key);
    }

    /// The same, but the journal has it only after [`write_ahead`](Self::write_ahead).
    pub fn revise_unsaved(&mut self, key: &Key, project: Content, version: Option<Version>) {
        let entry = self.entries.entry(key.clone()).or_default();
        if entry.record.project != project {
            self.changes += 1;
            entry.record.change(&self.writer, self.changes, project);
            entry.is_ahead = true;
        }
        history::extend(&mut entry.versions, version);
        if entry.record.project.is_erased() {
            entry.versions.clear();
        }
    }

    /// Puts in the journal what the database lacks of a project.
    pub fn write_ahead(&mut self, key: &Key) {
        let Some(entry) = self.entries.get_mut(key).filter(|it| it.is_pending()) else { return };
        let name = format!("{DRAFTS}{}.{key}", self.writer);
        let text = saved::encode(&entry.draft(key));
        entry.is_exposed = self.journal.set(&name, &text).is_err();
        if !entry.is_exposed {
            let replaced = mem::replace(&mut entry.sources, vec![(name, text)]);
            self.release(replaced);
        }
    }

    /// Removes from the journal what no entry needs, unless a tab has written there since.
    fn release(&self, sources: Vec<(String, String)>) {
        for source in sources {
            let is_needed = self.entries.values().any(|entry| entry.sources.contains(&source));
            let (name, text) = source;
            if !is_needed && self.journal.get(&name) == Ok(Some(text)) {
                self.journal.remove(&name);
            }
        }
    }

    /// Takes up the drafts that other visits have left, and work from before there were projects.
    pub fn recover(&mut self) {
        for name in self.journal.keys().into_iter().filter(|name| !name.contains(UNREADABLE)) {
            let Ok(Some(text)) = self.journal.get(&name) else { continue };
            let drafts = match name.strip_prefix(legacy::PREFIX) {
                Some(lesson) => legacy::read(lesson, &text).map(|(drafts, view)| {
                    let key = View::storage_key(lesson);
                    if self.journal.get(&key) == Ok(None) {
                        _ = saved::save(&self.journal, &key, &view);
                    }
                    drafts
                }),
                None if name.starts_with(DRAFTS) => saved::decode(&text).map(|draft| vec![draft]),
                None => continue,
            };
            match drafts {
                Ok(drafts) => {
                    for Draft { key, record, versions } in drafts {
                        let sources = vec![(name.clone(), text.clone())];
                        let entry =
                            Entry { record, versions, is_ahead: true, is_exposed: false, sources };
                        self.merge(&key, entry);
                    }
                }
                Err(error) => {
                    let is_damaged = matches!(error, StoreError::Damaged { .. });
                    if is_damaged && saved::set_aside(&self.journal, &name, &text).is_ok() {
                        self.journal.remove(&name);
                    }
                    self.events.push(Event::Unreadable(error));
                }
            }
        }
    }

    /// Takes a record that was read from the database.
    pub fn follow(&mut self, key: &Key, record: Record) {
        self.merge(key, Entry { record, ..Entry::default() });
    }

    fn merge(&mut self, key: &Key, new: Entry) {
        let Some(old) = self.entries.remove(key) else {
            self.entries.insert(key.clone(), new);
            return;
        };
        let (forward, backward) =
            (new.record.follows(&old.record), old.record.follows(&new.record));
        let new_wins = if forward == backward { !new.is_ahead } else { forward };
        let (mut winner, loser) = if new_wins { (new, old) } else { (old, new) };
        let lost = &loser.record.project;
        let is_rival = !forward && !backward && loser.is_ahead;
        if is_rival && *lost != winner.record.project && !lost.files.is_empty() {
            self.entries.insert(key.clone(), winner);
            return self.fork(key, loser);
        }
        history::extend(&mut winner.versions, loser.versions);
        winner.sources.extend(loser.sources);
        self.entries.insert(key.clone(), winner);
    }

    /// The new key depends only on the record, so two tabs that fork one draft make one project.
    fn fork(&mut self, from: &Key, entry: Entry) {
        let to = Key::new(&from.lesson, &format!("{}+{}", from.id, entry.record.stamp()));
        if !entry.record.project.is_deleted && !self.entries.contains_key(&to) {
            self.events.push(Event::Forked { from: from.clone(), to: to.clone() });
        }
        self.merge(&to, Entry { is_ahead: true, ..entry });
        self.write_ahead(&to);
    }

    /// Something that the database should have, of a project that is not among those `skipped`.
    pub fn pending(&self, skipped: &[Key]) -> Option<Draft> {
        let mut entries = self.entries.iter().filter(|(key, _)| !skipped.contains(key));
        entries.find(|(_, entry)| entry.is_pending()).map(|(key, entry)| entry.draft(key))
    }

    /// Takes the database's answer to a draft. The project may have changed again meanwhile.
    pub fn settle(&mut self, Draft { key, versions, .. }: &Draft, outcome: Outcome) {
        match outcome {
            Outcome::Stored { record, damaged } => {
                let damaged = damaged.into_iter().map(|record| StoreError::Damaged { record });
                self.events.extend(damaged.map(Event::Unreadable));
                self.follow(key, record);
                let Some(entry) = self.entries.get_mut(key) else { return };
                entry.versions.retain(|version| !versions.contains(version));
                if !entry.is_ahead && entry.versions.is_empty() {
                    let sources = mem::take(&mut entry.sources);
                    self.release(sources);
                }
            }
            Outcome::Rival(record) => self.follow(key, record),
            Outcome::Newer(record) => {
                self.events.push(Event::Unreadable(StoreError::Newer { record }));
                if let Some(entry) = self.entries.remove(key) {
                    self.fork(key, entry);
                }
            }
        }
    }
}
