//! The debugger's controls and instruments.

mod forces;
mod program_bar;
mod scan_time;
mod timeline;
mod timing;
mod timing_bar;

use leptos::prelude::*;

pub use self::program_bar::ProgramBar;
pub(super) use self::timing::timing;
use super::annex::annexed;
use super::icon::icon;
use super::signals::Signals;
use super::steps::Steps;
use super::variables::Variables;
use crate::browser::Lab;

/// Below the panes.
#[component]
pub fn Instruments(lab: Lab, has_plant: Memo<bool>) -> impl IntoView {
    let view = lab.debugger.timing_view;
    let is_chart = Memo::new(move |_| view.read().is_open);
    let is_waiting = Memo::new(move |_| lab.status.read().has_waiting_actions);
    let choice = move |is_open: bool, key| {
        let is_chosen = move || (is_chart.get() == is_open).to_string();
        view! { <button aria-pressed=is_chosen on:click=move |_| view.write().is_open = is_open>{lab.words(key)}</button> }
    };
    let signals = move || view! { <Signals lab are_inputs=true /><Signals lab are_inputs=false /> };
    view! {
        <div class="image">
            <div class="instrument-bar">
                <div class="segments" role="group" aria-label=lab.words("instruments")>
                    {choice(false, "instrument-values")}
                    {choice(true, "timing")}
                </div>
                {timeline::timeline(lab)}
                <div class="signs">
                    {scan_time::scan_time(lab)}
                    <span class="waiting" role="status">{move || is_waiting.get().then(|| lab.say("actions-wait"))}</span>
                    {forces::forces(lab)}
                </div>
            </div>
            <div class="lists" class:with-signals=has_plant hidden=is_chart>
                <Variables lab />
                {move || has_plant.get().then(signals)}
                <Steps lab />
            </div>
            {move || is_chart.get().then(|| annexed(move |views| (views.timing)(lab)))}
        </div>
    }
}

/// A button with only an icon on it. `label` names it.
fn icon_button(
    path: &'static str,
    label: Signal<String>,
    is_disabled: Signal<bool>,
    act: Box<dyn Fn()>,
) -> AnyView {
    view! {
        <button class="icon-only" title=label aria-label=label disabled=is_disabled on:click=move |_| act()>
            {icon(path)}
        </button>
    }
    .into_any()
}
