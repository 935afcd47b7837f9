//! Readers for clean UTF-8 files.

use super::conllu_writer::is_word;
use crate::corpus::{Dictionary, Link, Links, TagMap, Text};
use crate::{Error, Result};

/// Reads CoNLL-U, or else lines of words with spaces between them.
pub fn read_text(file: &str, xpos: bool) -> Result<Text> {
    if !file.lines().any(is_word) {
        return Text::from_lines(file.lines());
    }
    let field = |line, column| str::split(line, '\t').nth(column).unwrap_or("_");
    let has_upos = file.lines().any(|line| is_word(line) && field(line, 3) != "_");
    let column = if xpos || !has_upos { 4 } else { 3 };
    let mut text = Text::default();
    for block in file.split("\n\n").filter(|block| !block.trim().is_empty()) {
        let words = block.lines().filter(|line| is_word(line));
        text.push(words.map(|line| (field(line, 1), Some(field(line, column)).filter(|&tag| tag != "_"))))?;
        text.keep_conllu(block.to_owned());
    }
    Ok(text)
}

/// Reads `source ||| target` lines.
pub fn read_bitext(file: &str) -> Result<(Text, Text)> {
    let (source, target): (Vec<_>, Vec<_>) = pairs(file, "|||")?.into_iter().unzip();
    Ok((Text::from_lines(source)?, Text::from_lines(target)?))
}

/// Reads a line of `i-j` links for each sentence pair.
pub fn read_links(file: &str) -> Result<Links> {
    let link = |field: &str| {
        let (source, target) = field.split_once('-')?;
        Some(Link::new(source.parse().ok()?, target.parse().ok()?))
    };
    let line = |(index, line): (usize, &str)| {
        let links: Option<Vec<Link>> = line.split_whitespace().map(link).collect();
        links.ok_or_else(|| Error::new("A link cannot be read.", "Write it as i-j.").at_line(index + 1))
    };
    file.lines().enumerate().map(line).collect()
}

/// Reads a word and its tags on each line, with tabs between them.
pub fn read_dictionary(file: &str) -> Result<Dictionary> {
    file.parse()
}

/// Reads a tag and its new name on each line, with a tab between them.
pub fn read_tag_map(file: &str) -> Result<TagMap> {
    Ok(pairs(file, "\t")?.into_iter().collect())
}

fn pairs<'a>(file: &'a str, separator: &str) -> Result<Vec<(&'a str, &'a str)>> {
    let split = |(index, line): (usize, &'a str)| {
        line.split_once(separator)
            .ok_or_else(|| Error::new(format!("There is no {separator:?}."), "Add it.").at_line(index + 1))
    };
    file.lines().enumerate().map(split).collect()
}
