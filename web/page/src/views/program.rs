//! The editor, with its tabs.

use flexplc_messages::Problem;
use leptos::html::Div;
use leptos::prelude::*;

use super::icon::{self, icon};
use super::problems::Problems;
use crate::browser::editor::Editor;
use crate::browser::{Lab, storage};
use crate::saved::Tab;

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
            let on_edit = move |text| lab.revise(|work| *work.text_mut(work.shown) = Some(text));
            editor.set_value(Some(Editor::attach(&parent, on_edit, move || lab.run())));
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

    let tab = move |tab: Tab, label: Signal<String>| {
        view! {
            <button
                class="tab"
                hidden=move || tab == Tab::Example && lab.sheet.read().example.is_none()
                aria-pressed=move || (shown.get() == tab).to_string()
                on:click=move |_| lab.revise(|work| work.shown = tab)
            >
                {label}
            </button>
        }
    };
    let example_is_altered =
        move || shown.get() == Tab::Example && lab.work.read().example.is_some();
    view! {
        <section class="program" aria-label=lab.words("program")>
            <div class="pane-bar">
                {tab(Tab::Own, lab.words("own-tab"))}
                {tab(Tab::Example, lab.words("example-tab"))}
                <span class="spacer" />
                <button
                    class="quiet"
                    hidden=move || !example_is_altered()
                    title=lab.words("restore-example-hint")
                    on:click=move |_| lab.revise(|work| work.example = None)
                >
                    {icon(icon::RESTART)}
                    {lab.words("restore-example")}
                </button>
                <button class="quiet" on:click=move |_| download_program(lab)>
                    {icon(icon::DOWNLOAD)}
                    {lab.words("download")}
                </button>
            </div>
            <div class="editor" node_ref=parent />
            <Problems lab halt reveal />
        </section>
    }
}

pub fn download_program(lab: Lab) {
    let name = format!("{}.st", lab.sheet.read_untracked().id);
    storage::download(&name, &lab.text.read_untracked());
}
