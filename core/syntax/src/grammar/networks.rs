//! Ladder and FBD. They share one grammar; the keyword says how a network is drawn.

use super::{
    blocks::{self, enclosed},
    expressions::{argument_list, expression, operand},
    name, semicolon, statements,
};
use crate::{Expected, SyntaxErrorKind, SyntaxKind::*, parser::Parser};

pub(super) fn at_network(p: &Parser<'_>) -> bool {
    match p.current() {
        Rung | Network => true,
        Identifier if p.at(Rung) || p.at(Network) => match p.nth(1) {
            Identifier => p.nth(2) != Address,
            Address | Wire | EndRung | EndNetwork => true,
            Arrow => {
                p.nth(2) == Wire && !is_operand(p) && !matches!(p.previous(), OpenParen | Comma)
            }
            And | Or | Xor | Not | Mod => p.nth(2) == OpenParen && !is_operand(p),
            // `rung[1] := 0;` and `network(x);` are statements about variables of those names.
            Less | OpenBracket | OpenParen => {
                !p.gap_before(p.position() + 1).is_empty() && !is_operand(p)
            }
            _ => false,
        },
        _ => false,
    }
}

/// Whether the current word continues an expression.
fn is_operand(p: &Parser<'_>) -> bool {
    !p.at_line_start()
        && !p.previous().is_reserved()
        && !matches!(p.previous(), Colon | Semicolon | Identifier)
}

/// ```text
/// RUNG
///   <[start] | [motor]> [/stop] (motor);
/// END_RUNG
/// ```
pub(super) fn network(p: &mut Parser<'_>) {
    let (opener, closer) = if p.at(Rung) { (Rung, EndRung) } else { (Network, EndNetwork) };
    p.node(NetworkDeclaration, |p| {
        enclosed(p, closer, |p| {
            p.bump_as(opener);
            if p.at(Identifier) && p.nth(1) == Colon {
                p.node(Label, |p| name(p) && p.eat(Colon));
            }
            loop {
                if p.nth_starts_line(1) || p.nth_at(1, opener) {
                    blocks::mend(p, &[]);
                }
                if blocks::at_end(p) {
                    return;
                }
                p.recovered();
                line(p);
            }
        });
        p.eat(Semicolon);
    });
}

fn line(p: &mut Parser<'_>) {
    let before = p.position();
    if p.eat(Semicolon) {
        return;
    }
    if (p.at(Wire) && matches!(p.nth(1), Assign | Equal))
        || (p.at_any(&[Identifier, Address]) && !at_block(p))
    {
        return statements::simple_statement(p);
    }
    p.node(Path, |p| {
        elements(p);
        if p.position() == before {
            p.node(Error, Parser::bump);
        }
        if !blocks::at_end(p) {
            semicolon(p);
        }
    });
}

/// Whether the variable that starts here is called.
fn at_block(p: &Parser<'_>) -> bool {
    let mut depth = 0;
    let after = (1..64).map(|n| p.nth(n)).find(|&kind| {
        depth += i32::from(kind == OpenBracket) - i32::from(kind == CloseBracket);
        depth == 0 && !matches!(kind, Dot | Identifier | CloseBracket)
    });
    after == Some(OpenParen)
}

/// Elements in series.
fn elements(p: &mut Parser<'_>) {
    let start = p.position();
    while !p.is_recovering() && !blocks::at_end(p) {
        match p.current() {
            OpenBracket => contact(p),
            OpenParen if p.nth(1) == Return || (p.nth_at(1, Jmp) && p.nth(2) == Identifier) => {
                jump(p)
            }
            OpenParen => coil(p),
            Less => branches(p),
            Wire => p.node(WireExpr, Parser::bump),
            Arrow => p.node(Tap, |p| {
                p.bump();
                if p.at(Wire) { p.node(WireExpr, Parser::bump) } else { p.expected(Expected::Name) }
            }),
            Identifier | And | Or | Xor | Not | Mod if at_block(p) => {
                let start = p.checkpoint();
                operand_or_keyword(p);
                p.node_from(start, CallExpr, argument_list);
            }
            Semicolon | Bar | Greater if p.position() > start => return,
            // An assignment on the next line: this one lacks its `;`.
            Identifier if p.position() > start && p.at_line_start() => return,
            _ => p.error(SyntaxErrorKind::Expected(Expected::Element)),
        }
    }
}

fn operand_or_keyword(p: &mut Parser<'_>) {
    if p.at(Identifier) { operand(p) } else { p.node(NameExpr, |p| p.bump_as(Identifier)) }
}

/// The `/` or the letter before a variable.
fn mark(p: &mut Parser<'_>, letters: &[&str]) {
    let is_letter = letters.iter().any(|letter| letter.eq_ignore_ascii_case(p.nth_text(0)))
        && matches!(p.nth(1), Identifier | Address | Wire | OpenParen | Not | True | False);
    if is_letter || p.at(Slash) {
        p.bump_as(Mnemonic);
    }
}

/// `[a]`, `[/a]`, `[P a]`, `[N a]` or `[level > 5]`
fn contact(p: &mut Parser<'_>) {
    p.node(Contact, |p| {
        p.bump();
        mark(p, &["P", "N"]);
        expression(p);
        p.expect(CloseBracket);
    });
}

/// `(q)`, `(/q)`, `(S q)`, `(R q)`, `(P q)` or `(N q)`
fn coil(p: &mut Parser<'_>) {
    p.node(Coil, |p| {
        p.bump();
        mark(p, &["S", "R", "P", "N"]);
        operand(p);
        p.expect(CloseParen);
    });
}

/// `(JMP skip)` or `(RETURN)`
fn jump(p: &mut Parser<'_>) {
    p.node(JumpCoil, |p| {
        p.bump();
        if p.eat(Return) || (p.eat(Jmp) && name(p)) {
            p.expect(CloseParen);
        }
    });
}

/// `<[a] [b] | [c]>`
fn branches(p: &mut Parser<'_>) {
    p.node(Branches, |p| {
        p.nested(|p| {
            p.bump();
            p.node(Path, elements);
            while p.eat(Bar) {
                p.node(Path, elements);
            }
            p.expect(Greater);
        });
    });
}
