//! Fetches the help's topics when they are first wanted, and answers F1.

use std::sync::Arc;

use flexplc_messages::Language;
use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;

use super::{CONTENTS, focused};
use crate::browser::{Form, Lab, offline};
use crate::help::{Topics, topics_at};
use crate::position::byte_offset;
use crate::wording;

#[derive(Clone, Copy)]
pub struct Shelf {
    lab: Lab,
    fetched: RwSignal<Vec<(Language, Arc<Topics>)>>,
    pub has_failed: RwSignal<bool>,
}

impl Shelf {
    pub fn new(lab: Lab) -> Self {
        Self { lab, fetched: RwSignal::default(), has_failed: RwSignal::default() }
    }

    /// In the page's language, once they have come.
    pub fn topics(self) -> Option<Arc<Topics>> {
        let (language, fetched) = (self.lab.language.get(), self.fetched.read());
        fetched.iter().find(|(known, _)| *known == language).map(|(_, topics)| topics.clone())
    }

    pub async fn fill(self) {
        self.has_failed.set(false);
        if untrack(|| self.topics()).is_none() {
            let language = self.lab.language.get_untracked();
            match fetch(language).await {
                Some(topics) => self.fetched.write().push((language, Arc::new(topics))),
                None => self.has_failed.set(true),
            }
        }
    }

    /// A view that knows better opens its own topic, and prevents the default.
    pub fn answer_f1(self) {
        window_event_listener(ev::keydown, move |event| {
            // Choosing from a browser's own list of suggestions sends a keydown with no key.
            let is_key = event.is_instance_of::<web_sys::KeyboardEvent>();
            if !is_key || event.key() != "F1" || event.default_prevented() {
                return;
            }
            event.prevent_default();
            let wanted = untrack(|| self.wanted());
            spawn_local(async move {
                self.fill().await;
                let topics = untrack(|| self.topics());
                let exists =
                    |name: &String| topics.as_ref().is_some_and(|it| it.find(name).is_some());
                self.lab.help.set(Some(wanted.into_iter().find(exists).unwrap_or(CONTENTS.into())));
            });
        });
    }

    fn wanted(self) -> Vec<String> {
        let lab = self.lab;
        let in_program = focused().and_then(|it| it.closest(".program").ok()?).is_some();
        match (in_program.then(|| lab.form.get()), lab.editor.get()) {
            (Some(Form::Text), Some(editor)) => {
                let text = lab.text.read();
                topics_at(&text, byte_offset(&text, editor.cursor()))
            }
            (Some(Form::Drawing), _) => vec!["drawing".to_owned()],
            (Some(Form::Variables), _) => vec!["table".to_owned()],
            _ => Vec::new(),
        }
    }
}

async fn fetch(language: Language) -> Option<Topics> {
    let address = offline::pinned(&format!("help-{}.json", wording::tag(language)));
    let request = window().fetch_with_str(&address);
    let response: web_sys::Response = JsFuture::from(request).await.ok()?.dyn_into().ok()?;
    let text = JsFuture::from(response.text().ok()?).await.ok()?.as_string()?;
    serde_json::from_str(&text).ok()
}
