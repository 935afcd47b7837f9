//! Writes CoNLL-U (<https://universaldependencies.org/format.html>).

use std::fmt::Write;

use super::writers::three_decimals;
use crate::corpus::Text;
use crate::corpus::key::is_invisible;
use crate::text::is_separator;

const TEXT_COMMENT: &str = "# text = ";
const PROBABILITY_KEY: &str = "TagProb=";
/// The item of MISC on a word whose tag the user gave.
pub(crate) const BY_USER: &str = "TagBy=User";
/// The comment on a sentence that the user checked.
pub(crate) const CHECKED: &str = "# checked = yes";

/// Writes a text as CoNLL-U, with its tags in column 4.
///
/// A sentence that was read from CoNLL-U keeps its comments and its other columns. Any other gets
/// its number as `sent_id`, which keeps its place although the format has no empty sentence, and
/// `SpaceAfter=No` where its raw text had no space, or `SpacesAfter` where it had its script's own separator.
/// `probabilities`, one for each token of the text, go to MISC as `TagProb`.
/// Where a tag has changed, the marks that a user gave it or checked its sentence are dropped.
pub fn write_conllu(text: &Text, probabilities: Option<&[f32]>) -> String {
    let mut out = String::new();
    let mut waiting_comments = String::new();
    for (sentence, mut tokens) in text.ranges().enumerate() {
        let block = text.conllu(sentence).filter(|block| word_count(block) == tokens.len());
        if tokens.is_empty() {
            let comments = block.into_iter().flat_map(str::lines).filter(|line| line.starts_with('#'));
            waiting_comments.extend(comments.flat_map(|line| [line, "\n"]));
            continue;
        }
        out += &std::mem::take(&mut waiting_comments);
        let write_word = |out: &mut String, token: usize, line: &str| {
            let probability = probabilities.and_then(|all| all.get(token)).filter(|p| p.is_finite());
            push_word(out, line, text.word(token), text.tag(token), probability.copied());
        };
        if let Some(block) = block {
            let old_tags = block.lines().filter(|line| is_word(line)).map(|line| line.split('\t').nth(3));
            let is_as_read = old_tags.eq(text.tags(sentence));
            for line in block.lines().filter(|&line| is_as_read || line != CHECKED) {
                match is_word(line).then(|| tokens.next()).flatten() {
                    Some(token) => write_word(&mut out, token, line),
                    None => out.extend([line, "\n"]),
                }
            }
        } else {
            let gaps = text.conllu(sentence).and_then(|comment| gaps(comment, text.words(sentence)));
            let gap = |position: usize| gaps.as_ref().map_or(" ", |gaps| gaps[position]);
            let _ = write!(out, "# sent_id = {}\n{TEXT_COMMENT}", sentence + 1);
            for (position, word) in text.words(sentence).enumerate() {
                out.extend([
                    if position == 0 || gap(position - 1).is_empty() { "" } else { " " },
                    visible(word),
                ]);
            }
            out.push('\n');
            for (position, token) in tokens.enumerate() {
                let misc = match gap(position) {
                    "" => "SpaceAfter=No".into(),
                    gap if gap.chars().all(|c| c == ' ' || (is_invisible(c) && !is_separator(c))) => {
                        "_".into()
                    }
                    gap => format!("SpacesAfter={}", gap.replace(' ', "\\s")),
                };
                write_word(&mut out, token, &format!("{}\t_\t_\t_\t_\t_\t_\t_\t_\t{misc}", position + 1));
            }
        }
        out.push('\n');
    }
    out
}

/// What lies between each word and the next; nothing if the comment spells other words.
fn gaps<'c, 'w>(comment: &'c str, words: impl Iterator<Item = &'w str>) -> Option<Vec<&'c str>> {
    let mut rest = comment.strip_prefix(TEXT_COMMENT)?.trim_end();
    let mut gaps = Vec::new();
    for word in words {
        let start = rest;
        while !rest.starts_with(word) {
            rest = rest.strip_prefix(|c| is_separator(c) || is_invisible(c))?;
        }
        gaps.push(&start[..start.len() - rest.len()]);
        rest = &rest[word.len()..];
    }
    gaps.push(if rest.starts_with(is_separator) && !rest.contains(char::is_alphanumeric) {
        rest
    } else {
        " "
    });
    gaps.remove(0);
    Some(gaps)
}

/// A word without spaces at its edges, which CoNLL-U forbids. Links may count an unusual space as a word.
fn visible(word: &str) -> &str {
    Some(word.trim()).filter(|word| !word.is_empty()).unwrap_or("_")
}

/// Whether a line is a word's, and not a comment, a multiword range or an empty node.
fn is_word(line: &str) -> bool {
    line.split_once('\t').is_some_and(|(id, _)| !id.is_empty() && id.bytes().all(|b| b.is_ascii_digit()))
}

fn word_count(block: &str) -> usize {
    block.lines().filter(|line| is_word(line)).count()
}

/// Writes ten columns; those that `line` lacks are empty.
fn push_word(out: &mut String, line: &str, word: &str, tag: Option<&str>, probability: Option<f32>) {
    let mut columns = ["_"; 10];
    columns.iter_mut().zip(line.split('\t')).for_each(|(column, given)| *column = given);
    let tag = tag.unwrap_or("_").replace(char::is_whitespace, "_");
    let unmarked;
    if columns[3] != tag && columns[9].contains(BY_USER) {
        unmarked = columns[9].split('|').filter(|&item| item != BY_USER).collect::<Vec<_>>().join("|");
        columns[9] = if unmarked.is_empty() { "_" } else { &unmarked };
    }
    (columns[1], columns[3]) = (visible(word), &tag);
    out.extend(columns[..9].iter().flat_map(|&column| [column, "\t"]));
    match probability {
        None => *out += columns[9],
        Some(probability) => {
            let kept =
                columns[9].split('|').filter(|item| *item != "_" && !item.starts_with(PROBABILITY_KEY));
            out.extend(kept.flat_map(|item| [item, "|"]));
            out.extend([PROBABILITY_KEY, &three_decimals(probability)]);
        }
    }
    out.push('\n');
}
