//! From bytes to checked fields: one card reader for all three programs.

mod deck;
pub mod decode;
mod diagnostic;
pub mod explain;
mod layout;
mod number;
mod reader;
mod record;
#[cfg(test)]
pub mod reference;
mod render;
pub mod unpack;

pub use deck::{CARD_COLUMNS, Card, CardId, Deck};
pub use diagnostic::{Diagnostic, Diagnostics, Location, Severity};
pub(crate) use layout::layout;
pub use layout::{Field, Layout};
pub use reader::{Reader, Stop};
pub use record::Record;
