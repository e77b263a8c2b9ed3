//! Marked lessons as files: their mistakes, their order, and what is kept from students.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use flexplc_compiler::Language;
use flexplc_lab::{Course, INSTRUCTOR_FOLDER};
use insta::assert_snapshot;
use proptest::prelude::*;

pub const ID: &str = "hold-the-level";
pub const LESSON: &str = "hold-the-level/lesson.toml";
const OBSERVER: &str = "hold-the-level/observer.st";
const INSTRUCTOR: &str = "hold-the-level/instructor/instructor.toml";

fn read_tree(root: &str, folder: &str) -> BTreeMap<String, String> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(Path::new(root).join(folder)).unwrap().map(Result::unwrap) {
        let path = format!("{folder}/{}", entry.file_name().to_string_lossy());
        if entry.path().is_dir() {
            files.extend(read_tree(root, &path));
        } else {
            files.insert(path, fs::read_to_string(entry.path()).unwrap());
        }
    }
    files
}

/// A lesson that uses the keys of version 1 that are about marking.
fn files() -> BTreeMap<String, String> {
    let mut files = read_tree("../../tests/fixtures/marked-lesson-1", ID);
    files.extend(read_tree("../../tests/fixtures/course-1", "plants"));
    files
}

pub fn fixture() -> Course {
    Course::built_in().with(files())
}

pub fn edited(path: &str, from: &str, to: &str) -> Course {
    let mut files = files();
    assert!(files[path].contains(from), "{from}");
    files.insert(path.to_owned(), files[path].replacen(from, to, 1));
    Course::built_in().with(files)
}

#[test]
fn mistakes_in_a_marked_lesson() {
    let messages = [
        (LESSON, "\"ld\"", "\"ladder\""),
        (LESSON, "\"clogged\"", "\"blocked\""),
        (LESSON, "inflow = 40.0", "outflow = 40.0"),
        (LESSON, "\"starter.st\"", "\"instructor/reference.st\""),
        (LESSON, "volume > 1.0", "volume"),
        (LESSON, "volume > 79.0", "volum > 79.0"),
        (LESSON, "\"20s\"", "\"20\""),
        (LESSON, "\"20s\"", "\"11m\""),
        (LESSON, "runs = 2", "runs = 0"),
        (LESSON, "1s..2s", "2s..1s"),
        (LESSON, "switch_on = \"auto\"", "switch_on = \"valve\""),
        (LESSON, "[\"auto\"]", "[\"auto\", \"manual\"]"),
        (LESSON, "repair = true", "inject = \"leak\""),
        (LESSON, "when = \"volume > 14.0\", ", ""),
        (LESSON, "id = \"nudges\"", "id = \"fill\""),
        (LESSON, "id = \"obeys\"", "id = \"=obeys\""),
        (LESSON, "2 scans", "two scans"),
        (LESSON, "[\"fill\"]", "[\"late\"]"),
        (LESSON, "within = \"4s + 5 scans\"", ""),
        (LESSON, "no_damage = true", ""),
        (LESSON, "{open_time}", "{opened}"),
        (OBSERVER, "openings : INT", "openings, volume : INT"),
        (OBSERVER, "+ scan_time", "+ scan_tim"),
        (INSTRUCTOR, "[\"dry\"]", "[\"wet\"]"),
        (INSTRUCTOR, "level < 80.0", "level < 90.0"),
        (INSTRUCTOR, "[\"reference.st\"]", "[\"solution.st\"]"),
        (INSTRUCTOR, "at = \"30s\"", "when = \"later\""),
    ]
    .map(|(path, from, to)| edited(path, from, to).lesson(ID).err().expect(to).to_string());
    assert_snapshot!(messages.join("\n"));
}

#[test]
fn lessons_come_by_order_and_can_be_chosen() {
    let ids = fixture().lesson_ids();
    assert_eq!([ids.first().unwrap(), ids.last().unwrap()], [ID, "workbench"]);

    let chosen = fixture().only(&["sorting-unit".to_owned(), ID.to_owned()]).unwrap();
    let unpacked = Course::unpack(chosen.pack().unwrap()).unwrap();
    assert_eq!(unpacked.lesson_ids(), [ID, "sorting-unit"]);
    assert!(unpacked.lesson("workbench").is_err());
}

#[test]
fn a_packed_lesson_has_its_observer_and_nothing_of_its_instructor() {
    let whole = fixture().lesson(ID).unwrap();
    assert_eq!((whole.scenarios.len(), whole.references.len()), (3, 1));
    let packed = fixture().pack().unwrap();
    assert!(packed.files.keys().all(|path| !path.contains(INSTRUCTOR_FOLDER)));
    let public = Course::unpack(packed).unwrap().lesson(ID).unwrap();
    assert_eq!((public.scenarios.len(), public.references.len(), public.points()), (2, 0, 15));
}

#[test]
fn a_replaced_lesson_does_not_inherit_solutions() {
    let mut files = read_tree("../../lessons", "sorting-unit");
    files.retain(|path, _| !path.contains(INSTRUCTOR_FOLDER));
    assert!(Course::complete().with(files).lesson("sorting-unit").unwrap().references.is_empty());
}

#[test]
fn no_text_of_an_instructor_is_in_the_public_course() {
    let (public, complete) =
        (format!("{:?}", Course::built_in()), format!("{:?}", Course::complete()));
    let mut secrets = 0;
    for id in Course::built_in().lesson_ids() {
        for (path, text) in read_tree("../../lessons", &id) {
            if path.contains(&format!("/{INSTRUCTOR_FOLDER}/")) {
                let quoted = format!("{text:?}");
                assert!(complete.contains(&quoted), "{path}");
                assert!(!public.contains(&quoted) && !public.contains(&path), "{path}");
                secrets += 1;
            }
        }
    }
    assert!(secrets > 0);
    assert!(Course::complete().pack().unwrap().files.is_empty());
}

#[test]
fn every_built_in_lesson_is_in_both_languages() {
    let course = Course::complete();
    for id in course.lesson_ids() {
        let statement = course.lesson(&id).unwrap().statement;
        assert_ne!(statement.get(Language::English), statement.get(Language::French), "{id}");
        assert_eq!(course.untranslated(&id).unwrap(), []);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: prop::test_runner::RngSeed::Fixed(5),
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_damaged_marked_lesson_is_accepted_or_blamed(
        path in prop::sample::select(&[LESSON, OBSERVER, INSTRUCTOR]),
        at in 0.0..1.0_f64,
        removed in 0..6_usize,
        inserted in "[{}\"=.+é\n a-c0-2s\\[\\]]{0,3}",
    ) {
        let mut files = files();
        let mut letters = Vec::from_iter(files[path].chars());
        let start = (letters.len() as f64 * at) as usize;
        letters.splice(start..letters.len().min(start + removed), inserted.chars());
        files.insert(path.to_owned(), String::from_iter(letters));
        if let Err(error) = Course::built_in().with(files).lesson(ID) {
            prop_assert!(error.to_string().starts_with(ID), "{}", error);
        }
    }
}
