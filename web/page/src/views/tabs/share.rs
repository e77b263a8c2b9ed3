//! The link that carries the shown project.

use flexplc_project::link;
use leptos::html::Input;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen_futures::JsFuture;

use super::Bar;
use crate::browser::projects::list;
use crate::browser::{Lab, files};
use crate::route;
use crate::views::dialog::dialog;

pub(super) fn share(bar: Bar) -> AnyView {
    let lab = bar.lab;
    let body = match link::write(&list::shown(lab)) {
        Ok(packed) => {
            let here = window().location().href().unwrap_or_default();
            let site = here.split('#').next().unwrap_or_default();
            offer(lab, format!("{site}{}", route::to_project(&lab.sheet.read().id, &packed)))
        }
        Err(_) => view! {
            <p>{lab.words("too-large-to-share")}</p>
            <div class="actions">
                <button class="primary" on:click=move |_| files::download_project(lab)>{lab.words("save-project")}</button>
            </div>
        }
        .into_any(),
    };
    dialog(bar.opener, "share", "share-project", body)
}

fn offer(lab: Lab, address: String) -> AnyView {
    let (field, outcome) = (NodeRef::<Input>::new(), RwSignal::new(None));
    let select = move || _ = field.get_untracked().map(|field| field.select());
    let text = address.clone();
    let copy = move |_| {
        select();
        // A page that is served without HTTPS has no clipboard.
        let writing = window()
            .is_secure_context()
            .then(|| window().navigator().clipboard().write_text(&text));
        spawn_local(async move {
            let is_copied = match writing {
                Some(writing) => JsFuture::from(writing).await.is_ok(),
                None => false,
            };
            outcome.try_set(Some(if is_copied { "link-copied" } else { "link-not-copied" }));
        });
    };
    view! {
        <p>{lab.words("share-hint")}</p>
        <input readonly aria-label=lab.words("link") value=address node_ref=field on:focus=move |_| select() />
        <div class="actions">
            <p role="status">{move || outcome.get().map(|key| lab.say(key))}</p>
            <button class="primary" on:click=copy>{lab.words("copy-link")}</button>
        </div>
    }
    .into_any()
}
