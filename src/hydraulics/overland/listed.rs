//! The overland step of the 1983 listing: Newton's method on the change of depth, with the
//! outflow taken at the mean depth of the step.

use super::Unsettled;
use super::planes::{Planes, Weather};
use crate::hydraulics::lanes::{Lanes, Mask, choose, greater, mask, vectorised};
use crate::hydraulics::power::inverse_cube_roots;

const MOST_PASSES: usize = 11;
/// A change of depth has converged when a pass moves it by less than this share.
const TOLERANCE: f64 = 0.01;
/// At a steady state the change is round-off, and further passes could move it by no more than
/// this share of the head.
const ROUND_OFF: f64 = 1e-14;
/// An unconverged change below this share of the depth goes unremarked.
const NEGLIGIBLE_CHANGE: f64 = 1e-4;
/// In the step that fills the depressions the outflow is zero but for round-off. The CDC's chopped
/// arithmetic left it positive, which wets a dry gutter, and the manual's example depends on that.
const TRACE_BELOW: f64 = 1e-9;
const TRACE_FLOW: f64 = 1e-12;

/// Depths are in feet.
#[derive(Default)]
#[repr(C, align(64))]
pub struct Newton {
    /// Depth above the depressions at the start of the step.
    head: Lanes,
    gain: Lanes,
    /// Conveyance times the step's length.
    drain: Lanes,
    change: Lanes,
    /// The head in the middle of the step, and its inverse cube root.
    mean_head: Lanes,
    root: Lanes,
    runs_off: Lanes<Mask>,
    /// Set while the lane is still iterating.
    live: Lanes<Mask>,
}

vectorised! {
    pub fn advance(
        planes: &mut Planes,
        weather: &Weather,
        newton: &mut Newton,
        outflows: &mut Lanes,
        unsettled: &mut dyn FnMut(Unsettled),
    ) {
        step(planes, weather, newton, outflows, unsettled);
    }
}

#[inline(always)]
fn step(
    planes: &mut Planes,
    weather: &Weather,
    newton: &mut Newton,
    outflows: &mut Lanes,
    unsettled: &mut dyn FnMut(Unsettled),
) {
    let count = planes.count();
    for lane in 0..count {
        let has_room = mask(planes.infiltrated[lane] < planes.limit[lane]);
        let gain = planes.soak(lane, weather, choose(has_room, weather.capacity[lane], 0.0));
        let (depth, storage) = (planes.water.volume[lane], planes.depression_storage[lane]);
        (newton.head[lane], newton.gain[lane]) = (depth - storage, gain);
        newton.drain[lane] = planes.conveyance[lane] * weather.length_s;
        newton.runs_off[lane] = !mask(depth + gain <= storage);
        newton.try_change(lane, 0.0);
    }
    if !newton.converge(count) {
        for lane in (0..count).filter(|lane| newton.live[*lane] != 0) {
            let (depth, change) = (planes.water.volume[lane], newton.change[lane]);
            if change.abs() >= NEGLIGIBLE_CHANGE * depth {
                let watershed = planes.places[lane].watershed as usize;
                unsettled(Unsettled { watershed, depth, change });
            }
        }
    }
    let per_second = 1.0 / weather.length_s;
    for (lane, outflow) in outflows.iter_mut().enumerate().take(count) {
        let (gain, change) = (newton.gain[lane], newton.change[lane]);
        let flow = (gain - change) * planes.area[lane] * per_second;
        let flows = newton.runs_off[lane] & mask(flow > -TRACE_BELOW);
        *outflow = choose(flows, if flow < TRACE_BELOW { TRACE_FLOW } else { flow }, 0.0);
        planes.water.volume[lane] += choose(flows, change, gain);
    }
}

impl Newton {
    /// Returns whether every lane converged.
    #[inline(always)]
    fn converge(&mut self, count: usize) -> bool {
        inverse_cube_roots(&self.mean_head, count, &mut self.root);
        for lane in 0..count {
            self.try_change(lane, self.corrected(lane));
            self.live[lane] = self.runs_off[lane];
        }
        for _ in 1..MOST_PASSES {
            let mut any_live = 0;
            inverse_cube_roots(&self.mean_head, count, &mut self.root);
            for lane in 0..count {
                let (old, new, live) = (self.change[lane], self.corrected(lane), self.live[lane]);
                let allowed = TOLERANCE * old.abs() + ROUND_OFF * self.head[lane].abs();
                self.try_change(lane, choose(live, new, old));
                self.live[lane] = live & mask((new - old).abs() > allowed);
                any_live |= self.live[lane];
            }
            if any_live == 0 {
                return true;
            }
        }
        false
    }

    #[inline(always)]
    fn try_change(&mut self, lane: usize, change: f64) {
        self.change[lane] = change;
        self.mean_head[lane] = greater(self.head[lane] + 0.5 * change, 0.0);
    }

    /// One Newton pass on `change = gain − drain·(head + change/2)^(5/3)`.
    #[inline(always)]
    fn corrected(&self, lane: usize) -> f64 {
        let (change, head) = (self.change[lane], self.mean_head[lane]);
        let rate = self.drain[lane] * (head * self.root[lane]);
        change - (change - self.gain[lane] + rate * head) / (1.0 + 5.0 / 6.0 * rate)
    }
}
