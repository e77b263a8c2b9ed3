//! Blocks of variables.

use super::{
    assign, blocks, configurations, instructions, name, semicolon, separated, statements, types,
};
use crate::{Expected, SyntaxErrorKind, SyntaxKind, SyntaxKind::*, parser::Parser};

pub(super) const SECTIONS: &[SyntaxKind] =
    &[Var, VarInput, VarOutput, VarInOut, VarTemp, VarExternal, VarGlobal, VarAccess, VarConfig];

/// Whether a block of variables starts here, even if its keyword is misspelled.
pub(super) fn at_section(p: &mut Parser<'_>) -> bool {
    let is_split =
        p.at(Var) && p.nth(1) == Identifier && p.nth(2) == Identifier && !p.nth_at(2, At);
    if is_split || (p.at(Identifier) && p.nth(1) == Identifier && !blocks::at_end(p)) {
        p.mend_keyword(SECTIONS);
    }
    p.at_any(SECTIONS)
}

/// ```text
/// VAR RETAIN
///   count : INT;
/// END_VAR
/// ```
pub(super) fn var_block(p: &mut Parser<'_>) {
    let entry = match p.current() {
        VarAccess => configurations::access_declaration,
        VarConfig => configurations::instance_setting,
        _ => declaration,
    };
    p.node(VarBlock, |p| {
        blocks::enclosed(p, EndVar, |p| {
            p.bump();
            while !matches!(p.nth(1), Colon | Comma)
                && [Constant, Retain, NonRetain, Persistent].into_iter().any(|word| p.eat(word))
            {
            }
            declarations(p, entry);
        });
        p.eat(Semicolon);
    });
}

/// Entries, up to the end of the enclosing block.
pub(super) fn declarations(p: &mut Parser<'_>, entry: fn(&mut Parser<'_>)) {
    let in_configuration = blocks::is_awaited(p, EndConfiguration);
    loop {
        if !matches!(p.nth(1), Colon | Comma | Dot | Assign | OpenParen | OpenBracket)
            && !p.nth_at(1, At)
        {
            blocks::mend(p, &[]);
        }
        let is_named_by_keyword = p.current().is_reserved() && matches!(p.nth(1), Colon | Comma);
        let is_statement = (statements::at_statement(p) || instructions::at_list(p))
            && !(in_configuration && p.nth(1) == Dot);
        if in_configuration
            && (p.at(Resource) || p.at(Task))
            && p.nth(1) == Identifier
            && !p.nth_at(1, At)
        {
            return p.recovered();
        }
        if !is_named_by_keyword
            && (blocks::at_boundary(p) || is_statement)
            && !at_stray_statement(p)
        {
            return p.recovered();
        }
        p.recovered();
        let before = p.position();
        if is_statement && !is_named_by_keyword {
            p.error(SyntaxErrorKind::MisplacedStatement);
            semicolon(p);
        } else if !p.eat(Semicolon) {
            entry(p);
        }
        if p.position() == before {
            p.node(Error, Parser::bump);
        }
    }
}

/// Whether this looks like a statement, though the block is closed further on.
fn at_stray_statement(p: &Parser<'_>) -> bool {
    /// Further than this, the END that is found would not be this block's.
    const REACH: usize = 2000;
    let mut keywords = (0..REACH).map(|n| p.nth(n)).filter(|kind| {
        SECTIONS.contains(kind)
            || super::POU_ENDS.contains(kind)
            || matches!(kind, EndVar | EndStruct | EndType | EndOfFile)
    });
    p.at(Identifier) && matches!(keywords.next(), Some(EndVar | EndStruct | EndType))
}

/// ```text
/// low, high : INT := 5;
/// lamp AT %QX0.1 : BOOL;
/// ```
pub(super) fn declaration(p: &mut Parser<'_>) {
    p.node(VarDeclaration, |p| {
        if !(p.at(At) && p.nth(1) == Address) {
            separated(p, |p| _ = name(p));
        }
        location(p);
        specification(p);
        semicolon(p);
    });
}

/// `AT %IX0.0`, if it is there.
pub(super) fn location(p: &mut Parser<'_>) {
    if p.at(At) {
        p.node(Location, |p| {
            p.bump_as(At);
            if !p.eat(Address) {
                p.expected(Expected::Address);
            }
        });
    }
}

/// `: INT := 5`
pub(super) fn specification(p: &mut Parser<'_>) {
    if p.expect(Colon) {
        types::type_reference(p);
        let _ = p.eat(RisingEdge) || p.eat(FallingEdge);
        if assign(p) {
            types::initialiser(p);
        }
    }
}
