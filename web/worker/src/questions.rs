//! Answers the editor's questions from the compiler.

use flexplc_compiler::{Compiler, CompletionKind, RenameError};
use flexplc_engine::Location;
use flexplc_messages::{Answer, Completion, Description, Obstacle, Question};

use crate::verdict::place;

pub fn answer(compiler: &Compiler, file: &str, offset: usize, question: &Question) -> Answer {
    match question {
        Question::Completions => {
            let found = compiler.completions(file, offset).into_iter();
            Answer::Completions(Vec::from_iter(found.map(|it| Completion {
                rank: rank(it.kind),
                label: it.label,
                detail: it.detail,
            })))
        }
        Question::Description => {
            Answer::Description(compiler.hover(file, offset).map(|it| Description {
                range: it.range,
                summary: it.summary,
                comment: it.comment,
            }))
        }
        Question::Definition => places(Vec::from_iter(compiler.definition(file, offset))),
        Question::References => places(compiler.references(file, offset)),
        Question::Rename(name) => compiler
            .rename(file, offset, name)
            .map_or_else(|error| Answer::Declined(obstacle(error)), places),
    }
}

fn places(found: Vec<Location>) -> Answer {
    if found.is_empty() {
        return Answer::Declined(Obstacle::NotDeclaredHere);
    }
    Answer::Places(found.iter().map(place).collect())
}

/// The student's own names come before the language's.
fn rank(kind: CompletionKind) -> u8 {
    match kind {
        CompletionKind::Parameter => 0,
        CompletionKind::Variable | CompletionKind::Value | CompletionKind::Step => 1,
        CompletionKind::Keyword | CompletionKind::Type => 2,
        CompletionKind::Function => 3,
    }
}

fn obstacle(error: RenameError) -> Obstacle {
    match error {
        RenameError::NotDeclaredHere => Obstacle::NotDeclaredHere,
        RenameError::NotAName => Obstacle::NotAName,
        RenameError::HasErrors => Obstacle::HasErrors,
        RenameError::Clash => Obstacle::Clash,
    }
}
