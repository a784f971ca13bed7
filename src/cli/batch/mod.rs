//! Takes a command through many decks: finds them, works on all cores, and prints in a fixed order.

mod baselines;
mod names;
mod ordered;
mod screen;
mod tally;
mod walk;

use std::io::{self, Write};
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

pub use baselines::Baselines;
pub use ordered::Console;
use screen::Screen;
pub use tally::{Tally, Verdict};
use walk::{BASELINES, Role};
pub use walk::{EXPECTED, Input, LISTING, PUBLISHED};

use super::files::{self, FileError};
use super::terminal;
use crate::{Status, recognise};

/// More threads than this only cost memory.
const MOST_THREADS: usize = 256;

/// Which decks to take, and how many at once.
#[derive(clap::Args)]
pub struct Paths {
    /// Decks, folders of decks, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// How many decks to work on at once [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZero<usize>>,
}

impl Paths {
    /// Whether the user gave a folder or several paths. The form of the output follows from this,
    /// and not from how many decks a folder happens to hold.
    pub fn is_several(&self) -> bool {
        self.paths.len() > 1 || self.paths.iter().any(|path| path.is_dir())
    }
}

/// What a command tells the batch about itself.
#[derive(Clone, Copy, Default)]
pub struct Setting<'a> {
    /// The folder that receives a file for each deck.
    pub output: Option<&'a Path>,
    /// The folder of baselines.
    pub golden: Option<&'a Path>,
    /// The command reads baselines, and so does not pass over them.
    pub uses_baselines: bool,
    /// A file that is read besides the decks.
    pub other_input: Option<&'a Path>,
    /// Printed between the results of one deck and those of the next.
    pub separator: &'a str,
    /// The exit status is the command's answer, so work goes on when nobody reads the output.
    pub finish_unread: bool,
}

/// A deck, ready to be worked on.
pub struct DeckFile<'a> {
    pub input: &'a Input,
    pub name: String,
    pub bytes: Vec<u8>,
}

pub struct Batch<'a> {
    pub baselines: Baselines<'a>,
    setting: Setting<'a>,
    inputs: Vec<Input>,
    /// Of every input, sorted.
    identities: Vec<u64>,
    is_several: bool,
    threads: usize,
    was_cut_short: AtomicBool,
}

impl<'a> Batch<'a> {
    pub fn gather(given: &Paths, setting: Setting<'a>) -> Self {
        let Paths { paths, jobs } = given;
        let mut inputs = walk::inputs(paths, setting.output);
        if paths.len() > 1 && (setting.output.is_some() || setting.uses_baselines) {
            names::drop_repeats(&mut inputs);
        }
        names::settle_shared_stems(&mut inputs);
        let other = setting.other_input.map(|path| walk::fingerprint(&files::resolve(path)));
        let mut identities: Vec<u64> =
            inputs.iter().map(|input| input.identity).chain(other).collect();
        identities.sort_unstable();
        let threads = jobs.or_else(|| std::thread::available_parallelism().ok());
        Self {
            baselines: Baselines::new(setting.golden, &inputs),
            setting,
            inputs,
            identities,
            is_several: given.is_several(),
            threads: threads.map_or(1, NonZero::get).min(MOST_THREADS),
            was_cut_short: AtomicBool::new(false),
        }
    }

    /// See [`Paths::is_several`].
    pub fn is_several(&self) -> bool {
        self.is_several
    }

    /// Whether standard output failed before the last deck.
    pub fn was_cut_short(&self) -> bool {
        self.was_cut_short.load(Ordering::Relaxed)
    }

    /// Refuses a path, chosen by the command, that leads to any file found among the inputs.
    pub fn spare_inputs(&self, path: &Path) -> Result<(), FileError> {
        match std::fs::canonicalize(path) {
            Ok(real) if self.identities.binary_search(&walk::fingerprint(&real)).is_ok() => {
                Err(FileError::IsInput(path.to_owned()))
            }
            _ => Ok(()),
        }
    }

