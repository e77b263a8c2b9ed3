//! Everything the page knows, as signals, and the few ways in which it changes.

use std::rc::Rc;
use std::sync::Arc;

use flexplc_diagram::Library;
use flexplc_messages::{
    Change, Clock, Faceplate, Language, LessonLink, Place, Request, SETTLING_MILLISECONDS,
    Settings, Sheet, Status, TextFile, Verdict,
};
use flexplc_messages::{Remark, conversion::Ladder};
use flexplc_syntax::edit::Edit;
use fluent_bundle::FluentValue;
use gloo_timers::callback::Timeout;
use leptos::prelude::*;

use super::bench::Bench;
use super::checking::Checking;
use super::debugger::{self, Debugger};
use super::editor::Editor;
use super::files::Imports;
use super::link::Link;
use super::marking::{self, Marking};
use super::projects::{self, Projects, contents};
use super::proof::Proving;
use super::questions::Questions;
use super::stage::Stage;
use super::storage::LocalStore;
use super::watched::Watched;
use super::{Notice, lms, session};
use crate::projects::Form;
use crate::projects::history::Reason;
use crate::saved::{self, PREFERENCES_KEY, Preferences};
use crate::scorm::Receipt;
use crate::wording;

#[derive(Clone, PartialEq)]
pub enum Screen {
    Loading,
    Lesson,
    UnknownLesson(Vec<LessonLink>),
    FaultyCourse(String),
    NoWorker(String),
}

/// A handle that every view gets a copy of.
#[derive(Clone, Copy)]
pub struct Lab {
    pub preferences: RwSignal<Preferences>,
    pub language: Memo<Language>,
    pub screen: RwSignal<Screen>,
    pub notices: RwSignal<Vec<Notice>>,
    pub sheet: RwSignal<Arc<Sheet>>,
    pub stage: RwSignal<Option<Stage>, LocalStorage>,

    pub projects: Projects,
    /// Every file of the project that is shown.
    pub files: Memo<Vec<TextFile>>,
    /// The name of the file that is shown.
    pub file: Memo<String>,
    /// Tells the shown file from every other, of any project.
    pub document: Memo<String>,
    /// The text of the file that is shown.
    pub text: Memo<String>,
    pub form: RwSignal<Form>,
    /// The text editor holds the undo history, so it exists even while the file is shown otherwise.
    pub editor: RwSignal<Option<Editor>, LocalStorage>,
    /// The latest offset in the shown file that was asked to be brought into view.
    pub spotlight: RwSignal<Option<usize>>,
    /// The topic that the help is open at.
    pub help: RwSignal<Option<String>>,
    /// About the last text checked, which may be older than `text`.
    pub verdict: RwSignal<Option<Verdict>>,
    /// What the drawings need to know of the project's declarations, once it has been checked.
    pub library: RwSignal<Option<Arc<Library>>>,
    /// Run was refused, and the text has not changed since.
    pub was_refused: RwSignal<bool>,
    /// The files that the PLC runs.
    pub loaded: RwSignal<Option<Vec<TextFile>>>,
    pub debugger: Debugger,
    pub bench: Bench,
    pub marking: Marking,
    /// The project's charts as ladder, or what prevents that, while the student looks at them so.
    pub ladder: RwSignal<Option<Result<Ladder, Remark>>>,
    pub proving: Proving,
    /// How the LMS took the latest report, if the lab is in a SCORM package.
    pub receipt: RwSignal<Option<Receipt>>,
    /// What is wrong with the author's latest change to the course.
    pub course_fault: RwSignal<Option<String>>,

    pub settings: RwSignal<Settings>,
    pub status: RwSignal<Status>,
    pub clock: RwSignal<Clock>,
    pub watched: RwSignal<Watched>,
    pub faceplates: RwSignal<Vec<Faceplate>>,
    /// The student has used the panel since the last Run.
    pub has_used_panel: RwSignal<bool>,

    pub(super) link: StoredValue<Option<Rc<Link>>, LocalStorage>,
    pub(super) checking: StoredValue<Checking>,
    pub(super) questions: StoredValue<Questions>,
    pub(super) imports: StoredValue<Imports>,
    /// Fires when a new worker needs to be told everything again.
    pub worker_is_ready: Trigger,
    /// Files that may have brought the worker down, and are not sent again unasked.
    pub(super) suspect: StoredValue<Vec<TextFile>>,
}

