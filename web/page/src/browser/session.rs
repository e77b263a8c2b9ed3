//! Keeps the worker informed of the lesson and the project, and takes in its reports.

use std::sync::Arc;

use flexplc_messages::bench::Outputs;
use flexplc_messages::{Report, Request, Sheet, Status};
use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::link::{Link, News};
use super::stage::Stage;
use super::{Lab, Notice, Screen, checking, debugger, files, lms, marking, projects};
use crate::route;

pub(super) fn start(lab: Lab) {
    lab.link.set_value(Some(Link::open(move |news| hear(lab, news))));
    let lesson = RwSignal::new(follow_address(lab).or_else(lms::location));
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
    checking::start(lab);
    Effect::new(move || {
        let is_armed = lab.bench.status.read().outputs != Outputs::Safe;
        lab.link.read_value().iter().for_each(|link| link.set_courteous(is_armed));
    });
}

fn hash() -> String {
    let hash = window().location().hash().unwrap_or_default();
    js_sys::decode_uri_component(&hash).map_or(hash, String::from)
}

/// Gives the lesson that the address names, and takes in any project that it carries.
fn follow_address(lab: Lab) -> Option<String> {
    let hash = hash();
    let lesson = route::lesson(&hash);
    if let Some(packed) = route::project(&hash) {
        projects::receive_link(lab, lesson.unwrap_or_default(), packed);
    }
    lesson.map(str::to_owned)
}

/// An address that names no lesson is given the one that has opened.
fn complete_address(lesson: &str) {
    if route::lesson(&hash()).is_none() {
        let address = route::to_lesson(lesson);
        let history = window().history();
        _ = history.and_then(|it| it.replace_state_with_url(&JsValue::NULL, "", Some(&address)));
    }
}

fn hear(lab: Lab, news: News) {
    match news {
        News::Report(report) => receive(lab, report),
        News::Replaced { reason } => {
            lab.suspect.set_value(lab.files.get_untracked());
            lab.loaded.set(None);
            lab.status.set(Status::default());
            lab.bench.status.set(Default::default());
            lab.notify(Notice::WorkerReplaced { reason });
        }
        News::GivenUp { reason } => show(lab, Screen::NoWorker(reason)),
    }
}

fn receive(lab: Lab, report: Report) {
    match report {
        Report::Ready => {
            lab.imports.write_value().clear();
            lab.course_fault.set(None);
            lab.worker_is_ready.notify();
        }
        Report::Opened(sheet) => open(lab, *sheet),
        Report::UnknownLesson { lessons } => show(lab, Screen::UnknownLesson(lessons)),
        Report::FaultyCourse(cause) => show(lab, Screen::FaultyCourse(cause)),
        Report::CourseChanged => {
            lab.course_fault.set(None);
            // The author is watching a program run, and wants to see it on the changed machine.
            if let Some(files) = lab.loaded.try_update(Option::take).flatten() {
                lab.send(Request::Run { files });
            }
        }
        Report::CourseNotChanged(mistake) => lab.course_fault.set(Some(mistake)),
        Report::Proof(report) => super::proof::receive(lab, *report),
        Report::Marking(_) | Report::Marked(_) | Report::Replayed(_) => {
            marking::receive(lab, report);
        }
        Report::Checked { id, problems } => checking::receive(lab, id, problems),
        Report::Unfetched(is_stuck) => lab.tell_unfetched(is_stuck),
        Report::Converted(ladder) => lab.ladder.set(Some(ladder)),
        Report::Answered { id, answer } => lab.questions.write_value().settle(id, answer),
        Report::Imported { .. }
        | Report::NotImported { .. }
        | Report::Exported(_)
        | Report::NotExported(_) => files::receive(lab, report),
        report => debugger::receive(lab, report),
    }
}

fn open(lab: Lab, mut sheet: Sheet) {
    complete_address(&sheet.id);
    marking::open(lab, &mut sheet);
    super::proof::open(lab, &mut sheet);
    if sheet.id != lab.sheet.read_untracked().id {
        lab.withdraw(|notice| !notice.outlasts_a_lesson());
        lab.verdict.set(None);
        lab.loaded.set(None);
        lab.settings.update(|settings| settings.fault = None);
        projects::enter(lab, &sheet);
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
