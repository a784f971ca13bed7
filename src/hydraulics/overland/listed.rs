//! The overland step of the 1983 listing: Newton's method on the change of depth, with the
//! outflow taken at the mean depth of the step. Planes are solved in blocks, which vectorise.

use super::{Plane, Tier};
use crate::hydraulics::power::two_thirds;

const BLOCK: usize = 16;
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

/// Depths are in feet. A lane whose plane does not run off is all zeros.
#[derive(Default)]
struct Block {
    /// Depth above the depressions at the start of the step.
    head: [f64; BLOCK],
    gain: [f64; BLOCK],
    /// Conveyance times the step's length.
    drain: [f64; BLOCK],
    change: [f64; BLOCK],
    /// All ones while the lane is still iterating.
    live: [u64; BLOCK],
}

/// `unsettled` is told the plane, its depth and its last change.
pub fn advance(
    tier: &Tier<'_>,
    planes: &mut [Plane],
    outflows: &mut [f64],
    unsettled: &mut dyn FnMut(usize, f64, f64),
) {
    let per_second = 1.0 / tier.length_s;
    for (planes, first) in planes.chunks_mut(BLOCK).zip((tier.first..).step_by(BLOCK)) {
        let mut block = Block::default();
        let mut runs_off = [false; BLOCK];
        for (lane, plane) in planes.iter_mut().enumerate().take(BLOCK) {
            let exposure = &tier.exposures[plane.exposure as usize];
            let capacity =
                if plane.infiltrated < exposure.soil.limit { exposure.capacity } else { 0.0 };
            let gain = plane.soak(plane.arriving(exposure, outflows, tier.length_s), capacity);
            if plane.water.volume + gain <= plane.depression_storage {
                plane.water.volume += gain;
                continue;
            }
            runs_off[lane] = true;
            block.head[lane] = plane.water.volume - plane.depression_storage;
            block.gain[lane] = gain;
            block.drain[lane] = plane.conveyance * tier.length_s;
        }
        if runs_off != [false; BLOCK] {
            block.solve();
        }
        let outflows = &mut outflows[first..first + planes.len()];
        for (lane, (plane, outflow)) in planes.iter_mut().zip(outflows).enumerate().take(BLOCK) {
            *outflow = 0.0;
            if !runs_off[lane] {
                continue;
            }
            let (gain, change) = (block.gain[lane], block.change[lane]);
            if block.live[lane] != 0 && change.abs() >= NEGLIGIBLE_CHANGE * plane.water.volume {
                unsettled(first + lane, plane.water.volume, change);
            }
            let flow = (gain - change) * plane.area * per_second;
            if flow > -TRACE_BELOW {
                *outflow = if flow < TRACE_BELOW { TRACE_FLOW } else { flow };
                plane.water.volume += change;
            } else {
                plane.water.volume += gain;
            }
        }
    }
}

impl Block {
    #[inline(never)]
    fn solve(&mut self) {
        for lane in 0..BLOCK {
            self.change[lane] = self.corrected(lane, 0.0);
        }
        self.live = [u64::MAX; BLOCK];
        for _ in 1..MOST_PASSES {
            let mut any_live = 0;
            for lane in 0..BLOCK {
                let (old, live) = (self.change[lane], self.live[lane]);
                let new = self.corrected(lane, old);
                let moving =
                    (new - old).abs() > TOLERANCE * old.abs() + ROUND_OFF * self.head[lane].abs();
                self.change[lane] =
                    f64::from_bits((new.to_bits() & live) | (old.to_bits() & !live));
                self.live[lane] = if moving { live } else { 0 };
                any_live |= self.live[lane];
            }
            if any_live == 0 {
                break;
            }
        }
    }

    /// One Newton pass on `change = gain − drain·(head + change/2)^(5/3)`.
    #[inline(always)]
    fn corrected(&self, lane: usize, change: f64) -> f64 {
        let head = self.head[lane] + 0.5 * change;
        let head = if head > 0.0 { head } else { 0.0 };
        let rate = self.drain[lane] * two_thirds(head);
        change - (change - self.gain[lane] + rate * head) / (1.0 + 5.0 / 6.0 * rate)
    }
}
