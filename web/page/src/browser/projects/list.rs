//! What can be done to whole projects.

use flexplc_messages::{Sheet, TextFile};
use flexplc_project::{Project, names};
use leptos::prelude::*;

use super::{autosave, contents, revise};
use crate::browser::storage::LocalStore;
use crate::browser::{Lab, Notice};
use crate::projects::{Content, Key, Shelf};

const LONGEST_NAME: usize = 80;

pub(super) fn holds(shelf: &Shelf<LocalStore>, sheet: &Sheet, key: &Key) -> bool {
    let is_given = key.is_given() && (!key.is_example() || sheet.example.is_some());
    is_given || shelf.get(key).is_some_and(|it| !it.is_deleted && !it.files.is_empty())
}

/// The lesson's own come first.
pub fn present(lab: Lab) -> Vec<Key> {
    let (shelf, sheet) = (lab.projects.shelf.read(), lab.sheet.read());
    let added =
        shelf.of_lesson(&sheet.id).map(|(key, _)| key.clone()).filter(|key| !key.is_given());
    let keys = [Key::own(&sheet.id), Key::example(&sheet.id)].into_iter().chain(added);
    keys.filter(|key| holds(&shelf, &sheet, key)).collect()
}

pub fn deleted(lab: Lab) -> Vec<Key> {
    let (shelf, sheet) = (lab.projects.shelf.read(), lab.sheet.read());
    let deleted = shelf.of_lesson(&sheet.id).filter(|(_, it)| it.is_deleted && !it.is_erased());
    deleted.map(|(key, _)| key.clone()).collect()
}

pub fn title(lab: Lab, key: &Key) -> String {
    let name = lab.projects.shelf.read().get(key).and_then(|it| it.name.clone());
    name.unwrap_or_else(|| match key.is_given() {
        true if key.is_example() => lab.say("example-project"),
        true => lab.say("own-project"),
        false => lab.say("unnamed-project"),
    })
}

/// Whether the student has changed the files that the lesson gives.
pub fn is_altered(lab: Lab, key: &Key) -> bool {
    !lab.projects.content(key).files.is_empty()
}

/// The project that is shown, to be saved or shared.
pub fn shown(lab: Lab) -> Project {
    untrack(|| {
        let key = lab.projects.key.get();
        Project { name: title(lab, &key), lesson: Some(key.lesson), files: lab.files.get() }
    })
}

pub fn show(lab: Lab, key: &Key) {
    if *key != lab.projects.key.get_untracked() {
        lab.projects.project.set(key.id.clone());
        lab.projects.file.set(String::new());
        contents::suit_form(lab);
    }
}

/// `wanted`, made fit to show and unlike the name of any project but `owner`.
fn free_name(lab: Lab, wanted: &str, owner: Option<&Key>) -> String {
    let wanted =
        String::from_iter(wanted.trim().chars().filter(|it| !it.is_control()).take(LONGEST_NAME));
    untrack(|| {
        let others = present(lab).into_iter().filter(|key| Some(key) != owner);
        let taken = Vec::from_iter(others.map(|key| title(lab, &key)));
        let wanted = if wanted.is_empty() { lab.say("unnamed-project") } else { wanted };
        names::free(&wanted, &Vec::from_iter(taken.iter().map(String::as_str)))
    })
}

pub fn create(lab: Lab, name: &str, files: Vec<TextFile>) {
    let project = Content { name: Some(free_name(lab, name, None)), files, is_deleted: false };
    let key = lab.projects.shelf.write().add(&lab.sheet.read_untracked().id, project);
    autosave::store(lab);
    show(lab, &key);
}

/// Shows files as a new project, unless one already holds those very files.
pub fn open(lab: Lab, name: &str, files: Vec<TextFile>) {
    let is_same = |key: &Key| lab.projects.content(key).files == files;
    match untrack(|| present(lab).into_iter().find(is_same)) {
        Some(same) => show(lab, &same),
        None => create(lab, name, files),
    }
}

/// Opens a file as a project, and shows it as a drawing if it has one.
pub fn open_drawn(lab: Lab, file: &TextFile) {
    open(lab, &file.name, vec![TextFile::new(&file.name, &file.text)]);
    contents::draw(lab);
}

pub fn duplicate(lab: Lab) {
    let Project { name, files, .. } = shown(lab);
    create(lab, &untrack(|| lab.say_with("copy-of", &[("name", name.into())])), files);
}

/// Gives the name that the project got, which has a number if `wanted` was taken.
pub fn rename(lab: Lab, key: &Key, wanted: &str) -> String {
    let name = free_name(lab, wanted, Some(key));
    revise(lab, key, None, |project| project.name = Some(name.clone()));
    name
}

pub fn delete(lab: Lab, key: &Key) {
    let name = untrack(|| title(lab, key));
    show(lab, &Key::own(&key.lesson));
    revise(lab, key, None, |project| project.is_deleted = true);
    lab.notify(Notice::Deleted { key: key.clone(), name });
}

pub fn bring_back(lab: Lab, key: &Key) {
    let name = free_name(lab, &untrack(|| title(lab, key)), Some(key));
    revise(lab, key, None, |project| (project.name, project.is_deleted) = (Some(name), false));
    forget_deletion(lab, key);
    show(lab, key);
}

/// Removes a deleted project and its versions for good.
pub fn erase(lab: Lab, key: &Key) {
    revise(lab, key, None, |project| *project = Content { is_deleted: true, ..Content::default() });
    forget_deletion(lab, key);
}

fn forget_deletion(lab: Lab, deleted: &Key) {
    lab.withdraw(|told| matches!(told, Notice::Deleted { key, .. } if key == deleted));
}
