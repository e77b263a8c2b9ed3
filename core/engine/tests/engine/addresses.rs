//! Addresses such as `%IX0.1`.

use flexplc_engine::Address;

#[test]
fn spellings_of_one_address_agree() {
    for text in ["%IX0.1", "%ix0.1", "%I0.1", "%IX00.01"] {
        assert_eq!(text.parse::<Address>().unwrap().to_string(), "%IX0.1");
    }
}

#[test]
fn malformed_addresses_are_refused() {
    for text in ["IX0", "%", "%I", "%ZX0", "%IX0.", "%IX+1", "%IW99999999999", "%I*"] {
        assert!(text.parse::<Address>().is_err(), "{text}");
    }
}
