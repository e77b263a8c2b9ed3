//! Above the program: online change, the choice of an instance, and stepping.

use flexplc_messages::{Command, Instance, Mode};
use leptos::prelude::*;

use super::icon_button;
use crate::browser::Lab;
use crate::browser::debugger::{change_online, choose_instance, command};
use crate::views::icon::icon;

const STEP_OVER: &str = "M2.5 9a5.5 5.5 0 0 1 10.6-1.5M13.5 3.5V8H9M8 12.5v.1";
const STEP_INTO: &str = "M8 2v7M4.8 6L8 9.2 11.2 6M8 13v.1";
const ONLINE: &str = "M9 1.5L3.5 9H8l-1 5.5L12.5 7H8z";

#[component]
pub fn ProgramBar(lab: Lab) -> impl IntoView {
    let mode = Memo::new(move |_| lab.status.read().mode);
    let can_change = Memo::new(move |_| {
        matches!(mode.get(), Mode::Running | Mode::Frozen)
            && lab.loaded.read().as_ref().is_some_and(|loaded| *loaded != *lab.files.read())
    });
    let step = move |path, label, step: Command| {
        icon_button(path, label, false.into(), Box::new(move || command(lab, step.clone())))
    };
    view! {
        <div class="debug-bar">
            <button
                class="online"
                title=lab.words("online-change-hint")
                hidden=move || !can_change.get()
                on:click=move |_| change_online(lab)
            >
                {icon(ONLINE)}
                {lab.words("online-change")}
            </button>
            {move || (mode.get() != Mode::Empty && !can_change.get()).then(|| chooser(lab))}
            <div class="segments" hidden=move || mode.get() != Mode::Frozen>
                {step(STEP_OVER, lab.words("step-over"), Command::StepOver)}
                {step(STEP_INTO, lab.words("step-into"), Command::StepInto)}
            </div>
        </div>
    }
    .into_any()
}

/// Lists the instances of the shown file's POUs, unless they are only programs that run once.
fn chooser(lab: Lab) -> AnyView {
    let here = Memo::new(move |_| {
        let instances = lab.debugger.instances.get().into_iter().enumerate();
        let mut here = Vec::from_iter(instances.filter(|(_, it)| it.file == *lab.file.read()));
        tiny_sort::stable::sort_by(&mut here, |(_, a), (_, b)| {
            (!a.is_program, &a.pou).cmp(&(!b.is_program, &b.pou))
        });
        here
    });
    let is_needless = move || here.read().iter().all(|(_, it)| it.is_program && it.is_shown);
    let chosen = Memo::new(move |_| {
        let (here, chosen) = (here.read(), lab.debugger.instance.get());
        let first =
            || here.iter().filter(|(_, it)| it.is_shown).min_by_key(|(_, it)| it.is_program);
        here.iter().find(|(position, _)| Some(*position) == chosen).or_else(first).map(|it| it.0)
    });
    let option = move |(position, Instance { name, is_shown, .. }): &(usize, Instance)| {
        let (position, sign) = (*position, if *is_shown { '●' } else { '○' });
        let is_chosen = move || chosen.get() == Some(position);
        view! { <option value=position prop:selected=is_chosen>{format!("{sign} {name}")}</option> }
    };
    let groups = move || {
        let group = |of_pou: &[(usize, Instance)]| {
            view! { <optgroup label=of_pou[0].1.pou.clone()>{of_pou.iter().map(option).collect_view()}</optgroup> }
        };
        here.read().chunk_by(|(_, a), (_, b)| a.pou == b.pou).map(group).collect_view()
    };
    let choose = move |event| {
        if let Ok(position) = event_target_value(&event).parse() {
            choose_instance(lab, position);
        }
    };
    let label = lab.words("instance");
    view! { <select title=label aria-label=label hidden=is_needless on:change=choose>{groups}</select> }
        .into_any()
}
