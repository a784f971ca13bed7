//! From a file's text to its cards.

use super::deck::CardSpan;
use super::{Deck, Diagnostic, Diagnostics, decode};

pub fn deck(bytes: &[u8], diagnostics: &mut Diagnostics) -> Option<Deck> {
    let text = decode::text(bytes)
        .map_err(|fault| diagnostics.push(Diagnostic::error("not-text", fault.to_string())))
        .ok()?;
    let mut start = 0;
    let cards = text.split_inclusive('\n').zip(1..).map(|(card, line)| {
        let span =
            CardSpan { start, end: start + card.trim_end().len() as u32, line, sequenced: false };
        start += card.len() as u32;
        span
    });
    Some(Deck { cards: cards.collect(), text })
}
