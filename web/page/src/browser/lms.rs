//! Keeps a learning management system informed, through `scripts/lms.ts`.

use flexplc_project::Project;
use gloo_timers::callback::Timeout;
use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use super::Lab;
use super::projects::{self, list};
use crate::scorm::{self, Lms, Standing};

/// Each commit is a request to the system's server, so a pause in the typing is waited for.
const PAUSE_MILLISECONDS: u32 = 10_000;

#[wasm_bindgen(raw_module = "../../scripts/lms.ts", js_namespace = lms)]
extern "C" {
    /// Whether the page was launched from a SCORM package.
    #[wasm_bindgen(js_name = isPackage)]
    pub fn is_package() -> bool;

    pub fn locker() -> String;

    fn get(element: &str) -> String;
    fn set(element: &str, value: &str) -> bool;
    fn commit() -> bool;
    fn finish();
}

/// Outside a package, it holds nothing and refuses everything.
struct Api;

impl Lms for Api {
    fn get(&self, element: &str) -> String {
        get(element)
    }

    fn set(&self, element: &str, value: &str) -> bool {
        set(element, value)
    }

    fn commit(&self) -> bool {
        commit()
    }
}

/// The lesson that was open when the student left.
pub(super) fn location() -> Option<String> {
    scorm::location(&Api)
}

#[derive(Clone, Copy)]
struct Reporter {
    lab: Lab,
    began: f64,
    /// Until the system's record has been read, a report would overwrite it.
    has_resumed: RwSignal<bool>,
    program: StoredValue<Option<Project>>,
}

pub(super) fn start(lab: Lab) {
    if !is_package() {
        return;
    }
    lab.marking.student.set(scorm::student_name(&Api));
    let (has_resumed, program) = Default::default();
    let reporter = Reporter { lab, began: js_sys::Date::now(), has_resumed, program };
    let lesson = Memo::new(move |_| lab.sheet.read().id.clone());
    Effect::new(move || {
        lab.marking.best.track();
        if !lesson.read().is_empty() {
            untrack(|| reporter.resume());
            untrack(|| reporter.report());
        }
    });
    // Each run drops the timeout of the one before, which cancels it.
    Effect::new(move |_earlier: Option<Timeout>| {
        let key = lab.projects.key.get();
        lab.files.track();
        if has_resumed.get() && untrack(|| list::is_altered(lab, &key)) && !key.is_example() {
            program.set_value(Some(list::shown(lab)));
        }
        Timeout::new(PAUSE_MILLISECONDS, move || untrack(|| reporter.report()))
    });
    // Browsers may block a request that is made on leaving, so nothing is left for then alone.
    window_event_listener(ev::pagehide, move |_| {
        untrack(|| reporter.report());
        finish();
    });
}

impl Reporter {
    /// Needs the list of lessons, which comes with the first sheet.
    fn resume(self) {
        if self.has_resumed.get() {
            return;
        }
        let (marks, program) = scorm::resume(&Api, &self.lab.sheet.read().lessons);
        self.lab.marking.best.set(marks);
        self.program.set_value(program.clone());
        program.into_iter().for_each(|program| projects::recover(self.lab, program));
        self.has_resumed.set(true);
    }

    fn report(self) {
        if !self.has_resumed.get() {
            return;
        }
        let (sheet, marks) = (self.lab.sheet.get(), self.lab.marking.best.get());
        let program = self.program.get_value();
        let standing = Standing {
            lessons: &sheet.lessons,
            marks: &marks,
            location: &sheet.id,
            program: program.as_ref(),
            session_seconds: ((js_sys::Date::now() - self.began) / 1000.0) as u64,
        };
        self.lab.receipt.set(Some(scorm::report(&Api, &standing)));
    }
}
