//! Under the editor: what the compiler found, and why the PLC stopped.

use flexplc_messages::{Halt, Problem, TextFile, Verdict};
use leptos::prelude::*;

use super::icon::{self, icon};
use super::prose::prose;
use crate::browser::Lab;
use crate::position::line_and_column;

#[component]
pub fn Problems(lab: Lab) -> impl IntoView {
    let halt = Memo::new(move |_| lab.status.read().halt.clone());
    let halt_row = move || {
        let Halt { message, place } = halt.get()?;
        let problem = Problem {
            place,
            is_error: true,
            code: String::new(),
            message,
            help: lab.say("halt-help"),
        };
        Some(row(lab, lab.loaded.read().as_ref()?, problem))
    };
    let problems = move || {
        let verdict = lab.verdict.read();
        let Verdict { files, problems } = verdict.as_ref()?;
        let rows = problems.iter().map(|problem| row(lab, files, problem.clone()));
        Some(rows.collect_view())
    };
    view! {
        <Summary lab halt />
        <ul class="problems" aria-label=lab.words("problems")>{problems}{halt_row}</ul>
    }
}

#[component]
fn Summary(lab: Lab, halt: Memo<Option<Halt>>) -> impl IntoView {
    let counts = Memo::new(move |_| {
        let verdict = lab.verdict.read();
        let problems = &verdict.as_ref()?.problems;
        let errors = problems.iter().filter(|problem| problem.is_error).count();
        Some((errors, problems.len() - errors))
    });
    let differs = Memo::new(move |_| {
        lab.loaded.read().as_ref().is_some_and(|loaded| *loaded != *lab.files.read())
    });
    let count = move || {
        let (class, path, text) = match counts.get()? {
            (0, _) if halt.read().is_some() && !differs.get() => {
                ("error", icon::ERROR, lab.say("halted"))
            }
            (0, 0) => ("good", icon::TICK, lab.say("no-problem")),
            (0, count) => {
                ("warning", icon::WARNING, lab.say_with("warnings", &[("count", count.into())]))
            }
            (count, _) => {
                ("error", icon::ERROR, lab.say_with("errors", &[("count", count.into())]))
            }
        };
        Some(view! { <span class=class>{icon(path)}{text}</span> })
    };
    let remark = Memo::new(move |_| {
        if lab.was_refused.get() { Some("refused") } else { differs.get().then_some("not-loaded") }
    });
    view! {
        <div class="summary" role="status" class:refused=lab.was_refused>
            {count}
            <span class="remark">{move || remark.get().map(|key| lab.say(key))}</span>
        </div>
    }
}

fn row(lab: Lab, files: &[TextFile], problem: Problem) -> AnyView {
    let text = files.iter().find(|file| file.name == problem.place.file).map_or("", |it| &it.text);
    let (line, column) = line_and_column(text, problem.place.range.start);
    let place = lab.say_with("place", &[("line", line.into()), ("column", column.into())]);
    let place = if files.len() > 1 { format!("{}, {place}", problem.place.file) } else { place };
    let code = (!problem.code.is_empty()).then(|| code(lab, problem.code));
    let (class, path) =
        if problem.is_error { ("error", icon::ERROR) } else { ("warning", icon::WARNING) };
    view! {
        <li>
            <button class=class on:click=move |_| lab.reveal(&problem.place)>
                {icon(path)}
                <span class="what">{prose(&problem.message)}</span>
                <span class="place">{place}</span>
                <span class="help">{prose(&problem.help)}</span>
            </button>
            {code}
        </li>
    }
    .into_any()
}

fn code(lab: Lab, code: String) -> AnyView {
    let (label, topic) =
        (lab.say_with("help-on", &[("topic", code.as_str().into())]), code.clone());
    let open = move |_| lab.help.set(Some(topic.clone()));
    view! { <button class="code" title=label.clone() aria-label=label on:click=open>{code}</button> }
        .into_any()
}
