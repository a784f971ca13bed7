//! The conservative step of a nonlinear reservoir, `dV/dt = I − Q(V)`.
//!
//! The outflow over a step is a weighted mean of its end values: the trapezoidal rule where the
//! step is short beside the reservoir's response, tending to backward Euler where it is long, so
//! that nothing rings or goes negative. What leaves is always what came less what stayed, so
//! volume is conserved to round-off however the iteration ends.

/// Error allowed in a step's outflow, as a share of it. The next step takes up what is left over.
const TOLERANCE: f64 = 1e-3;
/// How far the outflow may cross the inflow before the step is taken again, fully implicitly.
const OVERSHOOT: f64 = 1e-9;
/// The explicit part of a step is held to this share of the response time, short of ringing.
const EXPLICIT_SHARE: f64 = 0.9;
const MOST_PASSES: usize = 100;

/// A reservoir's outflow at some volume.
#[derive(Clone, Copy, Debug, Default)]
pub struct Release {
    pub flow: f64,
    /// dQ/dV (1/s)
    pub response: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Reservoir {
    pub volume: f64,
    pub release: Release,
}

impl Reservoir {
    /// Takes in the volume `supply` over `length_s` seconds and returns the volume released.
    /// Nothing leaves from the first `dead` of volume; `law` gives the release of what stands above it.
    #[inline(always)]
    pub fn step(
        &mut self,
        supply: f64,
        length_s: f64,
        dead: f64,
        law: impl Fn(f64) -> Release,
    ) -> f64 {
        let total = self.volume + supply;
        let (before, available) = (self.volume - dead, total - dead);
        if available <= 0.0 {
            *self = Self { volume: total, release: Release::default() };
            return 0.0;
        }
        let Release { flow, response } = self.release;
        let mut explicit_s = 0.5 * length_s;
        if explicit_s * response > EXPLICIT_SHARE {
            explicit_s = EXPLICIT_SHARE / response;
        }
        let drawable = before.min(available).max(0.0);
        if explicit_s * flow > drawable {
            explicit_s = drawable / flow;
        }

        let (implicit_s, target) =
            (length_s - explicit_s, (available - explicit_s * flow).max(0.0));
        let guess = before + (target - before - implicit_s * flow) / (1.0 + implicit_s * response);
        let mut live = guess.max(0.0).min(target);
        let mut release = law(live);
        if (live + implicit_s * release.flow - target).abs() > TOLERANCE * implicit_s * release.flow
        {
            (live, release) = solve(live, implicit_s, target, TOLERANCE, &law);
        }
        let (gap_before, gap) = (flow * length_s - supply, release.flow * length_s - supply);
        if gap_before * gap < 0.0 && gap.abs() > OVERSHOOT * supply {
            (live, release) = solve(live, length_s, available, OVERSHOOT, &law);
        }
        *self = Self { volume: live + dead, release };
        available - live
    }
}

/// The root of `V + implicit_s·Q(V) = target`, by Newton's method kept within a bracket.
#[cold]
#[inline(never)]
fn solve(
    guess: f64,
    implicit_s: f64,
    target: f64,
    tolerance: f64,
    law: &dyn Fn(f64) -> Release,
) -> (f64, Release) {
    let (mut low, mut high, mut volume) = (0.0, target, guess);
    for _ in 0..MOST_PASSES {
        let release = law(volume);
        let excess = volume + implicit_s * release.flow - target;
        if excess.abs() <= tolerance * implicit_s * release.flow + 4.0 * f64::EPSILON * target {
            return (volume, release);
        }
        *(if excess > 0.0 { &mut high } else { &mut low }) = volume;
        let newton = volume - excess / (1.0 + implicit_s * release.response);
        volume = if low < newton && newton <= high { newton } else { 0.5 * (low + high) };
    }
    (volume, law(volume))
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;
    use proptest::prelude::*;

    use super::*;

    fn quadratic(k: f64) -> impl Fn(f64) -> Release {
        move |volume| Release { flow: k * volume * volume, response: 2.0 * k * volume }
    }

    #[test]
    fn filling_follows_the_closed_form() {
        // With Q = kV² and a steady inflow I, Q = I·tanh²(t·√(Ik)).
        let (mut reservoir, k) = (Reservoir::default(), 1e-4);
        for _ in 0..12 {
            reservoir.step(10.0, 10.0, 0.0, quadratic(k));
        }
        assert_relative_eq!(
            reservoir.release.flow,
            libm::pow(libm::tanh(1.2), 2.0),
            max_relative = 2e-3
        );
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]

        #[test]
        fn however_stiff_it_fills_and_drains_without_ringing(stiffness in -6.0..6.0f64, dead in 0.0..30.0f64) {
            let (mut reservoir, k) = (Reservoir::default(), libm::pow(10.0, stiffness));
            let mut released = 0.0;
            for inflow in [1.0, 0.0] {
                for _ in 0..30 {
                    let before = reservoir.release.flow;
                    let volume = reservoir.step(inflow * 10.0, 10.0, dead, quadratic(k));
                    let after = reservoir.release.flow;
                    prop_assert!(volume >= 0.0 && reservoir.volume >= 0.0);
                    prop_assert!(before.min(inflow) - 1e-8 <= after && after <= before.max(inflow) + 1e-8);
                    released += volume;
                }
            }
            prop_assert!((released + reservoir.volume - 300.0).abs() < 1e-11);
        }
    }
}
