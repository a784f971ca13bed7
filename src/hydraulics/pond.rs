//! The pond at a sump.
