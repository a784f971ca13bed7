//! Outlet control: the energy that a barrel and its tailwater demand at the entrance.

use super::Section;
use super::profile::{Profile, Regime};
use crate::hydraulics::roots::bisect;
use crate::hydraulics::units::MANNING;

/// Enough to find a flow to nine figures.
const HALVINGS: usize = 30;

/// One straight barrel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Barrel {
    pub section: Section,
    /// Manning's n.
    pub roughness: f64,
    /// ft.
    pub length: f64,
    /// Fall over length; zero and adverse slopes are allowed.
    pub slope: f64,
    /// `ke`, the share of the velocity head that is lost at the entrance.
    pub entrance_loss: f64,
}

/// How a flow leaves a barrel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Outflow {
    pub regime: Regime,
    /// ft, at most the rise.
    pub depth: f64,
    /// ft/s.
    pub velocity: f64,
}

impl Barrel {
    /// Headwater depth (ft) over the inlet invert under outlet control, with `tailwater` over the
    /// outlet invert and no approach velocity.
    ///
    /// Where the backwater reaches the entrance this is its depth there plus `(1 + ke) V²/2g`.
    /// Where a steep barrel's does not, it is the head that the barrel would need if it ran full,
    /// which can lie below the inlet invert.
    pub fn outlet_control_headwater(&self, flow: f64, tailwater: f64) -> f64 {
        // A surface just under the crown has less friction than a full barrel, so a rating would
        // drop where the steep barrel's full-flow head gives way to it.
        let at = |flow| self.headwater_by_regime(flow, tailwater);
        self.last_steep_flow(flow).map(at).into_iter().fold(at(flow), f64::max)
    }

    fn headwater_by_regime(&self, flow: f64, tailwater: f64) -> f64 {
        let profile = Profile::new(self, flow);
        if let Some(depth) = profile.backwater_at_inlet(tailwater) {
            return self.entrance_head(flow, depth);
        }
        let (rise, critical) = (self.section.rise(), profile.critical_depth());
        // HDS-5's (dc + D)/2 presumes a submerged entrance, and overstates a small flow's head.
        let submerged = self.entrance_head(flow, critical) >= rise;
        let outlet_level = if submerged { 0.5 * (critical + rise) } else { critical };
        let estimate =
            outlet_level.max(tailwater) + self.full_flow_loss(flow) - self.slope * self.length;
        self.at_least_last_backwater(estimate, flow, tailwater)
    }

    /// Where the barrel turns from steep to mild, between what it carries full and `flow`.
    fn last_steep_flow(&self, flow: f64) -> Option<f64> {
        let mildness =
            |flow| self.friction_slope(flow, self.section.critical_depth(flow)) - self.slope;
        let full_flow = (self.slope.max(0.0) / self.full_friction_slope(1.0)).sqrt();
        let turns = self.slope > 0.0
            && flow > full_flow
            && mildness(full_flow) < 0.0
            && mildness(flow) > 0.0;
        turns.then(|| bisect(full_flow, flow, mildness) * (1.0 - 1e-6))
    }

    /// Raises `headwater` to that of the greatest smaller flow whose backwater does reach the
    /// entrance. Without this a rating would drop by the entrance loss as the backwater lets go.
    fn at_least_last_backwater(&self, mut headwater: f64, flow: f64, tailwater: f64) -> f64 {
        if tailwater <= self.slope * self.length {
            return headwater;
        }
        let (mut reaches, mut falls_short) = (0.0, flow);
        for _ in 0..HALVINGS {
            let middle = 0.5 * (reaches + falls_short);
            let profile = Profile::new(self, middle);
            if let Some(depth) = profile.backwater_at_inlet(tailwater) {
                reaches = middle;
                headwater = headwater.max(self.entrance_head(middle, depth));
            } else if self.entrance_head(middle, profile.critical_depth()) <= headwater {
                // No smaller flow can need more.
                break;
            } else {
                falls_short = middle;
            }
        }
        headwater
    }

    /// The regime in the barrel, and the depth and velocity at its outlet.
    pub fn outflow(&self, flow: f64, tailwater: f64) -> Outflow {
        let (regime, depth) = Profile::new(self, flow).outlet(tailwater);
        let depth = depth.min(self.section.rise());
        Outflow { regime, depth, velocity: flow / self.section.area(depth) }
    }

    /// Entrance, friction and exit losses (ft) of a barrel that runs full: HDS-5's `H`.
    fn full_flow_loss(&self, flow: f64) -> f64 {
        (1.0 + self.entrance_loss) * self.section.velocity_head(flow, self.section.rise())
            + self.full_friction_slope(flow) * self.length
    }

    /// Manning's friction slope under a free surface.
    pub(super) fn friction_slope(&self, flow: f64, depth: f64) -> f64 {
        self.slope_to_carry(flow, self.section.section_factor(depth))
    }

    /// Manning's friction slope under pressure.
    pub(super) fn full_friction_slope(&self, flow: f64) -> f64 {
        let radius = self.section.full_hydraulic_radius();
        self.slope_to_carry(flow, self.section.full_area() * libm::cbrt(radius * radius))
    }

    fn slope_to_carry(&self, flow: f64, section_factor: f64) -> f64 {
        let root = flow * self.roughness / (MANNING * section_factor);
        root * root
    }

    /// The pool that gives `depth` just inside the entrance.
    fn entrance_head(&self, flow: f64, depth: f64) -> f64 {
        depth + (1.0 + self.entrance_loss) * self.section.velocity_head(flow, depth)
    }
}
