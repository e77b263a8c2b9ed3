//! The editor, with its tabs.

use flexplc_messages::Problem;
use leptos::html::Div;
use leptos::prelude::*;

use super::problems::Problems;
use super::tabs::Tabs;
use crate::browser::Lab;
use crate::browser::editor::Editor;

#[component]
pub fn Program(lab: Lab) -> impl IntoView {
    let parent = NodeRef::<Div>::new();
    let editor = StoredValue::new_local(None::<Editor>);
    let shown = Memo::new(move |_| lab.work.read().shown);
    let halt = Memo::new(move |_| lab.status.read().halt.clone());

    // One effect does it all, because marks mean nothing until their text is shown.
    Effect::new(move || {
        let Some(parent) = parent.get() else { return };
        if editor.read_value().is_none() {
            let on_edit = move |text| lab.revise(|work| work.edit(text));
            let ask = move |text, position, question| lab.ask(text, position, question);
            let say = move |key: &str| untrack(|| lab.say(key));
            editor.set_value(Some(Editor::attach(&parent, on_edit, move || lab.run(), ask, say)));
        }
        let (editor, text) = (editor.read_value(), lab.text.read());
        let Some(editor) = editor.as_ref() else { return };
        let document = format!("{}/{:?}", lab.sheet.read().id, shown.get());
        editor.show(&document, &text, &lab.say("editor"));

        // Until a newer text is checked, the editor carries the old marks along with the edits.
        if let Some(verdict) = lab.verdict.read().as_ref().filter(|verdict| verdict.text == *text) {
            let halt = halt.get().filter(|_| lab.loaded.read().as_ref() == Some(&*text));
            let halt = halt.map(|halt| Problem {
                range: halt.range,
                is_error: true,
                code: String::new(),
                message: halt.message,
                help: String::new(),
            });
            let problems: Vec<_> = verdict.problems.iter().cloned().chain(halt).collect();
            editor.underline(&text, &problems);
        }
    });
    on_cleanup(move || {
        editor.try_with_value(|editor| editor.as_ref().map(Editor::destroy));
    });
    let reveal = Callback::new(move |offset| {
        if let Some(editor) = &*editor.read_value() {
            editor.reveal(&lab.text.read_untracked(), offset);
        }
    });

    view! {
        <section class="program" aria-label=lab.words("program")>
            <Tabs lab shown />
            <div class="editor" node_ref=parent />
            <Problems lab halt reveal />
        </section>
    }
}
