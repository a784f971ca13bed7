//! What every page has: its heading, its messages, and the order of its parts.

use maud::{DOCTYPE, Markup, PreEscaped, Render, html};

use super::Listing;
use crate::cards::Severity;
use crate::output::json::Message;
use crate::{Hydraulics, Program};

const STYLE: &str = include_str!("style.css");
/// Heads every printed sheet of a corrected run.
const CORRECTED_STYLE: &str = "@page { @top-center { \
    content: 'Corrected hydraulics: not the results of the original program'; font: bold 8pt sans-serif } }";
/// The browser is told to fetch and run nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";
/// Messages past this many are folded away, so that the plots stay near the top.
const MESSAGES_SHOWN: usize = 12;

/// What a program puts on its page.
pub struct Content {
    /// The deck's title cards.
    pub titles: Vec<String>,
    /// What was run, as pairs of a name and a value.
    pub facts: Vec<(&'static str, String)>,
    pub key_results: Markup,
    pub plots: Markup,
    pub tables: Markup,
}

/// One key result.
pub struct Tile {
    label: String,
    value: String,
    detail: String,
    is_flagged: bool,
}

impl Tile {
    pub fn new(label: impl ToString, value: impl ToString, detail: impl ToString) -> Self {
        let (label, value, detail) = (label.to_string(), value.to_string(), detail.to_string());
        Self { label, value, detail, is_flagged: false }
    }

    /// Marks a result that misses a limit.
    pub fn flag(self, is_flagged: bool) -> Self {
        Self { is_flagged, ..self }
    }
}

pub fn tiles(tiles: impl IntoIterator<Item = Tile>) -> Markup {
    html! {
        dl.tiles {
            @for tile in tiles {
                div class=[tile.is_flagged.then_some("flagged")] {
                    dt { (tile.label) }
                    dd { strong { (tile.value) } (tile.detail) }
                }
            }
        }
    }
}

/// Drawings under a caption, with a note on how to read them.
pub fn figure(caption: &str, drawings: Markup, note: &str) -> Markup {
    html! {
        figure {
            figcaption { (caption) }
            (drawings)
            @if !note.is_empty() { p.note { (note) } }
        }
    }
}

pub struct Page<'a> {
    pub deck: &'a str,
    pub program: Program,
    pub hydraulics: Hydraulics,
    pub messages: Vec<Message>,
    pub content: Content,
    pub listing: Listing,
}

impl Render for Page<'_> {
    fn render(&self) -> Markup {
        let mut titles =
            self.content.titles.iter().map(|title| title.trim()).filter(|title| !title.is_empty());
        let title = titles.next().unwrap_or(self.deck);
        let is_corrected = self.hydraulics == Hydraulics::Corrected;
        let sections = [
            ("results", "Key results", &self.content.key_results),
            ("messages", "Warnings and notes", &self.messages()),
            ("plots", "Plots", &self.content.plots),
            ("tables", "Tables", &self.content.tables),
            ("report", "Line-printer report", &self.report()),
        ];
        let sections = || sections.iter().filter(|(.., body)| !body.0.is_empty());
        html! {
            (DOCTYPE)
            html lang="en" {
                head {
                    meta charset="utf-8";
                    meta http-equiv="Content-Security-Policy" content=(POLICY);
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    title { (title) " – " (self.program.definition().name) }
                    style { (PreEscaped(STYLE)) @if is_corrected { (PreEscaped(CORRECTED_STYLE)) } }
                }
                body {
                    header {
                        p.program { (self.program.definition().name) " · " (purpose(self.program)) }
                        h1 { (title) }
                        @for subtitle in titles { p.subtitle { (subtitle) } }
                        (self.facts())
                        @if is_corrected {
                            p.corrected {
                                strong { "Corrected hydraulics. " }
                                "These are not the results of the original program: its known \
                                defects are mended and its numerics converged."
                            }
                        }
                        nav { @for (id, name, _) in sections() { a href={ "#" (id) } { (name) } } }
                    }
                    @for (id, name, body) in sections() {
                        "\n" section id=(id) { h2 { (name) } (body) }
                    }
                    footer {
                        "Made by curbline " (env!("CARGO_PKG_VERSION")) ", an independent \
                        reimplementation that is not FHWA's. The engineer remains responsible \
                        for the design."
                    }
                }
            }
            "\n"
        }
    }
}

fn purpose(program: Program) -> &'static str {
    match program {
        Program::Inlet => "Inlet spacing",
        Program::Sro => "Surface runoff",
        Program::Hy6 => "Culvert design",
    }
}

impl Page<'_> {
    fn facts(&self) -> Markup {
        let hydraulics = match self.hydraulics {
            Hydraulics::Original => "original",
            Hydraulics::Corrected => "corrected",
        };
        html! {
            dl.facts {
                div { dt { "Deck" } dd { (self.deck) } }
                div { dt { "Hydraulics" } dd { (hydraulics) } }
                @for (name, value) in &self.content.facts { div { dt { (name) } dd { (value) } } }
            }
        }
    }

    /// The gravest first.
    fn messages(&self) -> Markup {
        let mut messages: Vec<&Message> = self.messages.iter().collect();
        messages.sort_by_key(|message| std::cmp::Reverse(message.severity));
        let (shown, folded) = messages.split_at(messages.len().min(MESSAGES_SHOWN));
        let list =
            |messages: &[&Message]| html! { ul.messages { @for it in messages { (item(it)) } } };
        html! {
            @if shown.is_empty() { p { "None." } } @else { (list(shown)) }
            @if !folded.is_empty() {
                details { summary { (folded.len()) " more" } (list(folded)) }
            }
        }
    }

    fn report(&self) -> Markup {
        html! { details open { summary.screen { "Show or hide" } (self.listing) } }
    }
}

fn item(message: &Message) -> Markup {
    let (class, word) = match message.severity {
        Severity::Note => ("remark", "Note"),
        Severity::Warning => ("warning", "Warning"),
        Severity::Unmet => ("error", "Not met"),
        Severity::Error => ("error", "Error"),
    };
    html! {
        li class=(class) {
            strong { (word) ": " } (message.message)
            small {
                code { (message.code) }
                @if let Some(line) = message.line { " · line " (line) }
                @if let Some([first, last]) = message.columns { ", columns " (first) "-" (last) }
                @if let Some(help) = &message.help { " · " (help) }
            }
        }
        "\n"
    }
}
