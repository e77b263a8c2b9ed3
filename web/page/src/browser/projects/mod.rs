//! The projects of the open lesson, and which of their files is shown.

mod arrival;
mod autosave;
pub mod contents;
pub mod list;

use std::collections::BTreeMap;
use std::sync::Arc;

use flexplc_messages::{Sheet, TextFile};
use leptos::prelude::*;

pub(super) use self::arrival::{admit, receive, receive_link, recover};
pub use self::autosave::{damaged_records, versions};
use super::Lab;
use super::storage::LocalStore;
use crate::projects::history::{Reason, Version};
use crate::projects::{Content, Key, Shelf, View, template};
use crate::saved;

#[derive(Clone, Copy)]
pub struct Projects {
    /// The project that is shown.
    pub key: Memo<Key>,
    /// If the database fails, local storage still holds every change.
    pub has_reserve: Memo<bool>,
    /// What is stored has been read. No lesson opens before.
    pub(super) is_loaded: RwSignal<bool>,
    shelf: RwSignal<Shelf<LocalStore>>,
    project: RwSignal<String>,
    file: RwSignal<String>,
    /// When this visit last kept a version of each project.
    last_kept: StoredValue<BTreeMap<Key, u64>>,
    /// The form is text only because the shown file has nothing to draw.
    would_draw: StoredValue<bool>,
    is_storing: StoredValue<bool>,
    unsaved: StoredValue<Option<autosave::Unsaved>, LocalStorage>,
    arrivals: StoredValue<Vec<arrival::Arrival>>,
}

impl Projects {
    pub(super) fn new(sheet: RwSignal<Arc<Sheet>>) -> Self {
        // The time comes first, so that projects are listed in the order of their making.
        let writer =
            format!("{:011x}{:08x}", now(), (js_sys::Math::random() * f64::from(u32::MAX)) as u32);
        let shelf = RwSignal::new(Shelf::new(LocalStore, writer));
        let project = RwSignal::<String>::default();
        let key = Memo::new(move |_| {
            let sheet = sheet.read();
            let key = Key::new(&sheet.id, &project.read());
            if list::holds(&shelf.read(), &sheet, &key) { key } else { Key::own(&sheet.id) }
        });
        Self {
            key,
            has_reserve: Memo::new(move |_| LocalStore::is_allowed() && !shelf.read().is_exposed()),
            is_loaded: RwSignal::default(),
            shelf,
            project,
            file: RwSignal::default(),
            last_kept: StoredValue::default(),
            would_draw: StoredValue::default(),
            is_storing: StoredValue::default(),
            unsaved: StoredValue::new_local(None),
            arrivals: StoredValue::default(),
        }
    }

    /// Never empty.
    pub(super) fn files(self, key: &Key, sheet: &Sheet) -> Vec<TextFile> {
        match self.shelf.read().get(key).filter(|content| !content.files.is_empty()) {
            Some(Content { files, .. }) => {
                files.iter().map(|file| TextFile::new(&file.name, &file.text)).collect()
            }
            None => key.original(sheet),
        }
    }

    pub(super) fn shown_file(self, files: &[TextFile]) -> Option<TextFile> {
        let name = self.file.read();
        files.iter().find(|file| file.name == *name).or(files.first()).cloned()
    }

    fn content(self, key: &Key) -> Content {
        self.shelf.read().get(key).cloned().unwrap_or_default()
    }
}

pub(super) fn start(lab: Lab) {
    autosave::start(lab);
    Effect::new(move || {
        let key = lab.projects.key.get();
        let view = View { project: key.id, file: lab.file.get(), form: lab.form.get() };
        if !key.lesson.is_empty() {
            // Losing one's place is not worth a notice.
            _ = saved::save(&LocalStore, &View::storage_key(&key.lesson), &view);
        }
    });
}

/// Goes back to where the student was in a lesson that has just opened.
pub(super) fn enter(lab: Lab, sheet: &Sheet) {
    let view = saved::load(&LocalStore, &View::storage_key(&sheet.id)).ok().flatten();
    let view = view
        .unwrap_or_else(|| View { form: template::form_for(&sheet.starter), ..View::default() });
    lab.projects.project.set(view.project);
    lab.projects.file.set(view.file);
    lab.form.set(view.form);
}

/// Changes a project, and saves it at once. With a `reason`, it is first kept as a version.
fn revise(lab: Lab, key: &Key, reason: Option<Reason>, change: impl FnOnce(&mut Content)) {
    revise_unsaved(lab, key, reason, change);
    autosave::save(lab, key);
}

fn revise_unsaved(lab: Lab, key: &Key, reason: Option<Reason>, change: impl FnOnce(&mut Content)) {
    let mut content = untrack(|| lab.projects.content(key));
    let version = reason.map(|reason| {
        lab.projects.last_kept.write_value().insert(key.clone(), now());
        Version { time: now(), reason, files: content.files.clone() }
    });
    // The lesson's own text needs no keeping.
    let version = version.filter(|version| !version.files.is_empty());
    change(&mut content);
    lab.projects.shelf.write().revise_unsaved(key, content, version);
}

fn now() -> u64 {
    js_sys::Date::now() as u64
}
