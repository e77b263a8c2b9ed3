//! What the fuzz targets share: a mutator for text, and a way to go on after a panic.

pub mod findings;
pub mod mutator;

/// Makes a fuzz target of a function of bytes.
#[macro_export]
macro_rules! target {
    ($check:path) => {
        libfuzzer_sys::fuzz_target!(|bytes: &[u8]| $crate::findings::attempt($check, bytes));

        libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], size: usize, most: usize, seed: u32| {
            match $crate::mutator::mutate(&bytes[..size], seed) {
                Some(text) if text.len() <= most => {
                    bytes[..text.len()].copy_from_slice(text.as_bytes());
                    text.len()
                }
                _ => libfuzzer_sys::fuzzer_mutate(bytes, size, most),
            }
        });
    };
}
