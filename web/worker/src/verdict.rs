//! What the compiler has to say of a project, for the page.

use flexplc_compiler::{Compiler, Diagnostic, Language, Severity};
use flexplc_engine::Location;
use flexplc_messages::{Place, Problem, TextFile, Verdict};

/// A pasted file that is no program at all can have thousands.
const MOST_PROBLEMS_SHOWN: usize = 100;

pub(crate) fn place(location: &Location) -> Place {
    Place { file: location.file.to_string(), range: location.range.clone() }
}

/// Makes `files` the compiler's whole project.
pub(crate) fn load(compiler: &mut Compiler, files: &[TextFile]) {
    compiler.set_files(files.iter().map(|file| (&*file.name, &*file.text)));
}

/// Errors come before warnings, each in the order of the project.
pub(crate) fn judge(files: Vec<TextFile>, found: &[Diagnostic], language: Language) -> Verdict {
    let is_error = |diagnostic: &Diagnostic| diagnostic.severity() == Severity::Error;
    let (errors, warnings): (Vec<_>, Vec<_>) = found.iter().partition(|it| is_error(it));
    let shown = errors.into_iter().chain(warnings).take(MOST_PROBLEMS_SHOWN);
    let problems = shown.map(|diagnostic| Problem {
        place: place(&diagnostic.location),
        is_error: is_error(diagnostic),
        code: diagnostic.code().to_owned(),
        message: diagnostic.message(language),
        help: diagnostic.help(language),
    });
    Verdict { files, problems: problems.collect() }
}
