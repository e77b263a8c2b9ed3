//! Where a course opens, and what happens when its author changes it.

use std::time::Duration;

use flexplc_lab::Course;
use flexplc_messages::{Language, Mode, Report, Request};
use flexplc_worker::Session;

use crate::{Page, marked_course};

const ANYWHERE: Request = Request::Open { lesson: None, language: Language::English };

fn opened(reports: &[Report]) -> &str {
    match reports.last() {
        Some(Report::Opened(sheet)) => &sheet.id,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_course_opens_at_the_sorting_unit_or_else_at_its_first_lesson() {
    let own = marked_course().only(&["endure".to_owned(), "latch".to_owned()]).unwrap();
    for (course, first) in [(Course::built_in(), "sorting-unit"), (own, "latch")] {
        assert_eq!(opened(&Session::new(Ok(course), Duration::default).serve(ANYWHERE)), first);
    }
}

#[test]
fn a_mistake_leaves_the_lesson_running_until_it_is_mended() {
    let mut page = Page::running("lamp_run := TRUE;");
    let mistake = "lesson.toml:2: no".to_owned();
    assert_eq!(page.session.revise(Err(mistake.clone())), [Report::CourseNotChanged(mistake)]);
    assert_eq!(page.wait(100).status.mode, Mode::Running);

    let reports = page.session.revise(Ok(marked_course()));
    assert_eq!((&reports[0], opened(&reports)), (&Report::CourseChanged, "sorting-unit"));
}

#[test]
fn a_course_that_began_faulty_opens_once_it_is_mended() {
    let mut session = Session::new(Err("first".to_owned()), Duration::default);
    assert_eq!(session.serve(ANYWHERE), [Report::FaultyCourse("first".to_owned())]);
    assert_eq!(session.revise(Err("next".to_owned()))[1], Report::FaultyCourse("next".to_owned()));
    assert_eq!(opened(&session.revise(Ok(Course::built_in()))), "sorting-unit");
}
