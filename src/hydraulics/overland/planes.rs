//! Subareas of one tier side by side, and the rain and infiltration that both schemes apply to them.

use super::{Exposure, Subarea};
use crate::hydraulics::lanes::{LANES, Lanes, choose, mask};
use crate::hydraulics::reservoir::Reservoirs;
use crate::hydraulics::units::MANNING;

/// Depths are in feet over each plane's own area.
#[derive(Default)]
#[repr(C, align(64))]
pub struct Planes {
    pub places: Lanes<Place>,
    pub area: Lanes,
    per_area: Lanes,
    /// `1.486·W·√S / (n·area)`
    pub conveyance: Lanes,
    pub depression_storage: Lanes,
    /// The depth after which infiltration stops.
    pub limit: Lanes,
    /// Its volumes are depths. The listed scheme keeps nothing else in it.
    pub water: Reservoirs,
    /// The depth lost in the latest step, and since the start.
    pub soaked: Lanes,
    pub infiltrated: Lanes,

    count: usize,
}

/// Where a plane lies.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub watershed: u32,
    pub exposure: u32,
    /// The number of the plane above; for the first of a cascade, one that does not exist.
    pub above: u32,
}

/// What a step brings to each plane, in feet.
#[derive(Default)]
#[repr(C, align(64))]
pub struct Weather {
    rain: Lanes,
    /// cfs
    run_on: Lanes,
    /// The depth that could soak in.
    pub capacity: Lanes,
    pub length_s: f64,
}

impl Planes {
    /// The lanes in use.
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.count.min(LANES)
    }

    /// Takes the next lane, of which there must be one.
    pub fn push(&mut self, subarea: &Subarea, width: f64, limit: f64, place: Place) {
        let lane = self.count;
        self.area[lane] = subarea.area;
        self.per_area[lane] = 1.0 / subarea.area;
        self.conveyance[lane] =
            MANNING * subarea.slope.sqrt() * width / (subarea.roughness * subarea.area);
        self.depression_storage[lane] = subarea.depression_storage;
        (self.limit[lane], self.places[lane]) = (limit, place);
        self.count += 1;
    }

    /// Fills in `weather`, given every plane's outflow (cfs).
    pub fn expose(&self, exposures: &[Exposure], outflows: &[f64], weather: &mut Weather) {
        for lane in 0..self.count() {
            let place = self.places[lane];
            let exposure = &exposures[place.exposure as usize];
            (weather.rain[lane], weather.capacity[lane]) = (exposure.rain, exposure.capacity);
            weather.run_on[lane] = outflows.get(place.above as usize).copied().unwrap_or(0.0);
        }
    }

    /// Loses up to `capacity`, but no more than the water that there is. Returns the net gain in depth.
    #[inline(always)]
    pub fn soak(&mut self, lane: usize, weather: &Weather, capacity: f64) -> f64 {
        let arriving =
            weather.rain[lane] + weather.run_on[lane] * self.per_area[lane] * weather.length_s;
        let present = self.water.volume[lane] + arriving;
        let soaks_all = mask((capacity > 0.0) & (capacity >= present));
        self.soaked[lane] = choose(soaks_all, present, capacity);
        self.infiltrated[lane] += self.soaked[lane];
        choose(soaks_all, -self.water.volume[lane], arriving - capacity)
    }
}
