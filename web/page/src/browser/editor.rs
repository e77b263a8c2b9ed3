//! The Rust side of `scripts/editor.ts`. All that the editor knows of the language comes from here.

use std::cell::RefCell;

use flexplc_messages::Problem;
use flexplc_syntax::Highlight;
use flexplc_syntax::edit::Edit;
use js_sys::Promise;
use leptos::prelude::{GetUntracked, Set, WithUntracked, untrack};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::projects::contents;
use super::questions::{self, Rewrite};
use super::{Form, Lab, Notice};
use crate::mirror::Mirror;
use crate::position::Utf16Cursor;

#[wasm_bindgen(raw_module = "../../scripts/editor.ts")]
extern "C" {
    #[derive(Clone)]
    pub type Editor;

    #[wasm_bindgen(constructor)]
    fn new(
        parent: &web_sys::Element,
        line_comment: &str,
        token_classes: Vec<String>,
        host: Host,
    ) -> Editor;

    /// Shows the document `id`, which has its own undo history, with the page's text.
    #[wasm_bindgen(method)]
    pub fn show(this: &Editor, id: &str, label: &str);

    #[wasm_bindgen(method)]
    fn mark(this: &Editor, marks: JsValue);

    #[wasm_bindgen(method)]
    fn point(this: &Editor, position: usize);

    #[wasm_bindgen(method)]
    fn change(this: &Editor, changes: JsValue, rewrites: JsValue);

    #[wasm_bindgen(method)]
    pub fn undo(this: &Editor);

    #[wasm_bindgen(method)]
    pub fn redo(this: &Editor);

    /// Where the cursor is, in UTF-16 units.
    #[wasm_bindgen(method, getter)]
    pub fn cursor(this: &Editor) -> usize;

    /// CodeMirror's `EditorView`.
    #[wasm_bindgen(method, getter)]
    pub fn view(this: &Editor) -> JsValue;

    #[wasm_bindgen(method)]
    pub fn destroy(this: &Editor);
}

pub const TOKEN_CLASSES: [(Highlight, &str); 9] = [
    (Highlight::Keyword, "token-keyword"),
    (Highlight::Type, "token-type"),
    (Highlight::Number, "token-number"),
    (Highlight::Time, "token-number"),
    (Highlight::Text, "token-text"),
    (Highlight::Comment, "token-comment"),
    (Highlight::Address, "token-address"),
    (Highlight::Operator, "token-operator"),
    (Highlight::Pragma, "token-comment"),
];

#[derive(Serialize)]
struct Mark {
    from: usize,
    to: usize,
    severity: &'static str,
    message: String,
}

#[derive(Serialize)]
struct Change<'a> {
    from: usize,
    to: usize,
    insert: &'a str,
}

/// In characters. The compiler would refuse more, and each keystroke would take seconds.
const LONGEST_TEXT: usize = 8 << 20;

/// What the editor asks of the page.
#[wasm_bindgen]
pub struct Host(Lab, RefCell<Mirror>);

#[wasm_bindgen]
impl Host {
    /// Takes the editor's whole text.
    pub fn load(&self, text: String) {
        self.1.borrow_mut().load(text);
    }

    /// Follows a change, after which the text has `length`. Says whether it could.
    pub fn splice(&self, from: usize, to: usize, insert: &str, length: usize) -> bool {
        self.1.borrow_mut().splice(from..to, insert, length)
    }

    /// The page's text, unless the editor has just that already.
    pub fn wanted(&self) -> Option<String> {
        self.0.text.with_untracked(|text| (text != self.1.borrow().text()).then(|| text.clone()))
    }

    /// Start, end and class of each token between two positions, one after another.
    pub fn tokenize(&self, from: usize, to: usize) -> Vec<u32> {
        let colours = self.1.borrow_mut().colours(from..to);
        let tokens = colours.into_iter().filter_map(|(range, highlight)| {
            let class = TOKEN_CLASSES.iter().position(|(known, _)| *known == highlight)?;
            Some([range.start, range.end, class])
        });
        tokens.flatten().map(|number| number as u32).collect()
    }

    /// Whether the text may grow to this length. If not, the student is told.
    pub fn admit(&self, length: usize) -> bool {
        if length > LONGEST_TEXT {
            self.0.notify(Notice::Said("text-too-large", Vec::new()));
        }
        length <= LONGEST_TEXT
    }

    /// The student has changed the text.
    pub fn edit(&self) {
        let text = self.1.borrow().text().to_owned();
        contents::edit(self.0, text);
    }

    pub fn rewrite(&self, rewrites: JsValue) -> Result<(), JsValue> {
        questions::rewrite(self.0, serde_wasm_bindgen::from_value(rewrites)?);
        Ok(())
    }

    pub fn file(&self) -> String {
        self.0.file.get_untracked()
    }

    pub fn visit(&self, file: &str) {
        contents::show(self.0, file);
        self.0.form.set(Form::Text);
        self.0.present();
    }

    pub fn run(&self) {
        self.0.run();
    }

    pub fn ask(
        &self,
        text: String,
        position: usize,
        question: JsValue,
    ) -> Result<Promise, JsValue> {
        Ok(self.0.ask(text, position, serde_wasm_bindgen::from_value(question)?))
    }

    pub fn say(&self, key: &str) -> String {
        untrack(|| self.0.say(key))
    }
}

impl Editor {
    pub fn attach(parent: &web_sys::Element, lab: Lab) -> Self {
        Self::new(
            parent,
            "//",
            TOKEN_CLASSES.map(|(_, class)| class.to_owned()).to_vec(),
            Host(lab, RefCell::default()),
        )
    }

    /// Underlines `problems` of `text`, which must be the text shown.
    pub fn underline(&self, text: &str, problems: &[Problem]) {
        let mut cursor = Utf16Cursor::new(text);
        let marks = problems.iter().map(|problem| Mark {
            from: cursor.seek(problem.place.range.start),
            to: cursor.seek(problem.place.range.end),
            severity: if problem.is_error { "error" } else { "warning" },
            message: format!("{}\n{}", problem.message, problem.help),
        });
        if let Ok(marks) = serde_wasm_bindgen::to_value(&marks.collect::<Vec<_>>()) {
            self.mark(marks);
        }
    }

    /// `text` must be the text shown.
    pub fn apply(&self, text: &str, edit: &Edit) {
        self.apply_with(text, edit, &[]);
    }

    pub(super) fn apply_with(&self, text: &str, edit: &Edit, rewrites: &[Rewrite]) {
        let mut cursor = Utf16Cursor::new(text);
        let changes = edit.replacements().iter().map(|it| Change {
            from: cursor.seek(it.range.start),
            to: cursor.seek(it.range.end),
            insert: &it.text,
        });
        if let Ok(changes) = serde_wasm_bindgen::to_value(&changes.collect::<Vec<_>>())
            && let Ok(rewrites) = serde_wasm_bindgen::to_value(rewrites)
        {
            self.change(changes, rewrites);
        }
    }

    /// Puts the cursor at `offset` of `text`, and scrolls to it.
    pub fn reveal(&self, text: &str, offset: usize) {
        self.point(Utf16Cursor::new(text).seek(offset));
    }
}
