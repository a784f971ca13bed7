//! The user's view of a batch: results, messages and, on a terminal, a progress bar.

use std::io::{self, IsTerminal, Write};

use indicatif::{ProgressBar, ProgressStyle};

use super::ordered::Sink;
use super::{Batch, Setting};
use crate::cli::terminal;

pub struct Screen<'a, F> {
    setting: Setting<'a>,
    progress: ProgressBar,
    collect: F,
    deck_has_printed: bool,
    needs_separator: bool,
}

impl<'a, F> Screen<'a, F> {
    pub fn new(batch: &Batch<'a>, collect: F) -> Self {
        let progress = if batch.is_several && io::stderr().is_terminal() {
            let style = ProgressStyle::with_template("{bar:40} {pos}/{len} files, {eta} left");
            ProgressBar::new(batch.inputs.len() as u64)
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        } else {
            ProgressBar::hidden()
        };
        Self {
            setting: batch.setting,
            progress,
            collect,
            deck_has_printed: false,
            needs_separator: false,
        }
    }
}

impl<T, F: FnMut(usize, T) + Send> Sink<T> for Screen<'_, F> {
    fn print(&mut self, results: &[u8]) -> io::Result<()> {
        let separator =
            if std::mem::take(&mut self.needs_separator) { self.setting.separator } else { "" };
        self.deck_has_printed = true;
        let printed = self.progress.suspend(|| {
            let mut out = io::stdout().lock();
            out.write_all(separator.as_bytes())?;
            out.write_all(results)?;
            out.flush()
        });
        match printed {
            Err(error)
                if error.kind() == io::ErrorKind::BrokenPipe && self.setting.finish_unread =>
            {
                Ok(())
            }
            _ => printed,
        }
    }

    fn finish(&mut self, index: usize, messages: &str, outcome: T) {
        self.needs_separator |= std::mem::take(&mut self.deck_has_printed);
        if !messages.is_empty() {
            self.progress.suspend(|| terminal::say(messages));
        }
        (self.collect)(index, outcome);
        self.progress.inc(1);
    }
}

impl<F> Drop for Screen<'_, F> {
    fn drop(&mut self) {
        self.progress.finish_and_clear();
    }
}
