//! What can be wrong with the form of a text. The wording belongs to the compiler's catalogue.

use rowan::TextRange;

use crate::SyntaxKind;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub range: TextRange,
    pub kind: SyntaxErrorKind,
}

/// Where a variant says nothing else, the error's range covers the offending text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SyntaxErrorKind {
    /// Something else stands where this should.
    Expected(Expected),
    /// This should follow the error's range, at the end of its line.
    Missing(Expected),
    /// The range is the keyword that opens a construct; this one should close it.
    Unclosed(SyntaxKind),
    /// `ELSE IF`, closed as if it were `ELSIF`.
    ElseIf,
    /// A keyword that belongs to no open construct.
    Unmatched,
    /// Text between the declarations of a file.
    OutsidePou,
    /// A variable declared among statements, or a statement among declarations.
    MisplacedDeclaration,
    MisplacedStatement,
    /// A statement written directly in a step, where only actions may be named.
    StatementInStep,
    /// A near miss of this keyword.
    Misspelled(SyntaxKind),
    /// The way another language writes this operator.
    ForeignOperator(SyntaxKind),
    EqualsForAssign,
    AssignForEquals,
    ReservedWord,
    DecimalComma,
    /// `n += 1` or `n++`
    CompoundAssignment,
    /// A part of the language that FlexPLC does not have.
    Unsupported,
    MisspelledPragma,
    UnclosedComment,
    /// A comment that is closed only because comments are taken not to nest. Not an error.
    CommentInComment,
    UnclosedText,
    TypographicQuote,
    StrayCharacter,
    InlineC,
    TooDeep,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expected {
    Token(SyntaxKind),
    Name,
    Type,
    Value,
    Statement,
    /// A contact, a coil or a block.
    Element,
    Instruction,
    EndOfLine,
    Address,
}
