//! A project as text that an address can carry: a version, a dot, and the project file in zlib
//! and URL-safe Base64. zlib's checksum shows any damage.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use crate::{Project, file};

const VERSION: u32 = 1;

/// In characters. Browsers take more, but mail and chat programs cut far sooner.
pub const LONGEST: usize = 32_000;
/// In bytes, once unpacked. A link could otherwise stand for a thousand times its size.
pub const LARGEST_PROJECT: usize = 1 << 20;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("the link is longer than {LONGEST} characters")]
    TooLong,
    #[error("the link's project is larger than {LARGEST_PROJECT} bytes")]
    TooLarge,
    #[error("the link is cut short")]
    CutShort,
    #[error("the link is damaged")]
    Damaged,
    #[error("the link comes from a newer FlexPLC")]
    Newer,
    #[error(transparent)]
    Project(file::Error),
}

pub fn write(project: &Project) -> Result<String, Error> {
    let text = file::write(project);
    if text.len() > LARGEST_PROJECT {
        return Err(Error::TooLarge);
    }
    let packed = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(text.as_bytes(), 9));
    // Programs that find links in text leave out a last `-` or `_`, so a letter closes it.
    Some(format!("{VERSION}.{packed}z")).filter(|it| it.len() <= LONGEST).ok_or(Error::TooLong)
}

pub fn read(link: &str) -> Result<Project, Error> {
    if link.len() > LONGEST {
        return Err(Error::TooLong);
    }
    let (version, packed) = link.split_once('.').ok_or(Error::CutShort)?;
    match version.parse() {
        Ok(VERSION) => {}
        Ok(version) if version > VERSION => return Err(Error::Newer),
        _ => return Err(Error::Damaged),
    }
    let bytes = decompress_to_vec_zlib_with_limit(&unpack(packed)?, LARGEST_PROJECT);
    let bytes = bytes.map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => Error::TooLarge,
        TINFLStatus::FailedCannotMakeProgress | TINFLStatus::NeedsMoreInput => Error::CutShort,
        _ => Error::Damaged,
    })?;
    file::read(str::from_utf8(&bytes).map_err(|_| Error::Damaged)?).map_err(Error::Project)
}

/// zlib marks its own end. So the closing letter and the punctuation of a sentence around the link
/// can be ignored, and a link that is cut anywhere is told from one that is damaged.
fn unpack(packed: &str) -> Result<Vec<u8>, Error> {
    let packed = packed.trim_end_matches(['.', ',', ';', ')', '>', '/', ' ']);
    let whole = match packed.len() % 4 {
        0 => packed.to_owned(),
        1 => packed.get(..packed.len() - 1).ok_or(Error::Damaged)?.to_owned(),
        rest => format!("{packed}{}", "A".repeat(4 - rest)),
    };
    let mut bytes = URL_SAFE_NO_PAD.decode(whole).map_err(|_| Error::Damaged)?;
    bytes.truncate(packed.len() * 3 / 4);
    Ok(bytes)
}
