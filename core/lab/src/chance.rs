//! Seeded chance. The generator is our own, so that no library's update can change a mark.

use std::time::Duration;

const GOLDEN_GAMMA: u64 = 0x9E37_79B9_7F4A_7C15;

/// People pick seeds such as 1, 2 and 3, which would start a generator on similar numbers.
/// This is a step of SplitMix64.
pub(crate) fn scramble(seed: u64) -> u64 {
    let mut bits = seed.wrapping_add(GOLDEN_GAMMA);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    bits ^ (bits >> 31)
}

/// A seed for the part of a whole that has this name and number.
pub(crate) fn derive(seed: u64, name: &str, number: u64) -> u64 {
    let words = name.bytes().map(u64::from).chain([number]);
    words.fold(scramble(seed), |seed, word| scramble(seed ^ word))
}

pub(crate) struct Dice(pub u64);

impl Dice {
    /// A whole number of milliseconds after `low`, and not after `high`.
    pub fn between(&mut self, low: Duration, high: Duration) -> Duration {
        let bits = scramble(self.0);
        self.0 = self.0.wrapping_add(GOLDEN_GAMMA);
        low + Duration::from_millis(bits % (high.saturating_sub(low).as_millis() as u64 + 1))
    }
}
