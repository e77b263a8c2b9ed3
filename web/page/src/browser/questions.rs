//! Carries questions about the project's names to the worker, and its answers back.

use std::collections::VecDeque;

use flexplc_messages::{Answer, Obstacle, Place, Question, Request, TextFile};
use flexplc_syntax::edit::Edit;
use futures_channel::oneshot;
use js_sys::Promise;
use leptos::prelude::*;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::future_to_promise;

use super::projects::contents;
use super::{Lab, Notice};
use crate::position::{Utf16Cursor, byte_offset};
use crate::projects::history::Reason;

#[derive(Default)]
pub(super) struct Questions {
    last_id: u32,
    waiting: VecDeque<(u32, oneshot::Sender<Answer>)>,
}

impl Questions {
    /// The worker answers in order, so any earlier question was lost with a worker, and is dropped.
    pub fn settle(&mut self, id: u32, answer: Answer) {
        self.waiting.retain(|(waiting, _)| *waiting >= id);
        if let Some((_, asker)) = self.waiting.pop_front() {
            _ = asker.send(answer);
        }
    }
}

/// What a rename does to a file that is not shown. It goes into the undo history of the one that is.
#[derive(Serialize, Deserialize)]
pub(super) struct Rewrite {
    file: String,
    before: String,
    after: String,
}

impl Lab {
    /// Asks about an offset in the shown file. There is no answer if the project changes meanwhile,
    /// or may have brought the worker down.
    pub async fn consult(self, offset: usize, question: Question) -> Option<Answer> {
        let (files, file) = (self.files.get_untracked(), self.file.get_untracked());
        if self.is_suspect(&files) {
            return None;
        }
        let (asker, answer) = oneshot::channel();
        let id = self.questions.try_update_value(|questions| {
            questions.last_id += 1;
            questions.waiting.push_back((questions.last_id, asker));
            questions.last_id
        })?;
        // The editor itself carries a list of completions over what is typed meanwhile.
        let may_be_late = question == Question::Completions;
        self.send(Request::Ask { id, files: files.clone(), file: file.clone(), offset, question });
        let answer = answer.await.ok()?;
        let is_current =
            *self.files.read_untracked() == files && *self.file.read_untracked() == file;
        (may_be_late || is_current).then_some(answer)
    }

    /// The same for `scripts/assist.ts`, which counts in UTF-16 units. `text` is the shown file's.
    /// A question that is declined raises a notice.
    pub fn ask(self, text: String, position: usize, question: Question) -> Promise {
        future_to_promise(async move {
            let offset = byte_offset(&text, position);
            let answer = match question {
                _ if text != *self.text.read_untracked() => None,
                Question::Rename(name) => {
                    let outcome = self.rename(offset, name).await;
                    Some(outcome.map_or_else(Answer::Declined, |()| Answer::Places(Vec::new())))
                }
                question => self.consult(offset, question).await,
            };
            let Some(mut answer) = answer else { return Ok(js_sys::Object::new().into()) };
            match &mut answer {
                Answer::Declined(obstacle) => self.notify(Notice::Declined(*obstacle)),
                Answer::Places(places) => {
                    self.withdraw(|told| matches!(told, Notice::Declined(_)));
                    count_in_units(&self.files.read_untracked(), places);
                }
                Answer::Description(Some(it)) => {
                    let mut cursor = Utf16Cursor::new(&text);
                    it.range = cursor.seek(it.range.start)..cursor.seek(it.range.end);
                }
                Answer::Completions(_) | Answer::Description(None) => {}
            }
            serde_wasm_bindgen::to_value(&answer).map_err(JsValue::from)
        })
    }

    /// Renames what is named at an offset of the shown file, in every file, as one step of the
    /// shown file's undo history. It does nothing if the project changes meanwhile.
    pub async fn rename(self, offset: usize, name: String) -> Result<(), Obstacle> {
        let places = match self.consult(offset, Question::Rename(name.clone())).await {
            Some(Answer::Places(places)) => places,
            Some(Answer::Declined(obstacle)) => return Err(obstacle),
            _ => return Ok(()),
        };
        let edit_of = |file: &str| {
            let mut edit = Edit::default();
            let places = places.iter().filter(|place| place.file == file);
            places.for_each(|place| edit.replace(place.range.clone(), &name));
            edit
        };
        let shown = self.file.get_untracked();
        let others = self.files.get_untracked().into_iter().filter(|file| file.name != shown);
        let rewrites = others.map(|TextFile { name, text }| Rewrite {
            after: edit_of(&name).apply(&text),
            before: text,
            file: name,
        });
        let rewrites = Vec::from_iter(rewrites.filter(|it| it.before != it.after));
        contents::keep_version(self, Reason::Rename);
        if let Some(editor) = self.present() {
            editor.apply_with(&self.text.get_untracked(), &edit_of(&shown), &rewrites);
        }
        Ok(())
    }
}

/// A file that has been edited since a rename is left alone when that is undone or redone.
pub(super) fn rewrite(lab: Lab, rewrites: Vec<Rewrite>) {
    let (files, mut written) = (lab.files.get_untracked(), Vec::new());
    for Rewrite { file: name, before, after } in rewrites {
        match files.iter().find(|file| file.name == name) {
            Some(file) if file.text == before => written.push(TextFile { name, text: after }),
            Some(file) if file.text == after => {}
            _ => lab.notify(Notice::Said("rename-left-alone", vec![("name", name)])),
        }
    }
    contents::write(lab, None, written);
}

fn count_in_units(files: &[TextFile], places: &mut [Place]) {
    for file in files {
        let mut cursor = Utf16Cursor::new(&file.text);
        for Place { range, .. } in places.iter_mut().filter(|place| place.file == file.name) {
            *range = cursor.seek(range.start)..cursor.seek(range.end);
        }
    }
}
