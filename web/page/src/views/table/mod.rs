//! The variable table. It is a view of the text: each entry becomes an edit of it.

mod grid;
mod keys;
mod row;
mod sheet;
mod suggestions;

use flexplc_messages::Signal as PlantSignal;
use leptos::prelude::*;

use self::grid::Grid;
use self::sheet::{FIELDS, Spot};
use super::help::HELP;
use super::icon::{self, icon};
use crate::browser::{Form, Lab};

const ADD: &str = "M8 3v10M3 8h10";
const UP: &str = "M8 13V3M4 7l4-4 4 4";
const DOWN: &str = "M8 3v10M4 9l4 4 4-4";
const BIN: &str = "M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9";
const UNDO: &str = "M6 3L3 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7";
const REDO: &str = "M10 3l3 3-3 3M13 6H6.5a3.5 3.5 0 0 0 0 7H9";

/// The declarations of the shown file.
pub fn table(lab: Lab) -> AnyView {
    // What was typed for one file means nothing in another.
    (move || lab.document.with(|_| untrack(|| declarations(Grid::new(lab))))).into_any()
}

fn declarations(grid: Grid) -> AnyView {
    let lab = grid.lab;
    Effect::new(move || {
        let Some(offset) = lab.spotlight.get() else { return };
        match Spot::at(&lab.text.read_untracked(), offset) {
            Some(spot) => {
                *lab.spotlight.write_untracked() = None;
                grid.focus(spot);
            }
            None => lab.form.set(Form::Text),
        }
    });
    let heading = |(_, key)| view! { <th scope="col">{lab.words(key)}</th> };
    let count = Memo::new(move |_| grid.sheet.read().0.len());
    view! {
        <div class="table">
            {tools(grid)}
            <div class="rows">
                <table aria-label=lab.words("table")>
                    <thead><tr>{FIELDS.map(heading).to_vec()}</tr></thead>
                    <For each=move || 0..count.get() key=|&it| it children=move |it| section(grid, it) />
                    {move || signals(lab, &lab.sheet.read().signals)}
                </table>
            </div>
        </div>
    }
    .into_any()
}

fn tools(grid: Grid) -> AnyView {
    let lab = grid.lab;
    let row =
        Memo::new(move |_| grid.current.get().filter(|&it| grid.sheet.read().row(it).is_some()));
    let tool = move |path, key, needs_row: bool, act: fn(Grid, Spot)| {
        let first = Spot { section: 0, row: 0, column: 0 };
        view! {
            <button
                class="quiet"
                title=lab.words(key)
                aria-label=lab.words(key)
                disabled=move || needs_row && row.get().is_none()
                on:click=move |_| untrack(|| act(grid, grid.current.get().unwrap_or(first)))
            >
                {icon(path)}
            </button>
        }
        .into_any()
    };
    let add = |grid: Grid, spot: Spot| {
        grid.focus(Spot { row: grid.sheet.read().rows(spot.section).len(), column: 0, ..spot });
    };
    view! {
        <div class="tools" role="group" aria-label=lab.words("table")>
            {tool(ADD, "table-add", false, add)}
            {tool(UP, "table-up", true, |grid, spot| grid.shift(spot, -1))}
            {tool(DOWN, "table-down", true, |grid, spot| grid.shift(spot, 1))}
            {tool(BIN, "table-delete", true, Grid::remove)}
            <span class="spacer" />
            {tool(UNDO, "table-undo", false, |grid, _| grid.travel(false))}
            {tool(REDO, "table-redo", false, |grid, _| grid.travel(true))}
            {tool(HELP, "table-help", false, |grid, _| grid.lab.help.set(Some("table".to_owned())))}
        </div>
    }
    .into_any()
}

/// Rows are kept by their position, so that a field keeps the keyboard as the text changes.
fn section(grid: Grid, section: usize) -> AnyView {
    let title = move || {
        let title = grid.sheet.read().0.get(section).and_then(|it| it.title.clone());
        title.unwrap_or_else(|| grid.lab.say("table-globals"))
    };
    let blank = Memo::new(move |_| grid.sheet.read().rows(section).len());
    let row = move |row| row::row(grid, Spot { section, row, column: 0 });
    view! {
        <tbody>
            <tr><th scope="rowgroup" colspan=FIELDS.len()>{title}</th></tr>
            <For each=move || 0..=blank.get() key=|&it| it children=row />
        </tbody>
    }
    .into_any()
}

fn signals(lab: Lab, signals: &[PlantSignal]) -> Option<AnyView> {
    let row = |signal: &PlantSignal| {
        let PlantSignal { name, address, description, is_input, .. } = signal.clone();
        let library = lab.library.read();
        let mut globals = library.iter().flat_map(|library| &library.globals);
        let global = globals.find(|it| it.name == name && it.address.as_ref() == Some(&address));
        let ty = global.map(|global| global.ty.clone());
        view! {
            <tr>
                <td>{name}</td>
                <td class="words">{if is_input { lab.say("table-input") } else { lab.say("table-output") }}</td>
                <td>{ty}</td>
                <td>{address}</td>
                <td class="words" colspan="2">{description}</td>
            </tr>
        }
    };
    let section = view! {
        <tbody class="plant">
            <tr><th scope="rowgroup" colspan=FIELDS.len()>{icon(icon::LOCK)}{lab.say("table-signals")}</th></tr>
            {signals.iter().map(row).collect_view()}
        </tbody>
    };
    (!signals.is_empty()).then(|| section.into_any())
}
