//! What is kept out of sight: deleted projects, and records that could not be read.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::Bar;
use crate::browser::files;
use crate::browser::projects::{self, list};
use crate::projects::Key;
use crate::views::dialog::dialog;

pub(super) fn deleted(bar: Bar) -> AnyView {
    let (lab, damaged) = (bar.lab, RwSignal::new(Vec::new()));
    spawn_local(async move { _ = damaged.try_set(projects::damaged_records().await) });
    let keys = Memo::new(move |_| list::deleted(lab));
    let record = move |record: String| {
        let save = move |_| files::download_record(&record);
        view! { <li><span>{lab.words("damaged-record")}</span><button on:click=save>{lab.words("download")}</button></li> }
    };
    let body = view! {
        <p hidden=move || !keys.read().is_empty()>{lab.words("no-deleted-projects")}</p>
        <ul>
            {move || keys.get().into_iter().map(|key| row(bar, key)).collect_view()}
            {move || damaged.get().into_iter().map(record).collect_view()}
        </ul>
    };
    dialog(bar.opener, "deleted", "deleted-projects", body.into_any())
}

fn row(bar: Bar, key: Key) -> AnyView {
    let (lab, erased) = (bar.lab, key.clone());
    let name = untrack(|| list::title(lab, &key));
    let question = lab.say_with("erase-question", &[("name", (&name).into())]);
    let bring_back = move |_| {
        list::bring_back(lab, &key);
        bar.close();
    };
    let erase = move |_| {
        if window().confirm_with_message(&question) == Ok(true) {
            list::erase(lab, &erased);
        }
    };
    view! {
        <li>
            <span>{name}</span>
            <button on:click=bring_back>{lab.words("bring-back")}</button>
            <button on:click=erase>{lab.words("erase-project")}</button>
        </li>
    }
    .into_any()
}
