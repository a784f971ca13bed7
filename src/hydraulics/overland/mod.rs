//! Overland flow on cascades of subareas (FHWA/RD-83/044, chapter III).
//!
//! Each subarea is a nonlinear reservoir: `Q = (1.486/n)·W·(d − ds)^(5/3)·√S`, with `d` the depth
//! and `ds` the depression storage, in feet. It gains rain and the outflow of the subarea above,
//! and loses what infiltrates.

mod conservative;
mod listed;

use std::collections::HashMap;
use std::ops::Range;

use super::clock::{Rainfall, Scheme, Step};
use super::infiltration::Horton;
use super::reservoir::Reservoir;
use super::units::MANNING;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Subarea {
    /// ft²
    pub area: f64,
    /// The infiltration type, from 1; 0 is impervious.
    pub surface: usize,
    pub slope: f64,
    /// ft
    pub depression_storage: f64,
    pub roughness: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Watershed<'a> {
    /// From 0.
    pub gage: usize,
    /// ft
    pub width: f64,
    /// Upstream first; at least one.
    pub subareas: &'a [Subarea],
}

/// A step in which the listed iteration did not settle.
#[derive(Clone, Copy, Debug)]
pub struct Unsettled {
    pub watershed: usize,
    pub depth: f64,
    pub change: f64,
}

/// Where a watershed's rain has gone so far (ft³).
#[derive(Clone, Copy, Debug, Default)]
pub struct Volumes {
    pub rain: f64,
    pub infiltration: f64,
    pub storage: f64,
}

/// One subarea's water in the latest step.
#[derive(Clone, Copy, Debug)]
pub struct Sheet {
    /// ft²
    pub area: f64,
    /// The volume (ft³) above the depressions at the end of the step; negative if they are not full.
    pub flowing_volume: f64,
    /// Mean rain less infiltration (cfs).
    pub net_rain: f64,
    /// Mean (cfs).
    pub outflow: f64,
}

/// The weather on one kind of ground under one gage, worked out once a step for all that share it.
#[derive(Clone, Copy, Debug)]
struct Exposure {
    gage: usize,
    soil: Horton,
    wet_s: f64,
    rain_depth: f64,
    /// The depths (ft) that fall, and that could soak in, during the step.
    rain: f64,
    capacity: f64,
}

/// A subarea's constants and state. Depths are in feet over its own area.
#[derive(Clone, Copy, Debug)]
struct Plane {
    area: f64,
    per_area: f64,
    /// `1.486·W·√S / (n·area)`
    conveyance: f64,
    depression_storage: f64,
    water: Reservoir,
    /// The depth lost in the latest step, and since the start.
    soaked: f64,
    infiltrated: f64,
    exposure: u32,
    /// The plane above, or for the first of a cascade an entry of `outflows` that stays zero.
    above: u32,
}

/// All the watersheds of a deck. Planes are stored by tier: every cascade's first, then every
/// second, and so on. Neighbours in memory are then independent, and are stepped together.
pub struct Overland<'a> {
    scheme: Scheme,
    rain: &'a Rainfall,
    exposures: Vec<Exposure>,
    planes: Vec<Plane>,
    /// Each plane's mean outflow (cfs) in the latest step.
    outflows: Vec<f64>,
    tiers: Vec<Range<usize>>,
    /// The watershed of each plane, and the last plane of each watershed.
    owners: Vec<u32>,
    outlets: Vec<u32>,
    /// The latest step's length.
    length_s: f64,
}

