//! The card reader: encodings, packaging, recognition and the diagnosis of shifted cards.

#![no_main]

use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| curbline_fuzz::run_any(bytes));
