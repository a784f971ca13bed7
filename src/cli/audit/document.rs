//! One deck's audit, as JSON and CSV give it.

use std::io::{self, Write};

use schemars::JsonSchema;
use serde::Serialize;

use crate::audit::{self, Bound, Finding, Judged, Verdict};
use crate::output::csv::{inert, io_error};
use crate::output::json::{Message, SCHEMA_VERSION};
use crate::{Program, Run, Status};

const CSV_HEADER: &str =
    "problem,element,quantity,method,original,corrected,limit,unit,miss_percent,verdict,cause";

/// The audit of one deck.
#[derive(Serialize, JsonSchema)]
pub struct Audit<'a> {
    schema_version: u32,
    /// The deck's path.
    pub deck: &'a str,
    program: Program,
    pub margin_percent: f64,
    /// The whole deck could be audited, and no finding fails.
    pub passed: bool,
    diagnostics: Vec<Message>,
    /// Worst first.
    pub findings: Vec<Judged>,
}

impl<'a> Audit<'a> {
    pub fn new(
        deck: &'a str,
        run: &Run,
        findings: Vec<Finding>,
        margin_percent: f64,
    ) -> Option<Self> {
        let findings = audit::judge(findings, margin_percent);
        Some(Self {
            schema_version: SCHEMA_VERSION,
            deck,
            program: run.program()?,
            margin_percent,
            passed: run.status() == Status::Done
                && findings.iter().all(|each| each.verdict != Verdict::Fails),
            diagnostics: Message::all(&run.diagnostics, &run.deck),
            findings,
        })
    }

    pub fn write_csv_rows(&self, out: &mut dyn Write, with_deck: bool) -> io::Result<()> {
        let mut writer = csv::WriterBuilder::new().has_headers(false).from_writer(out);
        for Judged { verdict, miss_percent, finding: it } in &self.findings {
            let limit = (it.bound != Bound::Unlimited).then_some(it.limit);
            let row = (
                it.problem,
                &it.element,
                it.quantity,
                it.method,
                it.original,
                it.corrected,
                limit,
                it.unit,
                miss_percent,
                verdict,
                &it.cause,
            );
            let deck: Vec<_> = with_deck.then(|| inert(self.deck)).into_iter().collect();
            writer.serialize((deck, row)).map_err(io_error)?;
        }
        writer.flush()
    }
}

pub fn write_csv_header(out: &mut dyn Write, with_deck: bool) -> io::Result<()> {
    writeln!(out, "{}{CSV_HEADER}", if with_deck { "deck," } else { "" })
}
