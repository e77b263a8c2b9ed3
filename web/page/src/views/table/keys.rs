//! The keys of a cell, after those of a spreadsheet.

use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use web_sys::{HtmlInputElement, ScrollIntoViewOptions, ScrollLogicalPosition};

use super::grid::Grid;
use super::sheet::{Field, Spot};

/// Says whether the key was the table's, and not the field's or the browser's.
pub fn press(grid: Grid, spot: Spot, event: &KeyboardEvent) -> bool {
    let (field, list) = (event_target::<HtmlInputElement>(event), grid.suggestions);
    let (key, is_command) = (event.key(), event.ctrl_key() || event.meta_key());
    let is_back = matches!(&*key, "ArrowUp" | "ArrowLeft") || event.shift_key();
    let step = if is_back { -1 } else { 1 };
    let is_blank = grid.sheet.read().row(spot).is_none();
    let is_edited = field.value() != grid.sheet.read().value(spot);
    let commit = || {
        let entry = list.chosen().unwrap_or_else(|| field.value());
        list.close();
        grid.commit(spot, &entry)
    };
    let go = |next: Option<Spot>| next.map(|next| grid.focus(next)).is_some();

    let length = field.value().encode_utf16().count() as u32;
    let selection = (field.selection_start().ok().flatten(), field.selection_end().ok().flatten());
    let is_whole = selection == (Some(0), Some(length));
    let edge = Some(if is_back { 0 } else { length });
    let leaves_text = (is_whole || selection == (edge, edge)) && !event.shift_key() && !is_command;

    match &*key {
        "ArrowUp" | "ArrowDown" if event.alt_key() => {
            commit().inspect(|&spot| grid.shift(spot, step));
        }
        "ArrowUp" | "ArrowDown" if list.are_open_at(spot) => reveal(list.step(step)),
        "ArrowUp" | "ArrowDown" => {
            let spot = commit().unwrap_or(spot);
            go(grid.sheet.read().below(spot, step));
        }
        "ArrowLeft" | "ArrowRight" if leaves_text && !event.alt_key() => {
            let spot = commit().unwrap_or(spot);
            go(grid.sheet.read().beside(spot, step));
        }
        // A refused entry does not hold the keyboard, and past the last cell Tab leaves the table.
        "Tab" => {
            let spot = commit().unwrap_or(spot);
            return go(grid.sheet.read().beside(spot, step));
        }
        "Enter" if is_command => {
            commit().inspect(|_| grid.lab.run());
        }
        "Enter" => {
            let Some(moved) = commit() else { return true };
            let sheet = grid.sheet.read();
            go(match is_blank && is_edited {
                true => Some(Spot { row: sheet.rows(spot.section).len(), ..spot }),
                false if moved != spot => Some(moved),
                false => sheet.below(spot, step).or(Some(spot)),
            });
        }
        "Escape" if list.are_open_at(spot) => list.close(),
        "Escape" => grid.revert(spot),
        "F2" => drop(field.set_selection_range(length, length)),
        " " if is_command || (is_whole && spot.field() == Field::Class) => list.show(spot, ""),
        "Delete" if is_command => grid.remove(spot),
        "z" | "Z" if is_command && is_edited && !event.shift_key() => grid.revert(spot),
        "z" | "Z" if is_command => grid.travel(event.shift_key()),
        "y" | "Y" if is_command => grid.travel(true),
        _ => return false,
    }
    true
}

pub fn option_id(position: usize) -> String {
    format!("suggestion-{position}")
}

fn reveal(position: usize) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    if let Some(option) = document().get_element_by_id(&option_id(position)) {
        option.scroll_into_view_with_scroll_into_view_options(&options);
    }
}
