//! INLET's sump: an orifice under a pond of fixed shape (FHWA/RD-83/043, eq. III-20).
//!
//! The pond is a wedge against the curb, rising along both approaches. What tops the curb is
//! lost as flood.

use super::clock::Scheme;
use super::interception::sag::orifice_cfs;
use super::roots::bisect;

const CURB_HEIGHT_FT: f64 = 1.0;
const CROSS_SLOPE: f64 = 1.0 / 24.0;
const GRADE: f64 = 0.002;
/// What the pond holds (ft³) at the top of the curb.
pub const CAPACITY: f64 = volume(CURB_HEIGHT_FT);

/// Two pyramids, one on each approach: `2·H³ / (6·Sx·S)`.
const fn volume(depth: f64) -> f64 {
    2.0 * depth * depth * depth / (6.0 * CROSS_SLOPE * GRADE)
}

fn depth(volume: f64) -> f64 {
    CURB_HEIGHT_FT * libm::cbrt(volume / CAPACITY)
}

#[derive(Clone, Copy, Debug)]
pub struct Orifice {
    pub coefficient: f64,
    /// ft²
    pub area: f64,
}

/// Volumes are ft³ since the start.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pond {
    pub stored: f64,
    pub drained: f64,
    pub flooded: f64,
    /// ft
    pub peak_depth: f64,
}

impl Pond {
    /// Takes in the volume `supply` over a step.
    pub fn step(&mut self, scheme: Scheme, orifice: Orifice, supply: f64, length_s: f64) {
        let drain = |depth| length_s * orifice_cfs(orifice.coefficient, orifice.area, depth);
        let total = self.stored + supply;
        let (level, flood, drained) = match scheme {
            // The manual ponds the whole step's water before any of it drains.
            Scheme::Listed => {
                let held = total.min(CAPACITY);
                (depth(held), total - held, drain(depth(held)).min(held))
            }
            // The pond drains at the depth that it has when the step ends.
            Scheme::Conservative => {
                let flood = (total - CAPACITY - drain(CURB_HEIGHT_FT)).max(0.0);
                let level =
                    bisect(0.0, depth(total.min(CAPACITY)), |at| volume(at) + drain(at) - total);
                (level, flood, (total - flood - volume(level)).max(0.0))
            }
        };
        self.stored = (total - flood - drained).max(0.0);
        self.drained += drained;
        self.flooded += flood;
        self.peak_depth = self.peak_depth.max(level);
    }

    /// Width (ft) of the pond at its deepest.
    pub fn peak_spread(&self) -> f64 {
        self.peak_depth / CROSS_SLOPE
    }

    /// The most water (ft³) that stood in the pond, with all that left over the curb.
    pub fn peak_volume(&self) -> f64 {
        volume(self.peak_depth) + self.flooded
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;

    const ORIFICE: Orifice = Orifice { coefficient: 0.6, area: 1.0 };

    fn after(scheme: Scheme, flow: f64, length_s: f64, steps: usize) -> Pond {
        let mut pond = Pond::default();
        (0..steps).for_each(|_| pond.step(scheme, ORIFICE, flow * length_s, length_s));
        let supply = flow * length_s * steps as f64;
        assert_relative_eq!(
            pond.stored + pond.drained + pond.flooded,
            supply,
            max_relative = 1e-12
        );
        pond
    }

    #[test]
    fn a_steady_flow_ponds_to_the_orifices_head() {
        let head = (3.0 / 0.6) * (3.0 / 0.6) / 64.4;
        assert_relative_eq!(
            after(Scheme::Conservative, 3.0, 60.0, 200).peak_depth,
            head,
            max_relative = 1e-9
        );
        assert_relative_eq!(
            after(Scheme::Listed, 3.0, 10.0, 999).peak_depth,
            head,
            max_relative = 1e-9
        );
    }

    #[test]
    fn the_manuals_step_ponds_all_its_water_however_large_the_orifice() {
        assert_relative_eq!(
            after(Scheme::Listed, 0.5, 64.0, 5).peak_depth,
            0.2,
            max_relative = 1e-12
        );
    }

    #[test]
    fn a_full_pond_floods_what_the_orifice_cannot_take() {
        let flooded = |steps| after(Scheme::Conservative, 20.0, 10.0, steps).flooded;
        let excess = 20.0 - 0.6 * 64.4_f64.sqrt();
        assert_relative_eq!(flooded(200) - flooded(100), 1000.0 * excess, max_relative = 1e-9);
        assert_relative_eq!(
            after(Scheme::Conservative, 20.0, 10.0, 100).stored,
            4000.0,
            max_relative = 1e-9
        );
    }
}
