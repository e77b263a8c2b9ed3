//! Writes a site into a folder that may hold other things, such as a Git repository or a `CNAME`.
//!
//! A record in the folder tells which files are FlexPLC's. No other is replaced or removed, and
//! nor is one of these that someone has changed.

use std::collections::BTreeSet;
use std::path::Path;
use std::{fs, io};

use flexplc_project::names;
use serde::{Deserialize, Serialize};

use super::Files;
use crate::{failure::Failure, output};

const RECORD: &str = ".flexplc-site.json";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Record {
    version: u32,
    files: BTreeSet<Written>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Written {
    name: String,
    crc32: u32,
}

impl Written {
    fn new(name: &str, contents: &[u8]) -> Self {
        Self { name: name.to_owned(), crc32: crc32fast::hash(contents) }
    }
}

enum Occupant {
    None,
    Own,
    Foreign,
}

pub fn write(folder: &Path, files: &Files) -> Result<(), Failure> {
    if folder.exists() && !folder.is_dir() {
        return Err(Failure::in_file(folder, "this is a file, and a site is a folder"));
    }
    let fresh = BTreeSet::from_iter(files.iter().map(|(name, bytes)| Written::new(name, bytes)));
    let own = &read_record(folder)? | &fresh;
    for name in files.keys() {
        if matches!(occupant(folder, name, &own)?, Occupant::Foreign) {
            let cause = "`flexplc publish` did not write this, or it has been changed since; \
                         move it away, or publish to another folder";
            return Err(Failure::in_file(&folder.join(name), cause));
        }
    }

    // If this is interrupted, the next run must know both the old files and the new.
    write_record(folder, own.clone())?;
    for (name, contents) in files {
        output::replace(&folder.join(name), contents)?;
    }
    for Written { name, .. } in own.iter().filter(|old| !files.contains_key(&*old.name)) {
        if matches!(occupant(folder, name, &own)?, Occupant::Own) {
            let path = folder.join(name);
            fs::remove_file(&path).map_err(|error| Failure::in_file(&path, error))?;
        }
    }
    write_record(folder, fresh)
}

fn occupant(folder: &Path, name: &str, own: &BTreeSet<Written>) -> Result<Occupant, Failure> {
    let path = folder.join(name);
    let unreadable = |error| Failure::in_file(&path, error);
    match fs::symlink_metadata(&path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Occupant::None),
        Err(error) => Err(unreadable(error)),
        Ok(found) if !found.is_file() => Ok(Occupant::Foreign),
        Ok(_) => {
            let found = Written::new(name, &fs::read(&path).map_err(unreadable)?);
            Ok(if own.contains(&found) { Occupant::Own } else { Occupant::Foreign })
        }
    }
}

fn read_record(folder: &Path) -> Result<BTreeSet<Written>, Failure> {
    let path = folder.join(RECORD);
    let bytes = match fs::read(&path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(BTreeSet::new()),
        read => read.map_err(|error| Failure::in_file(&path, error))?,
    };
    match serde_json::from_slice(&bytes) {
        // A valid name cannot lead out of the folder.
        Ok(Record { version: VERSION, files })
            if files.iter().all(|it| names::is_valid(&it.name)) =>
        {
            Ok(files)
        }
        _ => Err(Failure::in_file(
            &path,
            "this list of published files is damaged, or from a later FlexPLC; \
             publish to another folder",
        )),
    }
}

fn write_record(folder: &Path, files: BTreeSet<Written>) -> Result<(), Failure> {
    let json = serde_json::to_vec_pretty(&Record { version: VERSION, files });
    output::replace(&folder.join(RECORD), &json.map_err(io::Error::from)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn publish(folder: &Path, files: &[(&'static str, &'static str)]) -> Result<(), String> {
        let files = files.iter().map(|&(name, text)| (name, text.as_bytes().into())).collect();
        write(folder, &files).map_err(|failure| failure.to_string())
    }

    fn listing(folder: &Path) -> Vec<String> {
        let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        let lines = paths.filter(|path| !path.ends_with(RECORD)).map(|path| {
            format!(
                "{}={}",
                path.file_name().unwrap().display(),
                fs::read_to_string(&path).unwrap()
            )
        });
        BTreeSet::from_iter(lines).into_iter().collect()
    }

    #[test]
    fn only_its_own_unchanged_files_are_replaced_or_removed() {
        let folder = tempfile::tempdir().unwrap();
        let folder = folder.path();
        fs::write(folder.join("CNAME"), "mine").unwrap();
        publish(folder, &[("index", "1"), ("old", "1"), ("edited", "1")]).unwrap();
        fs::write(folder.join("edited"), "mine").unwrap();
        publish(folder, &[("index", "2")]).unwrap();
        let expected = ["CNAME=mine", "edited=mine", "index=2"];
        assert_eq!(listing(folder), expected);

        let refusal = publish(folder, &[("index", "3"), ("a", "3"), ("CNAME", "3")]).unwrap_err();
        assert!(refusal.contains("CNAME: `flexplc publish` did not write this"), "{refusal}");
        assert_eq!(listing(folder), expected);
    }

    #[test]
    fn a_record_of_version_1_is_read_and_cannot_lead_out_of_the_folder() {
        let parent = tempfile::tempdir().unwrap();
        let site = parent.path().join("site");
        fs::create_dir(&site).unwrap();
        let publish_over = |name: &str| {
            fs::write(site.join(name), "1").unwrap();
            let record = r#"{"version":1,"files":[{"name":"NAME","crc32":2212294583}]}"#;
            fs::write(site.join(RECORD), record.replace("NAME", name)).unwrap();
            (publish(&site, &[]).is_ok(), site.join(name).exists())
        };
        assert_eq!(publish_over("old"), (true, false));
        assert_eq!(publish_over("../outside"), (false, true));
    }
}
