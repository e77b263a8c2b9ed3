//! Types and initial values.

use super::{assign, blocks, expressions::expression, name, semicolon, separated, variables};
use crate::{Expected, SyntaxErrorKind, SyntaxKind::*, parser::Parser};

/// ```text
/// TYPE
///   percent : INT (0..100) := 50;
/// END_TYPE
/// ```
pub(super) fn type_block(p: &mut Parser<'_>) {
    p.node(TypeBlock, |p| {
        blocks::enclosed(p, EndType, |p| {
            p.bump();
            variables::declarations(p, type_declaration);
        });
    });
}

fn type_declaration(p: &mut Parser<'_>) {
    p.node(TypeDeclaration, |p| {
        name(p);
        variables::specification(p);
        if p.at(Semicolon) || !(p.previous() == EndStruct || p.at(EndType)) {
            semicolon(p);
        }
    });
}

pub(super) fn type_reference(p: &mut Parser<'_>) {
    let has_values =
        p.nth(1) == OpenParen && p.nth(2) == Identifier && matches!(p.nth(3), Assign | Comma);
    if p.at(Identifier) && p.nth(1) == OpenBracket && !is_text(p) {
        p.mend_keyword(&[Array]);
    }
    p.nested(|p| match p.current() {
        Array if p.nth(2) == Star => {
            p.error_at(p.range(p.position(), p.position() + 3), SyntaxErrorKind::Unsupported)
        }
        Identifier if p.nth(1) == To || p.nth_text(0).eq_ignore_ascii_case("REF_TO") => {
            p.error(SyntaxErrorKind::Unsupported)
        }
        Array => array_type(p),
        Struct => struct_type(p),
        OpenParen => enum_type(p),
        Identifier if has_values => enum_type(p),
        Identifier => named_type(p),
        _ => p.expected(Expected::Type),
    });
}

fn is_text(p: &Parser<'_>) -> bool {
    ["STRING", "WSTRING"].iter().any(|name| name.eq_ignore_ascii_case(p.nth_text(0)))
}

/// `TON`, `STRING[20]`, `STRING(20)` or `INT (0..100)`
fn named_type(p: &mut Parser<'_>) {
    let is_text = is_text(p);
    p.node(NamedType, |p| {
        name(p);
        if is_text && p.eat(OpenBracket) {
            expression(p);
            p.expect(CloseBracket);
        } else if !p.at_line_start() && p.eat(OpenParen) {
            if is_text {
                expression(p)
            } else {
                range(p)
            }
            p.expect(CloseParen);
        }
    });
}

/// `ARRAY[1..3, 0..1] OF INT`
fn array_type(p: &mut Parser<'_>) {
    p.node(ArrayType, |p| {
        p.bump();
        if p.expect(OpenBracket) {
            separated(p, range);
            if p.expect(CloseBracket) && p.expect(Of) {
                type_reference(p);
            }
        }
    });
}

/// `1..10`
fn range(p: &mut Parser<'_>) {
    p.node(Range, |p| {
        expression(p);
        if p.expect(DotDot) {
            expression(p);
        }
    });
}

/// `STRUCT x, y : INT; END_STRUCT`
fn struct_type(p: &mut Parser<'_>) {
    p.node(StructType, |p| {
        blocks::enclosed(p, EndStruct, |p| {
            p.bump();
            variables::declarations(p, variables::declaration);
        });
    });
}

/// `(idle, busy)`, `INT (idle := 1, busy)` or `(idle := 1, busy) INT`
fn enum_type(p: &mut Parser<'_>) {
    p.node(EnumType, |p| {
        let has_base = p.at(Identifier) && name(p);
        p.bump();
        separated(p, |p| {
            p.node(EnumValue, |p| {
                if name(p) && assign(p) {
                    expression(p);
                }
            });
        });
        if p.expect(CloseParen)
            && !has_base
            && p.at(Identifier)
            && !p.at_line_start()
            && !matches!(p.nth(1), Colon | Comma)
        {
            name(p);
        }
    });
}

/// `5`, `[1, 2, 3(0)]` or `(x := 1, y := 2)`
pub(super) fn initialiser(p: &mut Parser<'_>) {
    p.nested(|p| match p.current() {
        OpenBracket => p.node(ArrayInitialiser, |p| {
            p.bump();
            separated(p, array_element);
            p.expect(CloseBracket);
        }),
        OpenParen if p.nth(1) == Identifier && p.nth(2) == Assign => {
            p.node(StructInitialiser, |p| {
                p.bump();
                separated(p, field_initialiser);
                p.expect(CloseParen);
            })
        }
        _ => expression(p),
    });
}

/// `7`, `3(7)`, or `3()` for three default values
fn array_element(p: &mut Parser<'_>) {
    if !(p.at(WholeNumber) && p.nth(1) == OpenParen) {
        return initialiser(p);
    }
    p.node(Repetition, |p| {
        p.bump();
        p.bump();
        if !p.at(CloseParen) {
            initialiser(p);
        }
        p.expect(CloseParen);
    });
}

fn field_initialiser(p: &mut Parser<'_>) {
    p.node(FieldInitialiser, |p| {
        if name(p) && (assign(p) || p.expect(Assign)) {
            initialiser(p);
        }
    });
}
