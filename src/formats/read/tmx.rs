//! Reads translation memories in TMX 1.1 to 1.4.

use super::columns::{self, primary};
use super::contents::{SENTENCES, check_count};
use super::xml::{self, Attributes, Node};
use super::{Contents, Draft, Hints, Notes, Sentence, Spacing, clean_field};
use crate::corpus::Vocabulary;
use crate::{Error, Result};

/// Inline elements that hold the original document's formatting codes, and not text.
const CODES: [&str; 5] = ["bpt", "ept", "it", "ph", "ut"];

#[derive(Default)]
struct Memory {
    /// The source language of each unit that names one, and the header's for each of the others.
    source_languages: Vec<String>,
    units: Vec<Unit>,
}

struct Unit {
    line: usize,
    /// A language tag in lower case, and its text.
    variants: Vec<(String, String)>,
}

impl Unit {
    fn text(&self, language: &str) -> Option<&str> {
        self.variants.iter().find(|(own, _)| own == language).map(|(_, text)| text.as_str())
    }
}

pub(super) fn read(file: &str, hints: &Hints, out: &mut Contents) -> Result<()> {
    let mut memory = parse(file, &mut out.notes)?;
    merge_regions(&mut memory);
    let mut languages = Vocabulary::default();
    for (language, text) in memory.units.iter().flat_map(|unit| &unit.variants) {
        if languages.intern(language) as usize == out.columns.len() {
            out.columns.push((language.clone(), clean_field(text)));
        }
    }
    out.chosen = match hints.columns {
        [] => choose(&memory, &languages)?,
        wanted => columns::find(&out.columns, wanted)?,
    };
    columns::note_choice(out);
    let chosen: Vec<&str> = out.chosen.iter().map(|&language| languages.name(language as u32)).collect();
    let draft = |&language: &&str| Draft { language: Some(language.to_owned()), ..Draft::new(Spacing::Raw) };
    out.texts = chosen.iter().map(draft).collect();
    for unit in &memory.units {
        let present =
            unit.variants.iter().filter(|(language, _)| chosen.contains(&language.as_str())).count();
        if present == 0 {
            out.notes.count("Units in none of the chosen languages left out", unit.line);
            continue;
        }
        let is_in_other_script = |wanted: &&str| {
            unit.text(wanted).is_none()
                && unit
                    .variants
                    .iter()
                    .any(|(own, _)| primary(own) == primary(wanted) && !chosen.contains(&own.as_str()))
        };
        if chosen.iter().any(is_in_other_script) {
            out.notes.count("Units in another script or variety of a chosen language left out", unit.line);
            continue;
        }
        if present > chosen.iter().filter_map(|language| unit.text(language)).count() {
            out.notes.count("Units of which only the first of several translations is used", unit.line);
        }
        for (draft, language) in out.texts.iter_mut().zip(&chosen) {
            let written = unit.text(language).unwrap_or_default();
            // Some tools escape their formatting codes, or escape a segment twice.
            let text = xml::without_tags(&xml::unescaped(written));
            if text != written {
                out.notes.count("Segments whose escaped markup was removed or undone", unit.line);
            }
            draft.push(Sentence::new(unit.line, &clean_field(&text)))?;
        }
    }
    Ok(())
}

/// A language tag with its script, if it has one, and without its region: `sr-latn` of `sr-latn-rs`.
fn without_region(tag: &str) -> &str {
    let is_script =
        |subtag: &&str| subtag.len() == 4 && subtag.bytes().all(|byte| byte.is_ascii_alphabetic());
    match (primary(tag), tag.split('-').nth(1)) {
        // These regions stand for scripts, and after `x` comes the name itself.
        ("zh", Some("cn" | "sg" | "tw" | "hk" | "mo")) | ("x" | "i", _) => tag,
        (language, second) => {
            &tag[..language.len() + second.filter(is_script).map_or(0, |script| 1 + script.len())]
        }
    }
}

