//! The process image: live inputs and outputs, and forcing.

use flexplc_messages::{self as messages, Mode, Reading, Request};
use leptos::prelude::*;

use super::icon::{self, icon};
use crate::browser::Lab;

#[component]
pub fn Signals(lab: Lab, are_inputs: bool) -> impl IntoView {
    let title = if are_inputs { lab.words("inputs") } else { lab.words("outputs") };
    let is_empty = Memo::new(move |_| lab.status.read().mode == Mode::Empty);
    let rows = move || {
        let signals = lab.sheet.read().signals.clone().into_iter().enumerate();
        let signals = signals.filter(|(_, signal)| signal.is_input == are_inputs);
        signals.map(|(index, signal)| row(lab, index, signal, is_empty)).collect_view()
    };
    view! {
        <section class="signals" aria-label=title>
            <div class="pane-bar"><h2>{title}</h2></div>
            <ul tabindex="0" aria-label=title>{rows}</ul>
        </section>
    }
}

fn row(lab: Lab, index: usize, signal: messages::Signal, is_empty: Memo<bool>) -> AnyView {
    let messages::Signal { name, address, description, is_bool, .. } = signal;
    let reading: Memo<Reading> =
        Memo::new(move |_| lab.status.read().readings.get(index).cloned().unwrap_or_default());
    let forced_to = Memo::new(move |_| reading.read().forced_to);
    let label = lab.say_with("force", &[("name", name.as_str().into())]);
    let force = move |event| {
        lab.send(Request::Force { signal: index, value: event_target_value(&event).parse().ok() });
    };
    let forced_value = move || forced_to.get().map(|to| to.to_string()).unwrap_or_default();
    let field = if is_bool {
        view! {
            <select aria-label=label.clone() title=label disabled=is_empty prop:value=forced_value on:change=force>
                <option value="">{lab.words("unforced")}</option>
                <option value="0">"= 0"</option>
                <option value="1">"= 1"</option>
            </select>
        }
        .into_any()
    } else {
        view! {
            <input
                type="number"
                step="any"
                aria-label=label.clone()
                title=label
                placeholder=lab.words("unforced")
                disabled=is_empty
                prop:value=forced_value
                on:change=force
            />
        }
        .into_any()
    };
    view! {
        <li data-signal=name.clone() title=description class:forced=move || forced_to.get().is_some()>
            <span class="value" class:on=move || is_bool && reading.read().value == "1">
                {move || reading.read().value.clone()}
            </span>
            <code>{name.clone()}</code>
            {icon(icon::LOCK)}
            <span class="address">{address}</span>
            {field}
        </li>
    }
    .into_any()
}
