//! Work from before there were projects: one record of local storage for each lesson, with a
//! single text in each tab.

use flexplc_messages::TextFile;
use serde::Deserialize;

use super::{Content, Draft, Key, Record, View, template};
use crate::saved::{self, StoreError};

/// The lesson's id follows.
pub const PREFIX: &str = "flexplc.work.";

#[derive(Deserialize)]
struct Work {
    own: Option<String>,
    example: Option<String>,
    #[serde(default)]
    files: Vec<OpenedFile>,
    shown: Tab,
}

#[derive(Deserialize)]
struct OpenedFile {
    id: u32,
    name: String,
    text: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Tab {
    Own,
    Example,
    File(u32),
}

/// A project for each tab that holds work, and the one that was shown.
pub fn read(lesson: &str, record: &str) -> Result<(Vec<Draft>, View), StoreError> {
    let Work { own, example, files, shown } = saved::decode(record)?;
    let key = |tab| match tab {
        Tab::Own => Key::own(lesson),
        Tab::Example => Key::example(lesson),
        Tab::File(id) => Key::new(lesson, &format!("opened-{id}")),
    };
    let draft = |tab, name: Option<String>, text: &str| {
        let file = match &name {
            Some(name) => template::opened(name, text),
            None => TextFile::new(Content::FIRST_FILE, text),
        };
        let project = Content { name, files: vec![file], is_deleted: false };
        Draft { key: key(tab), record: Record::found(text, project), versions: Vec::new() }
    };
    let given = [(Tab::Own, own), (Tab::Example, example)].into_iter();
    let given = given.filter_map(|(tab, text)| Some(draft(tab, None, &text?)));
    let opened = files.into_iter().map(|it| draft(Tab::File(it.id), Some(it.name), &it.text));
    Ok((given.chain(opened).collect(), View::of(&key(shown))))
}
