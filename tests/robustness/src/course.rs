//! The files of lessons and plants are loaded over the built-in course, and the plant is run.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::time::Duration;

use flexplc_formats::decode;
use flexplc_lab::{Course, CourseError, Lesson, Machine, Plant};

use crate::messages::{LANGUAGES, assert_has_line};
use crate::parts::parts;

const STATEMENT_TAGS: &str = "a blockquote br code em h1 h2 h3 h4 h5 h6 hr li ol p pre strong \
    table tbody td th thead tr ul";

pub fn check(bytes: &[u8]) {
    let texts = parts(bytes, "course.json").into_iter();
    let files = BTreeMap::from_iter(
        texts.filter_map(|(path, bytes)| Some((path.to_owned(), decode(bytes).ok()?))),
    );
    let published = files.get("course.json").and_then(|json| serde_json::from_str(json).ok());
    let files = published.map_or(files, |course: flexplc_lab::CourseFile| course.files);
    let course = Course::built_in().with(files.clone());
    let check_refusal = |error: CourseError| {
        assert!(!error.to_string().is_empty());
        if let CourseError::Content(error) = error {
            files.get(&error.file).inspect(|text| assert_has_line(text, error.line));
        }
    };
    let mut loaded = BTreeSet::new();
    for id in files.keys().filter_map(|path| path.strip_suffix("/lesson.toml")) {
        match course.lesson(id) {
            Ok(lesson) => {
                check_lesson(&lesson);
                loaded.extend(course.lesson_summary(id).ok().and_then(|summary| summary.plant));
                assert!(course.untranslated(id).is_ok(), "a lesson loads only once");
            }
            Err(error) => return check_refusal(error),
        }
    }
    let plants =
        files.keys().filter_map(|it| it.strip_prefix("plants/")?.strip_suffix("/plant.toml"));
    for id in plants.filter(|id| !loaded.contains(*id)) {
        course.plant(id).map_or_else(check_refusal, |plant| check_plant(&plant));
    }
}

fn check_lesson(lesson: &Lesson) {
    assert!(lesson.rules.iter().all(|rule| rule.points <= lesson.points()));
    for html in LANGUAGES.map(|language| lesson.statement.get(language)) {
        for tag in html.split('<').skip(1).map(|rest| rest.trim_start_matches('/')) {
            let name = tag.split([' ', '>']).next().unwrap_or_default();
            assert!(STATEMENT_TAGS.split(' ').any(|it| it == name), "a statement has <{name}>");
            if let Some(url) = tag.strip_prefix("a href=\"") {
                let is_plain = ["http", "mailto:", "#"].iter().any(|it| url.starts_with(it));
                assert!(is_plain, "a statement links to {url}");
            }
        }
    }
    check_plant(&lesson.plant);
}

fn check_plant(plant: &Arc<Plant>) {
    check_scene(&plant.scene.markup);
    let Ok(mut machine) = Machine::drawn(Arc::clone(plant), 1) else { return };
    let first = machine.pose();
    for fault in &plant.faults {
        assert!(machine.inject(&fault.name).is_ok(), "a plant lacks its own fault");
    }
    if machine.advance(Duration::from_millis(30)).is_ok() {
        let values = plant.scene.draw(&first, &machine.pose(), 0.5);
        assert_eq!(values.len(), plant.scene.bindings.len());
    }
}

fn check_scene(markup: &str) {
    let scene = match roxmltree::Document::parse(markup) {
        Ok(scene) => scene,
        Err(_) if markup.is_empty() => return,
        Err(error) => panic!("a scene is not XML: {error}"),
    };
    for node in scene.descendants() {
        let name = node.tag_name().name().to_ascii_lowercase();
        assert!(!["script", "foreignobject", "image", "a"].contains(&&*name), "a scene has {name}");
        for attribute in node.attributes() {
            let name = attribute.name().to_ascii_lowercase();
            let leaves = name == "href" && !attribute.value().starts_with('#');
            assert!(!leaves && !name.starts_with("on"), "a scene has the attribute {name}");
        }
    }
}
