//! Overland flow on cascades of subareas (FHWA/RD-83/044, chapter III).
//!
//! Each subarea is a nonlinear reservoir: `Q = (1.486/n)·W·(d − ds)^(5/3)·√S`, with `d` the depth
//! and `ds` the depression storage, in feet. It gains rain and the outflow of the subarea above,
//! and loses what infiltrates.

mod conservative;
mod listed;
mod planes;

use std::collections::HashMap;

use super::clock::{Rainfall, Scheme, Step};
use super::infiltration::Horton;
use super::lanes::{LANES, Lanes};
use planes::{Place, Planes, Weather};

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

/// All the watersheds of a deck. Planes are stored by tier: every cascade's first, then every
/// second, and so on. Neighbours in memory are then independent, and are stepped together.
pub struct Overland<'a> {
    scheme: Scheme,
    rain: &'a Rainfall,
    exposures: Vec<Exposure>,
    /// A plane's number is its block's times [`LANES`], plus its lane.
    blocks: Vec<Planes>,
    /// Each plane's mean outflow (cfs) in the latest step.
    outflows: Vec<Lanes>,
    /// The last plane of each watershed.
    outlets: Vec<u32>,
    /// Room to work on one block.
    weather: Weather,
    newton: listed::Newton,
}

const NO_PLANE: u32 = u32::MAX;

impl<'a> Overland<'a> {
    pub fn new(
        scheme: Scheme,
        rain: &'a Rainfall,
        soils: &[Horton],
        watersheds: &[Watershed<'_>],
    ) -> Self {
        let (mut exposures, mut exposure_numbers) = (Vec::new(), HashMap::new());
        let (mut blocks, mut outlets) = (Vec::new(), vec![NO_PLANE; watersheds.len()]);
        let mut unfinished: Vec<usize> = (0..watersheds.len()).collect();
        for tier in 0.. {
            unfinished.retain(|number| watersheds[*number].subareas.len() > tier);
            if unfinished.is_empty() {
                break;
            }
            blocks.reserve(unfinished.len().div_ceil(LANES));
            for together in unfinished.chunks(LANES) {
                let mut planes = Planes::default();
                for (&number, plane) in together.iter().zip(blocks.len() * LANES..) {
                    let Watershed { gage, width, subareas } = watersheds[number];
                    let subarea = &subareas[tier];
                    let soil = subarea.surface.checked_sub(1).and_then(|soil| soils.get(soil));
                    let soil = soil.copied().unwrap_or_default();
                    let exposure =
                        *exposure_numbers.entry((gage, subarea.surface)).or_insert_with(|| {
                            exposures.push(Exposure::new(gage, soil));
                            exposures.len() as u32 - 1
                        });
                    let above = std::mem::replace(&mut outlets[number], plane as u32);
                    let place = Place { watershed: number as u32, exposure, above };
                    planes.push(subarea, width, soil.limit, place);
                }
                blocks.push(planes);
            }
        }
        let outflows = vec![Lanes::default(); blocks.len()];
        let (weather, newton) = Default::default();
        Self { scheme, rain, exposures, blocks, outflows, outlets, weather, newton }
    }

    /// Takes one step, and tells `unsettled` of each subarea whose iteration failed.
    pub fn advance(&mut self, step: &Step, unsettled: &mut dyn FnMut(Unsettled)) {
        self.weather.length_s = step.length_s;
        for exposure in &mut self.exposures {
            exposure.advance(self.scheme, self.rain.intensity(exposure.gage, step), step.length_s);
        }
        for (block, planes) in self.blocks.iter_mut().enumerate() {
            planes.expose(&self.exposures, self.outflows.as_flattened(), &mut self.weather);
            let (weather, outflows) = (&self.weather, &mut self.outflows[block]);
            match self.scheme {
                Scheme::Listed => {
                    listed::advance(planes, weather, &mut self.newton, outflows, unsettled)
                }
                Scheme::Conservative => conservative::advance(planes, weather, outflows),
            }
        }
    }

    /// A watershed's mean outflow (cfs) over the latest step.
    #[inline]
    pub fn outflow(&self, watershed: usize) -> f64 {
        self.outflows.as_flattened()[self.outlets[watershed] as usize]
    }

    /// A watershed's outflow (cfs) at the end of the latest step. The listed scheme knows only means.
    #[inline]
    pub fn outflow_now(&self, watershed: usize) -> f64 {
        match self.scheme {
            Scheme::Listed => self.outflow(watershed),
            Scheme::Conservative => {
                let (planes, lane) = self.plane(self.outlets[watershed] as usize);
                planes.water.flow[lane] * planes.area[lane]
            }
        }
    }

    /// The planes of a watershed, upstream first, as numbers for [`Self::sheet`].
    pub fn planes_of(&self, watershed: usize) -> Vec<usize> {
        let existing = |number: u32| (number != NO_PLANE).then_some(number as usize);
        let above = |number: &usize| {
            let (planes, lane) = self.plane(*number);
            existing(planes.places[lane].above)
        };
        let mut planes: Vec<usize> =
            std::iter::successors(existing(self.outlets[watershed]), above).collect();
        planes.reverse();
        planes
    }

    pub fn sheet(&self, number: usize) -> Sheet {
        let (planes, lane) = self.plane(number);
        let (area, exposure) = (planes.area[lane], planes.places[lane].exposure as usize);
        Sheet {
            area,
            flowing_volume: (planes.water.volume[lane] - planes.depression_storage[lane]) * area,
            net_rain: (self.exposures[exposure].rain - planes.soaked[lane]) * area
                / self.weather.length_s,
            outflow: self.outflows.as_flattened()[number],
        }
    }

    /// Each watershed's volumes.
    pub fn volumes(&self) -> Vec<Volumes> {
        let mut volumes = vec![Volumes::default(); self.outlets.len()];
        for planes in &self.blocks {
            for (lane, place) in planes.places.iter().enumerate().take(planes.count()) {
                let (total, area) = (&mut volumes[place.watershed as usize], planes.area[lane]);
                total.rain += self.exposures[place.exposure as usize].rain_depth * area;
                total.infiltration += planes.infiltrated[lane] * area;
                total.storage += planes.water.volume[lane] * area;
            }
        }
        volumes
    }

    #[inline(always)]
    fn plane(&self, number: usize) -> (&Planes, usize) {
        (&self.blocks[number / LANES], number % LANES)
    }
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

#[cfg(test)]
mod tests;
