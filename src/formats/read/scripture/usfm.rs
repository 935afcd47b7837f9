//! Reads USFM (<https://docs.usfm.bible>), of one book or several. USX and USFX name its markers too.

use super::{Verses, reference};
use crate::Result;
use crate::formats::read::Contents;

/// Paragraphs that hold no scripture: identification, introductions, titles and headings.
const HEADINGS: &str = "id ide usfm sts rem restore h toc toca periph imt imte is ip ipi ipc ipq ipr im imi imq \
    iq ib ili iot io iex ie mt mte ms mr s sr r d sp sd cl cp cd qa qd lit";
/// Paragraphs, lines of poetry, list items and table cells.
const BODY: &str =
    "p m po pr cls pmo pm pmc pmr pi mi nb pc ph b pb q qr qc qm lh li lf lim tr tc tcr tcc th thr thc";
/// Spans that hold no scripture: notes, cross-references, figures and other numberings.
const NOTES: &str = "f fe ef efe x ex xt fm fig rq va vp ca cat";
/// Spans in which a bar starts an attribute that has no name, as in `\w gracious|grace\w*`.
const WITH_ATTRIBUTE: &str = "w wg wh wa rb jmp ref";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Marker {
    Heading,
    Body,
    Note,
    /// A style of characters or a milestone, which leaves the text as it is.
    Inline,
}

impl Marker {
    pub fn named(name: &str) -> Self {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '-');
        let classes = [(Self::Body, BODY), (Self::Note, NOTES), (Self::Heading, HEADINGS)];
        let class = classes.into_iter().find(|(_, names)| names.split(' ').any(|name| name == stem));
        class.map_or(Self::Inline, |(marker, _)| marker)
    }
}

/// Whether a file names its book, or marks chapters and verses, as USFM does.
pub(in crate::formats::read) fn is_usfm(file: &str) -> bool {
    let numbers = |marker: &str| {
        let is_numbered = |(at, _): &(usize, &str)| file[at + 3..].starts_with(|c: char| c.is_ascii_digit());
        file.match_indices(marker).filter(is_numbered).count()
    };
    let names_book = file.trim_start().strip_prefix("\\id ").is_some_and(|rest| {
        let code = rest.split_whitespace().next().unwrap_or_default();
        code.len() == 3 && code.bytes().all(|byte| byte.is_ascii_alphanumeric())
    });
    // Toolbox's interlinear texts start with \id too.
    (names_book && !file.contains("\n\\tx "))
        || (numbers("\\v ") > 0 && (numbers("\\c ") > 0 || numbers("\\v ") * 4 > file.lines().count()))
}

pub(in crate::formats::read) fn read(file: &str, out: &mut Contents) -> Result<()> {
    let mut verses = Verses::default();
    let (mut in_heading, mut in_sidebar, mut note) = (false, false, None);
    let mut pieces = file.split('\\').peekable();
    let mut line = 1 + pieces.next().unwrap_or_default().matches('\n').count();
    while let Some(piece) = pieces.next() {
        let (name, is_closing, mut text) = split_marker(piece);
        match name {
            _ if is_closing => note = note.filter(|&open| open != name),
            "esb" | "esbe" => in_sidebar = name == "esb",
            "id" | "c" | "v" => {
                let argument;
                (argument, text) = split_argument(text, name == "v");
                match name {
                    "id" => verses.start_book(reference::book(argument))?,
                    "c" => verses.start_chapter(argument, line)?,
                    _ => verses.start_verse(argument, line)?,
                }
                // Whatever was left open ends here, so that a missing \f* costs one verse at most.
                (in_heading, in_sidebar, note) = (false, false, None);
            }
            _ => match Marker::named(name) {
                Marker::Note => note = note.or(Some(name)),
                Marker::Inline => {}
                paragraph => {
                    (in_heading, note) = (paragraph == Marker::Heading, None);
                    verses.push(" ");
                }
            },
        }
        if !in_heading && !in_sidebar && note.is_none() {
            let closed =
                pieces.peek().map(|next| split_marker(next)).filter(|&(_, is_closing, _)| is_closing);
            let text = closed.map_or(text, |(name, ..)| without_attributes(text, name));
            verses.push(&text.replace('~', "\u{a0}").replace("//", " "));
        }
        line += piece.matches('\n').count();
    }
    verses.finish(out)
}

/// The name of the marker that starts a piece, whether it closes a span, and the text after it.
fn split_marker(piece: &str) -> (&str, bool, &str) {
    let piece = piece.strip_prefix('+').unwrap_or(piece);
    let end = piece.find(|c: char| !c.is_ascii_alphanumeric() && c != '-').unwrap_or(piece.len());
    let (name, rest) = piece.split_at(end);
    match rest.strip_prefix('*') {
        Some(text) => (name, true, text),
        None => (name, false, rest.strip_prefix([' ', '\t', '\n']).unwrap_or(rest)),
    }
}

/// The code or number after a marker, and the text after that.
fn split_argument(text: &str, is_verse: bool) -> (&str, &str) {
    let text = text.trim_start();
    let argument = text.split(char::is_whitespace).next().unwrap_or_default();
    // A verse's first word may follow its number with no space.
    let is_number = |c: char| matches!(c, '0'..='9' | '-' | '–' | ',' | '\u{200f}');
    let is_glued = is_verse && !argument.chars().all(|c| is_number(c) || matches!(c, 'a'..='e'));
    let end = argument.find(|c| !is_number(c)).filter(|&end| is_glued && end > 0);
    text.split_at(end.unwrap_or(argument.len()))
}

/// The text before a closing marker, without the attributes after its bar. A bar may also end a sentence.
fn without_attributes<'a>(text: &'a str, closed: &str) -> &'a str {
    let takes_attribute = closed.is_empty() || WITH_ATTRIBUTE.split(' ').any(|name| name == closed);
    match text.split_once('|') {
        Some((words, attributes)) if takes_attribute || attributes.contains('=') => words,
        _ => text,
    }
}
