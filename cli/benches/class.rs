//! How long `flexplc grade` takes over a class's hand-ins for the sorting unit.
//!
//! `FLEXPLC` may name another build of the program to time.

use std::error::Error;
use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use flexplc_lab::{Course, Lesson};
use flexplc_project::hand_in::{self, HandIn, Score};
use flexplc_project::{Project, TextFile};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const LESSON: &str = "sorting-unit";
const CORRECT: usize = 110;
const WRONG: usize = 75;
const UNFINISHED: usize = 14;
const ENDLESS: &str = "PROGRAM main WHILE NOT start DO belt_main := FALSE; END_WHILE; END_PROGRAM";

fn main() -> Outcome {
    let programs = programs(&Course::complete().lesson(LESSON)?);
    let class = tempfile::tempdir()?;
    for (number, text) in programs.iter().enumerate() {
        hand_in(class.path(), number, text)?;
    }

    let flexplc = env::var_os("FLEXPLC").unwrap_or_else(|| env!("CARGO_BIN_EXE_flexplc").into());
    let mut grade = Command::new(flexplc);
    grade.args(["grade", LESSON, "--format", "json"]).arg(class.path());
    let began = Instant::now();
    let output = grade.output()?;
    let seconds = began.elapsed().as_secs_f64();

    let marks: serde_json::Value = serde_json::from_slice(&output.stdout)?;
    let marks = marks["submissions"].as_array().ok_or("no marks were printed")?;
    let passed = marks.iter().filter(|mark| mark["passed"] == true).count();
    let unmarked = marks.iter().filter(|mark| !mark["problem"].is_null()).count();
    assert_eq!((marks.len(), passed, unmarked), (programs.len(), CORRECT, UNFINISHED + 1));
    println!(
        "{} hand-ins in {seconds:.1} s: {passed} passed, {} failed, {unmarked} could not be marked",
        marks.len(),
        marks.len() - passed - unmarked,
    );
    Ok(())
}

/// The lesson's references are a chart, ST and a ladder, and its wrong solutions come from all three.
fn programs(lesson: &Lesson) -> Vec<String> {
    let references = lesson.references.iter().map(|it| it.text.clone()).cycle();
    let wrong = lesson.wrong_solutions.iter().map(|it| it.solution.text.clone()).cycle();
    let unfinished = references.clone().map(|text| text.replacen("END_", "", 1));
    let all = references.take(CORRECT).chain(wrong.take(WRONG)).chain(unfinished.take(UNFINISHED));
    all.chain([ENDLESS.to_owned()]).collect()
}

fn hand_in(class: &Path, number: usize, text: &str) -> Outcome {
    let student = format!("Student {number}");
    // No two programs are the same text.
    let files = vec![TextFile::new("main.st", &format!("// {student}\n{text}"))];
    let project = Project { name: "My program".into(), lesson: Some(LESSON.into()), files };
    // With a claim to check, a program that fails is marked a second time, as the page marks it.
    let claimed = Some(Score { points: 10, out_of: 10 });
    let hand_in = HandIn { student, claimed, project };
    Ok(fs::write(class.join(format!("{number}.flexplc")), hand_in::write(&hand_in))?)
}
