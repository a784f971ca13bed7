//! Runs archived FHWA drainage card decks.

mod hydraulics;
