//! Everything the page knows, as signals, and the few ways in which it changes.

use std::rc::Rc;
use std::sync::Arc;

use flexplc_messages::{
    Answer, Change, Clock, Language, LessonLink, Place, Question, Report, Request, Settings, Sheet,
    Status, TextFile, Verdict,
};
use flexplc_syntax::edit::Edit;
use fluent_bundle::FluentValue;
use gloo_timers::callback::Timeout;
use leptos::ev;
use leptos::prelude::*;

use super::debugger::{self, Debugger};
use super::editor::Editor;
use super::link::{Link, News};
use super::questions::Questions;
use super::stage::Stage;
use super::storage::LocalStore;
use super::watched::Watched;
use super::{Notice, files};
use crate::saved::{self, PREFERENCES_KEY, Preferences, StoreError, Tab, Work};
use crate::{route, wording};

/// Long enough not to scold a student in the middle of a word.
const CHECK_DELAY_MILLISECONDS: u32 = 350;

#[derive(Clone, PartialEq)]
pub enum Screen {
    Loading,
    Lesson,
    UnknownLesson(Vec<LessonLink>),
    FaultyCourse(String),
    NoWorker(String),
}

/// How the program pane shows its file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Drawing,
    Text,
    Variables,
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

    pub work: RwSignal<Work>,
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
    /// Run was refused, and the text has not changed since.
    pub was_refused: RwSignal<bool>,
    /// The files that the PLC runs.
    pub loaded: RwSignal<Option<Vec<TextFile>>>,
    pub debugger: Debugger,

    pub settings: RwSignal<Settings>,
    pub status: RwSignal<Status>,
    pub clock: RwSignal<Clock>,
    pub watched: RwSignal<Watched>,
    /// The student has used the panel since the last Run.
    pub has_used_panel: RwSignal<bool>,

    link: StoredValue<Option<Rc<Link>>, LocalStorage>,
    questions: StoredValue<Questions, LocalStorage>,
    /// Fires when a new worker needs to be told everything again.
    pub worker_is_ready: Trigger,
    /// A text that may have brought the worker down, and is not sent again unasked.
    suspect: StoredValue<Option<String>>,
}

impl Lab {
    pub fn start() -> Self {
        let preferences: Preferences =
            saved::load(&LocalStore, PREFERENCES_KEY).unwrap_or_default();
        let preferences = RwSignal::new(preferences);
        let sheet = RwSignal::<Arc<Sheet>>::default();
        let work = RwSignal::<Work>::default();
        let text = Memo::new(move |_| shown_text(&work.read(), &sheet.read()));
        let file = Memo::new(|_| "main.st".to_owned());
        let lab = Self {
            preferences,
            language: Memo::new(move |_| {
                preferences.get().language.unwrap_or_else(browser_language)
            }),
            screen: RwSignal::new(Screen::Loading),
            notices: RwSignal::default(),
            sheet,
            stage: RwSignal::new_local(None),
            work,
            files: Memo::new(move |_| vec![TextFile { name: file.get(), text: text.get() }]),
            file,
            document: Memo::new(move |_| format!("{}/{:?}", sheet.read().id, work.read().shown)),
            text,
            form: RwSignal::new(Form::Text),
            editor: RwSignal::new_local(None),
            spotlight: RwSignal::default(),
            help: RwSignal::default(),
            debugger: Debugger::new(),
            verdict: RwSignal::default(),
            was_refused: RwSignal::default(),
            loaded: RwSignal::default(),
            settings: RwSignal::default(),
            status: RwSignal::default(),
            clock: RwSignal::default(),
            watched: RwSignal::default(),
            has_used_panel: RwSignal::default(),
            link: StoredValue::new_local(None),
            questions: StoredValue::new_local(Questions::default()),
            worker_is_ready: Trigger::new(),
            suspect: StoredValue::default(),
        };
        lab.link.set_value(Some(Link::open(move |news| lab.hear(news))));
        lab.keep_worker_informed();
        lab.follow_other_tabs();
        debugger::start(lab);
        lab
    }

