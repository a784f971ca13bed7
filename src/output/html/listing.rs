//! The line-printer report, as much of it as a page can carry.

use std::io::{self, Write};

use maud::{Markup, Render, html};

/// Some 60 sheets.
const MOST_LINES: usize = 4000;

/// Takes a report with form feeds. It keeps the first lines, and counts the rest.
#[derive(Default)]
pub struct Listing {
    kept: Vec<u8>,
    lines: usize,
}

impl Write for Listing {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for line in bytes.split_inclusive(|byte| *byte == b'\n') {
            if self.lines < MOST_LINES {
                self.kept.extend_from_slice(line);
            }
            self.lines += usize::from(line.ends_with(b"\n"));
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Render for Listing {
    fn render(&self) -> Markup {
        let text = String::from_utf8_lossy(&self.kept);
        let sheets = text.split('\u{c}').map(|sheet| sheet.trim_matches('\n'));
        html! {
            @if self.lines > MOST_LINES {
                p.note {
                    "The first " (MOST_LINES) " of " (self.lines) " lines. "
                    code { "--format report" } " gives them all."
                }
            }
            @for sheet in sheets.filter(|sheet| !sheet.is_empty()) { pre { (sheet) } "\n" }
        }
    }
}
