//! How inlets on grade capture in a deck run.

mod geometry;

pub use geometry::{Geometry, Kind, Missing};

use crate::hydraulics::interception::Method;
use crate::hydraulics::units::Units;

/// What the command line asks for. The default leaves it to the deck.
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// Replaces the deck's curves or equation.
    pub method: Option<Method>,
    /// What the flags say of the inlet. They prevail over card 4C.
    pub geometry: Geometry,
    /// The units of `geometry`, if not the deck's.
    pub units: Option<Units>,
}
