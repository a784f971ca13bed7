//! A calculator's answers for a person, as CSV or as JSON.

use std::borrow::Cow;
use std::collections::HashSet;
use std::io::{self, Write};

use serde::Serializer;
use serde_json::json;

use super::answer::{Entry, Value, distinct_warnings};
use super::columns::Columns;
use super::{Answer, Fault};
use crate::output::csv::{inert, io_error};
use crate::output::json::SCHEMA_VERSION;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Rounded, with units
    Report,
    /// The inputs and the unrounded results, a case to a row
    Csv,
    /// The same, as one object a line
    Json,
}

struct Column {
    name: String,
    /// Whether the input's cell is kept, if it is not blank.
    keeps_input: bool,
    is_number: bool,
}

pub struct Output<'a> {
    out: &'a mut dyn Write,
    format: Format,
    /// The input's columns, and then the results that it lacks.
    columns: Vec<Column>,
}

impl<'a> Output<'a> {
    pub fn start(
        out: &'a mut dyn Write,
        format: Format,
        header: &[String],
        known: &Columns,
    ) -> io::Result<Self> {
        let added = known.results().filter(|result| header.iter().all(|name| name != result));
        let column = |name: &str| Column {
            name: name.to_owned(),
            keeps_input: !known.is_only_a_result(name),
            is_number: known.is_number(name),
        };
        let columns: Vec<Column> =
            header.iter().map(String::as_str).map(column).chain(added.map(column)).collect();
        if format == Format::Csv {
            write_csv(out, columns.iter().map(|column| Cow::from(&column.name)))?;
        }
        Ok(Self { out, format, columns })
    }

    /// The answers of one case, with its `line` if it came from a file.
    pub fn answers(
        &mut self,
        line: Option<usize>,
        cells: &[String],
        answers: &[Answer],
    ) -> io::Result<()> {
        if self.format == Format::Report {
            return write_report(self.out, line, answers);
        }
        answers.iter().try_for_each(|answer| self.record(cells, Some(answer), &answer.warnings))
    }

    /// Keeps the place of a case that has no answer, with the reason among its warnings.
    pub fn failure(&mut self, cells: &[String], faults: &[Fault]) -> io::Result<()> {
        let reasons: Vec<String> =
            faults.iter().map(|fault| format!("error: {}", fault.as_column())).collect();
        if self.format == Format::Report { Ok(()) } else { self.record(cells, None, &reasons) }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    fn record(
        &mut self,
        cells: &[String],
        answer: Option<&Answer>,
        warnings: &[String],
    ) -> io::Result<()> {
        let fields = self.columns.iter().enumerate().map(|(at, column)| {
            let given = cells.get(at).filter(|cell| column.keeps_input && !cell.is_empty());
            (column, given, answer.and_then(|answer| answer.get(&column.name)))
        });
        if self.format == Format::Csv {
            let texts = fields.map(|field| match field {
                (_, Some(given), _) => Cow::from(given),
                (_, _, Some(Value::Number(value))) => value.to_string().into(),
                (_, _, Some(Value::Text(text))) => Cow::from(*text),
                (column, ..) if column.name == "warnings" => warnings.join(" | ").into(),
                _ => "".into(),
            });
            return write_csv(self.out, texts);
        }
        let members = fields.map(|field| {
            let value = match field {
                (column, Some(given), _) => match super::number::ratio(given) {
                    Ok(number) if column.is_number => json!(number),
                    _ => json!(given),
                },
                (_, _, Some(Value::Number(value))) => json!(value),
                (_, _, Some(Value::Text(text))) => json!(text),
                (column, ..) if column.name == "warnings" => json!(warnings),
                _ => json!(null),
            };
            (field.0.name.as_str(), value)
        });
        let opening = [("schema_version", json!(SCHEMA_VERSION))].into_iter();
        let opening = opening.chain(answer.map(|answer| ("units", json!(answer.units))));
        let mut named = HashSet::new();
        let members = opening.chain(members).filter(|(name, _)| named.insert(*name));
        serde_json::Serializer::new(&mut *self.out).collect_map(members)?;
        writeln!(self.out)
    }
}

fn write_csv<'t>(
    out: &mut dyn Write,
    fields: impl Iterator<Item = Cow<'t, str>>,
) -> io::Result<()> {
    // Built apart, since a CSV writer flushes what it writes to.
    let mut line = csv::Writer::from_writer(Vec::new());
    line.write_record(fields.map(|text| inert(&text).into_owned())).map_err(io_error)?;
    out.write_all(&line.into_inner().map_err(csv::IntoInnerError::into_error)?)
}

fn write_report(out: &mut dyn Write, line: Option<usize>, answers: &[Answer]) -> io::Result<()> {
    let Some(first) = answers.first() else { return Ok(()) };
    let place = line.map_or(String::new(), |line| format!("Line {line}: "));
    writeln!(out, "{place}{}", first.heading)?;
    if let [only] = answers {
        let width = only.entries.iter().map(|entry| entry.column.len()).max().unwrap_or(0);
        for Entry { column, value, unit } in &only.entries {
            let text = format!("  {:width$} {:>10} {unit}", label(column), rounded(value));
            writeln!(out, "{}", text.trim_end())?;
        }
    } else {
        write_table(out, first, answers)?;
    }
    if line.is_some() {
        distinct_warnings(answers).try_for_each(|warning| writeln!(out, "  warning: {warning}"))?;
        writeln!(out)?;
    }
    Ok(())
}

/// Several answers to one case, under the columns of the first.
fn write_table(out: &mut dyn Write, first: &Answer, answers: &[Answer]) -> io::Result<()> {
    let mut write_line = |text: &dyn Fn(&Entry) -> String| {
        let cell = |entry: &Entry| format!("  {:>1$}", text(entry), entry.column.len().max(9));
        writeln!(out, "{}", first.entries.iter().map(cell).collect::<String>().trim_end())
    };
    write_line(&|entry| label(entry.column))?;
    write_line(&|entry| entry.unit.to_owned())?;
    answers.iter().try_for_each(|answer| {
        write_line(&|entry| answer.get(entry.column).map_or("-".to_owned(), rounded))
    })
}

fn label(column: &str) -> String {
    column.replace('_', " ")
}

/// Two decimals, and more where a small number needs them for three figures.
fn rounded(value: &Value) -> String {
    match *value {
        Value::Text(text) => text.to_owned(),
        Value::Number(0.0) => "0".to_owned(),
        Value::Number(value) => {
            let decimals = (2.0 - libm::log10(value.abs()).floor()).clamp(2.0, 6.0) as usize;
            format!("{value:.decimals$}")
        }
    }
}
