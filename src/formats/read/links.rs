//! Reads `i-j` links, and those of the NAACL 2003 shared task.

use super::notes::quoted;
use super::{Contents, LinkList, Notes, is_digits, numbered, trim};
use crate::{Error, Result};

const POSSIBLE: &str = "Possible links, used like sure ones";

/// Reads a line of links for each sentence pair.
pub(super) fn read(file: &str, out: &mut Contents) -> Result<()> {
    let mut list = LinkList { pairs: Some(file.lines().count()), ..LinkList::default() };
    numbered(file).try_for_each(|(line, text)| read_line(text, line, line, &mut list, &mut out.notes))?;
    out.links = Some(list);
    Ok(())
}

pub(super) fn read_line(
    text: &str,
    pair: usize,
    line: usize,
    list: &mut LinkList,
    notes: &mut Notes,
) -> Result<()> {
    for field in fields(text) {
        let (ends, is_possible) = link(field).ok_or_else(|| {
            let cure = "Write each link as two word positions, such as 0-1, or 0?1 for a possible one.";
            Error::new(format!("{} is not a link.", quoted(field)), cure).at_line(line)
        })?;
        if is_possible {
            notes.count(POSSIBLE, line);
        }
        list.add(pair, line, ends)?;
    }
    Ok(())
}

pub(super) fn is_line(text: &str) -> bool {
    fields(text).next().is_some() && fields(text).all(|field| link(field).is_some())
}

fn fields(text: &str) -> impl Iterator<Item = &str> {
    trim(text).split(|c: char| c.is_whitespace() || c == ',' || c == ';').filter(|field| !field.is_empty())
}

/// The ends of a link, and whether it is only possible. A weight after it, as in `0-1:0.9`, is passed over.
fn link(field: &str) -> Option<((u16, u16), bool)> {
    let ends = match field.split_once([':', '/']) {
        Some((ends, weight)) => weight.parse::<f32>().ok().map(|_| ends)?,
        None => field,
    };
    let (source, target) = ends.split_once(['-', '–', '?', 'p', 'P'])?;
    let position = |digits: &str| digits.parse().ok().filter(|_| is_digits(digits));
    Some(((position(source)?, position(target)?), ends.contains(['?', 'p', 'P'])))
}

/// Reads `sentence source target [S|P] [confidence]`, all counted from 1, where position 0 is no word.
pub(super) fn read_naacl(file: &str, out: &mut Contents) -> Result<()> {
    let mut list = LinkList { base: Some(1), ..LinkList::default() };
    for (line, text) in numbered(file).filter(|(_, text)| !trim(text).is_empty()) {
        let (pair, ends, is_possible) = naacl_link(text).ok_or_else(|| {
            let cure = "Write the sentence's number, two word positions and then S or P, such as 18 1 2 S.";
            Error::new(format!("{} is not a link.", quoted(text)), cure).at_line(line)
        })?;
        if ends.0 == 0 || ends.1 == 0 {
            out.notes.count("Links to no word left out", line);
            continue;
        }
        if is_possible {
            out.notes.count(POSSIBLE, line);
        }
        list.add(pair as usize, line, ends)?;
    }
    out.links = Some(list);
    Ok(())
}

pub(super) fn naacl_link(text: &str) -> Option<(u32, (u16, u16), bool)> {
    let mut fields = trim(text).split_whitespace().peekable();
    let pair = fields.next()?.parse().ok()?;
    let ends = (fields.next()?.parse().ok()?, fields.next()?.parse().ok()?);
    let kind = fields.next_if(|kind| matches!(*kind, "S" | "P" | "s" | "p"));
    fields.next_if(|confidence| confidence.parse::<f32>().is_ok());
    fields.next().is_none().then_some((pair, ends, matches!(kind, Some("P" | "p"))))
}
