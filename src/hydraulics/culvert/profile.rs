//! Water-surface profiles in a barrel, by the direct step method, and the jump between them.
//!
//! Subcritical flow is traced up from the outlet and supercritical flow down from the inlet. A
//! "depth" above the crown is the pressure head at the invert, so one curve covers both free and
//! full reaches.

use super::Barrel;
use crate::hydraulics::roots::bisect;

/// Depth steps in a free-surface reach. The error falls with the square of this.
const STEPS: u32 = 200;

/// The state of flow along a barrel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Regime {
    /// Under pressure from end to end.
    Full,
    /// Subcritical, and under pressure over part of the length.
    PartlyFull,
    /// Subcritical, with a free surface from end to end.
    Subcritical,
    /// Supercritical from end to end.
    Supercritical,
    /// Supercritical down to a hydraulic jump, this many feet from the inlet.
    Jump { from_inlet: f64 },
}

/// A depth at a distance from the end where its curve starts.
#[derive(Clone, Copy, Debug)]
struct Point {
    distance: f64,
    depth: f64,
}

/// A traced curve: never empty, with distances that do not fall.
struct Curve {
    behind: Vec<Point>,
    end: Point,
}

impl Curve {
    fn starting_at(depth: f64) -> Self {
        Self { behind: Vec::new(), end: Point { distance: 0.0, depth } }
    }

    fn extend(&mut self, length: f64, depth: f64) {
        self.behind.push(self.end);
        self.end = Point { distance: self.end.distance + length, depth };
    }

    fn extend_to(&mut self, distance: f64, depth: f64) {
        self.behind.push(self.end);
        self.end = Point { distance, depth };
    }

    fn depth_at(&self, distance: f64) -> f64 {
        let next = self.behind.partition_point(|point| point.distance <= distance);
        let after = self.behind.get(next).unwrap_or(&self.end);
        match self.behind[..next].last() {
            Some(before) if distance < after.distance => {
                let share = (distance - before.distance) / (after.distance - before.distance);
                before.depth + share * (after.depth - before.depth)
            }
            _ => after.depth,
        }
    }
}

/// One flow in one barrel.
pub(super) struct Profile<'a> {
    barrel: &'a Barrel,
    flow: f64,
    critical: f64,
}

impl<'a> Profile<'a> {
    pub fn new(barrel: &'a Barrel, flow: f64) -> Self {
        Self { barrel, flow, critical: barrel.section.critical_depth(flow) }
    }

    pub fn critical_depth(&self) -> f64 {
        self.critical
    }

    /// The subcritical depth at the inlet, unless the backwater runs out before it gets there.
    pub fn backwater_at_inlet(&self, tailwater: f64) -> Option<f64> {
        let end = self.backwater(tailwater).end;
        (end.distance >= self.barrel.length).then_some(end.depth)
    }

    /// The regime, and the depth at the outlet.
    pub fn outlet(&self, tailwater: f64) -> (Regime, f64) {
        let length = self.barrel.length;
        let backwater = self.backwater(tailwater);
        let backwater_depth = backwater.depth_at(0.0);
        if backwater.end.distance >= length {
            let regime = match [backwater_depth, backwater.end.depth].map(|at| self.is_full(at)) {
                [true, true] => Regime::Full,
                [false, false] => Regime::Subcritical,
                _ => Regime::PartlyFull,
            };
            return (regime, backwater_depth);
        }

        let mut chute = Curve::starting_at(self.critical);
        self.trace_free_surface(&mut chute, self.normal_depth().unwrap_or(self.critical));
        let force = |depth| self.barrel.section.specific_force(self.flow, depth);
        let backwater_excess = |from_inlet: f64| {
            force(backwater.depth_at(length - from_inlet)) - force(chute.depth_at(from_inlet))
        };
        if tailwater <= self.critical || backwater_excess(length) < 0.0 {
            return (Regime::Supercritical, chute.end.depth);
        }
        let from_inlet = bisect(length - backwater.end.distance, length, backwater_excess);
        (Regime::Jump { from_inlet }, backwater_depth)
    }

