//! The plant: its scene, its damage and its panel.

use flexplc_messages::{Control, Incident, Request};
use leptos::html::Div;
use leptos::prelude::*;

use super::bench;
use super::icon::{self, icon};
use super::panel::Panel;
use super::prose::prose;
use crate::browser::Lab;

#[component]
pub fn Machine(lab: Lab) -> impl IntoView {
    let frame = NodeRef::<Div>::new();
    Effect::new(move || {
        if let (Some(frame), Some(stage)) = (frame.get(), &*lab.stage.read()) {
            frame.replace_children_with_node_1(stage.host());
        }
    });
    let title = move || lab.sheet.read().plant_title.clone();
    let is_covered = Memo::new(move |_| lab.bench.covers_picture());
    let damage = Memo::new(move |_| lab.status.read().damage.clone());
    let is_replay = Memo::new(move |_| lab.status.read().is_replay);
    let incident = move |Incident { message, seconds }| {
        view! { <p>{icon(icon::WARNING)}<b>{lab.seconds(seconds)}</b><span>{prose(&message)}</span></p> }
    };
    view! {
        <section class="machine" class:all-scene=move || !bench::has_console(lab) aria-label=lab.words("machine")>
            <div class="pane-bar">
                <h2 class:whole=lab.bench.is_virtual>{lab.words("machine")}</h2>
                {move || lab.bench.is_virtual.get().then(|| seed_or_replay(lab, is_replay.get()))}
                <Faults lab />
                {bench::tabs(lab, "bench-picture")}
                <span class="spacer" />
                <button
                    class="quiet"
                    hidden=move || !lab.bench.is_virtual.get()
                    title=lab.words("reset-machine-hint")
                    on:click=move |_| lab.send(Request::Control(Control::ResetMachine))
                >
                    {icon(icon::RESTART)}
                    {lab.words("reset-machine")}
                </button>
                {bench::switch(lab)}
            </div>
            {bench::console_when_used(lab)}
            <div class="scene" role="img" aria-label=title hidden=is_covered node_ref=frame />
            <p class="estimate" hidden=move || is_covered.get() || lab.bench.is_virtual.get()>
                {lab.words("bench-estimate")}
            </p>
            <div
                class="damage"
                role="log"
                aria-label=lab.words("damage")
                tabindex=move || (!damage.read().is_empty()).then_some(0)
            >
                {move || damage.get().into_iter().map(incident).collect_view()}
            </div>
            <Panel lab />
        </section>
    }
}

/// A scenario has a seed of its own.
fn seed_or_replay(lab: Lab, is_replay: bool) -> AnyView {
    if !is_replay {
        return view! { <Seed lab /> }.into_any();
    }
    view! { <span class="replaying" title=lab.words("replaying-hint")>{lab.words("replaying")}</span> }
        .into_any()
}

#[component]
fn Seed(lab: Lab) -> impl IntoView {
    // The field is rewritten, so that after a bad entry it shows the seed that is in force.
    let choose = move |event| {
        let seed = event_target_value(&event).parse();
        lab.settings.update(|settings| settings.seed = seed.unwrap_or(settings.seed));
        let field: web_sys::HtmlInputElement = event_target(&event);
        field.set_value(&lab.settings.get_untracked().seed.to_string());
    };
    view! {
        <label class="seed" title=lab.words("seed-hint")>
            {lab.words("seed")}
            <input type="number" min="0" value=lab.settings.get_untracked().seed on:change=choose />
        </label>
    }
}

#[component]
fn Faults(lab: Lab) -> impl IntoView {
    let chosen = Memo::new(move |_| match &*lab.status.read() {
        past if past.is_rewound && !past.has_waiting_actions => past.fault,
        _ => lab.settings.get().fault,
    });
    let option = move |(index, description): (usize, String)| {
        let is_chosen = move || chosen.get() == Some(index);
        view! { <option value=index prop:selected=is_chosen>{description}</option> }
    };
    view! {
        <select
            class="faults"
            class:injected=move || chosen.get().is_some()
            hidden=move || lab.sheet.read().faults.is_empty() || !lab.bench.is_virtual.get()
            aria-label=lab.words("fault")
            title=lab.words("fault")
            on:change=move |event| {
                lab.settings.update(|settings| settings.fault = event_target_value(&event).parse().ok());
            }
        >
            <option value="">{lab.words("no-fault")}</option>
            {move || lab.sheet.read().faults.iter().cloned().enumerate().map(option).collect_view()}
        </select>
    }
}
