//! How inlets on grade capture in a deck run.

/// What the command line asks for. The default leaves it to the deck.
#[derive(Clone, Debug, Default)]
pub struct Request {}