    /// The subcritical curve from the outlet, as far as the inlet or critical depth.
    fn backwater(&self, tailwater: f64) -> Curve {
        let (rise, length) = (self.barrel.section.rise(), self.barrel.length);
        let mut curve = Curve::starting_at(tailwater.max(self.critical));
        if self.is_full(curve.end.depth) {
            self.trace_pressure(&mut curve);
        }
        if curve.end.distance >= length {
            return curve;
        }

        let depth = curve.end.depth;
        let deepens_upstream = self.barrel.friction_slope(self.flow, depth) > self.barrel.slope;
        if deepens_upstream {
            let normal = self.normal_depth().filter(|normal| *normal >= depth * (1.0 - 1e-9));
            self.trace_free_surface(&mut curve, normal.unwrap_or(rise));
            if curve.end.distance < length {
                match normal {
                    Some(normal) => curve.extend_to(length, normal),
                    None => self.trace_pressure(&mut curve),
                }
            }
        } else {
            let normal = self.normal_depth().filter(|normal| *normal >= self.critical);
            self.trace_free_surface(&mut curve, normal.unwrap_or(self.critical));
            if let Some(normal) = normal.filter(|_| curve.end.distance < length) {
                curve.extend_to(length, normal);
            }
        }
        curve
    }

    /// Follows the straight grade line upstream, to the inlet or until it drops to the crown.
    fn trace_pressure(&self, curve: &mut Curve) {
        let (rise, length) = (self.barrel.section.rise(), self.barrel.length);
        let gain = self.barrel.full_friction_slope(self.flow) - self.barrel.slope;
        let head = curve.end.depth.max(rise);
        let at_inlet = head + gain * (length - curve.end.distance);
        if at_inlet >= rise {
            curve.extend_to(length, at_inlet);
        } else {
            curve.extend((rise - head) / gain, rise);
        }
    }

    /// Steps the depth towards `limit`, and stops there or at the far end of the barrel.
    fn trace_free_surface(&self, curve: &mut Curve, limit: f64) {
        let span = curve.end.depth - limit;
        if span.abs() <= 1e-9 * limit {
            return;
        }
        for step in (0..STEPS).rev() {
            // Steps shrink towards the limit, which a curve may approach only asymptotically.
            let left = f64::from(step) / f64::from(STEPS);
            let (from, to) = (curve.end.depth, limit + span * left * left * left);
            let remaining = self.barrel.length - curve.end.distance;
            let reach = self.reach(from, to);
            if reach >= remaining {
                let depth = |share: f64| from + share * (to - from);
                let share = bisect(0.0, 1.0, |share| self.reach(from, depth(share)) - remaining);
                curve.extend_to(self.barrel.length, depth(share));
                return;
            }
            curve.extend(reach, to);
        }
    }

    /// The distance between two depths: `Δx = ΔE / (S − Sf)`.
    fn reach(&self, from: f64, to: f64) -> f64 {
        let energy = |depth| depth + self.barrel.section.velocity_head(self.flow, depth);
        let friction = self.barrel.friction_slope(self.flow, 0.5 * (from + to));
        let gradient = (self.barrel.slope - friction).abs().max(f64::MIN_POSITIVE);
        (energy(to) - energy(from)).abs() / gradient
    }

    fn normal_depth(&self) -> Option<f64> {
        self.barrel.section.normal_depth(self.flow, self.barrel.roughness, self.barrel.slope)
    }

    fn is_full(&self, depth: f64) -> bool {
        depth >= self.barrel.section.rise() * (1.0 - 1e-9)
    }
}

#[cfg(test)]
mod tests {
    use super::super::Section;
    use super::*;
    use crate::hydraulics::units::{GRAVITY, MANNING};
    use approx::assert_relative_eq;
    use proptest::prelude::*;

    fn barrel(section: Section, length: f64, slope: f64) -> Barrel {
        Barrel { section, roughness: 0.012, length, slope, entrance_loss: 0.5 }
    }

