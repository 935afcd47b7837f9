//! Reads translation memories in TMX 1.1 to 1.4.

use quick_xml::Reader;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use unicode_normalization::UnicodeNormalization;

use super::columns::{self, primary};
use super::contents::{SENTENCES, check_count};
use super::{Contents, Draft, Hints, Notes, Sentence, Spacing, tidy};
use crate::corpus::Vocabulary;
use crate::{Error, Result};

/// Inline elements that hold the original document's formatting codes, and not text.
const CODES: [&str; 5] = ["bpt", "ept", "it", "ph", "ut"];

#[derive(Default)]
struct Memory {
    source_language: String,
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
            out.columns.push((language.clone(), tidy(text).into_owned()));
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
        if present > chosen.iter().filter_map(|language| unit.text(language)).count() {
            out.notes.count("Units of which only the first of several translations is used", unit.line);
        }
        for (draft, language) in out.texts.iter_mut().zip(&chosen) {
            let text: String = tidy(unit.text(language).unwrap_or_default()).nfc().collect();
            draft.push(Sentence::new(unit.line, &text))?;
        }
    }
    Ok(())
}

/// Takes `en-US` and `en-GB` for one language, unless some unit translates between them.
fn merge_regions(memory: &mut Memory) {
    let mut kept_apart = Vocabulary::default();
    for unit in &memory.units {
        let mut tags: Vec<&str> = unit.variants.iter().map(|(language, _)| language.as_str()).collect();
        tags.sort_unstable();
        for two in tags.windows(2).filter(|two| two[0] != two[1] && primary(two[0]) == primary(two[1])) {
            kept_apart.intern(primary(two[0]));
        }
    }
    let tags = memory.units.iter_mut().flat_map(|unit| &mut unit.variants).map(|(language, _)| language);
    for tag in tags.chain([&mut memory.source_language]) {
        if kept_apart.id(primary(tag)).is_none() {
            tag.truncate(primary(tag).len());
        }
    }
}

/// The header's source language if it is common, and the language that most often translates it.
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
    let declared = languages.id(&memory.source_language).map(|id| id as usize);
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
    let mut reader = Reader::from_str(file);
    reader.config_mut().expand_empty_elements = true;
    let mut memory = Memory::default();
    let (mut line, mut counted) = (1, 0);
    let (mut depth, mut codes, mut in_segment) = (0_usize, 0_usize, false);
    loop {
        let event = reader.read_event();
        let at = if event.is_ok() { reader.buffer_position() } else { reader.error_position() } as usize;
        let at = at.clamp(counted, file.len());
        line += file.as_bytes()[counted..at].iter().filter(|&&byte| byte == b'\n').count();
        counted = at;
        let broken = |fault: String| {
            Error::new(format!("The XML is broken: {fault}."), "Correct it, or export the memory again.")
                .at_line(line)
        };
        let mut text = String::new();
        match event.map_err(|error| broken(error.to_string()))? {
            Event::Start(element) => {
                depth += 1;
                match element.local_name().as_ref().to_ascii_lowercase().as_str() {
                    "header" => memory.source_language = language(&element, "srclang").unwrap_or_default(),
                    "tu" => {
                        check_count(memory.units.len(), SENTENCES, "sentence", line)?;
                        memory.units.push(Unit { line, variants: Vec::new() });
                    }
                    "tuv" => {
                        let tag = language(&element, "lang")
                            .ok_or_else(|| broken("a <tuv> has no xml:lang".into()))?;
                        let unit =
                            memory.units.last_mut().ok_or_else(|| broken("a <tuv> is in no <tu>".into()))?;
                        unit.variants.push((tag, String::new()));
                    }
                    "seg" => in_segment = true,
                    "sub" => notes.count("Footnotes and other text inside formatting codes left out", line),
                    name => {
                        // A placeholder stands for a picture or a line break, so it parts words.
                        text.extend((name == "ph").then_some(' '));
                        codes += usize::from(CODES.contains(&name));
                    }
                }
            }
            Event::End(element) => {
                depth = depth.saturating_sub(1);
                let name = element.local_name().as_ref().to_ascii_lowercase();
                in_segment &= name != "seg";
                codes = codes.saturating_sub(usize::from(CODES.contains(&name.as_str())));
            }
            _ if (!in_segment || codes > 0) && at < file.len() => {}
            Event::Text(part) => text += &part,
            Event::CData(part) => text += &part,
            Event::GeneralRef(name) => {
                text = entity(&name).ok_or_else(|| broken(format!("&{}; is not known", &*name)))?;
            }
            Event::Eof if depth > 0 => return Err(broken("the file ends before </tmx>".into())),
            Event::Eof => return Ok(memory),
            _ => {}
        }
        if let Some((_, segment)) = memory.units.last_mut().and_then(|unit| unit.variants.last_mut())
            && in_segment
        {
            *segment += &text;
        }
    }
}

/// The language tag in an attribute, with or without the prefix `xml:`.
fn language(element: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = element.attributes().flatten();
    let found =
        attributes.find(|attribute| attribute.key.local_name().as_ref().eq_ignore_ascii_case(name))?;
    Some(found.value.trim().to_lowercase().replace('_', "-"))
}

fn entity(reference: &BytesRef) -> Option<String> {
    match reference.resolve_char_ref().ok()? {
        Some(character) => Some(character.to_string()),
        None if &**reference == "nbsp" => Some(" ".into()),
        None => resolve_predefined_entity(reference).map(str::to_owned),
    }
}
