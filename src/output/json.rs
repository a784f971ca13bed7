//! The JSON document of one run.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::Serialize;

use crate::cards::{Deck, Diagnostic, Diagnostics, Severity};
use crate::{Hydraulics, Program};

/// Rises only when a name is removed or changes its meaning.
pub const SCHEMA_VERSION: u32 = 1;

/// The results of one deck, in the units of its report.
#[derive(Serialize, JsonSchema)]
pub struct Document<'a, Results> {
    pub schema_version: u32,
    /// The deck's path.
    pub deck: &'a str,
    pub program: Program,
    pub hydraulics: Hydraulics,
    pub diagnostics: Vec<Message>,
    pub results: Results,
}

/// Stands in the schema for the results of whichever program ran.
pub struct AnyResults;

impl JsonSchema for AnyResults {
    fn schema_name() -> Cow<'static, str> {
        "Results".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        json_schema!({ "anyOf": Program::ALL.map(|program| (program.definition().schema)(generator)) })
    }
}

/// A note, warning or error.
#[derive(Serialize, JsonSchema)]
pub struct Message {
    pub severity: Severity,
    pub code: &'static str,
    pub message: String,
    /// The cure.
    pub help: Option<String>,
    /// The line of the deck's file, from 1.
    pub line: Option<u32>,
    /// The first and last column.
    pub columns: Option<[usize; 2]>,
}

impl Message {
    pub fn all(diagnostics: &Diagnostics, deck: &Deck) -> Vec<Self> {
        diagnostics.list().into_iter().map(|diagnostic| Self::new(diagnostic, deck)).collect()
    }

    fn new(diagnostic: Diagnostic, deck: &Deck) -> Self {
        let at = diagnostic.locations.first();
        Self {
            line: at.and_then(|at| deck.card(at.card)).map(|card| card.line),
            columns: at.map(|at| [*at.columns.start(), *at.columns.end()]),
            severity: diagnostic.severity,
            code: diagnostic.code,
            message: diagnostic.message,
            help: diagnostic.help,
        }
    }
}
