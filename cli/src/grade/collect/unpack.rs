//! Reads a file, a folder or a zip into a list of files. Zips are opened in memory, within limits,
//! and nothing is ever written.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek};
use std::path::Path;

use walkdir::WalkDir;
use zip::ZipReadOptions;
use zip::read::Config;
use zip::unstable::read::ZipIterable;

use super::content::{self, Content};
use super::names;
use crate::grade::refusal::Refusal;

/// In bytes. A program of a thousand lines takes 30 kB, or 1 MB as XML.
pub const LARGEST_FILE: usize = 4 << 20;
/// A zip within a zip, which may hold a report with pictures too.
const LARGEST_INNER_ZIP: usize = 64 << 20;
const DEEPEST_ZIP: usize = 3;

/// For one student's zip, with the zips within it.
const STUDENT: Allowance = Allowance { bytes: 16 << 20, files: 5_000 };
/// For all that one argument leads to, which is held in memory at once.
const CLASS: Allowance = Allowance { bytes: 256 << 20, files: 200_000 };

pub struct Item {
    /// From the argument. A zip counts as a folder.
    pub path: Vec<String>,
    pub content: Content,
}

#[derive(Clone, Copy, Default)]
struct Allowance {
    bytes: usize,
    files: usize,
}

#[derive(Default)]
struct Unpacker {
    items: Vec<Item>,
    by_class: Allowance,
    /// Spent since the outermost inner zip was opened.
    by_student: Allowance,
    /// How many inner zips are open.
    depth: usize,
}

pub fn folder(root: &Path) -> io::Result<Vec<Item>> {
    let name = |part: &std::ffi::OsStr| names::decode(part.as_encoded_bytes());
    let is_wanted = |entry: &walkdir::DirEntry| {
        entry.depth() == 0 || !names::is_litter(&name(entry.file_name()))
    };
    let within =
        |path: &Path| Vec::from_iter(path.strip_prefix(root).unwrap_or(path).iter().map(name));
    let mut unpacker = Unpacker::default();
    for entry in WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_wanted) {
        match entry {
            Err(error) if error.depth() == 0 => return Err(error.into()),
            Err(error) => {
                let path = within(error.path().unwrap_or(root));
                unpacker.refuse(path, Refusal::Unreadable(error.into()));
            }
            Ok(entry) if entry.path().is_file() => {
                let file = File::open(entry.path()).map_err(Refusal::Unreadable);
                match (within(entry.path()), file) {
                    (path, Ok(file)) if is_zip(&path) => {
                        unpacker.inner_zip(path, Ok(BufReader::new(file)));
                    }
                    (path, file) => unpacker.file(path, file),
                }
            }
            Ok(_) => {}
        }
    }
    Ok(unpacker.items)
}

pub fn zip(reader: impl Read + Seek) -> Result<Vec<Item>, Refusal> {
    let mut unpacker = Unpacker::default();
    unpacker.entries(&[], reader)?;
    Ok(unpacker.items)
}

/// Trusts no size that a zip declares.
pub fn read_at_most(reader: impl Read, limit: usize) -> Result<Vec<u8>, Refusal> {
    let mut bytes = Vec::new();
    reader.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(Refusal::Unreadable)?;
    if bytes.len() > limit { Err(Refusal::TooLarge(limit)) } else { Ok(bytes) }
}

fn is_zip(path: &[String]) -> bool {
    path.last().is_some_and(|name| names::extension(name) == "zip")
}

impl Unpacker {
    fn entries(&mut self, parent: &[String], reader: impl Read + Seek) -> Result<(), Refusal> {
        // Unlike `ZipArchive`, this keeps two entries of the same name apart.
        let mut archive = ZipIterable::try_new(reader, Config::default()).map_err(Refusal::Zip)?;
        let entries = archive.files().map_err(Refusal::Zip)?;
        while let Some(entry) = entries.next() {
            let entry = entry.map_err(Refusal::Zip)?;
            self.count_file()?;
            let path = names::components(entry.name_raw()).filter(|_| !entry.is_symlink());
            let Some(path) = path.map(|path| [parent, &path].concat()) else { continue };
            let packed = usize::try_from(entry.compressed_size()).unwrap_or(usize::MAX);
            let file = entry.with_reader(entries.reader_mut(), ZipReadOptions::new());
            let file = file.map_err(Refusal::Zip);
            if is_zip(&path) {
                let bytes = file.and_then(|file| match self.depth {
                    // It is dropped once opened, so only what it grows by is counted.
                    0 => self.read(file, LARGEST_INNER_ZIP, packed),
                    _ => self.read(file, STUDENT.bytes, 0),
                });
                self.inner_zip(path, bytes.map(Cursor::new));
            } else {
                self.file(path, file);
            }
            if self.depth > 0 && self.by_student.bytes > STUDENT.bytes {
                return Err(Refusal::TooLarge(STUDENT.bytes));
            }
        }
        Ok(())
    }

    /// One that is damaged or passes a limit is refused whole.
    fn inner_zip(&mut self, path: Vec<String>, reader: Result<impl Read + Seek, Refusal>) {
        if self.depth == DEEPEST_ZIP {
            return self.refuse(path, Refusal::TooDeep(DEEPEST_ZIP));
        }
        if self.depth == 0 {
            self.by_student = Allowance::default();
        }
        let before = self.items.len();
        self.depth += 1;
        let outcome = reader.and_then(|reader| self.entries(&path, reader));
        self.depth -= 1;
        match outcome {
            Ok(()) if self.items.len() > before => {}
            Ok(()) => self.refuse(path.clone(), Refusal::NoProgram(path)),
            Err(refusal) => {
                self.items.truncate(before);
                self.refuse(path, refusal);
            }
        }
    }

