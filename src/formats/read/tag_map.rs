//! Reads a tag and its new name on each line.

use super::columns::has_label;
use super::dictionary::{is_tag_like, rows};
use super::notes::quoted;
use super::{Contents, tidy};
use crate::corpus::Vocabulary;
use crate::{Error, Result};

pub(super) fn read(file: &str, out: &mut Contents) -> Result<()> {
    let rows = rows(file)?;
    let mut seen = Vocabulary::default();
    for (index, row) in rows.iter().filter(|row| !row.cells.is_empty()).enumerate() {
        let refuse = |problem: String, cure| Err(Error::new(problem, cure).at_line(row.line));
        let is_heading =
            |cell: &str| has_label(cell, "tag from to old new fine coarse source target universal");
        let mut cells: Vec<_> = row.filled().collect();
        if cells.len() > 2 && !cells[2..].iter().any(|cell| is_tag_like(cell)) {
            out.notes.count("Remarks after the second column left out", row.line);
            cells.truncate(2);
        }
        match cells[..] {
            [only] if only.starts_with('#') || (index == 0 && only.contains(' ')) => {
                out.notes.count("Title, header and comment lines left out", row.line);
            }
            [from, to] if seen.is_empty() && is_heading(from) && is_heading(to) => {
                out.notes.count("Title, header and comment lines left out", row.line);
            }
            [from, to] => match out.renames.get(seen.intern(from) as usize) {
                None => out.renames.push((from.to_owned(), tidy(to).into_owned())),
                Some((_, earlier)) if earlier == to => {}
                Some((_, earlier)) => {
                    let problem =
                        format!("{} is mapped to both {} and {}.", quoted(from), quoted(earlier), quoted(to));
                    return refuse(problem, "Put the old tag first, and give each one new name.");
                }
            },
            _ => {
                return refuse(
                    "This line does not have two tags.".into(),
                    "Write a tag, a tab and its new name.",
                );
            }
        }
    }
    if out.renames.is_empty() {
        return Err(Error::new("No line has two tags.", "Write a tag, a tab and its new name on each line."));
    }
    Ok(())
}
