//! What an expression gives.

use std::fmt;

use flexplc_engine::{
    Elementary,
    ir::{Expr, Place, TextType, Type},
};
use flexplc_syntax::TextRange;

#[derive(Clone, Debug)]
pub(super) struct Operand {
    pub range: TextRange,
    pub form: Form,
}

#[derive(Clone, Debug)]
pub(super) enum Form {
    /// A whole number that takes its type from where it is used.
    Whole(i128),
    /// Likewise, a real number.
    Real(f64),
    /// The expression may be wider than the type: sums of INTs have 32 bits until they are stored.
    Scalar(Type, Expr),
    /// A string, an array or a record.
    Stored(Type, Place),
}

impl Form {
    pub fn of(expr: Expr) -> Self {
        Self::Scalar(expr.ty().into(), expr)
    }

    /// The value of the variable at `place`.
    pub fn at(ty: Type, place: Place) -> Self {
        match ty.scalar() {
            Some(scalar) => Self::Scalar(ty, Expr::load(scalar, place)),
            None => Self::Stored(ty, place),
        }
    }

    pub fn spanning(self, range: TextRange) -> Operand {
        Operand { range, form: self }
    }
}

impl Operand {
    /// Its type, or for a bare number the one that it has when nothing else decides.
    pub fn ty(&self) -> Type {
        match &self.form {
            Form::Whole(number) => natural_type(*number).into(),
            Form::Real(_) => Elementary::LReal.into(),
            Form::Scalar(ty, _) | Form::Stored(ty, _) => ty.clone(),
        }
    }

    /// The elementary type that operators see. An enumeration has none.
    pub fn elementary(&self) -> Option<Elementary> {
        match self.ty() {
            Type::Elementary(ty) | Type::Subrange(ty, _) => Some(ty),
            _ => None,
        }
    }

    pub fn is(&self, test: impl FnOnce(Elementary) -> bool) -> bool {
        self.elementary().is_some_and(test)
    }

    pub fn is_bare(&self) -> bool {
        matches!(self.form, Form::Whole(_) | Form::Real(_))
    }

    pub fn text(&self) -> Option<(TextType, &Place)> {
        if let Form::Stored(Type::Text(ty), place) = &self.form { Some((*ty, place)) } else { None }
    }

    /// Its value, if it is a constant whole number.
    pub fn whole(&self) -> Option<i128> {
        match &self.form {
            Form::Whole(number) => Some(*number),
            Form::Scalar(_, expr) if self.is(Elementary::is_whole) => {
                Some(expr.ty().whole(expr.as_constant()?))
            }
            _ => None,
        }
    }

    /// Its value as a `ty`, with no check. It must be a scalar.
    pub fn converted(&self, ty: Elementary) -> Expr {
        match &self.form {
            Form::Whole(number) => Expr::whole(ty, *number),
            Form::Real(number) => Expr::constant(ty, ty.encode_real(*number)),
            Form::Scalar(_, expr) => expr.clone().convert(ty),
            Form::Stored(..) => unreachable!("callers check the type first"),
        }
    }
}

/// How a message names its type.
impl fmt::Display for Operand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.form {
            Form::Real(_) => Elementary::Real.fmt(f),
            _ => type_name(&self.ty()).fmt(f),
        }
    }
}

/// The name of a type as conversion functions spell it.
pub(super) fn type_name(ty: &Type) -> String {
    match ty {
        Type::Text(text) => {
            Type::Text(TextType { capacity: TextType::DEFAULT_CAPACITY, ..*text }).to_string()
        }
        Type::Subrange(base, _) => base.to_string(),
        _ => ty.to_string(),
    }
}

/// The type of a whole number that stands alone.
pub(super) fn natural_type(number: i128) -> Elementary {
    let signed = [Elementary::Int, Elementary::DInt, Elementary::LInt];
    signed.into_iter().find(|ty| ty.range().contains(&number)).unwrap_or(Elementary::ULInt)
}
