//! Culvert hydraulics by the method of HDS-5, *Hydraulic Design of Highway Culverts*
//! (FHWA-NHI-01-020): the headwater is the higher of inlet control and outlet control.
//!
//! Every flow here is that of one barrel, and every depth is over the barrel's invert.

mod arc;
mod barrel;
pub mod entrance;
mod inlet_control;
pub mod pipe_arch;
mod profile;
mod section;

pub use barrel::Barrel;
pub use inlet_control::{InletEquation, TESTED_HEADWATER_RATIOS};
pub use profile::Regime;
pub use section::Section;
