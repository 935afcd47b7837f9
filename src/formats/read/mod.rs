//! Recognises and reads files as people really save them.

mod categories;
mod cells;
mod check;
mod columns;
mod conllu;
mod conllu_plus;
mod contents;
mod decode;
mod detect;
mod dictionary;
mod fieldwork;
mod format;
mod giza;
mod json;
mod kaikki;
mod keys;
mod lexica;
mod lines;
mod links;
mod localisation;
mod notes;
mod penn;
mod scripture;
mod table;
mod tag_map;
mod tmx;
mod vertical;
mod xml;

pub(crate) use categories::ud_tags;
pub(crate) use conllu::comment_value;
pub(crate) use contents::{Contents, Draft, Keys, LinkList, Sentence, Spacing, WrittenLink};
pub(crate) use detect::Expected;
pub use format::Format;
pub(crate) use json::is_extract;
pub(crate) use kaikki::Kaikki;
pub(crate) use notes::{Notes, counted, listed, with_flag};
pub(crate) use scripture::{EBIBLE_LINES, NEW_TESTAMENT_LINES, Passage};

use unicode_normalization::UnicodeNormalization;

use crate::Result;

/// The largest file that is held in memory, in megabytes.
pub(crate) const FILE_MEGABYTES: usize = if cfg!(target_arch = "wasm32") { 100 } else { 2000 };

/// How many bytes tell whether a file is a Wiktionary extract.
pub(crate) const HEAD: usize = 1 << 15;

/// What is known of a file apart from its bytes.
#[derive(Default)]
pub(crate) struct Hints<'a> {
    pub name: &'a str,
    pub expected: Expected,
    pub format: Option<Format>,
    pub encoding: Option<&'a str>,
    pub language: Option<&'a str>,
    pub columns: &'a [String],
    pub header: Option<bool>,
    pub xpos: bool,
}

pub(crate) fn read(bytes: &[u8], hints: &Hints) -> Result<Contents> {
    let mut notes = Notes::default();
    let (file, encoding) = decode::decode(bytes, hints.encoding, &mut notes)?;
    let format = hints.format.map_or_else(|| detect::detect(&file, hints), Ok)?;
    let mut contents = Contents { format, encoding, notes, ..Contents::default() };
    let out = &mut contents;
    match format {
        Format::Conllu => conllu::read(&file, hints, out),
        Format::Vertical => vertical::read(&file, hints, out),
        Format::Slashed => lines::read_slashed(&file, out),
        Format::Lines => lines::read(&file, out),
        Format::Bitext => lines::read_bitext(&file, hints, out),
        Format::Keyed if keys::is_referenced(&detect::filled_lines(&file)) => {
            keys::read_referenced(&file, out)
        }
        Format::Table | Format::Keyed => table::read(&file, hints, out),
        Format::Jsonl => json::read(&file, hints, out),
        Format::Penn => penn::read(&file, out),
        Format::Subtitles => localisation::read_subtitles(&file, out),
        Format::Po => localisation::read_po(&file, hints, out),
        Format::Xliff => localisation::read_xliff(&file, hints, out),
        Format::Tmx => tmx::read(&file, hints, out),
        Format::Usfm => scripture::read_usfm(&file, out),
        Format::Usx | Format::Usfx | Format::Osis | Format::Zefania | Format::Ces => {
            scripture::read_xml(&file, out)
        }
        Format::Ebible => scripture::read_ebible(&file, out),
        Format::Vref => scripture::read_references(&file, out),
        Format::Links => links::read(&file, out),
        Format::Naacl => links::read_naacl(&file, out),
        Format::Giza => giza::read(&file, hints, out),
        Format::Dictionary => dictionary::read(&file, hints, out),
        Format::Multext => lexica::read_multext(&file, out),
        Format::Unimorph => lexica::read_unimorph(&file, out),
        Format::TreeTagger => lexica::read_tree_tagger(&file, out),
        Format::Apertium => lexica::read_apertium(&file, out),
        Format::Toolbox => fieldwork::read_toolbox(&file, hints, out),
        Format::Lift => fieldwork::read_lift(&file, out),
        Format::TagMap => tag_map::read(&file, out),
        Format::Kaikki => {
            let mut kaikki = Kaikki::new(hints.language);
            kaikki.feed(file.as_bytes())?;
            kaikki.finish()?;
            return kaikki.contents(hints.language).map(|contents| Contents { encoding, ..contents });
        }
    }?;
    if hints.format.is_none() {
        check::check(&file, hints, out)?;
    }
    Ok(contents)
}

/// The lines of a file, each with its number from 1.
fn numbered(file: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(file.lines())
}

/// Takes spaces off both ends, the zero-width one too.
fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || c == '\u{200b}')
}

/// A field with one plain space wherever it had any spaces, and none at its ends.
fn tidy(field: &str) -> std::borrow::Cow<'_, str> {
    let field = trim(field);
    if field.contains("  ") || field.contains(|c: char| c != ' ' && c.is_whitespace()) {
        field.split_whitespace().collect::<Vec<_>>().join(" ").into()
    } else {
        field.into()
    }
}

/// The same, composed, for text that was put together from entities or escapes after the file was decoded.
fn clean_field(field: &str) -> String {
    tidy(&field.replace(char::is_control, " ")).nfc().collect()
}

fn is_digits(field: &str) -> bool {
    !field.is_empty() && field.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether more than half of the items pass a test.
fn most<T>(items: impl IntoIterator<Item = T>, test: impl Fn(T) -> bool) -> bool {
    items.into_iter().map(|item| if test(item) { 1_i64 } else { -1 }).sum::<i64>() > 0
}
