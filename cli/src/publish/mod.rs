//! `flexplc publish`: the lab and a course, as a static site or as a SCORM package.

mod folder;
mod scorm;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use flexplc_compiler::Language;

use crate::course;
use crate::failure::Failure;
use crate::{output, site};

/// The contents of a site, by file name.
type Files = BTreeMap<&'static str, Cow<'static, [u8]>>;

#[derive(clap::Args)]
pub struct Options {
    /// A course's folder, to publish beside the built-in lessons; or a lesson's, to publish alone
    lessons: Option<PathBuf>,
    /// The folder of the site, or the zip of the package
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Write a SCORM 1.2 package for Moodle or another LMS
    #[arg(long)]
    scorm: bool,
    /// Publish only these lessons
    #[arg(long, value_name = "ID", value_delimiter = ',')]
    only: Vec<String>,
    /// Leave out the built-in lessons
    #[arg(long, requires = "lessons", conflicts_with = "only")]
    no_built_in: bool,
    /// The package's name in the LMS [default: the title of its one lesson, or FlexPLC]
    #[arg(long, requires = "scorm")]
    title: Option<String>,
}

pub fn publish(options: &Options, language: Language) -> Result<(), Failure> {
    let mut opened = course::open(options.lessons.as_deref())?;
    let own = if options.lessons.is_some() { opened.ids.clone() } else { Vec::new() };
    if let Some(chosen) = options.chosen(&own) {
        opened = opened.only(chosen)?;
    }
    let ids = opened.course.lesson_ids();
    // Packing reads no instructor's file, and a mistake there would only show when grading.
    for id in ids.iter().filter(|id| own.contains(id)) {
        opened.lesson(id)?;
    }
    let packed = serde_json::to_vec(&opened.pack()?).map_err(io::Error::from)?;
    let mut files: Files = site::embedded()?.files().map(|(name, it)| (name, it.into())).collect();
    files.insert(site::COURSE, packed.into());

    let mut path = options.output.clone();
    if options.scorm {
        let (name, title) = match &ids[..] {
            [id] => (&**id, opened.lesson(id)?.title.get(language).clone()),
            _ => ("flexplc", "FlexPLC".to_owned()),
        };
        if output::names_a_folder(&path) {
            path.push(format!("{name}.zip"));
        }
        scorm::write(&path, files, options.title.as_ref().unwrap_or(&title), &ids)?;
    } else {
        if options.lessons.as_ref().is_some_and(|lessons| holds(&path, lessons)) {
            let cause = "this folder holds the lessons, whose solutions would go online with it";
            return Err(Failure::in_file(&path, format!("{cause}; publish to another")));
        }
        folder::write(&path, &files)?;
    }
    Ok(writeln!(io::stdout(), "Published to {}: {}", path.display(), ids.join(", "))?)
}

impl Options {
    /// The ids to publish, unless that is all of them.
    fn chosen<'a>(&'a self, own: &'a [String]) -> Option<&'a [String]> {
        if !self.only.is_empty() {
            return Some(&self.only);
        }
        let is_one_lesson = self.lessons.as_deref().is_some_and(course::is_lesson);
        (self.no_built_in || is_one_lesson).then_some(own)
    }
}

fn holds(outer: &Path, inner: &Path) -> bool {
    let paths = outer.canonicalize().ok().zip(inner.canonicalize().ok());
    paths.is_some_and(|(outer, inner)| inner.starts_with(outer))
}
