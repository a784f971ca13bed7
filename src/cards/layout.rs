//! Card layouts as data. One declaration drives reading, messages, `explain` and the docs.

use std::ops::RangeInclusive;

/// How a field's columns are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    Integer,
    /// With no point punched, the last `decimals` digits are the fraction.
    Real {
        decimals: u8,
    },
    /// Hundreds in seven columns, one ignored column for the `+`, and two more digits.
    Station,
    Text,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    /// The manual's name for the card that holds the field.
    pub card: &'static str,
    /// The manual's name for the field.
    pub name: &'static str,
    /// Counted from 1, as on a coding form.
    pub columns: RangeInclusive<usize>,
    pub edit: Edit,
    /// A noun phrase in lower case; anything after a semicolon is detail for the card reference.
    pub meaning: &'static str,
    pub us_unit: &'static str,
    pub si_unit: &'static str,
    /// What zero or blank stands for.
    pub default: Option<f64>,
}

impl Field {
    const fn new(
        name: &'static str,
        columns: RangeInclusive<usize>,
        edit: Edit,
        meaning: &'static str,
    ) -> Self {
        Self { card: "", name, columns, edit, meaning, us_unit: "", si_unit: "", default: None }
    }

    pub const fn integer(
        name: &'static str,
        columns: RangeInclusive<usize>,
        meaning: &'static str,
    ) -> Self {
        Self::new(name, columns, Edit::Integer, meaning)
    }

    pub const fn real(
        name: &'static str,
        columns: RangeInclusive<usize>,
        meaning: &'static str,
    ) -> Self {
        Self::new(name, columns, Edit::Real { decimals: 0 }, meaning)
    }

    pub const fn station(
        name: &'static str,
        columns: RangeInclusive<usize>,
        meaning: &'static str,
    ) -> Self {
        Self::new(name, columns, Edit::Station, meaning).units("ft", "m")
    }

    pub const fn text(
        name: &'static str,
        columns: RangeInclusive<usize>,
        meaning: &'static str,
    ) -> Self {
        Self::new(name, columns, Edit::Text, meaning)
    }

    /// Gives a real field implied decimals.
    pub const fn decimals(self, decimals: u8) -> Self {
        Self { edit: Edit::Real { decimals }, ..self }
    }

    pub const fn unit(self, unit: &'static str) -> Self {
        self.units(unit, unit)
    }

    pub const fn units(self, us_unit: &'static str, si_unit: &'static str) -> Self {
        Self { us_unit, si_unit, ..self }
    }

    pub const fn or_default(self, default: f64) -> Self {
        Self { default: Some(default), ..self }
    }

    pub const fn on_card(self, card: &'static str) -> Self {
        Self { card, ..self }
    }

    pub const fn width(&self) -> usize {
        *self.columns.end() + 1 - *self.columns.start()
    }

    /// The meaning without its detail, short enough for a message.
    pub fn subject(&self) -> &'static str {
        self.meaning.split(';').next().unwrap_or(self.meaning)
    }

    /// The Fortran edit descriptor, such as `F10.0`.
    pub fn descriptor(&self) -> String {
        match self.edit {
            Edit::Integer => format!("I{}", self.width()),
            Edit::Real { decimals } => format!("F{}.{decimals}", self.width()),
            Edit::Station => "I7,1X,I2".to_owned(),
            Edit::Text => format!("A{}", self.width()),
        }
    }
}

#[derive(Debug)]
pub struct Layout {
    /// The manual's name for the card, such as `5A`.
    pub name: &'static str,
    pub title: &'static str,
    /// How many such cards a deck has, and when.
    pub occurs: &'static str,
    /// How many times the fields stand side by side on one card.
    pub repeats: usize,
    pub fields: &'static [&'static Field],
}

impl Layout {
    /// Columns from one repeat of the fields to the next.
    pub fn stride(&self) -> usize {
        self.fields.last().map_or(0, |field| *field.columns.end())
    }
}

/// Declares a card as a module that holds its `LAYOUT` and a constant for each field.
macro_rules! layout {
    ($module:ident: $name:literal, $title:literal, $occurs:literal $(, repeats $repeats:literal)? {
        $($constant:ident = $field:expr;)+
    }) => {
        pub mod $module {
            use $crate::cards::{Field, Layout};

            $(pub const $constant: &Field = &$field.on_card($name);)+
            pub const LAYOUT: &Layout = &Layout {
                name: $name,
                title: $title,
                occurs: $occurs,
                repeats: 1 $(* $repeats)?,
                fields: &[$($constant),+],
            };
        }
    };
}
pub(crate) use layout;
