//! The conservative overland step.

use super::planes::{Planes, Weather};
use crate::hydraulics::lanes::{Lanes, greater, lesser, mask, vectorised};
use crate::hydraulics::power::two_thirds;
use crate::hydraulics::reservoir::Release;

vectorised! {
    pub fn advance(planes: &mut Planes, weather: &Weather, outflows: &mut Lanes) {
        step(planes, weather, outflows);
    }
}

#[inline(always)]
fn step(planes: &mut Planes, weather: &Weather, outflows: &mut Lanes) {
    let (length_s, per_second) = (weather.length_s, 1.0 / weather.length_s);
    let (mut gains, mut unsettled, mut any_unsettled) = (Lanes::default(), Lanes::default(), 0);
    for lane in 0..planes.count() {
        let room = greater(planes.limit[lane] - planes.infiltrated[lane], 0.0);
        gains[lane] = planes.soak(lane, weather, lesser(weather.capacity[lane], room));
        let (mut water, dead) = (planes.water.get(lane), planes.depression_storage[lane]);
        let (released, settled) =
            water.try_step(gains[lane], length_s, dead, law(planes.conveyance[lane]));
        planes.water.set(lane, water);
        outflows[lane] = released * planes.area[lane] * per_second;
        unsettled[lane] = mask(!settled);
        any_unsettled |= unsettled[lane];
    }
    if any_unsettled == 0 {
        return;
    }
    for lane in (0..planes.count()).filter(|lane| unsettled[*lane] != 0) {
        let (mut water, dead) = (planes.water.get(lane), planes.depression_storage[lane]);
        let released = water.step(gains[lane], length_s, dead, law(planes.conveyance[lane]));
        planes.water.set(lane, water);
        outflows[lane] = released * planes.area[lane] * per_second;
    }
}

/// The outflow (ft/s) at a head (ft) over the depressions.
#[inline(always)]
fn law(conveyance: f64) -> impl Fn(f64) -> Release {
    #[inline(always)]
    move |head| {
        let rate = conveyance * two_thirds(head);
        Release { flow: rate * head, response: 5.0 / 3.0 * rate }
    }
}
