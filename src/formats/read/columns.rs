//! Finds the columns, or the languages, that a user names.

use super::notes::quoted;
use super::{Contents, listed, with_flag};
use crate::{Error, Result};

/// Finds each wanted column by its name, the start of a language tag, or its number from 1.
pub(super) fn find(columns: &[(String, String)], wanted: &[String]) -> Result<Vec<usize>> {
    let cure = || {
        let names = listed(columns.iter().map(|(name, _)| name.as_str()));
        format!("Choose{} from: {names}.", with_flag("--columns"))
    };
    let names: Vec<String> = columns.iter().map(|(name, _)| name.to_lowercase()).collect();
    let mut found = Vec::new();
    for name in wanted {
        let lower = name.trim().to_lowercase();
        let column = (names.iter().position(|name| *name == lower))
            .or_else(|| lower.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < names.len()))
            .or_else(|| names.iter().position(|name| primary(name) == lower))
            .or_else(|| {
                names.iter().position(|name| {
                    lower.strip_prefix(name.as_str()).is_some_and(|rest| rest.starts_with(['-', '_']))
                })
            })
            .ok_or_else(|| Error::new(format!("There is no column or language {}.", quoted(name)), cure()))?;
        if found.contains(&column) {
            return Err(Error::new(format!("{} is chosen twice.", quoted(name)), cure()));
        }
        found.push(column);
    }
    Ok(found)
}

/// The language of a tag such as `en-GB`.
pub(super) fn primary(tag: &str) -> &str {
    tag.split(['-', '_']).next().unwrap_or(tag)
}

/// Tells which columns or languages were taken as sources and target, where there was a choice.
pub(super) fn note_choice(out: &mut Contents) {
    let name = |&column: &usize| out.columns[column].0.as_str();
    let unused: Vec<usize> = (0..out.columns.len()).filter(|column| !out.chosen.contains(column)).collect();
    if let [sources @ .., target] = &out.chosen[..]
        && !sources.is_empty()
        && !unused.is_empty()
    {
        out.notes.say(format!(
            "The source is {} and the target is {}; not used: {}. Choose others{} if that is wrong.",
            listed(sources.iter().map(name)),
            name(target),
            listed(unused.iter().map(name)),
            with_flag("--columns")
        ));
    }
}

/// Offers the two texts of a format that has a fixed order, and puts them in the order wanted.
pub(super) fn order_pair(wanted: &[String], out: &mut Contents) -> Result<()> {
    let sample = |side: usize| out.texts[side].sentences.first().map(|first| first.text.replace('\t', " "));
    out.columns = (0..2).map(|side| (numbered_name(side), sample(side).unwrap_or_default())).collect();
    out.chosen = if wanted.is_empty() { vec![0, 1] } else { find(&out.columns, wanted)? };
    match out.chosen[..] {
        [only] => {
            out.texts = vec![out.texts.swap_remove(only)];
            out.links = None;
        }
        [1, 0] => {
            out.texts.reverse();
            for link in out.links.iter_mut().flat_map(|list| &mut list.links) {
                (link.source, link.target) = (link.target, link.source);
            }
        }
        _ => {}
    }
    Ok(())
}

pub(super) fn numbered_name(column: usize) -> String {
    format!("column {}", column + 1)
}

/// Whether any word of a heading is among the space-separated `labels`, in any letter case.
pub(super) fn has_label(heading: &str, labels: &str) -> bool {
    let mut words = heading.split(|c: char| !c.is_alphabetic());
    words.any(|word| labels.split(' ').any(|label| label.eq_ignore_ascii_case(word)))
}
