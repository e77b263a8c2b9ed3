//! `flexplc lesson list`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use flexplc_compiler::Language;
use flexplc_lab::{Notation, Summary};

use crate::course;
use crate::failure::Failure;

#[derive(Args)]
pub struct Options {
    /// A course's folder [default: the built-in course]
    lessons: Option<PathBuf>,
}

pub fn list(options: &Options, language: Language) -> Result<(), Failure> {
    let opened = course::open(options.lessons.as_deref())?;
    let mut rows = Vec::new();
    for id in &opened.ids {
        let Summary { title, plant, languages, .. } =
            opened.course.lesson_summary(id).map_err(|error| opened.locate(error))?;
        let languages = Vec::from_iter(languages.iter().map(Notation::to_string)).join(",");
        let [plant, languages] = [plant.unwrap_or_default(), languages]
            .map(|text| if text.is_empty() { "-".to_owned() } else { text });
        rows.push([id.clone(), plant, languages, title.get(language).clone()]);
    }
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let [ids, plants, notations] = [0, 1, 2].map(|column| width(column).unwrap_or(0));
    let mut out = io::stdout().lock();
    for [id, plant, languages, title] in &rows {
        writeln!(out, "{id:ids$}  {plant:plants$}  {languages:notations$}  {title}")?;
    }
    Ok(())
}
