//! The name that was probably meant.

use flexplc_syntax::closest;

#[test]
fn slips_are_matched_and_other_words_are_not() {
    let names = ["belt_main", "belt_small", "x", "start"];
    assert_eq!(closest("Belt_Mian", names), Some("belt_main"));
    assert_eq!(closest("strat", names), Some("start"));
    assert_eq!(closest("stop", names), None);
    assert_eq!(closest("y", names), None);
}
