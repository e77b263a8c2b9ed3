//! Opens the student's files, and writes PLCopen XML.

use flexplc_compiler::{FILE_SIZE_LIMIT, Language};
use flexplc_formats::plcopen::{self, ExportError, Header, Problem};
use flexplc_formats::{DecodeError, Lines, decode};
use flexplc_lab::Plant;
use flexplc_messages::{Refusal, Remark, Report, TextFile};

pub(crate) fn import(name: String, bytes: &[u8], language: Language) -> Report {
    match read(bytes, language) {
        Ok((text, warnings)) => Report::Imported { file: TextFile { name, text }, warnings },
        Err(refusal) => Report::NotImported { name, refusal },
    }
}

pub(crate) fn text_of(bytes: &[u8]) -> Result<String, Refusal> {
    decode(bytes).map_err(|error| match error {
        DecodeError::Binary { line } | DecodeError::Damaged { line, .. } => {
            Refusal::NotText { line }
        }
        DecodeError::UnknownEncoding(label) => Refusal::UnknownEncoding(label),
    })
}

fn read(bytes: &[u8], language: Language) -> Result<(String, Vec<Remark>), Refusal> {
    let text = text_of(bytes)?;
    let tell = |remark: &plcopen::Remark| Remark {
        file: None,
        line: Some(remark.origin.line),
        pou: remark.origin.pou.as_deref().map(str::to_owned),
        message: remark.problem.message(language),
    };
    let (text, warnings) = if plcopen::is_xml(&text) {
        let imported = plcopen::import(&text).map_err(|remark| Refusal::Faulty(tell(&remark)))?;
        (imported.text, imported.warnings.iter().map(tell).collect())
    } else {
        (text, Vec::new())
    };
    if text.len() > FILE_SIZE_LIMIT {
        return Err(Refusal::TooLarge { megabytes: FILE_SIZE_LIMIT >> 20 });
    }
    Ok((text, warnings))
}

/// `created` is in seconds since 1970.
pub(crate) fn export(
    name: &str,
    files: &[TextFile],
    created: u32,
    plant: &Plant,
    language: Language,
) -> Report {
    let own = Vec::from_iter(files.iter().map(|file| (&*file.name, &*file.text)));
    let write =
        |files: &[(&str, &str)]| plcopen::export(files, Header { project_name: name, created });
    // Other tools know nothing of the plant, so a program that leans on its signals takes their
    // declarations along.
    let outcome = write(&own).or_else(|error| match error.problem {
        Problem::HasErrors if !plant.signals.is_empty() => {
            write(&[&[("", &*declarations(plant))], &own[..]].concat())
        }
        _ => Err(error),
    });
    match outcome {
        Ok(xml) => Report::Exported(TextFile { name: format!("{name}.xml"), text: xml }),
        Err(ExportError { location, problem }) => {
            let file = files.iter().find(|file| file.name == *location.file);
            let line = file.map(|file| Lines::new(&file.text).locate(location.range.start).line);
            let (file, message) = (file.map(|file| file.name.clone()), problem.message(language));
            Report::NotExported(Remark { file, line, pou: None, message })
        }
    }
}

fn declarations(plant: &Plant) -> String {
    let signals = plant.signals.iter();
    let lines: String =
        signals.map(|it| format!("  {} AT {} : {};\n", it.name, it.address, it.ty)).collect();
    format!("VAR_GLOBAL\n{lines}END_VAR\n")
}
