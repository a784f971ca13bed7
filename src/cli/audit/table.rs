//! An audit as a short table for reading.

use std::io::{self, Write};

use super::Audit;
use crate::audit::{Bound, Judged, Verdict};
use crate::output::counted;

/// The table shows the checks that miss their limits up to the most, and others to make up the least.
const MOST_ROWS: usize = 20;
const LEAST_ROWS: usize = 5;
const HEADINGS: [&str; 9] =
    ["verdict", "element", "quantity", "original", "corrected", "limit", "miss", "method", "cause"];
const NUMBER_COLUMNS: std::ops::RangeInclusive<usize> = 3..=6;

pub fn write(out: &mut dyn Write, audit: &Audit<'_>, all: bool) -> io::Result<()> {
    let findings = &audit.findings;
    let is_tolerable = |each: &Judged| matches!(each.verdict, Verdict::WithinMargin | Verdict::Ok);
    let missing = findings.iter().take_while(|each| !is_tolerable(each)).count();
    let shown =
        if all { findings.len() } else { missing.clamp(LEAST_ROWS, MOST_ROWS).min(findings.len()) };
    writeln!(out, "{}: {}", audit.deck, conclusion(audit))?;
    if shown == 0 {
        return Ok(());
    }
    let several_problems = findings.iter().any(|each| each.finding.problem > 1);
    let rows = findings[..shown].iter().map(|each| row(each, several_problems));
    let rows: Vec<_> = std::iter::once(HEADINGS.map(String::from)).chain(rows).collect();
    let widths: [usize; HEADINGS.len()] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0));
    for row in &rows {
        let cells = row.iter().zip(widths).enumerate().map(|(column, (cell, width))| {
            if NUMBER_COLUMNS.contains(&column) {
                format!("  {cell:>width$}")
            } else {
                format!("  {cell:width$}")
            }
        });
        writeln!(out, "{}", cells.collect::<String>().trim_end())?;
    }
    match findings.len() - shown {
        0 => Ok(()),
        more => writeln!(out, "  and {more} more, none worse; --all lists them"),
    }
}

fn conclusion(audit: &Audit<'_>) -> String {
    let count =
        |verdict: Verdict| audit.findings.iter().filter(|each| each.verdict == verdict).count();
    let checks = counted(audit.findings.len() - count(Verdict::Information), "check");
    let margin = audit.margin_percent;
    let mut conclusion = match count(Verdict::Fails) {
        0 if audit.findings.is_empty() => {
            return "the original gives no design to audit".to_owned();
        }
        0 if audit.passed => {
            format!("nothing material changed in {checks}, at a margin of {margin} %")
        }
        0 => format!("the audit is incomplete, but none of its {checks} fails"),
        failed => format!(
            "FAILS: {failed} of {checks} met the limit and now miss it by more than {margin} %"
        ),
    };
    if count(Verdict::AlreadyMissed) > 0 {
        conclusion += &format!("; {} missed the limit already", count(Verdict::AlreadyMissed));
    }
    conclusion
}

fn row(
    Judged { verdict, miss_percent, finding }: &Judged,
    several_problems: bool,
) -> [String; HEADINGS.len()] {
    let verdict = match verdict {
        Verdict::Fails => "FAILS",
        Verdict::AlreadyMissed => "already missed",
        Verdict::WithinMargin => "within margin",
        Verdict::Ok => "ok",
        Verdict::Information => "",
    };
    // Three significant figures, or two decimals if that is more.
    let scale = finding.corrected.abs().max(finding.original.abs()).max(finding.limit.abs());
    let decimals = 2 + [1.0, 0.1, 0.01].iter().filter(|power| scale < **power).count();
    let problem =
        if several_problems { format!("problem {} ", finding.problem) } else { String::new() };
    let unit = if finding.unit.is_empty() { String::new() } else { format!(" ({})", finding.unit) };
    [
        verdict.to_owned(),
        problem + &finding.element,
        finding.quantity.replace('_', " ") + &unit,
        format!("{:.decimals$}", finding.original),
        format!("{:.decimals$}", finding.corrected),
        if finding.bound == Bound::Unlimited {
            String::new()
        } else {
            format!("{:.decimals$}", finding.limit)
        },
        miss_percent.map(|miss| format!("{miss:+.1} %")).unwrap_or_default(),
        finding.method.to_owned(),
        finding.cause.clone().unwrap_or_default(),
    ]
}
