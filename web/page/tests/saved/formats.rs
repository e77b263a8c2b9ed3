//! Each stored format, against its fixture.

use flexplc_messages::{Language, TextFile};
use flexplc_page::projects::history::{Reason, Version};
use flexplc_page::projects::{Content, Event, Form, Key, View, database};
use flexplc_page::saved::{Preferences, Store, StoreError, load, save};

use crate::browser::{Browser, LESSON, Memory, now};

const LEGACY: &str = "flexplc.work.tank";

macro_rules! fixture {
    ($name:literal) => {
        include_str!(concat!("../fixtures/", $name, ".json")).trim_end()
    };
}

#[test]
fn preferences_and_views_are_read_and_written() {
    let store = Memory::default();
    store.put("key", fixture!("preferences-1"));
    let preferences = Preferences { language: Some(Language::French), dark: Some(true) };
    assert_eq!(load(&store, "key"), Ok(preferences));

    let view = View { project: "own".into(), file: "main.st".into(), form: Form::Drawing };
    save(&store, "view", &view).unwrap();
    assert_eq!(store.text("view").unwrap(), fixture!("view-1"));
    assert_eq!(load(&store, "view"), Ok(view));
}

#[test]
fn a_draft_becomes_a_project_and_its_versions() {
    let (browser, key) = (Browser::default(), Key::own(LESSON));
    let files = |text| vec![TextFile::new("main.st", text)];
    let project = Content { name: Some("Été".into()), files: files("new"), is_deleted: false };
    let version =
        Version { time: 1_790_000_000_000, reason: Reason::LargeCut, files: files("old") };
    browser.visit().shelf.revise(&key, project.clone(), Some(version.clone()));
    assert_eq!(browser.local.text("flexplc.draft.tab1.tank/own").unwrap(), fixture!("draft-1"));

    browser.visit().store();
    assert_eq!(browser.local.keys(), [""; 0]);
    assert_eq!(browser.database.text("project/tank/own").unwrap(), fixture!("project-1"));
    assert_eq!(browser.database.text("versions/tank/own").unwrap(), fixture!("versions-1"));
    assert_eq!(browser.visit().shelf.get(&key), Some(&project));
    assert_eq!(now(database::versions(&browser.database, &key)), Ok(vec![version]));
}

#[test]
fn old_work_opens_whole_and_stays_until_it_is_stored() {
    for (record, text, shown) in [
        (fixture!("work-1"), "PROGRAM tri\n  // Été\nEND_PROGRAM\n", "example"),
        (fixture!("work-1-with-files"), "PROGRAM gate END_PROGRAM", "opened-1"),
    ] {
        let browser = Browser::default();
        browser.local.put(LEGACY, record);
        for is_full in [true, true, false] {
            assert_eq!(browser.local.text(LEGACY).as_deref(), Some(record));
            browser.database.is_full.set(is_full);
            let mut tab = browser.visit();
            tab.store();
            assert_eq!((tab.texts(), &tab.events[..]), (vec![text], &[][..]));
        }
        assert_eq!(browser.local.keys(), [View::storage_key(LESSON)]);
        assert_eq!(
            load::<View>(&browser.local, &View::storage_key(LESSON)).unwrap().project,
            shown
        );
        assert_eq!(browser.visit().texts(), [text]);
    }
}

#[test]
fn old_work_stays_while_any_of_its_tabs_is_not_stored() {
    let browser = Browser::default();
    browser
        .local
        .put(LEGACY, &fixture!("work-1-with-files").replace("\"own\":null", "\"own\":\"a\""));
    let mut tab = browser.visit();
    tab.type_in(&Key::own(LESSON), "b");
    assert_eq!(browser.visit().texts(), ["PROGRAM gate END_PROGRAM", "ab"]);
}

#[test]
fn what_an_old_page_writes_later_is_kept_beside_the_project() {
    let browser = Browser::default();
    let mut tab = browser.visit();
    tab.type_in(&Key::own(LESSON), "new");
    tab.store();
    browser.local.put(LEGACY, fixture!("work-1"));
    let tab = browser.visit();
    assert_eq!(tab.texts(), ["new", "PROGRAM tri\n  // Été\nEND_PROGRAM\n"]);
    assert!(matches!(tab.events[..], [Event::Forked { .. }]));
}

#[test]
fn each_unreadable_record_is_reported_and_kept() {
    let (damaged, later) = ("{\"version\":1,\"cont", r#"{"version":2,"content":7}"#);
    let store = Memory::default();
    for (record, error) in [
        (damaged, StoreError::Damaged { record: damaged.into() }),
        (later, StoreError::Newer { record: later.into() }),
    ] {
        store.put("key", record);
        assert_eq!(load::<View>(&store, "key"), Err(error));
        save(&store, "key", &View::default()).unwrap();
        assert_eq!(load(&store, "key"), Ok(View::default()));
    }
    assert_eq!(store.text("key.unreadable.1").unwrap(), damaged);
    assert_eq!(store.text("key.unreadable.2").unwrap(), later);
}

#[test]
fn an_unreadable_record_that_cannot_be_copied_is_left_alone() {
    let browser = Browser::default();
    browser.local.put(LEGACY, "damaged");
    browser.local.is_full.set(true);
    assert_eq!(save(&browser.local, LEGACY, &View::default()), Err(StoreError::Full));
    assert_eq!(
        browser.visit().events,
        [Event::Unreadable(StoreError::Damaged { record: "damaged".into() })]
    );
    assert_eq!(browser.local.text(LEGACY).unwrap(), "damaged");
}
