//! The buttons above the drawing.

use flexplc_diagram::Side;
use leptos::ev::{FocusEvent, KeyboardEvent, MouseEvent};
use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::board::Board;
use super::field;
use super::tools::{GENERAL, MENU, Tool, palette};
use crate::views::icon::icon;

const MORE: &str = "M2.5 8h1M7.5 8h1M12.5 8h1";

#[component]
pub fn Toolbar(board: Board) -> impl IntoView {
    let lab = board.lab;
    let tools = Memo::new(move |_| board.part.read().as_ref().map_or(&[][..], palette));
    let buttons =
        move |tools: &[Tool]| tools.iter().map(|&tool| button(board, tool)).collect_view();
    let (is_open, menu) = (RwSignal::new(false), NodeRef::<Div>::new());
    let leave = move |event: FocusEvent| {
        let next = event.related_target().and_then(|it| it.dyn_into::<web_sys::Node>().ok());
        is_open.update(|it| {
            *it &= menu.get_untracked().is_some_and(|menu| menu.contains(next.as_ref()))
        });
    };
    let escape = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            board.focus();
        }
    };
    view! {
        <div class="tools" role="group" aria-label=lab.words("tools")>
            {move || buttons(tools.get())}
            <span class="spacer" />
            {buttons(&GENERAL)}
            <div class="more" node_ref=menu on:focusout=leave on:keydown=escape>
                <button
                    title=lab.words("tool-more")
                    aria-label=lab.words("tool-more")
                    aria-expanded=move || is_open.get().to_string()
                    on:click=move |_| is_open.update(|it| *it = !*it)
                >
                    {icon(MORE)}
                </button>
                <div class="extras" hidden=move || !is_open.get() on:click=move |_| is_open.set(false)>{buttons(&MENU)}</div>
            </div>
        </div>
    }
}

fn button(board: Board, tool: Tool) -> AnyView {
    let lab = board.lab;
    let key =
        move || if tool.key.starts_with("key-") { lab.say(tool.key) } else { tool.key.to_owned() };
    let act = move |event: MouseEvent| {
        field::settle(board);
        board.focus();
        (tool.act)(board, if event.shift_key() { Side::Before } else { Side::After });
    };
    let face = match tool.icon {
        "" => lab.words(tool.label).into_any(),
        path => icon(path).into_any(),
    };
    view! {
        <button
            class:named=tool.icon.is_empty()
            data-key=key
            aria-label=lab.words(tool.label)
            title=move || (!tool.icon.is_empty()).then(|| format!("{} ({})", lab.say(tool.label), key()))
            disabled=move || !board.part.read().as_ref().is_some_and(tool.applies)
            // The name field keeps the focus, and so is not closed from under the click.
            on:mousedown=|event| event.prevent_default()
            on:click=act
        >
            {face}
        </button>
    }
    .into_any()
}
