//! Recognises a format by its content, on evidence from all over a file.

use std::borrow::Cow;

use super::cells::{self, Row};
use super::{
    Format, Hints, Passage, categories, conllu, conllu_plus, dictionary, fieldwork, giza, is_digits, json,
    keys, lexica, lines, links, localisation, most, penn, scripture, trim, vertical, xml,
};
use crate::corpus::{TagMap, Vocabulary};
use crate::text::{is_separator, is_unspaced};
use crate::{Error, Result};

/// A longer file is judged by this many stretches of lines, spread evenly over it.
const STRETCHES: usize = 10;
const STRETCH_LINES: usize = 300;
/// Where lines are long, a stretch has about this many bytes, and at least a third of those lines.
const STRETCH_BYTES: usize = 12_000;

/// Formats that are not read: a line that they have near their start, what they are, and the cure.
const REFUSED: [(&str, &str, &str); 5] = [
    ("<!doctype html", "a web page", "Download the raw file, and not the page that shows it."),
    ("<html", "a web page", "Download the raw file, and not the page that shows it."),
    ("file type = \"ootextfile", "a Praat TextGrid", "Export its tiers as a table, with a column for each."),
    ("[script info]", "a subtitle file of SubStation Alpha", "Save it as SubRip (.srt)."),
    ("@participants:", "a CHAT transcript", "Export its utterances as plain text, one on each line."),
];

/// What a file's role says of it. This settles the cases that content leaves open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Expected {
    #[default]
    Anything,
    Text,
    Parallel,
    Links,
    Dictionary,
    TagMap,
    References,
}

pub(super) fn detect(file: &str, hints: &Hints) -> Result<Format> {
    let sample = sample(file.trim_start_matches('\n'));
    let (head, lines) = (&*sample, filled_lines(&sample));
    if let Some(format) = marked(file, &lines)? {
        return Ok(format);
    }
    let has_tabs = dictionary::has_tabs(head);
    let mostly = |test: fn(&str) -> bool| most(lines.iter().copied(), test);
    Ok(match hints.expected {
        _ if is_conllu(&lines) => Format::Conllu,
        _ if mostly(|line| Passage::parse(line).is_some()) => Format::Vref,
        _ if mostly(|line| links::naacl_link(line).is_some()) => Format::Naacl,
        _ if mostly(links::is_line) => Format::Links,
        _ if lines.iter().filter(|line| line.contains(lines::BARS)).count() * 3 > lines.len() => {
            Format::Bitext
        }
        Expected::Links => Format::Links,
        Expected::TagMap => Format::TagMap,
        Expected::References => Format::Vref,
        Expected::Parallel if lines.is_empty() => Format::Bitext,
        Expected::Parallel if cells::separator(head).is_some_and(|(mark, _)| mark == '\t') => Format::Table,
        Expected::Parallel if is_csv(head, hints) => Format::Table,
        _ if keys::is_referenced(&lines) => Format::Keyed,
        _ if mostly(|line| lexica::apertium_entry(line).is_some()) => Format::Apertium,
        _ if !has_tabs && penn::is_penn(&lines) => Format::Penn,
        _ if !has_tabs
            && lines.iter().filter(|line| line.contains(' ')).count() * 3 > lines.len()
            && lines::tag_mark(head).is_some() =>
        {
            Format::Slashed
        }
        _ => match word_columns(head, has_tabs, hints.expected) {
            Some(format) => format,
            None if lines::tag_mark(head).is_some() => Format::Slashed,
            None if mostly(|line| line.contains('\t')) || is_csv(head, hints) || is_keyed_csv(&lines) => {
                Format::Table
            }
            None if is_word_a_line(head, &lines) => Format::Vertical,
            None => Format::Lines,
        },
    })
}

fn sample(file: &str) -> Cow<'_, str> {
    let stride = file.lines().count() / STRETCHES;
    if stride <= STRETCH_LINES {
        return file.into();
    }
    let lines =
        (STRETCH_BYTES / (file.len() / (stride * STRETCHES)).max(1)).clamp(STRETCH_LINES / 3, STRETCH_LINES);
    file.split_inclusive('\n')
        .enumerate()
        .filter(|(line, _)| line % stride < lines)
        .map(|(_, text)| text)
        .collect()
}

/// The first few thousand lines that are not empty, trimmed.
pub(super) fn filled_lines(file: &str) -> Vec<&str> {
    file.lines().map(trim).filter(|line| !line.is_empty()).take(2 * STRETCHES * STRETCH_LINES).collect()
}

