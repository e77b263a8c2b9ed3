//! The frame of every panel. The browser's own dialog keeps the focus inside, closes on Escape and
//! gives the focus back.

use leptos::html::Dialog;
use leptos::prelude::*;

use super::icon::{self, icon};
use crate::browser::Lab;

/// Whatever shows a panel.
#[derive(Clone, Copy)]
pub(super) struct Opener {
    pub lab: Lab,
    /// Stops showing it.
    pub close: Callback<()>,
}

/// Hangs under the button that opened it.
pub(super) fn menu(
    opener: Opener,
    (left, top): (f64, f64),
    class: &'static str,
    title: &'static str,
    body: AnyView,
) -> AnyView {
    frame(opener, class, format!("--left:{left}px;--top:{top}px"), title, body)
}

pub(super) fn dialog(
    opener: Opener,
    class: &'static str,
    title: &'static str,
    body: AnyView,
) -> AnyView {
    let Opener { lab, close } = opener;
    // The button comes last, so that the focus starts in the body.
    let body = view! {
        <h2>{lab.words(title)}</h2>
        {body}
        <button class="quiet close" aria-label=lab.words("dismiss") on:click=move |_| close.run(())>
            {icon(icon::CLOSE)}
        </button>
    };
    frame(opener, class, String::new(), title, body.into_any())
}

fn frame(
    Opener { lab, close }: Opener,
    class: &'static str,
    style: String,
    title: &'static str,
    body: AnyView,
) -> AnyView {
    let element = NodeRef::<Dialog>::new();
    Effect::new(move || _ = element.get().map(|dialog| dialog.show_modal()));
    on_cleanup(move || _ = element.try_get_untracked().flatten().map(|dialog| dialog.close()));
    // The element may have been opened again for the next panel by the time that this is told.
    let closed = move |event: web_sys::Event| {
        let dialog = event_target::<web_sys::HtmlDialogElement>(&event);
        if dialog.is_connected() && !dialog.open() {
            close.run(());
        }
    };
    // The body fills the dialog, so only the backdrop is the dialog itself.
    let pressed = move |event: web_sys::MouseEvent| {
        if class.contains("menu") && event_target::<web_sys::Element>(&event).tag_name() == "DIALOG"
        {
            close.run(());
        }
    };
    view! {
        <dialog
            class=format!("bar-panel {class}")
            style=style
            aria-label=lab.words(title)
            node_ref=element
            on:close=closed
            on:click=pressed
        >
            <div>{body}</div>
        </dialog>
    }
    .into_any()
}
