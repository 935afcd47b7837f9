//! Reads sentence pairs from JSON, as Hugging Face's data sets hold them: an object on each line, or a list
//! of objects. Every string in an object is a column, named by its key, however deep it lies.

use std::borrow::Cow;

use serde::de::{Deserialize, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::cells::Row;
use super::contents::{ITEMS, check_count};
use super::{Contents, Hints, clean_field, columns, kaikki, table};
use crate::corpus::Vocabulary;
use crate::{Error, Result};

fn after_comments(bytes: &[u8]) -> &[u8] {
    let mut bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).trim_ascii_start();
    while kaikki::is_comment(bytes) {
        let end = bytes.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
        bytes = bytes[end.unwrap_or(bytes.len())..].trim_ascii_start();
    }
    bytes
}

/// Whether bytes start as a JSON object does, or a list of them, after any comment lines.
pub(super) fn is_json(bytes: &[u8]) -> bool {
    let bytes = after_comments(bytes);
    let bytes = bytes.strip_prefix(b"[").unwrap_or(bytes).trim_ascii_start();
    let key = bytes.strip_prefix(b"{").and_then(|rest| rest.trim_ascii_start().strip_prefix(b"\""));
    key.and_then(|key| key.splitn(2, |&byte| byte == b'"').nth(1))
        .is_some_and(|after| after.trim_ascii_start().starts_with(b":"))
}

/// Whether the start of a file is JSON with the keys of a Wiktionary extract.
pub(crate) fn is_extract(bytes: &[u8]) -> bool {
    let head = after_comments(bytes);
    let head = &head[..head.len().min(super::HEAD)];
    let has = |key: &str| head.windows(key.len()).any(|bytes| bytes == key.as_bytes());
    is_json(head)
        && ["\"word\"", "\"senses\"", "\"forms\"", "\"etymology_text\"", "\"redirect\"", "\"head_templates\""]
            .into_iter()
            .any(has)
}

/// The strings and whole numbers of a value, in the order written, each with its key.
struct Fields(Vec<(String, String)>);

impl<'de> Deserialize<'de> for Fields {
    fn deserialize<D: Deserializer<'de>>(value: D) -> std::result::Result<Self, D::Error> {
        value.deserialize_any(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Fields {
    type Value = Self;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("JSON")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut object: A) -> std::result::Result<Self, A::Error> {
        while let Some((key, Self(inner))) = object.next_entry::<String, Self>()? {
            for (name, value) in inner {
                // In {"source": {"text": …}} the outer key tells the sides apart.
                let is_unnamed = matches!(&*name, "" | "text" | "sentence");
                self.0.push((if is_unnamed { key.trim().to_owned() } else { name }, value));
            }
        }
        Ok(self)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> std::result::Result<Self, A::Error> {
        while list.next_element::<IgnoredAny>()?.is_some() {}
        Ok(self)
    }

    fn visit_str<E>(self, text: &str) -> std::result::Result<Self, E> {
        Ok(Self(vec![(String::new(), clean_field(text))]))
    }

    fn visit_u64<E>(self, number: u64) -> std::result::Result<Self, E> {
        Ok(Self(vec![(String::new(), number.to_string())]))
    }

    fn visit_i64<E>(self, _: i64) -> std::result::Result<Self, E> {
        Ok(self)
    }

    fn visit_f64<E>(self, _: f64) -> std::result::Result<Self, E> {
        Ok(self)
    }

    fn visit_bool<E>(self, _: bool) -> std::result::Result<Self, E> {
        Ok(self)
    }

    fn visit_unit<E>(self) -> std::result::Result<Self, E> {
        Ok(self)
    }
}

pub(super) fn read(file: &str, hints: &Hints, out: &mut Contents) -> Result<()> {
    let (mut keys, mut rows, mut cells) = (Vocabulary::default(), Vec::new(), 0);
    let (mut rest, mut line) = (file, 1);
    loop {
        // Whether objects stand on lines or in a list, only these marks lie between them.
        let next = rest.trim_start_matches(|c: char| c.is_whitespace() || "[,]".contains(c));
        line += rest[..rest.len() - next.len()].matches('\n').count();
        if kaikki::is_comment(next.as_bytes()) {
            out.notes.count("Comment lines left out", line);
            rest = &next[next.find('\n').unwrap_or(next.len())..];
            continue;
        }
        let mut objects = serde_json::Deserializer::from_str(next).into_iter::<Fields>();
        let Some(object) = objects.next() else { break };
        let Fields(fields) = object.map_err(|error| {
            let problem =
                if error.is_eof() { "The JSON breaks off inside an object." } else { "This is not JSON." };
            let cure = r#"Write an object on each line, such as {"translation": {"en": "…", "sv": "…"}}."#;
            Error::new(problem, cure)
                .at_line(line + error.line().saturating_sub(1) * usize::from(!error.is_eof()))
        })?;
        let mut row = Row { line, cells: Vec::new(), width: 0 };
        for (key, value) in fields {
            let column = keys.intern(&key) as usize;
            check_count(column, table::COLUMNS, "column", line)?;
            row.cells.resize(row.cells.len().max(column + 1), Cow::Borrowed(""));
            row.cells[column] = value.into();
        }
        cells += row.cells.len() + 1;
        check_count(cells, ITEMS, "cell", line)?;
        rows.push(row);
        let object;
        (object, rest) = next.split_at(objects.byte_offset());
        line += object.matches('\n').count();
    }
    if !rows
        .iter()
        .flat_map(Row::filled)
        .any(|cell| cell.contains(char::is_alphabetic) && !super::keys::is_key(cell))
    {
        let cure = r#"Write an object on each line, such as {"en": "…", "sv": "…"}. Lists inside an object are not read."#;
        return Err(Error::new("This is JSON, but its objects hold no sentences.", cure));
    }
    let header = Row { line: 1, cells: keys.iter().map(Cow::Borrowed).collect(), width: keys.len() };
    table::read_rows(Some(&header), &rows, keys.len(), hints, out)?;
    // Keys have no order that means anything, so English is the source wherever it stands.
    if let ([_, target], []) = (&out.chosen[..], hints.columns)
        && out.links.is_none()
        && matches!(columns::primary(&keys.name(*target as u32).to_lowercase()), "en" | "eng" | "english")
    {
        out.chosen.reverse();
        out.texts.reverse();
    }
    Ok(())
}
