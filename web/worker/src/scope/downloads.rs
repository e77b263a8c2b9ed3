//! Fetches what the worker starts without: its annex, and the built-in lessons and plants.

use std::cell::{Cell, RefCell};

use flexplc_messages::{RETRY_MILLISECONDS, Report};
use gloo_timers::callback::Timeout;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use wasm_split_helpers::{SplitLoaderError, wasm_split};

use super::{Server, post};
use crate::Annex;

#[wasm_bindgen(raw_module = "../../scripts/course.ts")]
extern "C" {
    #[wasm_bindgen(catch, js_name = fetchFolder)]
    async fn fetch_folder(folder: &str) -> Result<JsValue, JsValue>;
}

type OpenSocket = fn(&Server, &str);

#[wasm_split(annex, fallible)]
fn fetch_annex() -> Result<(Annex, OpenSocket), SplitLoaderError> {
    Ok((Annex::linked(), Server::open_socket))
}

#[derive(Clone, PartialEq)]
enum Part {
    Annex,
    Folder(String),
}

#[derive(Default)]
pub(super) struct Downloads {
    /// Those that are under way, are done, or have only just failed.
    begun: RefCell<Vec<Part>>,
    is_stuck: Cell<bool>,
    /// It comes with the annex.
    pub open_socket: Cell<Option<OpenSocket>>,
}

impl Server {
    fn awaited(&self) -> Vec<Part> {
        let session = self.session.borrow();
        let folders = session.awaited_folders().iter().cloned().map(Part::Folder);
        folders.chain(session.awaits_annex().then_some(Part::Annex)).collect()
    }

    pub(super) fn fetch_awaited(&self) {
        let awaited = self.awaited();
        if awaited.is_empty() && self.downloads.is_stuck.take() {
            post(&Report::Unfetched(false));
        }
        awaited.into_iter().for_each(|part| self.fetch(part));
    }

    pub(super) fn fetch_the_rest(&self) {
        let folders = self.session.borrow().absent_folders().to_vec();
        self.fetch(Part::Annex);
        folders.into_iter().for_each(|folder| self.fetch(Part::Folder(folder)));
    }

    fn fetch(&self, part: Part) {
        if self.downloads.begun.borrow().contains(&part) {
            return;
        }
        self.downloads.begun.borrow_mut().push(part.clone());
        let server = self.clone();
        spawn_local(async move {
            if server.take_in(&part).await.is_some() {
                return;
            }
            if server.awaited().contains(&part) {
                server.downloads.is_stuck.set(true);
                post(&Report::Unfetched(true));
            }
            let allow_another =
                move || server.downloads.begun.borrow_mut().retain(|it| *it != part);
            Timeout::new(RETRY_MILLISECONDS, allow_another).forget();
        });
    }

    async fn take_in(&self, part: &Part) -> Option<()> {
        match part {
            Part::Annex => {
                let (annex, open_socket) = fetch_annex().await.ok()?;
                self.downloads.open_socket.set(Some(open_socket));
                self.run(|session| session.furnish(annex));
            }
            Part::Folder(folder) => {
                let files =
                    serde_wasm_bindgen::from_value(fetch_folder(folder).await.ok()?).ok()?;
                self.run(|session| session.supply(files));
            }
        }
        Some(())
    }
}
