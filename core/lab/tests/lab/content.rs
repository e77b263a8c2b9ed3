//! The file formats: version 1 stays readable, and each mistake is placed and explained.

use std::collections::BTreeMap;
use std::fs;
use std::time::Duration;

use flexplc_compiler::Language;
use flexplc_lab::{Course, CourseFile, Machine, Simulation};
use insta::assert_snapshot;
use proptest::prelude::*;

use crate::rig::compile;

const FIXTURES: &str = "../../tests/fixtures";
const PLANT: &str = "plants/tank/plant.toml";
const MODEL: &str = "plants/tank/model.st";
const SCENE: &str = "plants/tank/scene.svg";
const LESSON: &str = "fill-the-tank/lesson.toml";
const PUBLIC: [&str; 6] =
    [LESSON, "fill-the-tank/starter.st", "fill-the-tank/statement.md", MODEL, PLANT, SCENE];

fn files() -> BTreeMap<String, String> {
    let read = |path| fs::read_to_string(format!("{FIXTURES}/course-1/{path}")).unwrap();
    let paths = PUBLIC.into_iter().chain(["fill-the-tank/solution.st"]);
    paths.map(|path| (path.to_owned(), read(path))).collect()
}

fn edited(path: &str, from: &str, to: &str) -> Course {
    let mut files = files();
    assert!(files[path].contains(from));
    files.insert(path.to_owned(), files[path].replacen(from, to, 1));
    Course::built_in().with(files)
}

fn mistake(path: &str, from: &str, to: &str) -> String {
    edited(path, from, to).lesson("fill-the-tank").err().expect("it was accepted").to_string()
}

#[test]
fn version_1_of_lesson_plant_and_scene_runs() {
    let lesson = Course::built_in().with(files()).lesson("fill-the-tank").unwrap();
    let program = compile(&lesson.plant, lesson.starter.get(Language::French));
    let mut machine = Machine::drawn(lesson.plant.clone(), 0).unwrap();
    machine.operate("auto", true).unwrap();
    let mut simulation = Simulation::new(program, machine).unwrap();

    let empty = simulation.machine().pose();
    simulation.run_for(Duration::from_secs(4)).unwrap();
    assert_eq!(
        lesson.plant.scene.draw(&empty, &simulation.machine().pose(), 0.25),
        ["100", "10", "none", "none", "true", "40 %"]
    );
    simulation.run_for(Duration::from_secs(20)).unwrap();
    let level = simulation.machine().read("level").unwrap().as_f64().unwrap();
    assert!((80.0..80.2).contains(&level));
}

#[test]
fn version_1_of_the_course_file_is_read() {
    let text = fs::read_to_string(format!("{FIXTURES}/course-1.json")).unwrap();
    let file: CourseFile = serde_json::from_str(&text).unwrap();
    let course = Course::unpack(file.clone()).unwrap();
    let added =
        course.lesson_ids().into_iter().filter(|id| Course::built_in().lesson_title(id).is_err());
    assert_eq!(Vec::from_iter(added), ["belts"]);
    let starter = course.lesson("belts").unwrap().starter;
    assert_eq!(starter.get(Language::English), "PROGRAM tapis\nEND_PROGRAM\n");
    assert!(Course::unpack(CourseFile { version: 2, ..file }).is_err());
}

#[test]
fn a_packed_course_holds_only_what_students_need_and_lack() {
    let packed = Course::built_in().with(files()).pack().unwrap();
    assert_eq!(packed.files.keys().collect::<Vec<_>>(), PUBLIC);
    assert!(Course::built_in().pack().unwrap().files.is_empty());
}

#[test]
fn mistakes_in_a_lesson() {
    let messages = [
        mistake(LESSON, "version = 1", ""),
        mistake(LESSON, "version = 1", "version = 2\nnovelty = 1"),
        mistake(LESSON, "\"tank\"", "\"tonk\""),
        mistake(LESSON, "starter.st", "../starter.st"),
        mistake(LESSON, "starter.en", "startre.en"),
        mistake(LESSON, "statement.en", "statement"),
        mistake(LESSON, "cuve\" }", "cuve }"),
    ];
    let course = Course::built_in();
    let (lessons, plants) = (course.lesson_ids().join(", "), course.plant_ids().join(", "));
    assert_eq!(
        course.lesson("tank").err().unwrap().to_string(),
        format!("there is no lesson `tank`; the lessons are: {lessons}")
    );
    assert_eq!(
        course.plant("tank").err().unwrap().to_string(),
        format!("there is no plant `tank`; the plants are: {plants}")
    );
    assert_snapshot!(messages.join("\n"));
}

