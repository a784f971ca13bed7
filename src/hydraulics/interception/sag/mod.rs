//! Inlets at a low point, which work as weirs in shallow water and as orifices in deep
//! (HEC-22 section 7.3, eqs. 7.14 to 7.23).
//!
//! The weir coefficients are the 3rd edition's, within 1.2 % of the 4th's. A depth here is that
//! of the pond at the curb, measured from the pavement's cross slope and so without any depression.

use super::Depression;
use super::caution::{Caution, Range};
use super::muhammad::EXTENSION_DEPRESSION;
use crate::hydraulics::roots::{bisect, invert};
use crate::hydraulics::units::GRAVITY;

const PLAIN_WEIR: f64 = 3.0;
const DEPRESSED_WEIR: f64 = 2.3;
const SLOT_WEIR: f64 = 2.48;
const ORIFICE: f64 = 0.67;
const SLOT_ORIFICE: f64 = 0.8;
/// A depressed opening longer than this (ft) is rated as a plain weir.
const LONGEST_DEPRESSED_WEIR_FT: f64 = 12.0;
/// A curb opening is drowned once the water stands this many times its height.
const DROWNED_HEIGHTS: f64 = 1.4;
/// The narrowest slot (ft) to which HEC-22's equations apply: 1.75 in.
pub const NARROWEST_SLOT_FT: f64 = 1.75 / 12.0;

/// What limits the flow into an inlet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Regime {
    Weir,
    /// Between the two, where the lesser flow is taken.
    Transition,
    Orifice,
}

/// The flow (cfs) that an inlet takes at some depth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Capacity {
    pub flow_cfs: f64,
    pub regime: Regime,
}

impl Capacity {
    fn lesser(weir_cfs: f64, orifice_cfs: f64) -> Self {
        let regime = if weir_cfs <= orifice_cfs { Regime::Weir } else { Regime::Orifice };
        Self { flow_cfs: weir_cfs.min(orifice_cfs), regime }
    }
}

fn weir_cfs(coefficient: f64, crest_ft: f64, head_ft: f64) -> f64 {
    coefficient * crest_ft * head_ft * head_ft.sqrt()
}

/// `C A √(2 g H)`, and nothing without a head.
pub fn orifice_cfs(coefficient: f64, area_ft2: f64, head_ft: f64) -> f64 {
    coefficient * area_ft2 * (2.0 * GRAVITY * head_ft.max(0.0)).sqrt()
}

/// A curb opening in a sag.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SagOpening {
    pub length_ft: f64,
    /// Measured across the throat.
    pub height_ft: f64,
    /// The sine of the opening's angle to the horizontal: 1 for HEC-22's horizontal throat, whose
    /// opening stands in the curb's face, and 0 for its vertical one.
    pub throat_sine: f64,
    pub depression: Option<Depression>,
}

impl SagOpening {
    fn capacity(&self, depth_ft: f64) -> Capacity {
        let weir = match self.depression {
            Some(strip) if self.length_ft <= LONGEST_DEPRESSED_WEIR_FT => {
                weir_cfs(DEPRESSED_WEIR, self.length_ft + 1.8 * strip.width_ft, depth_ft)
            }
            _ => weir_cfs(PLAIN_WEIR, self.length_ft, depth_ft),
        };
        let lip_depth = depth_ft + self.drop_ft();
        let head = lip_depth - self.throat_sine * self.height_ft / 2.0;
        let orifice = orifice_cfs(ORIFICE, self.height_ft * self.length_ft, head);
        if depth_ft <= self.brim_ft() {
            Capacity { flow_cfs: weir, regime: Regime::Weir }
        } else if lip_depth < DROWNED_HEIGHTS * self.height_ft {
            Capacity { flow_cfs: weir.min(orifice), regime: Regime::Transition }
        } else {
            Capacity { flow_cfs: orifice, regime: Regime::Orifice }
        }
    }

    fn drop_ft(&self) -> f64 {
        self.depression.map_or(0.0, |strip| strip.depth_ft)
    }

    /// The depth (ft) at which the water reaches the top of the opening.
    fn brim_ft(&self) -> f64 {
        self.height_ft - self.drop_ft()
    }
}

/// A grate in a sag.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SagGrate {
    pub length_ft: f64,
    pub width_ft: f64,
    /// Clear opening over total area.
    pub open_ratio: f64,
    /// The share of the width that debris covers.
    pub clogging: f64,
    /// Against a curb, one long side takes no water.
    pub against_curb: bool,
    /// The pavement's cross slope; 0 for a level grate.
    pub cross_slope: f64,
    pub local_depression: Option<Depression>,
    pub gutter_depression: Option<Depression>,
}

