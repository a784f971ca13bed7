//! The names of the files that belong to a deck: its outputs and its baselines.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::walk::{Input, Role, fingerprint};
use crate::cli::files;
use crate::recognise;

impl Input {
    /// The deck's place in a `folder` that mirrors the input tree, with `ending` for its extension.
    /// Twins keep their extensions too, so no two decks are given the same name.
    pub fn mirrored(&self, folder: &Path, ending: &str) -> PathBuf {
        with_ending(&folder.join(&self.relative), self.has_twin, ending)
    }

    /// As [`Self::mirrored`], in the deck's own folder.
    pub fn beside(&self, ending: &str) -> PathBuf {
        with_ending(&self.path, self.has_twin, ending)
    }

    fn stem(&self) -> u64 {
        fingerprint(&self.relative.with_extension(""))
    }
}

/// The path with `ending` after its extension, or in place of it.
pub fn with_ending(path: &Path, keep_extension: bool, ending: &str) -> PathBuf {
    let mut name =
        if keep_extension { path.to_owned() } else { path.with_extension("") }.into_os_string();
    name.push(ending);
    name.into()
}

/// Whether the file's cards are those of one of the programs.
pub fn holds_deck(path: &Path) -> bool {
    path.is_file() && files::read(path).is_ok_and(|bytes| recognise::is_deck(&bytes))
}

/// Drops the second mention of a file, as when a deck is named along with its folder.
pub fn drop_repeats(inputs: &mut Vec<Input>) {
    let key = |input: &Input| (fingerprint(&input.relative), input.identity);
    let named: HashSet<_> =
        inputs.iter().filter(|input| input.role == Role::Deck).map(key).collect();
    let mut seen = HashSet::new();
    inputs.retain(|input| {
        (input.role == Role::Deck || !named.contains(&key(input))) && seen.insert(key(input))
    });
}

/// Sorts out the files that differ only in their extensions: which are twin decks, and which are
/// the notes or printouts of a deck.
pub fn settle_shared_stems(inputs: &mut [Input]) {
    let may_be_deck = |input: &Input| matches!(input.role, Role::Deck | Role::Candidate);
    let mut stems: Vec<(u64, usize)> = (inputs.iter().zip(0..))
        .filter(|(input, _)| may_be_deck(input))
        .map(|(input, index)| (input.stem(), index))
        .collect();
    stems.sort_unstable();
    let mut twins = Vec::new();
    for group in stems.chunk_by(|a, b| a.0 == b.0).filter(|group| group.len() > 1) {
        let (decks, others): (Vec<usize>, Vec<usize>) = (group.iter().map(|&(_, index)| index))
            .partition(|&index| {
                inputs[index].role == Role::Deck || holds_deck(&inputs[index].path)
            });
        if !decks.is_empty() {
            others.into_iter().for_each(|index| inputs[index].role = Role::Companion);
        }
        if decks.len() > 1 {
            twins.extend(decks);
        }
    }
    // The twin `a.dat` now writes `a.dat.lst`, so a deck `a.dat.old` must keep its extension too.
    while let Some(index) = twins.pop() {
        inputs[index].has_twin = true;
        let taken = fingerprint(&inputs[index].relative);
        let clashing = stems[stems.partition_point(|&(stem, _)| stem < taken)..].iter();
        let clashing = clashing.take_while(|&&(stem, _)| stem == taken).map(|&(_, index)| index);
        twins.extend(clashing.filter(|&index| !inputs[index].has_twin));
    }
}
