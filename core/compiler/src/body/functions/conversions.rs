//! Conversions, whose names are put together from the names of types.

use flexplc_engine::{
    Elementary::{self, *},
    ir::{Expr, Piece, TextQuery, TextType, Type, UnaryOp},
};

use crate::{
    body::{
        Checker,
        arithmetic::real_type,
        operand::{Form, Operand},
    },
    declarations::builtin_type,
    diagnostics::{Checked, Problem},
};

/// Room for the longest value written out: a date and time to the nanosecond.
const FORMATTED_CAPACITY: u16 = 40;

/// `SOURCE_TO_TARGET` and its kin. Either type may be left to the context.
#[derive(Clone, Copy)]
pub(in crate::body) struct Conversion {
    source: Option<Side>,
    way: Way,
    target: Option<Side>,
}

#[derive(Clone, Copy)]
enum Side {
    Scalar(Elementary),
    Text(TextType),
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Plain,
    Truncate,
    ToBcd,
    FromBcd,
}

impl Side {
    fn ty(self) -> Type {
        match self {
            Self::Scalar(ty) => ty.into(),
            Self::Text(ty) => Type::Text(ty),
        }
    }

    /// A CHAR converts to and from a number by its code, where a string would by its digits.
    fn is_character(self) -> bool {
        matches!(self, Self::Text(TextType { capacity: 1, .. }))
    }
}

impl Conversion {
    pub(super) fn called(name: &str) -> Option<Self> {
        // With an underscore at each end, a missing type is an empty one.
        let name = format!("_{}_", name.to_ascii_uppercase());
        let side = |name: &str| match name.trim_matches('_') {
            "" | "ANY" => Some(None),
            name => match builtin_type(name)? {
                Type::Text(ty) => Some(Some(Side::Text(ty))),
                ty => Some(Some(Side::Scalar(ty.scalar()?))),
            },
        };
        let ways = [
            ("_TO_BCD_", Way::ToBcd),
            ("_BCD_TO_", Way::FromBcd),
            ("_TRUNC_", Way::Truncate),
            ("_TO_", Way::Plain),
        ];
        let (way, (source, target)) =
            ways.into_iter().find_map(|(mark, way)| Some((way, name.split_once(mark)?)))?;
        let (source, target) = (side(source)?, side(target)?);
        let is = |side: Option<Side>, test: fn(Elementary) -> bool| {
            side.is_none_or(|side| side.ty().scalar().is_some_and(test))
        };
        let exists = match (way, source, target) {
            (Way::Plain, Some(Side::Scalar(from)), Some(Side::Scalar(to))) => from.converts_to(to),
            (Way::Plain, _, target) => target.is_some(),
            (Way::Truncate, ..) => {
                is(source, Elementary::is_real) && is(target, Elementary::is_whole)
            }
            (Way::ToBcd | Way::FromBcd, ..) => {
                is(source, Elementary::is_whole) && is(target, Elementary::is_whole)
            }
        };
        exists.then_some(Self { source, way, target })
    }

    pub(super) fn source(self) -> Option<Type> {
        self.source.map(Side::ty)
    }
}

impl Checker<'_> {
    pub(super) fn conversion(
        &mut self,
        conversion: Conversion,
        name: &str,
        input: &Operand,
        hint: Option<&Type>,
    ) -> Checked<Form> {
        let Conversion { source, way, target } = conversion;
        let source = match (source, input.ty()) {
            (Some(source), _) => source,
            (None, Type::Text(ty)) => {
                Side::Text(TextType { capacity: TextType::DEFAULT_CAPACITY, ..ty })
            }
            (None, ty) => Side::Scalar(
                ty.scalar()
                    .ok_or_else(|| self.report(input.range, Problem::bad_operand(name, input)))?,
            ),
        };
        let whole_hint = hint.and_then(Type::scalar).filter(|hint| hint.is_whole());
        let target = target.unwrap_or(Side::Scalar(whole_hint.unwrap_or(if way == Way::ToBcd {
            DWord
        } else {
            DInt
        })));
        let value = match source {
            Side::Scalar(ty) if matches!(input.ty(), Type::Enumeration(_)) && ty.is_whole() => {
                input.converted(ty)
            }
            Side::Scalar(ty) => self.coerce(input, &ty.into())?,
            Side::Text(_) if way != Way::Plain => {
                return self.fail(input.range, Problem::bad_operand(name, input));
            }
            Side::Text(text) => {
                let (text, place) = self.text(input, text.wide)?;
                return Ok(match target {
                    Side::Text(ty) => self.join(
                        if target.is_character() { ty } else { TextType { wide: ty.wide, ..text } },
                        vec![Piece::Whole(place)],
                    ),
                    Side::Scalar(ty) if source.is_character() => {
                        Form::of(Expr::text(UInt, TextQuery::Code(place)).convert(ty))
                    }
                    Side::Scalar(ty) => Form::of(Expr::text(ty, TextQuery::Parse(place))),
                });
            }
        };
        let (from, to) = match target {
            Side::Text(ty) if target.is_character() => {
                return Ok(self.join(ty, vec![Piece::Character(value.convert(UInt))]));
            }
            Side::Text(ty) => {
                return Ok(self.join(
                    TextType { capacity: FORMATTED_CAPACITY, ..ty },
                    vec![Piece::Formatted(value)],
                ));
            }
            Side::Scalar(ty) => (value.ty(), ty),
        };
        let value = match way {
            Way::Plain if from.converts_to(to) => value,
            Way::Truncate if from.is_number() => {
                value.convert(real_type(&[input], None)).unary(UnaryOp::Truncate)
            }
            Way::ToBcd if from.is_whole() => value.convert(LWord).unary(UnaryOp::ToBcd),
            Way::FromBcd if from.is_whole() => value.convert(LWord).unary(UnaryOp::FromBcd),
            _ => return self.fail(input.range, Problem::bad_operand(name, input)),
        };
        Ok(Form::of(value.convert(to)))
    }
}
