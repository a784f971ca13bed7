//! What an inlet captures.