    fn keep_worker_informed(self) {
        let lesson = RwSignal::new(lesson_in_address());
        window_event_listener(ev::hashchange, move |_| lesson.set(lesson_in_address()));
        Effect::new(move || {
            self.worker_is_ready.track();
            self.send(Request::Configure(self.settings.get()));
        });
        Effect::new(move || {
            self.worker_is_ready.track();
            self.send(Request::Open { lesson: lesson.get(), language: self.language.get() });
        });
        // Each run drops the timeout of the one before, which cancels it.
        Effect::new(move |_earlier: Option<Timeout>| {
            self.sheet.track();
            let (text, files) = (self.text.get(), self.files.get());
            Timeout::new(CHECK_DELAY_MILLISECONDS, move || {
                if self.suspect.read_value().as_ref() != Some(&text) {
                    self.send(Request::Check { files });
                }
            })
        });
    }

    /// Otherwise a forgotten tab would write its old text over the new one.
    fn follow_other_tabs(self) {
        window_event_listener(ev::storage, move |event| {
            let key = self.work_key();
            if event.key().as_ref() == Some(&key)
                && event.new_value().is_some()
                && let Ok(theirs) = saved::load::<Work>(&LocalStore, &key)
            {
                self.work.update(|work| {
                    let mine = std::mem::replace(work, theirs);
                    work.show(mine.shown);
                });
                self.was_refused.set(false);
            }
        });
    }

    fn hear(self, news: News) {
        match news {
            News::Report(report) => self.receive(report),
            News::Replaced { reason } => {
                self.suspect.set_value(Some(self.text.get_untracked()));
                self.loaded.set(None);
                self.status.set(Status::default());
                self.notify(Notice::WorkerReplaced { reason });
            }
            News::GivenUp { reason } => self.show(Screen::NoWorker(reason)),
        }
    }

    fn receive(self, report: Report) {
        match report {
            Report::Ready => self.worker_is_ready.notify(),
            Report::Opened(sheet) => self.open(*sheet),
            Report::UnknownLesson { lessons } => self.show(Screen::UnknownLesson(lessons)),
            Report::FaultyCourse(cause) => self.show(Screen::FaultyCourse(cause)),
            Report::Checked(verdict) => {
                // A check that was already on its way must not hide why Run was refused.
                if !self.was_refused.get_untracked() {
                    self.verdict.set(Some(verdict));
                }
            }
            Report::Answered { id, answer } => {
                match answer {
                    Answer::Declined(obstacle) => self.notify(Notice::Declined(obstacle)),
                    Answer::Places(_) => {
                        self.notices.write().retain(|told| !matches!(told, Notice::Declined(_)))
                    }
                    Answer::Completions(_) | Answer::Description(_) => {}
                }
                self.questions.write_value().settle(id, answer);
            }
            Report::Imported { file, warnings } => {
                self.revise(|work| work.open(&file.name, &file.text));
                if !warnings.is_empty() {
                    self.notify(Notice::Imported { name: file.name, warnings });
                }
            }
            Report::NotImported { name, refusal } => {
                self.notify(Notice::NotImported { name, refusal })
            }
            Report::Exported(file) => files::download(&file.name, &file.text),
            Report::NotExported(remark) => self.notify(Notice::NotExported(remark)),
            report => debugger::receive(self, report),
        }
    }

