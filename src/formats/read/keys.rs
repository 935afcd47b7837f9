//! Recognises the ids, verse references and times that stand beside sentences.

use super::{Contents, Draft, Keys, Passage, Sentence, most, numbered, trim};
use crate::{Error, Result};

/// Whether a cell is a number or a time: `12`, `1.5`, `00:00:01.000`.
pub(super) fn is_number(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit()) && cell.bytes().all(|byte| b"0123456789.,:-".contains(&byte))
}

/// Whether a cell is an id such as `s12`, or a reference such as `Mateo 1:1`.
pub(super) fn is_key(cell: &str) -> bool {
    let is_numbered = |word: &str| word.contains(|c: char| c.is_ascii_digit());
    match cell.rsplit_once(' ') {
        None => is_numbered(cell) && (cell.is_ascii() || cell.ends_with(|c: char| c.is_ascii_digit())),
        Some((name, last)) => {
            let is_place = is_number(last) && last.contains([':', '.']) && !last.ends_with('.');
            (is_place && name.split(' ').count() <= 3) || Passage::parse(cell).is_some()
        }
    }
}

/// The reference that starts a line such as `1 John 2:3 And by this…`, and the rest.
fn split_reference(line: &str) -> Option<(Passage, &str)> {
    let ends = line.match_indices(char::is_whitespace).map(|(at, _)| at).chain([line.len()]).take(5);
    let mut cuts = ends.map(|end| line.split_at(end)).filter(|(start, _)| start.contains([':', '.']));
    cuts.find_map(|(start, rest)| Some((Passage::parse(start)?, rest)))
}

/// Whether most lines are a reference, a space and the verse.
pub(super) fn is_referenced(lines: &[&str]) -> bool {
    most(lines, |line| !line.contains('\t') && split_reference(line).is_some())
}

pub(super) fn read_referenced(file: &str, out: &mut Contents) -> Result<()> {
    let (mut draft, mut passages) = (Draft::default(), Vec::new());
    for (line, text) in numbered(file).filter(|(_, text)| !trim(text).is_empty()) {
        match split_reference(trim(text)) {
            Some((passage, verse)) => {
                draft.push(Sentence::new(line, verse))?;
                passages.push(passage);
            }
            None if passages.is_empty() || text.starts_with('#') => {
                out.notes.count("Title lines left out", line)
            }
            None => {
                let cure = "Start each line with a reference such as GEN 1:1, or with an id and a tab.";
                return Err(Error::new("This line has no verse reference.", cure).at_line(line));
            }
        }
    }
    out.texts.push(Draft { keys: Keys::Verses(passages), ..draft });
    Ok(())
}
