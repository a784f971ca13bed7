//! The description of an inlet on grade, and of what may be asked about it.

use super::{Depression, Ditch, Grate, Gutter};

/// Whose equations give the capture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Hec22,
    Muhammad,
    Izzard1977,
    Izzard1950,
    Li,
}

impl Method {
    /// The name in flags and tables.
    pub fn key(self) -> &'static str {
        match self {
            Self::Hec22 => "hec22",
            Self::Muhammad => "muhammad",
            Self::Izzard1977 => "izzard",
            Self::Izzard1950 => "izzard-1950",
            Self::Li => "li",
        }
    }

    /// The name in messages and reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Hec22 => "HEC-22",
            Self::Muhammad => "Muhammad (2018)",
            Self::Izzard1977 => "Izzard (1977)",
            Self::Izzard1950 => "Izzard (1950)",
            Self::Li => "Li (Johns Hopkins)",
        }
    }
}

/// The waterway that leads to the inlet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Approach {
    Gutter(Gutter),
    Ditch(Ditch),
}

/// An opening along the curb.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Opening {
    pub length_ft: f64,
    /// A depression at the inlet only. It never changes the spread in the approach.
    pub depression: Option<Depression>,
    /// The length over which the gutter falls into that depression.
    pub transition_ft: Option<f64>,
}

/// An inlet on a continuous grade.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Inlet {
    Curb(Opening),
    /// A curb opening set back from the curb line.
    Recessed(Opening),
    /// TxDOT's precast curb inlet, whose side bays drain through a throat into the main one.
    ChannelExtension(Opening),
    Slotted(Opening),
    Grate(Grate),
    /// A grate at the downstream end of a curb opening. Any extra length of opening is a sweeper.
    Combination(Opening, Grate),
}

impl Inlet {
    pub fn opening(&self) -> Option<&Opening> {
        match self {
            Self::Curb(opening)
            | Self::Recessed(opening)
            | Self::ChannelExtension(opening)
            | Self::Slotted(opening)
            | Self::Combination(opening, _) => Some(opening),
            Self::Grate(_) => None,
        }
    }

    pub fn grate(&self) -> Option<&Grate> {
        match self {
            Self::Grate(grate) | Self::Combination(_, grate) => Some(grate),
            _ => None,
        }
    }

    /// The same inlet with an opening of another length; for a grate alone, a grate of that length.
    pub fn with_length(&self, length_ft: f64) -> Self {
        let resized = |opening: &Opening| Opening { length_ft, ..*opening };
        match self {
            Self::Curb(opening) => Self::Curb(resized(opening)),
            Self::Recessed(opening) => Self::Recessed(resized(opening)),
            Self::ChannelExtension(opening) => Self::ChannelExtension(resized(opening)),
            Self::Slotted(opening) => Self::Slotted(resized(opening)),
            Self::Combination(opening, grate) => Self::Combination(resized(opening), *grate),
            Self::Grate(grate) => Self::Grate(Grate { length_ft, ..*grate }),
        }
    }

    /// The kind of inlet, in the plural.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Curb(_) => "curb openings",
            Self::Recessed(_) => "recessed inlets",
            Self::ChannelExtension(_) => "channel-extension inlets",
            Self::Slotted(_) => "slotted drains",
            Self::Grate(_) => "grates",
            Self::Combination(..) => "combination inlets",
        }
    }
}

/// Why a method cannot rate an inlet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unsupported {
    #[error("{} has no equation for {kind}", method.name())]
    Kind { method: Method, kind: &'static str },
    #[error("the only equation for an inlet in a ditch is HEC-22's for a grate")]
    Ditch,
    #[error("{} is for undepressed inlets only", .0.name())]
    Depressed(Method),
    #[error("Izzard (1977) is for depressed curb openings only")]
    Undepressed,
    #[error("Muhammad's correction for a depressed opening needs the upstream transition's length")]
    NoTransition,
    #[error("HEC-22 needs a grate's pattern or its splash-over velocity")]
    NoSplashOver,
    #[error("Li's grate formula is for bars that run with the flow")]
    NoBarFactor,
}
