//! Tables as CSV: one cell a row, or one table in wide form.

use std::borrow::Cow;
use std::io::{self, Write};

use super::Table;

pub const CELL_HEADER: [&str; 6] = ["problem", "table", "row", "column", "value", "unit"];

/// A user's text as a field that no spreadsheet takes for a formula.
pub fn inert(text: &str) -> Cow<'_, str> {
    if text.starts_with(['=', '+', '-', '@', '\t', '\r']) && text.parse::<f64>().is_err() {
        Cow::Owned(format!("'{text}"))
    } else {
        Cow::Borrowed(text)
    }
}

/// Keeps the kind of an I/O failure, so that a closed pipe is still known as one.
pub fn io_error(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    }
}

/// Writes a table's cells without a header, each after the name of its `deck` if that is given.
pub fn write_cells(out: &mut dyn Write, table: &Table, deck: Option<&str>) -> io::Result<()> {
    let deck = deck.map(inert);
    let mut writer = csv::Writer::from_writer(out);
    for cell in table.cells() {
        let (problem, value) = (cell.problem.to_string(), cell.value.to_string());
        let fields = [&problem, cell.table, cell.row, cell.column, &value, cell.unit];
        writer.write_record(deck.as_deref().into_iter().chain(fields)).map_err(io_error)?;
    }
    writer.flush()
}

/// Writes the tables of one name, one from each problem, under one header.
pub fn write_wide(out: &mut dyn Write, tables: &[Table], deck: Option<&str>) -> io::Result<()> {
    let mut columns: Vec<&str> = tables
        .first()
        .map_or(Vec::new(), |table| table.columns().iter().map(String::as_str).collect());
    let places: Vec<Vec<usize>> =
        tables.iter().map(|table| places_among(&mut columns, table)).collect();
    let mut writer = csv::Writer::from_writer(out);
    let header =
        deck.map(|_| "deck").into_iter().chain(["problem", "row"]).chain(columns.iter().copied());
    writer.write_record(header).map_err(io_error)?;
    for (table, places) in tables.iter().zip(places) {
        for (row, values) in table.rows() {
            let mut fields = vec![String::new(); columns.len()];
            for (place, value) in places.iter().zip(values) {
                fields[*place] = value.map(|value| value.to_string()).unwrap_or_default();
            }
            let address = deck
                .map(|deck| inert(deck).into_owned())
                .into_iter()
                .chain([table.problem.to_string(), row.to_owned()]);
            writer.write_record(address.chain(fields)).map_err(io_error)?;
        }
    }
    writer.flush()
}

/// Where each of a table's columns stands among `columns`, which gains those that it lacks.
fn places_among<'a>(columns: &mut Vec<&'a str>, table: &'a Table) -> Vec<usize> {
    let place = |(number, name): (usize, &'a String)| {
        if columns.get(number) == Some(&name.as_str()) {
            return number;
        }
        columns.iter().position(|column| column == name).unwrap_or_else(|| {
            columns.push(name);
            columns.len() - 1
        })
    };
    table.columns().iter().enumerate().map(place).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_form_lines_up_the_columns_of_unlike_problems() {
        let (mut first, mut second) = (Table::new("index"), Table::new("index").of_problem(2));
        first.row(1).cell("width", 6.0, "ft").cell("fall", 0.5, "ft");
        second.row(1).cell("diameter", 4.0, "ft").cell("fall", -0.0, "ft");
        let mut text = Vec::new();
        write_wide(&mut text, &[first, second], Some("=cmd")).unwrap();
        assert_eq!(
            String::from_utf8(text).unwrap(),
            "deck,problem,row,width,fall,diameter\n'=cmd,1,1,6,0.5,\n'=cmd,2,1,,0,4\n"
        );
    }
}