/// The formats that announce themselves.
fn marked(file: &str, lines: &[&str]) -> Result<Option<Format>> {
    let starts =
        |line: &str, start: &str| line.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start));
    let is_there = |start: &str| {
        lines.iter().take(if start.starts_with('<') { 1 } else { 5 }).any(|line| starts(line, start))
    };
    if let Some((_, kind, cure)) = REFUSED.iter().find(|(start, ..)| is_there(start)) {
        return Err(Error::new(format!("This is {kind}."), *cure));
    }
    let root = xml::root(file).unwrap_or_default();
    let cues = lines.iter().filter(|line| localisation::is_timing(line)).count();
    Ok(Some(match (&*root, scripture::format_of_root(&root)) {
        (_, Some(format)) => format,
        ("tmx", _) => Format::Tmx,
        ("xliff", _) => Format::Xliff,
        ("lift", _) => Format::Lift,
        ("annotation_document", _) => {
            return Err(Error::new("This is an ELAN document.", super::table::ELAN_CURE));
        }
        _ if is_there("<?xml") => {
            let problem = format!("This is XML of a kind that is not read: <{root}>.");
            return Err(Error::new(problem, "Export it as TMX, XLIFF, LIFT, USX, CSV or plain text."));
        }
        _ if json::is_extract(file.as_bytes()) => Format::Kaikki,
        _ if json::is_json(file.as_bytes()) => Format::Jsonl,
        _ if giza::is_a3(lines) => Format::Giza,
        _ if lines.first().is_some_and(|line| conllu_plus::declared_columns(line).is_some()) => {
            Format::Conllu
        }
        _ if scripture::is_usfm(file) => Format::Usfm,
        _ if fieldwork::is_toolbox(lines) => Format::Toolbox,
        _ if localisation::is_po(lines) => Format::Po,
        _ if cues * 10 > lines.len() => Format::Subtitles,
        _ if scripture::is_ebible(file) => Format::Ebible,
        _ => return Ok(None),
    }))
}

fn is_conllu(lines: &[&str]) -> bool {
    let rows: Vec<Vec<&str>> =
        lines.iter().filter(|line| !line.starts_with('#')).map(|line| conllu::fields(line)).collect();
    let has_tabs = lines.iter().any(|line| line.contains('\t'));
    let has_comments = lines.iter().any(|line| conllu::names_sentence(line));
    let is_word =
        |row: &Vec<&str>| conllu::is_id(row[0]) && if has_tabs { row.len() >= 4 } else { row.len() == 10 };
    let is_telling =
        |row: &Vec<&str>| row.contains(&"_") || (has_tabs && row.len() >= 8 && is_digits(row[6]));
    if has_comments {
        rows.is_empty() || rows.iter().any(is_word)
    } else {
        most(&rows, |row| is_word(row) && is_telling(row))
    }
}

/// The formats that have a word and its tags on each line.
fn word_columns(head: &str, has_tabs: bool, expected: Expected) -> Option<Format> {
    let rows = dictionary::rows(head).ok()?;
    let entries = || rows.iter().filter(|row| !row.cells.is_empty() && !vertical::is_markup(row));
    let lexicon = lexica::recognise(&entries().collect::<Vec<_>>(), has_tabs);
    if expected == Expected::Dictionary {
        return lexicon.or(Some(Format::Dictionary));
    }
    if let Some(Format::Unimorph | Format::TreeTagger) = lexicon {
        return lexicon;
    }
    let is_multext = lexicon.is_some();
    // Split at its spaces, a sentence about words and tags would pass for a header.
    let first = head.lines().next().unwrap_or_default();
    let is_parted =
        has_tabs || first.split([',', ';']).skip(1).any(|cell| cell.starts_with(char::is_alphabetic));
    let is_headed = is_parted && entries().next().is_some_and(dictionary::names_words_and_tags);
    if !is_multext && !is_headed && !has_tag_column(&rows, has_tabs) {
        return None;
    }
    let is_tag = |cell: &str| dictionary::is_tag_like(cell) || !cell.contains(char::is_alphanumeric);
    Some(match expected {
        Expected::Text => Format::Vertical,
        _ if has_sentences(&rows) => Format::Vertical,
        _ if is_multext => Format::Multext,
        _ if entries().filter(|row| row.cells.len() == 2 && row.filled().all(is_tag)).count() * 10
            > entries().count() * 9 =>
        {
            Format::TagMap
        }
        _ => Format::Dictionary,
    })
}

