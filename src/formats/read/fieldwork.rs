//! Reads what field linguists keep: Toolbox's standard format (SFM), and LIFT as FLEx exports it.

use super::contents::WordList;
use super::dictionary::tags_in;
use super::xml::{self, Node};
use super::{Contents, Draft, Hints, Sentence, clean_field, listed, most, numbered, trim, with_flag};
use crate::corpus::Vocabulary;
use crate::{Error, Result};

/// The markers of a headword and of its part of speech, with those of the Multi-Dictionary Formatter first.
const HEADWORD: &str = "lx lex lexeme hw le w";
const CATEGORY: &str = "ps pos cat pn p";
/// The markers of an entry's other spellings: citation, variant and inflected forms.
const FORMS: &str = "lc va a pl sg pdv 1s 2s 3s 4s 1d 2d 3d 4d 1p 1i 1e 2p 3p 4p";
/// The markers of an interlinear text's free translation, and of its words.
const TRANSLATION: &str = "ft fte ften f";
const TEXT: &str = "tx t";

struct Field<'a> {
    line: usize,
    marker: &'a str,
    value: String,
}

fn split_marker(line: &str) -> Option<(&str, &str)> {
    let field = trim(line).strip_prefix('\\')?;
    let (marker, value) = field.split_once(char::is_whitespace).unwrap_or((field, ""));
    (!marker.is_empty() && marker.chars().all(|c| c.is_alphanumeric() || "_-".contains(c)))
        .then_some((marker, value))
}

pub(super) fn is_toolbox(lines: &[&str]) -> bool {
    let marked = || lines.iter().filter_map(|line| split_marker(line));
    most(lines, |line| split_marker(line).is_some())
        || (marked().count() * 4 > lines.len() && marked().any(|(marker, _)| marker == "lx"))
}

pub(super) fn read_toolbox(file: &str, hints: &Hints, out: &mut Contents) -> Result<()> {
    let mut fields: Vec<Field> = Vec::new();
    for (line, text) in numbered(file) {
        match (split_marker(text), fields.last_mut()) {
            (Some((marker, value)), _) => fields.push(Field { line, marker, value: value.to_owned() }),
            (None, Some(above)) => above.value.extend([" ", text]),
            (None, None) => {}
        }
    }
    let mut markers = Vocabulary::default();
    for field in &fields {
        if markers.intern(field.marker) as usize == out.columns.len() {
            out.columns.push((field.marker.to_owned(), clean_field(&field.value)));
        }
    }
    let first_of = |names: &str| names.split(' ').find_map(|name| markers.id(name)).map(|id| id as usize);
    let pair = |first, second| Some(vec![first_of(first)?, first_of(second)?]);
    let is_text = first_of("lx").is_none() && first_of(TEXT).is_some();
    let wanted: Vec<String> =
        hints.columns.iter().map(|name| name.trim_start_matches('\\').to_owned()).collect();
    out.chosen = match &wanted[..] {
        [] if is_text => pair(TRANSLATION, TEXT).or(first_of(TEXT).map(|text| vec![text])),
        [] => pair(HEADWORD, CATEGORY),
        wanted => {
            Some(super::columns::find(&out.columns, wanted)?).filter(|found| is_text || found.len() > 1)
        }
    }
    .ok_or_else(|| {
        let (flag, markers) = (with_flag("--columns"), listed(markers.iter()));
        let cure = format!("Name the markers of the word and of its part of speech{flag}, from: {markers}.");
        Error::new("This looks like Toolbox's format (SFM), but it has no \\lx with \\ps.", cure)
    })?;
    let chosen: Vec<&str> = out.chosen.iter().map(|&marker| markers.name(marker as u32)).collect();
    if is_text { read_interlinear(&fields, &chosen, out) } else { read_entries(&fields, &chosen, out) }
}

