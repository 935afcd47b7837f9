//! Writes CoNLL-U (<https://universaldependencies.org/format.html>).

use std::fmt::Write;

use super::writers::three_decimals;
use crate::corpus::Text;

const TEXT_COMMENT: &str = "# text = ";
const PROBABILITY_KEY: &str = "TagProb=";

/// Writes a text as CoNLL-U, with its tags in column 4.
///
/// A sentence that was read from CoNLL-U keeps its comments and its other columns. Any other gets
/// its number as `sent_id`, which keeps its place although the format has no empty sentence, and
/// `SpaceAfter=No` where its raw text had no space.
/// `probabilities`, one for each token of the text, go to MISC as `TagProb`.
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
            for line in block.lines() {
                match is_word(line).then(|| tokens.next()).flatten() {
                    Some(token) => write_word(&mut out, token, line),
                    None => out.extend([line, "\n"]),
                }
            }
        } else {
            let joins = text.conllu(sentence).and_then(|comment| joins(comment, text.words(sentence)));
            let is_joined = |position: usize| joins.as_ref().is_some_and(|joins| joins[position]);
            let _ = write!(out, "# sent_id = {}\n{TEXT_COMMENT}", sentence + 1);
            for (position, word) in text.words(sentence).enumerate() {
                out.extend([if position == 0 || is_joined(position - 1) { "" } else { " " }, word]);
            }
            out.push('\n');
            for (position, token) in tokens.enumerate() {
                let rest = if is_joined(position) { "\t_\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No" } else { "" };
                write_word(&mut out, token, &format!("{}{rest}", position + 1));
            }
        }
        out.push('\n');
    }
    out
}

/// For each word, whether the next follows with no space; nothing if the comment spells other words.
fn joins<'a>(comment: &str, words: impl Iterator<Item = &'a str>) -> Option<Vec<bool>> {
    let mut rest = comment.strip_prefix(TEXT_COMMENT)?.trim_end();
    let is_joined = |word: &str| {
        let after = rest.strip_prefix(word)?;
        rest = after.trim_start();
        Some(!rest.is_empty() && rest.len() == after.len())
    };
    words.map(is_joined).collect()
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
    (columns[1], columns[3]) = (word, &tag);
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
