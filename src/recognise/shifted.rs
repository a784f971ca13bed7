//! A card too many or too few puts every later card out of place. This finds the one responsible,
//! by reading the deck again without a suspect card, or with a stand-in for a missing one.

use std::ops::Range;

use super::Reading;
use super::opening::Likeness;
use crate::cards::{CARD_COLUMNS, Card, CardId, Deck, Diagnostic, Severity};
use crate::{Options, Program};

/// The search may read this many cards in all, which takes a fraction of a second.
const CARD_BUDGET: usize = 400_000;
const MOST_TRIALS: usize = 150;

/// How far before the first error a card may be missing: a little more than the 30 cards of inlet
/// curves, which all read alike.
const FARTHEST_GAP: usize = 36;

/// The most cards that make one entry of a group, as a watershed with three subareas does.
const LONGEST_ENTRY: usize = 4;

/// An edit that leaves some errors must have removed this many for each that is left.
const ERRORS_CURED_FOR_EACH_LEFT: usize = 3;

enum Edit {
    Remove(Stray, Vec<usize>),
    /// Puts a card before the one at `at`: a copy of the card at `like`, or else a blank one.
    Insert {
        at: usize,
        like: Option<usize>,
    },
}

#[derive(Clone, Copy)]
enum Stray {
    Comment,
    Blank,
    Repeat,
}

/// The deck as it read after an edit.
struct Trial<'a> {
    edit: &'a Edit,
    program: Program,
    /// The errors that the edit does not explain, located in the deck as punched.
    errors: Vec<Diagnostic>,
    warnings: usize,
}

/// Puts one error, at the card that shifts the rest, in place of the errors that follow from it.
/// A deck that was not recognised has no `faulty` reading.
pub fn diagnose(deck: &Deck, faulty: Option<&Reading>, options: &Options) -> Option<Reading> {
    let trials = (CARD_BUDGET / deck.cards.len().max(1)).min(MOST_TRIALS);
    let first_error = faulty.and_then(|faulty| faulty.errors().next());
    if trials == 0
        || first_error.as_ref().is_some_and(|error| error.code == "sequence-number-in-field")
    {
        return None;
    }
    let anchor = first_error.and_then(|error| Some(error.locations.first()?.card.0 as usize));
    let mut edits = removals(deck, anchor.unwrap_or(0));
    if faulty.is_none_or(|faulty| faulty.errors().any(|error| error.code != "deck-ends-early")) {
        edits.truncate(trials.div_ceil(2));
        edits.extend(insertions(deck, anchor.unwrap_or(0)));
    }
    edits.truncate(trials);

    let allowed_errors =
        faulty.map_or(0, |faulty| faulty.error_count() / (ERRORS_CURED_FOR_EACH_LEFT + 1));
    let mut edited = deck.clone();
    let mut best: Option<Trial> = None;
    for edit in &edits {
        edit.apply(deck, &mut edited);
        let trial =
            Trial::new(edit, &edited, options).filter(|trial| trial.errors.len() <= allowed_errors);
        best = best.into_iter().chain(trial).min_by_key(Trial::faults);
        if best.as_ref().is_some_and(|best| best.faults() == (0, 0)) {
            break;
        }
    }
    let Trial { edit, program, errors, .. } = best?;
    edit.apply(deck, &mut edited);
    let cause = match edit {
        Edit::Remove(stray, cards) => stray_card(deck, *stray, cards),
        Edit::Insert { at, .. } => missing_card(program, &edited, *at, options)?,
    };
    Some(Reading::refused(program, [cause].into_iter().chain(errors)))
}

