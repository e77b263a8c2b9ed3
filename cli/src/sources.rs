//! Reading the files and folders that a command is given.

use std::{
    collections::HashSet,
    fs::File,
    io::Read,
    path::{Path, PathBuf},
};

use flexplc_compiler::{Compiler, FILE_SIZE_LIMIT, Language, Severity};
use flexplc_engine::Location;
use flexplc_formats::plcopen::{self, Origin, Origins, Problem};
use flexplc_project::file;
use flexplc_syntax::{Dialect, s7::Listing};
use walkdir::WalkDir;

use crate::{failure::Failure, report};

/// What counts as a source within a folder.
pub const EXTENSIONS: [&str; 7] = ["st", "il", "ld", "fbd", "sfc", "iecst", "awl"];

/// ISaGRAF's files, and listings from a handout, are told from notes by what they hold.
pub const PLAIN_EXTENSIONS: [&str; 2] = ["txt", "tst"];

/// XML takes many times the room of the text that it stands for.
const XML_SIZE_LIMIT: usize = 8 * FILE_SIZE_LIMIT;
/// For the sources of one command together. A folder may be the wrong one, and hold anything.
const PROJECT_SIZE_LIMIT: usize = 2 * FILE_SIZE_LIMIT;
const MOST_SOURCES: usize = 5000;

pub struct Source {
    pub path: PathBuf,
    pub name: String,
    pub text: String,
    /// If the text is imported, where its parts are in the file.
    origins: Option<Origins>,
    /// If the text comes from a project file, the lesson that this was written for.
    lesson: Option<String>,
}

impl Source {
    /// Gives a file's one source, or each of a project file's, named `PATH/NAME`.
    fn read(path: PathBuf, language: Language) -> Result<Vec<Self>, Failure> {
        let (name, text) = (path.display().to_string(), read_within(&path, XML_SIZE_LIMIT)?);
        if !file::is_project(&name, &text) {
            return Ok(vec![Self::import(path, name, text, language)?]);
        }
        let project = file::read(&text).map_err(|error| Failure::in_file(&path, error))?;
        let sources = project.files.into_iter().map(|inner| Self {
            path: path.clone(),
            name: format!("{name}/{}", inner.name),
            text: inner.text,
            origins: None,
            lesson: project.lesson.clone(),
        });
        Ok(sources.collect())
    }

    /// Imports a text if it is XML, and reports what the import has to say.
    fn import(
        path: PathBuf,
        name: String,
        text: String,
        language: Language,
    ) -> Result<Self, Failure> {
        if text.trim().is_empty() && is_named_xml(&path) {
            return Err(Failure::in_file(&path, "the file is empty; export the project again"));
        }
        if !plcopen::is_xml(&text) {
            return Ok(Self { path, name, text, origins: None, lesson: None });
        }
        let imported = plcopen::import(&text).map_err(|error| {
            if matches!(error.problem, Problem::NotAProject { .. }) {
                return Failure::in_file(&path, error.problem.message(language));
            }
            report::remarks(&[error], Severity::Error, &name, language);
            Failure::Reported
        })?;
        report::remarks(&imported.warnings, Severity::Warning, &name, language);
        Ok(Self { path, name, text: imported.text, origins: Some(imported.origins), lesson: None })
    }
}

/// The sources of one project, in the order given; those of a folder by name.
pub struct Sources(pub Vec<Source>);

