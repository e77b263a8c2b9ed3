//! `flexplc convert`

use std::{
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
    time::SystemTime,
};

use clap::{Args, ValueEnum};
use flexplc_compiler::Language;
use flexplc_formats::diagram;
use flexplc_formats::plcopen::{self, Header, Problem};

use crate::{failure::Failure, output::names_a_folder, report, sources::Sources};

#[derive(Args)]
pub struct Options {
    /// The source files or folders of one project
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The format to write
    #[arg(long, value_enum, value_name = "FORMAT")]
    to: Format,
    /// The file to write, or a folder to write it in [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// One source file
    Text,
    /// PLCopen XML, TC6 2.01
    Plcopen,
    /// A drawing of the ladder, FBD and charts
    Svg,
}

pub fn convert(options: &Options, language: Language) -> Result<(), Failure> {
    let sources = Sources::read(&options.paths, language)?;
    let stem = options.paths[0].file_stem().map_or("project".into(), |stem| stem.to_string_lossy());
    let (content, extension) = match options.to {
        Format::Text => (text(&sources, language), "st"),
        Format::Plcopen => (xml(&sources, &stem, language)?, "xml"),
        Format::Svg => (svg(&sources, language), "svg"),
    };
    let Some(output) = &options.output else {
        return Ok(io::stdout().write_all(content.as_bytes())?);
    };
    let is_folder = names_a_folder(output);
    let file = if is_folder { output.join(format!("{stem}.{extension}")) } else { output.clone() };
    write(&file, &content, &sources)
}

/// Text with errors is written all the same, since text is where they can be mended.
fn text(sources: &Sources, language: Language) -> String {
    report::diagnostics(&sources.compiler().diagnostics(), sources, language);
    Vec::from_iter(sources.0.iter().map(|source| format!("{}\n", source.text.trim_end())))
        .join("\n")
}

/// Text with errors is drawn all the same, as it is in the lab.
fn svg(sources: &Sources, language: Language) -> String {
    diagram::svg(&text(sources, language), &sources.compiler())
}

fn xml(sources: &Sources, project_name: &str, language: Language) -> Result<String, Failure> {
    report::diagnostics(&sources.compiler().diagnostics(), sources, language);
    let files = Vec::from_iter(sources.0.iter().map(|source| (&*source.name, &*source.text)));
    let now = SystemTime::UNIX_EPOCH.elapsed().ok().and_then(|it| it.as_secs().try_into().ok());
    plcopen::export(&files, Header { project_name, created: now.unwrap_or(0) }).map_err(|error| {
        let message = error.problem.message(language);
        if error.problem == Problem::HasErrors {
            return Failure::Program(message);
        }
        report::error(message, &error.location, sources, language);
        Failure::Reported
    })
}

fn write(file: &Path, content: &str, sources: &Sources) -> Result<(), Failure> {
    let failure = |error| Failure::in_file(file, error);
    file.parent().map_or(Ok(()), fs::create_dir_all).map_err(failure)?;
    // Names do not tell: an input may be reached through a link, or in another case.
    if sources.0.iter().any(|source| same_file::is_same_file(&source.path, file).unwrap_or(false)) {
        return Err(Failure::in_file(file, "this is one of the inputs; choose another name"));
    }
    fs::write(file, content).map_err(failure)
}
