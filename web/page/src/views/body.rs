//! Lets a view restyle what lies outside it. CSS could do so with `:has()`, but not in Firefox 115.

use leptos::prelude::*;

/// Gives the page's body `class` while `is_on`, for as long as the calling view is shown.
pub fn class_while(class: &'static str, is_on: Signal<bool>) {
    let set = move |is_on| {
        if let Some(body) = document().body() {
            _ = body.class_list().toggle_with_force(class, is_on);
        }
    };
    Effect::new(move || set(is_on.get()));
    on_cleanup(move || set(false));
}
