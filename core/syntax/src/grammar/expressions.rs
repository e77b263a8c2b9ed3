//! Expressions.

use super::{instructions, name, separated};
use crate::{
    Expected, SyntaxErrorKind, SyntaxKind,
    SyntaxKind::*,
    parser::{LINKS_PER_LEVEL, Parser},
    spelling::translated,
};

const LITERALS: &[SyntaxKind] =
    &[WholeNumber, RealNumber, TimeLiteral, SuffixedNumber, Text, WideText, True, False];

fn binding_power(operator: SyntaxKind) -> Option<u8> {
    Some(match operator {
        Or => 1,
        Xor => 2,
        And | Ampersand => 3,
        Equal | NotEqual => 4,
        Less | LessOrEqual | Greater | GreaterOrEqual => 5,
        Plus | Minus => 6,
        Star | Slash | Mod => 7,
        Power => 8,
        _ => return None,
    })
}

pub(super) fn expression(p: &mut Parser<'_>) {
    p.nested(|p| binary(p, 0, false));
}

/// An expression in which `:=` can only be a slip for `=`.
pub(super) fn condition(p: &mut Parser<'_>) {
    p.nested(|p| binary(p, 0, true));
}

/// `a + b * c`, as long as the operators bind tighter than `floor`.
fn binary(p: &mut Parser<'_>, floor: u8, in_condition: bool) {
    let start = p.checkpoint();
    unary(p, in_condition);
    // A chain is checked in a loop, but one that is the operand of another is checked by recursion.
    let mut links = if floor == 0 { 1 } else { LINKS_PER_LEVEL / 2 };
    loop {
        let operator = match p.current() {
            Assign if in_condition => Equal,
            Arrow if in_condition => GreaterOrEqual,
            Bar => Or,
            Identifier if !p.at_line_start() => translated(p.nth_text(0)).unwrap_or(Identifier),
            written => written,
        };
        let Some(power) = binding_power(operator).filter(|&power| power > floor) else { return };
        match p.current() {
            _ if !p.deepen(links) => return,
            Assign => p.report_here(SyntaxErrorKind::AssignForEquals),
            Arrow | Bar | Identifier => p.report_here(SyntaxErrorKind::ForeignOperator(operator)),
            _ => {}
        }
        p.node_from(start, BinaryExpr, |p| {
            p.bump_as(operator);
            p.chain(|p| binary(p, power, in_condition));
        });
        links = 1;
    }
}

/// `NOT a`, `-a` or `↑a`
fn unary(p: &mut Parser<'_>, in_condition: bool) {
    let is_call = p.at(Not) && p.nth(1) == OpenParen && p.nth(3) == Assign && !in_condition;
    if p.at_any(&[Not, Minus, Plus, UpArrow, DownArrow]) && !is_call {
        p.node(UnaryExpr, |p| {
            p.bump();
            p.nested(|p| unary(p, in_condition));
        });
    } else if p.at(Slash)
        || (p.nth(1) == Identifier
            && !p.nth_starts_line(1)
            && translated(p.nth_text(0)) == Some(Not))
    {
        p.report_here(SyntaxErrorKind::ForeignOperator(Not));
        p.node(UnaryExpr, |p| {
            p.bump_as(Not);
            p.nested(|p| unary(p, in_condition));
        });
    } else if at_delay(p) {
        delay(p, in_condition);
    } else {
        postfix(p, in_condition);
    }
}

/// `T#5s/n` is a division, so with its prefix a duration delays only what is plainly a step.
fn at_delay(p: &Parser<'_>) -> bool {
    let is_numbered_step =
        p.nth_text(2).strip_prefix(['X', 'x']).is_some_and(|number| number.parse::<u32>().is_ok());
    p.nth(1) == Slash
        && match p.current() {
            SuffixedNumber => true,
            TimeLiteral => {
                is_numbered_step || (p.nth(3) == Dot && p.nth_text(4).eq_ignore_ascii_case("X"))
            }
            Identifier => {
                p.nth_text(0).starts_with(['t', 'T'])
                    && p.nth(3) == Slash
                    && p.nth(4) == SuffixedNumber
            }
            _ => false,
        }
}

/// `5s/X3`, `2s/level_ok/1s`, or the older `t/X3/5s`
fn delay(p: &mut Parser<'_>, in_condition: bool) {
    p.node(DelayExpr, |p| {
        p.bump();
        p.bump();
        p.nested(|p| postfix(p, in_condition));
        if p.at(Slash) && matches!(p.nth(1), SuffixedNumber | TimeLiteral) {
            p.bump();
            p.bump();
        }
    });
}

