//! The controls of the timing chart.

use flexplc_messages::{Command, Cursor, Timing, TimingView};
use leptos::ev::SubmitEvent;
use leptos::prelude::*;

use super::icon_button;
use crate::browser::debugger::command;
use crate::browser::{Lab, Notice};
use crate::debugging::durations::exact;
use crate::debugging::zoom::{pan, zoom};
use crate::views::icon::{self, icon};

pub(super) const CURSORS: [&str; 2] = ["A", "B"];

const PLUS: &str = "M8 3v10M3 8h10";
const CLOSER: &str = "M7 2.5a4.5 4.5 0 1 0 .01 0zM10.5 10.5L14 14M5 7h4M7 5v4";
const FARTHER: &str = "M7 2.5a4.5 4.5 0 1 0 .01 0zM10.5 10.5L14 14M5 7h4";
const EARLIER: &str = "M10 3L5 8l5 5";
const LATER: &str = "M6 3l5 5-5 5";

/// Changes the list of signals. Until it is first changed, it is whatever the worker chose.
pub(super) fn choose_signals(lab: Lab, change: impl FnOnce(&mut Vec<String>)) {
    let drawn =
        || lab.debugger.timing.read_untracked().traces.iter().map(|it| it.name.clone()).collect();
    change(lab.debugger.timing_view.write().signals.get_or_insert_with(drawn));
}

pub(super) fn timing_bar(lab: Lab) -> AnyView {
    let (view, timing) = (lab.debugger.timing_view, lab.debugger.timing);
    let adjust = move |path, label, is_disabled, adjust: fn(&mut TimingView, &Timing, Lab)| {
        let act = move || adjust(&mut view.write(), &timing.read_untracked(), lab);
        icon_button(path, label, is_disabled, Box::new(act))
    };
    let (never, is_following) =
        (Signal::from(false), Signal::derive(move || view.read().end.is_none()));
    let gap = Memo::new(move |_| {
        let [first, second] = timing.read().cursors;
        Some(format!("B − A = {}", exact(lab.language.get(), second? - first?)))
    });
    let export =
        move |_| command(lab, Command::ExportTiming(format!("{}.csv", lab.say("timing-file"))));
    view! {
        <div class="pane-bar">
            {adder(lab)}
            <button class="quiet" on:click=move |_| choose_signals(lab, Vec::clear)>{lab.words("clear-traces")}</button>
            <span class="spacer" />
            <span class="gap" role="status">{gap}</span>
            {[0, 1].map(|cursor| cursor_field(lab, cursor))}
            <div class="segments">
                {adjust(FARTHER, lab.words("zoom-farther"), never, |view, drawn, _| zoom(view, drawn, false))}
                {adjust(CLOSER, lab.words("zoom-closer"), never, |view, drawn, _| zoom(view, drawn, true))}
                {adjust(EARLIER, lab.words("pan-earlier"), never, |view, drawn, lab| {
                    pan(view, drawn, lab.debugger.span.get_untracked(), false)
                })}
                {adjust(LATER, lab.words("pan-later"), never, |view, drawn, lab| {
                    pan(view, drawn, lab.debugger.span.get_untracked(), true)
                })}
            </div>
            <button
                title=lab.words("follow-hint")
                disabled=is_following
                on:click=move |_| view.update(|view| (view.end, view.cursors) = (None, [None; 2]))
            >
                {lab.words("follow")}
            </button>
            <button title=lab.words("export-timing") on:click=export>{icon(icon::DOWNLOAD)}"CSV"</button>
        </div>
    }
    .into_any()
}

fn adder(lab: Lab) -> AnyView {
    let typed = RwSignal::new(String::new());
    let add = move |event: SubmitEvent| {
        event.prevent_default();
        let name = typed.get_untracked().trim().to_owned();
        if name.is_empty() {
            return;
        }
        typed.set(String::new());
        choose_signals(lab, |names| {
            names.retain(|known| !known.eq_ignore_ascii_case(&name));
            names.insert(0, name);
            if let Some(last) = names.drain(names.len().min(Timing::MOST_TRACES)..).next() {
                let most = Timing::MOST_TRACES.to_string();
                lab.notify(Notice::Said("too-many-traces", vec![("most", most), ("name", last)]));
            }
        });
    };
    let options = move || {
        let (sheet, watched) = (lab.sheet.read(), lab.watched.read());
        let variables = watched.rows.iter().map(|row| &row.variable.name);
        let names = sheet.signals.iter().map(|it| &it.name).chain(variables).chain(&watched.steps);
        names.map(|name| view! { <option value=name.clone() /> }).collect_view()
    };
    let label = lab.words("add-trace");
    view! {
        <form on:submit=add>
            <input
                list="chartable"
                placeholder=label
                aria-label=label
                autocomplete="off"
                spellcheck="false"
                prop:value=typed
                on:input=move |event| typed.set(event_target_value(&event))
            />
            <datalist id="chartable">{options}</datalist>
            <button class="icon-only" title=lab.words("add-it") aria-label=lab.words("add-it")>{icon(PLUS)}</button>
        </form>
    }
    .into_any()
}

/// The arrow keys move a cursor by one scan.
fn cursor_field(lab: Lab, cursor: usize) -> AnyView {
    let seconds = Memo::new(move |_| lab.debugger.timing.read().cursors[cursor]);
    let period = Memo::new(move |_| lab.debugger.span.read().period);
    let set = move |event| {
        let time: Option<f64> = event_target_value(&event).parse().ok();
        let (mut view, drawn) =
            (lab.debugger.timing_view.write(), lab.debugger.timing.read_untracked());
        view.cursors[cursor] = time.map(|time| Cursor { time, reach: 0.0 });
        if let Some(time) = time {
            let is_in_view = (drawn.start..=drawn.end).contains(&time);
            view.end = Some(if is_in_view { drawn.end } else { time + view.width / 2.0 });
        }
    };
    let label = move || lab.say_with("cursor-time", &[("name", CURSORS[cursor].into())]);
    view! {
        <label title=label>
            <b>{CURSORS[cursor]}</b>
            <input
                type="number"
                min="0"
                placeholder="s"
                aria-label=label
                step=move || period.get().to_string()
                prop:value=move || seconds.get().map(|it| it.to_string()).unwrap_or_default()
                on:change=set
            />
        </label>
    }
    .into_any()
}
