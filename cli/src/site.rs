//! The built page, which `serve` and `publish` hand out.

use crate::failure::Failure;

/// The one file of the site that depends on the lessons.
pub const COURSE: &str = "course.json";
pub const INDEX: &str = "index.html";

/// The `Content-Encoding` and the suffix of a file's compressed twins, the smaller first.
const TWINS: [(&str, &str); 2] = [("br", ".br"), ("gzip", ".gz")];

type Contents = &'static [u8];

#[derive(Clone, Copy)]
pub struct Site(pub &'static [(&'static str, Contents)]);

const EMBEDDED: Site = Site(include!(concat!(env!("OUT_DIR"), "/site.rs")));

pub fn embedded() -> Result<Site, Failure> {
    if EMBEDDED.0.is_empty() {
        let advice = "run `cargo xtask build` in the repository, or use `cargo install --git`";
        return Err(Failure::Usage(format!("this flexplc was built without its page: {advice}")));
    }
    Ok(EMBEDDED)
}

impl Site {
    /// By name, without their twins.
    pub fn files(self) -> impl Iterator<Item = (&'static str, Contents)> {
        self.0.iter().copied().filter(|(name, _)| !TWINS.iter().any(|(_, end)| name.ends_with(end)))
    }

    pub fn file(self, name: &str) -> Option<Contents> {
        self.files().find(|&(known, _)| known == name).map(|(_, contents)| contents)
    }

    /// Each with its encoding. An unoptimised site has none.
    pub fn twins(self, name: &str) -> impl Iterator<Item = (&'static str, Contents)> {
        TWINS.into_iter().filter_map(move |(encoding, suffix)| {
            let twin = self.0.iter().find(|(known, _)| known.strip_suffix(suffix) == Some(name))?;
            Some((encoding, twin.1))
        })
    }
}
