//! Values as they pass in and out of a PLC.

use std::fmt;

use crate::{
    Cell, Elementary, Family, Name,
    ir::Type,
    machine::text::{self, Text},
    notation::{self, Literal, MILLISECOND},
};

/// The value of a variable. It displays as in a trace.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Bool(bool),
    Int(i64),
    /// An unsigned integer or a bit string.
    Unsigned(u64),
    Real(f32),
    LongReal(f64),
    /// Nanoseconds.
    Time(i64),
    /// A date, a time of day or both, in nanoseconds.
    Calendar(Elementary, i64),
    Enumerated(Name),
    Text(String),
}

/// Why a variable cannot take a value.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum WriteError {
    #[error("`{value}` is not a value of type {ty}")]
    DoesNotFit { value: String, ty: String },
    #[error("only its chart can change a step")]
    ReadOnly,
}

/// Displays nanoseconds as milliseconds, exactly.
#[derive(Clone, Copy)]
pub struct Milliseconds(pub i64);

impl fmt::Display for Milliseconds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (size, unit) = (self.0.unsigned_abs(), MILLISECOND.unsigned_abs());
        write!(f, "{}{}", if self.0 < 0 { "-" } else { "" }, size / unit)?;
        notation::write_fraction(f, size % unit, unit)
    }
}

impl Value {
    /// Reads a value of type `ty`, written as in a trace or as a literal.
    pub fn parse(ty: &Type, text: &str) -> Result<Self, WriteError> {
        let literal = |ty| notation::parse(ty, text.trim()).map(|cell| Self::of_cell(ty, cell));
        let value = match ty {
            Type::Text(_) => Some(Self::Text(text.to_owned())),
            Type::Enumeration(enumeration) => {
                let name = text.trim().rsplit('#').next().unwrap_or_default();
                literal(enumeration.base).or(Some(Self::Enumerated(name.into())))
            }
            Type::Elementary(Elementary::Time) => literal(Elementary::Time).or_else(|| {
                notation::parse_duration(&format!("{}ms", text.trim())).map(Self::Time)
            }),
            _ => ty.scalar().and_then(literal),
        };
        let misfit = || WriteError::DoesNotFit { value: text.to_owned(), ty: ty.to_string() };
        value.filter(|value| value.encode(ty).is_ok()).ok_or_else(misfit)
    }

    /// The value as a number: 0 or 1 for a BOOL, and milliseconds for a time.
    pub fn as_f64(&self) -> Option<f64> {
        match *self {
            Self::Bool(value) => Some(u8::from(value).into()),
            Self::Int(number) => Some(number as f64),
            Self::Unsigned(number) => Some(number as f64),
            Self::Real(number) => Some(number.into()),
            Self::LongReal(number) => Some(number),
            Self::Time(nanoseconds) => Some(nanoseconds as f64 / MILLISECOND as f64),
            Self::Calendar(..) | Self::Enumerated(_) | Self::Text(_) => None,
        }
    }

    /// Whether this is TRUE, or a number other than zero.
    pub fn is_true(&self) -> bool {
        self.as_f64().is_some_and(|number| number != 0.0)
    }

    fn of_cell(ty: Elementary, cell: Cell) -> Self {
        match ty.family() {
            Family::Bool => Self::Bool(cell != 0),
            Family::Signed => Self::Int(ty.wrap(cell) as i64),
            Family::Unsigned | Family::Bits => Self::Unsigned(ty.wrap(cell)),
            Family::Real if ty == Elementary::Real => Self::Real(f32::from_bits(cell as u32)),
            Family::Real => Self::LongReal(f64::from_bits(cell)),
            Family::Duration => Self::Time(cell as i64),
            Family::Calendar => Self::Calendar(ty, cell as i64),
        }
    }

    /// The value that [`Plc::read_cell`](crate::Plc::read_cell) stands for. `ty` is a scalar.
    pub fn from_cell(ty: &Type, cell: Cell) -> Self {
        ty.scalar().map_or_else(|| Self::off(ty), |_| Self::decode(ty, &[cell], 0))
    }

    /// What an output of type `ty` gives while the PLC is stopped.
    pub(crate) fn off(ty: &Type) -> Self {
        Self::decode(ty, &[0], 0)
    }

    pub(crate) fn decode(ty: &Type, cells: &[Cell], at: u32) -> Self {
        let Some(scalar) = ty.scalar() else {
            let units: Vec<u16> = Text::at(cells, at).units().collect();
            return Self::Text(String::from_utf16_lossy(&units));
        };
        let cell = cells[at as usize];
        if let Type::Enumeration(enumeration) = ty
            && let Some((name, _)) =
                enumeration.values.iter().find(|(_, n)| *n == scalar.whole(cell))
        {
            return Self::Enumerated(name.clone());
        }
        Self::of_cell(scalar, cell)
    }

    /// The cells that hold this value in a variable of type `ty`.
    pub(crate) fn encode(&self, ty: &Type) -> Result<Encoded, WriteError> {
        let encoded = match (self, ty) {
            (Self::Text(text), Type::Text(ty)) => {
                let units: Vec<u16> = text.encode_utf16().collect();
                (units.len() <= ty.capacity.into())
                    .then(|| Encoded::Text(text::encode(ty.capacity, &units)))
            }
            _ => self.cell(ty).map(|cell| Encoded::Scalar([cell])),
        };
        encoded
            .ok_or_else(|| WriteError::DoesNotFit { value: self.to_string(), ty: ty.to_string() })
    }

    fn cell(&self, ty: &Type) -> Option<Cell> {
        let scalar = ty.scalar()?;
        let whole = match (self, ty) {
            (Self::Enumerated(name), Type::Enumeration(enumeration)) => enumeration.value(name)?,
            (&Self::Time(count), _) => {
                return (scalar == Elementary::Time).then_some(count as Cell);
            }
            (&Self::Calendar(kind, count), _) => return (scalar == kind).then_some(count as Cell),
            _ if scalar.is_real() => return Some(scalar.encode_real(self.as_f64()?)),
            _ if !scalar.is_whole() && scalar != Elementary::Bool => return None,
            (&Self::Int(number), _) => number.into(),
            (&Self::Unsigned(number), _) => number.into(),
            _ => self.as_f64().filter(|number| number.fract() == 0.0)? as i128,
        };
        let fits = match ty {
            Type::Subrange(_, range) => range.contains(&whole),
            Type::Enumeration(enumeration) => enumeration.values.iter().any(|(_, n)| *n == whole),
            _ => scalar.range().contains(&whole),
        };
        fits.then_some(whole as Cell)
    }
}

/// The cells of a value. A scalar needs no allocation, as inputs are written before every scan.
pub(crate) enum Encoded {
    Scalar([Cell; 1]),
    Text(Vec<Cell>),
}

impl Encoded {
    pub fn cells(&self) -> &[Cell] {
        match self {
            Self::Scalar(cell) => cell,
            Self::Text(cells) => cells,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool(value) => u8::from(*value).fmt(f),
            Self::Int(number) => number.fmt(f),
            Self::Unsigned(number) => number.fmt(f),
            Self::Real(number) => write!(f, "{number:?}"),
            Self::LongReal(number) => write!(f, "{number:?}"),
            Self::Time(nanoseconds) => Milliseconds(*nanoseconds).fmt(f),
            Self::Calendar(ty, nanoseconds) => Literal(*ty, *nanoseconds as Cell).fmt(f),
            Self::Enumerated(name) => name.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}
