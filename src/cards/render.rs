//! Diagnostics drawn as a compiler draws them: the card, carets under the columns, and the cure.

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use super::deck::{CARD_COLUMNS, offset_of};
use super::{Deck, Diagnostic, Location, Severity};

/// Wide enough that no card is ever cut short.
const TERMINAL_WIDTH: usize = 200;

impl Location {
    /// Such as "card 5A, columns 41-50 (GSLOPE, F10.0): longitudinal slope".
    pub fn describe(&self) -> String {
        let columns = match (self.columns.start(), self.columns.end()) {
            (first, last) if first == last => format!("column {first}"),
            (first, last) => format!("columns {first}-{last}"),
        };
        match self.field {
            Some(field) => {
                let (card, name, edit) = (field.card, field.name, field.descriptor());
                format!("card {card}, {columns} ({name}, {edit}): {}", field.subject())
            }
            None => columns,
        }
    }
}

impl Diagnostic {
    /// The message for a deck called `name`, with terminal colours if `styled`.
    pub fn render(&self, name: &str, deck: &Deck, styled: bool) -> String {
        let level = match self.severity {
            Severity::Note => Level::NOTE,
            Severity::Warning => Level::WARNING,
            Severity::Unmet | Severity::Error => Level::ERROR,
        };
        let snippets: Vec<_> =
            self.locations.iter().filter_map(|at| snippet(name, deck, at)).collect();
        let title = if snippets.is_empty() {
            format!("{name}: {}", self.message)
        } else {
            self.message.clone()
        };
        let group = Group::with_title(level.primary_title(printable(&title)).id(self.code))
            .elements(snippets)
            .elements(self.help.iter().map(|cure| Level::HELP.message(printable(cure))));
        let renderer = if styled { Renderer::styled() } else { Renderer::plain() };
        renderer.term_width(TERMINAL_WIDTH).render(&[group]) + "\n"
    }
}

fn snippet<'a>(name: &'a str, deck: &Deck, at: &Location) -> Option<Snippet<'a, Annotation<'a>>> {
    let card = deck.card(at.card)?;
    let last = (*at.columns.end()).clamp(1, CARD_COLUMNS);
    let first = (*at.columns.start()).clamp(1, last);
    let text = format!("{:last$}", printable(card.text).trim_end());
    let carets = AnnotationKind::Primary
        .span(offset_of(&text, first - 1)..offset_of(&text, last))
        .label(at.describe());
    Some(
        Snippet::source(text)
            .path(name)
            .line_start(card.line as usize)
            .fold(false)
            .annotation(carets),
    )
}

/// Keeps a deck's control characters from moving the carets or steering the terminal.
fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { '?' } else { c }).collect()
}
