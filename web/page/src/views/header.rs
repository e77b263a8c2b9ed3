//! The bar across the top.

use flexplc_messages::Language;
use leptos::prelude::*;

use super::help::HelpButton;
use super::icon::{self, icon};
use super::run_controls::RunControls;
use crate::browser::{Lab, Screen};
use crate::wording;

#[component]
pub fn Header(lab: Lab, is_dark: Memo<bool>) -> impl IntoView {
    let has_lesson = move || *lab.screen.read() == Screen::Lesson;
    view! {
        <header class="header">
            <span class="brand"><img src="icon.svg" alt="" />"FlexPLC"</span>
            {move || has_lesson().then(|| view! { <RunControls lab /> })}
            <div class="preferences">
                <div class="segments" role="group" aria-label=lab.words("language")>
                    {language_button(lab, Language::English, "English")}
                    {language_button(lab, Language::French, "Français")}
                </div>
                <button
                    title=lab.words("dark-theme")
                    aria-label=lab.words("dark-theme")
                    aria-pressed=move || is_dark.get().to_string()
                    on:click=move |_| {
                        let dark = Some(!is_dark.get_untracked());
                        lab.prefer(|preferences| preferences.dark = dark);
                    }
                >
                    {icon(icon::MOON)}
                </button>
                <HelpButton lab />
            </div>
        </header>
    }
}

/// Each language goes by its own name, so that it can be found from the other.
fn language_button(lab: Lab, language: Language, name: &'static str) -> impl IntoView {
    let tag = wording::tag(language);
    view! {
        <button
            lang=tag
            title=name
            aria-label=format!("{} {name}", tag.to_ascii_uppercase())
            aria-pressed=move || (lab.language.get() == language).to_string()
            on:click=move |_| lab.prefer(|preferences| preferences.language = Some(language))
        >
            {tag.to_ascii_uppercase()}
        </button>
    }
}
