//! Compares a run's cells with a CSV file of expected ones.

use std::collections::HashMap;
use std::io;

use csv::StringRecord;

use super::figure::{Figure, Tolerance, in_full};
use super::{Comparison, Difference};
use crate::output::csv::{CELL_HEADER, io_error};
use crate::{Cell, Run};

/// Spells out a cell's address, to look it up by and to show the user.
fn write_key(key: &mut String, problem: usize, [table, row, column]: [&str; 3]) {
    key.clear();
    if problem != 1 {
        key.extend(["problem ", &problem.to_string(), ", "]);
    }
    key.extend(["table ", table, ", row ", row, ", column ", column]);
}

/// Why a file of expected cells cannot be used.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum BadCells {
    /// No row names the four columns that every such file needs.
    #[error("no header row names the columns `table`, `row`, `column` and `value`")]
    NoHeader,
    /// A cell holds something that its column does not allow.
    #[error("line {line}: `{column}` must be {allowed}, but is `{found}`")]
    Cell {
        /// The line of the file, from 1.
        line: usize,
        /// The column's name.
        column: &'static str,
        /// What would be right.
        allowed: &'static str,
        /// What is there.
        found: String,
    },
    /// A row is longer than the header, as when a decimal comma splits a value.
    #[error("line {0} has more cells than the header; does a number in it hold a comma?")]
    LongRow(usize),
}

/// How far an expected cell can be relied on.
enum Trust {
    Legible(Figure),
    Disputed,
    Inferred,
    Lost,
}

struct Entry {
    line: usize,
    key: String,
    written: String,
    trust: Trust,
}

/// The cells of one baseline, waiting for a run's values.
pub struct Expected {
    cells: Vec<Entry>,
    actual: HashMap<String, Option<f64>>,
    key: String,
}

impl Expected {
    /// Reads a baseline as we or a spreadsheet wrote it.
    pub fn parse(text: &str) -> Result<Self, BadCells> {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let cells = [b',', b';', b'\t'].into_iter().find_map(|delimiter| read(&text, delimiter));
        let cells = cells.ok_or(BadCells::NoHeader)??;
        let actual = cells.iter().map(|cell| (cell.key.clone(), None)).collect();
        Ok(Self { cells, actual, key: String::new() })
    }

    /// Takes note of one of the run's values, if the baseline names it.
    pub fn observe(&mut self, cell: Cell<'_>) {
        write_key(&mut self.key, cell.problem, [cell.table, cell.row, cell.column]);
        if let Some(actual) = self.actual.get_mut(&self.key) {
            *actual = Some(cell.value);
        }
    }

    /// Compares each expected cell with the value observed for it.
    pub fn compare(self, tolerance: Tolerance) -> Comparison {
        let mut comparison = Comparison::default();
        let Comparison { counts, differences, disputed } = &mut comparison;
        for Entry { line, key, written, trust } in self.cells {
            let actual = self.actual.get(&key).copied().flatten();
            let difference = || Difference {
                line,
                place: key,
                expected: written,
                actual: actual.map_or("no such cell".to_owned(), |value| value.to_string()),
            };
            match trust {
                Trust::Legible(figure)
                    if actual.is_some_and(|value| tolerance.accepts(figure, value)) =>
                {
                    counts.matched += 1;
                }
                Trust::Legible(_) => differences.push(difference()),
                Trust::Disputed => disputed.push(difference()),
                Trust::Inferred => counts.inferred += 1,
                Trust::Lost => counts.lost += 1,
            }
        }
        counts.differing = differences.len();
        counts.disputed = disputed.len();
        comparison
    }
}

/// The cells below the header, or `None` if this delimiter gives no header.
fn read(text: &str, delimiter: u8) -> Option<Result<Vec<Entry>, BadCells>> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true).trim(csv::Trim::All);
    // With rows of any length and text already decoded, the reader has no error to give.
    let mut records = builder.from_reader(text.as_bytes()).into_records().flatten();
    let header = records.find(|record| {
        ["table", "row", "column", "value"].iter().all(|name| position(record, name).is_some())
    })?;
    let filled = records.filter(|record| record.iter().any(|cell| !cell.is_empty()));
    Some(
        filled
            .map(|record| entry(&header, &record, line_of(&record, text), delimiter != b','))
            .collect(),
    )
}

/// The reader places a record before any empty lines that lead up to it.
fn line_of(record: &StringRecord, text: &str) -> usize {
    record.position().map_or(0, |at| {
        at.line() as usize
            + text.bytes().skip(at.byte() as usize).take_while(|&byte| byte == b'\n').count()
    })
}

fn position(header: &StringRecord, name: &str) -> Option<usize> {
    header.iter().position(|cell| cell.eq_ignore_ascii_case(name))
}

