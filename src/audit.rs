//! One design criterion, tested under the original hydraulics and again under today's.

use serde::Serialize;

/// Which side of its limit a value must stay on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Bound {
    AtMost,
    AtLeast,
    /// The value is shown beside another finding, and has no limit of its own.
    Unlimited,
}

/// Values are in the deck's units.
#[derive(Clone, Debug, Serialize)]
pub struct Finding {
    /// The problem within the deck, from 1.
    pub problem: usize,
    /// Such as "gutter 321", "station 128+25" or "page 2 bevel min_fall".
    pub element: String,
    /// Such as "spread", "peak_inflow" or "headwater".
    pub quantity: &'static str,
    pub unit: &'static str,
    /// What gave `corrected`: "corrected", or an inlet method such as "hec22".
    pub method: &'static str,
    pub original: f64,
    pub corrected: f64,
    pub limit: f64,
    pub bound: Bound,
    /// Why the two values differ, where that can be told.
    pub cause: Option<String>,
}
