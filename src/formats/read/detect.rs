//! Recognises a format by its content.

use super::cells::{self, Row};
use super::{Format, Hints, conllu, dictionary, giza, is_digits, kaikki, lines, links, most, trim, vertical};
use crate::corpus::{TagMap, Vocabulary};
use crate::{Error, Result};

/// How much of a file is looked at.
const SAMPLE_LINES: usize = 3000;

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
    if let Some(format) = super::xml::root(file).and_then(|root| super::scripture::format_of_root(&root)) {
        return Ok(format);
    }
    if super::scripture::is_usfm(file) {
        return Ok(Format::Usfm);
    }
    if super::scripture::is_ebible(file) {
        return Ok(Format::Ebible);
    }
    if most(file.lines().take(SAMPLE_LINES), |line| super::Passage::parse(trim(line)).is_some()) {
        return Ok(Format::Vref);
    }
    let file = file.trim_start_matches('\n');
    let head = &file[..file.match_indices('\n').nth(SAMPLE_LINES).map_or(file.len(), |(at, _)| at)];
    if let Some(format) = marked(head)? {
        return Ok(format);
    }
    let lines: Vec<&str> = head.lines().map(trim).filter(|line| !line.is_empty()).collect();
    let mostly = |test: fn(&str) -> bool| most(lines.iter().copied(), test);
    Ok(match hints.expected {
        _ if is_conllu(&lines) => Format::Conllu,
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
        _ if !head.contains('\t')
            && lines.iter().filter(|line| line.contains(' ')).count() * 3 > lines.len()
            && lines::tag_mark(head).is_some() =>
        {
            Format::Slashed
        }
        _ => match word_columns(head, hints.expected) {
            Some(format) => format,
            None if lines::tag_mark(head).is_some() => Format::Slashed,
            None if mostly(|line| line.contains('\t')) || is_csv(head, hints) => Format::Table,
            None if is_word_a_line(head, &lines) => Format::Vertical,
            None => Format::Lines,
        },
    })
}

/// The formats that announce themselves.
fn marked(head: &str) -> Result<Option<Format>> {
    let start: String = head.trim_start().chars().take(4000).collect::<String>().to_ascii_lowercase();
    if start.starts_with('<') && start.contains("<tmx") {
        Ok(Some(Format::Tmx))
    } else if start.starts_with("<!doctype html") || start.starts_with("<html") {
        Err(Error::new("This is a web page.", "Download the raw file, and not the page that shows it."))
    } else if start.starts_with("<?xml") {
        Err(Error::new("This is XML, but not TMX.", "Export it as TMX, CSV or plain text."))
    } else if is_json(start.as_bytes()) {
        Ok(Some(Format::Kaikki))
    } else {
        Ok(head.trim_start().lines().next().is_some_and(giza::is_heading).then_some(Format::Giza))
    }
}

/// Whether bytes start as a JSON object does, or a list of them, after any comment lines.
pub(crate) fn is_json(bytes: &[u8]) -> bool {
    let mut bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).trim_ascii_start();
    while kaikki::is_comment(bytes) {
        let end = bytes.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
        bytes = bytes[end.unwrap_or(bytes.len())..].trim_ascii_start();
    }
    let bytes = bytes.strip_prefix(b"[").unwrap_or(bytes).trim_ascii_start();
    let key = bytes.strip_prefix(b"{").and_then(|rest| rest.trim_ascii_start().strip_prefix(b"\""));
    key.and_then(|key| key.splitn(2, |&byte| byte == b'"').nth(1))
        .is_some_and(|after| after.trim_ascii_start().starts_with(b":"))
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
fn word_columns(head: &str, expected: Expected) -> Option<Format> {
    let rows = dictionary::rows(head).ok()?;
    let entries = || rows.iter().filter(|row| !row.cells.is_empty() && !vertical::is_markup(row));
    let is_multext = most(entries(), |row| dictionary::is_msd(row.cell(2)))
        && entries().any(|row| row.cell(2).len() > 2 && dictionary::is_msd(row.cell(2)))
        && (head.contains('\t')
            || entries().all(|row| row.cells.len() == 3) && entries().any(|row| row.cell(1) == "="))
        && entries().filter(|row| dictionary::is_msd(row.cell(1))).count() * 2 < entries().count()
        && most(entries(), |row| !row.cell(0).contains(' ') && !row.cell(1).contains(' '));
    if expected == Expected::Dictionary {
        return Some(if is_multext { Format::Multext } else { Format::Dictionary });
    }
    if !is_multext && !has_tag_column(&rows, head.contains('\t')) {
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
    let is_word = |row: &Row| !row.cell(0).contains(' ') || TagMap::standard_spelling(row.cell(1)).is_some();
    if entries().count() * 2 <= filled || !most(entries(), is_word) {
        return false;
    }
    if has_tabs {
        // Beside a column of sentences, a few short values are language codes.
        let is_short = |row: &Row| {
            row.filled().all(|cell| {
                cell.split(' ').count() <= 2 || cell.split([' ', ',']).any(dictionary::is_tag_like)
            })
        };
        return most(entries(), is_short)
            && ((1..4).any(|column| dictionary::holds_tags(rows, column))
                || most(entries(), |row| TagMap::standard_spelling(row.cell(0)).is_some()));
    }
    // Without tabs these could be short sentences, perhaps in capitals.
    let is_entry = |row: &Row| {
        let is_tag = |tag: &str| {
            TagMap::standard_spelling(tag).is_some()
                || (dictionary::is_tag_like(tag) && row.cell(0).contains(char::is_lowercase))
        };
        row.cells.len() <= 6 && row.cell(1).split([' ', ',', ';', '|']).next().is_some_and(is_tag)
    };
    most(entries().filter(|row| row.cell(1).contains(char::is_alphanumeric)), is_entry)
}

/// Whether words come in sentences, as in a text, and not once each, as in a list.
fn has_sentences(rows: &[Row]) -> bool {
    let is_stop = |row: &Row| {
        row.cells.iter().take(2).any(|cell| matches!(&**cell, "." | "!" | "?" | "。"))
            && !row.cell(0).contains(char::is_alphabetic)
    };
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

/// Whether lines are untagged words, and not short sentences or those of a script without spaces.
fn is_word_a_line(head: &str, lines: &[&str]) -> bool {
    let is_mark = |line: &&str| !line.contains(char::is_alphanumeric);
    let is_word = |line: &&&str| {
        let is_sentence =
            line.ends_with(['.', '!', '?', '。']) || line.chars().filter(|&c| is_unspaced(c)).count() > 6;
        is_mark(line) || !(line.contains(' ') || is_sentence)
    };
    let blocks = head.trim().split("\n\n").count();
    lines.iter().filter(is_word).count() * 10 > lines.len() * 9
        && lines.len() > 2 * blocks
        && (blocks > 2 || lines.iter().any(|line| matches!(*line, "." | "!" | "?" | "。" | "</s>")))
}

/// Whether a letter belongs to a script that puts no spaces between words.
pub(crate) fn is_unspaced(letter: char) -> bool {
    matches!(letter,
        '\u{e00}'..='\u{109f}' // Thai, Lao, Tibetan, Myanmar
        | '\u{1780}'..='\u{17ff}' // Khmer
        | '\u{3005}' | '\u{3040}'..='\u{30ff}' | '\u{ff66}'..='\u{ff9f}' // kana
        | '\u{3400}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{20000}'..='\u{323af}' // Han
    )
}
