//! What `X_TO_Y` does to a value.

use crate::{
    Cell,
    Elementary::{self, *},
    Family,
    notation::{DAY, MILLISECOND, SECOND},
};

impl Elementary {
    /// Whether [`Elementary::convert`] has a meaning from this type to `target`.
    pub fn converts_to(self, target: Self) -> bool {
        match (self.unit(), target.unit()) {
            (Some(_), Some(_)) => {
                self == target
                    || matches!(
                        (self, target),
                        (DateAndTime, Date | TimeOfDay)
                            | (Date, DateAndTime)
                            | (Time, TimeOfDay)
                            | (TimeOfDay, Time)
                    )
            }
            _ => true,
        }
    }

    /// Converts a cell of this type to `target`.
    pub fn convert(self, cell: Cell, target: Self) -> Cell {
        let converted = match (self.unit(), target.unit()) {
            _ if self == target => return cell,
            _ if target == Bool => Cell::from(self.real(cell) != 0.0),
            (Some(_), Some(_)) => cell,
            (Some(unit), None) if target.is_real() => {
                target.encode_real(self.real(cell) / unit as f64)
            }
            (Some(unit), None) => target.wrap((cell as i64 / unit) as Cell),
            (None, Some(unit)) if self.is_real() => {
                target.encode_real(self.real(cell) * unit as f64)
            }
            (None, Some(unit)) => cell.wrapping_mul(unit as Cell),
            (None, None) if self.family() == Family::Real => target.encode_real(self.real(cell)),
            (None, None) if target == LReal => self.real(cell).to_bits(),
            (None, None) => target.encode_whole(self.whole(cell)),
        };
        let within_day = || (converted as i64).rem_euclid(DAY) as Cell;
        match target {
            Date => converted.wrapping_sub(within_day()),
            TimeOfDay => within_day(),
            _ => converted,
        }
    }

    /// The nanoseconds that a plain number counts when it converts to or from this type.
    fn unit(self) -> Option<i64> {
        match self {
            Time | TimeOfDay => Some(MILLISECOND),
            Date | DateAndTime => Some(SECOND),
            _ => None,
        }
    }
}
