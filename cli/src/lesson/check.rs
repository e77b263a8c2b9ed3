//! `flexplc lesson check`: audits lessons, and prints what it finds.

use std::io::{self, Write};

use clap::Args;
use flexplc_compiler::Language;
use flexplc_lab::CourseError;

use super::audit::{Audit, Mutation, Remark};
use crate::course::{self, Opened};
use crate::failure::Failure;

#[derive(Args)]
pub struct Options {
    /// A course's folder, a lesson's folder or a built-in lesson's id [default: the built-in course]
    #[arg(value_name = "LESSONS")]
    lessons: Vec<String>,
    /// On how many seeds each reference must pass
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u64).range(1..=100_000))]
    seeds: u64,
    /// Do not look for mutants that survive
    #[arg(long)]
    no_mutants: bool,
}

pub fn check(options: &Options, language: Language) -> Result<(), Failure> {
    let courses: Vec<Opened> = match options.lessons.as_slice() {
        [] => vec![course::open(None)?],
        names => names.iter().map(|name| course::open_named(name)).collect::<Result<_, _>>()?,
    };
    let (mut total, mut faulty) = (0, 0);
    for opened in &courses {
        for id in &opened.ids {
            total += 1;
            faulty += usize::from(!check_lesson(opened, id, options, language)?);
        }
    }
    match faulty {
        0 => Ok(()),
        _ => Err(Failure::Program(format!("{faulty} of {} failed", counted(total, "lesson")))),
    }
}

/// Returns whether the lesson is sound.
fn check_lesson(
    opened: &Opened,
    id: &str,
    options: &Options,
    language: Language,
) -> Result<bool, Failure> {
    let print = |heading: String, remarks: &[Remark]| -> io::Result<()> {
        let mut out = io::stdout().lock();
        writeln!(out, "{heading}")?;
        remarks.iter().try_for_each(|Remark { file, line, text }| {
            let line = line.map(|line| format!(":{line}")).unwrap_or_default();
            writeln!(out, "  {}{line}: {}", opened.path_of(file), crate::report::short(text))
        })
    };
    let loaded = opened.course.lesson(id).and_then(|it| Ok((it, opened.course.untranslated(id)?)));
    let (lesson, untranslated) = match loaded {
        Ok(loaded) => loaded,
        Err(CourseError::Content(mistake)) => {
            print(format!("{id}: FAILED"), &[mistake.into()])?;
            return Ok(false);
        }
        Err(other) => return Err(opened.locate(other).into()),
    };

    let audit = Audit { id, lesson: &lesson, seeds: options.seeds, language };
    let mut problems = audit.problems();
    problems.extend(untranslated.into_iter().map(Remark::from));
    if !problems.is_empty() {
        print(format!("{id}: FAILED"), &problems)?;
        return Ok(false);
    }
    if lesson.rules.is_empty() {
        print(format!("{id}: ok, not marked"), &[])?;
        return Ok(true);
    }
    let mut heading = format!(
        "{id}: ok, {} on {}, {}",
        counted(lesson.references.len(), "reference"),
        counted(options.seeds as usize, "seed"),
        counted(lesson.wrong_solutions.len(), "wrong solution"),
    );
    let mut survivors = Vec::new();
    if !options.no_mutants {
        let Mutation { tried, survived } = audit.mutation();
        heading += &format!(", {} of {} caught", tried - survived.len(), counted(tried, "mutant"));
        survivors = survived;
    }
    print(heading, &survivors)?;
    Ok(true)
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
