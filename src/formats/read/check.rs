//! The last check on a file whose format was recognised and not named: is what came of it text?

use super::dictionary::could_be_tag;
use super::notes::quoted;
use super::{Contents, Draft, Format, Hints, Sentence, Spacing, cells, keys, lexica, most, with_flag, xml};
use crate::corpus::{Vocabulary, limits};
use crate::{Error, Result};

/// How many sentences, from all over a text, are looked at.
const SAMPLE: usize = 2000;
/// Fewer sentences or entries than this tell nothing by being alike, or by being different.
const TELLING: usize = 10;

type LineTest = fn(&str) -> bool;

/// Each kind of markup, as the formats that have it, with a test for it in a line.
const MARKUP: [(&str, LineTest); 7] = [
    ("lyrics or a transcript with times", |line| {
        let time = line.strip_prefix(['[', '(']).and_then(|rest| rest.split([']', ')', ' ']).next());
        time.is_some_and(|time| time.contains(':') && keys::is_number(time))
    }),
    ("an analysis by Apertium", |line| {
        lexica::apertium_entry(line).is_some() || (line.starts_with('^') && line.contains(">$"))
    }),
    ("XML or HTML", |line| {
        line.split('<')
            .skip(1)
            .any(|piece| piece.split_once('>').is_some_and(|(inside, _)| xml::is_tag(inside)))
    }),
    ("Toolbox's SFM, USFM or TeX", |line| {
        line.split_whitespace()
            .any(|word| word.strip_prefix('\\').is_some_and(|rest| rest.starts_with(char::is_alphabetic)))
    }),
    ("JSON", |line| line.contains("\":") && line.starts_with(['{', '[', '"']) || line.starts_with("[\"")),
    ("wiki markup or MicroDVD subtitles", |line| {
        line.contains("[[") || line.contains("{{") || line.contains("}{")
    }),
    ("a file of settings", |line| {
        line.split_once('=').is_some_and(|(name, _)| {
            let name = name.trim_end();
            name.len() > 2
                && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._".contains(&byte))
                && name.contains(['.', '_'])
        })
    }),
];

pub(super) fn check(file: &str, hints: &Hints, out: &mut Contents) -> Result<()> {
    // With nothing else to choose from, the user may still insist on the format that was recognised.
    let insist = format!(
        "If it is read rightly, choose its format{}.",
        with_flag(&format!("--format {}", out.format.flag()))
    );
    if hints.columns.is_empty() {
        check_coverage(file, out)?;
        check_tags(out)?;
    }
    for draft in out.texts.iter().filter(|draft| draft.spacing != Spacing::Tabs) {
        let filled = || draft.sentences.iter().filter(|sentence| !sentence.text.is_empty());
        let sample: Vec<&Sentence> = filled().step_by(draft.sentences.len() / SAMPLE + 1).collect();
        let refuse = |problem: String, cure: &str, sentence: &Sentence| {
            Err(Error::new(
                format!("{problem}, as in {}.", quoted(&sentence.text)),
                format!("{cure} {insist}"),
            )
            .at_line(sentence.line))
        };
        for (format, is_markup) in MARKUP {
            let marked: Vec<&&Sentence> =
                sample.iter().filter(|sentence| is_markup(&sentence.text)).collect();
            let Some(first) = marked.first() else { continue };
            if marked.len() * 2 >= sample.len() && marked.len() > 1 {
                return refuse(
                    format!("It looks like {format}: half or more of its lines hold markup"),
                    "Export its plain text.",
                    first,
                );
            }
            if marked.len() * 50 > sample.len() {
                out.notes.say(format!(
                    "Line {} and others like it look like {format}; markup is read as words.",
                    first.line
                ));
            }
        }
        if is_numbers(&sample) {
            return refuse(
                "Most of its words are numbers".into(),
                "Give the file or column that holds the sentences.",
                sample[0],
            );
        }
        if is_labels(draft, &sample) {
            return refuse(
                "It holds a few labels again and again".into(),
                "Give the file or column that holds the sentences.",
                sample[0],
            );
        }
    }
    Ok(())
}

fn is_numbers(sample: &[&Sentence]) -> bool {
    let words = sample.iter().flat_map(|sentence| sentence.text.split_whitespace().take(100));
    let (mut lettered, mut numbers) = (0, 0);
    for word in words {
        match word.contains(char::is_alphabetic) {
            true => lettered += 1,
            false => numbers += usize::from(word.contains(char::is_numeric)),
        }
    }
    numbers > 2 * lettered + 5
}

fn is_labels(draft: &Draft, sample: &[&Sentence]) -> bool {
    let is_label = |text: &str| text.is_ascii() && !text.contains(' ') && !text.ends_with(['.', '!', '?']);
    let distinct = || draft.sentences.iter().map(|sentence| &sentence.text).collect::<Vocabulary>().len();
    sample.len() >= TELLING
        && sample.iter().all(|sentence| is_label(&sentence.text))
        && distinct() * 5 <= sample.len().min(100)
}

/// Refuses a reading by columns that leaves out most of a file's letters, unless the file is an even
/// table, whose unused columns a note names.
fn check_coverage(file: &str, out: &Contents) -> Result<()> {
    if !matches!(out.format, Format::Vertical | Format::Table | Format::Keyed) {
        return Ok(());
    }
    let letters = |text: &str| text.chars().filter(|c| c.is_alphabetic()).count();
    let sentences = || out.texts.iter().flat_map(|draft| &draft.sentences);
    let tags = sentences().flat_map(|sentence| sentence.tags.iter().flatten());
    let kept = sentences().map(|sentence| letters(&sentence.text)).sum::<usize>()
        + tags.map(|&tag| letters(out.tags.names.name(tag))).sum::<usize>();
    let lines =
        || file.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['#', '<']));
    let all: usize = lines().map(letters).sum();
    let is_even = || {
        let widths = || lines().map(|line| line.split_whitespace().count());
        let usual = cells::commonest(widths());
        cells::separator(file).is_some_and(|(_, share)| share >= 60)
            || most(widths(), |width| Some(width) == usual)
    };
    if kept * 2 >= all || is_even() {
        return Ok(());
    }
    let problem = format!(
        "It looks like {}, but then {}% of its text would be lost.",
        out.format.name(),
        100 - kept * 100 / all
    );
    let cure = format!(
        "If it is plain text, say so{}. If not, choose its columns{}.",
        with_flag("--format lines"),
        with_flag("--columns")
    );
    Err(Error::new(problem, cure))
}

/// Refuses a word list whose tags are nearly all different, as translations and glosses are.
fn check_tags(out: &Contents) -> Result<()> {
    let Some(list) = out.words.as_ref().filter(|_| out.format == Format::Dictionary) else { return Ok(()) };
    let tags = &out.tags.names;
    // Too many tags are refused later, if no tag map shortens the list.
    if tags.len() > limits::TAGS
        || list.words.len() < TELLING
        || tags.len() * 4 < list.entries.len() * 3
        || most(tags.iter(), could_be_tag)
    {
        return Ok(());
    }
    let problem = format!(
        "Nearly every word has another tag, such as {}: these look like translations or glosses.",
        quoted(tags.name(0))
    );
    let cure = format!(
        "Give each word its part of speech, or choose the columns of words and tags{}.",
        with_flag("--columns")
    );
    Err(Error::new(problem, cure).at_line(out.tags.first_lines[0]))
}
