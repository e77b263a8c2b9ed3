//! Names, expressions and code from the XML. Each is checked with our own lexer before it enters
//! the text, so that none can reach out of the place it is given.

use flexplc_compiler::FILE_SIZE_LIMIT;
use flexplc_engine::Name;
use flexplc_syntax::{SyntaxErrorKind, SyntaxKind, SyntaxKind::*, is_name, tokens};

use super::{
    Importer, Outcome, Xml,
    document::{Navigation, is_content},
};
use crate::plcopen::{Problem, problem::quoted, vocabulary::SECTIONS};

/// An expression may be repeated at each of many pins.
const EXPRESSION_LIMIT: usize = 4000;

/// The keywords that would end a body, or begin something else.
const STRUCTURE: &[SyntaxKind] = &[
    Program,
    EndProgram,
    Function,
    EndFunction,
    FunctionBlock,
    EndFunctionBlock,
    Type,
    Configuration,
    EndVar,
    InitialStep,
    EndStep,
    EndTransition,
    EndAction,
    MacroStep,
    EndMacroStep,
    EndChart,
];

/// The tokens of a text that are not blanks or comments.
pub(super) fn words(text: &str) -> impl Iterator<Item = (SyntaxKind, &str)> {
    let words = tokens(text).filter(|token| !token.kind.is_trivia());
    words.map(|token| (token.kind, &text[token.range]))
}

/// Whether a text has no operator outside its brackets, so that `NOT` applies to all of it.
pub(super) fn is_primary(text: &str) -> bool {
    outermost(text).is_some_and(|kinds| kinds.iter().all(|&kind| is_operand(kind) || kind == Dot))
}

/// Whether a text is a whole expression, as far as its outermost tokens tell.
pub(super) fn is_expression(text: &str) -> bool {
    outermost(text).is_some_and(|kinds| {
        !kinds.iter().any(|kind| matches!(kind, Assign | Arrow | Comma | Colon))
            && !kinds.windows(2).any(|pair| is_operand(pair[0]) && is_operand(pair[1]))
            && words(text).next().is_some_and(|(first, _)| !matches!(first, Slash | Star | Power))
    })
}

fn is_operand(kind: SyntaxKind) -> bool {
    matches!(
        kind,
        Identifier
            | WholeNumber
            | RealNumber
            | TimeLiteral
            | Text
            | WideText
            | Address
            | True
            | False
    )
}

/// The tokens outside all brackets. None if brackets do not match, or a token belongs to a statement.
fn outermost(text: &str) -> Option<Vec<SyntaxKind>> {
    let (mut open, mut kinds) = (Vec::new(), Vec::new());
    for (kind, _) in words(text) {
        match kind {
            OpenParen => open.push(CloseParen),
            OpenBracket => open.push(CloseBracket),
            CloseParen | CloseBracket => _ = open.pop_if(|closer| *closer == kind)?,
            Semicolon | Wire | Bar | Stray => return None,
            _ if kind.is_reserved()
                && !matches!(kind, And | Or | Xor | Not | Mod | True | False) =>
            {
                return None;
            }
            _ if open.is_empty() => kinds.push(kind),
            _ => {}
        }
    }
    open.is_empty().then_some(kinds)
}

impl<'a> Importer<'a> {
    pub(super) fn name(&self, node: Xml<'a>, attribute: &'static str) -> Outcome<&'a str> {
        let name = self.required(node, attribute)?;
        if !is_name(name) {
            return self.refuse(node, Problem::BadName { name: quoted(name) });
        }
        Ok(name)
    }

    /// A variable or an expression, on one line.
    pub(super) fn expression(&self, node: Xml<'_>, text: &str) -> Outcome<String> {
        let text = self.checked(self.line(node), text)?;
        if text.len() > EXPRESSION_LIMIT {
            return self.refuse(node, Problem::TooLarge);
        }
        if !is_expression(&text) {
            return self.refuse(node, Problem::BadExpression { text: quoted(text.trim()) });
        }
        let pieces = tokens(&text).map(|token| match (token.kind, &text[token.range]) {
            (Whitespace, _) => " ".to_owned(),
            (Comment, comment) if comment.starts_with("//") => {
                format!("(* {} *)", comment[2..].trim().replace("(*", "( *").replace("*)", "* )"))
            }
            (_, other) => other.to_owned(),
        });
        Ok(pieces.collect::<String>().trim().to_owned())
    }

    /// The expression in an attribute that must be there.
    pub(super) fn setting(&self, node: Xml<'a>, attribute: &'static str) -> Outcome<String> {
        self.expression(node, self.required(node, attribute)?)
    }

    /// Writes the ST or IL in an element, indented as a whole.
    pub(super) fn code(&mut self, node: Xml<'_>) -> Outcome {
        let first = self.line(node.descendants().find(|&it| is_content(it)).unwrap_or(node));
        let code = self.checked(first, &node.prose().replace("\r\n", "\n").replace('\r', "\n"))?;
        let is_blank = |line: &str| line.trim().is_empty();
        let indentation = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let margin = code.lines().filter(|line| !is_blank(line)).map(indentation).min();
        for (line, text) in (first..).zip(code.trim_end().lines()).skip_while(|it| is_blank(it.1)) {
            self.out.start(line, text.get(margin.unwrap_or(0)..).unwrap_or_default().trim_end());
        }
        self.spend(node, 0)
    }

    /// Code that starts at `line`, with comments that end where they did, and with globals named
    /// as they are here.
    fn checked(&self, line: usize, code: &str) -> Outcome<String> {
        if code.len() > FILE_SIZE_LIMIT {
            return Err(self.remark(line, Problem::TooLarge));
        }
        let all = Vec::from_iter(tokens(code));
        let (mut checked, mut at) = (String::new(), 0);
        while let Some(token) = all.get(at) {
            let text = &code[token.range.clone()];
            let refuse = |problem| {
                Err(self.remark(line + code[..token.range.start].matches('\n').count(), problem))
            };
            if token.flaw == Some(SyntaxErrorKind::UnclosedComment) {
                return refuse(Problem::UnclosedComment);
            }
            if STRUCTURE.contains(&token.kind) || SECTIONS.iter().any(|it| it.1 == token.kind) {
                return refuse(Problem::Misplaced { word: text.to_owned() });
            }
            match &all[at..] {
                [_, dot, name, ..]
                    if (dot.kind, name.kind) == (Dot, Identifier)
                        && !checked.ends_with('.')
                        && self.project.open_lists.contains(&Name::key_of(text))
                        && !self.scope.declares(text) =>
                {
                    let name = &code[name.range.clone()];
                    if self.scope.declares(name) {
                        return refuse(Problem::HiddenGlobal {
                            list: text.into(),
                            name: name.into(),
                        });
                    }
                    at += 1;
                }
                _ if token.kind == Comment => checked.push_str(&balanced(text)),
                _ => checked.push_str(text),
            }
            at += 1;
        }
        Ok(checked)
    }
}

/// Where comments do not nest, `(* a (* b *)` is whole. Ours would look further on for its end.
fn balanced(comment: &str) -> String {
    let (opener, rest) = comment.split_at_checked(2).unwrap_or((comment, ""));
    let (closer, parted) = match opener {
        "(*" => ("*)", "( *"),
        "/*" => ("*/", "/ *"),
        _ => return comment.to_owned(),
    };
    if rest.matches(closer).count() > 1 {
        return comment.to_owned();
    }
    format!("{opener}{}", rest.replace(opener, parted))
}