impl SagGrate {
    fn capacity(&self, depth_ft: f64) -> Capacity {
        let (local, gutter) = (self.local_depression, self.gutter_depression);
        // A pond narrower than a depressed gutter fills only part of its depth.
        let filled = gutter.map_or(0.0, |strip| {
            strip.depth_ft * (depth_ft / (self.cross_slope * strip.width_ft)).min(1.0)
        });
        let curb_depth = depth_ft + filled + local.map_or(0.0, |strip| strip.depth_ft);
        let slope =
            self.cross_slope + Depression::combined(local, gutter).map_or(0.0, Depression::slope);
        // A pond narrower than the grate works only the part that it covers.
        let wet_width =
            if slope * self.width_ft > curb_depth { curb_depth / slope } else { self.width_ft };
        let mean_depth = curb_depth - slope * wet_width / 2.0;
        let clear_width = wet_width * (1.0 - self.clogging);
        let long_sides = if self.against_curb { 1.0 } else { 2.0 };
        Capacity::lesser(
            weir_cfs(PLAIN_WEIR, long_sides * self.length_ft + 2.0 * clear_width, mean_depth),
            orifice_cfs(ORIFICE, self.length_ft * clear_width * self.open_ratio, mean_depth),
        )
    }
}

/// An inlet at a low point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SagInlet {
    Curb(SagOpening),
    Grate(SagGrate),
    Slotted {
        length_ft: f64,
        width_ft: f64,
    },
    Combination(SagOpening, SagGrate),
    /// TxDOT's precast inlet: a main bay and one or two side bays.
    ChannelExtension {
        extensions: u8,
    },
}

impl SagInlet {
    /// What the inlet takes from a pond `depth_ft` deep.
    pub fn capacity(&self, depth_ft: f64) -> Capacity {
        let depth_ft = depth_ft.max(0.0);
        match *self {
            Self::Curb(opening) => opening.capacity(depth_ft),
            Self::Grate(grate) => grate.capacity(depth_ft),
            Self::Slotted { length_ft, width_ft } => Capacity::lesser(
                weir_cfs(SLOT_WEIR, length_ft, depth_ft),
                orifice_cfs(SLOT_ORIFICE, length_ft * width_ft, depth_ft),
            ),
            Self::Combination(opening, grate) => combination(opening, grate, depth_ft),
            Self::ChannelExtension { extensions } => {
                let (main, side) = (main_bay(depth_ft), extension_bay(depth_ft));
                let flow_cfs = main.flow_cfs + f64::from(extensions) * side.flow_cfs;
                let agree = main.regime == side.regime;
                Capacity { flow_cfs, regime: if agree { main.regime } else { Regime::Transition } }
            }
        }
    }

    /// The depth (ft) at which the inlet takes a flow, or `None` if it never does. A curb
    /// opening's capacity can fall as the water reaches its top, so that two depths fit; this is
    /// the greater.
    pub fn depth_ft(&self, flow_cfs: f64) -> Option<f64> {
        let capacity = |depth| self.capacity(depth).flow_cfs;
        if flow_cfs == 0.0 {
            return Some(0.0);
        }
        if let Self::Curb(opening) | Self::Combination(opening, _) = self {
            let above_brim = opening.brim_ft().max(0.0).next_up();
            if capacity(above_brim) >= flow_cfs {
                return Some(bisect(0.0, above_brim, |depth| capacity(depth) - flow_cfs));
            }
            return invert(flow_cfs, |rise| capacity(above_brim + rise)).map(|up| above_brim + up);
        }
        invert(flow_cfs, capacity)
    }

    /// The shortest opening (ft), or grate if there is no opening, that takes a flow at a depth.
    pub fn length_for_ft(&self, flow_cfs: f64, depth_ft: f64) -> Option<f64> {
        let capacity = |length_ft| self.with_length(length_ft).capacity(depth_ft).flow_cfs;
        // The weir equation changes at this length, and capacity can fall there.
        if capacity(LONGEST_DEPRESSED_WEIR_FT) >= flow_cfs {
            return Some(bisect(0.0, LONGEST_DEPRESSED_WEIR_FT, |at| capacity(at) - flow_cfs));
        }
        invert(flow_cfs, capacity)
    }