    /// Refuses a path, meant to be written, that leads to a deck, a published file or the other
    /// input. The rest of a folder's files may be left from the last run, and can be replaced.
    pub fn spare_decks(&self, path: &Path) -> Result<(), FileError> {
        let Ok(real) = std::fs::canonicalize(path) else { return Ok(()) };
        let identity = walk::fingerprint(&real);
        let is_deck = |input: &Input| input.identity == identity && input.role == Role::Deck;
        let is_kept = self.inputs.iter().any(is_deck)
            || self.setting.other_input.is_some_and(|other| files::resolve(other) == real)
            || real.to_string_lossy().to_ascii_lowercase().ends_with(PUBLISHED)
            || names::holds_deck(&real);
        if is_kept { Err(FileError::IsInput(path.to_owned())) } else { Ok(()) }
    }

    /// As [`Self::spare_decks`], and refuses the name of a baseline too.
    pub fn spare_decks_and_baselines(&self, path: &Path) -> Result<(), FileError> {
        if path.exists() && walk::is_baseline(&files::resolve(path)) {
            return Err(FileError::IsInput(path.to_owned()));
        }
        self.spare_decks(path)
    }

    /// Calls `work` on each deck, in parallel, and then `collect` in the order of the decks. A file
    /// that could not be read has been reported, and is collected as its fault. The status is that
    /// of the batch itself: whether there were decks, and whether their output could be printed.
    pub fn for_each<T: Send>(
        &self,
        work: impl Fn(&mut DeckFile, &mut Console) -> T + Sync,
        mut collect: impl FnMut(&Input, Result<T, FileError>) + Send,
    ) -> Status {
        let mut decks = 0;
        let mut screen = Screen::new(self, |index, outcome: Option<Result<T, FileError>>| {
            if let Some(outcome) = outcome {
                decks += 1;
                collect(&self.inputs[index], outcome);
            }
        });
        let printed =
            ordered::for_each(self.inputs.len(), self.threads, &mut screen, |index, console| {
                let deck = self.open(&self.inputs[index], console)?;
                let deck = deck.inspect_err(|fault| console.say(&terminal::error_line(fault)));
                Some(deck.map(|mut deck| work(&mut deck, console)))
            });
        drop(screen);
        self.was_cut_short.store(printed.is_err(), Ordering::Relaxed);
        if decks == 0 { terminal::fail("no decks were found") } else { terminal::printed(printed) }
    }

    /// The file for a deck's results, if they go to a folder.
    pub fn destination(&self, deck: &DeckFile, ending: &str) -> Option<PathBuf> {
        self.setting.output.map(|folder| deck.input.mirrored(folder, ending))
    }

    /// Sends a deck's results to its file, or else to standard output.
    pub fn send(
        &self,
        deck: &DeckFile,
        ending: &str,
        console: &mut Console,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), FileError> {
        let Some(path) = self.destination(deck, ending) else {
            // `for_each` reports a failure to print.
            let _ = content(console);
            return Ok(());
        };
        self.spare_inputs(&path)?;
        files::write(&path, content)
    }

    /// Reads a file, or passes over it if it is not a deck.
    fn open<'i>(
        &self,
        input: &'i Input,
        console: &mut Console,
    ) -> Option<Result<DeckFile<'i>, FileError>> {
        let has_baseline =
            || BASELINES.iter().any(|ending| self.baselines.find(input, ending).is_some());
        let why = match input.role {
            Role::Baseline if self.setting.uses_baselines => return None,
            Role::Baseline => "a printout or expected results",
            Role::Other(why) => why,
            role @ (Role::Deck | Role::Candidate | Role::Companion) => {
                let bytes = files::read(&input.path);
                let is_deck = role == Role::Deck
                    || bytes.as_ref().is_ok_and(|bytes| recognise::is_deck(bytes))
                    || matches!(bytes, Err(FileError::Read(..)))
                    || (role == Role::Candidate && has_baseline());
                if is_deck {
                    return Some(bytes.map(|bytes| DeckFile { input, name: input.name(), bytes }));
                }
                "not a deck"
            }
        };
        console.say(&format!("passed over {}: {why}\n", input.name()));
        None
    }
}
