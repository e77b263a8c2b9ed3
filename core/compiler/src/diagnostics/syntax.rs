//! The parser's errors, as problems.

use flexplc_syntax::{Expected, NESTING_LIMIT, SyntaxError, SyntaxErrorKind as Kind, SyntaxKind};

use super::{Finding, Problem};

impl Finding {
    pub fn of_syntax(error: &SyntaxError, source: &str) -> Self {
        let text = &source[error.range];
        let problem = match error.kind {
            Kind::Missing(Expected::Token(SyntaxKind::Semicolon)) => {
                Problem::missing_semicolon(text)
            }
            Kind::Expected(what) => Problem::expected(selector(what), token(what), text),
            Kind::Missing(what) => Problem::missing(selector(what), token(what), text),
            Kind::Unclosed(closer) => Problem::unclosed(text, closer.text()),
            Kind::ElseIf => Problem::else_if(),
            Kind::Unmatched => Problem::unmatched(text),
            Kind::OutsidePou => Problem::outside_pou(text),
            Kind::MisplacedDeclaration => Problem::misplaced_declaration(),
            Kind::MisplacedStatement => Problem::misplaced_statement(),
            Kind::StatementInStep => Problem::statement_in_step(),
            Kind::Misspelled(keyword) => {
                Problem::misspelled_keyword(text).suggesting(Some(keyword.text()))
            }
            Kind::ForeignOperator(meant) => Problem::foreign_operator(text, meant.text()),
            Kind::EqualsForAssign => Problem::equals_for_assign(),
            Kind::AssignForEquals => Problem::assign_for_equals(),
            Kind::ReservedWord => Problem::reserved_word(text),
            Kind::DecimalComma => Problem::decimal_comma(text.replace(',', ".").replace(' ', "")),
            Kind::UnclosedComment => Problem::unclosed_comment(match text {
                "(" => "*)",
                "/" => "*/",
                _ => "}",
            }),
            Kind::UnclosedText => Problem::unclosed_text(&text[..1]),
            Kind::TypographicQuote => {
                Problem::typographic_quote(text.chars().next().unwrap_or('’'))
            }
            Kind::StrayCharacter => Problem::stray_character(text.escape_debug()),
            Kind::CommentInComment => Problem::comment_in_comment(),
            Kind::CompoundAssignment => {
                // The lexer reads a sign such as `×` as the operator that it stands for.
                let operator = flexplc_syntax::tokens(text).next().map_or("", |it| it.kind.text());
                Problem::compound_assignment(text, operator)
            }
            Kind::Unsupported => Problem::unsupported(text),
            Kind::MisspelledPragma => {
                Problem::misspelled_keyword(text).suggesting(Some("{grafcet}"))
            }
            Kind::InlineC => Problem::inline_c(),
            Kind::TooDeep => Problem::too_deep(NESTING_LIMIT),
        };
        Self::new(error.range, problem)
    }
}

/// Which variant of the catalogue's `expectation` to use.
fn selector(expected: Expected) -> &'static str {
    match expected {
        Expected::Token(_) => "token",
        Expected::Name => "name",
        Expected::Type => "type",
        Expected::Value => "value",
        Expected::Statement => "statement",
        Expected::Element => "element",
        Expected::Instruction => "instruction",
        Expected::EndOfLine => "end_of_line",
        Expected::Address => "address",
    }
}

fn token(expected: Expected) -> &'static str {
    if let Expected::Token(kind) = expected { kind.text() } else { "" }
}
