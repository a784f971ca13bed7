//! The water held by a barrel wall that is made of circular arcs.

use std::ops::{Add, Sub};

/// The part of a cross-section that lies under a water surface.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Wetted {
    /// ft².
    pub area: f64,
    /// ft.
    pub perimeter: f64,
    /// First moment of the area about the invert (ft³).
    pub moment: f64,
}

impl Add for Wetted {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self {
            area: self.area + other.area,
            perimeter: self.perimeter + other.perimeter,
            moment: self.moment + other.moment,
        }
    }
}

impl Sub for Wetted {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + Self { area: -other.area, perimeter: -other.perimeter, moment: -other.moment }
    }
}

/// An arc of the right-hand wall, with its mirror image on the left. Lengths are in feet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arc {
    /// From the barrel's centre line to the arc's centre.
    pub centre_offset: f64,
    pub centre_height: f64,
    pub radius: f64,
    /// The heights between which this arc is the wall.
    pub bottom: f64,
    pub top: f64,
}

impl Arc {
    /// A whole circle standing on the invert.
    pub fn circle(diameter: f64) -> Self {
        let radius = 0.5 * diameter;
        Self { centre_offset: 0.0, centre_height: radius, radius, bottom: 0.0, top: diameter }
    }

    /// The water between the two arcs when the surface is at `depth`.
    pub fn wetted(&self, depth: f64) -> Wetted {
        if depth <= self.bottom {
            return Wetted::default();
        }
        let level = depth.min(self.top);
        let strip = 2.0 * self.centre_offset * (level - self.bottom);
        let between =
            Wetted { area: strip, perimeter: 0.0, moment: strip * 0.5 * (level + self.bottom) };
        self.segment(level) - self.segment(self.bottom) + between
    }

    /// The distance between the two arcs at `height`.
    pub fn width(&self, height: f64) -> f64 {
        2.0 * (self.centre_offset + self.half_chord(self.sagitta(height)))
    }

    /// The segment of the arc's circle that lies below `height`.
    fn segment(&self, height: f64) -> Wetted {
        let sagitta = self.sagitta(height);
        if sagitta == 0.0 {
            return Wetted::default();
        }
        let (radius, half_chord) = (self.radius, self.half_chord(sagitta));
        let half_angle = libm::atan2(half_chord, radius - sagitta);
        let area = (radius * radius * half_angle - half_chord * (radius - sagitta)).max(0.0);
        let moment_below_centre = 2.0 / 3.0 * half_chord * half_chord * half_chord;
        Wetted {
            area,
            perimeter: 2.0 * radius * half_angle,
            moment: area * self.centre_height - moment_below_centre,
        }
    }

    fn sagitta(&self, height: f64) -> f64 {
        (height - (self.centre_height - self.radius)).clamp(0.0, 2.0 * self.radius)
    }

    fn half_chord(&self, sagitta: f64) -> f64 {
        (sagitta * (2.0 * self.radius - sagitta)).sqrt()
    }
}