    fn open(self, sheet: Sheet) {
        if sheet.id != self.sheet.read_untracked().id {
            self.notices.set(Vec::new());
            self.verdict.set(None);
            self.loaded.set(None);
            self.settings.update(|settings| settings.fault = None);
            let work = saved::load(&LocalStore, &saved::work_key(&sheet.id));
            let mut work: Work =
                work.map_err(|e| self.notify(Notice::Store(e))).unwrap_or_default();
            let is_gone = work.shown == Tab::Example && sheet.example.is_none();
            work.show(if is_gone { Tab::Own } else { work.shown });
            self.work.set(work);
        }
        self.was_refused.set(false);
        self.stage.set(Stage::new(&sheet).ok());
        self.sheet.set(Arc::new(sheet));
        self.show(Screen::Lesson);
    }

    /// Showing the same screen again would rebuild the editor and lose its undo history.
    fn show(self, screen: Screen) {
        if screen != Screen::Lesson {
            self.loaded.set(None);
        }
        if *self.screen.read_untracked() != screen {
            self.screen.set(screen);
        }
    }

    pub fn notify(self, notice: Notice) {
        if !self.notices.read_untracked().contains(&notice) {
            self.notices.write().push(notice);
        }
    }

    fn work_key(self) -> String {
        saved::work_key(&self.sheet.read_untracked().id)
    }

    pub fn send(self, request: Request) {
        if let Some(link) = &*self.link.read_value() {
            link.send(&request);
        }
    }

    /// Asks about a position in the editor. A suspect text gets an empty answer.
    pub fn ask(self, text: String, position: usize, question: Question) -> js_sys::Promise {
        if self.suspect.read_value().as_ref() == Some(&text) {
            return js_sys::Promise::resolve(&wasm_bindgen::JsValue::from(js_sys::Object::new()));
        }
        let (request, answer) =
            self.questions.write_value().ask(self.file.get_untracked(), text, position, question);
        self.send(request);
        answer
    }

    pub fn run(self) {
        self.notices.write().retain(Notice::outlasts_a_run);
        self.send(Request::Run { files: self.files.get_untracked() });
    }

    /// Edits the shown file, as one step of its undo history.
    pub fn apply(self, edit: &Edit) {
        if let Some(editor) = self.editor.get_untracked() {
            editor.apply(&self.text.get_untracked(), edit);
        }
    }

    /// Shows a place's file, and brings the place into view.
    pub fn reveal(self, place: &Place) {
        self.spotlight.set(Some(place.range.start));
    }

    pub fn change(self, variable: usize, change: Change) {
        self.notices.write().retain(|notice| !matches!(notice, Notice::NotChanged { .. }));
        self.send(Request::Change { variable, change });
    }

    /// Changes the work and saves it at once, so that a reload can come at any moment.
    pub fn revise(self, change: impl FnOnce(&mut Work)) {
        self.work.update(change);
        self.was_refused.set(false);
        let outcome = saved::save(&LocalStore, &self.work_key(), &*self.work.read_untracked());
        match outcome {
            Ok(()) => self.notices.write().retain(|told| *told != Notice::Store(StoreError::Full)),
            Err(error) => self.notify(Notice::Store(error)),
        }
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

fn shown_text(work: &Work, sheet: &Sheet) -> String {
    match work.shown {
        Tab::File(_) => work.file(work.shown).map(|file| file.text.clone()).unwrap_or_default(),
        Tab::Own => work.own.as_ref().unwrap_or(&sheet.starter).clone(),
        Tab::Example => {
            work.example.as_ref().or(sheet.example.as_ref()).cloned().unwrap_or_default()
        }
    }
}

fn browser_language() -> Language {
    wording::negotiate(window().navigator().languages().iter().filter_map(|tag| tag.as_string()))
}

/// The lesson that the address names. An address that names none is given the first.
fn lesson_in_address() -> String {
    let location = window().location();
    let hash = location.hash().unwrap_or_default();
    let hash = js_sys::decode_uri_component(&hash).map_or(hash, String::from);
    route::lesson(&hash).map(str::to_owned).unwrap_or_else(|| {
        let _ = location.replace(&route::to_lesson(route::FIRST_LESSON));
        route::FIRST_LESSON.to_owned()
    })
}