impl<'a> Overland<'a> {
    pub fn new(
        scheme: Scheme,
        rain: &'a Rainfall,
        soils: &[Horton],
        watersheds: &[Watershed<'_>],
    ) -> Self {
        let count: usize = watersheds.iter().map(|watershed| watershed.subareas.len()).sum();
        let mut overland = Self {
            scheme,
            rain,
            exposures: Vec::new(),
            planes: Vec::with_capacity(count),
            outflows: vec![0.0; count + 1],
            tiers: Vec::new(),
            owners: Vec::with_capacity(count),
            outlets: vec![count as u32; watersheds.len()],
            length_s: 1.0,
        };
        let mut exposure_numbers = HashMap::new();
        let mut unfinished: Vec<usize> = (0..watersheds.len()).collect();
        for tier in 0.. {
            unfinished.retain(|number| watersheds[*number].subareas.len() > tier);
            if unfinished.is_empty() {
                break;
            }
            overland.tiers.push(overland.planes.len()..overland.planes.len() + unfinished.len());
            for &number in &unfinished {
                let Watershed { gage, width, subareas } = watersheds[number];
                let subarea = &subareas[tier];
                let exposure =
                    *exposure_numbers.entry((gage, subarea.surface)).or_insert_with(|| {
                        let soil = subarea.surface.checked_sub(1).and_then(|soil| soils.get(soil));
                        overland
                            .exposures
                            .push(Exposure::new(gage, soil.copied().unwrap_or_default()));
                        overland.exposures.len() as u32 - 1
                    });
                let above =
                    std::mem::replace(&mut overland.outlets[number], overland.planes.len() as u32);
                overland.planes.push(Plane::new(subarea, width, exposure, above));
                overland.owners.push(number as u32);
            }
        }
        overland
    }

    /// Takes one step, and tells `unsettled` of each subarea whose iteration failed.
    pub fn advance(&mut self, step: &Step, unsettled: &mut dyn FnMut(Unsettled)) {
        self.length_s = step.length_s;
        for exposure in &mut self.exposures {
            exposure.advance(self.scheme, self.rain.intensity(exposure.gage, step), step.length_s);
        }
        for tier in &self.tiers {
            let (planes, outflows) = (&mut self.planes[tier.clone()], &mut self.outflows);
            let tier =
                Tier { first: tier.start, exposures: &self.exposures, length_s: step.length_s };
            match self.scheme {
                Scheme::Listed => {
                    listed::advance(&tier, planes, outflows, &mut |plane, depth, change| {
                        unsettled(Unsettled {
                            watershed: self.owners[plane] as usize,
                            depth,
                            change,
                        });
                    })
                }
                Scheme::Conservative => conservative::advance(&tier, planes, outflows),
            }
        }
    }

    /// A watershed's mean outflow (cfs) over the latest step.
    #[inline]
    pub fn outflow(&self, watershed: usize) -> f64 {
        self.outflows[self.outlets[watershed] as usize]
    }

    /// A watershed's outflow (cfs) at the end of the latest step. The listed scheme knows only means.
    #[inline]
    pub fn outflow_now(&self, watershed: usize) -> f64 {
        match (self.scheme, self.planes.get(self.outlets[watershed] as usize)) {
            (Scheme::Conservative, Some(plane)) => plane.water.release.flow * plane.area,
            _ => self.outflow(watershed),
        }
    }

    /// The planes of a watershed, upstream first, as numbers for [`Self::sheet`].
    pub fn planes_of(&self, watershed: usize) -> Vec<usize> {
        let within =
            |number: u32| Some(number as usize).filter(|number| *number < self.planes.len());
        let above = |number: &usize| within(self.planes[*number].above);
        let mut planes: Vec<usize> =
            std::iter::successors(within(self.outlets[watershed]), above).collect();
        planes.reverse();
        planes
    }

    pub fn sheet(&self, number: usize) -> Sheet {
        let plane = &self.planes[number];
        Sheet {
            area: plane.area,
            flowing_volume: (plane.water.volume - plane.depression_storage) * plane.area,
            net_rain: (self.exposures[plane.exposure as usize].rain - plane.soaked) * plane.area
                / self.length_s,
            outflow: self.outflows[number],
        }
    }

    /// Each watershed's volumes.
    pub fn volumes(&self) -> Vec<Volumes> {
        let mut volumes = vec![Volumes::default(); self.outlets.len()];
        for (plane, owner) in self.planes.iter().zip(&self.owners) {
            let total = &mut volumes[*owner as usize];
            total.rain += self.exposures[plane.exposure as usize].rain_depth * plane.area;
            total.infiltration += plane.infiltrated * plane.area;
            total.storage += plane.water.volume * plane.area;
        }
        volumes
    }
}

/// What a scheme needs to step one tier of planes.
struct Tier<'a> {
    /// The number of its first plane.
    first: usize,
    exposures: &'a [Exposure],
    length_s: f64,
}

impl Exposure {
    fn new(gage: usize, soil: Horton) -> Self {
        Self { gage, soil, wet_s: 0.0, rain_depth: 0.0, rain: 0.0, capacity: 0.0 }
    }

    fn advance(&mut self, scheme: Scheme, intensity: f64, length_s: f64) {
        let wetting_s = if intensity > 0.0 { length_s } else { 0.0 };
        let rate = match scheme {
            // The middle of the latest step that had rain.
            Scheme::Listed => {
                self.soil.capacity((self.wet_s + wetting_s - 0.5 * length_s).max(0.0))
            }
            Scheme::Conservative => self.soil.mean_capacity(self.wet_s, wetting_s),
        };
        (self.rain, self.capacity) = (intensity * length_s, rate * length_s);
        self.wet_s += wetting_s;
        self.rain_depth += self.rain;
    }
}

impl Plane {
    fn new(subarea: &Subarea, width: f64, exposure: u32, above: u32) -> Self {
        Self {
            area: subarea.area,
            per_area: 1.0 / subarea.area,
            conveyance: MANNING * subarea.slope.sqrt() * width / (subarea.roughness * subarea.area),
            depression_storage: subarea.depression_storage,
            water: Reservoir::default(),
            soaked: 0.0,
            infiltrated: 0.0,
            exposure,
            above,
        }
    }

    /// The depth (ft) that arrives in a step, as rain and from the plane above.
    #[inline(always)]
    fn arriving(&self, exposure: &Exposure, outflows: &[f64], length_s: f64) -> f64 {
        exposure.rain + outflows[self.above as usize] * self.per_area * length_s
    }

    /// Loses up to `capacity`, but no more than the water that there is. Returns the net gain in depth.
    #[inline(always)]
    fn soak(&mut self, arriving: f64, capacity: f64) -> f64 {
        let present = self.water.volume + arriving;
        let soaks_all = capacity > 0.0 && capacity >= present;
        self.soaked = if soaks_all { present } else { capacity };
        self.infiltrated += self.soaked;
        if soaks_all { -self.water.volume } else { arriving - capacity }
    }
}

#[cfg(test)]
mod tests;
