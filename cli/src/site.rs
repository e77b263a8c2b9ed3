//! The built page, which `serve` and `publish` hand out.

use crate::failure::Failure;

/// The one file of the site that depends on the lessons.
pub const COURSE: &str = "course.json";
pub const INDEX: &str = "index.html";

pub type Site = &'static [(&'static str, &'static [u8])];

const EMBEDDED: Site = include!(concat!(env!("OUT_DIR"), "/site.rs"));

/// The files, by name.
pub fn embedded() -> Result<Site, Failure> {
    if EMBEDDED.is_empty() {
        let advice = "run `cargo xtask build` in the repository, or use `cargo install --git`";
        return Err(Failure::Usage(format!("this flexplc was built without its page: {advice}")));
    }
    Ok(EMBEDDED)
}
