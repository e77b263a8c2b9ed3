//! The breakpoints of every file, which follow its edits.

use flexplc_messages::{Breakpoints, Command, TextFile};
use leptos::prelude::*;

use super::{command, revise};
use crate::browser::Lab;
use crate::debugging::stops::Stops;

/// A file that has breakpoints, as it was when last seen.
#[derive(Clone, PartialEq)]
pub(super) struct Marked {
    document: String,
    file: TextFile,
    offsets: Vec<usize>,
}

impl Marked {
    fn offsets_in(&self, text: &str) -> Vec<usize> {
        if text == self.file.text {
            return self.offsets.clone();
        }
        let (before, after) = (Stops::of(&self.file.text), Stops::of(text));
        let mut offsets =
            Vec::from_iter(self.offsets.iter().filter_map(|&it| before.follow(it, &after)));
        tiny_sort::stable::sort(&mut offsets);
        offsets.dedup();
        offsets
    }
}

pub(super) fn start(lab: Lab) {
    let marked = lab.debugger.marked;
    // An edit such as a rename can change files of the project that are not shown.
    Effect::new(move |earlier: Option<(String, Vec<TextFile>)>| {
        let (document, files) = (lab.document.get(), lab.files.get());
        let (was_shown, before) = earlier.unwrap_or_default();
        let edited = if was_shown == document { before } else { Vec::new() };
        let mut followed = marked.get_untracked();
        for it in &mut followed {
            let is_gone = files.iter().all(|file| file.name != it.file.name);
            if it.document == was_shown && is_gone && it.file.text == *lab.text.read() {
                // The file has been given another name.
                it.document.clone_from(&document);
            }
            let is_shown = it.document == document;
            let name = if is_shown { lab.file.get() } else { it.file.name.clone() };
            let file = files.iter().find(|file| file.name == name);
            if let Some(file) = file.filter(|_| is_shown || edited.contains(&it.file)) {
                (it.offsets, it.file) = (it.offsets_in(&file.text), file.clone());
            }
        }
        followed.retain(|it| !it.offsets.is_empty());
        revise(marked, Some(followed));
        (document, files)
    });
    Effect::new(move || {
        let (marked, document) = (marked.read(), lab.document.read());
        let shown = marked.iter().find(|it| it.document == *document);
        lab.debugger.breakpoints.set(shown.map(|it| it.offsets.clone()).unwrap_or_default());
    });
    Effect::new(move || {
        lab.sheet.track();
        let (marked, files, loaded) = (marked.read(), lab.files.read(), lab.loaded.read());
        let within = |texts: &[TextFile]| {
            let ours = marked.iter().filter(|it| files.contains(&it.file));
            let found = ours
                .filter_map(|it| Some((it, texts.iter().find(|file| file.name == it.file.name)?)));
            let places = found.flat_map(|(it, file)| {
                it.offsets_in(&file.text).into_iter().map(|offset| (file.name.clone(), offset))
            });
            places.collect()
        };
        let loaded = within(loaded.as_deref().unwrap_or_default());
        command(lab, Command::Breakpoints(Breakpoints { loaded, edited: within(&files) }));
    });
}

/// `offset` is the start of a statement, a rung, a step or a transition of the shown file.
pub fn toggle_breakpoint(lab: Lab, offset: usize) {
    let document = lab.document.get_untracked();
    let mut marked = lab.debugger.marked.write();
    let known = marked.extract_if(.., |it| it.document == document).next();
    let file = TextFile { name: lab.file.get_untracked(), text: lab.text.get_untracked() };
    let mut offsets = known.map(|it| it.offsets_in(&file.text)).unwrap_or_default();
    match offsets.binary_search(&offset) {
        Ok(position) => _ = offsets.remove(position),
        Err(position) => offsets.insert(position, offset),
    }
    marked.extend((!offsets.is_empty()).then_some(Marked { document, file, offsets }));
}
