//! Compares two printouts number by number. Words, spacing and page breaks play no part.

use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::figure::{Figure, Tolerance};
use super::{Comparison, Difference};

/// How many numbers of a missing stretch are quoted.
const QUOTED_NUMBERS: usize = 6;

/// The records of IBM and CDC printers, with and without the column for carriage control.
const RECORD_WIDTHS: [usize; 4] = [133, 132, 137, 136];

/// A number in a printout.
struct Printed<'a> {
    text: &'a str,
    figure: Figure,
    line: usize,
    column: usize,
}

/// Compares the `expected` printout with our `actual` report, which has no carriage control.
pub fn compare(expected: &str, actual: &str, tolerance: Tolerance) -> Comparison {
    let actual = numbers(actual, false);
    // A 0 or 1 in column 1 may be a carriage control or a digit, and only the outcome can tell.
    let readings = [numbers(expected, false), numbers(expected, true)];
    let in_step =
        readings.iter().filter(|expected| expected.len() == actual.len()).map(|expected| {
            let mut comparison = Comparison::default();
            pair_off(expected, &actual, tolerance, &mut comparison);
            comparison
        });
    let faults = |comparison: &Comparison| comparison.counts.differing;
    match in_step.min_by_key(faults) {
        Some(comparison) if faults(&comparison) <= 1 => comparison,
        best => {
            let aligned = readings.iter().map(|expected| align(expected, &actual, tolerance));
            best.into_iter().chain(aligned).min_by_key(faults).unwrap_or_default()
        }
    }
}

/// Compares lists that have fallen out of step, so that a missing line is one difference.
fn align(expected: &[Printed], actual: &[Printed], tolerance: Tolerance) -> Comparison {
    // Adding zero turns -0 into 0.
    let keys = |numbers: &[Printed]| -> Vec<u64> {
        numbers.iter().map(|number| (number.figure.value + 0.0).to_bits()).collect()
    };
    let mut comparison = Comparison::default();
    for step in capture_diff_slices(Algorithm::Myers, &keys(expected), &keys(actual)) {
        let (tag, old, new) = step.as_tag_tuple();
        if tag == DiffTag::Equal || old.len() == new.len() {
            pair_off(&expected[old], &actual[new], tolerance, &mut comparison);
            continue;
        }
        let line_at = |numbers: &[Printed], index: usize| {
            numbers.get(index).or(numbers.last()).map_or(1, |number| number.line)
        };
        comparison.counts.differing += old.len().max(new.len());
        comparison.differences.push(Difference {
            line: line_at(expected, old.start),
            place: format!("report line {}", line_at(actual, new.start)),
            expected: quote(&expected[old]),
            actual: quote(&actual[new]),
        });
    }
    comparison
}

fn pair_off(expected: &[Printed], actual: &[Printed], tolerance: Tolerance, into: &mut Comparison) {
    for (expected, actual) in expected.iter().zip(actual) {
        // Both machines shortened an exact zero to `0.` or `0.0`, so its digits give no precision.
        let must_be_zero = expected.figure.value == 0.0 && tolerance == Tolerance::AsWritten;
        let value = actual.figure.value;
        if value == expected.figure.value
            || (!must_be_zero && tolerance.accepts(expected.figure, value))
        {
            into.counts.matched += 1;
        } else {
            into.counts.differing += 1;
            into.differences.push(Difference {
                line: expected.line,
                place: format!("column {} (report line {})", expected.column, actual.line),
                expected: expected.text.to_owned(),
                actual: actual.text.to_owned(),
            });
        }
    }
}

fn quote(numbers: &[Printed]) -> String {
    let first: Vec<&str> = numbers.iter().take(QUOTED_NUMBERS).map(|number| number.text).collect();
    match numbers.len() {
        0 => "no number".to_owned(),
        1..=QUOTED_NUMBERS => first.join(" "),
        count => format!("{} ... ({count} numbers)", first.join(" ")),
    }
}

/// A printout from tape has no line ends, and is cut into the printer's records.
fn lines(printout: &str) -> Vec<&str> {
    let unended = printout.trim_end_matches(['\r', '\n']);
    if let Some(line_end) = ['\n', '\r'].into_iter().find(|&end| unended.contains(end)) {
        return printout.split(line_end).collect();
    }
    let length = unended.chars().count();
    let width = RECORD_WIDTHS
        .into_iter()
        .find(|&width| length.is_multiple_of(width))
        .unwrap_or(RECORD_WIDTHS[0]);
    let starts = unended.char_indices().step_by(width).map(|(start, _)| start);
    let bounds: Vec<usize> = starts.chain([unended.len()]).collect();
    bounds.array_windows().map(|&[start, end]| &unended[start..end]).collect()
}

