//! The program's own variables, live, with writing and forcing.

use flexplc_messages::{Change, Sample, Variable};
use leptos::ev::SubmitEvent;
use leptos::prelude::*;

use super::icon::{self, icon};
use crate::browser::{Lab, Row};

#[component]
pub fn Variables(lab: Lab) -> impl IntoView {
    let filter = lab.debugger.filter;
    let chosen = RwSignal::new(None::<usize>);
    Effect::new(move || {
        lab.watched.track();
        chosen.set(None);
    });
    let rows = move || {
        let (watched, filter) = (lab.watched.read(), filter.read().to_lowercase());
        let rows =
            watched.rows.iter().filter(|row| row.variable.name.to_lowercase().contains(&filter));
        rows.cloned().map(|found| row(found, chosen)).collect_view()
    };
    let form = move || Some(form(lab, lab.watched.read().rows.get(chosen.get()?)?.clone()));
    let is_empty = move || lab.watched.read().rows.is_empty();
    view! {
        <section class="variables" aria-label=lab.words("variables")>
            <div class="pane-bar">
                <h2>{lab.words("variables")}</h2>
                <span class="spacer" />
                <input
                    type="search"
                    hidden=is_empty
                    placeholder=lab.words("filter")
                    aria-label=lab.words("filter")
                    prop:value=filter
                    on:input=move |event| filter.set(event_target_value(&event))
                />
            </div>
            <p hidden=move || !is_empty()>{lab.words("no-variables")}</p>
            <ul hidden=is_empty>
                {rows}
                <li class="more" hidden=move || !lab.watched.read().is_partial>
                    {lab.words("more-variables")}
                </li>
            </ul>
            {form}
        </section>
    }
}

fn row(Row { index, variable, sample }: Row, chosen: RwSignal<Option<usize>>) -> AnyView {
    let Variable { name, ty, is_bool, .. } = variable;
    let sample = RwSignal::from(sample);
    let choose = move |_| chosen.update(|old| *old = (*old != Some(index)).then_some(index));
    view! {
        <li data-variable=name.clone() class:forced=move || sample.read().is_forced>
            <button
                title=format!("{name} : {ty}")
                aria-pressed=move || (chosen.get() == Some(index)).to_string()
                on:click=choose
            >
                <code>{name.clone()}</code>
                {icon(icon::LOCK)}
                {value(sample, is_bool)}
            </button>
        </li>
    }
    .into_any()
}

pub fn value(sample: RwSignal<Sample>, is_bool: bool) -> impl IntoView {
    view! {
        <span class="value" class:on=move || is_bool && sample.read().value == "1">
            {move || sample.read().value.clone()}
        </span>
    }
}

fn form(lab: Lab, Row { index, variable, sample }: Row) -> AnyView {
    // Whoever picks a BOOL wants the value that it does not have.
    let text = RwSignal::new(match sample.get_untracked().value {
        now if variable.is_bool => if now == "1" { "0" } else { "1" }.to_owned(),
        now => now,
    });
    let write = move |event: SubmitEvent| {
        event.prevent_default();
        lab.change(index, Change::Write(text.get_untracked()));
    };
    let is_forced = Memo::new(move |_| sample.read().is_forced);
    let toggle_force = move |_| {
        let force = Change::Force(text.get_untracked());
        lab.change(index, if is_forced.get_untracked() { Change::Release } else { force });
    };
    view! {
        <form on:submit=write>
            <input
                aria-label=lab.say_with("new-value", &[("name", variable.name.as_str().into())])
                title=variable.ty.clone()
                value=text.get_untracked()
                on:input=move |event| text.set(event_target_value(&event))
            />
            <button disabled=is_forced>{lab.words("write")}</button>
            <button type="button" on:click=toggle_force>
                {move || if is_forced.get() { lab.say("unforce") } else { lab.say("force-it") }}
            </button>
        </form>
    }
    .into_any()
}
