//! Pure physics, in feet and seconds. Nothing here knows of cards or of output.

pub mod culvert;
pub mod interception;
pub mod roots;
pub mod units;
