//! The best marks: in local storage, and in a learning management system.

use flexplc_messages::{LessonLink, Mark};
use flexplc_page::marks::{Marks, percent};
use flexplc_page::saved::Store;
use flexplc_page::scorm::{self, Lms, Receipt, Standing, suspend};
use flexplc_project::{Project, TextFile};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::browser::Memory;

const STORED: &str = include_str!("../fixtures/marks-1.json").trim_ascii_end();
const SUSPENDED: &str = include_str!("../fixtures/suspend-1.txt").trim_ascii_end();

fn lesson(id: &str) -> LessonLink {
    LessonLink { id: id.to_owned(), title: String::new(), is_marked: id != "workbench" }
}

fn course() -> [LessonLink; 4] {
    ["timers", "seal-in", "sump", "workbench"].map(lesson)
}

fn marks(bests: &[(&str, u8)]) -> Marks {
    let mut marks = Marks::default();
    bests.iter().for_each(|&(lesson, percent)| marks.note(lesson, percent));
    marks
}

impl Lms for Memory {
    fn get(&self, element: &str) -> String {
        self.text(element).unwrap_or_default()
    }

    fn set(&self, element: &str, value: &str) -> bool {
        Store::set(self, element, value).is_ok()
    }

    fn commit(&self) -> bool {
        !self.is_full.get()
    }
}

/// Gives the receipt, and the status that the system then holds.
fn report(lms: &Memory, bests: &[(&str, u8)]) -> (Receipt, String) {
    let (lessons, marks) = (&course(), &marks(bests));
    let standing =
        Standing { lessons, marks, location: "sump", program: None, session_seconds: 3723 };
    (scorm::report(lms, &standing), Lms::get(lms, "cmi.core.lesson_status"))
}

#[test]
fn two_tabs_keep_the_best_of_both() {
    let store = Memory::default();
    marks(&[("seal-in", 100), ("timers", 10)]).save(&store).unwrap();
    marks(&[("timers", 40), ("seal-in", 50), ("timers", 0)]).save(&store).unwrap();
    assert_eq!(store.text("flexplc.marks").unwrap(), STORED);
    assert_eq!(Marks::load(&store), Ok(marks(&[("seal-in", 100), ("timers", 40)])));
}

#[test]
fn only_a_pass_is_a_hundred_percent() {
    let of =
        |points, out_of, is_passed| percent(&Mark { points, out_of, is_passed, ..Mark::default() });
    assert_eq!(
        [of(2, 3, false), of(5, 5, false), of(0, 0, false), of(5, 5, true)],
        [66, 99, 0, 100]
    );
}

#[test]
fn suspend_data_of_version_1_is_read_and_written() {
    let (read, program) = suspend::read(SUSPENDED, &course());
    assert_eq!(read, marks(&[("seal-in", 100), ("timers", 40)]));
    assert_eq!(program.unwrap().name, "Tri à deux fichiers");
    assert_eq!(suspend::write(&course(), &read, None), SUSPENDED[..23]);
    assert_eq!(suspend::read(&SUSPENDED[..60], &course()), (read, None));
}

#[test]
fn the_score_is_the_mean_of_the_marked_lessons_and_never_falls() {
    let lms = Memory::default();
    assert_eq!(report(&lms, &[]), (Receipt::Stored(None), "incomplete".into()));
    assert_eq!(lms.text("cmi.core.score.raw"), None);
    let most = [("seal-in", 100), ("timers", 100), ("sump", 99)];
    assert_eq!(report(&lms, &most), (Receipt::Stored(Some(99)), "incomplete".into()));
    assert_eq!(scorm::resume(&lms, &course()), (marks(&most), None));
    assert_eq!(scorm::location(&lms).as_deref(), Some("sump"));
    assert_eq!(lms.text("cmi.core.session_time").unwrap(), "0001:02:03");

    let passed = (Receipt::Stored(Some(100)), "passed".to_owned());
    assert_eq!(report(&lms, &most.map(|(id, _)| (id, 100))), passed);
    assert_eq!(report(&lms, &[("sump", 3)]), passed);
}

#[test]
fn the_systems_pass_mark_mode_and_refusal_are_heeded() {
    let (lms, two) = (Memory::default(), [("seal-in", 100), ("timers", 100)]);
    lms.put("cmi.core.lesson_mode", "review");
    assert_eq!(report(&lms, &two), (Receipt::NotForCredit, String::new()));
    lms.put("cmi.core.lesson_mode", "normal");
    lms.put("cmi.student_data.mastery_score", "60");
    assert_eq!(report(&lms, &two), (Receipt::Stored(Some(66)), "passed".into()));
    lms.is_full.set(true);
    assert_eq!(report(&lms, &two).0, Receipt::Refused);
}

proptest! {
    #![proptest_config(Config { cases: 48, rng_seed: RngSeed::Fixed(1), ..Config::default() })]

    #[test]
    fn suspend_data_always_fits_and_a_program_is_whole_or_absent(
        bests in prop::collection::vec(0..=100u8, 0..600),
        text in "[ -~]{0,5000}",
    ) {
        let lessons = Vec::from_iter((0..bests.len()).map(|n| lesson(&format!("lesson-{n}"))));
        let marks = marks(&Vec::from_iter(lessons.iter().map(|it| &*it.id).zip(bests)));
        let program = Project { name: "p".into(), lesson: None, files: vec![TextFile::new("a.st", &text)] };
        let written = suspend::write(&lessons, &marks, Some(&program));
        prop_assert!(written.is_ascii() && written.len() <= suspend::LONGEST);
        let (read, kept) = suspend::read(&written, &lessons);
        prop_assert!(read == marks || lessons.len() > 409);
        prop_assert!(kept == Some(program) || (written.ends_with(';') && lessons.len() + text.len() / 10 > 200));
    }

    #[test]
    fn any_suspend_data_can_be_read(text in "1;[0-9a-fé;.]{0,40}") {
        prop_assert_eq!(suspend::read(&text, &course()), (Marks::default(), None));
    }
}
