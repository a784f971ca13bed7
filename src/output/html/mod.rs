//! One self-contained HTML page for a run: no scripts, no network, and the same bytes every time.
//!
//! A program fills a [`Content`] from the parts here, and [`Page`] frames it. All markup is built
//! with `maud`, which escapes whatever text is put into it.

mod axis;
mod chart;
mod figures;
mod frame;
mod grid;
mod listing;
pub mod svg;
mod trace;

pub use axis::Axis;
pub use chart::{Chart, Mark, Pen, legend};
pub use figures::amount;
pub use frame::{Content, Page, Tile, figure, tiles};
pub use grid::Grid;
pub use listing::Listing;
pub use trace::Trace;
