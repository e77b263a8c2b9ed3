//! Tabs that race and close, and stores that fill and spoil.

use flexplc_messages::TextFile;
use flexplc_page::projects::history::{Reason, Version};
use flexplc_page::projects::{Content, Event, Key, database};
use flexplc_page::saved::{Store, StoreError};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::browser::{Browser, LESSON, now};

#[test]
fn records_that_spoil_while_a_tab_is_open_are_set_aside_by_its_next_save() {
    let (browser, key) = (Browser::default(), Key::own(LESSON));
    let mut tab = browser.visit();
    browser.database.put("project/tank/own", "one");
    browser.database.put("versions/tank/own", "two");
    let files = vec![TextFile::new("main.st", "mine")];
    let version = Version { time: 1, reason: Reason::Run, files: files.clone() };
    tab.shelf.revise(&key, Content { files, ..Content::default() }, Some(version));
    tab.store();
    let damaged = |record: &str| Event::Unreadable(StoreError::Damaged { record: record.into() });
    assert_eq!(tab.events, [damaged("one"), damaged("two")]);
    let mut kept = now(database::damaged(&browser.database));
    kept.sort();
    assert_eq!(kept, ["one", "two"]);
    assert_eq!(browser.visit().texts(), ["mine"]);
}

#[test]
fn an_edit_outlives_an_erasure_that_had_not_seen_it() {
    let (browser, key) = (Browser::default(), Key::new(LESSON, "a"));
    let [mut eraser, mut writer] = [browser.visit(), browser.visit()];
    eraser.shelf.revise(&key, Content { is_deleted: true, ..Content::default() }, None);
    eraser.store();
    writer.type_in(&key, "mine");
    writer.store();
    assert_eq!(browser.visit().texts(), ["mine"]);
}

#[derive(Clone, Copy, Debug)]
enum Step {
    Type,
    /// The database takes a draft, but its answer has yet to come.
    Commit,
    Settle,
    Hear,
    Reload,
    FillOrFreeDatabase,
    FillOrFreeJournal,
}

/// Each step is by one of the tabs, and on one of a few projects.
fn steps(tabs: usize) -> impl Strategy<Value = Vec<(Step, usize, usize)>> {
    use Step::*;
    let often = [Type, Commit, Settle].repeat(3);
    let all = [&often[..], &[Hear, Hear, Reload, FillOrFreeDatabase, FillOrFreeJournal]].concat();
    prop::collection::vec((prop::sample::select(all), 0..tabs, 0..3usize), 0..120)
}

/// Gives what was typed, and the texts that a later visit finds.
fn play(steps: Vec<(Step, usize, usize)>) -> (Vec<String>, Vec<String>) {
    let (browser, mut typed) = (Browser::default(), Vec::new());
    let mut tabs = [(); 3].map(|()| (browser.visit(), None));
    for (step, tab, project) in steps {
        let (tab, answer) = &mut tabs[tab];
        let key =
            tab.shelf.of_lesson(LESSON).nth(project).map_or(Key::own(LESSON), |it| it.0.clone());
        match step {
            Step::Type => {
                typed.push(format!("<{}>", typed.len()));
                tab.type_in(&key, &typed[typed.len() - 1]);
            }
            Step::Commit if answer.is_none() => {
                let commit =
                    |draft| Some((now(database::commit(&browser.database, &draft)).ok()?, draft));
                *answer = tab.shelf.pending(&[]).and_then(commit);
            }
            Step::Commit | Step::Settle => {
                answer
                    .take()
                    .into_iter()
                    .for_each(|(outcome, draft)| tab.shelf.settle(&draft, outcome));
            }
            Step::Hear => {
                let record = now(database::record(&browser.database, &key)).unwrap();
                record.into_iter().for_each(|record| tab.shelf.follow(&key, record));
            }
            // The page would ask before closing.
            Step::Reload if tab.shelf.is_exposed() => {}
            Step::Reload => (*tab, *answer) = (browser.visit(), None),
            Step::FillOrFreeDatabase => browser.database.is_full.update(|it| !it),
            Step::FillOrFreeJournal => browser.local.is_full.update(|it| !it),
        }
    }
    browser.database.is_full.set(false);
    tabs.iter_mut().filter(|(tab, _)| tab.shelf.is_exposed()).for_each(|(tab, _)| tab.store());
    browser.visit().store();
    assert_eq!(browser.local.keys(), [""; 0]);
    (typed, browser.visit().texts().into_iter().map(str::to_owned).collect())
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn whatever_three_tabs_do_all_that_was_typed_is_kept(steps in steps(3)) {
        let (typed, texts) = play(steps);
        for word in typed {
            prop_assert!(texts.iter().any(|text| text.contains(&word)), "{word} is not in {texts:?}");
        }
    }

    #[test]
    fn a_tab_alone_never_makes_a_copy(steps in steps(1)) {
        let (typed, texts) = play(steps);
        prop_assert_eq!(texts.concat(), typed.concat());
        prop_assert!(texts.len() <= 1);
    }
}
