//! What can be done to the files of the project that is shown.

use flexplc_messages::TextFile;
use flexplc_project::{MOST_FILES, names};
use leptos::prelude::*;

use super::{autosave, now, revise, revise_unsaved};
use crate::browser::{Form, Lab, Notice};
use crate::projects::history::{self, Reason};
use crate::projects::template;

fn change(lab: Lab, reason: Option<Reason>, change: impl FnOnce(&mut Vec<TextFile>)) {
    let mut files = lab.files.get_untracked();
    change(&mut files);
    revise(lab, &lab.projects.key.get_untracked(), reason, |project| project.files = files);
}

pub fn show(lab: Lab, name: &str) {
    if *lab.file.read_untracked() != name
        && lab.files.read_untracked().iter().any(|it| it.name == name)
    {
        lab.projects.file.set(name.to_owned());
        suit_form(lab);
    }
}

/// A file with nothing to draw is shown as text, and the next that has a drawing is drawn again.
pub(super) fn suit_form(lab: Lab) {
    let would_draw = lab.projects.would_draw;
    let form = lab.form.get_untracked();
    if form == Form::Drawing || (form == Form::Text && would_draw.get_value()) {
        let suited = template::form_for(&lab.text.read_untracked());
        would_draw.set_value(suited == Form::Text);
        lab.form.set(suited);
    }
}

/// Shows the file as a drawing if it has one, and else as text.
pub fn draw(lab: Lab) {
    lab.form.set(Form::Drawing);
    suit_form(lab);
}

/// Replaces the text of the file that is shown.
pub fn edit(lab: Lab, text: String) {
    let last = lab.projects.last_kept.read_value().get(&lab.projects.key.read_untracked()).copied();
    let reason = history::reason_to_keep(&lab.text.read_untracked(), &text, last, now());
    let (key, mut files) = (lab.projects.key.get_untracked(), lab.files.get_untracked());
    if let Some(shown) = files.iter_mut().find(|it| it.name == *lab.file.read_untracked()) {
        shown.text = text;
    }
    let bytes = files.iter().map(|file| file.text.len()).sum();
    revise_unsaved(lab, &key, reason, |project| project.files = files);
    autosave::note_typing(lab, key, bytes);
}

/// Replaces the texts of the files with these names.
pub fn write(lab: Lab, reason: Option<Reason>, written: Vec<TextFile>) {
    change(lab, reason, |files| {
        for new in written {
            if let Some(file) = files.iter_mut().find(|file| file.name == new.name) {
                *file = new;
            }
        }
    });
}

pub fn keep_version(lab: Lab, reason: Reason) {
    revise(lab, &lab.projects.key.get_untracked(), Some(reason), |_| {});
}

/// With no `files`, brings back those that the lesson gives.
pub fn restore(lab: Lab, files: Vec<TextFile>) {
    change(lab, Some(Reason::Restore), |present| *present = files);
}

/// Adds files and shows the last, if there is room. A name that is taken gets a number.
pub fn add(lab: Lab, added: Vec<TextFile>) {
    if lab.files.read_untracked().len() + added.len() > MOST_FILES {
        return lab.notify(Notice::Said("project-is-full", vec![("most", MOST_FILES.to_string())]));
    }
    change(lab, None, |files| append(files, added));
    let last = lab.files.read_untracked().last().map(|file| file.name.clone());
    show(lab, &last.unwrap_or_default());
}

pub fn append(files: &mut Vec<TextFile>, added: Vec<TextFile>) {
    for TextFile { name, text } in added {
        let name = names::free(&name, &Vec::from_iter(files.iter().map(|file| &*file.name)));
        files.push(TextFile { name, text });
    }
}

/// Renames the file that is shown, or gives the key of the message that says why not. A name with
/// no extension keeps the old one.
pub fn rename(lab: Lab, wanted: &str) -> Result<(), &'static str> {
    let old = lab.file.get_untracked();
    let extension = if names::split(wanted).1.is_empty() { names::split(&old).1 } else { "" };
    let new = format!("{wanted}{extension}");
    if !names::is_valid(&new) {
        return Err("bad-file-name");
    }
    if lab.files.read_untracked().iter().any(|it| it.name != old && names::are_same(&it.name, &new))
    {
        return Err("file-name-taken");
    }
    change(lab, None, |files| {
        files
            .iter_mut()
            .filter(|file| file.name == old)
            .for_each(|file| file.name.clone_from(&new));
    });
    lab.projects.file.set(new);
    Ok(())
}

/// Deletes the file that is shown, unless it is the only one.
pub fn delete(lab: Lab) {
    let name = lab.file.get_untracked();
    if lab.files.read_untracked().len() > 1 {
        change(lab, Some(Reason::FileDeleted), |files| files.retain(|file| file.name != name));
        suit_form(lab);
        lab.notify(Notice::Said("file-deleted", vec![("name", name)]));
    }
}
