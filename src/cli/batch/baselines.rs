//! Finds the files that hold a deck's expected results.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::names::with_ending;
use super::walk::{Input, Role, fingerprint};
use crate::cli::files;

pub struct Baselines<'a> {
    golden: Option<&'a Path>,
    /// Stems that decks in different folders share.
    repeated_stems: HashSet<u64>,
}

fn bare_stem(input: &Input) -> u64 {
    fingerprint(Path::new(input.relative.file_stem().unwrap_or_default()))
}

impl<'a> Baselines<'a> {
    pub(super) fn new(golden: Option<&'a Path>, inputs: &[Input]) -> Self {
        let decks =
            inputs.iter().filter(|input| matches!(input.role, Role::Deck | Role::Candidate));
        let mut seen = HashSet::new();
        let repeated =
            decks.filter(|_| golden.is_some()).map(bare_stem).filter(|&stem| !seen.insert(stem));
        Self { golden, repeated_stems: repeated.collect() }
    }

    /// The deck's baseline with this `ending`: in the golden folder if it is there, or else beside
    /// the deck.
    pub fn find(&self, input: &Input, ending: &str) -> Option<PathBuf> {
        let beside = (!files::is_stdin(&input.path)).then(|| input.path.to_path_buf());
        let places = self.golden_places(input).chain(beside);
        let endings = [ending.to_owned(), ending.to_ascii_uppercase()];
        let names = |place: PathBuf| {
            [true, false]
                .map(|whole| endings.each_ref().map(|ending| with_ending(&place, whole, ending)))
        };
        places.flat_map(names).flatten().find(|path| *path != *input.path && path.is_file())
    }

    /// Where to write that baseline, so that it is the one found and belongs to no other deck.
    pub fn destination(&self, input: &Input, ending: &str) -> PathBuf {
        let fresh = self
            .golden
            .map_or_else(|| input.beside(ending), |golden| input.mirrored(golden, ending));
        let is_own = |found: &PathBuf| {
            !input.has_twin && self.golden.is_none_or(|golden| found.starts_with(golden))
        };
        self.find(input, ending).filter(is_own).unwrap_or(fresh)
    }

    /// The deck's mirrored place, and then the top of the folder if its stem is unique.
    fn golden_places(&self, input: &Input) -> impl Iterator<Item = PathBuf> {
        let flat =
            input.relative.file_name().filter(|_| !self.repeated_stems.contains(&bare_stem(input)));
        let places = [Some(&*input.relative), flat.map(Path::new)].into_iter().flatten();
        places.filter_map(|place| Some(self.golden?.join(place)))
    }
}
