//! Files from the student's computer: chosen, dropped, and sent back.

use flexplc_messages::{Refusal, Request, TextFile};
use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsCast;
use web_sys::{DragEvent, FileList, HtmlAnchorElement};

use super::{Lab, Notice};

/// Checked before reading, so that dropping a film by mistake costs nothing.
const LARGEST_FILE_MEGABYTES: usize = 32;
const MOST_FILES_AT_ONCE: u32 = 16;

pub fn open(lab: Lab, files: &FileList) {
    let count = files.length();
    if count > MOST_FILES_AT_ONCE {
        return lab.notify(Notice::TooManyFiles { most: MOST_FILES_AT_ONCE });
    }
    for file in (0..count).filter_map(|index| files.get(index)) {
        let name = file.name();
        if file.size() > (LARGEST_FILE_MEGABYTES << 20) as f64 {
            let refusal = Refusal::TooLarge { megabytes: LARGEST_FILE_MEGABYTES };
            lab.notify(Notice::NotImported { name, refusal });
            continue;
        }
        spawn_local(async move {
            match wasm_bindgen_futures::JsFuture::from(file.array_buffer()).await {
                Ok(buffer) => {
                    let bytes = js_sys::Uint8Array::new(&buffer).to_vec();
                    lab.send(Request::Import { name, bytes });
                }
                Err(_) => lab.notify(Notice::Unreadable { name }),
            }
        });
    }
}

/// Left to itself, the browser would leave the lab to show a dropped file.
pub fn accept_drops(lab: Lab) {
    let has_files = |event: &DragEvent| {
        event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0))
    };
    window_event_listener(ev::dragover, move |event| {
        if has_files(&event) {
            event.prevent_default();
        }
    });
    window_event_listener(ev::drop, move |event| {
        if let Some(files) =
            event.data_transfer().and_then(|data| data.files()).filter(|_| has_files(&event))
        {
            event.prevent_default();
            open(lab, &files);
        }
    });
}

/// The shown tab, named without an extension.
fn shown(lab: Lab) -> TextFile {
    let work = lab.work.read_untracked();
    let name = match work.file(work.shown) {
        Some(file) => file.name.rsplit_once('.').map_or(&*file.name, |(stem, _)| stem).to_owned(),
        None => lab.sheet.read_untracked().id.clone(),
    };
    TextFile { name, text: lab.text.get_untracked() }
}

pub fn download_text(lab: Lab) {
    let TextFile { name, text } = shown(lab);
    download(&format!("{name}.st"), &text);
}

pub fn export_xml(lab: Lab) {
    lab.notices.write().retain(|notice| !matches!(notice, Notice::NotExported(_)));
    lab.send(Request::Export {
        name: shown(lab).name,
        files: lab.files.get_untracked(),
        created: (js_sys::Date::now() / 1000.0) as u32,
    });
}

/// Has the browser save `text` as a file.
pub fn download(name: &str, text: &str) {
    let Ok(link) = document().create_element("a") else { return };
    let link: HtmlAnchorElement = link.unchecked_into();
    let content = String::from(js_sys::encode_uri_component(text));
    // With `text/plain`, some browsers would add `.txt` to the name.
    link.set_href(&format!("data:application/octet-stream,{content}"));
    link.set_download(name);
    link.click();
}
