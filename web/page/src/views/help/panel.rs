//! The help's panel. It lies over the machine, so that the program stays in view.

use leptos::ev::{KeyboardEvent, MouseEvent};
use leptos::html::{Div, Input};
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::article::{article, results};
use super::shelf::Shelf;
use super::{CONTENTS, focused};
use crate::browser::Lab;
use crate::views::icon::{self, icon};

const BACK: &str = "M10 3L5 8l5 5";

pub fn panel(lab: Lab, shelf: Shelf) -> AnyView {
    let (page, field) = (NodeRef::<Div>::new(), NodeRef::<Input>::new());
    let query = RwSignal::<String>::default();
    let trail = RwSignal::<Vec<String>>::default();
    // Where the keyboard was before it came here.
    let origin = StoredValue::new_local(None);

    Effect::new(move || {
        lab.language.track();
        spawn_local(shelf.fill());
    });
    Effect::new(move || {
        let Some((name, page)) = lab.help.get().zip(page.get()) else { return };
        let is_unknown = shelf.topics().is_some_and(|topics| topics.find(&name).is_none());
        query.set(if is_unknown { name.clone() } else { String::new() });
        if trail.read_untracked().last() != Some(&name) {
            trail.write().push(name.clone());
        }
        let is_outside = |it: &web_sys::HtmlElement| {
            it.tag_name() != "BODY" && it.closest(".help-panel").is_ok_and(|it| it.is_none())
        };
        if let Some(outside) = focused().filter(is_outside) {
            origin.set_value(Some(outside));
        }
        page.set_scroll_top(0);
        let _ = match field.get_untracked().filter(|_| is_unknown) {
            Some(field) => field.focus(),
            None => page.focus(),
        };
    });

    let close = move || {
        origin.get_value().inspect(|origin| drop(origin.focus()));
        lab.help.set(None);
    };
    let back = move |_| {
        if trail.read_untracked().len() > 1 {
            trail.write().pop();
        }
        lab.help.set(trail.read_untracked().last().cloned());
    };
    let follow = move |event: MouseEvent| {
        let link = event_target::<web_sys::Element>(&event).closest("[data-topic]");
        if let Some(topic) = link.ok().flatten().and_then(|link| link.get_attribute("data-topic")) {
            lab.help.set(Some(topic));
        }
    };
    let open_best = move |event: KeyboardEvent| {
        let best = || Some(shelf.topics()?.search(&query.read()).first()?.name().to_owned());
        if event.key() == "Enter"
            && let Some(topic) = untrack(best)
        {
            lab.help.set(Some(topic));
        }
    };
    let content = move || {
        let Some(topics) = shelf.topics() else { return waiting(lab, shelf) };
        let (query, name) = (query.read(), lab.help.get().unwrap_or_default());
        match topics.find(&name).filter(|_| query.trim().is_empty()) {
            Some(topic) => article(lab, topic),
            None => results(lab, &topics.search(&query)),
        }
    };
    view! {
        <div
            class="help-panel"
            role="dialog"
            aria-label=lab.words("help")
            on:keydown=move |event| if event.key() == "Escape" { close() }
        >
            <div class="pane-bar">
                <button
                    class="quiet"
                    title=lab.words("help-back")
                    aria-label=lab.words("help-back")
                    disabled=move || { trail.read().len() < 2 }
                    on:click=back
                >
                    {icon(BACK)}
                </button>
                <button class="quiet" on:click=move |_| lab.help.set(Some(CONTENTS.to_owned()))>
                    {lab.words("help-contents")}
                </button>
                <input
                    type="search"
                    aria-label=lab.words("help-search")
                    placeholder=lab.words("help-search")
                    node_ref=field
                    prop:value=query
                    on:input=move |event| query.set(event_target_value(&event))
                    on:keydown=open_best
                />
                <button
                    class="quiet"
                    title=lab.words("help-close")
                    aria-label=lab.words("help-close")
                    on:click=move |_| close()
                >
                    {icon(icon::CLOSE)}
                </button>
            </div>
            <div
                class="help-page"
                role="group"
                aria-labelledby="help-title"
                tabindex="0"
                node_ref=page
                on:click=follow
            >
                {content}
            </div>
        </div>
    }
    .into_any()
}

fn waiting(lab: Lab, shelf: Shelf) -> AnyView {
    let has_failed = shelf.has_failed.get();
    view! {
        <p id="help-title" role="status">
            {if has_failed { lab.say("help-failed") } else { lab.say("help-loading") }}
        </p>
        <button hidden=!has_failed on:click=move |_| spawn_local(shelf.fill())>
            {lab.say("help-retry")}
        </button>
    }
    .into_any()
}
