//! What each operator of the IR computes. Constant folding and the machine both come here, so
//! they cannot disagree.

use std::cmp::Ordering;

use crate::{
    Cell, Elementary,
    ir::{BinaryOp, Comparison, UnaryOp},
};

impl UnaryOp {
    /// Applies the operator to a cell of type `ty`.
    pub fn apply(self, ty: Elementary, cell: Cell) -> Cell {
        let real = |function: fn(f64) -> f64| ty.encode_real(function(ty.real(cell)));
        match self {
            Self::Reinterpret => cell,
            Self::Not => ty.wrap(!cell),
            Self::Negate if ty.is_real() => real(|x| -x),
            Self::Negate => ty.wrap(cell.wrapping_neg()),
            Self::Abs if ty.is_real() => real(f64::abs),
            Self::Abs => ty.encode_whole(ty.whole(cell).abs()),
            Self::Truncate => real(libm::trunc),
            Self::Sqrt => real(libm::sqrt),
            Self::Ln => real(libm::log),
            Self::Log => real(libm::log10),
            Self::Exp => real(libm::exp),
            Self::Sin => real(libm::sin),
            Self::Cos => real(libm::cos),
            Self::Tan => real(libm::tan),
            Self::Asin => real(libm::asin),
            Self::Acos => real(libm::acos),
            Self::Atan => real(libm::atan),
            Self::FromBcd => rebase(cell, 16, 10),
            Self::ToBcd => rebase(cell, 10, 16),
        }
    }
}

/// Reads the sixteen low digits of `number` in base `from` as digits in base `to`.
fn rebase(number: Cell, from: Cell, to: Cell) -> Cell {
    (0..16).map(|place| number / from.pow(place) % from * to.pow(place)).sum()
}

impl BinaryOp {
    /// Applies the operator to two cells, with a result of type `ty`. Only an integer division by
    /// zero has no result.
    pub fn apply(self, ty: Elementary, left: Cell, right: Cell) -> Option<Cell> {
        if ty.is_real() {
            // An f64 has over twice the digits of an f32, so rounding its result again gives
            // exactly the f32 result of + - * and /.
            return Some(ty.encode_real(self.on_reals(ty.real(left), ty.real(right))));
        }
        let bits = ty.bits();
        let pattern = left & (Cell::MAX >> (64 - bits));
        let places = u32::try_from(right).unwrap_or(u32::MAX);
        let rotate_left = |by: u32| pattern << by | pattern.unbounded_shr(bits - by);
        let turn = (right % Cell::from(bits)) as u32;
        Some(ty.wrap(match self {
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => left.wrapping_mul(right),
            Self::Divide if right == 0 => return None,
            Self::Divide if ty.is_signed() => (left as i64).wrapping_div(right as i64) as Cell,
            Self::Divide => left / right,
            Self::Modulo if right == 0 => 0,
            Self::Modulo if ty.is_signed() => (left as i64).wrapping_rem(right as i64) as Cell,
            Self::Modulo => left % right,
            Self::Min => ty.whole(left).min(ty.whole(right)) as Cell,
            Self::Max => ty.whole(left).max(ty.whole(right)) as Cell,
            Self::And => left & right,
            Self::Or => left | right,
            Self::Xor => left ^ right,
            Self::ShiftLeft => pattern.unbounded_shl(places),
            Self::ShiftRight => pattern.unbounded_shr(places),
            Self::RotateLeft => rotate_left(turn),
            Self::RotateRight => rotate_left((bits - turn) % bits),
            Self::Power | Self::Atan2 => {
                ty.encode_real(self.on_reals(ty.real(left), ty.real(right)))
            }
        }))
    }

    fn on_reals(self, left: f64, right: f64) -> f64 {
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Modulo => libm::fmod(left, right),
            Self::Power => libm::pow(left, right),
            Self::Atan2 => libm::atan2(left, right),
            // `f64::min` may pick either zero; this picks the same one on every processor.
            Self::Min if right < left => right,
            Self::Max if right > left => right,
            Self::Min | Self::Max => left,
            Self::And
            | Self::Or
            | Self::Xor
            | Self::ShiftLeft
            | Self::ShiftRight
            | Self::RotateLeft
            | Self::RotateRight => f64::NAN,
        }
    }
}

impl Comparison {
    /// Compares two cells of type `ty`.
    pub fn apply(self, ty: Elementary, left: Cell, right: Cell) -> bool {
        let order = if ty.is_real() {
            ty.real(left).partial_cmp(&ty.real(right))
        } else {
            Some(ty.whole(left).cmp(&ty.whole(right)))
        };
        match self {
            Self::Equal => order == Some(Ordering::Equal),
            Self::NotEqual => order != Some(Ordering::Equal),
            Self::Less => order == Some(Ordering::Less),
            Self::LessOrEqual => order.is_some_and(Ordering::is_le),
            Self::Greater => order == Some(Ordering::Greater),
            Self::GreaterOrEqual => order.is_some_and(Ordering::is_ge),
        }
    }
}
