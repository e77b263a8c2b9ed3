//! What the worker gets late, or sends late.

use std::collections::BTreeMap;
use std::fs;
use std::time::Duration;

use flexplc_lab::{Course, CourseFile};
use flexplc_messages::{Language, Report, Request, TextFile};
use flexplc_worker::{Annex, Session};

use crate::{Page, marked_course, run};

fn import(name: &str) -> Request {
    Request::Import { name: name.to_owned(), bytes: b"PROGRAM p END_PROGRAM".to_vec() }
}

#[test]
fn programs_run_without_the_annex_and_the_rest_waits_for_it_in_order() {
    let mut session = Session::without_annex(Ok(marked_course()), || Duration::ZERO);
    session.serve(Request::Open { lesson: Some("latch".into()), language: Language::English });
    assert!(!session.awaits_annex());

    let mark = Request::Mark { files: vec![TextFile::new("main.st", "PROGRAM p END_PROGRAM")] };
    for request in [import("first"), mark, import("second")] {
        assert_eq!(session.serve(request), []);
    }
    assert!(session.awaits_annex() && !session.is_busy());
    assert!(matches!(session.serve(run("PROGRAM p END_PROGRAM"))[..], [Report::Loaded(_)]));
    assert_eq!(session.serve(Request::CancelMarking), [Report::Marking(None)]);

    let names = session.furnish(Annex::linked()).into_iter().map(|report| match report {
        Report::Imported { file, .. } => file.name,
        other => panic!("{other:?}"),
    });
    assert_eq!(Vec::from_iter(names), ["first", "second"]);
    assert!(!session.awaits_annex() && !session.is_busy());
}

#[test]
fn a_statement_list_waits_for_the_annex_and_is_then_checked() {
    let mut session = Session::without_annex(Ok(Course::built_in()), || Duration::ZERO);
    session.serve(Request::Open { lesson: None, language: Language::English });
    let list =
        "ORGANIZATION_BLOCK MAIN:OB1\nBEGIN\nNetwork 1\nLD nowhere\n= Q0.0\nEND_ORGANIZATION_BLOCK";
    assert_eq!(session.serve(run(list)), []);
    assert!(matches!(session.furnish(Annex::linked())[..], [Report::NotLoaded(_)]));
}

#[test]
fn the_library_is_sent_only_when_a_declaration_changes() {
    let mut session = Page::open().session;
    let mut has_library = |pin: &str, value: u8| {
        let text =
            format!("FUNCTION f : INT VAR_INPUT {pin} : INT; END_VAR f := {value}; END_FUNCTION");
        session.serve(Request::Check { id: 0, files: vec![TextFile::new("main.st", &text)] });
        let Some(Report::Frame(frame)) = session.serve(Request::Frame).pop() else { panic!() };
        frame.library.is_some()
    };
    assert_eq!(
        [("a", 1), ("a", 2), ("b", 2)].map(|(pin, it)| has_library(pin, it)),
        [true, false, true]
    );
}

#[test]
fn a_lesson_opens_once_its_folders_have_come_and_stays_open_through_a_revision() {
    let outline = || Ok(Course::outline(Course::built_in().pack().unwrap()).unwrap());
    let mut session = Session::new(outline(), || Duration::ZERO);
    assert_eq!(session.serve(Request::Open { lesson: None, language: Language::French }), []);
    assert_eq!(session.awaited_folders(), ["plants/sorting-unit", "sorting-unit"]);

    assert_eq!(session.supply(folder("timers")), None);
    assert_eq!(session.supply(folder("sorting-unit")), None);
    let Some(Report::Opened(sheet)) = session.supply(folder("plants/sorting-unit")) else {
        panic!()
    };
    let mut whole = Page::open();
    whole.speak(Language::French);
    assert_eq!(*sheet, whole.sheet);
    assert_eq!(session.revise(outline()), [Report::CourseChanged, Report::Opened(sheet)]);
    assert!(!session.absent_folders().contains(&"timers".to_owned()));
}

#[test]
fn a_built_in_folder_never_replaces_an_instructors() {
    let mut files = folder("timers");
    files.insert("timers/statement.en.md".into(), "Mine.".into());
    let mut course = Course::outline(CourseFile { version: 1, files, lessons: None }).unwrap();
    for name in course.absent_for("timers").iter().map(String::as_str).chain(["timers"]) {
        course.supply(&folder(name));
    }
    let statement = course.lesson("timers").unwrap().statement;
    assert_eq!(statement.get(flexplc_compiler::Language::English), "<p>Mine.</p>\n");
}

fn folder(name: &str) -> BTreeMap<String, String> {
    let entries = fs::read_dir(format!("{}/../../lessons/{name}", env!("CARGO_MANIFEST_DIR")));
    let files = entries.unwrap().flatten().filter_map(|entry| {
        let path = format!("{name}/{}", entry.file_name().display());
        Some((path, fs::read_to_string(entry.path()).ok()?))
    });
    files.collect()
}
