//! The source files of a project, and what holds of any compilation of them.

use std::collections::BTreeMap;

use flexplc_compiler::{Compiler, Diagnostic, Severity};
use flexplc_engine::Location;
use flexplc_formats::decode;

use crate::messages::{assert_within, assert_worded};
use crate::parts::parts;

const MAIN: &str = "main.st";

/// Texts by name.
pub struct Sources(BTreeMap<String, String>);

impl Sources {
    pub fn read(bytes: &[u8]) -> Option<Self> {
        let files = parts(bytes, MAIN).into_iter();
        // The compiler keeps names such as `<library>` for itself, and no project may use them.
        let files = files.filter(|(name, _)| flexplc_project::names::is_valid(name));
        let texts = files.map(|(name, bytes)| Some((name.to_owned(), decode(bytes).ok()?)));
        texts.collect::<Option<_>>().map(Self)
    }

    pub fn single(text: &str) -> Self {
        Self([(MAIN.to_owned(), text.to_owned())].into())
    }

    pub fn files(&self) -> Vec<(&str, &str)> {
        self.0.iter().map(|(name, text)| (&**name, &**text)).collect()
    }

    pub fn compiler(&self) -> Compiler {
        let mut compiler = Compiler::default();
        compiler.set_files(self.files());
        compiler
    }

    #[track_caller]
    pub fn assert_has(&self, location: &Location) {
        if let Some(text) = self.0.get(&*location.file) {
            assert_within(text, location.range.clone());
        }
    }

    /// Gives the first error.
    pub fn check_diagnostics<'a>(&self, diagnostics: &'a [Diagnostic]) -> Option<&'a Diagnostic> {
        diagnostics.iter().for_each(|diagnostic| self.assert_has(&diagnostic.location));
        // Wording is slow, and what comes late in one input comes early in another.
        for diagnostic in diagnostics.iter().take(4) {
            assert_worded(|language| diagnostic.message(language));
            assert_worded(|language| diagnostic.help(language));
        }
        diagnostics.iter().find(|diagnostic| diagnostic.severity() == Severity::Error)
    }
}

/// For a text that we wrote ourselves.
#[track_caller]
pub fn assert_compiles(text: &str) {
    let sources = Sources::single(text);
    if let Some(error) = sources.check_diagnostics(&sources.compiler().diagnostics()) {
        panic!("{} in what was written: {error:?}\n{text}", error.code());
    }
}
