//! HY-6 decks, from their cards to every form of their results.

#![no_main]

use curbline::Program;
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

fuzz_target!(|deck: &[u8]| curbline_fuzz::run_as(Program::Hy6, deck));

fuzz_mutator!(|deck: &mut [u8], size: usize, most: usize, seed: u32| {
    curbline_fuzz::repunch(deck, size, most, seed)
});
