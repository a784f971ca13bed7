//! Compares a run with what was expected of it: cells with a CSV file, a report with a printout.

pub mod cells;
mod figure;
pub mod listing;

pub use figure::Tolerance;

/// One place where the run and its baseline disagree.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Difference {
    /// The line of the baseline file, from 1.
    pub line: usize,
    /// The cell's address, or where the number stands in the two printouts.
    pub place: String,
    /// What the baseline has.
    pub expected: String,
    /// What the run gave.
    pub actual: String,
}

/// How many values fared each way. Only `matched` are passes.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct Counts {
    /// Compared, and within tolerance.
    pub matched: usize,
    /// Compared, and different or missing.
    pub differing: usize,
    /// Legible, but doubted by whoever transcribed them.
    pub disputed: usize,
    /// Read with the help of a recomputation, and so no evidence for another.
    pub inferred: usize,
    /// Illegible.
    pub lost: usize,
}

impl Counts {
    /// The values that were held against the run.
    pub fn compared(&self) -> usize {
        self.matched + self.differing
    }
}

impl std::ops::AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.matched += other.matched;
        self.differing += other.differing;
        self.disputed += other.disputed;
        self.inferred += other.inferred;
        self.lost += other.lost;
    }
}

/// The outcome of comparing a run with one baseline.
#[derive(Debug, Default)]
pub struct Comparison {
    /// How many values fared each way.
    pub counts: Counts,
    /// Every difference, in the baseline's order.
    pub differences: Vec<Difference>,
    /// The disputed cells beside the run's values. They neither pass nor fail.
    pub disputed: Vec<Difference>,
}
