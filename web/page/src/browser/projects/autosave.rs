//! Keeps the shelf, the database and the other tabs in step.

use gloo_timers::callback::Timeout;
use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::{list, now};
use crate::browser::storage::{self, IndexedDb, LocalStore};
use crate::browser::{Lab, Notice};
use crate::projects::history::{self, Version};
use crate::projects::{Event, Key, database};
use crate::saved::{Store, StoreError, UNREADABLE};

/// Saving a project longer than this at every keystroke would slow the typing.
const LONG_PROJECT_BYTES: usize = 50_000;
const PAUSE_MILLISECONDS: u32 = 400;
const LONGEST_UNSAVED_MILLISECONDS: u64 = 5000;

/// A long project that is being typed in.
pub(super) struct Unsaved {
    key: Key,
    since: u64,
    _pause: Timeout,
}

pub(super) fn start(lab: Lab) {
    let shelf = lab.projects.shelf;
    storage::on_announcement(move |key| {
        if let Some(key) = Key::parse(&key) {
            spawn_local(follow(lab, key));
        }
    });
    // A phone or an LMS may close the page without asking.
    for leaving in ["pagehide", "visibilitychange", "blur"] {
        window_event_listener_untyped(leaving, move |_| save_typing(lab));
    }
    window_event_listener(ev::beforeunload, move |event| {
        save_typing(lab);
        if shelf.read_untracked().is_exposed() {
            event.prevent_default();
            // Chrome before 119 asks only if this is set.
            event.set_return_value("unsaved");
        }
    });
    spawn_local(async move {
        let (records, errors) = database::load(&IndexedDb).await;
        shelf.update(|shelf| {
            records.into_iter().for_each(|(key, record)| shelf.follow(&key, record));
            shelf.recover();
        });
        errors.into_iter().for_each(|error| lab.notify(Notice::Store(error)));
        tell(lab);
        store(lab);
        lab.projects.is_loaded.set(true);
    });
}

pub(super) fn save(lab: Lab, key: &Key) {
    lab.projects.shelf.write().write_ahead(key);
    store(lab);
}

/// Saves a short project at once, and a long one at the next pause.
pub(super) fn note_typing(lab: Lab, key: Key, bytes: usize) {
    let is_due =
        |it: &Unsaved| it.key != key || now().abs_diff(it.since) > LONGEST_UNSAVED_MILLISECONDS;
    if lab.projects.unsaved.read_value().as_ref().is_some_and(is_due) {
        save_typing(lab);
    }
    if bytes <= LONG_PROJECT_BYTES {
        return save(lab, &key);
    }
    let mut unsaved = lab.projects.unsaved.write_value();
    let since = unsaved.as_ref().map_or_else(now, |it| it.since);
    let _pause = Timeout::new(PAUSE_MILLISECONDS, move || save_typing(lab));
    *unsaved = Some(Unsaved { key, since, _pause });
}

fn save_typing(lab: Lab) {
    let unsaved = lab.projects.unsaved.write_value().take();
    unsaved.inspect(|it| save(lab, &it.key));
}

/// Takes what another tab has stored.
async fn follow(lab: Lab, key: Key) {
    match database::record(&IndexedDb, &key).await {
        Ok(Some(record)) => {
            if record.project.is_deleted && key == lab.projects.key.get_untracked() {
                let name = untrack(|| list::title(lab, &key));
                lab.notify(Notice::Said("deleted-elsewhere", vec![("name", name)]));
            }
            lab.projects.shelf.write().follow(&key, record);
            tell(lab);
        }
        Ok(None) => {}
        Err(error) => lab.notify(Notice::Store(error)),
    }
}

/// Hands the database all that it lacks. What it refuses is tried again at the next change.
pub(super) fn store(lab: Lab) {
    let shelf = lab.projects.shelf;
    if std::mem::replace(&mut *lab.projects.is_storing.write_value(), true) {
        return;
    }
    spawn_local(async move {
        let (mut refused, mut has_stored) = (Vec::new(), false);
        while let Some(draft) = shelf.with_untracked(|shelf| shelf.pending(&refused)) {
            match database::commit(&IndexedDb, &draft).await {
                Ok(outcome) => {
                    shelf.write().settle(&draft, outcome);
                    storage::announce(&draft.key.to_string());
                    has_stored = true;
                    tell(lab);
                }
                Err(error) => {
                    lab.notify(Notice::Store(error));
                    refused.push(draft.key);
                }
            }
        }
        if has_stored && refused.is_empty() {
            lab.withdraw(|told| matches!(told, Notice::Store(StoreError::Full)));
        }
        lab.projects.is_storing.set_value(false);
    });
}

fn tell(lab: Lab) {
    let events = lab.projects.shelf.write_untracked().take_events();
    for event in events {
        match event {
            Event::Unreadable(error) => lab.notify(Notice::Store(error)),
            Event::Forked { from, to } => untrack(|| {
                let name = list::title(lab, &from);
                let copy =
                    list::rename(lab, &to, &lab.say_with("copy-of", &[("name", (&name).into())]));
                // The student goes on with the text that was on the screen.
                if lab.projects.key.get() == from {
                    lab.projects.project.set(to.id);
                }
                lab.notify(Notice::Forked { name, copy });
            }),
        }
    }
}

/// The earlier versions of a project, oldest first.
pub async fn versions(lab: Lab, key: &Key) -> Vec<Version> {
    // These are taken first, or one that is stored meanwhile could be missed by both reads.
    let unstored = lab.projects.shelf.read_untracked().unstored_versions(key).to_vec();
    let stored = database::versions(&IndexedDb, key).await;
    let mut versions = stored.map_err(|error| lab.notify(Notice::Store(error))).unwrap_or_default();
    history::extend(&mut versions, unstored);
    versions
}

/// All that has been set aside as unreadable.
pub async fn damaged_records() -> Vec<String> {
    let mut records = database::damaged(&IndexedDb).await;
    let keys = LocalStore.keys().into_iter();
    let keys = keys.filter(|key| key.starts_with("flexplc.") && key.contains(UNREADABLE));
    records.extend(keys.filter_map(|key| LocalStore.get(&key).ok()?));
    records
}
