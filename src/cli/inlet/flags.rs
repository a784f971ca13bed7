//! The calculator's flags, which are also its columns.

use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::cli::cases::number;
use crate::cli::inlet_flags::GeometryFlags;
use crate::hydraulics::interception::Method;
use crate::hydraulics::units::Units;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Location {
    /// On a continuous grade, where some flow passes by
    #[value(alias = "on-grade")]
    Grade,
    /// At a low point, where the water ponds
    #[value(alias = "sump")]
    Sag,
}

#[derive(clap::Args)]
pub struct InletCase {
    /// Feet and cfs, or metres and m³/s [default: us]
    #[arg(long, value_enum, hide_possible_values = true, value_name = "us|si")]
    pub units: Option<Units>,
    /// Where the inlet stands [default: grade]
    #[arg(long, value_enum)]
    pub location: Option<Location>,
    /// Whose equations to use [default: hec22, or muhammad for a channel extension]
    #[arg(long, value_enum)]
    pub method: Option<Method>,
    /// Find the length that catches this share of the flow, from 0 to 1
    #[arg(long, alias = "efficiency", value_name = "SHARE", value_parser = number::fraction)]
    pub target_efficiency: Option<f64>,

    /// The flow that reaches the inlet (cfs or m³/s)
    #[arg(long, value_parser = number::non_negative, help_heading = FLOW)]
    pub flow: Option<f64>,
    /// Width of the water, out from the curb (ft or m)
    #[arg(long, value_parser = number::non_negative, help_heading = FLOW)]
    pub spread: Option<f64>,
    /// Depth at the curb, without any local depression (ft or m)
    #[arg(long, value_parser = number::non_negative, help_heading = FLOW)]
    pub depth: Option<f64>,
    /// C of the rational formula
    #[arg(long, value_name = "C", value_parser = number::fraction, help_heading = FLOW)]
    pub runoff_coefficient: Option<f64>,
    /// Rainfall intensity, for the rational formula (in/h or mm/h)
    #[arg(long, value_parser = number::positive, help_heading = FLOW)]
    pub intensity: Option<f64>,
    /// Drainage area, for the rational formula (acres or ha)
    #[arg(long, value_parser = number::positive, help_heading = FLOW)]
    pub area: Option<f64>,

    /// Slope along the road: 0.02, 2% or 1/50
    #[arg(long, value_name = "SLOPE", value_parser = number::slope, help_heading = WATERWAY)]
    pub grade: Option<f64>,
    /// Slope of the pavement toward the curb
    #[arg(long, value_name = "SLOPE", value_parser = number::slope, help_heading = WATERWAY)]
    pub cross_slope: Option<f64>,
    /// Manning's n
    #[arg(long, value_name = "N", value_parser = number::manning, help_heading = WATERWAY)]
    pub roughness: Option<f64>,
    /// Slope of the far side of a shallow V gutter
    #[arg(long, value_name = "SLOPE", value_parser = number::slope, help_heading = WATERWAY)]
    pub back_slope: Option<f64>,
    /// A ditch's side slopes, horizontal over vertical
    #[arg(long, value_name = "Z", value_parser = number::non_negative, help_heading = WATERWAY)]
    pub side_slope: Option<f64>,
    /// A ditch's bottom width (ft or m) [default: 0]
    #[arg(long, value_name = "WIDTH", value_parser = number::non_negative, help_heading = WATERWAY)]
    pub bottom_width: Option<f64>,
    /// Diameter of a circular gutter, which takes no inlet (ft or m)
    #[arg(long, value_parser = number::positive, help_heading = WATERWAY)]
    pub diameter: Option<f64>,
    /// Length of gutter above the inlet, for the travel time (ft or m)
    #[arg(long, value_name = "LENGTH", value_parser = number::positive, help_heading = WATERWAY)]
    pub gutter_length: Option<f64>,
    /// Spread at the head of that length (ft or m) [default: 0]
    #[arg(long, value_name = "SPREAD", value_parser = number::non_negative, help_heading = WATERWAY)]
    pub upstream_spread: Option<f64>,

    #[command(flatten, next_help_heading = "The inlet")]
    pub geometry: GeometryFlags,
    /// Li's m, in place of a pattern's: 2 for thin bars, 4 for bars as wide as the gaps, 8 with
    /// cross bars
    #[arg(long, value_name = "M", value_parser = number::positive)]
    pub bar_factor: Option<f64>,
    /// Width of a slotted drain's slot (ft or m)
    #[arg(long, value_name = "WIDTH", value_parser = number::non_negative)]
    pub slot_width: Option<f64>,

    /// Height of the curb opening, across its throat (ft or m)
    #[arg(long, value_name = "HEIGHT", value_parser = number::non_negative, help_heading = SAG)]
    pub opening_height: Option<f64>,
    /// The opening's angle to the horizontal, in degrees: 90 for a horizontal throat, 0 for a
    /// vertical one [default: 90]
    #[arg(long, value_name = "DEGREES", value_parser = number::non_negative, help_heading = SAG)]
    pub throat_angle: Option<f64>,
    /// The grate's clear opening over its area, in place of a pattern's
    #[arg(long, value_name = "SHARE", value_parser = number::fraction, help_heading = SAG)]
    pub open_ratio: Option<f64>,
    /// The share of a grate's width, or else of an opening's length, lost to debris [default: 0]
    #[arg(long, value_name = "SHARE", value_parser = number::fraction, help_heading = SAG)]
    pub clogging: Option<f64>,
    /// Length of the vertical curve, for the flanking inlets (ft or m)
    #[arg(long, value_name = "LENGTH", value_parser = number::positive, help_heading = SAG)]
    pub curve_length: Option<f64>,
    /// The change in grade over that curve: 0.05 from -2.5 % to +2.5 %
    #[arg(long, value_name = "SLOPE", value_parser = number::slope, help_heading = SAG)]
    pub grade_change: Option<f64>,
}

const FLOW: &str = "The flow (give a flow, a spread, a depth or the rational formula's three)";
const WATERWAY: &str = "The gutter or ditch";
const SAG: &str = "In a sag";

impl ValueEnum for Method {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Hec22, Self::Muhammad, Self::Izzard1977, Self::Izzard1950, Self::Li]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let value = PossibleValue::new(self.key());
        Some(match self {
            Self::Hec22 => value.alias("hec-22").help("FHWA's Urban Drainage Design Manual"),
            Self::Muhammad => value.help("Muhammad (2018): curb openings"),
            Self::Izzard1977 => {
                value.alias("izzard-1977").help("Depressed curb openings, as INLET")
            }
            Self::Izzard1950 => value.help("Undepressed curb openings"),
            Self::Li => value.help("Johns Hopkins, historical: undepressed openings and grates"),
        })
    }
}
