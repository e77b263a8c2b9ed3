//! Several files in one input, as `head` prints them: each follows a line `==> name <==`.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

const OPENER: &[u8] = b"==> ";

/// Whatever comes before the first such line has the name `first`.
pub fn parts<'a>(bytes: &'a [u8], first: &'a str) -> Vec<(&'a str, &'a [u8])> {
    let mut parts = Vec::new();
    let (mut name, mut start, mut end) = (first, 0, 0);
    for line in bytes.split_inclusive(|&byte| byte == b'\n') {
        if let Some(next) = heading(line) {
            parts.extend((end > 0).then_some((name, &bytes[start..end])));
            (name, start) = (next, end + line.len());
        }
        end += line.len();
    }
    parts.push((name, &bytes[start..]));
    parts
}

/// The parts as a zip, if there are several. A changed zip would only ever fail its checksum.
pub fn zipped(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Stored);
    for (name, contents) in bytes.starts_with(OPENER).then(|| parts(bytes, ""))? {
        zip.start_file(name, options).ok()?;
        zip.write_all(contents).ok()?;
    }
    Some(zip.finish().ok()?.into_inner())
}

fn heading(line: &[u8]) -> Option<&str> {
    str::from_utf8(line.strip_prefix(OPENER)?.strip_suffix(b" <==\n")?).ok()
}
