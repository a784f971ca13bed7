//! The rational formula, for the peak runoff of a small area.

use crate::hydraulics::units::{Quantity, Units};

/// The customary limit of the formula, beyond which rain is no longer uniform.
pub const LARGEST_AREA_ACRES: f64 = 200.0;

/// Peak flow (cfs) as each system writes it: `C i A` from in/h and acres, or `C i A / 360` from
/// mm/h and hectares. The first drops a factor of 1.008 by custom, so the two differ by that.
pub fn peak_flow_cfs(units: Units, runoff_coefficient: f64, intensity: f64, area: f64) -> f64 {
    let flow = runoff_coefficient * intensity * area / units.pick(1.0, 360.0);
    units.to_feet(Quantity::Flow, flow)
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;

    #[test]
    fn an_inch_an_hour_on_an_acre_is_about_one_cfs() {
        assert_eq!(peak_flow_cfs(Units::Us, 1.0, 1.0, 1.0), 1.0);
        let exact = peak_flow_cfs(Units::Si, 1.0, 25.4, 0.404_685_642_24);
        assert_relative_eq!(exact, 43_560.0 / 43_200.0, max_relative = 1e-12);
    }
}
