//! The listed step of many gutters and channels at once, for the usual case: one that stays
//! between dry and full, and converges soon. Any other is left to [`super::route`].

use super::{NEGLIGIBLE_FLOW, Settled, Start, Trial, has_converged};
use crate::hydraulics::conduit::{Conduit, Flowing, OpenConduits};
use crate::hydraulics::lanes::{LANES, Lanes, Mask, choose, mask, vectorised};
use crate::hydraulics::power::inverse_cube_roots;

/// Past this, a slow lane would hold up the others for longer than it takes alone.
const MOST_PASSES: usize = 8;

#[derive(Default)]
#[repr(C, align(64))]
pub struct Abreast {
    conduits: OpenConduits,
    level: Lanes,
    full: Lanes,
    inflow: Lanes,
    surcharge: Lanes,
    area_before: Lanes,
    flow_before: Lanes,
    change: Lanes,
    /// Of the level to be tried next.
    radicand: Lanes,
    root: Lanes,
    /// Of the latest pass.
    area: Lanes,
    flow: Lanes,
    iterating: Lanes<Mask>,
    settled: Lanes<Mask>,
}

impl Abreast {
    /// Routes up to [`LANES`] conduits, one in each lane.
    #[inline(always)]
    pub fn route<'a>(&mut self, starts: impl Iterator<Item = (&'a Conduit, Start)>, length_s: f64) {
        let mut count = 0;
        for (lane, (conduit, start)) in (0..LANES).zip(starts) {
            let is_wet = start.inflow != 0.0 || start.level != 0.0;
            self.iterating[lane] = mask(self.conduits.set(lane, conduit) & is_wet);
            (self.level[lane], self.full[lane]) = (start.level, start.full);
            (self.inflow[lane], self.surcharge[lane]) = (start.inflow, start.surcharge);
            count = lane + 1;
        }
        iterate(self, count, length_s);
    }

    /// What [`super::route`] would give, if this lane's case was the usual one.
    #[inline(always)]
    pub fn settled(&self, lane: usize) -> Option<Settled> {
        let outflow = 0.5 * (self.flow_before[lane] + self.flow[lane]);
        (self.settled[lane] != 0).then_some(Settled {
            level: self.level[lane] + self.change[lane],
            outflow: if outflow < NEGLIGIBLE_FLOW { 0.0 } else { outflow },
            areas: [self.area_before[lane], self.area[lane]],
            trouble: None,
        })
    }

    #[inline(always)]
    fn start(&self, lane: usize) -> Start {
        let (level, full) = (self.level[lane], self.full[lane]);
        Start { level, full, inflow: self.inflow[lane], surcharge: self.surcharge[lane] }
    }

    #[inline(always)]
    fn prepare(&mut self, lane: usize, level: f64) {
        self.radicand[lane] = self.conduits.get(lane).section.wetted(level).radicand();
    }

    #[inline(always)]
    fn first_pass(&mut self, lane: usize, length_s: f64) {
        let (conduit, start) = (self.conduits.get(lane), self.start(lane));
        let before = conduit.flowing(conduit.section.wetted(start.level), self.root[lane]);
        let trial = Trial::begin(&conduit, start, before, length_s);
        self.prepare(lane, start.level + trial.change);
        (self.area_before[lane], self.flow_before[lane]) = (trial.before.area, trial.before.flow);
        (self.change[lane], self.flow[lane]) = (trial.change, trial.flow);
        self.iterating[lane] &= mask(self.level[lane] + trial.change >= 0.0);
        self.settled[lane] = 0;
    }

    #[inline(always)]
    fn next_pass(&mut self, lane: usize, length_s: f64) {
        let (conduit, start, live) =
            (self.conduits.get(lane), self.start(lane), self.iterating[lane]);
        let (area, flow) = (self.area_before[lane], self.flow_before[lane]);
        let before = Flowing { area, flow, ..Flowing::default() };
        let mut trial = Trial { start, before, change: self.change[lane], flow: self.flow[lane] };
        let now =
            conduit.flowing(conduit.section.wetted(start.level + trial.change), self.root[lane]);
        let previous = trial.correct(&conduit, &now, now.area - area, length_s);

        self.change[lane] = choose(live, trial.change, self.change[lane]);
        self.area[lane] = choose(live, now.area, self.area[lane]);
        self.flow[lane] = choose(live, now.flow, self.flow[lane]);
        let level = start.level + trial.change;
        self.prepare(lane, level);
        let usual = live & mask((level >= 0.0) & (level < start.full));
        let converged = mask(has_converged(previous, now.flow));
        self.settled[lane] |= usual & converged;
        self.iterating[lane] = usual & !converged;
    }
}

vectorised! {
    fn iterate(lanes: &mut Abreast, count: usize, length_s: f64) {
        let count = count.min(LANES);
        for lane in 0..count {
            lanes.prepare(lane, lanes.level[lane]);
        }
        inverse_cube_roots(&lanes.radicand, count, &mut lanes.root);
        for lane in 0..count {
            lanes.first_pass(lane, length_s);
        }
        for _ in 1..MOST_PASSES {
            let mut any_iterating = 0;
            inverse_cube_roots(&lanes.radicand, count, &mut lanes.root);
            for lane in 0..count {
                lanes.next_pass(lane, length_s);
                any_iterating |= lanes.iterating[lane];
            }
            if any_iterating == 0 {
                break;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::{Routed, route};
    use super::*;
    use crate::hydraulics::conduit::{Section, Trapezoid};

    fn case() -> impl Strategy<Value = (Conduit, Start)> {
        let or_zero = |most: f64| prop_oneof![1 => Just(0.0), 3 => 0.0..most];
        let section = prop_oneof![
            1 => (1.0..3.0).prop_map(|diameter| Section::Circle { diameter }),
            5 => (or_zero(4.0), 1.0..50.0)
                .prop_map(|(bottom, side)| Section::Trapezoid(Trapezoid::new(bottom, [side, 0.0]))),
        ];
        (section, 20.0..600.0, 0.002..0.05, or_zero(0.5), or_zero(30.0), or_zero(20.0)).prop_map(
            |(section, length, slope, level, inflow, surcharge)| {
                let start = Start { level, full: 0.5, inflow, surcharge };
                (Conduit::new(section, length, slope, 0.016), start)
            },
        )
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        #[test]
        fn a_lane_that_settles_has_the_bits_of_the_plain_step(
            cases in prop::collection::vec(case(), 20..=LANES),
            length_s in 5.0..300.0f64,
        ) {
            let mut abreast = Abreast::default();
            abreast.route(cases.iter().map(|(conduit, start)| (conduit, *start)), length_s);
            prop_assert!((0..cases.len()).any(|lane| abreast.settled(lane).is_some()));
            for (lane, (conduit, start)) in cases.iter().enumerate() {
                if let Some(settled) = abreast.settled(lane) {
                    prop_assert_eq!(Routed::Within(settled), route(conduit, *start, length_s));
                }
            }
        }
    }
}
