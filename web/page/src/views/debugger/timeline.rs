//! The slider that rewinds the PLC and the machine.

use flexplc_messages::{Command, Control, Mode, Request, Span};
use leptos::html::Input;
use leptos::prelude::*;

use super::icon_button;
use crate::browser::Lab;
use crate::browser::debugger::command;
use crate::debugging::durations::exact;

const BACK: &str = "M12.5 3.5v9l-6-4.5zM3.5 3.5v9";
const FORWARD: &str = crate::views::icon::SINGLE_SCAN;
const TO_PRESENT: &str = "M2 4v8l4.5-4zM7 4v8l4.5-4zM14 4v8";

pub(super) fn timeline(lab: Lab) -> AnyView {
    let (slider, span) = (NodeRef::<Input>::new(), lab.debugger.span);
    let is_empty = Memo::new(move |_| lab.status.read().mode == Mode::Empty);
    let is_present = Memo::new(move |_| !lab.status.read().is_rewound);
    // The value goes last, or the old limits would clamp it.
    Effect::new(move || {
        let Some(slider) = slider.get() else { return };
        let Span { start, shown, end, period } = span.get();
        slider.set_min(&start.to_string());
        slider.set_max(&end.to_string());
        slider.set_step(&period.to_string());
        slider.set_value(&shown.to_string());
    });
    let seek = move |event| {
        if let Ok(seconds) = event_target_value(&event).parse() {
            command(lab, Command::Seek(seconds));
        }
    };
    let age = Memo::new(move |_| {
        let Span { shown, end, .. } = span.get();
        if is_present.get() {
            lab.say("present")
        } else {
            format!("−{}", exact(lab.language.get(), end - shown))
        }
    });
    let back = Box::new(move || command(lab, Command::ScanBack));
    let forward = Box::new(move || lab.send(Request::Control(Control::SingleScan)));
    let to_present = Box::new(move || command(lab, Command::ToPresent));
    view! {
        <div class="timeline" class:rewound=move || !is_present.get()>
            <label title=lab.words("rewind-hint")>
                {lab.words("rewind")}
                <input type="range" aria-valuetext=age disabled=is_empty node_ref=slider on:input=seek />
            </label>
            <div class="segments">
                {icon_button(BACK, lab.words("scan-back"), is_empty.into(), back)}
                {icon_button(FORWARD, lab.words("scan-forward"), is_present.into(), forward)}
                {icon_button(TO_PRESENT, lab.words("to-present"), is_present.into(), to_present)}
            </div>
            <span class="age">{age}</span>
        </div>
    }
    .into_any()
}
