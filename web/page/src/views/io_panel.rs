//! In place of a machine: switches and sliders on the inputs, lamps and displays on the outputs.

use flexplc_messages::{Change, Mode, Scale, Variable};
use leptos::prelude::*;

use super::bench;
use super::icon::{self, icon};
use super::prose::prose;
use super::variables::value;
use crate::browser::{Lab, Row};

#[component]
pub fn IoPanel(lab: Lab) -> impl IntoView {
    let side = move |title: &'static str, are_inputs: bool| {
        let watched = lab.watched.read();
        let is_here =
            |row: &&Row| row.variable.terminal.as_ref().is_some_and(|it| it.is_input == are_inputs);
        let rows = watched.rows.iter().filter(is_here).cloned();
        let items: Vec<_> = rows.map(|row| item(lab, row, are_inputs)).collect();
        (!items.is_empty()).then(|| view! { <h3>{lab.words(title)}</h3><ul>{items}</ul> })
    };
    let is_empty = Memo::new(move |_| lab.status.read().mode == Mode::Empty);
    let advice = move || {
        let has_terminals =
            lab.watched.read().rows.iter().any(|row| row.variable.terminal.is_some());
        let text = if is_empty.get() { lab.say("advice-run") } else { lab.say("no-terminals") };
        (!has_terminals).then(|| view! { <p>{prose(&text)}</p> })
    };
    view! {
        <section class="machine" aria-label=lab.words("io-panel")>
            <div class="pane-bar">
                <h2>{lab.words("io-panel")}</h2>
                {bench::tabs(lab, "bench-panel")}
                <span class="spacer" />
                {bench::switch(lab)}
            </div>
            {bench::console_when_used(lab)}
            <div
                class="terminals"
                tabindex="0"
                role="group"
                aria-label=lab.words("terminals")
                hidden=move || lab.bench.covers_picture()
            >
                {advice}
                {move || side("inputs", true)}
                {move || side("outputs", false)}
            </div>
        </section>
    }
}

fn item(lab: Lab, Row { index, variable, sample }: Row, is_input: bool) -> AnyView {
    let Variable { name, is_bool, terminal, scale, .. } = variable;
    let sample = RwSignal::from(sample);
    let is_on = Memo::new(move |_| sample.read().value == "1");
    let text = Memo::new(move |_| sample.read().value.clone());
    let write = move |event| lab.change(index, Change::Write(event_target_value(&event)));
    let flip = move |_| lab.change(index, Change::Write((!is_on.get_untracked()).to_string()));
    let address = terminal.map(|it| it.address);
    let wire = address.clone();
    // An input that comes from the bench is not the student's to set.
    let is_wired = Memo::new(move |_| {
        let has_line =
            lab.bench.sheet.read().lines.iter().any(|it| Some(&it.address) == wire.as_ref());
        has_line && lab.bench.is_chosen.get() && lab.bench.is_connected.get()
    });
    let slider = |Scale { low, high, step }| {
        view! {
            <input
                type="range"
                min=low
                max=high
                step=step
                aria-label=name.clone()
                disabled=is_wired
                prop:value=text
                on:input=write
            />
        }
    };
    let device = match (is_input, is_bool) {
        (true, true) => view! {
            <button
                class="switch"
                role="switch"
                aria-label=name.clone()
                aria-checked=move || is_on.get().to_string()
                disabled=is_wired
                on:click=flip
            />
            {value(sample, true)}
        }
        .into_any(),
        (true, false) => view! {
            {scale.map(slider)}
            <input class="typed" aria-label=name.clone() disabled=is_wired prop:value=text on:change=write />
        }
        .into_any(),
        (false, true) => view! {
            <span class="fitting lamp green"><span class="cap" class:on=is_on /></span>
            {value(sample, true)}
        }
        .into_any(),
        (false, false) => value(sample, false).into_any(),
    };
    let address = address.filter(|address| *address != name);
    view! {
        <li data-terminal=name.clone() class:wide=is_input && !is_bool class:forced=move || sample.read().is_forced>
            <span class="name"><code title=name.clone()>{name.clone()}</code><span class="address">{address}</span></span>
            {icon(icon::LOCK)}
            {device}
        </li>
    }
    .into_any()
}
