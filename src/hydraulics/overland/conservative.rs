//! The conservative overland step.

use super::{Plane, Tier};
use crate::hydraulics::power::two_thirds;
use crate::hydraulics::reservoir::Release;

pub fn advance(tier: &Tier<'_>, planes: &mut [Plane], outflows: &mut [f64]) {
    let per_second = 1.0 / tier.length_s;
    for (plane, number) in planes.iter_mut().zip(tier.first..) {
        let exposure = &tier.exposures[plane.exposure as usize];
        let room = (exposure.soil.limit - plane.infiltrated).max(0.0);
        let gain = plane
            .soak(plane.arriving(exposure, outflows, tier.length_s), exposure.capacity.min(room));
        let conveyance = plane.conveyance;
        let released = plane.water.step(gain, tier.length_s, plane.depression_storage, |head| {
            let rate = conveyance * two_thirds(head);
            Release { flow: rate * head, response: 5.0 / 3.0 * rate }
        });
        outflows[number] = released * plane.area * per_second;
    }
}