fn has_tag_column(rows: &[Row], has_tabs: bool) -> bool {
    let entries = || rows.iter().filter(|row| row.cells.len() > 1 && !vertical::is_markup(row));
    let filled = rows.iter().filter(|row| !row.cells.is_empty() && !vertical::is_markup(row)).count();
    let is_word = |row: &Row| {
        !row.cell(0).contains(' ') || row.cells.iter().take(2).any(|cell| categories::is_category(cell))
    };
    if entries().count() * 2 <= filled || !most(entries(), is_word) {
        return false;
    }
    if has_tabs {
        // Beside a column of sentences, a few short values are language codes.
        let is_short = |row: &Row| {
            row.filled().all(|cell| {
                let is_sentence = cell.contains(' ')
                    && cell.trim_end_matches(['.', '!', '?']).ends_with(char::is_lowercase)
                    && cell.ends_with(['.', '!', '?']);
                !is_sentence
                    && (cell.split(' ').count() <= 2 || cell.split([' ', ',']).any(dictionary::is_tag_like))
            })
        };
        // A lexicon's glosses may be long, but its categories leave no doubt.
        let is_categories = |column| {
            most(entries(), |row| {
                row.cell(column).len() > 1 && categories::is_category(row.cell(column))
                    || matches!(row.cell(column), "n" | "v")
            })
        };
        let is_one_word = |row: &Row| row.filled().all(|cell| !cell.contains(' '));
        let is_numbered = most(entries(), |row| keys::is_key(row.cell(0)) && row.cells.len() == 2);
        return (0..5).any(is_categories)
            || (most(entries(), is_short) && !is_numbered && (1..4).any(|column| dictionary::holds_tags(rows, column)))
            || (most(entries(), is_one_word) && !is_numbered && most(entries(), |row| dictionary::is_tag_like(row.cell(0))))
            // Tags of any spelling stand beside words that come in sentences.
            || (entries().all(is_one_word) && entries().filter(|row| is_stop(row)).count() > 1);
    }
    // Without tabs these could be short sentences, perhaps in capitals.
    let is_entry = |row: &Row| {
        let is_tag = |tag: &str| {
            TagMap::standard_spelling(tag).is_some()
                || (dictionary::is_tag_like(tag) && row.cell(0).contains(char::is_lowercase))
        };
        let is_categories = || row.cell(1) != "a" && row.filled().skip(1).all(categories::is_category);
        let is_first_a_tag = || row.cell(1).split([' ', ',', ';', '|']).next().is_some_and(is_tag);
        row.cells.len() <= 6 && (is_first_a_tag() || is_categories())
    };
    most(entries().filter(|row| row.cell(1).contains(char::is_alphanumeric)), is_entry)
}

fn is_stop(row: &Row) -> bool {
    row.cells.iter().take(2).any(|cell| vertical::is_stop(cell)) && !row.cell(0).contains(char::is_alphabetic)
}

/// Whether words come in sentences, as in a text, and not once each, as in a list.
fn has_sentences(rows: &[Row]) -> bool {
    let blocks: Vec<&[Row]> = rows.split(vertical::ends_sentence).filter(|block| !block.is_empty()).collect();
    let lines: Vec<String> =
        blocks.iter().flat_map(|block| block.iter().map(|row| row.cells.join("\t"))).collect();
    let repeats = lines.len() - lines.iter().collect::<Vocabulary>().len();
    // A list may happen to end in a full stop too, but it is longer than a sentence, or in order.
    let is_list = |block: &[Row]| {
        let words = block[..block.len() - 1].iter().map(|row| row.cell(0).to_lowercase());
        blocks.len() == 1 && (block.len() > 40 || (block.len() > 4 && words.is_sorted()))
    };
    most(&blocks, |block| block.len() > 1 && block.last().is_some_and(is_stop) && !is_list(block))
        || repeats * 5 > lines.len()
        || (blocks.len() > 1
            && most(&blocks, |block| (2..100).contains(&block.len()))
            && (repeats > 0 || blocks.len() > 3))
}

fn is_csv(head: &str, hints: &Hints) -> bool {
    let Some((separator, evenness)) = cells::separator(head) else { return false };
    let is_named =
        hints.name.to_ascii_lowercase().ends_with(".csv") || cells::declared_separator(head).is_some();
    // In prose, a space follows a comma.
    let is_tight = most(head.lines().filter(|line| line.contains(separator)), |line| {
        line.match_indices(separator).any(|(at, mark)| !line[at + mark.len()..].starts_with(' '))
    });
    match hints.expected {
        Expected::Parallel => is_named || evenness >= 90 || (is_tight && evenness >= 50),
        Expected::Anything => is_named || (is_tight && evenness >= 80 && head.trim().contains('\n')),
        _ => is_named && is_tight && evenness >= 80,
    }
}

/// Whether most lines are an id, a mark that no space follows, and a sentence.
fn is_keyed_csv(lines: &[&str]) -> bool {
    let is_keyed = |line: &&str| {
        let cells = line.split_once([',', ';', '|']);
        cells.is_some_and(|(id, rest)| {
            keys::is_key(id) && rest.starts_with(|c: char| c.is_alphabetic() || c == '"')
        })
    };
    lines.len() > 1 && most(lines, is_keyed)
}

/// Whether lines are untagged words, and not short sentences or those of a script without spaces.
fn is_word_a_line(head: &str, lines: &[&str]) -> bool {
    let is_mark = |line: &&str| !line.contains(char::is_alphanumeric);
    let is_word = |line: &&&str| {
        let is_sentence =
            line.ends_with(['.', '!', '?', '。']) || line.chars().filter(|&c| is_unspaced(c)).count() > 6;
        is_mark(line) || !(line.contains(is_separator) || is_sentence)
    };
    let blocks = head.trim().split("\n\n").count();
    lines.iter().filter(is_word).count() * 10 > lines.len() * 9
        && lines.len() > 2 * blocks
        && (blocks > 2 || lines.iter().any(|line| matches!(*line, "." | "!" | "?" | "。" | "</s>")))
}
