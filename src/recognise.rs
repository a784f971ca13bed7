//! Tells from a deck's opening cards which program it was punched for.

use crate::Program;
use crate::cards::{CardId, Deck, Diagnostic, Diagnostics, Record, unpack};

pub fn program(deck: &Deck) -> Result<Program, Diagnostic> {
    let fits = |program: &Program| {
        program.definition().opening.iter().zip(0..).all(|((layout, needed), index)| {
            let record = deck.card(CardId(index)).map(|card| Record::new(card, layout));
            record.is_some_and(|record| {
                record.is_readable() && needed.iter().all(|field| record.real(field) != 0.0)
            })
        })
    };
    Program::ALL.into_iter().find(fits).ok_or_else(|| {
        Diagnostic::error("unrecognised", "this is not an SRO, INLET or HY-6 deck")
            .help("name the program with --program")
    })
}

/// Whether a file holds the cards of one of the programs.
pub fn is_deck(bytes: &[u8]) -> bool {
    unpack::deck(bytes, &mut Diagnostics::default()).is_some_and(|deck| program(&deck).is_ok())
}