#[test]
fn mistakes_in_a_plant() {
    let messages = [
        mistake(PLANT, "%ID0", "%ZD0"),
        mistake(PLANT, "%ID0", "%QD0"),
        mistake(PLANT, "%ID0", "%IX0.1"),
        mistake(PLANT, "REAL", "FLOAT"),
        mistake(PLANT, "name = \"auto\"", "name = \"Level\""),
        mistake(PLANT, "name = \"level\"", "name = \"le vel\""),
        mistake(PLANT, "signal = \"auto\"", "signal = \"manual\""),
        mistake(PLANT, "signal = \"auto\"", "signal = \"valve\""),
        mistake(PLANT, "\"slow\"", "\"stuck-on\""),
        mistake(PLANT, "\"selector\"", "\"knob\""),
    ];
    assert_snapshot!(messages.join("\n"));
}

#[test]
fn mistakes_in_a_scene() {
    let messages = [
        mistake(SCENE, " plc:version=\"1\"", ""),
        mistake(SCENE, "</style>", "</styl>"),
        mistake(SCENE, "{volume}", "{volume"),
        mistake(SCENE, "i 1..2", "1..2"),
        mistake(SCENE, "i 1..2", "i 1..2000000000"),
        mistake(SCENE, "i 1..2\"", &format!("i 1..5000\" class=\"{}\"", "a".repeat(1000))),
        mistake(SCENE, "<circle", &"<g>".repeat(100_000)),
        mistake(SCENE, "<circle", "<script>x()</script><circle"),
        mistake(SCENE, "<circle", "<foreignObject/><circle"),
        mistake(SCENE, "<circle", "<circle ONload=\"x()\""),
        mistake(SCENE, "<circle", "<circle plc:onclick=\"x()\""),
        mistake(SCENE, "<circle", "<use href=\"other.svg#a\"/><circle"),
        mistake(SCENE, "fill: gray", "fill: URL( other.svg)"),
        mistake(SCENE, "<style>", "<style>@im<!-- -->port 'other.css';"),
    ];
    assert_snapshot!(messages.join("\n"));
}

/// The wording is the compiler's, so only the place and the name are checked.
#[test]
fn the_compiler_blames_the_file_that_the_author_wrote() {
    for (path, from, to, line) in [
        (MODEL, "inflow *", "influx *", 7),
        (SCENE, "plc:lit=\"valve\"", "plc:lit=\"influx\"", 7),
        (SCENE, "{volume}", "{influx}", 4),
    ] {
        let message = mistake(path, from, to);
        assert!(message.starts_with(&format!("{path}:{line}: ")), "{message}");
        assert!(message.contains("influx"), "{message}");
    }
    let message = mistake(PLANT, "\"overflowed\"", "\"until\"");
    assert!(message.starts_with("plants/tank/plant.toml:37: "), "{message}");
}

#[test]
fn a_model_that_never_ends_is_stopped_at_its_line() {
    let course =
        edited(MODEL, "  overflowed :=", "  WHILE TRUE DO volume := 0.0; END_WHILE; overflowed :=");
    let error = Machine::new(course.plant("tank").unwrap(), 0).err().unwrap().to_string();
    assert!(error.contains("plants/tank/model.st:9: "), "{error}");
}

#[test]
fn text_in_a_scene_stays_text() {
    let words = "<title a=\"&quot;&gt;\">&lt;img src=x&gt;<![CDATA[<b>]]></title><circle";
    let plant = edited(SCENE, "<circle", words).plant("tank").unwrap();
    assert!(
        plant.scene.markup.contains("<title a=\"&quot;&gt;\">&lt;img src=x&gt;&lt;b&gt;</title>")
    );
}

proptest! {
    #[test]
    fn a_damaged_file_is_accepted_or_blamed(
        path in prop::sample::select(&[LESSON, PLANT, SCENE, MODEL]),
        at in 0.0..1.0_f64,
        removed in 0..12_usize,
        inserted in "[<>{}\"=$%é\n a-c0-2.\\[\\]]{0,4}",
    ) {
        let mut files = files();
        let text = files.get_mut(path).unwrap();
        let start = (text.len() as f64 * at) as usize;
        text.replace_range(start..text.len().min(start + removed), &inserted);
        if let Err(error) = Course::built_in().with(files).lesson("fill-the-tank") {
            let error = error.to_string();
            prop_assert!([LESSON, PLANT, SCENE, MODEL].iter().any(|path| error.starts_with(path)));
        }
    }
}

#[test]
fn a_scene_may_use_its_own_groups_but_not_to_multiply_them_without_end() {
    let groups = |count| {
        let group = |n| format!("<g id='g{}'><use href='#g{n}'/><use href='#g{n}'/></g>", n + 1);
        format!("<g id='g0'/>{}<circle", String::from_iter((0..count).map(group)))
    };
    assert!(edited(SCENE, "<circle", &groups(8)).lesson("fill-the-tank").is_ok());
    for endless in [groups(40), "<use id='a' href='#a'/><circle".to_owned()] {
        let said = mistake(SCENE, "<circle", &endless);
        assert!(said.ends_with("more than 100000 elements copied by `<use>`"), "{said}");
    }
}
