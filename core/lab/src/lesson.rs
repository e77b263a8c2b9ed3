//! A lesson: a statement, a plant, and programs to start from.

use std::sync::Arc;

use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::Spanned;

use crate::source::Source;
use crate::{Cause, ContentError, Course, Plant, Translated, markdown};

#[derive(Clone)]
pub struct Lesson {
    pub title: Translated,
    /// One with no signals, if the lesson names none.
    pub plant: Arc<Plant>,
    /// HTML that is safe to put in the page.
    pub statement: Translated,
    /// What the editor holds on a first visit.
    pub starter: Translated,
    /// A solution that students are meant to see.
    pub example: Option<Translated>,
    /// The files it was made from.
    pub(crate) paths: Vec<String>,
}

type FileNames = Translated<Spanned<String>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Manifest {
    #[serde(rename = "version")]
    _version: IgnoredAny,
    title: Translated,
    plant: Option<Spanned<String>>,
    statement: FileNames,
    starter: FileNames,
    example: Option<FileNames>,
}

impl Lesson {
    pub(crate) fn title(source: &Source) -> Result<Translated, ContentError> {
        Ok(source.manifest::<Manifest>()?.title)
    }

    pub(crate) fn load(course: &Course, source: &Source) -> Result<Self, ContentError> {
        let manifest: Manifest = source.manifest()?;
        let plant = match &manifest.plant {
            None => Plant::absent()?,
            Some(id) => {
                let unknown = || source.error_at(id, Cause::UnknownPlant(id.to_string()));
                Plant::load(course, &course.plant_manifest(id.get_ref()).ok_or_else(unknown)?)?
            }
        };

        let mut paths = vec![source.path.clone()];
        let mut read = |name: &Spanned<String>| -> Result<String, ContentError> {
            let file = course.beside(source, name.get_ref(), name.span().start)?;
            paths.push(file.path);
            Ok(file.text)
        };
        Ok(Self {
            title: manifest.title,
            statement: manifest
                .statement
                .try_map(|name| read(name).map(|s| markdown::render(&s)))?,
            starter: manifest.starter.try_map(&mut read)?,
            example: manifest.example.map(|names| names.try_map(&mut read)).transpose()?,
            plant: Arc::new(plant),
            paths,
        })
    }
}
