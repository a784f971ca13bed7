//! The shape of an inlet in profile, in feet: x downstream from the foot of the face, y an elevation.

use crate::hy6::design::crest_setback;
use crate::hy6::results::Design;
use crate::hy6::site::Site;
use crate::output::html::svg::Point;

/// A face (ft) no deeper in the bed than this lies on it.
const LEAST_DIG: f64 = 0.005;

pub struct Outline {
    /// From where the stream bed ends, through any depression, to the throat or else the face.
    pub floor: Vec<Point>,
    /// From the crown of the face to the same section.
    pub roof: Vec<Point>,
    pub face_invert: Point,
    /// The level from which the fall is measured.
    pub datum: f64,
}

impl Outline {
    pub fn of(site: &Site, depth: f64, design: &Design) -> Self {
        let (face, throat) = (design.face_invert, design.inlet_invert());
        let (datum, length) =
            (throat + design.fall, design.taper.map_or(0.0, |taper| taper.length));
        let throat_crown = (length, throat + depth);
        let Some(chute) = design.taper.and_then(|taper| taper.chute) else {
            let mut floor = Vec::new();
            if design.crest.is_some() || datum - face > LEAST_DIG {
                let setback = crest_setback(design.fall, depth);
                let crest = design.crest.map_or(datum + site.slope * setback, |it| it.elevation);
                floor.extend([(-setback, crest), (-0.5 * depth, face)]);
            }
            floor.extend([(0.0, face), (length, throat)]);
            let roof = vec![(0.0, face + depth), throat_crown];
            return Self { floor, roof, face_invert: (0.0, face), datum };
        };

        // The chute falls from the bed until it meets the line of the barrel.
        let (steepness, miter) = (1.0 / chute.fall_slope, chute.miter.unwrap_or_default());
        let foot = (design.fall - design.slope * length) / (steepness - design.slope);
        let foot = foot.max(0.0).min(length);
        let on_barrel = |x: f64, above: f64| (x, throat + above + design.slope * (length - x));
        let crown = match chute.miter {
            Some(miter) => (miter, datum + miter / site.upstream_embankment_slope),
            None => (0.0, datum + depth * libm::hypot(1.0, steepness)),
        };
        Self {
            floor: vec![(0.0, datum), on_barrel(foot, 0.0), (length, throat)],
            roof: vec![crown, on_barrel(miter + chute.face_to_bend, depth), throat_crown],
            face_invert: ((datum - face) * chute.fall_slope, face),
            datum,
        }
    }
}
