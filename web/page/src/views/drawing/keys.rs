//! The keyboard of the graphical editor.

use flexplc_diagram::{Command, Direction, Family, Side};
use leptos::ev::{self, KeyboardEvent};
use leptos::prelude::*;
use web_sys::ClipboardEvent;

use super::board::Board;
use super::tools::{BREAKPOINT, DELETE, MENU, MODIFY, REDO, Tool, UNDO, palette};

fn direction(key: &str) -> Option<Direction> {
    Some(match key {
        "ArrowLeft" => Direction::Left,
        "ArrowRight" => Direction::Right,
        "ArrowUp" => Direction::Up,
        "ArrowDown" => Direction::Down,
        _ => return None,
    })
}

pub fn press(board: Board, event: &KeyboardEvent) {
    if board.prompt.read_untracked().is_none()
        && !event.default_prevented()
        && !event.alt_key()
        && act(board, event).is_some()
    {
        event.prevent_default();
    }
}

/// None if the key is not ours.
fn act(board: Board, event: &KeyboardEvent) -> Option<()> {
    let (key, with_shift, part) = (event.key(), event.shift_key(), board.part.get_untracked()?);
    let side = if with_shift { Side::Before } else { Side::After };
    let take = |tool: Tool| {
        if (tool.applies)(&part) {
            board.wiring.set(None);
            (tool.act)(board, side);
        }
    };
    if event.ctrl_key() || event.meta_key() {
        match (key.to_lowercase().as_str(), direction(&key)) {
            (_, Some(direction)) => _ = board.run(&[Command::Shift(direction)]),
            ("z", _) => take(if with_shift { REDO } else { UNDO }),
            ("y", _) => take(REDO),
            ("enter", _) => board.lab.run(),
            _ => return None,
        }
        return Some(());
    }
    match (key.as_str(), direction(&key)) {
        (_, Some(direction)) => board.go(direction, with_shift),
        ("Home", _) => {
            board.select(board.picture.get_untracked().parts.first()?.target.clone(), false)
        }
        ("End", _) => {
            board.select(board.picture.get_untracked().parts.last()?.target.clone(), false)
        }
        ("Enter" | "F2", _) => board.open(),
        ("Escape", _) => {
            board.wiring.set(None);
            board.select(part.target.clone(), false);
        }
        (" ", _) => take(MODIFY),
        ("Delete" | "Backspace", _) => take(DELETE),
        ("F9", _) => take(BREAKPOINT),
        ("F1", _) => {
            let language = match part.family {
                Family::Ladder => "ld",
                Family::Blocks => "fbd",
                Family::Chart => "sfc",
                Family::Other => return None,
            };
            board
                .lab
                .help
                .set(Some(part.block.as_deref().map_or(language.to_owned(), str::to_uppercase)));
        }
        _ => take(
            *palette(&part).iter().chain(&MENU).find(|tool| tool.key.eq_ignore_ascii_case(&key))?,
        ),
    }
    Some(())
}

/// These events go to the document, and not to an element that cannot be typed in.
pub fn listen_to_clipboard(board: Board) {
    let clipboard = move |event: &ClipboardEvent| {
        let viewport = board.viewport.get_untracked()?;
        let has_focus = document().active_element().is_some_and(|it| it == **viewport);
        event.clipboard_data().filter(|_| has_focus).inspect(|_| event.prevent_default())
    };
    let copy =
        move |event: &ClipboardEvent| clipboard(event)?.set_data("text/plain", &board.copy()?).ok();
    let listeners = [
        window_event_listener(ev::copy, move |event| _ = copy(&event)),
        window_event_listener(ev::cut, move |event| {
            _ = copy(&event).is_some() && board.run(&[Command::Delete])
        }),
        window_event_listener(ev::paste, move |event| {
            let text = clipboard(&event).and_then(|it| it.get_data("text/plain").ok());
            text.into_iter()
                .filter(|it| !it.is_empty())
                .for_each(|text| _ = board.run(&[Command::Paste(text)]));
        }),
    ];
    on_cleanup(move || listeners.into_iter().for_each(|it| it.remove()));
}
