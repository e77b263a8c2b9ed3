//! Projects that come in a file or a link, or from an LMS. Each is added to its lesson, and
//! replaces nothing.

use flexplc_project::{Project, link};
use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::{autosave, list, revise};
use crate::browser::{Lab, Notice, Screen};
use crate::projects::{Content, Key};
use crate::route;

/// A project that waits for a lesson to open.
pub(super) enum Arrival {
    File(Project),
    Link(Result<Project, link::Error>),
}

/// Opens a project in the lesson that it was written for, or else in the present one.
pub fn receive(lab: Lab, project: Project) {
    let sheet = lab.sheet.get_untracked();
    let home = sheet.lessons.iter().find(|it| Some(&it.id) == project.lesson.as_ref());
    lab.projects.arrivals.write_value().push(Arrival::File(project));
    match home.filter(|home| home.id != sheet.id) {
        Some(home) => _ = window().location().set_hash(&route::to_lesson(&home.id)),
        None => admit(lab),
    }
}

/// Takes the project that an address carries for `lesson`.
pub fn receive_link(lab: Lab, lesson: &str, packed: &str) {
    lab.projects.arrivals.write_value().push(Arrival::Link(link::read(packed)));
    if *lab.screen.read_untracked() == Screen::Lesson && lab.sheet.read_untracked().id == lesson {
        admit(lab);
    }
}

/// Takes the project that an LMS kept. There is no telling whether it is newer than the work that
/// is on this computer, so it goes beside that.
pub fn recover(lab: Lab, Project { lesson, files, .. }: Project) {
    let Some(lesson) = lesson else { return };
    let shelf = lab.projects.shelf;
    if shelf.read_untracked().of_lesson(&lesson).any(|(_, project)| project.files == files) {
        return;
    }
    let own = Key::own(&lesson);
    if shelf.read_untracked().get(&own).is_none() {
        return revise(lab, &own, None, |project| project.files = files);
    }
    let name = untrack(|| lab.say("recovered-project"));
    shelf.write().add(&lesson, Content { name: Some(name.clone()), files, is_deleted: false });
    autosave::store(lab);
    lab.notify(Notice::Said("project-recovered", vec![("name", name)]));
}

pub(in crate::browser) fn admit(lab: Lab) {
    let arrivals = std::mem::take(&mut *lab.projects.arrivals.write_value());
    let lesson = lab.sheet.read_untracked().id.clone();
    for arrival in arrivals {
        match arrival {
            Arrival::File(project) => open(lab, &lesson, project),
            Arrival::Link(outcome) => {
                match outcome {
                    Ok(project) => {
                        open(lab, &lesson, project);
                        let name = list::shown(lab).name;
                        lab.notify(Notice::Said("link-opened", vec![("name", name)]));
                    }
                    Err(error) => lab.notify(Notice::BadLink(error)),
                }
                // Otherwise each reload would bring the project again.
                let address = route::to_lesson(&lesson);
                _ = window()
                    .history()
                    .and_then(|it| it.replace_state_with_url(&JsValue::NULL, "", Some(&address)));
            }
        }
    }
}

fn open(lab: Lab, here: &str, Project { name, lesson, files }: Project) {
    list::open(lab, &name, files);
    if let Some(lesson) = lesson.filter(|lesson| lesson != here) {
        let arguments =
            vec![("name", list::shown(lab).name), ("lesson", lesson.chars().take(80).collect())];
        lab.notify(Notice::Said("foreign-project", arguments));
    }
}
