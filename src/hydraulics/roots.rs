//! Bounded root finding for rising functions.

/// Enough halvings to exhaust an f64's mantissa from any bracket met here.
const HALVINGS: usize = 100;
/// Doublings of the upper bound before a root is taken not to exist.
const DOUBLINGS: usize = 80;

/// The point of `low..=high` at which `excess` turns from negative to non-negative.
/// With no sign change, the nearer end.
pub fn bisect(mut low: f64, mut high: f64, excess: impl Fn(f64) -> f64) -> f64 {
    for _ in 0..HALVINGS {
        let middle = 0.5 * (low + high);
        if middle <= low || middle >= high {
            break;
        }
        if excess(middle) < 0.0 {
            low = middle;
        } else {
            high = middle;
        }
    }
    0.5 * (low + high)
}

/// The `x ≥ 0` at which `rising(x)` reaches `target`, or `None` if it never does.
pub fn invert(target: f64, rising: impl Fn(f64) -> f64) -> Option<f64> {
    let mut high = 1.0;
    for _ in 0..DOUBLINGS {
        if rising(high) >= target {
            return Some(bisect(0.0, high, |x| rising(x) - target));
        }
        high *= 2.0;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;

    #[test]
    fn inverts_a_rising_function_or_says_that_it_cannot() {
        assert_relative_eq!(invert(1e6, |x| x * x).unwrap(), 1000.0, max_relative = 1e-14);
        assert_eq!(invert(2.0, |x| x / (1.0 + x)), None);
    }
}