impl Sources {
    pub fn read(paths: &[PathBuf], language: Language) -> Result<Self, Failure> {
        let mut sources = Vec::new();
        let (mut seen, mut size) = (HashSet::new(), 0);
        for path in paths {
            for file in if path.is_dir() { files_in(path)? } else { vec![path.clone()] } {
                if seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())) {
                    let read = Source::read(file, language)?;
                    size += read.iter().map(|source| source.text.len()).sum::<usize>();
                    sources.extend(read);
                }
                if size > PROJECT_SIZE_LIMIT || sources.len() > MOST_SOURCES {
                    let megabytes = PROJECT_SIZE_LIMIT >> 20;
                    let cause = format!(
                        "a project has at most {MOST_SOURCES} sources, of {megabytes} MB together"
                    );
                    return Err(Failure::in_file(path, cause));
                }
            }
        }
        Ok(Self(sources))
    }

    /// The place in its XML of a location in imported text.
    pub fn origin(&self, location: &Location) -> Option<Origin> {
        let source = self.0.iter().find(|source| source.name == *location.file)?;
        Some(source.origins.as_ref()?.of(location.range.start))
    }

    /// That of the first project file.
    pub fn lesson(&self) -> Option<&str> {
        self.0.iter().find_map(|source| source.lesson.as_deref())
    }

    pub fn compiler(&self) -> Compiler {
        let mut compiler = Compiler::default();
        self.0.iter().for_each(|source| compiler.set_file(&source.name, &source.text));
        compiler
    }

    pub fn text(&self, name: &str) -> &str {
        self.0.iter().find(|source| source.name == name).map_or("", |source| &source.text)
    }
}

fn files_in(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let is_visible = |entry: &walkdir::DirEntry| {
        entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.')
    };
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_visible) {
        let path = entry.map_err(|error| Failure::in_file(folder, error))?.into_path();
        let extension = path.extension().unwrap_or_default();
        let is_among = |known: &[&str]| known.iter().any(|it| extension.eq_ignore_ascii_case(it));
        let is_source = is_among(&EXTENSIONS)
            || (is_among(&PLAIN_EXTENSIONS)
                && path.is_file()
                && read_text(&path).is_ok_and(|text| is_in_dialect(&text)));
        if path.is_file() && (is_source || (is_named_xml(&path) && is_plcopen(&path)?)) {
            files.push(path);
        }
    }
    if files.is_empty() {
        return Err(Failure::in_file(
            folder,
            format!(
                "this folder holds no source file (.{}) and no PLCopen XML",
                EXTENSIONS.join(", .")
            ),
        ));
    }
    Ok(files)
}

/// A note that mentions an address is not a statement list: most of that must read as one.
pub fn is_in_dialect(text: &str) -> bool {
    match Dialect::of(text) {
        Dialect::Iec => false,
        Dialect::Isagraf => true,
        Dialect::S7 => {
            let Listing { blocks, symbols, data, flaws, .. } = Listing::read(text);
            let instructions: usize = blocks.iter().map(|block| block.instructions.len()).sum();
            instructions > 2 * flaws.len() || (flaws.is_empty() && symbols.len() + data.len() > 0)
        }
    }
}

fn is_named_xml(file: &Path) -> bool {
    file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xml"))
}

/// A project's folder holds other XML too, such as its editor's settings.
fn is_plcopen(file: &Path) -> Result<bool, Failure> {
    let mut start = Vec::new();
    let read = File::open(file).and_then(|file| file.take(1 << 16).read_to_end(&mut start));
    read.map_err(|error| Failure::in_file(file, error))?;
    // Only the first tag matters. Its ASCII is the same in every encoding, but for zeros.
    start.retain(|&byte| byte != 0 && byte.is_ascii());
    Ok(plcopen::is_project(&String::from_utf8_lossy(&start)))
}

/// The text of a file, however it was saved.
pub fn read_text(path: &Path) -> Result<String, Failure> {
    read_within(path, FILE_SIZE_LIMIT)
}

/// The same, with `xml_limit` for a file that is XML.
fn read_within(path: &Path, xml_limit: usize) -> Result<String, Failure> {
    let too_large = |limit: usize| {
        Failure::in_file(path, format!("the file is larger than {} MB", limit >> 20))
    };
    let mut bytes = Vec::new();
    let read =
        File::open(path).and_then(|file| file.take(xml_limit as u64 + 1).read_to_end(&mut bytes));
    let size = read.map_err(|error| Failure::in_file(path, error))?;
    let text = flexplc_formats::decode(&bytes);
    let limit =
        if text.as_deref().is_ok_and(plcopen::is_xml) { xml_limit } else { FILE_SIZE_LIMIT };
    if size > limit {
        return Err(too_large(limit));
    }
    text.map_err(|error| Failure::in_file(path, error))
}
