//! Culvert hydraulics.
