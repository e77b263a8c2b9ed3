//! The graphical editors. `flexplc_diagram` draws the text and edits it; this is its screen,
//! keyboard and pointer.

mod board;
mod field;
mod keys;
mod ladder;
mod live;
mod overlay;
mod paper;
mod pointer;
mod status;
mod toolbar;
mod tools;

use leptos::prelude::*;

use self::board::Board;
pub use self::ladder::ladder;
pub use self::paper::still;
use crate::browser::Lab;

/// The shown file, drawn. `is_wide` is whether its pane has been widened.
#[component]
pub fn Drawing(lab: Lab, is_wide: RwSignal<bool>) -> impl IntoView {
    let board = Board::new(lab, is_wide);
    let pictures = NodeRef::new();
    live::show(board, pictures);
    keys::listen_to_clipboard(board);
    super::body::class_while("has-drawing", true.into());
    view! {
        <div class="drawing">
            <toolbar::Toolbar board />
            <div
                class="viewport"
                class:wiring=move || board.wiring.read().is_some()
                tabindex="0"
                role="application"
                aria-label=lab.words("drawing-label")
                aria-describedby="drawing-status"
                node_ref=board.viewport
                on:keydown=move |event| keys::press(board, &event)
                on:pointerdown=move |event| pointer::down(board, &event)
                on:pointermove=move |event| pointer::drag(board, &event)
                on:pointerup=move |event| pointer::up(board, &event)
                on:pointerleave=move |_| board.drag.set(None)
                on:dblclick=move |_| board.open()
            >
                <div class="sheet" style=move || format!("--zoom: {}", board.zoom.get()) node_ref=board.sheet>
                    <div class="pictures" aria-hidden="true" node_ref=pictures />
                    <overlay::Overlay board />
                    {move || board.prompt.get().map(|prompt| field::field(board, prompt))}
                </div>
            </div>
            <status::Status board />
        </div>
    }
}
