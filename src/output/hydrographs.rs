//! The hydrograph file, by which one SRO run feeds the next.

use std::io::{self, Write};

/// The file given with `--inflow`, not yet parsed.
#[derive(Clone, Debug)]
pub struct InflowFile {
    pub name: String,
    pub text: String,
}

#[derive(Clone, Debug, Default)]
pub struct Hydrographs;

impl Hydrographs {
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        out.flush()
    }
}
