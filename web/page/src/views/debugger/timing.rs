//! The timing chart. The worker draws the traces; this lays them out and moves the cursors.

use flexplc_messages::Trace;
use leptos::ev::PointerEvent;
use leptos::html::Div;
use leptos::prelude::*;

use super::icon_button;
use super::timing_bar::{CURSORS, choose_signals, timing_bar};
use crate::browser::Lab;
use crate::debugging::durations::exact;
use crate::debugging::zoom;
use crate::views::icon;

pub fn timing(lab: Lab) -> AnyView {
    let timing = lab.debugger.timing;
    let count = Memo::new(move |_| timing.read().traces.len());
    let ticks = move || {
        let timing = timing.read();
        let tick = |&time: &f64| {
            let left = format!("{:.2}%", 100.0 * timing.share(time));
            view! { <span style:left=left>{exact(lab.language.get(), time)}</span> }
        };
        timing.ticks.iter().map(tick).collect_view()
    };
    view! {
        <section class="timing" aria-label=lab.words("timing")>
            {timing_bar(lab)}
            <div class="traces" tabindex="0" role="group" aria-label=lab.words("traces")>
                <div class="sheet">
                    <div class="trace axis">
                        <span />
                        <span />
                        <b>{lab.words("timing-value")}</b>
                        <b>{CURSORS[0]}</b>
                        <b>{CURSORS[1]}</b>
                        <div class="ticks">{ticks}</div>
                    </div>
                    {move || (0..count.get()).map(|position| row(lab, position)).collect_view()}
                    <p hidden=move || { count.get() > 0 }>{lab.words("no-traces")}</p>
                    {plot(lab)}
                </div>
            </div>
        </section>
    }
    .into_any()
}

fn row(lab: Lab, position: usize) -> AnyView {
    let trace = Memo::new(move |_| {
        lab.debugger.timing.read().traces.get(position).cloned().unwrap_or_default()
    });
    let part = move |part: fn(&Trace) -> String| Memo::new(move |_| part(&trace.read()));
    let name = part(|trace| trace.name.clone());
    let value = move |column: usize| {
        let value = Memo::new(move |_| trace.read().values[column].clone());
        view! { <span class="reading" title=value>{value}</span> }
    };
    let note = move || match &*trace.read() {
        Trace { is_known: false, .. } => lab.say("unknown-trace"),
        Trace { scale: Some([low, high]), .. } => format!("{low} … {high}"),
        _ => String::new(),
    };
    let label =
        Signal::derive(move || lab.say_with("remove-trace", &[("name", name.get().into())]));
    let remove =
        move || choose_signals(lab, |names| names.retain(|it| *it != name.get_untracked()));
    view! {
        <div class="trace" class:analogue=move || trace.read().scale.is_some() data-trace=name>
            {icon_button(icon::CLOSE, label, false.into(), Box::new(remove))}
            <code title=name>{name}</code>
            {[0, 1, 2].map(value)}
            <div class="curve">
                <svg viewBox=format!("0 0 {} {}", Trace::WIDTH, Trace::HEIGHT) preserveAspectRatio="none" aria-hidden="true">
                    <path class="area" d=part(|trace| trace.area.clone()) />
                    <path class="line" d=part(|trace| trace.line.clone()) />
                </svg>
                <span class="scale">{note}</span>
            </div>
        </div>
    }
    .into_any()
}

/// Lies over the traces, with the cursors and the moment that is shown.
fn plot(lab: Lab) -> AnyView {
    let (plot, timing) = (NodeRef::<Div>::new(), lab.debugger.timing);
    let held = StoredValue::new(None);
    let share = move |event: &PointerEvent| {
        let frame = plot.get_untracked()?.get_bounding_client_rect();
        Some((f64::from(event.client_x()) - frame.left()) / frame.width())
    };
    let drag = move |event: PointerEvent| {
        if let Some((cursor, share)) = held.get_value().zip(share(&event)) {
            zoom::place(
                &mut lab.debugger.timing_view.write(),
                &timing.read_untracked(),
                cursor,
                share,
            );
        }
    };
    let press = move |event: PointerEvent| {
        let grabbed = share(&event).map(|share| zoom::grab(&timing.read_untracked(), share));
        held.set_value(grabbed.filter(|_| event.button() == 0));
        plot.get_untracked().inspect(|plot| _ = plot.set_pointer_capture(event.pointer_id()));
        // A finger may be about to scroll, and places its cursor when it moves or lifts.
        if event.pointer_type() != "touch" {
            drag(event);
        }
    };
    let release = move |event: PointerEvent| {
        if event.pointer_type() == "touch" {
            drag(event);
        }
        held.set_value(None);
    };
    let line = move |class: &'static str, name: &'static str, time: Signal<Option<f64>>| {
        let share = Memo::new(move |_| {
            Some(timing.read().share(time.get()?)).filter(|it| (0.0..=1.0).contains(it))
        });
        let left = move || format!("{:.2}%", 100.0 * share.get().unwrap_or_default());
        view! { <div class=class hidden=move || share.get().is_none() style:left=left><b>{name}</b></div> }
    };
    let cursor = move |which: usize| {
        line("cursor", CURSORS[which], Signal::derive(move || timing.read().cursors[which]))
    };
    let shown = Signal::derive(move || {
        lab.status.read().is_rewound.then(|| lab.debugger.span.read().shown)
    });
    view! {
        <div
            class="plot"
            aria-hidden="true"
            node_ref=plot
            on:pointerdown=press
            on:pointermove=drag
            on:pointerup=release
            on:pointercancel=move |_| held.set_value(None)
        >
            {line("playhead", "▼", shown)}
            {[0, 1].map(cursor)}
        </div>
    }
    .into_any()
}
