//! The shown file's charts as equations and as ladder, in the place of the editor.

use flexplc_diagram::Picture;
use flexplc_messages::conversion::{Conversion, Equation, Ladder, Modes};
use flexplc_messages::{Remark, Request, TextFile};
use flexplc_project::names;
use leptos::html::Div;
use leptos::prelude::*;

use super::paper::svg;
use crate::browser::Lab;
use crate::browser::projects::{contents, list};
use crate::views::prose::prose;

/// The label and the hint of each of the [`Modes`].
const FIELDS: [[&str; 2]; 3] = [
    ["mode-init", "mode-init-hint"],
    ["mode-hard-stop", "mode-hard-stop-hint"],
    ["mode-soft-stop", "mode-soft-stop-hint"],
];
const SCROLL_BAR: i32 = 18;

/// `is_wide` is whether the pane has been widened.
pub fn ladder(lab: Lab, modes: RwSignal<Modes>, is_wide: RwSignal<bool>) -> AnyView {
    lab.ladder.set(None);
    Effect::new(move || {
        lab.worker_is_ready.track();
        // It changes with the language, which is that of the comments.
        lab.sheet.track();
        lab.send(Request::Convert(Conversion::Ladder {
            files: lab.files.get(),
            modes: modes.get(),
        }));
    });
    let (pane, width) = (NodeRef::<Div>::new(), RwSignal::new(Picture::PAPER_WIDTH));
    Effect::new(move || {
        is_wide.track();
        let pane = pane.get();
        // By then the pane has its new size.
        request_animation_frame(move || {
            pane.inspect(|pane| _ = width.try_set((pane.offset_width() - SCROLL_BAR).into()));
        });
    });
    let content = move || match lab.ladder.read().as_ref()? {
        Ok(ladder) => Some(sheet(lab, ladder, width.get())),
        Err(remark) => Some(refusal(lab, remark)),
    };
    let inputs = move || {
        let sheet = lab.sheet.read();
        let inputs = sheet.signals.iter().filter(|signal| signal.is_input && signal.is_bool);
        let choices =
            inputs.flat_map(|signal| [signal.name.clone(), format!("NOT {}", signal.name)]);
        choices.map(|choice| view! { <option value=choice /> }).collect_view()
    };
    view! {
        <div class="as-ladder">
            <div class="modes">
                {(0..FIELDS.len()).map(|mode| field(lab, modes, mode)).collect_view()}
                <datalist id="mode-inputs">{inputs}</datalist>
                <button
                    class="primary"
                    title=lab.words("keep-ladder-hint")
                    disabled=move || !matches!(*lab.ladder.read(), Some(Ok(_)))
                    on:click=move |_| keep(lab)
                >
                    {lab.words("keep-ladder")}
                </button>
            </div>
            <div class="result" tabindex="0" role="group" aria-label=lab.words("ladder-label") node_ref=pane>
                {content}
            </div>
        </div>
    }
    .into_any()
}

fn field(lab: Lab, modes: RwSignal<Modes>, mode: usize) -> AnyView {
    let [label, hint] = FIELDS[mode];
    view! {
        <label title=lab.words(hint)>
            {lab.words(label)}
            <input
                list="mode-inputs"
                spellcheck="false"
                autocapitalize="off"
                placeholder=lab.words("mode-none")
                value=modes.read_untracked()[mode].clone()
                on:change=move |event| modes.write()[mode] = event_target_value(&event)
            />
        </label>
    }
    .into_any()
}

fn sheet(lab: Lab, ladder: &Ladder, width: i64) -> AnyView {
    let file = lab.file.get();
    let text = ladder.files.iter().find(|it| it.name == file).map_or("", |it| &it.text);
    let picture = Picture::on_screen(&flexplc_syntax::parse(text).tree(), &ladder.library, width);
    let markup: String = picture.sections.iter().map(|it| svg(it, "diagram")).collect();
    let equations = Vec::from_iter(ladder.equations.iter().filter(|it| it.file == file));
    let tables = equations.chunk_by(|one, next| one.pou == next.pou).map(|chart| table(lab, chart));
    let notes = ladder.declared.iter().map(|name| {
        view! { <p class="note">{prose(&lab.say_with("mode-declared", &[("name", name.into())]))}</p> }
    });
    view! {
        {notes.collect_view()}
        <p>{prose(&lab.say("equations-legend"))}</p>
        {tables.collect_view()}
        <div class="rungs" aria-hidden="true" inner_html=markup />
    }
    .into_any()
}

fn table(lab: Lab, equations: &[&Equation]) -> AnyView {
    let pou = equations.first().map_or("", |equation| &equation.pou);
    let rows = equations.iter().map(|Equation { bit, set, reset, .. }| {
        view! { <tr><th scope="row">{bit.clone()}</th><td>{set.clone()}</td><td>{reset.clone()}</td></tr> }
    });
    let headings = ["equation-step", "equation-set", "equation-reset"];
    view! {
        <table>
            <caption>{lab.say_with("equations-of", &[("name", pou.into())])}</caption>
            <thead><tr>{headings.map(|key| view! { <th scope="col">{lab.say(key)}</th> }).collect_view()}</tr></thead>
            <tbody>{rows.collect_view()}</tbody>
        </table>
    }
    .into_any()
}

fn refusal(lab: Lab, Remark { file, line, message, .. }: &Remark) -> AnyView {
    let cause = match file.as_ref().zip(*line) {
        Some((name, line)) => lab.say_with(
            "remark-in-file",
            &[("line", line.into()), ("name", name.into()), ("message", message.into())],
        ),
        None => message.clone(),
    };
    let text = lab.say_with("no-ladder", &[("cause", cause.into())]);
    view! { <p class="note" role="alert">{prose(&text)}</p> }.into_any()
}

/// Opens the ladder as a new project. The chart stays in its own.
fn keep(lab: Lab) {
    let Some(Ok(Ladder { mut files, equations, .. })) = lab.ladder.get_untracked() else { return };
    for position in 0..files.len() {
        let TextFile { name, .. } = &files[position];
        if let (stem, ".sfc") = names::split(name)
            && equations.iter().any(|equation| equation.file == *name)
        {
            let taken = Vec::from_iter(files.iter().map(|file| &*file.name));
            files[position].name = names::free(&format!("{stem}.ld"), &taken);
        }
    }
    let name = untrack(|| lab.say_with("ladder-of", &[("name", list::shown(lab).name.into())]));
    list::open(lab, &name, files);
    contents::draw(lab);
}
