//! Reads the A3 files of GIZA++ and Thot, which hold both sentences of a pair and their links:
//!
//! ```text
//! # Sentence pair (1) source length 2 target length 1 alignment score : 0.01
//! huset
//! NULL ({ }) the ({ }) house ({ 1 })
//! ```

use super::{Contents, Draft, Hints, LinkList, Sentence, Spacing, columns, numbered, trim};
use crate::{Error, Result};

/// GIZA++ skips a few long sentences, and MGIZA deals the rest among a few files. Numbers that are
/// further apart than this are those of an excerpt.
const SPARSEST: usize = 100;

/// Whether a file starts with a record. Thot heads each with a weight or a probability, and not its number.
pub(super) fn is_a3(lines: &[&str]) -> bool {
    let is_linked = |line: &&str| line.split_whitespace().take(2).eq(["NULL", "({"]);
    lines.first().is_some_and(|first| {
        is_numbered(first) || (first.starts_with('#') && lines.iter().take(3).any(is_linked))
    })
}

fn is_numbered(heading: &str) -> bool {
    heading.split_whitespace().take(3).eq(["#", "Sentence", "pair"])
}

struct Record<'a> {
    number: usize,
    line: usize,
    target: &'a str,
    linked: &'a str,
}

pub(super) fn read(file: &str, hints: &Hints, out: &mut Contents) -> Result<()> {
    let (mut source, mut target) = (Draft::new(Spacing::AsciiSpaces), Draft::new(Spacing::AsciiSpaces));
    let mut list = LinkList { base: Some(1), ..LinkList::default() };
    for record in records(file)? {
        while source.sentences.len() + 1 < record.number {
            out.notes.count("Pairs that GIZA++ skipped, kept as empty", record.line);
            source.push(Sentence::new(record.line, ""))?;
            target.push(Sentence::new(record.line, ""))?;
        }
        let line = record.line + 2;
        let words = linked_words(record.linked).ok_or_else(|| malformed(line))?;
        for (position, (_, targets)) in words.iter().enumerate().skip(1) {
            let position = u16::try_from(position).map_err(|_| malformed(line))?;
            targets.iter().try_for_each(|&target| list.add(record.number, line, (position, target)))?;
        }
        let words: Vec<&str> = words.iter().skip(1).map(|&(word, _)| word).collect();
        source.push(Sentence::new(line, &words.join(" ")))?;
        target.push(Sentence::new(record.line + 1, record.target))?;
    }
    out.links = Some(LinkList { pairs: Some(source.sentences.len()), ..list });
    out.texts = vec![source, target];
    columns::order_pair(hints.columns, out)
}

/// The records in the order of their numbers, which the parts that MGIZA writes are not in.
fn records(file: &str) -> Result<Vec<Record<'_>>> {
    let mut lines = numbered(file);
    let mut records = Vec::new();
    while let Some((line, heading)) = lines.find(|(_, text)| !trim(text).is_empty()) {
        let record = (|| {
            let number = match is_numbered(heading) {
                true => heading.split(['(', ')']).nth(1)?.parse().ok()?,
                false => trim(heading).starts_with('#').then_some(records.len() + 1)?,
            };
            Some(Record { number, line, target: lines.next()?.1, linked: lines.next()?.1 })
        })();
        records.push(record.ok_or_else(|| malformed(line))?);
    }
    let mut numbers: Vec<usize> = records.iter().map(|record| record.number).collect();
    numbers.sort_unstable();
    let is_excerpt = numbers.last().is_some_and(|&last| last > SPARSEST * numbers.len());
    if is_excerpt || numbers.first() == Some(&0) || numbers.windows(2).any(|two| two[0] == two[1]) {
        (1..).zip(&mut records).for_each(|(number, record)| record.number = number);
    }
    records.sort_by_key(|record| record.number);
    Ok(records)
}

/// Each source word, `NULL` first, with the positions of its target words.
fn linked_words(line: &str) -> Option<Vec<(&str, Vec<u16>)>> {
    // These tools part words at ASCII spaces alone. A web page may have put others around the braces.
    let is_plain = line.contains(" ({ ");
    let is_space = |c: char| c.is_ascii_whitespace() || (!is_plain && c.is_whitespace());
    let mut fields = line.split(is_space).filter(|field| !field.is_empty());
    let mut words = Vec::new();
    while let Some(word) = fields.next() {
        fields.next().filter(|&field| field == "({")?;
        let mut targets = Vec::new();
        loop {
            match fields.next()? {
                "})" => break,
                position => targets.push(position.parse().ok().filter(|&position| position > 0)?),
            }
        }
        words.push((word, targets));
    }
    words.first().is_some_and(|&(word, _)| word == "NULL").then_some(words)
}

fn malformed(line: usize) -> Error {
    let cure = "Give each pair three lines: \"# Sentence pair (1) …\", the target, and \"NULL ({ }) word ({ 1 }) …\".";
    Error::new("This is not a whole GIZA++ record.", cure).at_line(line)
}
