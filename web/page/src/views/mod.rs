//! The layout: statement on the left, program in the middle, machine on the right, and the PLC's
//! signals below.

mod annex;
mod bench;
mod body;
mod debugger;
mod dialog;
mod drawing;
mod header;
mod help;
mod icon;
mod io_panel;
mod lesson;
mod library;
mod machine;
mod notices;
mod panel;
mod problems;
mod program;
mod prose;
mod run_controls;
mod signals;
mod steps;
mod supervision;
mod table;
mod tabs;
mod text;
mod variables;

use flexplc_messages::LessonLink;
use leptos::prelude::*;

use crate::browser::{Lab, Screen};
use crate::{route, wording};

#[component]
pub fn App(lab: Lab) -> impl IntoView {
    annex::provide(lab);
    let system_is_dark = window()
        .match_media("(prefers-color-scheme: dark)")
        .is_ok_and(|query| query.is_some_and(|query| query.matches()));
    let is_dark = Memo::new(move |_| lab.preferences.get().dark.unwrap_or(system_is_dark));
    Effect::new(move || {
        let Some(root) = document().document_element() else { return };
        let _ = root.set_attribute("lang", wording::tag(lab.language.get()));
        let _ = root.set_attribute("data-theme", if is_dark.get() { "dark" } else { "light" });
        if let Some(stage) = &*lab.stage.read() {
            stage.set_dark(is_dark.get());
        }
    });
    Effect::new(move || match lab.sheet.read().title.as_str() {
        "" => {}
        lesson => document().set_title(&format!("{lesson} · FlexPLC")),
    });

    let screen = move || match lab.screen.get() {
        Screen::Lesson => view! { <Workspace lab /> }.into_any(),
        Screen::Loading => message(lab.words("loading"), ().into_any()),
        Screen::UnknownLesson(lessons) => message(lab.words("unknown-lesson"), links(lessons)),
        Screen::FaultyCourse(cause) => message(lab.words("faulty-course"), verbatim(cause)),
        Screen::NoWorker(cause) => message(lab.words("no-worker"), verbatim(cause)),
    };
    view! {
        <style inner_html=flexplc_diagram::STYLE />
        <header::Header lab is_dark />
        <notices::Notices lab />
        {move || course_fault(lab)}
        {screen}
        <help::Help lab />
    }
}

#[component]
fn Workspace(lab: Lab) -> impl IntoView {
    let has_plant = Memo::new(move |_| !lab.sheet.read().signals.is_empty());
    let machine = move || match has_plant.get() {
        true => view! { <machine::Machine lab /> }.into_any(),
        false => view! { <io_panel::IoPanel lab /> }.into_any(),
    };
    let is_wide = RwSignal::new(false);
    body::class_while("has-wide-program", is_wide.into());
    view! {
        <main class="workspace" class:wide=is_wide>
            <lesson::Lesson lab />
            <program::Program lab is_wide />
            {machine}
            {supervision::supervision(lab)}
            <debugger::Instruments lab has_plant />
        </main>
    }
}

/// The lesson stays as it last was, so that a slip of the author's costs no work.
fn course_fault(lab: Lab) -> Option<AnyView> {
    let mistake = lab.course_fault.get()?;
    let banner = view! {
        <div class="course-fault" role="alert">
            {icon::icon(icon::ERROR)}
            <p>{lab.words("course-not-changed")}</p>
            <pre tabindex="0">{mistake}</pre>
        </div>
    };
    Some(banner.into_any())
}

fn message(title: Signal<String>, detail: AnyView) -> AnyView {
    view! { <main class="message"><h1>{title}</h1>{detail}</main> }.into_any()
}

fn verbatim(text: String) -> AnyView {
    view! { <pre>{text}</pre> }.into_any()
}

fn links(lessons: Vec<LessonLink>) -> AnyView {
    let link =
        |LessonLink { id, title, .. }| view! { <li><a href=route::to_lesson(&id)>{title}</a></li> };
    view! { <ul>{lessons.into_iter().map(link).collect_view()}</ul> }.into_any()
}
