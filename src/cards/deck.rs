//! A deck: its cards in order, each knowing the line that it came from.

use std::ops::RangeInclusive;

/// Columns on a card.
pub const CARD_COLUMNS: usize = 80;
/// The columns before those that may hold a sequence number.
pub const DATA_COLUMNS: usize = 72;

/// A card's position in its deck, from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CardId(pub u32);

/// Where one card's text lies in [`Deck::text`].
#[derive(Clone, Copy, Debug)]
pub struct CardSpan {
    pub start: u32,
    pub end: u32,
    /// The line of the file, from 1.
    pub line: u32,
    /// Columns 73-80 held a sequence number, which the span leaves out.
    pub sequenced: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Deck {
    pub text: String,
    pub cards: Vec<CardSpan>,
}

/// One card. Its text may be shorter than 80 columns: the rest is blank.
#[derive(Clone, Copy, Debug)]
pub struct Card<'a> {
    pub id: CardId,
    pub text: &'a str,
    pub line: u32,
    pub sequenced: bool,
}

impl Deck {
    pub fn card(&self, id: CardId) -> Option<Card<'_>> {
        let span = self.cards.get(id.0 as usize)?;
        let text = self.text.get(span.start as usize..span.end as usize)?;
        Some(Card { id, text, line: span.line, sequenced: span.sequenced })
    }
}

impl<'a> Card<'a> {
    /// What is punched in these columns, counted from 1, without the padding of a short line.
    pub fn columns(&self, columns: RangeInclusive<usize>) -> &'a str {
        let byte_of = |column: usize| {
            if self.text.is_ascii() {
                column.min(self.text.len())
            } else {
                self.text.char_indices().nth(column).map_or(self.text.len(), |(byte, _)| byte)
            }
        };
        let bytes = byte_of(columns.start().saturating_sub(1))..byte_of(*columns.end());
        self.text.get(bytes).unwrap_or_default()
    }

    pub fn is_blank(&self) -> bool {
        self.text.bytes().all(|byte| byte == b' ')
    }
}
