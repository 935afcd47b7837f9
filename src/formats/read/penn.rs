//! Reads the Penn Treebank's bracketed files: `word/TAG` with chunks in square brackets, and parse trees.

use super::notes::quoted;
use super::{Contents, Draft, Sentence, Spacing, lines, most, numbered};
use crate::{Error, Result};

/// The tag of a trace, which is not a word.
const TRACE: &str = "-NONE-";

pub(super) fn is_penn(lines: &[&str]) -> bool {
    is_trees(lines) || is_chunks(lines)
}

fn is_trees(lines: &[&str]) -> bool {
    let is_label = |label: &str| label.len() > 1 && !label.contains(char::is_lowercase);
    let opens_phrase = |line: &str| {
        let mut tokens = line.split_whitespace().filter(|&token| token != "(");
        tokens.next().is_some_and(|first| first.starts_with('(') && is_label(first) && !first.ends_with(')'))
    };
    most(lines, |line| opens_phrase(line)) && lines.iter().any(|line| line.replace(' ', "").contains("))"))
}

fn is_chunks(lines: &[&str]) -> bool {
    let tokens = || lines.iter().flat_map(|line| line.split_whitespace()).take(2000);
    tokens().any(|token| token == "[")
        && most(tokens().filter(|token| !is_layout(token)), |token| lines::split_tag(token, '/').is_some())
}

fn is_layout(token: &str) -> bool {
    matches!(token, "[" | "]") || (token.len() > 3 && token.bytes().all(|byte| byte == b'='))
}

pub(super) fn read(file: &str, out: &mut Contents) -> Result<()> {
    let mut draft = Draft::new(Spacing::Tabs);
    let has_trees = file
        .lines()
        .find(|line| line.contains(['(', '/']))
        .is_some_and(|line| line.trim_start().starts_with('('));
    let mut sentence = Sentence::default();
    // The brackets that are open, and the tokens since the last of them opened.
    let (mut depth, mut leaf) = (0_usize, Vec::new());
    for (line, text) in numbered(file) {
        let spaced = if has_trees { text.replace('(', " ( ").replace(')', " ) ") } else { text.to_owned() };
        // The treebank's files start with a notice of copyright.
        for token in spaced.split_whitespace().filter(|_| !text.starts_with("*x*")) {
            let (word, is_end) = match token {
                "(" if has_trees => {
                    leaf.clear();
                    depth += 1;
                    continue;
                }
                ")" if has_trees => {
                    depth = depth.saturating_sub(1);
                    let word = <[String; 2]>::try_from(std::mem::take(&mut leaf)).ok();
                    (word.map(|[tag, word]| (word, tag)), depth == 0)
                }
                _ if has_trees => {
                    leaf.push(token.to_owned());
                    continue;
                }
                _ if is_layout(token) => (None, token.starts_with('=')),
                _ => {
                    let (word, tag) = lines::split_tag(token, '/').ok_or_else(|| {
                        Error::new(format!("{} has no tag.", quoted(token)), "Write it as word/TAG.")
                            .at_line(line)
                    })?;
                    (Some((word.to_owned(), tag.to_owned())), tag == ".")
                }
            };
            if let Some((word, tag)) = word.filter(|(_, tag)| tag != TRACE) {
                // A closing quotation mark belongs to the sentence whose full stop it follows.
                let closes = !has_trees && tag == "''" && sentence.tags.is_empty();
                let own = draft.sentences.last_mut().filter(|_| closes).unwrap_or(&mut sentence);
                own.line = if own.tags.is_empty() { line } else { own.line };
                own.push_word(&word.replace("\\/", "/"), Some(out.tags.number(&tag, line)));
            }
            if is_end && !sentence.tags.is_empty() {
                draft.push(std::mem::take(&mut sentence))?;
            }
        }
    }
    if !sentence.tags.is_empty() {
        draft.push(sentence)?;
    }
    out.texts.push(draft);
    Ok(())
}
