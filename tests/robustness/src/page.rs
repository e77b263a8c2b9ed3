//! What the page reads itself: the browser's storage, a learning system's data, and addresses.

use std::cell::RefCell;
use std::collections::BTreeMap;

use flexplc_messages::LessonLink;
use flexplc_page::bench::address;
use flexplc_page::marks::{FULL, Marks};
use flexplc_page::projects::history::Version;
use flexplc_page::projects::{Key, Record, Shelf, View};
use flexplc_page::route;
use flexplc_page::saved::{self, Preferences, Store, StoreError};
use flexplc_page::scorm::{self, Lms, Receipt, Standing, suspend};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::parts::parts;

/// Each part of the input is a record, under its name.
struct Records(RefCell<BTreeMap<String, String>>);

pub fn check(bytes: &[u8]) {
    let text = |bytes| String::from_utf8_lossy(bytes).trim_end_matches('\n').to_owned();
    let found = parts(bytes, "flexplc.work.tank").into_iter();
    let found = BTreeMap::from_iter(found.map(|(name, bytes)| (name.to_owned(), text(bytes))));
    for text in found.values() {
        check_addresses(text);
        check_record::<Record>(text);
        check_record::<Vec<Version>>(text);
        check_record::<Preferences>(text);
        check_record::<View>(text);
    }
    check_recovery(&Records(found.clone().into()));
    check_learning_system(&Records(found.into()));
}

fn check_addresses(text: &str) {
    if let Some(whole) = address::complete(text) {
        assert!(whole.starts_with("ws://") || whole.starts_with("wss://"), "{whole} is no socket");
    }
    if let Some(lesson) = route::lesson(text) {
        assert_eq!(route::lesson(&route::to_lesson(lesson)), Some(lesson));
    }
    if let Some(key) = Key::parse(text) {
        assert_eq!(key.to_string(), text);
    }
}

fn check_record<T: Serialize + DeserializeOwned + PartialEq>(text: &str) {
    match saved::decode::<T>(text) {
        Ok(read) => assert!(saved::decode(&saved::encode(&read)) == Ok(read), "a record changes"),
        Err(StoreError::Damaged { record } | StoreError::Newer { record }) => {
            assert_eq!(record, text, "an unreadable record is not kept");
        }
        Err(error) => panic!("reading blames the storage: {error}"),
    }
}

/// Whatever one visit takes up, the next finds too, though no database was there to keep it.
fn check_recovery(storage: &Records) {
    let visit = |writer: &str| {
        let mut shelf = Shelf::new(storage, writer.to_owned());
        shelf.recover();
        let projects = shelf.of_lesson("tank").map(|(_, project)| project.files.clone());
        Vec::from_iter(projects)
    };
    let (first, second) = (visit("first"), visit("second"));
    assert!(first.is_empty() || !second.is_empty(), "work is lost between two visits");
}

fn check_learning_system(system: &Records) {
    let lesson = |id: &str| LessonLink { id: id.to_owned(), title: String::new(), is_marked: true };
    let lessons = &["seal-in", "timers"].map(lesson);
    let (mut marks, program) = scorm::resume(&system, lessons);
    let stored = Marks::load(&system).unwrap_or_default();
    for LessonLink { id, .. } in lessons {
        stored.best(id).into_iter().for_each(|best| marks.note(id, best));
    }
    let location = &scorm::location(&system).unwrap_or_default();
    let standing = Standing {
        lessons,
        marks: &marks,
        location,
        program: program.as_ref(),
        session_seconds: 1,
    };
    if let Receipt::Stored(score) = scorm::report(&system, &standing) {
        assert!(score <= Some(FULL) && score >= marks.overall(lessons), "a score of {score:?}");
        assert!(Lms::get(&system, "cmi.suspend_data").len() <= suspend::LONGEST);
        assert_eq!(scorm::resume(&system, lessons).0, marks);
    }
}

impl Store for &Records {
    fn keys(&self) -> Vec<String> {
        self.0.borrow().keys().cloned().collect()
    }

    fn get(&self, key: &str) -> Result<Option<String>, StoreError> {
        Ok(self.0.borrow().get(key).cloned())
    }

    fn set(&self, key: &str, value: &str) -> Result<(), StoreError> {
        self.0.borrow_mut().insert(key.to_owned(), value.to_owned());
        Ok(())
    }

    fn remove(&self, key: &str) {
        self.0.borrow_mut().remove(key);
    }
}

impl Lms for &Records {
    fn get(&self, element: &str) -> String {
        self.0.borrow().get(element).cloned().unwrap_or_default()
    }

    fn set(&self, element: &str, value: &str) -> bool {
        Store::set(self, element, value).is_ok()
    }

    fn commit(&self) -> bool {
        true
    }
}
