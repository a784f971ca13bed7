use approx::{assert_abs_diff_eq, assert_relative_eq};

use super::*;

const OPENING: SagOpening =
    SagOpening { length_ft: 5.0, height_ft: 0.5, throat_sine: 1.0, depression: None };
const GRATE: SagGrate = SagGrate {
    length_ft: 3.0,
    width_ft: 2.0,
    open_ratio: 0.35,
    clogging: 0.0,
    against_curb: true,
    cross_slope: 0.0,
    local_depression: None,
    gutter_depression: None,
};

fn flow(inlet: SagInlet, depth_ft: f64) -> f64 {
    inlet.capacity(depth_ft).flow_cfs
}

#[test]
fn a_curb_opening_passes_from_weir_to_orifice() {
    let at = |depth| SagInlet::Curb(OPENING).capacity(depth);
    let regimes = [0.25, 0.6, 1.0].map(|depth| at(depth).regime);
    assert_eq!(regimes, [Regime::Weir, Regime::Transition, Regime::Orifice]);
    assert_relative_eq!(at(0.25).flow_cfs, 3.0 * 5.0 * 0.125);
    assert_relative_eq!(at(1.0).flow_cfs, 0.67 * 2.5 * (64.4_f64 * 0.75).sqrt());
}

#[test]
fn of_two_depths_that_fit_a_flow_the_greater_is_given() {
    // A short opening in a wide depression takes more as a weir than it does just drowned.
    let depression = Some(Depression { width_ft: 4.0, depth_ft: 0.05 });
    let inlet = SagInlet::Curb(SagOpening { length_ft: 2.0, depression, ..OPENING });
    let weir_flow = flow(inlet, 0.4);
    let depth = inlet.depth_ft(weir_flow).unwrap();
    assert!(depth > 0.45);
    assert_relative_eq!(flow(inlet, depth), weir_flow, max_relative = 1e-9);
}

#[test]
fn losing_half_a_grates_width_halves_its_area_but_not_its_perimeter() {
    let clogged = SagInlet::Grate(SagGrate { clogging: 0.5, ..GRATE });
    assert_relative_eq!(flow(clogged, 0.04), 3.0 * (3.0 + 2.0) * 0.008);
    assert_relative_eq!(flow(clogged, 2.0), flow(SagInlet::Grate(GRATE), 2.0) / 2.0);
}

#[test]
fn a_combination_is_its_grate_until_drowned_and_its_opening_when_clogged() {
    let opening = SagOpening { length_ft: 3.0, ..OPENING };
    let (curb, grate) = (SagInlet::Curb(opening), SagInlet::Grate(GRATE));
    let both = SagInlet::Combination(opening, GRATE);
    assert_eq!(flow(both, 0.2), flow(grate, 0.2));
    assert_eq!(flow(both, 1.0), flow(grate, 1.0) + flow(curb, 1.0));
    let clogged = SagInlet::Combination(opening, SagGrate { clogging: 1.0, ..GRATE });
    assert_eq!(flow(clogged, 0.2), flow(curb, 0.2));
}

#[test]
fn a_fully_clogged_grate_has_no_depth_that_passes_a_flow() {
    assert_eq!(SagInlet::Grate(SagGrate { clogging: 1.0, ..GRATE }).depth_ft(1.0), None);
}

/// Muhammad prints 0.19 for a foot of water at the lip; the misprinted sign would give 0.14.
#[test]
fn a_side_bay_takes_a_fifth_of_what_the_main_bay_does() {
    let ratio = extension_bay(0.75).flow_cfs / main_bay(0.75).flow_cfs;
    assert_abs_diff_eq!(ratio, 0.19, epsilon = 0.005);
}