fn read_entries(fields: &[Field], chosen: &[&str], out: &mut Contents) -> Result<()> {
    let mut list = WordList::default();
    // A subentry has a part of speech of its own.
    let starts_entry = |field: &Field| field.marker == chosen[0] || field.marker == "se";
    for entry in fields.chunk_by(|_, next| !starts_entry(next)).filter(|entry| starts_entry(&entry[0])) {
        let is_form =
            |field: &&Field| starts_entry(field) || FORMS.split(' ').any(|form| form == field.marker);
        let forms = entry.iter().filter(is_form).flat_map(|field| field.value.split([',', ';']));
        let categories = entry.iter().filter(|field| chosen[1..].contains(&field.marker));
        let categories: Vec<String> = categories.map(|field| clean_field(&field.value)).collect();
        let tags = categories.iter().flat_map(|cell| tags_in(cell)).collect();
        add_entry(&mut list, forms.map(clean_field).collect(), tags, entry[0].line, out)?;
    }
    out.words = Some(list);
    Ok(())
}

/// Reads records whose words may run over several lines, each followed by its glosses.
fn read_interlinear(fields: &[Field], chosen: &[&str], out: &mut Contents) -> Result<()> {
    out.texts = vec![Draft::default(); chosen.len()];
    let has_references = fields.iter().any(|field| field.marker == "ref");
    let goes_on = |field: &Field, next: &Field| match has_references {
        true => next.marker != "ref",
        false => field.marker != chosen[0],
    };
    for record in fields.chunk_by(goes_on) {
        if record.iter().any(|field| chosen.contains(&field.marker)) {
            for (draft, &marker) in out.texts.iter_mut().zip(chosen) {
                let lines: Vec<&str> =
                    record.iter().filter(|field| field.marker == marker).map(|field| &*field.value).collect();
                draft.push(Sentence::new(record[0].line, &clean_field(&lines.join(" "))))?;
            }
        }
    }
    Ok(())
}

fn add_entry(
    list: &mut WordList,
    mut forms: Vec<String>,
    tags: Vec<&str>,
    line: usize,
    out: &mut Contents,
) -> Result<()> {
    forms.retain(|form| !form.is_empty());
    if forms.is_empty() || tags.is_empty() {
        out.notes.count("Entries without a word or a part of speech left out", line);
        return Ok(());
    }
    // In some spellings a hyphen marks tone, so such a form stays if its category is that of a word.
    for tag in tags {
        forms.iter().try_for_each(|form| list.add(form, out.tags.number(tag, line), line))?;
    }
    Ok(())
}

/// Reads LIFT (<https://github.com/sillsdev/lift-standard>): each entry's headword, citation form and
/// variants, with the categories of its senses.
pub(super) fn read_lift(file: &str, out: &mut Contents) -> Result<()> {
    let mut list = WordList::default();
    let mut path: Vec<String> = Vec::new();
    let (mut forms, mut categories) = (Vec::<String>::new(), Vec::<String>::new());
    let (mut start, mut is_word, mut in_form) = (1, true, false);
    xml::walk(file, |node, line| {
        match node {
            Node::Open(name, attributes) => {
                let value = |name| attributes.get(name).unwrap_or_default();
                let parents: Vec<&str> = path.iter().rev().take(2).map(String::as_str).collect();
                match (name, &parents[..]) {
                    ("entry", _) => (start, is_word) = (line, attributes.get("dateDeleted").is_none()),
                    ("form", ["lexical-unit" | "citation" | "variant", "entry"]) => {
                        in_form = !["fonipa", "audio"].iter().any(|other| value("lang").contains(other));
                        forms.push(String::new());
                    }
                    ("grammatical-info", ["sense" | "subsense", ..]) => {
                        categories.push(clean_field(&value("value")))
                    }
                    ("trait", ["entry", ..]) if value("name") == "morph-type" => {
                        is_word &= !value("value").contains("fix")
                    }
                    _ => {}
                }
                path.push(name.to_owned());
            }
            Node::Text(text) if in_form && path.iter().rev().take(3).any(|name| name == "text") => {
                forms.last_mut().into_iter().for_each(|form| *form += text);
            }
            Node::Text(_) => {}
            Node::Close(name) => {
                path.pop();
                in_form &= name != "form";
                if name == "entry" {
                    let spellings = forms.drain(..).map(|form| clean_field(&form)).collect();
                    let tags = categories.iter().map(String::as_str).filter(|tag| !tag.is_empty()).collect();
                    match is_word {
                        true => add_entry(&mut list, spellings, tags, start, out)?,
                        false => out.notes.count("Affixes and deleted entries left out", start),
                    }
                    categories.clear();
                }
            }
        }
        Ok(())
    })?;
    out.words = Some(list);
    Ok(())
}
