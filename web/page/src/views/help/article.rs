//! A topic, and a list of topics.

use leptos::prelude::*;

use crate::browser::Lab;
use crate::browser::editor::TOKEN_CLASSES;
use crate::help::{Part, Topic};
use crate::views::drawing::still;
use crate::views::prose::prose;

pub fn article(lab: Lab, topic: &Topic) -> AnyView {
    let part = |part: &Part| match part {
        // It was written with the page, and holds nothing of the student's.
        Part::Html(html) => view! { <div inner_html=html.clone() /> }.into_any(),
        Part::Code(text) => code(text),
        Part::Drawing(text) => drawing(lab, text.clone()),
    };
    view! {
        <h2 id="help-title">{caption(topic)}</h2>
        {topic.parts.iter().map(part).collect_view()}
    }
    .into_any()
}

pub fn results(lab: Lab, found: &[&Topic]) -> AnyView {
    let entry = |topic: &&Topic| {
        let name = topic.name().to_owned();
        view! { <li><button class="link" data-topic=name>{caption(topic)}</button></li> }.into_any()
    };
    view! {
        <h2 id="help-title">{lab.say_with("help-found", &[("count", found.len().into())])}</h2>
        <ul class="topics">{found.iter().map(entry).collect_view()}</ul>
    }
    .into_any()
}

fn caption(topic: &Topic) -> AnyView {
    view! { <span>{prose(&topic.title)}</span>" "<code class="label">{topic.label.clone()}</code> }
        .into_any()
}

/// The pins of the standard blocks come with the first check of the student's project.
fn drawing(lab: Lab, text: String) -> AnyView {
    (move || lab.library.read().as_ref().map(|library| still(&text, library))).into_any()
}

/// Coloured as in the editor.
fn code(text: &str) -> AnyView {
    let (mut pieces, mut done) = (Vec::new(), 0);
    for (range, highlight) in flexplc_syntax::highlight(text) {
        let class = TOKEN_CLASSES.iter().find(|(known, _)| *known == highlight).map(|it| it.1);
        pieces.push(text[done..range.start].to_owned().into_any());
        done = range.end;
        pieces.push(view! { <span class=class>{text[range].to_owned()}</span> }.into_any());
    }
    view! { <pre>{pieces}{text[done..].to_owned()}</pre> }.into_any()
}
