//! Instruction List. An instruction ends with its line.

use super::{
    blocks,
    expressions::{argument_list, operand},
    name, separated,
};
use crate::{Expected, SyntaxErrorKind, SyntaxKind::*, parser::Parser};

const LOADS: [&str; 2] = ["LD", "LDN"];
const STORES: [&str; 4] = ["ST", "STN", "S", "R"];
const FLOW: [&str; 9] = ["JMP", "JMPC", "JMPCN", "CAL", "CALC", "CALCN", "RET", "RETC", "RETCN"];
/// These may defer their work with a bracket.
const BINARY: [&str; 19] = [
    "AND", "ANDN", "&", "&N", "OR", "ORN", "XOR", "XORN", "ADD", "SUB", "MUL", "DIV", "MOD", "GT",
    "GE", "EQ", "NE", "LE", "LT",
];

fn is_among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

pub(crate) fn is_operator(word: &str) -> bool {
    [LOADS.as_slice(), &STORES, &FLOW, &BINARY].iter().any(|words| is_among(word, words))
}

/// Whether instructions start here, and not statements.
pub(super) fn at_list(p: &Parser<'_>) -> bool {
    let start = (0..8)
        .step_by(2)
        .find(|&n| !(p.nth(n) == Identifier && p.nth(n + 1) == Colon))
        .unwrap_or(0);
    at_instruction(p, start)
        || (p.nth(start + 1) == OpenParen && at_instruction(p, after_brackets(p, start + 1)))
}

fn at_instruction(p: &Parser<'_>, n: usize) -> bool {
    let continues_a_statement = matches!(
        p.nth(n + 1),
        Assign | Equal | Dot | OpenBracket | OpenParen | Colon | Comma | Semicolon
    );
    p.nth(n) == Identifier
        && is_operator(p.nth_text(n))
        && !continues_a_statement
        && !(p.nth_at(n + 1, At) && p.nth(n + 2) == Address)
}

/// The token after the call whose bracket is the nth token. A statement would have `;` there.
fn after_brackets(p: &Parser<'_>, open: usize) -> usize {
    /// No call in a list of instructions is longer.
    const REACH: usize = 400;
    let close =
        (open..open + REACH).find(|&n| matches!(p.nth(n), CloseParen | Semicolon | EndOfFile));
    close.map_or(open, |close| close + 1)
}

/// ```text
/// again: LD   count
///        SUB( limit
///        MUL  2
///        )
///        GT   0
///        JMPC again
/// ```
pub(super) fn list(p: &mut Parser<'_>) {
    lines(p, false);
}

/// Whether an argument that is computed by instructions starts here.
pub(super) fn at_argument(p: &Parser<'_>) -> bool {
    p.at(OpenParen)
        && is_among(p.nth_text(1), &LOADS)
        && matches!(
            p.nth(2),
            Identifier | Address | WholeNumber | RealNumber | TimeLiteral | Text | True | False
        )
}

/// ```text
/// PT := (
///   LD  base
///   MUL 2
/// )
/// ```
pub(super) fn argument(p: &mut Parser<'_>) {
    p.node(InstructionExpr, |p| {
        p.bump();
        p.nested(|p| lines(p, true));
        p.expect(CloseParen);
    });
}

fn lines(p: &mut Parser<'_>, is_argument: bool) {
    p.node(InstructionList, |p| {
        let mut open = 0;
        while !(blocks::at_end(p) || (is_argument && open == 0 && p.at(CloseParen))) {
            p.recovered();
            if p.at(Identifier) && p.nth(1) == Colon {
                p.node(Label, |p| name(p) && p.eat(Colon));
            } else {
                open += p.node(Instruction, instruction);
            }
        }
    });
}

/// Returns 1 if the instruction opens a bracket, and -1 if it closes one.
fn instruction(p: &mut Parser<'_>) -> i32 {
    let mut opens = 0;
    if p.at_any(&[Identifier, And, Or, Xor, Not, Mod, Ampersand, CloseParen]) {
        opens = operation(p);
    } else {
        p.error(SyntaxErrorKind::Expected(Expected::Instruction));
        p.node(Error, Parser::bump);
    }
    p.eat(Semicolon);
    let at_end = |p: &Parser<'_>| p.at_line_start() || p.at(CloseParen) || blocks::at_end(p);
    if !at_end(p) {
        p.expected(Expected::EndOfLine);
        p.skip_until(|p| p.at_line_start() || blocks::at_end(p));
    }
    opens
}

fn operation(p: &mut Parser<'_>) -> i32 {
    if p.at(Ampersand)
        && p.nth_text(1).eq_ignore_ascii_case("N")
        && p.gap_before(p.position() + 1).is_empty()
    {
        p.join_next();
    }
    let (word, closes) = (p.nth_text(0), p.at(CloseParen));
    let has_formal_list = |p: &Parser<'_>| {
        p.at(OpenParen) && matches!((p.nth(2), p.nth(3)), (Assign | Arrow, _) | (_, Arrow))
    };
    p.bump_as(Mnemonic);
    if closes {
        return -1;
    }
    let defers = is_among(word, &BINARY) && !has_formal_list(p) && p.eat(OpenParen);
    if p.at(OpenParen)
        && !p.at_line_start()
        && !is_among(word, &[LOADS.as_slice(), &STORES].concat())
    {
        argument_list(p);
    } else if p.at_line_start()
        || p.at_any(&[Semicolon, CloseParen])
        || (!p.at(Identifier) && blocks::at_end(p))
    {
        // `RET`, `NOT` and `ABS` have no operand.
    } else if is_among(word, &["CAL", "CALC", "CALCN"]) {
        operand(p);
        if p.at(OpenParen) {
            argument_list(p);
        }
    } else {
        p.node(ArgumentList, |p| separated(p, |p| p.node(Argument, operand)));
    }
    defers.into()
}
