//! The earlier versions of the shown project: a list, a preview, and a way back.

use flexplc_messages::TextFile;
use leptos::html::Div;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsValue;

use super::{Bar, scroll_to};
use crate::browser::Lab;
use crate::browser::projects::{self, contents, list};
use crate::projects::history::{self, Reason, Version};
use crate::views::dialog::dialog;
use crate::wording;

pub(super) fn versions(bar: Bar) -> AnyView {
    let (lab, versions) = (bar.lab, RwSignal::new(None));
    let key = lab.projects.key.get();
    spawn_local(async move { _ = versions.try_set(Some(projects::versions(lab, &key).await)) });
    let body = move || {
        let versions = versions.get()?;
        Some(match versions.is_empty() {
            true => view! { <p>{lab.words("no-versions")}</p> }.into_any(),
            false => untrack(|| browser(bar, versions)),
        })
    };
    dialog(bar.opener, "versions", "earlier-versions", body.into_any())
}

fn browser(bar: Bar, versions: Vec<Version>) -> AnyView {
    let lab = bar.lab;
    let differs = versions.iter().rposition(|version| version.files != *lab.files.read());
    let chosen = RwSignal::new(differs.unwrap_or(versions.len() - 1));
    let times = Vec::from_iter(versions.iter().map(|version| date(lab, version.time)));
    let row = |(index, version): (usize, &Version)| {
        view! {
            <label>
                <input type="radio" name="version" checked=index == chosen.get() on:change=move |_| chosen.set(index) />
                <span>{times[index].clone()}<small>{lab.words(reason(version.reason))}</small></span>
            </label>
        }
    };
    let rows = versions.iter().enumerate().rev().map(row).collect_view();
    let files = Memo::new(move |_| versions[chosen.get()].files.clone());
    let pane = NodeRef::<Div>::new();
    Effect::new(move || {
        files.track();
        let pane = pane.get();
        // By then the preview has been drawn.
        request_animation_frame(move || {
            pane.and_then(|pane| pane.query_selector("mark").ok()?).inspect(scroll_to);
        });
    });
    let restore = move |_| {
        contents::restore(lab, files.get_untracked());
        bar.close();
    };
    let copy = move |_| {
        let name = format!("{} ({})", list::shown(lab).name, times[chosen.get_untracked()]);
        list::create(lab, &name, files.get_untracked());
        bar.close();
    };
    view! {
        <div class="browser">
            <div class="list" role="radiogroup" aria-label=lab.words("earlier-versions")>{rows}</div>
            <div class="preview" node_ref=pane tabindex="0" role="group" aria-label=lab.words("version-preview")>
                {move || files.read().iter().map(|file| preview(lab, file)).collect_view()}
            </div>
        </div>
        <div class="actions">
            <p>{lab.words("restore-hint")}</p>
            <button on:click=copy>{lab.words("open-as-copy")}</button>
            <button class="primary" on:click=restore>{lab.words("restore-version")}</button>
        </div>
    }
    .into_any()
}

fn preview(lab: Lab, TextFile { name, text }: &TextFile) -> AnyView {
    let files = lab.files.read();
    let present = files.iter().find(|file| file.name == *name).map(|file| &*file.text);
    let state = match present {
        None => "version-file-gone",
        Some(present) if present == text => "version-file-same",
        Some(_) => "version-file-differs",
    };
    let passage = |(lines, is_gone): (String, bool)| match is_gone {
        true => view! { <mark>{lines}</mark> }.into_any(),
        false => lines.into_any(),
    };
    let passages = history::passages(text, present.unwrap_or_default());
    view! {
        <h3>{name.clone()}<small>{lab.words(state)}</small></h3>
        <pre>{passages.into_iter().map(passage).collect_view()}</pre>
    }
    .into_any()
}

fn reason(reason: Reason) -> &'static str {
    match reason {
        Reason::Run => "kept-on-run",
        Reason::Interval => "kept-on-interval",
        Reason::LargeCut => "kept-on-cut",
        Reason::Rename => "kept-on-rename",
        Reason::FileDeleted => "kept-on-file-deleted",
        Reason::Restore => "kept-on-restore",
    }
}

fn date(lab: Lab, time: u64) -> String {
    let options = js_sys::JSON::parse(r#"{"dateStyle":"medium","timeStyle":"medium"}"#);
    let date = js_sys::Date::new(&JsValue::from(time as f64));
    date.to_locale_string(wording::tag(lab.language.get()), &options.unwrap_or_default()).into()
}
