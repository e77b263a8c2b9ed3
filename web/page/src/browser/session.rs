//! Keeps the worker informed of the lesson and the project, and takes in its reports.

use std::sync::Arc;

use flexplc_messages::{Report, Request, Sheet, Status};
use gloo_timers::callback::Timeout;
use leptos::ev;
use leptos::prelude::*;

use super::link::{Link, News};
use super::stage::Stage;
use super::{Lab, Notice, Screen, debugger, files, projects};
use crate::route;

/// Long enough not to scold a student in the middle of a word.
const CHECK_DELAY_MILLISECONDS: u32 = 350;

pub(super) fn start(lab: Lab) {
    lab.link.set_value(Some(Link::open(move |news| hear(lab, news))));
    let lesson = RwSignal::new(follow_address(lab));
    window_event_listener(ev::hashchange, move |_| lesson.set(follow_address(lab)));
    Effect::new(move || {
        lab.worker_is_ready.track();
        lab.send(Request::Configure(lab.settings.get()));
    });
    Effect::new(move || {
        lab.worker_is_ready.track();
        if lab.projects.is_loaded.get() {
            lab.send(Request::Open { lesson: lesson.get(), language: lab.language.get() });
        }
    });
    Effect::new(move || {
        lab.files.track();
        lab.was_refused.set(false);
    });
    // Each run drops the timeout of the one before, which cancels it.
    Effect::new(move |_earlier: Option<Timeout>| {
        lab.sheet.track();
        let files = lab.files.get();
        Timeout::new(CHECK_DELAY_MILLISECONDS, move || {
            if !lab.is_suspect(&files) {
                lab.send(Request::Check { files });
            }
        })
    });
}

/// Gives the lesson that the address names, and takes in any project that it carries. An address
/// that names no lesson is given the first.
fn follow_address(lab: Lab) -> String {
    let location = window().location();
    let hash = location.hash().unwrap_or_default();
    let hash = js_sys::decode_uri_component(&hash).map_or(hash, String::from);
    let lesson = route::lesson(&hash).unwrap_or_else(|| {
        _ = location.replace(&route::to_lesson(route::FIRST_LESSON));
        route::FIRST_LESSON
    });
    if let Some(packed) = route::project(&hash) {
        projects::receive_link(lab, lesson, packed);
    }
    lesson.to_owned()
}

fn hear(lab: Lab, news: News) {
    match news {
        News::Report(report) => receive(lab, report),
        News::Replaced { reason } => {
            lab.suspect.set_value(lab.files.get_untracked());
            lab.loaded.set(None);
            lab.status.set(Status::default());
            lab.notify(Notice::WorkerReplaced { reason });
        }
        News::GivenUp { reason } => show(lab, Screen::NoWorker(reason)),
    }
}

fn receive(lab: Lab, report: Report) {
    match report {
        Report::Ready => {
            lab.imports.write_value().clear();
            lab.worker_is_ready.notify();
        }
        Report::Opened(sheet) => open(lab, *sheet),
        Report::UnknownLesson { lessons } => show(lab, Screen::UnknownLesson(lessons)),
        Report::FaultyCourse(cause) => show(lab, Screen::FaultyCourse(cause)),
        Report::Checked(verdict) => {
            // A check that was already on its way must not hide why Run was refused.
            if !lab.was_refused.get_untracked() {
                lab.verdict.set(Some(verdict));
            }
        }
        Report::Answered { id, answer } => lab.questions.write_value().settle(id, answer),
        Report::Imported { .. }
        | Report::NotImported { .. }
        | Report::Exported(_)
        | Report::NotExported(_) => files::receive(lab, report),
        report => debugger::receive(lab, report),
    }
}

fn open(lab: Lab, sheet: Sheet) {
    if sheet.id != lab.sheet.read_untracked().id {
        lab.withdraw(|notice| !notice.outlasts_a_lesson());
        lab.verdict.set(None);
        lab.loaded.set(None);
        lab.settings.update(|settings| settings.fault = None);
        projects::enter(lab, &sheet.id);
    }
    lab.was_refused.set(false);
    lab.stage.set(Stage::new(&sheet).ok());
    lab.sheet.set(Arc::new(sheet));
    show(lab, Screen::Lesson);
    projects::admit(lab);
}

/// Showing the same screen again would rebuild the editor and lose its undo history.
fn show(lab: Lab, screen: Screen) {
    if screen != Screen::Lesson {
        lab.loaded.set(None);
    }
    if *lab.screen.read_untracked() != screen {
        lab.screen.set(screen);
    }
}
