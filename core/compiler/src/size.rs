//! How much text is compiled, in one file and in a whole project.

use flexplc_syntax::SyntaxKind;

use crate::{
    diagnostics::Problem,
    queries::{Project, SourceFile},
};

/// The largest source file that is compiled, in bytes.
pub const FILE_SIZE_LIMIT: usize = 8 << 20;
const PROJECT_SIZE_LIMIT: usize = 16 << 20;
/// Time and memory follow the tokens, of which dense text has several times more in a byte.
const MOST_TOKENS: usize = 2_000_000;

/// Why a file is too large to be parsed, if it is.
pub(crate) fn excess(db: &dyn salsa::Database, file: SourceFile) -> Option<Problem> {
    let length = file.text(db).len();
    if length > FILE_SIZE_LIMIT {
        return Some(Problem::file_too_large(FILE_SIZE_LIMIT >> 20));
    }
    (length > MOST_TOKENS && *token_count(db, file) > MOST_TOKENS)
        .then(|| Problem::too_many_tokens(MOST_TOKENS / 1_000_000))
}

/// The file with which those that could be parsed become too many, if they do.
#[salsa::tracked]
pub(crate) fn last_straw(db: &dyn salsa::Database, project: Project) -> Option<SourceFile> {
    let files = project.listed(db).iter().copied();
    if files.clone().map(|file| file.text(db).len()).sum::<usize>() <= MOST_TOKENS {
        return None;
    }
    let (mut bytes, mut tokens) = (0, 0);
    files.filter(|&file| excess(db, file).is_none()).find(|&file| {
        bytes += file.text(db).len();
        tokens += token_count(db, file);
        bytes > PROJECT_SIZE_LIMIT || tokens > MOST_TOKENS
    })
}

pub(crate) fn project_too_large() -> Problem {
    Problem::project_too_large(PROJECT_SIZE_LIMIT >> 20, MOST_TOKENS / 1_000_000)
}

#[salsa::tracked]
fn token_count(db: &dyn salsa::Database, file: SourceFile) -> usize {
    let tokens = flexplc_syntax::tokens(file.text(db));
    tokens.filter(|it| it.kind != SyntaxKind::Whitespace).take(MOST_TOKENS + 1).count()
}
