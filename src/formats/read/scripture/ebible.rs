//! Reads the eBible corpus, where line *n* of every translation is the verse on line *n* of `vref.txt`.

use std::ops::RangeInclusive;

use super::Passage;
use crate::formats::read::contents::{SENTENCES, check_count};
use crate::formats::read::notes::quoted;
use crate::formats::read::{Contents, Draft, Keys, Sentence, numbered, trim};
use crate::{Error, Result};

/// The number of lines in `vref.txt`.
pub(crate) const LINES: usize = 41_899;
/// The lines from Matthew 1:1 to Revelation 22:21.
pub(crate) const NEW_TESTAMENT_LINES: RangeInclusive<u32> = 23_214..=31_170;
/// Stands for a verse whose text is part of the verse above.
const RANGE: &str = "<range>";

/// Whether a file has eBible's mark of a bridged verse, or its length with the gaps that every translation has.
pub(in crate::formats::read) fn is_ebible(file: &str) -> bool {
    let lines = || file.lines().map(trim);
    lines().any(|line| line == RANGE)
        || (is_whole(lines().count()) && lines().filter(|line| line.is_empty()).count() > 100)
}

/// An editor may have dropped the empty lines after Revelation.
fn is_whole(lines: usize) -> bool {
    lines == LINES || lines == *NEW_TESTAMENT_LINES.end() as usize
}

pub(in crate::formats::read) fn read(file: &str, out: &mut Contents) -> Result<()> {
    let (mut draft, mut passages) = (Draft::default(), Vec::<Passage>::new());
    let mut count = 0;
    for (line, text) in numbered(file) {
        check_count(count, SENTENCES, "sentence", line)?;
        count = line;
        match trim(text) {
            "" => {}
            RANGE => {
                if let Some(above) = passages.last_mut().filter(|above| above.last as usize + 1 == line) {
                    above.last += 1;
                }
                out.notes.count("<range> lines, whose verses are part of the line above", line);
            }
            text => {
                draft.push(Sentence::new(line, text))?;
                passages.push(Passage::at(line as u32));
            }
        }
    }
    draft.keys = Keys::Lines { passages, count: if is_whole(count) { LINES } else { count } };
    out.texts.push(draft);
    Ok(())
}

/// Reads `vref.txt`: a reference on each line.
pub(in crate::formats::read) fn read_references(file: &str, out: &mut Contents) -> Result<()> {
    for (line, text) in numbered(file.trim_end()) {
        check_count(out.references.len(), SENTENCES, "sentence", line)?;
        out.references.push(Passage::parse(trim(text)).ok_or_else(|| {
            let cure = "Write a book, a chapter and a verse on each line, as in GEN 1:1.";
            Error::new(format!("{} is not a verse reference.", quoted(text)), cure).at_line(line)
        })?);
    }
    Ok(())
}
