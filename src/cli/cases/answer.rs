//! What a calculator hands back: named results, or the input at fault.

use crate::Status;
use crate::hydraulics::units::{Quantity, Units};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Text(&'static str),
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub column: &'static str,
    pub value: Value,
    pub unit: &'static str,
}

/// The results of one case, in the order in which a person should read them.
#[derive(Clone, Debug)]
pub struct Answer {
    /// What was computed, and by which method.
    pub heading: String,
    pub units: Units,
    pub entries: Vec<Entry>,
    pub warnings: Vec<String>,
}

impl Answer {
    pub fn new(heading: impl Into<String>, units: Units) -> Self {
        Self { heading: heading.into(), units, entries: Vec::new(), warnings: Vec::new() }
    }

    /// Adds a value that is given in feet and seconds; `None` adds nothing.
    pub fn measure(
        &mut self,
        column: &'static str,
        quantity: Quantity,
        value: impl Into<Option<f64>>,
    ) -> &mut Self {
        let value = value.into().map(|value| self.units.express(quantity, value));
        self.number(column, value, self.units.symbol(quantity))
    }

    /// Adds a value that is the same in both systems; `None` adds nothing.
    pub fn number(
        &mut self,
        column: &'static str,
        value: impl Into<Option<f64>>,
        unit: &'static str,
    ) -> &mut Self {
        // Adding zero turns a negative zero into a plain one.
        let entry =
            value.into().map(|value| Entry { column, value: Value::Number(value + 0.0), unit });
        self.entries.extend(entry);
        self
    }

    pub fn text(&mut self, column: &'static str, text: &'static str) -> &mut Self {
        self.entries.push(Entry { column, value: Value::Text(text), unit: "" });
        self
    }

    pub fn warn(&mut self, warning: impl Into<String>) -> &mut Self {
        self.warnings.push(warning.into());
        self
    }

    pub(super) fn get(&self, column: &str) -> Option<&Value> {
        self.entries.iter().find(|entry| entry.column == column).map(|entry| &entry.value)
    }

    pub(super) fn is_finite(&self) -> bool {
        self.entries.iter().all(|entry| !matches!(entry.value, Value::Number(x) if !x.is_finite()))
    }
}

/// The warnings of a case's answers, each once.
pub(super) fn distinct_warnings(answers: &[Answer]) -> impl Iterator<Item = &String> {
    let mut seen = std::collections::HashSet::new();
    answers.iter().flat_map(|answer| &answer.warnings).filter(move |warning| seen.insert(*warning))
}

/// Why a case has no answer.
///
/// The message names inputs as `{cross_slope}`, which is shown as a flag or as a column to suit
/// the user. The first one named is the place of the fault.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub(super) status: Status,
    message: String,
    /// A cell's own text and what is wrong with it, in which braces mean nothing.
    detail: String,
}

impl Fault {
    /// Bad input: `Fault::general("{span} must be at least {rise}")`.
    pub fn general(message: impl Into<String>) -> Self {
        Self { status: Status::BadInput, message: message.into(), detail: String::new() }
    }

    /// Bad input in one column: `Fault::at("span", "must be above 0")`.
    pub fn at(column: &str, problem: &str) -> Self {
        Self { detail: format!(" {problem}"), ..Self::general(format!("{{{column}}}")) }
    }

    /// Sound input whose answer is no.
    pub fn unmet(message: impl Into<String>) -> Self {
        Self { status: Status::No, ..Self::general(message) }
    }

    pub(super) fn column(&self) -> Option<&str> {
        self.message.split(['{', '}']).nth(1)
    }

    pub(super) fn as_flag(&self) -> String {
        self.spell(|name| format!("--{}", name.replace('_', "-")))
    }

    pub(super) fn as_column(&self) -> String {
        self.spell(|name| format!("`{name}`"))
    }

    fn spell(&self, input: impl Fn(&str) -> String) -> String {
        let parts = self.message.split(['{', '}']).enumerate();
        let spelled = parts.map(|(at, part)| if at % 2 == 1 { input(part) } else { part.into() });
        spelled.collect::<String>() + &self.detail
    }
}