impl<'a> Trial<'a> {
    /// Absent unless some program reads the edited deck to its end.
    fn new(edit: &'a Edit, edited: &Deck, options: &Options) -> Option<Self> {
        let is_allowed = |program: &Program| options.program.is_none_or(|named| named == *program);
        let fits =
            |program: &Program| is_allowed(program) && Likeness::of(*program, edited).is_exact();
        let readings = Program::ALL
            .into_iter()
            .filter(fits)
            .map(|program| Reading::new(program, edited, options));
        let reading =
            readings.filter(|reading| reading.is_complete).min_by_key(Reading::error_count)?;
        // A blank card that only cuts a group short is no cure.
        if reading
            .diagnostics
            .list()
            .iter()
            .any(|each| ["data-on-terminator", "omitted"].contains(&each.code))
        {
            return None;
        }
        let relocate = |mut error: Diagnostic| {
            for at in &mut error.locations {
                at.card = CardId(edit.original_index(at.card.0 as usize)? as u32);
            }
            Some(error)
        };
        let errors = reading.errors().filter_map(relocate).collect();
        Some(Self {
            edit,
            program: reading.program,
            errors,
            warnings: reading.diagnostics.count(Severity::Warning),
        })
    }

    fn faults(&self) -> (usize, usize) {
        (self.errors.len(), self.warnings)
    }
}

impl Edit {
    fn apply(&self, deck: &Deck, edited: &mut Deck) {
        edited.cards.clone_from(&deck.cards);
        match self {
            Self::Remove(_, strays) => {
                let mut indexes = 0..;
                edited.cards.retain(|_| {
                    indexes.next().is_some_and(|index| strays.binary_search(&index).is_err())
                });
            }
            Self::Insert { at, like } => {
                let stand_in = like.map(|like| deck.cards[like]).unwrap_or_default();
                edited.cards.insert(*at, stand_in);
            }
        }
    }

    /// Where a card of the edited deck stands in the deck as punched, unless it is the stand-in.
    fn original_index(&self, index: usize) -> Option<usize> {
        match self {
            Self::Remove(_, strays) => {
                Some(strays.iter().fold(index, |index, &stray| index + usize::from(stray <= index)))
            }
            Self::Insert { at, .. } => (index != *at).then(|| index - usize::from(index > *at)),
        }
    }
}

/// Whether the card opens as comments do in Fortran, job control or a shell.
fn is_marked_comment(card: &Card<'_>) -> bool {
    let text = card.text.trim_start();
    text.starts_with(['*', '#', '!', ';', '$', '%', '/', '='])
        || text.starts_with("--")
        || matches!(card.columns(1..=2), "C" | "C " | "c " | "C-" | "C*")
}

/// Whether the card opens with a word. A data card may have a note, but only after its numbers.
fn is_prose(card: &Card<'_>) -> bool {
    const OPENING_CHARACTERS: usize = 8;
    let letters = card
        .text
        .trim_start()
        .chars()
        .take(OPENING_CHARACTERS)
        .filter(|c| c.is_alphabetic() && *c != 'O');
    is_marked_comment(card) || letters.count() > 1
}

/// The removals worth trying, likeliest first.
fn removals(deck: &Deck, anchor: usize) -> Vec<Edit> {
    let cards: Vec<Card<'_>> = deck.iter().collect();
    let indexes = |wanted: &dyn Fn(usize) -> bool| {
        (0..cards.len()).filter(|&index| wanted(index)).collect::<Vec<_>>()
    };
    let nearest_first = |mut strays: Vec<Vec<usize>>| {
        strays.sort_by_key(|strays| strays[0].abs_diff(anchor));
        strays.into_iter().take(MOST_TRIALS / 4)
    };
    let prose = indexes(&|index| is_prose(&cards[index]));
    let last_punched = cards.iter().rposition(|card| !card.is_blank()).unwrap_or(0);
    let blank = indexes(&|index| index < last_punched && cards[index].is_blank());
    let repeats = indexes(&|index| {
        index > 0 && !cards[index].is_blank() && cards[index].text == cards[index - 1].text
    });
    let titles_end = runs(&prose).next().map_or(0, |titles| titles.end);
    let marked = indexes(&|index| is_marked_comment(&cards[index]));
    let after_titles = prose.iter().copied().filter(|&index| index >= titles_end).collect();

    let comments =
        [marked].into_iter().chain(nearest_first(fronts_of_runs(&prose))).chain([after_titles]);
    let comments = comments
        .filter(|strays| !strays.is_empty())
        .map(|strays| Edit::Remove(Stray::Comment, strays));
    let blanks =
        nearest_first(fronts_of_runs(&blank)).map(|strays| Edit::Remove(Stray::Blank, strays));
    let repeats =
        nearest_first(fronts_of_runs(&repeats)).map(|strays| Edit::Remove(Stray::Repeat, strays));
    let mut edits: Vec<Edit> = repeats.chain(comments).chain(blanks).collect();
    // A long deck allows few trials, so those near the first error must come before the others.
    edits.sort_by_key(
        |edit| matches!(edit, Edit::Remove(_, strays) if strays[0].abs_diff(anchor) > FARTHEST_GAP),
    );
    edits
}

