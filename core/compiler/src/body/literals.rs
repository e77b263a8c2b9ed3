//! Literals.

use std::sync::Arc;

use flexplc_engine::{
    Elementary, Name,
    ir::{Expr, Root, TextType, Type},
    notation,
};
use flexplc_syntax::{
    SyntaxKind, SyntaxToken, TextRange,
    ast::{self, Node},
    closest,
};

use super::{Checker, operand::Form};
use crate::{
    declarations::{Definition, builtin_type},
    diagnostics::{Checked, Problem, Reported, list},
    mentions::Symbol,
};

/// The whole numbers that some type holds.
pub(super) const WHOLE_NUMBERS: std::ops::RangeInclusive<i128> =
    i64::MIN as i128..=u64::MAX as i128;

impl Checker<'_> {
    pub(super) fn literal(&mut self, token: &SyntaxToken) -> Checked<Form> {
        let text = token.text();
        let (form, what) = match token.kind() {
            SyntaxKind::True | SyntaxKind::False => {
                return Ok(Form::of(Expr::boolean(token.kind() == SyntaxKind::True)));
            }
            SyntaxKind::WholeNumber => (
                notation::parse_whole(text)
                    .filter(|number| WHOLE_NUMBERS.contains(number))
                    .map(Form::Whole),
                "number",
            ),
            SyntaxKind::RealNumber => (notation::parse_real(text).map(Form::Real), "number"),
            SyntaxKind::Text | SyntaxKind::WideText => (text_literal(text), "text"),
            SyntaxKind::TimeLiteral => {
                let ty = text
                    .split('#')
                    .next()
                    .and_then(notation::prefix_type)
                    .unwrap_or(Elementary::Time);
                let what = match ty {
                    Elementary::Date => "date",
                    Elementary::TimeOfDay => "time_of_day",
                    Elementary::DateAndTime => "moment",
                    _ => "time",
                };
                (notation::parse(ty, text).map(|cell| Form::of(Expr::constant(ty, cell))), what)
            }
            _ if notation::parse_duration(text).is_some() => {
                return self.fail(token.text_range(), Problem::missing_time_prefix(text));
            }
            _ => (None, "number"),
        };
        form.ok_or_else(|| self.report(token.text_range(), Problem::bad_literal(what, text)))
    }

    /// `INT#-5`, `STRING#'a'` or `colour#red`
    pub(super) fn typed_literal(&mut self, syntax: &ast::TypedLiteral) -> Checked<Form> {
        let (name, value) = syntax.ty().zip(syntax.value()).ok_or(Reported)?;
        let ty = match (
            builtin_type(&name.text()),
            self.environment.definition(&name.text()).transpose()?,
        ) {
            (Some(ty), _) => ty,
            (None, Some(Definition::Alias(declared))) => {
                self.mention(Symbol::definition(&name.text()), name.range());
                declared.ty
            }
            _ => return self.fail(name.range(), Problem::unknown_type(name.text())),
        };
        if let Type::Enumeration(_) = ty {
            return self.enumeration_value(&ty, value.text(), value.text_range());
        }
        let form = match self.literal(&value)? {
            Form::Whole(number) if syntax.is_negative() => Form::Whole(-number),
            Form::Real(number) if syntax.is_negative() => Form::Real(-number),
            Form::Stored(Type::Text(text), place) => match ty {
                Type::Text(TextType { wide, .. }) => {
                    return Ok(Form::Stored(Type::Text(TextType { wide, ..text }), place));
                }
                _ => Form::Stored(Type::Text(text), place),
            },
            form => form,
        };
        let operand = form.spanning(syntax.range());
        if ty.scalar().is_none() {
            return Err(self.mismatch(&operand, &ty));
        }
        Ok(Form::Scalar(ty.clone(), self.coerce(&operand, &ty)?))
    }

    pub(super) fn enumeration_value(
        &mut self,
        ty: &Type,
        name: &str,
        range: TextRange,
    ) -> Checked<Form> {
        let Type::Enumeration(enumeration) = ty else {
            return self.fail(range, Problem::not_a_value(ty));
        };
        let Some(number) = enumeration.value(name) else {
            let names = || enumeration.values.iter().map(|(name, _)| &**name);
            return self.fail(
                range,
                Problem::unknown_member(ty, name, list(names())).suggesting(closest(name, names())),
            );
        };
        self.mention(Symbol::Value(enumeration.name.clone(), Name::key_of(name)), range);
        Ok(Form::Scalar(ty.clone(), Expr::whole(enumeration.base, number)))
    }
}

pub(super) fn text_constant(wide: bool, units: &[u16]) -> Option<Form> {
    let ty = TextType { wide, capacity: units.len().try_into().ok()? };
    Some(Form::Stored(Type::Text(ty), Root::Text(Arc::from(units)).into()))
}

/// Reads a string with its quotes and its `$` escapes.
fn text_literal(literal: &str) -> Option<Form> {
    let wide = literal.starts_with('"');
    let mut rest = &literal[1..literal.len() - 1];
    let mut units = Vec::new();
    while let Some((plain, escape)) = rest.split_once('$') {
        units.extend(plain.encode_utf16());
        let (unit, length) = match escape.chars().next()?.to_ascii_uppercase() {
            mark @ ('$' | '\'' | '"') => (mark as u16, 1),
            'L' | 'N' => (0x0A, 1),
            'P' => (0x0C, 1),
            'R' => (0x0D, 1),
            'T' => (0x09, 1),
            '+' => return None,
            _ => {
                let digits = if wide { 4 } else { 2 };
                (u16::from_str_radix(escape.get(..digits)?, 16).ok()?, digits)
            }
        };
        units.push(unit);
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    text_constant(wide, &units)
}
