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
    /// If the card has a sequence number, the last column before it. The span ends there.
    pub sequenced_after: Option<u8>,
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
    pub sequenced_after: Option<u8>,
}

impl CardSpan {
    pub fn of<'a>(&self, text: &'a str) -> &'a str {
        text.get(self.start as usize..self.end as usize).unwrap_or_default()
    }
}

impl Deck {
    pub fn card(&self, id: CardId) -> Option<Card<'_>> {
        let span = self.cards.get(id.0 as usize)?;
        let text = span.of(&self.text);
        Some(Card { id, text, line: span.line, sequenced_after: span.sequenced_after })
    }
}

impl<'a> Card<'a> {
    /// What is punched in these columns, counted from 1, without the padding of a short line.
    pub fn columns(&self, columns: RangeInclusive<usize>) -> &'a str {
        let bytes = offset_of(self.text, columns.start().saturating_sub(1))
            ..offset_of(self.text, *columns.end());
        self.text.get(bytes).unwrap_or_default()
    }

    pub fn is_blank(&self) -> bool {
        self.text.bytes().all(|byte| byte == b' ')
    }
}

/// The byte offset that follows the first `columns` characters, or the end of a shorter line.
pub fn offset_of(line: &str, columns: usize) -> usize {
    if line.is_ascii() {
        return line.len().min(columns);
    }
    line.char_indices().nth(columns).map_or(line.len(), |(offset, _)| offset)
}
