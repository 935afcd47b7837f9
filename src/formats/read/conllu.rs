//! Reads CoNLL-U (<https://universaldependencies.org/format.html>), CoNLL-U Plus and CoNLL-X.
//!
//! Whatever leaves the words in no doubt is read. Each sentence's lines are kept, mended where they
//! break the format, so that they can be written out again.

use std::borrow::Cow;

use super::conllu_plus as plus;
use super::notes::quoted;
use super::{Contents, Draft, Hints, Notes, Sentence, Spacing, is_digits, numbered, tidy, trim, with_flag};
use crate::corpus::limits;
use crate::{Error, Result};

const FORM: usize = 1;
const LEMMA: usize = 2;
const UPOS: usize = 3;
const XPOS: usize = 4;
const FEATS: usize = 5;
const HEAD: usize = 6;
const MISC: usize = 9;

struct Line<'a> {
    number: usize,
    columns: [Cow<'a, str>; 10],
}

impl Line<'_> {
    fn is_word(&self) -> bool {
        is_digits(&self.columns[0])
    }
}

pub(super) fn read(file: &str, hints: &Hints, out: &mut Contents) -> Result<()> {
    let file = &*plus::in_ten_columns(file, &mut out.notes)?;
    let has = |column: usize| {
        let is_given = |line: &str| {
            let fields = fields(line);
            is_digits(fields[0]) && fields.get(column).is_some_and(|tag| !matches!(*tag, "" | "_"))
        };
        file.lines().any(is_given)
    };
    let column = if hints.xpos || !has(UPOS) { XPOS } else { UPOS };
    if hints.xpos && !has(XPOS) && has(UPOS) {
        return Err(Error::new("The XPOS column is empty throughout.", "Read the tags from UPOS instead."));
    }
    let mut draft = Draft::new(Spacing::Tabs);
    let (mut comments, mut lines, mut start) = (String::new(), Vec::new(), None);
    let mut is_named = false;
    for (number, text) in numbered(file).chain([(0, "")]) {
        let trimmed = trim(text);
        if trimmed.starts_with('#') {
            start.get_or_insert(number);
            if !lines.is_empty() {
                out.notes.count("Comments moved above their sentence", number);
            }
            comments.extend([trimmed, "\n"]);
            is_named |= names_sentence(trimmed);
        } else if !trimmed.is_empty() {
            start.get_or_insert(number);
            lines.push(read_line(text, number, &mut out.notes)?);
            refuse_endless(&lines)?;
        } else if std::mem::take(&mut is_named) || !lines.is_empty() {
            // A block with a sentence's comments and no word is an empty sentence.
            let mut sentence = Sentence::new(start.take().unwrap_or(number), "");
            sentence.conllu = std::mem::take(&mut comments);
            mend_numbers(&mut lines, &mut out.notes)?;
            for line in lines.drain(..) {
                if line.is_word() {
                    let tag = Some(&line.columns[column]).filter(|tag| *tag != "_");
                    sentence.push_word(&line.columns[FORM], tag.map(|tag| out.tags.number(tag, line.number)));
                }
                sentence.conllu.extend([&line.columns.join("\t"), "\n"]);
            }
            draft.push(sentence)?;
        } else if comments.len() > 10_000 {
            out.notes.count("Runs of comments without a sentence left out", start.take().unwrap_or(number));
            comments.clear();
        }
    }
    if let Some(line) = start {
        out.notes.count("Runs of comments without a sentence left out", line);
    }
    if column == XPOS && !hints.xpos && !out.tags.names.is_empty() {
        out.notes.say("UPOS is empty, so the tags are those in XPOS.");
    }
    out.texts.push(draft);
    Ok(())
}

/// Whether a line is one of the comments that every sentence of a treebank has.
pub(super) fn names_sentence(line: &str) -> bool {
    ["sent_id", "text"].iter().any(|key| comment_value(line, key).is_some())
}

/// The value of a comment such as `# sent_id = 12`.
pub(crate) fn comment_value<'a>(block: &'a str, key: &str) -> Option<&'a str> {
    let mut comments = block.lines().map_while(|line| line.strip_prefix('#'));
    comments.find_map(|comment| {
        Some(comment.trim_start().strip_prefix(key)?.trim_start().strip_prefix('=')?.trim())
    })
}

/// The fields of a line, of which there is at least one. Text copied from a web page has spaces for tabs.
pub(super) fn fields(line: &str) -> Vec<&str> {
    const ENOUGH: usize = 100;
    let line = trim(line);
    if line.contains('\t') || line.is_empty() {
        line.split('\t').take(ENOUGH).map(trim).collect()
    } else {
        line.split_whitespace().take(ENOUGH).collect()
    }
}

