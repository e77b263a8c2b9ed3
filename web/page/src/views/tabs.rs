//! The bar above the editor: a tab for each text, and the ways in and out.

use leptos::html::Input;
use leptos::prelude::*;

use super::icon::{self, icon};
use crate::browser::{Lab, files};
use crate::saved::Tab;

#[component]
pub fn Tabs(lab: Lab) -> impl IntoView {
    let shown = Memo::new(move |_| lab.work.read().shown);
    let opened = Memo::new(move |_| {
        lab.work.read().files.iter().map(|file| (file.id, file.name.clone())).collect::<Vec<_>>()
    });
    let file_tab = move |(id, name): (u32, String)| tab(lab, shown, Tab::File(id), name.into());
    let has_example = move || lab.sheet.read().example.is_some();
    let example_is_altered =
        move || shown.get() == Tab::Example && lab.work.read().example.is_some();
    // The tab may hold the only copy of an hour's work.
    let close = move |_| {
        if window().confirm_with_message(&untrack(|| lab.say("close-question"))) == Ok(true) {
            lab.revise(|work| work.close(work.shown));
        }
    };
    let chooser = NodeRef::<Input>::new();
    let open = move |_| {
        let Some(chooser) = chooser.get_untracked() else { return };
        chooser.files().inspect(|chosen| files::open(lab, chosen));
        // Otherwise choosing the same file again would do nothing.
        chooser.set_value("");
    };
    let choose = move |_| chooser.get_untracked().iter().for_each(|chooser| chooser.click());
    view! {
        <div class="pane-bar">
            <div class="tabs">
                {tab(lab, shown, Tab::Own, lab.words("own-tab"))}
                {move || has_example().then(|| tab(lab, shown, Tab::Example, lab.words("example-tab")))}
                {move || opened.get().into_iter().map(file_tab).collect_view()}
            </div>
            <button
                class="quiet"
                hidden=move || !matches!(shown.get(), Tab::File(_))
                title=lab.words("close-tab")
                aria-label=lab.words("close-tab")
                on:click=close
            >
                {icon(icon::CLOSE)}
            </button>
            <button
                class="quiet"
                hidden=move || !example_is_altered()
                title=lab.words("restore-example-hint")
                on:click=move |_| lab.revise(|work| work.example = None)
            >
                {lab.words("restore-example")}
            </button>
            <span class="spacer" />
            <input type="file" multiple hidden node_ref=chooser on:change=open />
            <button class="quiet" title=lab.words("open-hint") on:click=choose>
                {icon(icon::FOLDER)}
                {lab.words("open")}
            </button>
            <button class="quiet" title=lab.words("as-text-hint") on:click=move |_| files::download_text(lab)>
                {icon(icon::DOWNLOAD)}
                {lab.words("as-text")}
            </button>
            <button class="quiet" title=lab.words("as-xml-hint") on:click=move |_| files::export_xml(lab)>
                {icon(icon::DOWNLOAD)}
                "XML"
            </button>
        </div>
    }
}

fn tab(lab: Lab, shown: Memo<Tab>, tab: Tab, label: Signal<String>) -> AnyView {
    let button = NodeRef::<leptos::html::Button>::new();
    Effect::new(move || {
        if let Some(button) = button.get().filter(|_| shown.get() == tab) {
            button.scroll_into_view_with_bool(false);
        }
    });
    view! {
        <button
            class="tab"
            node_ref=button
            aria-pressed=move || (shown.get() == tab).to_string()
            on:click=move |_| lab.revise(|work| work.shown = tab)
        >
            {label}
        </button>
    }
    .into_any()
}
