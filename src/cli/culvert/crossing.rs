//! From a case's flags to a culvert in feet, with its defaults settled.

use super::catalogue;
use super::flags::{CulvertCase, spelling};
use crate::cli::cases::Fault;
use crate::hydraulics::culvert::entrance::{Entrance, EntranceLoss, Material, Shape};
use crate::hydraulics::culvert::pipe_arch::Family;
use crate::hydraulics::culvert::{Barrel, Section};
use crate::hydraulics::units::{Quantity, Units};

/// No culvert's span or rise (ft) lies outside this.
const BELIEVABLE_SIZES: std::ops::RangeInclusive<f64> = 0.01..=1000.0;
/// A span or rise (ft) above this was most likely given in inches or millimetres.
pub const LARGEST_LIKELY_SIZE: f64 = 40.0;
/// A slope from this up was most likely meant as a percentage.
const UNLIKELY_SLOPE: f64 = 0.3;
/// Two inputs that say the same thing may differ by this share, as rounded figures do.
const AGREEMENT: f64 = 0.02;
/// An arch's span and rise, rounded as a drawing would, are within this share of the true ones.
const ROUNDED_ARCH: f64 = 0.01;
/// Manning's n where none is given.
const CONCRETE_ROUGHNESS: f64 = 0.012;
const METAL_ROUGHNESS: f64 = 0.024;
const PLATE_ROUGHNESS: f64 = 0.033;

pub struct Culvert {
    pub entrance: &'static Entrance,
    pub section: Section,
    pub barrels: f64,
    pub slope: f64,
    pub inlet_invert: Option<f64>,
    /// Absent if only inlet control can be found.
    pub barrel: Option<Barrel>,
    pub tailwater: f64,
    pub description: String,
    /// What was assumed, or looks mistaken.
    pub doubts: Vec<String>,
}

impl Culvert {
    pub fn new(case: &CulvertCase) -> Result<Self, Fault> {
        let mut reading =
            Reading { case, units: case.units.unwrap_or_default(), doubts: Vec::new() };
        let inlet = case.inlet.as_deref().ok_or_else(|| {
            Fault::at("inlet", &format!("is needed; {}", catalogue::choices(case.shape)))
        })?;
        let entrance =
            catalogue::find_inlet(inlet, case.shape.or(case.diameter.map(|_| Shape::Circular)))?;
        let (section, family, size) = reading.section(entrance)?;
        let (slope, inlet_invert) = reading.profile()?;
        let barrel = match reading.feet(case.length) {
            Some(length) => {
                let roughness = reading.roughness(entrance, family)?;
                Some(Barrel {
                    section,
                    roughness,
                    length,
                    slope,
                    entrance_loss: reading.entrance_loss(entrance),
                })
            }
            None => None,
        };
        reading.doubt_the_rest(entrance, &section);

        let barrels = case.barrels.unwrap_or(1.0);
        let count = if barrels > 1.0 { format!("{barrels} barrels of ") } else { String::new() };
        let mut description =
            format!("{count}{size}, {} (inlet {})", entrance.description, entrance.code);
        if let Some(Barrel { roughness, entrance_loss, .. }) = barrel {
            description += &format!(", n {roughness}, ke {entrance_loss}");
        }
        let tailwater = reading.feet(case.tailwater).unwrap_or_default();
        Ok(Self {
            entrance,
            section,
            barrels,
            slope,
            inlet_invert,
            barrel,
            tailwater,
            description,
            doubts: reading.doubts,
        })
    }
}

struct Reading<'a> {
    case: &'a CulvertCase,
    units: Units,
    doubts: Vec<String>,
}

