//! The elementary types that fit one cell of memory, and how each is encoded in it.

use std::{fmt, ops::RangeInclusive};

/// The unit of memory. Signed integers are sign-extended, unsigned ones and bit strings
/// zero-extended, reals keep their IEEE bits, and times and dates count nanoseconds. Widening an
/// integer therefore costs nothing, and one instruction moves or compares every type.
pub type Cell = u64;

/// An elementary type other than a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Elementary {
    Bool,
    SInt,
    Int,
    DInt,
    LInt,
    USInt,
    UInt,
    UDInt,
    ULInt,
    Byte,
    Word,
    DWord,
    LWord,
    Real,
    LReal,
    Time,
    Date,
    TimeOfDay,
    DateAndTime,
}

/// The groups of types that share their operations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Bool,
    Signed,
    Unsigned,
    Bits,
    Real,
    Duration,
    Calendar,
}

use Elementary::*;

/// Each type with its name, family and width, in the order of the enumeration.
const TABLE: [(Elementary, &str, Family, u32); 19] = [
    (Bool, "BOOL", Family::Bool, 1),
    (SInt, "SINT", Family::Signed, 8),
    (Int, "INT", Family::Signed, 16),
    (DInt, "DINT", Family::Signed, 32),
    (LInt, "LINT", Family::Signed, 64),
    (USInt, "USINT", Family::Unsigned, 8),
    (UInt, "UINT", Family::Unsigned, 16),
    (UDInt, "UDINT", Family::Unsigned, 32),
    (ULInt, "ULINT", Family::Unsigned, 64),
    (Byte, "BYTE", Family::Bits, 8),
    (Word, "WORD", Family::Bits, 16),
    (DWord, "DWORD", Family::Bits, 32),
    (LWord, "LWORD", Family::Bits, 64),
    (Real, "REAL", Family::Real, 32),
    (LReal, "LREAL", Family::Real, 64),
    (Time, "TIME", Family::Duration, 64),
    (Date, "DATE", Family::Calendar, 64),
    (TimeOfDay, "TIME_OF_DAY", Family::Calendar, 64),
    (DateAndTime, "DATE_AND_TIME", Family::Calendar, 64),
];

/// Times and dates already have the range and resolution of their long forms.
const SYNONYMS: [(&str, Elementary); 8] = [
    ("TOD", TimeOfDay),
    ("DT", DateAndTime),
    ("LTIME", Time),
    ("LDATE", Date),
    ("LTOD", TimeOfDay),
    ("LTIME_OF_DAY", TimeOfDay),
    ("LDT", DateAndTime),
    ("LDATE_AND_TIME", DateAndTime),
];

impl Elementary {
    /// Every type, narrowest first within each family.
    pub fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|row| row.0)
    }

    /// The type that `name` stands for, in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        let mut names = TABLE.iter().map(|row| (row.1, row.0)).chain(SYNONYMS);
        names.find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, ty)| ty)
    }

    pub fn name(self) -> &'static str {
        TABLE[self as usize].1
    }

    pub fn family(self) -> Family {
        TABLE[self as usize].2
    }

    pub fn bits(self) -> u32 {
        TABLE[self as usize].3
    }

    /// Whether this is an integer or a bit string.
    pub fn is_whole(self) -> bool {
        matches!(self.family(), Family::Signed | Family::Unsigned | Family::Bits)
    }

    pub fn is_real(self) -> bool {
        self.family() == Family::Real
    }

    pub fn is_number(self) -> bool {
        self.is_whole() || self.is_real()
    }

    /// Whether the cell is read as a two's-complement number.
    pub fn is_signed(self) -> bool {
        matches!(self.family(), Family::Signed | Family::Duration | Family::Calendar)
    }

    /// The whole numbers that the encoding holds. It has no meaning for reals.
    pub fn range(self) -> RangeInclusive<i128> {
        let count = 1i128 << self.bits();
        if self.is_signed() { -count / 2..=count / 2 - 1 } else { 0..=count - 1 }
    }

    /// Whether every value of `other` is exactly a value of this type.
    pub fn holds(self, other: Self) -> bool {
        match (self, other) {
            _ if self == other => true,
            (LReal, Real) => true,
            (Real | LReal, _) => other.is_whole() && other.bits() <= self.bits() / 2,
            _ if self.is_whole() && other.is_whole() => {
                let (outer, inner) = (self.range(), other.range());
                outer.contains(inner.start()) && outer.contains(inner.end())
            }
            _ => false,
        }
    }

    /// Keeps the low bits of `cell` and extends them as this type does.
    pub fn wrap(self, cell: Cell) -> Cell {
        let spare = 64 - self.bits();
        if self.is_signed() {
            ((cell << spare) as i64 >> spare) as Cell
        } else {
            cell << spare >> spare
        }
    }

    /// The number in a cell of any type but a real.
    pub fn whole(self, cell: Cell) -> i128 {
        if self.is_signed() { i128::from(cell as i64) } else { i128::from(cell) }
    }

    /// The number in a cell of this type, as the nearest `f64`.
    pub fn real(self, cell: Cell) -> f64 {
        match self {
            Real => f32::from_bits(cell as u32).into(),
            LReal => f64::from_bits(cell),
            _ if self.is_signed() => cell as i64 as f64,
            _ => cell as f64,
        }
    }

    /// Encodes `number`. Whole types round to nearest, ties to even, and then wrap.
    pub fn encode_real(self, number: f64) -> Cell {
        match self {
            Real => (number as f32).to_bits().into(),
            LReal => number.to_bits(),
            _ => self.wrap(libm::rint(number) as i128 as Cell),
        }
    }

    /// Encodes `number`. Whole types wrap.
    pub fn encode_whole(self, number: i128) -> Cell {
        match self {
            Real => (number as f32).to_bits().into(),
            LReal => (number as f64).to_bits(),
            _ => self.wrap(number as Cell),
        }
    }
}

impl fmt::Display for Elementary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
