//! Constructs that a keyword opens and another closes, and finding which one lacks its end.

use super::{ITEMS, POU_ENDS, charts, networks, statements, variables};
use crate::{
    Expected, SyntaxError, SyntaxErrorKind, SyntaxKind,
    SyntaxKind::*,
    parser::{Awaited, Parser},
};

const STATEMENT_ENDS: &[SyntaxKind] = &[EndIf, EndCase, EndFor, EndWhile, EndRepeat];
const OTHER_ENDS: &[SyntaxKind] = &[
    EndVar,
    EndType,
    EndStruct,
    EndStep,
    EndTransition,
    EndAction,
    EndMacroStep,
    EndChart,
    EndRung,
    EndNetwork,
    EndResource,
    EndConfiguration,
];

/// Parses `content`, which starts with the opening keyword, and then `closer`.
pub(super) fn enclosed(
    p: &mut Parser<'_>,
    closer: SyntaxKind,
    content: impl FnOnce(&mut Parser<'_>),
) {
    let opener = p.position();
    let follows_else = p.previous() == Else && !p.at_line_start();
    p.awaited.push(Awaited { closer, opener });
    p.nested(content);
    let is_misnamed = at_misnamed_end(p);
    p.awaited.pop();

    let unclosed = match follows_else && closer == EndIf {
        true => SyntaxError { range: p.range(opener - 1, opener), kind: SyntaxErrorKind::ElseIf },
        false => {
            SyntaxError { range: p.range(opener, opener), kind: SyntaxErrorKind::Unclosed(closer) }
        }
    };
    if p.at(closer) {
        let margins = p.indentation(p.position()).zip(p.indentation(opener));
        let is_suspect = follows_else || margins.is_some_and(|(end, start)| end < start);
        if is_suspect && suspect_within(p, closer, opener).is_none() {
            p.suspect = Some((closer, unclosed));
        }
        p.recovered();
        p.bump();
    } else if is_misnamed {
        p.report_here(SyntaxErrorKind::Expected(Expected::Token(closer)));
        p.bump_as(closer);
    } else {
        let SyntaxError { range, kind } = suspect_within(p, closer, opener).unwrap_or(unclosed);
        p.suspect = None;
        p.error_at(range, kind);
    }
}

fn suspect_within(p: &Parser<'_>, closer: SyntaxKind, opener: usize) -> Option<SyntaxError> {
    let (kind, error) = p.suspect.as_ref()?;
    (*kind == closer && error.range.start() > p.range(opener, opener).start())
        .then(|| error.clone())
}

pub(super) fn is_awaited(p: &Parser<'_>, closer: SyntaxKind) -> bool {
    p.awaited.iter().any(|awaited| awaited.closer == closer)
}

/// Whether the current token is the wrong END, written where the innermost construct's belongs.
fn at_misnamed_end(p: &Parser<'_>) -> bool {
    let Some(&Awaited { closer, opener }) = p.awaited.last() else { return false };
    let both_in = |ends: &[SyntaxKind]| p.at_any(ends) && ends.contains(&closer);
    let lines_up = p.indentation(p.position()).is_none_or(|end| p.indentation(opener) == Some(end));
    !is_awaited(p, p.current())
        && (both_in(POU_ENDS) || both_in(OTHER_ENDS) || (both_in(STATEMENT_ENDS) && lines_up))
}

/// Whether the current token ends the innermost construct, or one around it.
pub(super) fn at_end(p: &Parser<'_>) -> bool {
    match p.current() {
        EndOfFile => true,
        Elsif => is_awaited(p, EndIf),
        Else => is_awaited(p, EndIf) || is_awaited(p, EndCase),
        Until => is_awaited(p, EndRepeat),
        _ if charts::at_element(p) || networks::at_network(p) => true,
        Identifier => false,
        kind => {
            ITEMS.contains(&kind)
                || POU_ENDS.contains(&kind)
                || is_awaited(p, kind)
                || at_misnamed_end(p)
        }
    }
}

/// Whether the current token cannot be part of a simple statement or of a declaration.
pub(super) fn at_boundary(p: &Parser<'_>) -> bool {
    [statements::KEYWORDS, STATEMENT_ENDS, OTHER_ENDS, variables::SECTIONS]
        .iter()
        .any(|set| p.at_any(set))
        || at_end(p)
}

/// Mends a misspelling of a keyword that an open construct waits for, or of one of `others`.
pub(super) fn mend(p: &mut Parser<'_>, others: &[SyntaxKind]) -> bool {
    let awaited = p.awaited.iter().rev().map(|awaited| awaited.closer);
    let keywords: Vec<_> = awaited.chain(others.iter().copied()).collect();
    p.mend_keyword(&keywords)
}

/// A keyword such as THEN, after an expression that may have gone wrong.
pub(super) fn continuation(p: &mut Parser<'_>, keyword: SyntaxKind) {
    if !p.at(keyword) && !matches!(p.nth(1), Assign | OpenParen | Dot) {
        p.mend_keyword(&[keyword]);
    }
    if !p.at(keyword) {
        p.expected(Expected::Token(keyword));
        let is_statement = |p: &Parser<'_>| p.at(Identifier) && p.nth(1) == Assign;
        let comes_later = (0..64)
            .map(|n| p.nth(n))
            .take_while(|&kind| kind != Semicolon)
            .any(|kind| kind == keyword);
        p.skip_until(|p| {
            p.at(keyword)
                || at_boundary(p)
                || (!comes_later && (p.at_line_start() || is_statement(p)))
        });
    }
    p.eat(keyword);
}