/// Every number of a printout, in reading order.
fn numbers(printout: &str, carriage_control: bool) -> Vec<Printed<'_>> {
    let mut found = Vec::new();
    for (index, line) in lines(printout).into_iter().enumerate() {
        let line = line.trim_start_matches('\u{c}');
        let skipped = usize::from(carriage_control && line.starts_with(['0', '1', '+', '-']));
        let line = &line[skipped..];
        let mut from = 0;
        while let Some((start, end)) = next_number(line.as_bytes(), from) {
            let text = &line[start..end];
            let (line, column) = (index + 1, skipped + start + 1);
            found.extend(Figure::parse(text).map(|figure| Printed { text, figure, line, column }));
            from = end;
        }
    }
    found
}

/// The extent of the first number at or after `from`.
fn next_number(line: &[u8], from: usize) -> Option<(usize, usize)> {
    let digits_end =
        |at: usize| at + line[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let first_digit = from + line[from..].iter().position(u8::is_ascii_digit)?;
    let (mut start, mut end) = (first_digit, digits_end(first_digit));
    let point_leads = match line[from..start] {
        // The point of an abbreviation, as in NO.1, or the last of a row of dots.
        [.., before, b'.'] => !before.is_ascii_alphabetic() && before != b'.',
        [b'.'] => true,
        _ => false,
    };
    let point_follows = !point_leads && line.get(end) == Some(&b'.');
    if point_leads {
        start -= 1;
    } else if point_follows {
        end = digits_end(end + 1);
    }
    let is_real = point_leads || point_follows;
    if let [b'E' | b'D' | b'e', b'+' | b'-' | b' ', b'0'..=b'9', b'0'..=b'9', ..] = line[end..]
        && is_real
    {
        end = digits_end(end + 2);
    }
    let is_negative = match line[..start] {
        [.., b'-', b'-'] => false,
        // A hyphen, as in HEC-13 or 30-75, unless a full field has run into the one before.
        [.., before, b'-'] if before.is_ascii_alphanumeric() => is_real,
        [.., b'-'] => true,
        _ => false,
    };
    Some((start - usize::from(is_negative), end))
}

#[cfg(test)]
mod tests {
    use super::*;

    const REPORT: &str = "PAGE=  1\n\n  12   .43  -.00161\n  13  0.00  .660040E+05\n\u{c}END 7\n";

    fn differences(expected: &str) -> Vec<String> {
        let found = compare(expected, REPORT, Tolerance::AsWritten).differences;
        found.iter().map(|d| format!("{}: {} / {}", d.line, d.expected, d.actual)).collect()
    }

    #[test]
    fn numbers_are_told_from_punctuation() {
        let found = numbers("HEC-13 NO.1 30-75 ---5 1.5-2.5 X=-3 4.0:1 ....9 0.66E 05 2.E", false);
        let values: Vec<f64> = found.iter().map(|number| number.figure.value).collect();
        assert_eq!(values, [13., 1., 30., 75., 5., 1.5, -2.5, -3., 4., 1., 9., 66000., 2.]);
    }

    #[test]
    fn layout_makes_no_difference() {
        for expected in [
            "1PAGE=  1\r\n0  12   .43  -.00161\r\n   13  0.00  .660040E+05\r\n1END 7",
            "1PAGE=1\n012 0.43 -0.00161\n 13 0.0 0.660040E 05\n1END 07",
            "PAGE=1\r12 0.43 -0.00161\r\u{c}13 -.00 66004.0\rEND 7",
        ] {
            assert_eq!(differences(expected), [""; 0]);
        }
    }

    #[test]
    fn a_changed_digit_or_sign_is_located() {
        assert_eq!(differences(&REPORT.replace(".43", ".44")), ["3: .44 / .43"]);
        assert_eq!(differences(&REPORT.replace("-.", " .")), ["3: .00161 / -.00161"]);
        assert_eq!(differences(&REPORT.replace(".43", "0.")), ["3: 0. / .43"]);
    }

    #[test]
    fn a_missing_line_is_one_difference() {
        let short = REPORT.replace("  12   .43  -.00161\n", "");
        assert_eq!(differences(&short), ["3: no number / 12 .43 -.00161"]);
        assert_eq!(differences(&format!("{REPORT}8 9")), ["6: 8 9 / no number"]);
    }
}
