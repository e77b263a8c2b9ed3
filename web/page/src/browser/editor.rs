//! The Rust side of `scripts/editor.ts`. All that the editor knows of the language comes from here.

use flexplc_messages::{Problem, Question};
use flexplc_syntax::Highlight;
use flexplc_syntax::edit::Edit;
use js_sys::Promise;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::position::Utf16Cursor;

#[wasm_bindgen(raw_module = "../scripts/editor.ts")]
extern "C" {
    #[derive(Clone)]
    pub type Editor;

    #[wasm_bindgen(constructor)]
    fn new(
        parent: &web_sys::Element,
        line_comment: &str,
        token_classes: Vec<String>,
        tokenize: JsValue,
        on_edit: JsValue,
        on_run: JsValue,
        ask: JsValue,
        say: JsValue,
    ) -> Editor;

    /// Shows the document `id`, which has its own undo history, and makes its text `text`.
    #[wasm_bindgen(method)]
    pub fn show(this: &Editor, id: &str, text: &str, label: &str);

    #[wasm_bindgen(method)]
    fn mark(this: &Editor, marks: JsValue);

    #[wasm_bindgen(method)]
    fn point(this: &Editor, position: usize);

    #[wasm_bindgen(method)]
    fn change(this: &Editor, changes: JsValue);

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

impl Editor {
    pub fn attach(
        parent: &web_sys::Element,
        on_edit: impl Fn(String) + 'static,
        on_run: impl Fn() + 'static,
        ask: impl Fn(String, usize, Question) -> Promise + 'static,
        say: impl Fn(&str) -> String + 'static,
    ) -> Self {
        let ask = move |text, position, question| {
            Ok(ask(text, position, serde_wasm_bindgen::from_value(question)?))
        };
        Self::new(
            parent,
            "//",
            TOKEN_CLASSES.map(|(_, class)| class.to_owned()).to_vec(),
            Closure::<dyn Fn(String) -> Vec<u32>>::new(|text: String| tokenize(&text))
                .into_js_value(),
            Closure::<dyn Fn(String)>::new(on_edit).into_js_value(),
            Closure::<dyn Fn()>::new(on_run).into_js_value(),
            Closure::<dyn Fn(String, usize, JsValue) -> Result<Promise, JsValue>>::new(ask)
                .into_js_value(),
            Closure::<dyn Fn(String) -> String>::new(move |key: String| say(&key)).into_js_value(),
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
        let mut cursor = Utf16Cursor::new(text);
        let changes = edit.replacements().iter().map(|it| Change {
            from: cursor.seek(it.range.start),
            to: cursor.seek(it.range.end),
            insert: &it.text,
        });
        if let Ok(changes) = serde_wasm_bindgen::to_value(&changes.collect::<Vec<_>>()) {
            self.change(changes);
        }
    }

    /// Puts the cursor at `offset` of `text`, and scrolls to it.
    pub fn reveal(&self, text: &str, offset: usize) {
        self.point(Utf16Cursor::new(text).seek(offset));
    }
}

/// Start, end and class of each token, one after another.
fn tokenize(text: &str) -> Vec<u32> {
    let mut cursor = Utf16Cursor::new(text);
    let tokens = flexplc_syntax::highlight(text).into_iter().filter_map(|(range, highlight)| {
        let class = TOKEN_CLASSES.iter().position(|(known, _)| *known == highlight)?;
        Some([cursor.seek(range.start), cursor.seek(range.end), class])
    });
    tokens.flatten().map(|number| number as u32).collect()
}
