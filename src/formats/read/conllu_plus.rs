//! Rewrites CoNLL-U Plus (<https://universaldependencies.org/ext-format.html>) as CoNLL-U, line for line.

use std::borrow::Cow;

use super::{Notes, listed, numbered, trim};
use crate::{Error, Result};

const COLUMNS: [&str; 10] =
    ["ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC"];

/// The names in a line such as `# global.columns = ID FORM UPOS`.
pub(super) fn declared_columns(line: &str) -> Option<Vec<&str>> {
    let rest = trim(line).strip_prefix('#')?.trim_start().strip_prefix("global.columns")?;
    Some(rest.trim_start().strip_prefix('=')?.split_whitespace().collect())
}

pub(super) fn in_ten_columns<'a>(file: &'a str, notes: &mut Notes) -> Result<Cow<'a, str>> {
    let comments = file.lines().take_while(|line| trim(line).is_empty() || trim(line).starts_with('#'));
    let Some(names) = comments.filter_map(declared_columns).next().filter(|names| *names != COLUMNS) else {
        return Ok(file.into());
    };
    let places = COLUMNS.map(|column| names.iter().position(|name| name.eq_ignore_ascii_case(column)));
    if places[1].is_none() {
        let cure = "Export it with the FORM column, which holds the words.";
        return Err(Error::new("This is CoNLL-U Plus without words.", cure).at_line(1));
    }
    let others =
        listed((0..names.len()).filter(|&place| !places.contains(&Some(place))).map(|place| names[place]));
    if !others.is_empty() {
        notes.say(format!("Columns that CoNLL-U does not have are left out: {others}."));
    }
    let (mut plain, mut words) = (String::new(), 0);
    for (line, text) in numbered(file) {
        let text = text.trim_end();
        // Without ids, a word may start with #, but a comment has no tabs.
        if text.is_empty()
            || (text.trim_start().starts_with('#') && (places[0] == Some(0) || !text.contains('\t')))
        {
            words = if text.is_empty() { 0 } else { words };
            plain.extend([if declared_columns(text).is_some() { "" } else { text }, "\n"]);
            continue;
        }
        let fields: Vec<&str> =
            if text.contains('\t') { text.split('\t').collect() } else { text.split_whitespace().collect() };
        if fields.len() > names.len() {
            let problem =
                format!("The line has {} columns, and global.columns names {}.", fields.len(), names.len());
            return Err(Error::new(problem, "Put one tab between columns, and name them all.").at_line(line));
        }
        words += 1;
        let number = words.to_string();
        let mut columns =
            places.map(|place| place.and_then(|place| fields.get(place).copied()).unwrap_or("_"));
        if places[0].is_none() {
            columns[0] = &number;
        }
        plain.extend([&columns.join("\t"), "\n"]);
    }
    Ok(plain.into())
}