    #[test]
    fn a_level_wide_channel_follows_the_closed_form() {
        // With R = y, x = (1.486/nq)² [3/13 y^(13/3) − 3q²/(4g) y^(4/3)].
        let (width, unit_flow) = (1e7, 10.0);
        let primitive = |depth: f64| {
            let factor = MANNING / (0.012 * unit_flow);
            let inertia = 0.75 * unit_flow * unit_flow / GRAVITY * libm::pow(depth, 4.0 / 3.0);
            factor * factor * (3.0 / 13.0 * libm::pow(depth, 13.0 / 3.0) - inertia)
        };
        let critical = libm::cbrt(unit_flow * unit_flow / GRAVITY);
        let length = primitive(2.5) - primitive(critical);
        let barrel = barrel(Section::Box { span: width, rise: 6.0 }, length, 0.0);
        let depth = Profile::new(&barrel, unit_flow * width).backwater_at_inlet(0.0).unwrap();
        assert_relative_eq!(depth, 2.5, max_relative = 2e-4);
    }

    #[test]
    fn a_long_mild_barrel_reaches_normal_depth_from_above_and_below() {
        let barrel = barrel(Section::Circle { diameter: 4.0 }, 50_000.0, 0.001);
        let half_full = MANNING / 0.012 * 2.0 * std::f64::consts::PI * 0.001_f64.sqrt();
        for tailwater in [0.0, 3.0, 6.0] {
            let depth = Profile::new(&barrel, half_full).backwater_at_inlet(tailwater).unwrap();
            assert_relative_eq!(depth, 2.0, max_relative = 1e-6);
        }
    }

    #[test]
    fn a_drowned_barrel_needs_the_full_flow_head() {
        // V = 6.25 ft/s and R = 1 ft: H = (1.5 + 64.4 × 0.012² × 100 / 1.486²) × 0.60656.
        let barrel = barrel(Section::Box { span: 4.0, rise: 4.0 }, 100.0, 0.005);
        let headwater = barrel.outlet_control_headwater(100.0, 6.0);
        assert_relative_eq!(headwater, 6.0 + 1.16457 - 0.5, epsilon = 1e-4);
        assert_eq!(barrel.outflow(100.0, 6.0).regime, Regime::Full);
    }

    #[test]
    fn the_jump_enters_the_barrel_at_the_sequent_depth() {
        let barrel = barrel(Section::Box { span: 6.0, rise: 8.0 }, 3000.0, 0.02);
        let normal = barrel.section.normal_depth(120.0, 0.012, 0.02).unwrap();
        // Bélanger's equation.
        let froude_squared = 400.0 / (GRAVITY * normal * normal * normal);
        let sequent = 0.5 * normal * ((1.0 + 8.0 * froude_squared).sqrt() - 1.0);

        let swept_out = barrel.outflow(120.0, 0.999 * sequent);
        assert_eq!(swept_out.regime, Regime::Supercritical);
        assert_relative_eq!(swept_out.depth, normal, max_relative = 1e-5);

        let held = barrel.outflow(120.0, 1.001 * sequent);
        assert!(matches!(held.regime, Regime::Jump { from_inlet } if from_inlet > 2999.0));
        assert_relative_eq!(held.velocity, 20.0 / (1.001 * sequent), max_relative = 1e-12);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]

        /// The pool stands above the tailwater, and a backwater deepens with it.
        #[test]
        fn energy_never_rises_downstream(
            round in any::<bool>(),
            length in 5.0..800.0,
            slope in -0.01..0.04,
            flow in 0.1..300.0,
            tailwater in 0.0..8.0,
        ) {
            let section = if round {
                Section::Circle { diameter: 4.0 }
            } else {
                Section::Box { span: 5.0, rise: 4.0 }
            };
            let barrel = barrel(section, length, slope);
            let headwater = barrel.outlet_control_headwater(flow, tailwater);
            prop_assert!(headwater + slope * length >= tailwater - 1e-3);
            prop_assert!(barrel.outflow(flow, tailwater).velocity.is_finite());

            let profile = Profile::new(&barrel, flow);
            if let Some(depth) = profile.backwater_at_inlet(tailwater) {
                prop_assert!(profile.backwater_at_inlet(tailwater + 0.5).unwrap() >= depth - 1e-3);
            }
        }
    }
}
