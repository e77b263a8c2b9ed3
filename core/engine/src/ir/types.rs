//! The types of variables.

use std::{fmt, ops::RangeInclusive, sync::Arc};

use crate::{Elementary, Name};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Elementary(Elementary),
    /// Stored and computed as its base type; the range only judges constants.
    Subrange(Elementary, Arc<RangeInclusive<i128>>),
    Enumeration(Arc<Enumeration>),
    Text(TextType),
    Array(Arc<ArrayType>),
    /// A structure, or an instance of a POU: the [`Record`](super::Record) of this name.
    Record(Name),
}

#[derive(Debug, PartialEq, Eq)]
pub struct Enumeration {
    pub name: Name,
    pub base: Elementary,
    pub values: Vec<(Name, i128)>,
}

/// A string of at most `capacity` UTF-16 units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextType {
    pub wide: bool,
    pub capacity: u16,
}

#[derive(Debug, PartialEq, Eq)]
pub struct ArrayType {
    pub dimensions: Vec<Bounds>,
    pub element: Type,
}

/// The indexes from `low` to `high`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub low: i32,
    pub high: i32,
}

impl Type {
    /// The type that this one is stored as, if it fits one cell.
    pub fn scalar(&self) -> Option<Elementary> {
        match self {
            Self::Elementary(ty) | Self::Subrange(ty, _) => Some(*ty),
            Self::Enumeration(enumeration) => Some(enumeration.base),
            Self::Text(_) | Self::Array(_) | Self::Record(_) => None,
        }
    }

    /// Whether variables of the two types share their memory when they have one address.
    pub fn shares_slot_with(&self, other: &Self) -> bool {
        self == other || (self.scalar().is_some() && other.scalar().is_some())
    }

    /// The type that is left once every array is indexed.
    pub fn innermost(&self) -> &Self {
        match self {
            Self::Array(array) => array.element.innermost(),
            other => other,
        }
    }
}

impl From<Elementary> for Type {
    fn from(ty: Elementary) -> Self {
        Self::Elementary(ty)
    }
}

impl Enumeration {
    /// The number behind the value called `name`.
    pub fn value(&self, name: &str) -> Option<i128> {
        self.values.iter().find(|(known, _)| known.is(name)).map(|(_, number)| *number)
    }
}

impl TextType {
    /// The capacity of a string declared without one.
    pub const DEFAULT_CAPACITY: u16 = 254;
}

impl ArrayType {
    pub fn element_count(&self) -> u64 {
        self.dimensions.iter().fold(1, |count, bounds| count.saturating_mul(bounds.count()))
    }

    /// The indexes of the element at `position`. The last one moves fastest.
    pub fn indexes(&self, mut position: u64) -> Vec<i64> {
        let mut indexes = vec![0; self.dimensions.len()];
        for (index, bounds) in indexes.iter_mut().zip(&self.dimensions).rev() {
            *index = i64::from(bounds.low) + (position % bounds.count()) as i64;
            position /= bounds.count();
        }
        indexes
    }

    /// The position of the element with these indexes, if there is one.
    pub fn position(&self, indexes: &[i64]) -> Option<u32> {
        let start = (indexes.len() == self.dimensions.len()).then_some(0)?;
        indexes.iter().zip(&self.dimensions).try_fold(start, |position, (&index, bounds)| {
            Some(position * bounds.count() as u32 + bounds.offset(index.into())?)
        })
    }

    /// `[2,0]`, for the element at `position`.
    pub fn subscript(&self, position: u64) -> String {
        format!("[{}]", Vec::from_iter(self.indexes(position).iter().map(i64::to_string)).join(","))
    }
}

impl Bounds {
    pub fn count(self) -> u64 {
        u64::from(self.high.abs_diff(self.low)) + 1
    }

    /// How far `index` lies from the first element, if it is within the bounds.
    pub fn offset(self, index: i128) -> Option<u32> {
        let index = i32::try_from(index).ok()?;
        (self.low..=self.high).contains(&index).then(|| index.abs_diff(self.low))
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.low, self.high)
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Elementary(ty) => ty.fmt(f),
            Self::Subrange(base, range) => write!(f, "{base} ({}..{})", range.start(), range.end()),
            Self::Enumeration(enumeration) => enumeration.name.fmt(f),
            Self::Text(TextType { wide, capacity }) => {
                f.write_str(if *wide { "WSTRING" } else { "STRING" })?;
                match *capacity {
                    TextType::DEFAULT_CAPACITY => Ok(()),
                    capacity => write!(f, "[{capacity}]"),
                }
            }
            Self::Array(array) => {
                let dimensions: Vec<_> = array.dimensions.iter().map(Bounds::to_string).collect();
                write!(f, "ARRAY[{}] OF {}", dimensions.join(", "), array.element)
            }
            Self::Record(name) => name.fmt(f),
        }
    }
}
