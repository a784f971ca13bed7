//! A barrel's cross-section, and the exact critical and normal depths in it.

use super::arc::{Arc, Wetted};
use crate::hydraulics::roots::bisect;
use crate::hydraulics::units::{GRAVITY, MANNING};

/// The inside of one barrel, in feet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Section {
    Box {
        span: f64,
        rise: f64,
    },
    Circle {
        diameter: f64,
    },
    /// The bottom, corner and top arcs.
    PipeArch([Arc; 3]),
}

impl Section {
    pub fn rise(&self) -> f64 {
        match self {
            Self::Box { rise, .. } => *rise,
            Self::Circle { diameter } => *diameter,
            Self::PipeArch([.., top]) => top.top,
        }
    }

    /// Flow area (ft²). Any depth above the crown gives the full area.
    pub fn area(&self, depth: f64) -> f64 {
        self.wetted(depth).area
    }

    pub fn full_area(&self) -> f64 {
        self.area(self.rise())
    }

    /// Hydraulic radius (ft) under a free surface, which leaves a box's roof dry.
    pub fn hydraulic_radius(&self, depth: f64) -> f64 {
        let wetted = self.wetted(depth);
        wetted.area / wetted.perimeter
    }

    /// Hydraulic radius (ft) under pressure.
    pub fn full_hydraulic_radius(&self) -> f64 {
        let wetted = self.wetted(self.rise());
        let roof = if let Self::Box { span, .. } = self { *span } else { 0.0 };
        wetted.area / (wetted.perimeter + roof)
    }

    /// `V²/2g` (ft).
    pub fn velocity_head(&self, flow: f64, depth: f64) -> f64 {
        let velocity = flow / self.area(depth);
        velocity * velocity / (2.0 * GRAVITY)
    }

    /// Specific force `Q²/(gA) + A z̄` (ft³), which a hydraulic jump conserves. Above the crown,
    /// `depth` is the pressure head at the invert.
    pub fn specific_force(&self, flow: f64, depth: f64) -> f64 {
        let Wetted { area, moment, .. } = self.wetted(depth);
        flow * flow / (GRAVITY * area) + area * depth - moment
    }

    /// The depth (ft) at which `Q² T = g A³`, or the rise if that is less.
    pub fn critical_depth(&self, flow: f64) -> f64 {
        bisect(0.0, self.rise(), |depth| {
            let area = self.area(depth);
            GRAVITY * area * area * area - flow * flow * self.top_width(depth)
        })
    }

    /// The least depth (ft) of uniform flow by Manning's equation, or `None` if the barrel cannot
    /// carry the flow with a free surface.
    pub fn normal_depth(&self, flow: f64, roughness: f64, slope: f64) -> Option<f64> {
        if slope <= 0.0 {
            return None;
        }
        let needed = flow * roughness / (MANNING * slope.sqrt());
        // Conveyance peaks below a curved crown: beyond the peak counts as too deep.
        let depth = bisect(0.0, self.rise(), |depth| {
            let factor = self.section_factor(depth);
            let past_peak = || self.section_factor(depth * (1.0 + 1e-7)) < factor;
            if factor >= needed || past_peak() { 1.0 } else { -1.0 }
        });
        (self.section_factor(depth) >= needed * (1.0 - 1e-6)).then_some(depth)
    }

    /// `A R^(2/3)` under a free surface (ft^(8/3)).
    pub fn section_factor(&self, depth: f64) -> f64 {
        let Wetted { area, perimeter, .. } = self.wetted(depth);
        let radius = area / perimeter;
        area * libm::cbrt(radius * radius)
    }

    fn wetted(&self, depth: f64) -> Wetted {
        match self {
            Self::Box { span, rise } => {
                let depth = depth.min(*rise);
                let area = span * depth;
                Wetted { area, perimeter: span + 2.0 * depth, moment: 0.5 * area * depth }
            }
            Self::Circle { diameter } => Arc::circle(*diameter).wetted(depth),
            Self::PipeArch(arcs) => {
                arcs.iter().fold(Wetted::default(), |sum, arc| sum + arc.wetted(depth))
            }
        }
    }

    fn top_width(&self, depth: f64) -> f64 {
        match self {
            Self::Box { span, .. } => *span,
            Self::Circle { diameter } => Arc::circle(*diameter).width(depth),
            Self::PipeArch(arcs) => {
                arcs.iter().find(|arc| depth <= arc.top).map_or(0.0, |arc| arc.width(depth))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;
    use std::f64::consts::PI;

    const PIPE: Section = Section::Circle { diameter: 4.0 };
    const BOX: Section = Section::Box { span: 6.0, rise: 4.0 };

    #[test]
    fn a_half_full_pipe_is_a_semicircle() {
        assert_relative_eq!(PIPE.area(2.0), 2.0 * PI, max_relative = 1e-14);
        assert_relative_eq!(PIPE.hydraulic_radius(2.0), 1.0, max_relative = 1e-14);
        // Still water presses with 2r³/3.
        assert_relative_eq!(PIPE.specific_force(0.0, 2.0), 16.0 / 3.0, max_relative = 1e-14);
    }

    #[test]
    fn critical_depth_in_a_box_has_its_closed_form_up_to_the_roof() {
        let unit_flow: f64 = 100.0 / 6.0;
        let expected = libm::cbrt(unit_flow * unit_flow / GRAVITY);
        assert_relative_eq!(BOX.critical_depth(100.0), expected, max_relative = 1e-12);
        assert_relative_eq!(BOX.critical_depth(1000.0), 4.0, max_relative = 1e-12);
    }

    #[test]
    fn half_the_full_flow_runs_half_full() {
        let full_flow = MANNING / 0.012 * 4.0 * PI * 0.1;
        let depth = |share: f64| PIPE.normal_depth(share * full_flow, 0.012, 0.01);
        assert_relative_eq!(depth(0.5).unwrap(), 2.0, max_relative = 1e-12);
        // A circle carries its full flow at 0.82 D too, and at most 1.076 times that.
        assert_relative_eq!(depth(1.0).unwrap(), 0.82 * 4.0, max_relative = 1e-3);
        assert!(depth(1.075).is_some());
        assert_eq!(depth(1.077), None);
        assert_eq!(PIPE.normal_depth(1.0, 0.012, 0.0), None);
    }
}
