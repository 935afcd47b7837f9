//! Reads the word-form lexica of other tools: MULTEXT-East, UniMorph, TreeTagger and Apertium.

use super::cells::Row;
use super::columns::has_label;
use super::contents::WordList;
use super::dictionary::{TAG_LABELS, is_tag_like, rows};
use super::{Contents, Format, categories, most, numbered, tidy, trim};
use crate::corpus::TagMap;
use crate::{Error, Result};

/// The parts of speech in UniMorph's schema.
const UNIMORPH: &str =
    "N PROPN ADJ PRO CLF ART DET V ADV AUX V.PTCP V.MSDR V.CVB ADP COMP CONJ NUM PART INTJ";
const LEFT_OUT: &str = "Title, header and comment lines left out";

/// The lexicon that most rows are entries of.
pub(super) fn recognise(entries: &[&Row], has_tabs: bool) -> Option<Format> {
    let mostly = |test: fn(&Row) -> bool| most(entries.iter().copied(), test);
    let is_multext = mostly(|row| is_msd(row.cell(2)))
        && entries.iter().any(|row| row.cell(2).len() > 2 && is_msd(row.cell(2)))
        && (has_tabs
            || entries.iter().all(|row| row.cells.len() == 3)
                && entries.iter().any(|row| row.cell(1) == "="))
        && entries.iter().filter(|row| is_msd(row.cell(1))).count() * 2 < entries.len()
        && mostly(|row| !row.cell(0).contains(' ') && !row.cell(1).contains(' '));
    let has_features = |row: &Row| {
        let features = row.cell(unimorph_columns(row).1);
        row.cells.len() > 2
            && unimorph_tag(features).is_some()
            && features.contains(';')
            && !features.split(';').all(|feature| categories::is_category(feature) && feature.len() > 1)
    };
    let has_lemmas = |row: &Row| {
        let is_reading = |cell: &str| match cell.split(' ').collect::<Vec<_>>()[..] {
            [tag, lemma] => {
                is_tag_like(tag.split([':', '.']).next().unwrap_or(tag))
                    && !is_tag_like(lemma)
                    && (lemma == "-" || lemma.contains(char::is_alphabetic))
            }
            _ => false,
        };
        row.cells.len() > 1 && !row.cell(0).contains(' ') && row.filled().skip(1).all(is_reading)
    };
    match has_tabs {
        _ if is_multext => Some(Format::Multext),
        true if most(entries.iter().copied(), has_features) => Some(Format::Unimorph),
        true if most(entries.iter().copied(), has_lemmas) => Some(Format::TreeTagger),
        _ => None,
    }
}

/// Whether a field is a morphosyntactic description, such as `Ncmsn` or `Vmip3s--n`.
fn is_msd(field: &str) -> bool {
    let rest = field.strip_prefix(|c| "NVAPDTRSCMQIYXZ".contains(c));
    rest.is_some_and(|rest| rest.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-')))
        && TagMap::standard_spelling(field).is_none_or(|tag| tag == "X")
        && (field.len() < 5 || !categories::is_category(field))
}

/// Reads the rows for which `entry` gives a word and its tags. A few lines of a title may come first.
fn read_rows(
    file: &str,
    out: &mut Contents,
    entry: impl for<'r> Fn(&'r Row) -> Option<(&'r str, Vec<&'r str>)>,
    cure: &str,
) -> Result<()> {
    let mut list = WordList::default();
    for (index, row) in rows(file)?.iter().filter(|row| !row.cells.is_empty()).enumerate() {
        let is_title = row.cells.len() == 1 && (index < 10 || row.cell(0).starts_with('#'));
        let is_header =
            list.entries.is_empty() && row.filled().skip(1).any(|cell| has_label(cell, TAG_LABELS));
        match entry(row).filter(|(word, tags)| !word.is_empty() && !tags.is_empty()) {
            Some((word, tags)) if !(is_header && has_label(row.cell(0), "word form wordform lemma")) => {
                tags.iter()
                    .try_for_each(|tag| list.add(&tidy(word), out.tags.number(tag, row.line), row.line))?;
            }
            _ if is_title || is_header => out.notes.count(LEFT_OUT, row.line),
            _ => {
                let problem = format!("This is not an entry of {}.", out.format.name());
                return Err(Error::new(problem, cure).at_line(row.line));
            }
        }
    }
    out.words = Some(list);
    Ok(())
}

