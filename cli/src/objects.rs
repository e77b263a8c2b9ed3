//! `flexplc objects`: from tables of objects to declarations and a list of addresses.

mod addresses;
mod mistakes;
pub mod sheets;
mod workbook;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use flexplc_compiler::{Catalogue, Language};
use flexplc_supervision::{Kind, Sheet, Table};

use crate::output::{self, Words, inert};
use crate::{failure::Failure, report};

const LIBRARY: &str = include_str!("../../lessons/libraries/building-automation/library.st");
const ENGLISH_TEMPLATE: &str =
    include_str!("../../lessons/libraries/building-automation/template.en.st");
const FRENCH_TEMPLATE: &str =
    include_str!("../../lessons/libraries/building-automation/template.fr.st");

pub static CATALOGUE: Catalogue =
    Catalogue::new(include_str!("objects/en.ftl"), include_str!("objects/fr.ftl"));

#[derive(clap::Args)]
pub struct Options {
    /// CSV files or xlsx workbooks, which together list the objects of one PLC
    #[arg(value_name = "TABLE", required_unless_present_any = ["template", "library"])]
    tables: Vec<PathBuf>,
    /// Where to write the ST [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Also write the supervision's addresses, as CSV
    #[arg(long, value_name = "FILE")]
    addresses: Option<PathBuf>,
    /// Write a project to start from, with the five standard programs
    #[arg(long, conflicts_with_all = ["tables", "addresses", "library"])]
    template: bool,
    /// Write the source of the building-automation library
    #[arg(long, conflicts_with_all = ["tables", "addresses"])]
    library: bool,
}

pub fn objects(options: &Options, language: Language) -> Result<(), Failure> {
    let words = Words::new(&CATALOGUE, language);
    if options.template || options.library {
        let template =
            if language == Language::French { FRENCH_TEMPLATE } else { ENGLISH_TEMPLATE };
        // Unlike declarations, this is a file that its owner goes on to edit.
        if let Some(path) = options.output.as_ref().filter(|path| path.exists()) {
            return Err(Failure::in_file(path, words.say("exists")));
        }
        return write(options.output.as_deref(), if options.library { LIBRARY } else { template });
    }

    check_outputs(options, &words)?;
    let table = read(&options.tables, &words)?;
    let unscaled =
        table.objects.iter().filter(|it| it.kind == Kind::Measurement && it.scale.is_none());
    let names = Vec::from_iter(unscaled.map(|it| it.name.as_str())).join(", ");
    if !names.is_empty() {
        report::say(format_args!("note: {}", words.with("no-scale", [("names", names.into())])));
    }
    if let Some(path) = &options.addresses {
        output::replace(path, addresses::list(&table, &words)?.as_bytes())?;
    }
    write(
        options.output.as_deref(),
        &format!("// {}\n{}", words.say("banner"), table.declarations()),
    )
}

fn check_outputs(options: &Options, words: &Words) -> Result<(), Failure> {
    let mut taken = Vec::from_iter(&options.tables);
    for path in options.output.iter().chain(&options.addresses) {
        if taken.iter().any(|it| *it == path || same_file::is_same_file(it, path).unwrap_or(false))
        {
            return Err(Failure::in_file(path, words.say("would-overwrite")));
        }
        taken.push(path);
    }
    Ok(())
}

fn read(paths: &[PathBuf], words: &Words) -> Result<Table, Failure> {
    let mut all = Vec::new();
    for path in paths {
        let sheets = sheets::read(path, words).map_err(|cause| Failure::in_file(path, cause))?;
        if sheets.iter().all(Sheet::is_unrelated) {
            return Err(Failure::in_file(path, words.say("no-heading")));
        }
        for sheet in sheets.iter().filter(|it| it.is_unrelated() && !it.rows.is_empty()) {
            let name = inert(sheet.name.as_deref().unwrap_or_default());
            let note = words.with("sheet-skipped", [("sheet", name.into())]);
            report::say(format_args!("note: {}: {note}", path.display()));
        }
        all.extend(sheets);
    }
    match Table::read(&all) {
        Ok(table) if table.objects.is_empty() => {
            Err(Failure::in_file(&paths[0], words.say("no-objects")))
        }
        Ok(table) => Ok(table),
        Err(found) => {
            mistakes::report(&found, words);
            Err(Failure::Reported)
        }
    }
}

fn write(path: Option<&Path>, text: &str) -> Result<(), Failure> {
    match path {
        Some(path) => output::replace(path, text.as_bytes()),
        None => Ok(io::stdout().write_all(text.as_bytes())?),
    }
}
