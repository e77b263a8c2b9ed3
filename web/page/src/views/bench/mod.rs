//! The real bench, in the machine's pane.

mod connect;
mod lines;
mod options;
mod state;

use flexplc_messages::bench::{BenchCommand, Connection, Source};
use leptos::prelude::*;

use super::annex::annexed;
use super::icon::{self, icon};
use crate::browser::Lab;
use crate::browser::bench::{Tab, command};

/// Between the virtual machine and the bench.
pub fn switch(lab: Lab) -> AnyView {
    let side = |to_bench, label, hint, is_chosen: Memo<bool>| {
        let choose = move || {
            if !is_chosen.get_untracked() {
                command(lab, BenchCommand::Switch { to_bench });
            }
        };
        choice(lab.words(label), Some(lab.words(hint)), is_chosen.into(), Box::new(choose))
    };
    view! {
        <div class="segments bench-choices" role="group" aria-label=lab.words("bench-switch")>
            {side(false, "bench-virtual", "bench-virtual-hint", lab.bench.is_virtual)}
            {side(true, "bench", "bench-hint", lab.bench.is_chosen)}
        </div>
    }
    .into_any()
}

/// `picture` is the key of what the pane shows otherwise.
pub fn tabs(lab: Lab, picture: &'static str) -> AnyView {
    let bench = lab.bench;
    let tab = |tab, label| {
        let is_chosen = Signal::derive(move || bench.tab.get() == tab);
        choice(lab.words(label), None, is_chosen, Box::new(move || bench.tab.set(tab)))
    };
    view! {
        <div
            class="segments bench-choices"
            role="group"
            aria-label=lab.words("bench-views")
            hidden=move || !(bench.is_chosen.get() && bench.is_connected.get())
        >
            {tab(Tab::Picture, picture)}
            {tab(Tab::Lines, "bench-lines")}
            {tab(Tab::Options, "bench-options")}
        </div>
    }
    .into_any()
}

fn choice(
    label: Signal<String>,
    hint: Option<Signal<String>>,
    is_chosen: Signal<bool>,
    choose: Box<dyn Fn()>,
) -> AnyView {
    view! {
        <button title=hint aria-pressed=move || is_chosen.get().to_string() on:click=move |_| choose()>
            {label}
        </button>
    }
    .into_any()
}

/// Whether [`console`] shows anything.
pub fn has_console(lab: Lab) -> bool {
    !lab.bench.is_virtual.get() || lab.bench.status.read().connection == Connection::Controlling
}

/// Below the pane's bar.
pub fn console_when_used(lab: Lab) -> AnyView {
    let is_used = Memo::new(move |_| !lab.bench.is_virtual.get() || lab.bench.is_connected.get());
    (move || is_used.get().then(|| annexed(move |views| (views.bench)(lab)))).into_any()
}

pub(super) fn console(lab: Lab) -> AnyView {
    let bench = lab.bench;
    let source = Memo::new(move |_| bench.status.read().source.clone());
    let body = move || match bench.tab.get() {
        Tab::Picture => None,
        Tab::Lines => Some(lines::lines(lab)),
        Tab::Options => Some(options::options(lab)),
    };
    let console = move || match source.get() {
        Source::Virtual => options::reminder(lab),
        Source::Recording { name, is_over } => replaying(lab, &name, is_over),
        Source::Bench if bench.is_connected.get() => view! { {state::state(lab)}{body} }.into_any(),
        Source::Bench => connect::connect(lab),
    };
    console.into_any()
}

fn replaying(lab: Lab, name: &str, is_over: bool) -> AnyView {
    let key = if is_over { "recording-over" } else { "recording-playing" };
    let text = lab.say_with(key, &[("name", name.into())]);
    view! { <p class="bench-strip bench-replay" role="status">{icon(icon::RESUME)}{text}</p> }
        .into_any()
}

/// `act` is not told of the second click of a double one, which may have landed here by accident.
fn button(
    lab: Lab,
    class: &'static str,
    label: &'static str,
    is_disabled: Signal<bool>,
    act: fn(Lab),
) -> AnyView {
    let click = move |event: web_sys::MouseEvent| {
        if event.detail() < 2 {
            act(lab);
        }
    };
    view! { <button type="button" class=class disabled=is_disabled on:click=click>{lab.words(label)}</button> }
        .into_any()
}
