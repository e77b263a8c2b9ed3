//! A variable's row, and what is said about it.

use leptos::ev::{Event, FocusEvent, KeyboardEvent, MouseEvent};
use leptos::prelude::*;

use super::grid::{Grid, Row};
use super::keys::{self, option_id};
use super::sheet::{FIELDS, Spot};
use super::suggestions::Suggestions;
use crate::views::icon::{self, icon};
use crate::views::prose::prose;

const LIST_ID: &str = "suggestions";

/// `start` is the row's first cell.
pub fn row(grid: Grid, start: Spot) -> AnyView {
    let row = Memo::new(move |_| grid.row(start));
    let is_current =
        Memo::new(move |_| grid.current.get().is_some_and(|it| Spot { column: 0, ..it } == start));
    let notes = Memo::new(move |_| row.read().notes.clone());
    let note = |(is_error, words): (bool, String)| {
        let (class, path) =
            if is_error { ("error", icon::ERROR) } else { ("warning", icon::WARNING) };
        view! { <p class=class role="alert">{icon(path)}<span>{prose(&words)}</span></p> }
            .into_any()
    };
    let notes = move || {
        let notes = Vec::from_iter(notes.get().into_iter().map(note));
        let is_empty = notes.is_empty();
        let row =
            || view! { <tr class="notes"><td colspan=FIELDS.len()>{notes}</td></tr> }.into_any();
        (!is_empty).then(row)
    };
    let cells = (0..FIELDS.len()).map(|column| cell(grid, Spot { column, ..start }, row));
    view! {
        <tr data-row=move || row.read().name.clone() class:blank=move || row.read().name.is_none() class:current=is_current>
            {cells.collect_view()}
        </tr>
        {notes}
    }
    .into_any()
}

fn cell(grid: Grid, spot: Spot, row: Memo<Row>) -> AnyView {
    let (lab, list) = (grid.lab, grid.suggestions);
    let shown = Memo::new(move |_| row.read().entries[spot.column].clone());
    let has_list = Suggestions::exist_for(spot);
    let is_open = Memo::new(move |_| has_list && list.are_open_at(spot));
    let is_blank = move || row.read().name.is_none();
    let label = move || match &row.read().name {
        Some(name) => format!("{name}, {}", lab.say(FIELDS[spot.column].1)),
        None => lab.say("table-new"),
    };
    let on_key = move |event: KeyboardEvent| {
        if !event.is_composing() && untrack(|| keys::press(grid, spot, &event)) {
            event.prevent_default();
        }
    };
    // A field also loses the keyboard when it is taken out of the page.
    let on_blur = move |event: FocusEvent| {
        list.close();
        if grid.typed.try_get_value() == Some(Some(spot)) {
            untrack(|| grid.commit(spot, &event_target_value(&event)));
        }
    };
    let on_input = move |event: Event| {
        grid.typed.set_value(Some(spot));
        untrack(|| list.show(spot, &event_target_value(&event)));
    };
    let on_focus = move |_| {
        if grid.current.get_untracked() != Some(spot) {
            grid.current.set(Some(spot));
            grid.remark.maybe_update(|remark| remark.take().is_some());
        }
    };
    let on_click = move |event: MouseEvent| {
        if has_list && !is_open.get_untracked() {
            event_target::<web_sys::HtmlInputElement>(&event).select();
            untrack(|| list.show(spot, ""));
        }
    };
    view! {
        <td>
            <input
                id=spot.id()
                hidden=move || { spot.column > 0 && is_blank() }
                placeholder=move || is_blank().then(|| format!("+ {}", lab.say("table-new")))
                aria-label=label
                aria-invalid=move || row.read().are_wrong[spot.column].then_some("true")
                role=has_list.then_some("combobox")
                aria-expanded=move || has_list.then(|| is_open.get().to_string())
                aria-controls=move || is_open.get().then_some(LIST_ID)
                aria-activedescendant=move || is_open.get().then(|| list.position().map(option_id)).flatten()
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                style=move || format!("--length:{}", shown.read().chars().count())
                title=shown
                prop:value=shown
                on:input=on_input
                on:keydown=on_key
                on:focus=on_focus
                on:blur=on_blur
                on:click=on_click
            />
            {move || is_open.get().then(|| options(grid, spot))}
        </td>
    }
    .into_any()
}

fn options(grid: Grid, spot: Spot) -> AnyView {
    let list = grid.suggestions;
    let option = move |(position, item): (usize, String)| {
        let label = item.clone();
        let choose = move |_| untrack(|| grid.focus(grid.commit(spot, &item).unwrap_or(spot)));
        let is_chosen = (list.position() == Some(position)).to_string();
        view! { <li id=option_id(position) role="option" aria-selected=is_chosen on:click=choose>{label}</li> }
    };
    view! {
        // The field must keep the keyboard, or the list would close before the click.
        <ul
            id=LIST_ID
            role="listbox"
            tabindex="-1"
            aria-label=grid.lab.words(FIELDS[spot.column].1)
            on:mousedown=|event| event.prevent_default()
        >
            {move || list.items.get().into_iter().enumerate().map(option).collect_view()}
        </ul>
    }
    .into_any()
}
