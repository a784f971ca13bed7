//! `run --table`: one table in wide form, from one deck or many.

use std::io::{self, Write};

use crate::Run;
use crate::output::Table;
use crate::output::csv::io_error;

/// A long list of tables is cut to this many in a message.
const TABLES_LISTED: usize = 40;

/// The run's tables of this name, one for each problem, or else a message that names the others.
pub fn select(run: &Run, name: &str) -> Result<Vec<Table>, String> {
    let (mut found, mut others) = (Vec::new(), Vec::new());
    run.for_each_table(&mut |table| {
        if table.name.eq_ignore_ascii_case(name) {
            found.push(table);
        } else if others.len() <= TABLES_LISTED && !others.contains(&table.name) {
            others.push(table.name);
        }
    });
    if let Some(one_too_many) = others.get_mut(TABLES_LISTED) {
        *one_too_many = "...".to_owned();
    }
    if found.is_empty() {
        Err(format!("there is no table `{name}`; the tables are {}", others.join(", ")))
    } else {
        Ok(found)
    }
}

/// Joins the CSV of several decks under one header. Their columns may differ, as those of a box and
/// a pipe do, so nothing can be printed until the last deck is in.
pub fn write_joined(out: &mut dyn Write, parts: &[Vec<u8>]) -> io::Result<()> {
    let mut columns: Vec<String> = Vec::new();
    for part in parts {
        for name in csv::Reader::from_reader(part.as_slice()).headers()? {
            if !columns.iter().any(|column| column == name) {
                columns.push(name.to_owned());
            }
        }
    }
    let mut writer = csv::Writer::from_writer(out);
    writer.write_record(&columns).map_err(io_error)?;
    for part in parts {
        let mut reader = csv::Reader::from_reader(part.as_slice());
        let header = reader.headers()?;
        let places: Vec<_> =
            columns.iter().map(|column| header.iter().position(|name| name == column)).collect();
        for record in reader.records() {
            let record = record?;
            let fields =
                places.iter().map(|place| place.and_then(|place| record.get(place)).unwrap_or(""));
            writer.write_record(fields).map_err(io_error)?;
        }
    }
    writer.flush()
}