    fn file(&mut self, path: Vec<String>, reader: Result<impl Read, Refusal>) {
        let name = path.last().map_or("", String::as_str);
        let content = if content::is_worth_reading(name) {
            Content::new(name, reader.and_then(|reader| self.read(reader, LARGEST_FILE, 0)), false)
        } else {
            Content::Other
        };
        self.items.push(Item { path, content });
    }

    /// The bytes past the first `free` count against the allowances.
    fn read(&mut self, reader: impl Read, limit: usize, free: usize) -> Result<Vec<u8>, Refusal> {
        if self.by_class.bytes > CLASS.bytes {
            return Err(Refusal::Exhausted(CLASS.bytes));
        }
        let mut counted = reader.take(u64::MAX);
        let bytes = read_at_most(&mut counted, limit);
        // What was unpacked in vain counts too.
        let spent = ((u64::MAX - counted.limit()) as usize).saturating_sub(free);
        self.by_student.bytes += spent;
        self.by_class.bytes += spent;
        bytes
    }

    fn count_file(&mut self) -> Result<(), Refusal> {
        let (spent, limit) = match self.depth {
            0 => (&mut self.by_class.files, CLASS.files),
            _ => (&mut self.by_student.files, STUDENT.files),
        };
        *spent += 1;
        if *spent > limit { Err(Refusal::TooManyFiles(limit)) } else { Ok(()) }
    }

    fn refuse(&mut self, path: Vec<String>, refusal: Refusal) {
        self.items.push(Item { path, content: Content::Whole(Err(refusal)) });
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use zip::{ZipWriter, write::SimpleFileOptions};

    use super::*;

    fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, contents) in files {
            zip.start_file(name, SimpleFileOptions::DEFAULT).unwrap();
            zip.write_all(contents).unwrap();
        }
        zip.finish().unwrap().into_inner()
    }

    fn outline(bytes: Vec<u8>) -> Vec<String> {
        let lines =
            zip(Cursor::new(bytes)).unwrap().into_iter().map(
                |Item { path, content }| match content {
                    Content::Source(Ok(text)) => format!("{} {text}", path.join("/")),
                    Content::Source(Err(why)) | Content::Whole(Err(why)) => {
                        format!("{} {why:?}", path.join("/"))
                    }
                    _ => path.join("/"),
                },
            );
        lines.collect()
    }

    #[test]
    fn each_kind_of_bomb_is_refused_and_its_neighbours_are_read() {
        let blanks = vec![b' '; LARGEST_FILE + 1];
        let wide = ["a.st", "b.st", "c.st", "d.st", "e.st"].map(|name| (name, &blanks[1..]));
        let names = Vec::from_iter((0..=STUDENT.files).map(|number| format!("{number}/")));
        let many = Vec::from_iter(names.iter().map(|name| (&**name, &b""[..])));
        let deep = (0..4).fold(Vec::new(), |inner, _| zipped(&[("z.zip", &inner)]));
        let class = zipped(&[
            ("large.st", &blanks),
            ("wide.zip", &zipped(&wide)),
            ("many.zip", &zipped(&many)),
            ("deep.zip", &deep),
            ("sound.zip", &zipped(&[("main.st", b"text"), ("film.mp4", &blanks)])),
        ]);
        let expected = [
            "large.st TooLarge(4194304)",
            "wide.zip TooLarge(16777216)",
            "many.zip TooManyFiles(5000)",
            "deep.zip/z.zip/z.zip/z.zip TooDeep(3)",
            "sound.zip/main.st text",
            "sound.zip/film.mp4",
        ];
        assert_eq!(outline(class), expected);
    }

    #[test]
    fn a_zip_in_a_zip_counts_against_the_class_by_what_it_grows() {
        let class = zipped(&[("a.zip", &[0; 100_000]), ("b.st", b"text")]);
        let by_class = Allowance { bytes: CLASS.bytes - 50_000, files: 0 };
        let mut unpacker = Unpacker { by_class, ..Unpacker::default() };
        unpacker.entries(&[], Cursor::new(class)).unwrap();
        assert!(matches!(unpacker.items[1].content, Content::Source(Err(Refusal::Exhausted(_)))));
    }

    #[test]
    fn a_path_of_countless_folders_is_cut_down_to_its_ends() {
        let path = format!("student/{}main.st", "a/".repeat(30_000));
        let expected = format!("student/{}main.st text", "a/".repeat(30));
        assert_eq!(outline(zipped(&[(&path, b"text")])), [expected]);
    }

    #[test]
    fn entries_of_one_name_in_a_dos_code_page_are_both_read() {
        let mut bytes = zipped(&[("Zo1.st", b"one"), ("Zo2.st", b"two")]);
        for at in 0..bytes.len() - 6 {
            if matches!(&bytes[at..at + 6], b"Zo1.st" | b"Zo2.st") {
                bytes[at + 2] = 0x82;
            }
        }
        assert_eq!(outline(bytes), ["Zoé.st one", "Zoé.st two"]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn damage_to_one_students_zip_spares_the_next(at: prop::sample::Index, byte: u8) {
            let mut damaged = zipped(&[("main.st", b"PROGRAM main END_PROGRAM")]);
            *at.get_mut(&mut damaged) = byte;
            let lines = outline(zipped(&[("a.zip", &damaged), ("b.st", b"text")]));
            prop_assert!(lines.len() == 2 && lines[0].starts_with("a.zip"), "{lines:?}");
            prop_assert_eq!(&lines[1], "b.st text");
        }
    }
}