    /// The same inlet with an opening of another length; for a grate alone, a grate of that length.
    pub fn with_length(&self, length_ft: f64) -> Self {
        match *self {
            Self::Curb(opening) => Self::Curb(SagOpening { length_ft, ..opening }),
            Self::Grate(grate) => Self::Grate(SagGrate { length_ft, ..grate }),
            Self::Slotted { width_ft, .. } => Self::Slotted { length_ft, width_ft },
            Self::Combination(opening, grate) => {
                Self::Combination(SagOpening { length_ft, ..opening }, grate)
            }
            Self::ChannelExtension { .. } => *self,
        }
    }

    /// Every reason to doubt the capacity at this depth.
    pub fn cautions(&self, depth_ft: f64) -> Vec<Caution> {
        match *self {
            Self::Slotted { width_ft, .. } => Vec::from_iter(slot_caution(width_ft)),
            Self::ChannelExtension { .. } => Vec::from_iter(
                Range::length("depth at the lip", SHALLOWEST_DROWNED_BAY_FT, 11.0 / 12.0)
                    .check("Muhammad (2018)", depth_ft + EXTENSION_DEPRESSION.depth_ft),
            ),
            _ => Vec::new(),
        }
    }
}

/// A caution for a slot too narrow for HEC-22's equations, on grade or in a sag.
pub fn slot_caution(width_ft: f64) -> Option<Caution> {
    (width_ft < 0.98 * NARROWEST_SLOT_FT).then_some(Caution::Remark(
        "HEC-22's equations are for slots at least 1.75 in (45 mm) wide",
    ))
}

/// The opening beside the grate counts only once both are drowned, or when debris leaves it the
/// better of the two. Any length beyond the grate always counts, as in EPA SWMM.
fn combination(opening: SagOpening, grate: SagGrate, depth_ft: f64) -> Capacity {
    let (by_grate, by_opening) = (grate.capacity(depth_ft), opening.capacity(depth_ft));
    if (by_grate.regime, by_opening.regime) == (Regime::Orifice, Regime::Orifice) {
        return Capacity { flow_cfs: by_grate.flow_cfs + by_opening.flow_cfs, ..by_grate };
    }
    let length_ft = opening.length_ft - grate.length_ft;
    let beyond = (length_ft > 0.0).then(|| SagOpening { length_ft, ..opening }.capacity(depth_ft));
    let flow_cfs = by_grate.flow_cfs + beyond.map_or(0.0, |part| part.flow_cfs);
    if grate.clogging >= 1.0 || (grate.clogging > 0.0 && by_opening.flow_cfs > flow_cfs) {
        return by_opening;
    }
    Capacity { flow_cfs, ..by_grate }
}

/// Muhammad's orifice equations were measured from this depth (ft) at the lip.
const SHALLOWEST_DROWNED_BAY_FT: f64 = 0.5;

/// A side bay, which its throat controls: `1.84 √(di + 0.292)` (Muhammad eq. 5.2). The equation
/// is printed with a minus sign; only a plus fits his measurements and his own ratios.
pub(super) fn extension_bay(depth_ft: f64) -> Capacity {
    bay(depth_ft, |lip_depth| 1.84 * (lip_depth + 0.292).sqrt())
}

/// The main bay: `12.1 √(di − 0.181)` (Muhammad eq. 5.3).
fn main_bay(depth_ft: f64) -> Capacity {
    bay(depth_ft, |lip_depth| 12.1 * (lip_depth - 0.181).sqrt())
}

/// Muhammad gives no equation for shallow water, where HEC-22's depressed weir is taken as a cap.
fn bay(depth_ft: f64, orifice_cfs: impl Fn(f64) -> f64) -> Capacity {
    const BAY_LENGTH_FT: f64 = 4.5;
    let lip_depth = depth_ft + EXTENSION_DEPRESSION.depth_ft;
    if lip_depth >= SHALLOWEST_DROWNED_BAY_FT {
        return Capacity { flow_cfs: orifice_cfs(lip_depth), regime: Regime::Orifice };
    }
    let crest = BAY_LENGTH_FT + 1.8 * EXTENSION_DEPRESSION.width_ft;
    Capacity::lesser(weir_cfs(DEPRESSED_WEIR, crest, depth_ft), orifice_cfs(lip_depth))
}

/// How far (ft) from the low point of a vertical curve its flanking inlets stand, so that the two
/// take the flow if the middle one clogs: `√(74 d K)`, with K the curve's length for each percent
/// of change in grade (HEC-22 example 7.10).
pub fn flanking_distance_ft(depth_ft: f64, curve_length_ft: f64, grade_change: f64) -> f64 {
    (74.0 * depth_ft * curve_length_ft / (100.0 * grade_change)).sqrt()
}

#[cfg(test)]
mod tests;