/// Whether a field is the ID of a word, or like that of a multiword token or an empty node.
pub(super) fn is_id(field: &str) -> bool {
    is_digits(field.split(['-', '.']).next().unwrap_or(field))
}

fn read_line<'a>(text: &'a str, number: usize, notes: &mut Notes) -> Result<Line<'a>> {
    let refuse = |problem: String, cure: &str| Err(Error::new(problem, cure).at_line(number));
    let fields = fields(text);
    if !is_id(fields[0]) {
        let problem = format!("The line starts with {}, which is not a word's number.", quoted(fields[0]));
        return refuse(problem, "Number the words of each sentence from 1, and start a comment with #.");
    }
    if fields.get(FORM).is_none_or(|form| form.is_empty()) {
        return refuse("The word is missing.".into(), "Write it in the second column, after a tab.");
    }
    if fields.len() > 10 || (!text.contains('\t') && fields.len() < 10) {
        let cure = format!("Put one tab between columns, or choose another format{}.", with_flag("--format"));
        return refuse(format!("The line has {} columns, and CoNLL-U has 10.", fields.len()), &cure);
    }
    if fields.len() < 10 || fields.contains(&"") {
        notes.count("Lines whose empty columns were filled with _", number);
    }
    let columns = std::array::from_fn(|column| match fields.get(column).copied().unwrap_or_default() {
        "" => "_".into(),
        field if !field.contains(char::is_whitespace) => field.into(),
        field if matches!(column, FORM | LEMMA | MISC) => tidy(field),
        field => {
            notes.count("Spaces outside a word replaced by _", number);
            tidy(field).replace(' ', "_").into()
        }
    });
    Ok(Line { number, columns })
}

/// Stops a sentence that is far over the limit before it fills the memory.
fn refuse_endless(lines: &[Line]) -> Result<()> {
    if lines.len() <= 3 * limits::SENTENCE_TOKENS {
        return Ok(());
    }
    let problem = format!("A sentence has more than {} tokens.", limits::SENTENCE_TOKENS);
    Err(Error::new(problem, "Put an empty line after each sentence.").at_line(lines[0].number))
}

/// Numbers the words from 1, and drops the multiword tokens and empty nodes that are out of place.
fn mend_numbers(lines: &mut Vec<Line>, notes: &mut Notes) -> Result<()> {
    let (mut words, mut first_wrong) = (0_usize, None);
    for line in lines.iter_mut().filter(|line| line.is_word()) {
        words += 1;
        let written = line.columns[0].parse::<usize>().ok();
        if written == Some(1) && words > 1 && first_wrong.is_none() {
            let cure = "Put an empty line before a new sentence, or correct the number.";
            return Err(Error::new("The words' numbers start again from 1.", cure).at_line(line.number));
        }
        if written != Some(words) {
            first_wrong.get_or_insert(line.number);
        }
        if written != Some(words) || line.columns[0].starts_with('0') {
            line.columns[0] = words.to_string().into();
        }
    }
    if let Some(line) = first_wrong {
        notes.count("Sentences whose words were numbered afresh, without their dependencies", line);
        lines.iter_mut().for_each(|line| line.columns[HEAD..MISC].fill("_".into()));
    }

    let (mut word, mut nodes, mut range) = (0, 0, 0..=0);
    lines.retain_mut(|line| {
        if line.is_word() {
            (word, nodes) = (word + 1, 0);
            return true;
        }
        let id = &line.columns[0];
        let last = id
            .strip_prefix(&format!("{}-", word + 1))
            .filter(|last| last.starts_with(|c| ('1'..='9').contains(&c)));
        let fits = |last: &usize| (word + 2..=words).contains(last) && *range.end() <= word;
        let is_sound = first_wrong.is_none()
            && if let Some(last) = last.and_then(|last| last.parse().ok()).filter(fits) {
                let is_one_token = !line.columns[FORM].contains(' ');
                if is_one_token {
                    range = word + 1..=last;
                    blank_token_columns(line, notes);
                }
                is_one_token
            } else {
                let is_next = *id == format!("{word}.{}", nodes + 1) && *range.start() <= word;
                nodes += usize::from(is_next);
                is_next
            };
        if !is_sound {
            notes.count("Misplaced multiword tokens and empty nodes left out", line.number);
        }
        is_sound
    });
    Ok(())
}

/// A multiword token has only a form, MISC and perhaps the feature `Typo=Yes`.
fn blank_token_columns(line: &mut Line, notes: &mut Notes) {
    for column in LEMMA..MISC {
        if line.columns[column] != "_" && (column, &*line.columns[column]) != (FEATS, "Typo=Yes") {
            notes.count("Values that a multiword token may not have left out", line.number);
            line.columns[column] = "_".into();
        }
    }
}