/// Reads `form lemma MSD`. The tag is the first letter of the MSD, which is the part of speech.
pub(super) fn read_multext(file: &str, out: &mut Contents) -> Result<()> {
    fn entry<'r>(row: &'r Row) -> Option<(&'r str, Vec<&'r str>)> {
        let msd = Some(row.cell(2)).filter(|msd| msd.starts_with(|c: char| c.is_ascii_uppercase()))?;
        (!has_label(msd, TAG_LABELS)).then(|| (row.cell(0), vec![&msd[..1]]))
    }
    out.notes.say("Each tag is the first letter of a morphosyntactic description.");
    read_rows(
        file,
        out,
        entry,
        "Write a word form, its lemma and a description such as Ncmsn, with tabs between them.",
    )
}

/// Reads `lemma form FEATURES`, where one of the features is the part of speech.
pub(super) fn read_unimorph(file: &str, out: &mut Contents) -> Result<()> {
    fn entry<'r>(row: &'r Row) -> Option<(&'r str, Vec<&'r str>)> {
        let (form, features) = unimorph_columns(row);
        // Some languages' tables have parts of speech that the schema lacks, or leave a form empty.
        let first = row.cell(features).split(';').next().filter(|first| is_tag_like(first));
        let form = Some(row.cell(form)).filter(|form| !form.is_empty()).unwrap_or(row.cell(0));
        Some((form, vec![unimorph_tag(row.cell(features)).or(first)?]))
    }
    read_rows(file, out, entry, "Write a lemma, a form and features such as V;PST, with tabs between them.")
}

/// The columns of the form and of the features. The shared tasks put the form last, and a reversed table has
/// it in the middle.
fn unimorph_columns(row: &Row) -> (usize, usize) {
    let has_features =
        |&column: &usize| row.cell(column).contains(';') && unimorph_tag(row.cell(column)).is_some();
    match (0..3)
        .find(has_features)
        .or_else(|| (0..3).rfind(|&column| unimorph_tag(row.cell(column)).is_some()))
    {
        Some(1) => (2, 1),
        features => (1, features.unwrap_or(2)),
    }
}

fn unimorph_tag(features: &str) -> Option<&str> {
    let tag = features.split([';', '|']).find(|feature| UNIMORPH.split(' ').any(|tag| tag == *feature))?;
    tag.split('.').next()
}

/// Reads a form, and after each tab a tag with its lemma.
pub(super) fn read_tree_tagger(file: &str, out: &mut Contents) -> Result<()> {
    fn entry<'r>(row: &'r Row) -> Option<(&'r str, Vec<&'r str>)> {
        Some((row.cell(0), row.filled().skip(1).filter_map(|cell| cell.split_whitespace().next()).collect()))
    }
    read_rows(file, out, entry, "Write a word form, a tab, and its tag and lemma with a space between them.")
}

/// The form and the first tag of `huset:hus<n><nt>`, as `lt-expand` writes it.
pub(super) fn apertium_entry(line: &str) -> Option<(&str, &str)> {
    let (form, analysis) = line
        .split_once(":>:")
        .or_else(|| line.split_once(":<:"))
        .or_else(|| line.get(1..)?.find(':').map(|at| (&line[..=at], &line[at + 2..])))?;
    let tag = analysis.split_once('<')?.1.split_once('>')?.0;
    let is_name = !tag.is_empty() && tag.chars().all(|c| c.is_alphanumeric() || c == '_');
    (is_name && !form.is_empty() && !analysis.starts_with(' ') && !line.contains('\t')).then_some((form, tag))
}

pub(super) fn read_apertium(file: &str, out: &mut Contents) -> Result<()> {
    let mut list = WordList::default();
    for (line, text) in numbered(file).filter(|(_, text)| !trim(text).is_empty()) {
        match apertium_entry(trim(text)).filter(|(form, _)| !form.starts_with("__REGEXP__")) {
            Some((form, tag)) => list.add(&tidy(form), out.tags.number(tag, line), line)?,
            None => out.notes.count("Lines without both a word and a tag left out", line),
        }
    }
    out.words = Some(list);
    Ok(())
}
