//! The debugger's controls and instruments.

use leptos::prelude::*;

use super::signals::Signals;
use super::steps::Steps;
use super::variables::Variables;
use crate::browser::Lab;

/// Above the program.
#[component]
pub fn ProgramBar(lab: Lab) -> impl IntoView {
    let _ = lab;
}

/// Below the panes.
#[component]
pub fn Instruments(lab: Lab, has_plant: Memo<bool>) -> impl IntoView {
    let signals = move || view! { <Signals lab are_inputs=true /><Signals lab are_inputs=false /> };
    view! {
        <div class="image" class:with-signals=has_plant>
            <Variables lab />
            {move || has_plant.get().then(signals)}
            <Steps lab />
        </div>
    }
}