/// An operand with no operator between its parts, and no call: `-5`, `timer.Q` or `row[i]`.
pub(super) fn operand(p: &mut Parser<'_>) {
    p.nested(|p| {
        if p.at_any(&[Minus, Plus]) {
            p.node(UnaryExpr, |p| {
                p.bump();
                primary(p, false);
            });
        } else {
            suffixed(p, false, &[Dot, OpenBracket]);
        }
    });
}

/// A variable or a call: what a statement starts with.
pub(super) fn path(p: &mut Parser<'_>) {
    p.nested(|p| postfix(p, false));
}

/// `timer.Q`, `flags.3`, `table[i, j]` or `f(x)`
fn postfix(p: &mut Parser<'_>, in_condition: bool) {
    suffixed(p, in_condition, &[Dot, OpenBracket, OpenParen]);
}

fn suffixed(p: &mut Parser<'_>, in_condition: bool, suffixes: &[SyntaxKind]) {
    p.chain(|p| chain_of_suffixes(p, in_condition, suffixes));
}

fn chain_of_suffixes(p: &mut Parser<'_>, in_condition: bool, suffixes: &[SyntaxKind]) {
    let start = p.checkpoint();
    let is_path = !p.at_any(LITERALS) && !p.at(OpenParen);
    primary(p, in_condition);
    // Unlike operators, the parts of a path are checked by recursion.
    let mut links = 1;
    while is_path && p.at_any(suffixes) && p.deepen(links) {
        links = LINKS_PER_LEVEL;
        match p.current() {
            Dot => p.node_from(start, MemberExpr, |p| {
                p.bump();
                if p.current().is_reserved() && !p.at_line_start() {
                    p.node(Name, |p| p.bump_as(Identifier));
                } else if !p.eat(WholeNumber) && !p.eat(Address) {
                    name(p);
                }
            }),
            OpenBracket => p.node_from(start, IndexExpr, |p| {
                p.bump();
                separated(p, expression);
                p.expect(CloseBracket);
            }),
            _ => p.node_from(start, CallExpr, argument_list),
        }
    }
}

fn primary(p: &mut Parser<'_>, in_condition: bool) {
    match p.current() {
        Identifier if p.nth(1) == Hash => typed_literal(p),
        Identifier => p.node(NameExpr, Parser::bump),
        And | Or | Xor | Not | Mod if p.nth(1) == OpenParen => {
            p.node(NameExpr, |p| p.bump_as(Identifier))
        }
        Wire => p.node(WireExpr, Parser::bump),
        Address => p.node(AddressExpr, Parser::bump),
        OpenParen => p.node(ParenExpr, |p| {
            p.bump();
            if in_condition {
                condition(p)
            } else {
                expression(p)
            }
            p.expect(CloseParen);
        }),
        kind if LITERALS.contains(&kind) => p.node(Literal, Parser::bump),
        _ => p.expected(Expected::Value),
    }
}

/// `INT#-5`, `WORD#16#FF` or `colour#red`
fn typed_literal(p: &mut Parser<'_>) {
    p.node(TypedLiteral, |p| {
        name(p);
        p.bump();
        let _ = p.eat(Minus) || p.eat(Plus);
        if p.at_any(LITERALS) || p.at(Identifier) {
            p.bump();
        } else {
            p.expected(Expected::Value);
        }
    });
}

/// `(1, 2)` or `(IN := start, Q => done, NOT ENO => failed)`
pub(super) fn argument_list(p: &mut Parser<'_>) {
    p.node(ArgumentList, |p| {
        p.bump();
        while !p.at(CloseParen) {
            p.node(Argument, argument);
            if p.eat(Comma) {
                continue;
            }
            let starts_another =
                p.at(Identifier) && matches!(p.nth(1), Assign | Arrow) && !p.at_line_start();
            if starts_another
                || (p.at(Semicolon) && p.nth(1) == Identifier && is_closed_on_this_line(p))
            {
                p.expected(Expected::Token(Comma));
                p.eat(Semicolon);
            } else {
                break;
            }
        }
        p.expect(CloseParen);
    });
}

fn is_closed_on_this_line(p: &Parser<'_>) -> bool {
    let mut rest = (1..64).take_while(|&n| !p.nth_starts_line(n)).map(|n| p.nth(n));
    rest.find(|kind| matches!(kind, OpenParen | CloseParen)) == Some(CloseParen)
}

pub(super) fn argument(p: &mut Parser<'_>) {
    if p.at(Not) && p.nth(2) == Arrow {
        p.bump();
    }
    if p.at(Identifier) && matches!(p.nth(1), Assign | Arrow) {
        name(p);
        p.bump();
        // Other editors insert calls with every parameter named and left blank.
        if p.at_any(&[Comma, CloseParen]) {
            return;
        }
    }
    if instructions::at_argument(p) { instructions::argument(p) } else { expression(p) }
}
