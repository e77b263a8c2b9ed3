//! A browser's two stores, in memory, and a tab that uses them.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::pin::pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use flexplc_messages::TextFile;
use flexplc_page::projects::database::{self, Database, Slot};
use flexplc_page::projects::{Event, Key, Shelf};
use flexplc_page::saved::{Store, StoreError};

pub const LESSON: &str = "tank";

#[derive(Clone, Default)]
pub struct Memory {
    pub records: Rc<RefCell<BTreeMap<String, String>>>,
    pub is_full: Rc<Cell<bool>>,
}

impl Memory {
    pub fn put(&self, key: &str, text: &str) {
        self.records.borrow_mut().insert(key.into(), text.into());
    }

    pub fn text(&self, key: &str) -> Option<String> {
        self.records.borrow().get(key).cloned()
    }

    fn room(&self) -> Result<(), StoreError> {
        if self.is_full.get() { Err(StoreError::Full) } else { Ok(()) }
    }
}

impl Store for Memory {
    fn keys(&self) -> Vec<String> {
        self.records.borrow().keys().cloned().collect()
    }

    fn get(&self, key: &str) -> Result<Option<String>, StoreError> {
        Ok(self.text(key))
    }

    fn set(&self, key: &str, value: &str) -> Result<(), StoreError> {
        self.room().map(|()| self.put(key, value))
    }

    fn remove(&self, key: &str) {
        self.records.borrow_mut().remove(key);
    }
}

impl Database for Memory {
    async fn get(&self, key: &str) -> Result<Option<String>, StoreError> {
        Ok(self.text(key))
    }

    async fn list(&self, prefix: &str) -> Result<Vec<(String, String)>, StoreError> {
        Ok(self
            .records
            .borrow()
            .clone()
            .into_iter()
            .filter(|it| it.0.starts_with(prefix))
            .collect())
    }

    async fn swap(&self, expected: &[Slot], changes: &[Slot]) -> Result<bool, StoreError> {
        self.room()?;
        assert!(expected.iter().all(|(key, text)| self.text(key) == *text));
        for (key, text) in changes {
            text.as_ref().map_or_else(|| self.remove(key), |text| self.put(key, text));
        }
        Ok(true)
    }
}

/// Memory never keeps anyone waiting.
pub fn now<T>(future: impl Future<Output = T>) -> T {
    let Poll::Ready(value) = pin!(future).poll(&mut Context::from_waker(Waker::noop())) else {
        panic!()
    };
    value
}

#[derive(Default)]
pub struct Browser {
    pub local: Memory,
    pub database: Memory,
    visits: Cell<u32>,
}

pub struct Tab {
    pub shelf: Shelf<Memory>,
    pub events: Vec<Event>,
    database: Memory,
}

impl Browser {
    pub fn visit(&self) -> Tab {
        self.visits.set(self.visits.get() + 1);
        let mut shelf = Shelf::new(self.local.clone(), format!("tab{}", self.visits.get()));
        let (records, errors) = now(database::load(&self.database));
        records.into_iter().for_each(|(key, record)| shelf.follow(&key, record));
        shelf.recover();
        let events = errors.into_iter().map(Event::Unreadable).chain(shelf.take_events()).collect();
        Tab { shelf, events, database: self.database.clone() }
    }
}

impl Tab {
    /// Adds to the end of a project's first file.
    pub fn type_in(&mut self, key: &Key, typed: &str) {
        let mut project = self.shelf.get(key).cloned().unwrap_or_default();
        project.files.resize_with(1, || TextFile::new("main.st", ""));
        project.files[0].text += typed;
        self.shelf.revise(key, project, None);
    }

    /// Stops when the database has everything, or refuses.
    pub fn store(&mut self) {
        for _ in 0..1000 {
            self.events.extend(self.shelf.take_events());
            let Some(draft) = self.shelf.pending(&[]) else { return };
            let Ok(outcome) = now(database::commit(&self.database, &draft)) else { return };
            self.shelf.settle(&draft, outcome);
        }
        panic!("storing never ends");
    }

    /// The first file of each project.
    pub fn texts(&self) -> Vec<&str> {
        self.shelf.of_lesson(LESSON).filter_map(|(_, it)| Some(&*it.files.first()?.text)).collect()
    }
}
