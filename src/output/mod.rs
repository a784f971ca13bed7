//! Results as tables, CSV and JSON.

pub mod csv;
pub mod html;
pub mod hydrographs;
pub mod json;
mod table;

pub use table::{Cell, Table};
