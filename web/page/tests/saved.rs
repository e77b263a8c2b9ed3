//! Stored work: what old versions wrote stays readable, and nothing is lost when storing fails.
#![cfg(test)]

use std::cell::RefCell;
use std::collections::BTreeMap;

use flexplc_messages::Language;
use flexplc_page::saved::{Preferences, Store, StoreError, Tab, Work, load, save};

struct Memory {
    records: RefCell<BTreeMap<String, String>>,
    most_records: usize,
}

impl Memory {
    fn holding(record: &str, most_records: usize) -> Self {
        Self { records: RefCell::new([("key".into(), record.into())].into()), most_records }
    }

    fn record(&self, key: &str) -> String {
        self.records.borrow()[key].clone()
    }
}

impl Store for Memory {
    fn get(&self, key: &str) -> Result<Option<String>, StoreError> {
        Ok(self.records.borrow().get(key).cloned())
    }

    fn set(&self, key: &str, value: &str) -> Result<(), StoreError> {
        let mut records = self.records.borrow_mut();
        if !records.contains_key(key) && records.len() == self.most_records {
            return Err(StoreError::Full);
        }
        records.insert(key.into(), value.into());
        Ok(())
    }
}

#[test]
fn version_1_is_read_and_written() {
    let record = include_str!("fixtures/work-1.json").trim_end();
    let store = Memory::holding(record, 1);
    let own = Some("PROGRAM tri\n  // Été\nEND_PROGRAM\n".to_owned());
    let work = Work { own, example: None, files: Vec::new(), shown: Tab::Example };
    assert_eq!(load(&store, "key"), Ok(work.clone()));
    save(&store, "key", &work).unwrap();
    assert_eq!(store.record("key"), record);

    let store = Memory::holding(include_str!("fixtures/preferences-1.json"), 1);
    let preferences = Preferences { language: Some(Language::French), dark: Some(true) };
    assert_eq!(load(&store, "key"), Ok(preferences));
}

#[test]
fn each_unreadable_record_is_reported_and_kept() {
    let later = r#"{"version":2,"content":{"own":"x","example":null,"shown":"own"}}"#;
    let store = Memory::holding("", 9);
    for record in ["{\"version\":1,\"cont", later] {
        store.set("key", record).unwrap();
        let unreadable = StoreError::Unreadable { record: record.to_owned() };
        assert_eq!(load::<Work>(&store, "key"), Err(unreadable));
        save(&store, "key", &Work::default()).unwrap();
        assert_eq!(load(&store, "key"), Ok(Work::default()));
    }
    assert_eq!(store.record("key.unreadable.1"), "{\"version\":1,\"cont");
    assert_eq!(store.record("key.unreadable.2"), later);
}

#[test]
fn an_unreadable_record_that_cannot_be_copied_is_left_alone() {
    let store = Memory::holding("damaged", 1);
    assert_eq!(save(&store, "key", &Work::default()), Err(StoreError::Full));
    assert_eq!(store.record("key"), "damaged");
}

#[test]
fn an_opened_file_gets_its_own_tab_and_replaces_nothing() {
    let store = Memory::holding(include_str!("fixtures/work-1-with-files.json"), 1);
    let mut work: Work = load(&store, "key").unwrap();
    work.open("gate.xml", "PROGRAM gate END_PROGRAM");
    assert_eq!((work.files.len(), work.shown), (1, Tab::File(1)));

    work.edit("mine".to_owned());
    work.open("gate.xml", "PROGRAM gate END_PROGRAM");
    let tabs: Vec<_> = work.files.iter().map(|file| (&*file.name, &*file.text)).collect();
    assert_eq!(tabs, [("gate.xml", "mine"), ("gate (2).xml", "PROGRAM gate END_PROGRAM")]);

    work.close(Tab::File(2));
    assert_eq!((work.files.len(), work.shown), (1, Tab::Own));
}
