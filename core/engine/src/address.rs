//! Direct addresses such as `%IX0.1`.

use std::{fmt, str::FromStr};

use crate::Elementary;

/// The part of the process image, or of internal memory, that an address lies in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Area {
    Input,
    Output,
    Memory,
}

/// The size letter of an address: X, B, W, D or L.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Size {
    Bit,
    Byte,
    Word,
    Double,
    Long,
}

const AREAS: [(char, Area); 3] = [('I', Area::Input), ('Q', Area::Output), ('M', Area::Memory)];
const SIZES: [(char, Size); 5] = [
    ('X', Size::Bit),
    ('B', Size::Byte),
    ('W', Size::Word),
    ('D', Size::Double),
    ('L', Size::Long),
];

/// A direct address. Addresses of different sizes never overlap.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address {
    pub area: Area,
    pub size: Size,
    pub parts: Vec<u32>,
}

impl Address {
    /// The type that the address has when no variable is declared at it.
    pub fn default_type(&self) -> Elementary {
        match self.size {
            Size::Bit => Elementary::Bool,
            Size::Byte => Elementary::Byte,
            Size::Word => Elementary::Word,
            Size::Double => Elementary::DWord,
            Size::Long => Elementary::LWord,
        }
    }
}

/// A text that is not a direct address.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is not an address such as %IX0.1, %QW2 or %MD10")]
pub struct AddressError(pub String);

impl FromStr for Address {
    type Err = AddressError;

    fn from_str(text: &str) -> Result<Self, AddressError> {
        parse(text).ok_or_else(|| AddressError(text.to_owned()))
    }
}

fn parse(text: &str) -> Option<Address> {
    let (area, rest) = strip_letter(text.strip_prefix('%')?, &AREAS)?;
    let (size, rest) = strip_letter(rest, &SIZES).unwrap_or((Size::Bit, rest));
    let part = |part: &str| part.parse().ok().filter(|_| !part.starts_with('+'));
    Some(Address { area, size, parts: rest.split('.').map(part).collect::<Option<_>>()? })
}

fn strip_letter<'a, T: Copy>(text: &'a str, table: &[(char, T)]) -> Option<(T, &'a str)> {
    table.iter().find_map(|&(letter, meaning)| {
        Some((meaning, text.strip_prefix([letter, letter.to_ascii_lowercase()])?))
    })
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "%{}{}", AREAS[self.area as usize].0, SIZES[self.size as usize].0)?;
        for (position, part) in self.parts.iter().enumerate() {
            write!(f, "{}{part}", if position == 0 { "" } else { "." })?;
        }
        Ok(())
    }
}
