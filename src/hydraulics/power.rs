//! The fractional powers of Manning's equation, which take most of a run's time.
//!
//! Only additions and multiplications are used, so loops over these vectorise and the bits are
//! the same on every processor.

use super::lanes::{LANES, Lanes};

/// `x^(-1/3)` for `x ≥ 0`, to a few units in the last place. Zero gives a large finite number.
#[inline(always)]
pub fn inverse_cube_root(x: f64) -> f64 {
    refine(x, refine(x, seed(x)))
}

/// The same of the first `count` lanes. In two short loops, the processor overlaps more of them.
#[inline(always)]
pub fn inverse_cube_roots(xs: &Lanes, count: usize, roots: &mut Lanes) {
    for lane in 0..count.min(LANES) {
        roots[lane] = refine(xs[lane], seed(xs[lane]));
    }
    for lane in 0..count.min(LANES) {
        roots[lane] = refine(xs[lane], roots[lane]);
    }
}

/// A float's high word is nearly linear in its logarithm, so a third of it gives the root to 4 %.
#[inline(always)]
fn seed(x: f64) -> f64 {
    // Adding 2^52 moves a whole number in or out of the mantissa, as vector units can and casts cannot.
    const SHIFT: f64 = 4_503_599_627_370_496.0;
    const SEED_HIGH_WORD: f64 = 1_430_188_264.0;
    let high_word = f64::from_bits(SHIFT.to_bits() | (x.to_bits() >> 32)) - SHIFT;
    f64::from_bits((high_word * (-1.0 / 3.0) + (SEED_HIGH_WORD + SHIFT)).to_bits() << 32)
}

/// The series of `(1 − e)^(-1/3)` quadruples the correct digits.
#[inline(always)]
fn refine(x: f64, root: f64) -> f64 {
    let e = 1.0 - (x * root) * (root * root);
    root + (root * e) * ((1.0 / 3.0 + e * (2.0 / 9.0)) + (e * e) * (14.0 / 81.0))
}

/// `x^(2/3)` for `x ≥ 0`.
#[inline(always)]
pub fn two_thirds(x: f64) -> f64 {
    x * inverse_cube_root(x)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn zero_stays_zero() {
        assert_eq!(two_thirds(0.0), 0.0);
        assert!(two_thirds(f64::MIN_POSITIVE / 8.0).is_finite());
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(5000))]

        #[test]
        fn agrees_with_the_plain_formula(power in -200.0..200.0f64) {
            let x = libm::pow(10.0, power);
            let plain = libm::cbrt(x) * libm::cbrt(x);
            prop_assert!((two_thirds(x) / plain - 1.0).abs() < 2e-15);
        }
    }
}