/// Takes `en-US` and `en-GB` for one language, unless some unit translates between them.
fn merge_regions(memory: &mut Memory) {
    let mut kept_apart = Vocabulary::default();
    for unit in &memory.units {
        let mut tags: Vec<(&str, &str)> =
            unit.variants.iter().map(|(tag, _)| (without_region(tag), &**tag)).collect();
        tags.sort_unstable();
        for two in tags.windows(2).filter(|two| two[0].0 == two[1].0 && two[0].1 != two[1].1) {
            kept_apart.intern(two[0].0);
        }
    }
    let tags = memory.units.iter_mut().flat_map(|unit| &mut unit.variants).map(|(language, _)| language);
    for tag in tags.chain(&mut memory.source_languages) {
        if kept_apart.id(without_region(tag)).is_none() {
            tag.truncate(without_region(tag).len());
        }
    }
}

/// The source language that most units declare, if it is common, and the language that most often translates it.
fn choose(memory: &Memory, languages: &Vocabulary) -> Result<Vec<usize>> {
    let counts = |beside: Option<&str>| {
        let mut counts = vec![0_usize; languages.len()];
        let units = memory.units.iter().filter(|unit| beside.is_none_or(|other| unit.text(other).is_some()));
        for (language, _) in units.flat_map(|unit| &unit.variants).filter(|(own, _)| Some(&**own) != beside) {
            languages.id(language).into_iter().for_each(|id| counts[id as usize] += 1);
        }
        counts
    };
    let commonest =
        |counts: &[usize]| (0..counts.len()).rev().filter(|&id| counts[id] > 0).max_by_key(|&id| counts[id]);
    let all = counts(None);
    let mut votes = vec![0; languages.len()];
    memory.source_languages.iter().filter_map(|tag| languages.id(tag)).for_each(|id| votes[id as usize] += 1);
    let declared = commonest(&votes);
    let source = declared.filter(|&id| all[id] * 2 > memory.units.len()).or_else(|| commonest(&all));
    let target = source.map(|source| languages.name(source as u32)).and_then(|source| {
        // Of equally common ones, another language is a likelier target than another region's spelling.
        let merit = |(count, language): (usize, &str)| {
            count * 2 + usize::from(count > 0 && primary(language) != primary(source))
        };
        commonest(&counts(Some(source)).into_iter().zip(languages.iter()).map(merit).collect::<Vec<_>>())
    });
    let pair = source.zip(target).map(|(source, target)| vec![source, target]);
    pair.ok_or_else(|| Error::new("No unit has two languages.", "Export the memory with its translations."))
}

fn parse(file: &str, notes: &mut Notes) -> Result<Memory> {
    let (mut memory, mut header_language) = (Memory::default(), String::new());
    let (mut codes, mut in_segment) = (0_usize, false);
    xml::walk(file, |node, line| {
        let mut text = "";
        match node {
            Node::Open("header", attributes) => {
                header_language = language(attributes, "srclang").unwrap_or_default()
            }
            Node::Open("tu", attributes) => {
                check_count(memory.units.len(), SENTENCES, "sentence", line)?;
                memory.units.push(Unit { line, variants: Vec::new() });
                memory
                    .source_languages
                    .push(language(attributes, "srclang").unwrap_or_else(|| header_language.clone()));
            }
            Node::Open("tuv", attributes) => {
                let tag = language(attributes, "lang")
                    .ok_or_else(|| xml::broken("a <tuv> has no xml:lang", line))?;
                let unit =
                    memory.units.last_mut().ok_or_else(|| xml::broken("a <tuv> is in no <tu>", line))?;
                unit.variants.push((tag, String::new()));
            }
            Node::Open("seg", _) => in_segment = true,
            Node::Close("seg") => in_segment = false,
            Node::Open("sub", _) => {
                notes.count("Footnotes and other text inside formatting codes left out", line)
            }
            Node::Open(name, _) => {
                // A placeholder stands for a picture or a line break, so it parts words.
                text = if name == "ph" { " " } else { "" };
                codes += usize::from(CODES.contains(&name));
            }
            Node::Close(name) => codes = codes.saturating_sub(usize::from(CODES.contains(&name))),
            Node::Text(part) if codes == 0 => text = part,
            Node::Text(_) => {}
        }
        if let Some((_, segment)) = memory.units.last_mut().and_then(|unit| unit.variants.last_mut())
            && in_segment
        {
            *segment += text;
        }
        Ok(())
    })?;
    Ok(memory)
}

fn language(attributes: Attributes, name: &str) -> Option<String> {
    Some(attributes.get(name)?.to_lowercase().replace('_', "-"))
}
