//! The sizes past which a deck is refused at once.

use crate::cards::Diagnostic;

#[derive(Clone, Copy, Debug)]
pub struct Limit {
    pub most: f64,
    counts: &'static str,
    cure: &'static str,
}

pub const FILE_BYTES: Limit = Limit {
    most: 67_108_864.0,
    counts: "bytes a file (64 MiB)",
    cure: "check that this file is a deck",
};
pub const ELEMENTS: Limit = Limit {
    most: 1e6,
    counts: "elements or increments",
    cure: "use fewer of them, or split the deck",
};
pub const ELEMENT_STEPS: Limit =
    Limit { most: 1e10, counts: "element-steps", cure: "shorten the run, or use fewer elements" };
pub const REPORTED_VALUES: Limit =
    Limit { most: 1e8, counts: "reported values", cure: "ask for fewer locations or fewer steps" };

impl Limit {
    /// An error that names the limit if `wanted` is past it.
    pub fn check(self, wanted: f64) -> Result<(), Diagnostic> {
        if wanted <= self.most {
            return Ok(());
        }
        let message =
            format!("the limit is {} {}, and this deck needs {wanted:.0}", self.most, self.counts);
        Err(Diagnostic::error("limit", message).help(self.cure))
    }
}