impl Lab {
    pub fn start() -> Self {
        let preferences: Preferences =
            saved::load(&LocalStore, PREFERENCES_KEY).unwrap_or_default();
        let preferences = RwSignal::new(preferences);
        let sheet = RwSignal::<Arc<Sheet>>::default();
        let projects = Projects::new(sheet);
        let files = Memo::new(move |_| projects.files(&projects.key.get(), &sheet.get()));
        let shown = Memo::new(move |_| projects.shown_file(&files.read()).unwrap_or_default());
        let file = Memo::new(move |_| shown.read().name.clone());
        let lab = Self {
            preferences,
            language: Memo::new(move |_| {
                preferences.get().language.unwrap_or_else(browser_language)
            }),
            screen: RwSignal::new(Screen::Loading),
            notices: RwSignal::default(),
            sheet,
            stage: RwSignal::new_local(None),
            projects,
            files,
            file,
            document: Memo::new(move |_| format!("{}/{}", projects.key.get(), file.get())),
            text: Memo::new(move |_| shown.read().text.clone()),
            form: RwSignal::new(Form::Text),
            editor: RwSignal::new_local(None),
            spotlight: RwSignal::default(),
            help: RwSignal::default(),
            debugger: Debugger::new(),
            bench: Bench::new(),
            marking: Marking::default(),
            ladder: RwSignal::default(),
            proving: Proving::default(),
            receipt: RwSignal::default(),
            course_fault: RwSignal::default(),
            verdict: RwSignal::default(),
            library: RwSignal::default(),
            was_refused: RwSignal::default(),
            loaded: RwSignal::default(),
            settings: RwSignal::default(),
            status: RwSignal::default(),
            clock: RwSignal::default(),
            watched: RwSignal::default(),
            faceplates: RwSignal::default(),
            has_used_panel: RwSignal::default(),
            link: StoredValue::new_local(None),
            checking: StoredValue::default(),
            questions: StoredValue::default(),
            imports: StoredValue::default(),
            worker_is_ready: Trigger::new(),
            suspect: StoredValue::default(),
        };
        projects::start(lab);
        session::start(lab);
        debugger::start(lab);
        marking::start(lab);
        lms::start(lab);
        lab
    }

    pub fn notify(self, notice: Notice) {
        if !self.notices.read_untracked().contains(&notice) {
            self.notices.write().push(notice);
        }
    }

    pub fn withdraw(self, is_stale: impl Fn(&Notice) -> bool) {
        if self.notices.read_untracked().iter().any(&is_stale) {
            self.notices.write().retain(|notice| !is_stale(notice));
        }
    }

    /// Puts off a download until it can no longer hold up the start of the lab.
    pub fn once_settled(self, download: impl FnOnce() + 'static) {
        let mut download = Some(download);
        Effect::new(move || {
            if let Some(download) = download.take_if(|_| *self.screen.read() != Screen::Loading) {
                Timeout::new(SETTLING_MILLISECONDS, download).forget();
            }
        });
    }

    /// Says whether something that the student has asked for waits for a download that fails.
    pub fn tell_unfetched(self, is_stuck: bool) {
        let notice = Notice::Said("not-fetched", Vec::new());
        if is_stuck { self.notify(notice) } else { self.withdraw(|told| *told == notice) }
    }

    pub(super) fn is_suspect(self, files: &[TextFile]) -> bool {
        *self.suspect.read_value() == files
    }

    pub fn send(self, request: Request) {
        if let Some(link) = &*self.link.read_value() {
            link.send(&request);
        }
    }

    pub fn run(self) {
        self.notices.write().retain(Notice::outlasts_a_run);
        contents::keep_version(self, Reason::Run);
        // The fault that a scenario injected is not one that the student chose.
        if self.status.read_untracked().is_replay {
            self.settings.update(|settings| settings.fault = None);
            self.send(Request::Configure(self.settings.get_untracked()));
        }
        self.send(Request::Run { files: self.files.get_untracked() });
    }

    /// The editor, made to hold the shown file now rather than when its view next runs.
    pub(super) fn present(self) -> Option<Editor> {
        untrack(|| {
            let editor = self.editor.get()?;
            editor.show(&self.document.get(), &self.say("editor"));
            Some(editor)
        })
    }

    /// Edits the shown file, as one step of its undo history.
    pub fn apply(self, edit: &Edit) {
        if let Some(editor) = self.present() {
            editor.apply(&self.text.get_untracked(), edit);
        }
    }

    /// Shows a place's file, and brings the place into view.
    pub fn reveal(self, place: &Place) {
        contents::show(self, &place.file);
        self.spotlight.set(Some(place.range.start));
    }

    pub fn change(self, variable: usize, change: Change) {
        self.notices.write().retain(|notice| !matches!(notice, Notice::NotChanged { .. }));
        self.send(Request::Change { variable, change });
    }

    /// A preference that cannot be saved still holds for this visit, and is not worth a notice.
    pub fn prefer(self, change: impl FnOnce(&mut Preferences)) {
        self.preferences.update(change);
        let _ = saved::save(&LocalStore, PREFERENCES_KEY, &self.preferences.get_untracked());
    }

    pub fn say(self, key: &str) -> String {
        self.say_with(key, &[])
    }

    pub fn say_with(self, key: &str, arguments: &[(&str, FluentValue)]) -> String {
        wording::say(self.language.get(), key, arguments)
    }

    /// A message that follows the language. Its one type, unlike a closure's, keeps views small.
    pub fn words(self, key: &'static str) -> Signal<String> {
        Signal::derive(move || self.say(key))
    }

    pub fn seconds(self, seconds: f64) -> String {
        format!("{}\u{a0}s", wording::decimal(self.language.get(), &format!("{seconds:.1}")))
    }
}

fn browser_language() -> Language {
    wording::negotiate(window().navigator().languages().iter().filter_map(|tag| tag.as_string()))
}
