//! The built-in help and the tour.

mod article;
mod panel;
mod shelf;
mod tour;

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

pub(super) use self::panel::panel;
pub(super) use self::shelf::Shelf;
use super::annex::annexed;
use super::icon::icon;
use crate::browser::Lab;

pub const HELP: &str = "M5.3 5.6a2.7 2.7 0 1 1 4.2 2.3C8.5 8.5 8 9 8 10M8 13v.1";

/// The topic of the table of contents.
const CONTENTS: &str = "";
/// Opening this topic starts the tour.
const TOUR: &str = "tour";

/// What lies over the page.
#[component]
pub fn Help(lab: Lab) -> impl IntoView {
    view! { <tour::Tour lab /> }
}

/// The header's button, and the panel that hangs under the header.
#[component]
pub fn HelpButton(lab: Lab) -> impl IntoView {
    let shelf = Shelf::new(lab);
    let is_open = Memo::new(move |_| lab.help.read().as_deref().is_some_and(|topic| topic != TOUR));
    let toggle = move |_| lab.help.set((!is_open.get_untracked()).then(|| CONTENTS.to_owned()));
    shelf.answer_f1();
    view! {
        <button
            class="help-button"
            title=lab.words("help-hint")
            aria-label=lab.words("help")
            aria-expanded=move || is_open.get().to_string()
            on:click=toggle
        >
            {icon(HELP)}
        </button>
        {move || is_open.get().then(|| annexed(move |views| (views.help)(lab, shelf)))}
    }
}

fn focused() -> Option<HtmlElement> {
    document().active_element()?.dyn_into().ok()
}
