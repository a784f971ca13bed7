//! The INLET program.

use crate::cards::{Diagnostic, layout};
use crate::printer::Machine;
use crate::program::Definition;

layout!(title: "1", "title", "one" {
    NUMBER = Field::integer("NUMBER", 1..=10, "number");
});

pub const DEFINITION: Definition = Definition {
    name: "INLET",
    machine: Machine::Cdc,
    opening: &[(title::LAYOUT, &[title::NUMBER])],
    read: |reader, _| {
        Err(reader.stop(Diagnostic::error("unsupported", "INLET decks cannot be run yet")))
    },
    schema: |generator| generator.subschema_for::<()>(),
};