fn runs(indexes: &[usize]) -> impl Iterator<Item = Range<usize>> {
    indexes.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..run[0] + run.len())
}

/// For each run of adjacent cards: its first card, and all but the last few, which may belong.
fn fronts_of_runs(indexes: &[usize]) -> Vec<Vec<usize>> {
    /// The most adjacent cards of one kind that a deck needs: five blank ones, in SRO.
    const MOST_NEEDED: usize = 5;
    let fronts = |run: Range<usize>| {
        let fewest = run.len().saturating_sub(MOST_NEEDED).max(2);
        [1].into_iter()
            .chain(fewest..=run.len())
            .map(move |count| run.clone().take(count).collect())
    };
    runs(indexes).flat_map(fronts).collect()
}

/// The insertions worth trying, likeliest first.
fn insertions(deck: &Deck, anchor: usize) -> impl Iterator<Item = Edit> {
    let count = deck.cards.len();
    let near = (anchor.saturating_sub(FARTHEST_GAP)..=anchor)
        .rev()
        .chain(anchor + 1..anchor + LONGEST_ENTRY);
    let blanks = near.map(|at| (at, None));
    // Where a blank card would end the group, the like card of the next or last entry stands in.
    let copies = (anchor.saturating_sub(1)..=anchor + 1).flat_map(|at| {
        (1..=LONGEST_ENTRY)
            .flat_map(move |back| [at.checked_sub(back), Some(at + back - 1)])
            .flatten()
            .map(move |like| (at, Some(like)))
    });
    let exists = move |&(at, like): &(usize, Option<usize>)| {
        at < count && like.is_none_or(|like| like < count)
    };
    blanks.chain(copies).filter(exists).map(|(at, like)| Edit::Insert { at, like })
}

fn stray_card(deck: &Deck, stray: Stray, cards: &[usize]) -> Diagnostic {
    let (code, what, why) = match stray {
        Stray::Comment => ("stray-comment", "comment card", "these programs have no comment cards"),
        Stray::Blank => {
            ("stray-blank", "blank card", "a blank card is read as zeros, or ends a group")
        }
        Stray::Repeat => ("repeated-card", "repeated card", "it is the same as the card before"),
    };
    let (first, last) = (cards[0], cards[cards.len() - 1]);
    let which = match cards.len() - 1 {
        0 => "it".to_owned(),
        more => format!("it and {more} more, the last on line {}", deck.cards[last].line),
    };
    Diagnostic::error(code, format!("a stray {what} shifts every card after it"))
        .at(CardId(first as u32).columns(1..=CARD_COLUMNS))
        .help(format!("delete {which}: {why}"))
}

/// Names the card that the stand-in at `at` was read as.
fn missing_card(
    program: Program,
    edited: &Deck,
    at: usize,
    options: &Options,
) -> Option<Diagnostic> {
    let (record, repeats) = *super::records(program, edited, options).0.get(at)?;
    let (name, title, occurs) = (record.layout.name, record.layout.title, record.layout.occurs);
    let (message, cure) = if repeats == 0 {
        (
            format!(
                "a blank card is missing before this one, to end the group of cards {name} ({title})"
            ),
            format!("add a blank line (card {name}: {occurs})"),
        )
    } else {
        (
            format!(
                "a card {name} ({title}) seems to be missing before this one, which shifts the rest"
            ),
            format!("add it ({occurs}), or check the count that calls for it"),
        )
    };
    Some(
        Diagnostic::error("missing-card", message)
            .at(CardId(at as u32).columns(1..=CARD_COLUMNS))
            .help(cure),
    )
}
