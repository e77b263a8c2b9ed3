//! The program as text.

use flexplc_messages::Problem;
use leptos::html::Div;
use leptos::prelude::*;

use crate::browser::editor::Editor;
use crate::browser::{Form, Lab};

#[component]
pub fn Text(lab: Lab) -> impl IntoView {
    let parent = NodeRef::<Div>::new();
    let halt = Memo::new(move |_| lab.status.read().halt.clone());

    // One effect does it all, because marks and places mean nothing until their text is shown.
    Effect::new(move || {
        let Some(parent) = parent.get() else { return };
        let editor = lab.editor.get_untracked().unwrap_or_else(|| attach(lab, &parent));
        let (text, files) = (lab.text.read(), lab.files.read());
        editor.show(&lab.document.read(), &lab.say("editor"));

        // Until a newer text is checked, the editor carries the old marks along with the edits.
        if let Some(verdict) = lab.verdict.read().as_ref().filter(|it| it.files == *files) {
            let halt = halt.get().filter(|_| lab.loaded.read().as_ref() == Some(&*files));
            let halt = halt.map(|halt| Problem {
                place: halt.place,
                is_error: true,
                code: String::new(),
                message: halt.message,
                help: String::new(),
            });
            let problems = verdict.problems.iter().cloned().chain(halt);
            let here = Vec::from_iter(problems.filter(|it| it.place.file == *lab.file.read()));
            editor.underline(&text, &here);
        }
        if let Some(offset) = lab.spotlight.get().filter(|_| lab.form.get() == Form::Text) {
            *lab.spotlight.write_untracked() = None;
            let text = text.clone();
            // By then the editor is laid out, if it was hidden.
            request_animation_frame(move || editor.reveal(&text, offset));
        }
    });
    on_cleanup(move || {
        lab.editor.try_update(Option::take).flatten().inspect(Editor::destroy);
    });
    view! { <div class="editor" hidden=move || lab.form.get() != Form::Text node_ref=parent /> }
}

fn attach(lab: Lab, parent: &web_sys::Element) -> Editor {
    let editor = Editor::attach(parent, lab);
    lab.editor.set(Some(editor.clone()));
    editor
}
