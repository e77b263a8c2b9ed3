//! The elementary types, and what operators and conversions do at their edges.

use flexplc_engine::{
    Cell,
    Elementary::{self, *},
    ir::{BinaryOp, UnaryOp},
    notation::{DAY, SECOND},
};

#[test]
fn the_table_follows_the_enumeration() {
    for (position, ty) in Elementary::all().enumerate() {
        assert_eq!(ty as usize, position);
        assert_eq!(Elementary::from_name(&ty.name().to_lowercase()), Some(ty));
    }
}

#[test]
fn only_lossless_widening_holds() {
    assert!(DInt.holds(UInt) && Real.holds(Int) && LReal.holds(UDInt) && Word.holds(USInt));
    assert!(!UDInt.holds(SInt) && !Real.holds(DInt) && !LInt.holds(ULInt) && !LInt.holds(Time));
}

#[test]
fn the_smallest_integer_divided_by_minus_one_wraps() {
    for ty in [DInt, LInt] {
        let smallest = *ty.range().start() as Cell;
        assert_eq!(BinaryOp::Divide.apply(ty, smallest, Cell::MAX), Some(smallest));
        assert_eq!(BinaryOp::Modulo.apply(ty, smallest, Cell::MAX), Some(0));
    }
}

#[test]
fn shifts_and_rotations_stay_within_the_width() {
    assert_eq!(BinaryOp::RotateLeft.apply(Byte, 0x81, 9), Some(0x03));
    assert_eq!(BinaryOp::RotateRight.apply(Word, 0x0001, 1), Some(0x8000));
    assert_eq!(BinaryOp::RotateRight.apply(LWord, 5, 64), Some(5));
    assert_eq!(BinaryOp::ShiftLeft.apply(LWord, 5, 64), Some(0));
    assert_eq!(BinaryOp::ShiftRight.apply(Int, Cell::MAX, 8), Some(0xFF));
}

#[test]
fn bcd_of_any_pattern_is_defined() {
    assert_eq!(UnaryOp::ToBcd.apply(LWord, 9_999_999_999_999_999), 0x9999_9999_9999_9999);
    assert_eq!(UnaryOp::FromBcd.apply(LWord, Cell::MAX), 16_666_666_666_666_665);
}

#[test]
fn reals_round_to_even_and_then_wrap() {
    let to_int = |number: f64| Int.whole(LReal.convert(number.to_bits(), Int));
    let cases = [(0.5, 0), (1.5, 2), (2.5, 2), (-2.5, -2), (-3.5, -4), (32768.0, -32768)];
    for (number, expected) in cases {
        assert_eq!(to_int(number), expected, "{number}");
    }
    assert_eq!(to_int(f64::NAN), 0);
}

#[test]
fn a_moment_before_1970_splits_into_its_own_day_and_time() {
    let moment = -SECOND as Cell;
    assert_eq!(DateAndTime.convert(moment, Date) as i64, -DAY);
    assert_eq!(DateAndTime.convert(moment, TimeOfDay) as i64, DAY - SECOND);
}