impl Reading<'_> {
    fn feet(&self, length: Option<f64>) -> Option<f64> {
        length.map(|length| self.units.to_feet(Quantity::Length, length))
    }

    /// The section, its product line if it is an arch, and its size in words.
    fn section(&mut self, entrance: &Entrance) -> Result<(Section, Option<Family>, String), Fault> {
        let CulvertCase { span, rise, diameter, arch_family, .. } = *self.case;
        let unit = self.units.symbol(Quantity::Length);
        if arch_family.is_some() && entrance.shape != Shape::PipeArch {
            return Err(Fault::at("arch_family", "is only for a pipe arch"));
        }
        if entrance.shape == Shape::Circular {
            let given = diameter.or(rise).or(span);
            let feet = self.size(if diameter.is_some() { "diameter" } else { "rise" }, given)?;
            if [span, rise].iter().flatten().any(|size| Some(*size) != given) {
                return Err(Fault::general(
                    "{span} and {rise} of a circular barrel must both be its diameter",
                ));
            }
            let size = format!("{} {unit} circular pipe", given.unwrap_or_default());
            return Ok((Section::Circle { diameter: feet }, None, size));
        }
        if diameter.is_some() {
            return Err(Fault::general(
                "{diameter} is only for a circular barrel; give {span} and {rise}",
            ));
        }
        let (span_feet, rise_feet) = (self.size("span", span)?, self.size("rise", rise)?);
        if entrance.shape == Shape::Box {
            let size =
                format!("{} by {} {unit} box", span.unwrap_or_default(), rise.unwrap_or_default());
            return Ok((Section::Box { span: span_feet, rise: rise_feet }, None, size));
        }
        let arch = catalogue::find_arch(span_feet, rise_feet, arch_family, entrance, self.units)?;
        let family = spelling(&arch.family);
        if arch.true_misfit(span_feet, rise_feet) > ROUNDED_ARCH {
            self.doubts.push(format!(
                "the size is taken as the {family} arch of {} by {} in",
                arch.span, arch.rise
            ));
        }
        if !entrance.suits(arch.family) {
            self.doubts
                .push(format!("HDS-5 did not test the inlet {} on a {family} arch", entrance.name));
        }
        let size = format!("{} by {} in pipe arch ({family})", arch.nominal.0, arch.nominal.1);
        Ok((arch.section(), Some(arch.family), size))
    }

    fn size(&mut self, name: &str, given: Option<f64>) -> Result<f64, Fault> {
        let feet = self.feet(given).ok_or_else(|| Fault::at(name, "is needed"))?;
        let unit = self.units.symbol(Quantity::Length);
        if !BELIEVABLE_SIZES.contains(&feet) {
            return Err(Fault::at(name, &format!("is no culvert's size in {unit}")));
        }
        if feet > LARGEST_LIKELY_SIZE {
            self.doubts.push(format!("the {name} is very large; sizes are in {unit}"));
        }
        Ok(feet)
    }

    /// The barrel's slope, and its inlet invert if that can be told.
    fn profile(&self) -> Result<(f64, Option<f64>), Fault> {
        let CulvertCase { length, inlet_invert, outlet_invert, slope, tailwater, .. } = *self.case;
        let Some(length) = length else {
            if outlet_invert.is_some() || tailwater.is_some_and(|depth| depth > 0.0) {
                return Err(Fault::general(
                    "{length} is needed where {outlet_invert} or {tailwater} is given",
                ));
            }
            return Ok((slope.unwrap_or_default(), self.feet(inlet_invert)));
        };
        let between_inverts =
            inlet_invert.zip(outlet_invert).map(|(inlet, outlet)| (inlet - outlet) / length);
        let slope = match (between_inverts, slope) {
            (Some(found), _) if found.abs() >= 1.0 => {
                return Err(Fault::general(
                    "{outlet_invert} and {inlet_invert} differ by more than {length}",
                ));
            }
            (Some(found), Some(given)) if (found - given).abs() > AGREEMENT * given + 1e-9 => {
                return Err(Fault::at(
                    "slope",
                    &format!("is {found:.5} by the inverts; leave one of them out"),
                ));
            }
            (Some(slope), _) | (None, Some(slope)) => slope,
            (None, None) if inlet_invert.is_some() => {
                return Err(Fault::general("{outlet_invert} or {slope} is needed"));
            }
            (None, None) => {
                return Err(Fault::general(
                    "{inlet_invert} and {outlet_invert} are needed, or {slope}",
                ));
            }
        };
        Ok((slope, self.feet(inlet_invert.or(outlet_invert.map(|outlet| outlet + slope * length)))))
    }

    fn roughness(&mut self, entrance: &Entrance, family: Option<Family>) -> Result<f64, Fault> {
        if let Some(given) = self.case.roughness {
            return Ok(given);
        }
        let (roughness, wall) = match (family, entrance.material) {
            (Some(Family::Plate18 | Family::Plate31), _) => (PLATE_ROUGHNESS, "structural plate"),
            (Some(Family::Concrete), _) | (_, Material::Concrete) => {
                (CONCRETE_ROUGHNESS, "concrete")
            }
            (_, Material::Metal) => (METAL_ROUGHNESS, "corrugated metal"),
            (_, Material::Any) => {
                return Err(Fault::at(
                    "roughness",
                    "is needed, since this inlet fits any kind of pipe",
                ));
            }
        };
        self.doubts
            .push(format!("no roughness is given, so {roughness} is assumed, as for {wall}"));
        Ok(roughness)
    }

    fn entrance_loss(&mut self, entrance: &Entrance) -> f64 {
        match (self.case.entrance_loss, entrance.loss) {
            (Some(loss), _) | (None, EntranceLoss::Tabled(loss)) => loss,
            (None, EntranceLoss::Assumed(loss)) => {
                self.doubts.push(format!(
                    "HDS-5 has no entrance loss for this inlet, so {loss} is assumed"
                ));
                loss
            }
        }
    }

    fn doubt_the_rest(&mut self, entrance: &Entrance, section: &Section) {
        let CulvertCase { length, tailwater, inlet_invert, outlet_invert, .. } = *self.case;
        let is_deep = self.feet(tailwater).is_some_and(|depth| depth > 3.0 * section.rise());
        let doubts = [
            (
                length.is_none(),
                "no length is given, so outlet control is not checked and may govern",
            ),
            (
                is_deep && tailwater > outlet_invert && outlet_invert > Some(0.0),
                "the tailwater looks like an elevation; it is a depth over the outlet invert",
            ),
            (
                inlet_invert.is_some() && outlet_invert > inlet_invert,
                "the barrel rises towards its outlet",
            ),
            (
                self.case.slope >= Some(UNLIKELY_SLOPE),
                "the slope is very steep; it is a fraction, so 0.5 % is 0.005",
            ),
            (
                self.case.entrance_loss > Some(1.0),
                "the entrance loss is above 1; those of HDS-5 run from 0.2 to 0.9",
            ),
            (
                entrance.is_tapered_face(),
                "span and rise are taken as those of the tapered inlet's face; rate its throat and barrel with the inlet `throat`",
            ),
        ];
        self.doubts.extend(
            doubts.iter().filter(|(holds, _)| *holds).map(|(_, doubt)| (*doubt).to_owned()),
        );
    }
}
