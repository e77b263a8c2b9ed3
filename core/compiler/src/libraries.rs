//! The libraries that a project may take in, with `{import NAME}` in any of its files.

use flexplc_syntax::{SyntaxKind, TextRange, closest};

use crate::{
    Compiler,
    diagnostics::{Finding, Problem},
    queries::{self, SourceFile},
};

/// ST that comes with FlexPLC, and is compiled only into the projects that ask for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Library {
    pub name: &'static str,
    /// What a [`Location`](flexplc_engine::Location) in it calls it. No project's file can be so named.
    pub file: &'static str,
    pub text: &'static str,
}

pub const LIBRARIES: &[Library] = &[Library {
    name: "building_automation",
    file: "<building_automation>",
    text: include_str!("../../../lessons/libraries/building-automation/library.st"),
}];

const IMPORT: &str = "import";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Import {
    name: String,
    /// Of the name.
    pub range: TextRange,
}

impl Import {
    pub fn is_of(&self, library: &Library) -> bool {
        self.name.eq_ignore_ascii_case(library.name)
    }

    /// Only a warning, since another tool's pragma may begin with the same word.
    pub fn finding(&self) -> Option<Finding> {
        LIBRARIES.iter().all(|library| !self.is_of(library)).then(|| {
            let names = LIBRARIES.iter().map(|library| library.name);
            let problem =
                Problem::unknown_library(&self.name, crate::diagnostics::list(names.clone()));
            Finding::new(self.range, problem.suggesting(closest(&self.name, names)))
        })
    }
}

#[salsa::tracked]
pub(crate) fn imports(db: &dyn salsa::Database, file: SourceFile) -> Vec<Import> {
    // Searching the text is much quicker than walking the tree.
    let (text, root) = (file.text(db), queries::parse(db, file).syntax());
    let pragmas = text.match_indices('{').filter_map(|(at, _)| {
        let word = text[at + 1..].trim_start().get(..IMPORT.len())?;
        let brace = TextRange::at(at.try_into().ok()?, 1.into());
        let is_likely =
            word.eq_ignore_ascii_case(IMPORT) && root.text_range().contains_range(brace);
        let token = is_likely.then(|| root.covering_element(brace))?.into_token()?;
        (token.kind() == SyntaxKind::Pragma).then_some(token)
    });
    let mut pragmas = Vec::from_iter(pragmas);
    pragmas.dedup();
    let import = |pragma: flexplc_syntax::SyntaxToken| {
        let (word, name) =
            pragma.text().trim_matches(['{', '}']).trim().split_once(char::is_whitespace)?;
        let name = word.eq_ignore_ascii_case(IMPORT).then(|| name.trim())?;
        let start = u32::try_from(pragma.text().rfind(name)?).ok()?;
        let range = TextRange::at(start.into(), name.len().try_into().ok()?);
        Some(Import { name: name.to_owned(), range: range + pragma.text_range().start() })
    };
    pragmas.into_iter().filter_map(import).collect()
}

/// Positions in [`LIBRARIES`]. A query of its own, so that an import which only moves changes nothing.
#[salsa::tracked]
pub(crate) fn imported(db: &dyn salsa::Database, project: queries::Project) -> Vec<usize> {
    let all = Vec::from_iter(project.files(db).iter().flat_map(|file| imports(db, *file)));
    (0..LIBRARIES.len()).filter(|&at| all.iter().any(|it| it.is_of(&LIBRARIES[at]))).collect()
}

impl Compiler {
    /// Those that the project imports.
    pub fn libraries(&self) -> Vec<Library> {
        imported(&self.db, self.project).iter().map(|&at| LIBRARIES[at]).collect()
    }
}