fn entry(
    header: &StringRecord,
    record: &StringRecord,
    line: usize,
    decimal_comma: bool,
) -> Result<Entry, BadCells> {
    if record.iter().skip(header.len()).any(|cell| !cell.is_empty()) {
        return Err(BadCells::LongRow(line));
    }
    let get = |name| position(header, name).and_then(|index| record.get(index)).unwrap_or("");
    let number =
        |name| if decimal_comma { get(name).replace(',', ".") } else { get(name).to_owned() };
    let bad =
        |column, allowed| BadCells::Cell { line, column, allowed, found: get(column).to_owned() };
    let problem = match get("problem") {
        "" => 1,
        text => text.parse().map_err(|_| bad("problem", "a whole number"))?,
    };
    let is_disputed = match get("disputed").to_ascii_lowercase().as_str() {
        "yes" | "true" | "1" => true,
        "" | "no" | "false" | "0" => false,
        _ => return Err(bad("disputed", "`yes`, `no` or empty")),
    };
    let written = number("value");
    let trust = match get("trust").to_ascii_lowercase().as_str() {
        "lost" => Trust::Lost,
        "inferred" => Trust::Inferred,
        "" | "clear" | "repaired" if is_disputed => Trust::Disputed,
        "" | "clear" | "repaired" => {
            Trust::Legible(Figure::parse(&written).ok_or_else(|| bad("value", "a number"))?)
        }
        _ => return Err(bad("trust", "`clear`, `repaired`, `inferred`, `lost` or empty")),
    };
    let mut key = String::new();
    write_key(&mut key, problem, [get("table"), &number("row"), get("column")]);
    Ok(Entry { line, key, written, trust })
}

/// A balance's error is mostly round-off, whose digits a later release must be free to change.
fn baseline_figure(cell: &Cell<'_>) -> String {
    match cell.column {
        "error" | "error_percent" => format!("{:.6}", cell.value),
        _ => in_full(cell.value),
    }
}

/// Writes a baseline that holds every result to the tightest tolerance.
pub fn write_baseline(out: &mut dyn io::Write, run: &Run) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(out);
    let mut written = writer.write_record(CELL_HEADER);
    run.for_each_cell(|cell| {
        if written.is_ok() {
            let (problem, value) = (cell.problem.to_string(), baseline_figure(&cell));
            written = writer.write_record([
                &problem,
                cell.table,
                cell.row,
                cell.column,
                &value,
                cell.unit,
            ]);
        }
    });
    written.map_err(io_error)?;
    writer.flush()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compare::Counts;

    fn compared(text: &str) -> Comparison {
        let mut expected = Expected::parse(text).unwrap();
        for (problem, value) in [(1, 1.26), (2, 7.0)] {
            expected.observe(Cell {
                problem,
                table: "t",
                row: "2.5",
                column: "q",
                value,
                unit: "",
            });
        }
        expected.compare(Tolerance::AsWritten)
    }

    #[test]
    fn doubtful_cells_never_pass_even_when_they_agree() {
        let comparison = compared(
            "table,row,column,value,trust,disputed\n\
             t,2.5,q,1.3,clear,\nt,2.5,q,1.3,repaired,yes\nt,2.5,q,1.3,inferred,\nt,2.5,q,,lost,\n",
        );
        assert_eq!(
            comparison.counts,
            Counts { matched: 1, differing: 0, disputed: 1, inferred: 1, lost: 1 }
        );
    }

    #[test]
    fn wrong_and_missing_cells_are_named() {
        let found =
            compared("problem,table,row,column,value\n\n2,t,2.5,q,7.1\n1,t,3,q,0\n").differences;
        let found: Vec<_> =
            found.iter().map(|d| (d.line, &*d.place, &*d.expected, &*d.actual)).collect();
        assert_eq!(found[0], (3, "problem 2, table t, row 2.5, column q", "7.1", "7"));
        assert_eq!(found[1], (4, "table t, row 3, column q", "0", "no such cell"));
    }

    #[test]
    fn a_spreadsheet_may_have_saved_the_file() {
        let counts = compared("Ramp A\r\nTable;ROW;Column;Value\r\n;;;\r\nt;2,5;q;1,26\r\n").counts;
        assert_eq!(counts, Counts { matched: 1, ..Counts::default() });
    }

    #[test]
    fn a_damaged_baseline_is_refused() {
        let fault = |text: &str| Expected::parse(text).err().unwrap().to_string();
        assert!(fault("a,b\n1,2\n").contains("no header"));
        assert!(
            fault("table,row,column,value\nt,1,q,\n").contains("line 2: `value` must be a number")
        );
        assert!(
            fault("table,row,column,value\nt,1,q,1,5\n").contains("more cells than the header")
        );
    }
}
