//! Every value reads back from its literal and from its form in a trace.

use flexplc_engine::{
    Elementary, Milliseconds, Value,
    notation::{self, Literal},
};
use proptest::{prelude::*, test_runner::RngSeed};

fn any_type() -> impl Strategy<Value = Elementary> {
    prop::sample::select(Vec::from_iter(Elementary::all()))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, rng_seed: RngSeed::Fixed(61131), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn literals_read_back(ty in any_type(), bits: u64) {
        let cell = match ty {
            // Halved, to stay clear of the first day, which starts before the range does.
            Elementary::Date | Elementary::TimeOfDay | Elementary::DateAndTime => Elementary::DateAndTime.convert((bits as i64 / 2) as u64, ty),
            _ => ty.wrap(bits),
        };
        prop_assume!(ty.real(cell).is_finite());
        prop_assert_eq!(notation::parse(ty, &Literal(ty, cell).to_string()), Some(cell));
    }

    #[test]
    fn times_read_back_from_milliseconds(nanoseconds: i64) {
        prop_assert_eq!(Value::parse(&Elementary::Time.into(), &Milliseconds(nanoseconds).to_string()), Ok(Value::Time(nanoseconds)));
    }

    #[test]
    fn any_text_is_a_value_of_the_type_or_nothing(ty in any_type(), text in "[0-9dhmsnuTDé#_.:+e-]{0,24}|[0-9]{30,50}(d|\\.[0-9]{30}d)?") {
        prop_assert!(notation::parse(ty, &text).is_none_or(|cell| ty.wrap(cell) == cell));
    }
}
