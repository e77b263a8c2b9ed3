//! Carries the questions of `scripts/assist.ts` to the worker, and its answers back.

use std::collections::VecDeque;

use flexplc_messages::{Answer, Question, Request, TextFile};
use js_sys::{Function, Promise};
use wasm_bindgen::JsValue;

use crate::position::{Utf16Cursor, byte_offset};

#[derive(Default)]
pub struct Questions {
    last_id: u32,
    waiting: VecDeque<Waiting>,
}

struct Waiting {
    id: u32,
    text: String,
    resolve: Function,
}

impl Questions {
    /// The request to send, and the promise of its answer. `position` is in UTF-16 units.
    pub fn ask(
        &mut self,
        file: String,
        text: String,
        position: usize,
        question: Question,
    ) -> (Request, Promise) {
        self.last_id += 1;
        let id = self.last_id;
        let promise = Promise::new(&mut |resolve, _| {
            self.waiting.push_back(Waiting { id, text: text.clone(), resolve });
        });
        let offset = byte_offset(&text, position);
        let files = vec![TextFile { name: file.clone(), text }];
        (Request::Ask { id, files, file, offset, question }, promise)
    }

    /// The worker answers in order, so any earlier question was lost with a worker, and is dropped.
    pub fn settle(&mut self, id: u32, mut answer: Answer) {
        self.waiting.retain(|waiting| waiting.id >= id);
        let Some(Waiting { text, resolve, .. }) = self.waiting.pop_front() else { return };
        let ranges = match &mut answer {
            Answer::Places(places) => places.as_mut_slice(),
            Answer::Description(Some(description)) => std::slice::from_mut(&mut description.range),
            _ => &mut [],
        };
        let mut cursor = Utf16Cursor::new(&text);
        for range in ranges {
            *range = cursor.seek(range.start)..cursor.seek(range.end);
        }
        if let Ok(answer) = serde_wasm_bindgen::to_value(&answer) {
            let _ = resolve.call1(&JsValue::NULL, &answer);
        }
    }
}
