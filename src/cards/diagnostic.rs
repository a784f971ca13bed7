//! What is wrong or doubtful in a deck, and where, as plain data.

use std::collections::{BTreeMap, HashSet};
use std::ops::RangeInclusive;

use schemars::JsonSchema;
use serde::Serialize;

use super::{CardId, Field};

/// Past this many of one kind, diagnostics are counted and not kept.
const KEPT_OF_A_KIND: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Severity {
    Note,
    Warning,
    /// The deck is sound but its answer is no: exit status 1.
    Unmet,
    /// Bad input: exit status 2.
    Error,
}

/// Some columns of a card.
#[derive(Clone, Debug, PartialEq)]
pub struct Location {
    pub card: CardId,
    pub columns: RangeInclusive<usize>,
    pub field: Option<&'static Field>,
}

impl CardId {
    pub fn at(self, field: &'static Field) -> Location {
        Location { card: self, columns: field.columns.clone(), field: Some(field) }
    }

    pub fn columns(self, columns: RangeInclusive<usize>) -> Location {
        Location { card: self, columns, field: None }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// A stable name for the kind of fault, in kebab case.
    pub code: &'static str,
    pub message: String,
    /// The cure.
    pub help: Option<String>,
    /// The first is where the fault lies; others are cards that it conflicts with.
    pub locations: Vec<Location>,
}

impl Diagnostic {
    pub fn new(severity: Severity, code: &'static str, message: impl Into<String>) -> Self {
        Self { severity, code, message: message.into(), help: None, locations: Vec::new() }
    }

    pub fn error(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, message)
    }

    pub fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, message)
    }

    pub fn note(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Note, code, message)
    }

    pub fn at(mut self, location: Location) -> Self {
        self.locations.push(location);
        self
    }

    pub fn help(mut self, cure: impl Into<String>) -> Self {
        self.help = Some(cure.into());
        self
    }
}

/// Everything said about one deck, in the order found.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    kept: Vec<Diagnostic>,
    counts: BTreeMap<(Severity, &'static str), usize>,
    /// Card and first column of each field in error. What follows from such a field goes unsaid.
    faulty: HashSet<(CardId, usize)>,
}

impl Diagnostics {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let place = diagnostic.locations.first().map(|at| (at.card, *at.columns.start()));
        if place.is_some_and(|place| self.faulty.contains(&place)) {
            return;
        }
        let count = self.counts.entry((diagnostic.severity, diagnostic.code)).or_default();
        *count += 1;
        if *count <= KEPT_OF_A_KIND {
            self.faulty.extend(place.filter(|_| diagnostic.severity == Severity::Error));
            self.kept.push(diagnostic);
        }
    }

    /// Adds what was found later.
    pub fn append(&mut self, later: Self) {
        self.kept.extend(later.kept);
        self.faulty.extend(later.faulty);
        for (kind, count) in later.counts {
            *self.counts.entry(kind).or_default() += count;
        }
    }

    /// How many have this severity, kept or not.
    pub fn count(&self, severity: Severity) -> usize {
        self.counts.iter().filter(|((of, _), _)| *of == severity).map(|(_, count)| count).sum()
    }

    pub fn has_errors(&self) -> bool {
        self.count(Severity::Error) > 0
    }

    /// Those kept, and then a note for each kind of which there were more.
    pub fn list(&self) -> Vec<Diagnostic> {
        let omitted = self.counts.iter().filter(|(_, count)| **count > KEPT_OF_A_KIND);
        let notes = omitted.map(|((_, code), count)| {
            let more = count - KEPT_OF_A_KIND;
            Diagnostic::note("omitted", format!("{more} more `{code}` messages are not shown"))
        });
        self.kept.iter().cloned().chain(notes).collect()
    }
}
