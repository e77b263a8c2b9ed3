//! The ways that work travels: a project file, a hand-in, a link, and a zip of a class's work.

use std::io::Cursor;

use flexplc::Words;
use flexplc::grade::collect::{students, unpack};
use flexplc::grade::wording::CATALOGUE;
use flexplc_formats::decode;
use flexplc_project::{file, hand_in, link, names};

use crate::messages::{assert_has_line, assert_worded};
use crate::parts::zipped;

pub fn check(bytes: &[u8]) {
    check_class(zipped(bytes).as_deref().unwrap_or(bytes));
    let Ok(text) = decode(bytes) else { return };
    assert!(!text.contains(['\r', '\0']), "a decoded text is not plain");
    assert!(names::is_valid(&names::tidy(&text)), "a tidied name is not valid");
    if let Ok(project) = link::read(text.trim_end()) {
        assert_eq!(file::check(&project.files), Ok(()));
    }
    match file::read(&text) {
        Ok(project) => {
            assert_eq!(file::read(&file::write(&project)).as_ref(), Ok(&project));
            if let Ok(link) = link::write(&project) {
                assert_eq!(link::read(&link), Ok(project));
            }
            check_hand_in(&text);
        }
        Err(file::Error::CutShort { line } | file::Error::Damaged { line, .. }) => {
            assert_has_line(&text, line);
        }
        Err(_) => {}
    }
}

fn check_hand_in(text: &str) {
    let read =
        hand_in::read(text).unwrap_or_else(|error| panic!("a cover loses the work: {error}"));
    let Some(work) = read else { return };
    assert!(names::is_valid(&work.file_name()), "a hand-in cannot be saved");
    assert_eq!(hand_in::read(&hand_in::write(&work)), Ok(Some(work)));
}

fn check_class(zip: &[u8]) {
    let Ok(items) = unpack::zip(Cursor::new(zip)) else { return };
    let submissions = match students::is_class(&items, 0) {
        true => students::class(items, "class.zip", |_| {}),
        false => students::project(items, "class.zip"),
    };
    for submission in submissions {
        match submission.work {
            Ok(work) => assert!(!work.files.is_empty(), "a submission has no file"),
            Err(refusal) => {
                assert_worded(|language| refusal.message(&Words::new(&CATALOGUE, language)))
            }
        }
    }
}
