//! The panel in which a property is put to the proof, and the button that opens it.

use flexplc_messages::proof::{Field, Outcome, Suggestion};
use leptos::html::{Button, Div};
use leptos::prelude::*;

use super::answer::answer;
use crate::browser::{Lab, proof};
use crate::views::icon::icon;
use crate::views::prose::prose;

const SHIELD: &str =
    "M8 1.5l5.5 2v4c0 3.3-2.3 5.7-5.5 7-3.2-1.3-5.5-3.7-5.5-7v-4zM5.6 8l1.8 1.8 3-3.4";

/// Where the lesson has a property to suggest, one press is enough for an answer.
pub(super) fn opener(lab: Lab) -> AnyView {
    let state = lab.proving;
    let open = move |_| {
        state.is_offered.set(true);
        state.is_shown.set(true);
        if !state.never.read_untracked().trim().is_empty() {
            proof::prove(lab);
        }
    };
    view! { <button class="prove" hidden=state.is_shown title=lab.words("prove-hint") on:click=open>{lab.words("prove")}</button> }.into_any()
}

pub fn panel(lab: Lab) -> AnyView {
    let (state, pane, prove_button) =
        (lab.proving, NodeRef::<Div>::new(), NodeRef::<Button>::new());
    // The button that opened the panel has gone, and would take the focus with it.
    Effect::new(move || _ = pane.get().map(|pane| pane.focus()));
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        proof::prove(lab);
    };
    let is_under_way = Memo::new(move |_| state.progress.read().is_some());
    let cancel = move |_| {
        proof::cancel(lab);
        _ = prove_button.get_untracked().map(|button| button.focus());
    };
    let status = move || match is_under_way.get() {
        true => view! {
            <div class="under-way">
                <label>{lab.words("proving")}<progress value=move || state.progress.get() /></label>
                <button on:click=cancel>{lab.words("cancel-marking")}</button>
            </div>
        }
        .into_any(),
        false => state.answer.get().map(|it| answer(lab, it)).into_any(),
    };
    let is_narrowed =
        move || !state.assumptions.read().trim().is_empty() || !state.free.read().trim().is_empty();
    view! {
        <div class="marking proof" tabindex="0" node_ref=pane>
            <h1>{lab.words("proof-heading")}</h1>
            <form on:submit=submit>
                {field(lab, Field::Never, state.never, ["proof-never", "proof-never-example"])}
                <details>
                    <summary>{move || lab.say(if is_narrowed() { "proof-options-used" } else { "proof-options" })}</summary>
                    {field(lab, Field::Assumptions, state.assumptions, ["proof-assumptions", "proof-assumptions-example"])}
                    {field(lab, Field::Free, state.free, ["proof-free", "proof-free-example"])}
                </details>
                <div class="remedies">
                    <button class="primary" node_ref=prove_button>{icon(SHIELD)}{lab.words("prove")}</button>
                    <button type="button" title=lab.words("check-charts-hint") on:click=move |_| proof::check_charts(lab)>
                        {lab.words("check-charts")}
                    </button>
                </div>
            </form>
            <div role="status">{status}</div>
            {move || (state.answer.read().is_none() && !is_under_way.get()).then(|| view! { <p class="aside">{prose(&lab.say("proof-introduction"))}</p> })}
            {move || suggestions(lab)}
        </div>
    }
    .into_any()
}

/// Only the assumptions take several lines. In the others, Enter asks for the proof.
fn field(
    lab: Lab,
    field: Field,
    text: RwSignal<String>,
    [label, example]: [&'static str; 2],
) -> AnyView {
    let is_mistaken = move || {
        lab.proving.answer.read().as_ref().is_some_and(|it| it.outcome == Outcome::Mistaken(field))
    };
    let key = move |event: web_sys::KeyboardEvent| {
        if event.key() == "Enter" && field != Field::Assumptions && !event.is_composing() {
            event.prevent_default();
            proof::prove(lab);
        }
    };
    view! {
        <label>
            {lab.words(label)}
            <textarea
                rows="2"
                spellcheck="false"
                autocapitalize="off"
                placeholder=lab.words(example)
                aria-invalid=move || is_mistaken().to_string()
                prop:value=text
                on:input=move |event| text.set(event_target_value(&event))
                on:keydown=key
            />
        </label>
    }
    .into_any()
}

fn suggestions(lab: Lab) -> Option<AnyView> {
    let button = |suggestion: Suggestion| {
        let (title, never) = (prose(&suggestion.title), suggestion.never.clone());
        let adopt = move |_| {
            lab.proving.adopt(Some(&suggestion));
            proof::prove(lab);
        };
        view! { <li><button on:click=adopt><span>{title}</span><code>{never}</code></button></li> }
    };
    let buttons = Vec::from_iter(lab.sheet.read().proof.suggestions.iter().cloned().map(button));
    (!buttons.is_empty()).then(|| {
        view! { <h2>{lab.words("proof-suggestions")}</h2><ul class="suggested">{buttons}</ul> }
            .into_any()
    })
}
