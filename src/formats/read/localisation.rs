//! Reads what translators of films and programs work with: subtitles, gettext's PO files, and XLIFF.

use super::xml::{self, Node};
use super::{Contents, Draft, Hints, Sentence, clean_field, columns, numbered, trim};
use crate::{Error, Result};

const UNTRANSLATED: &str = "Messages without a finished translation left out";

/// Whether a line gives a cue's times, as in `00:00:01,000 --> 00:00:03,000`.
pub(super) fn is_timing(line: &str) -> bool {
    let is_time =
        |time: &str| time.contains(':') && time.bytes().all(|byte| b"0123456789:,.".contains(&byte));
    let youtube = || line.split_once(',').filter(|(start, _)| start.contains('.'));
    line.split_once("-->").or_else(youtube).is_some_and(|(start, end)| {
        is_time(trim(start)) && end.split_whitespace().next().is_some_and(is_time)
    })
}

/// Reads SubRip, WebVTT and YouTube's SBV, with each cue as a sentence.
pub(super) fn read_subtitles(file: &str, out: &mut Contents) -> Result<()> {
    let mut draft = Draft::default();
    let mut lines = numbered(file).peekable();
    while let Some((line, _)) = lines.find(|(_, text)| is_timing(text)) {
        let mut cue = String::new();
        while let Some((_, text)) = lines.next_if(|(_, text)| !trim(text).is_empty() && !is_timing(text)) {
            let numbers_next =
                super::is_digits(trim(text)) && lines.peek().is_some_and(|(_, next)| is_timing(next));
            cue.extend([if numbers_next { "" } else { text }, " "]);
        }
        let plain = without_spans(&without_spans(&cue, "<", '>'), "{\\", '}');
        draft.push(Sentence::new(line + 1, &clean_field(&xml::unescaped(&plain))))?;
    }
    out.notes.say("Each cue is read as a sentence.");
    out.texts.push(draft);
    Ok(())
}

fn without_spans(text: &str, open: &str, close: char) -> String {
    let mut pieces = text.split(open);
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |kept, piece| match piece.split_once(close) {
        Some((_, rest)) => kept + rest,
        None => kept + open + piece,
    })
}

pub(super) fn is_po(lines: &[&str]) -> bool {
    ["msgid \"", "msgstr"].iter().all(|keyword| lines.iter().any(|line| line.starts_with(keyword)))
}

/// A message and its translation.
#[derive(Default)]
struct Unit {
    line: usize,
    texts: [String; 2],
    is_fuzzy: bool,
}

impl Unit {
    fn add_to(self, out: &mut Contents) -> Result<()> {
        let texts = self.texts.map(|text| clean_field(&xml::unescaped(&xml::without_tags(&text))));
        if texts[0].is_empty() {
            return Ok(());
        }
        if texts[1].is_empty() || self.is_fuzzy {
            out.notes.count(UNTRANSLATED, self.line);
            return Ok(());
        }
        out.texts
            .iter_mut()
            .zip(&texts)
            .try_for_each(|(draft, text)| draft.push(Sentence::new(self.line, text)))
    }
}

/// Reads each `msgid` with its `msgstr`; of plural forms, the first.
pub(super) fn read_po(file: &str, hints: &Hints, out: &mut Contents) -> Result<()> {
    out.texts = vec![Draft::default(); 2];
    let (mut unit, mut side, mut is_next_fuzzy) = (Unit::default(), None, false);
    for (line, text) in numbered(file).map(|(line, text)| (line, trim(text))) {
        if text.is_empty() || text.starts_with('#') {
            is_next_fuzzy |= text.starts_with("#,") && text.contains("fuzzy");
            continue;
        }
        let (keyword, string) = (text.split_once('"'))
            .and_then(|(keyword, rest)| Some((keyword.trim_end(), rest.strip_suffix('"')?)))
            .ok_or_else(|| {
                let cure = "Write a keyword and a string in double quotes, as in msgid \"Open\".";
                Error::new("This is not a line of a PO file.", cure).at_line(line)
            })?;
        side = match keyword {
            "" => side,
            "msgid" => {
                let next = Unit { line, is_fuzzy: std::mem::take(&mut is_next_fuzzy), ..Unit::default() };
                std::mem::replace(&mut unit, next).add_to(out)?;
                Some(0)
            }
            "msgstr" | "msgstr[0]" => Some(1),
            _ => None,
        };
        let mut letters = string.chars();
        while let (Some(side), Some(letter)) = (side, letters.next()) {
            unit.texts[side].push(match letter {
                '\\' => letters.next().filter(|escaped| matches!(escaped, '"' | '\\' | '\'')).unwrap_or(' '),
                letter => letter,
            });
        }
    }
    unit.add_to(out)?;
    columns::order_pair(hints.columns, out)
}

/// Reads each `<source>` with its `<target>`, in XLIFF 1.2 and 2.
pub(super) fn read_xliff(file: &str, hints: &Hints, out: &mut Contents) -> Result<()> {
    /// Formatting codes, and translations that were only suggested.
    const SKIPPED: [&str; 8] = ["bpt", "ept", "it", "ph", "alt-trans", "matches", "ignorable", "seg-source"];
    out.texts = vec![Draft::default(); 2];
    let (mut unit, mut side, mut skipped) = (Unit::default(), None, 0_usize);
    xml::walk(file, |node, line| {
        match node {
            Node::Open(name, _) if SKIPPED.contains(&name) => skipped += 1,
            Node::Close(name) if SKIPPED.contains(&name) => skipped = skipped.saturating_sub(1),
            _ if skipped > 0 => {}
            Node::Open("xliff" | "file", attributes) => {
                let names = [["source-language", "srcLang"], ["target-language", "trgLang"]];
                for (draft, names) in out.texts.iter_mut().zip(names) {
                    draft.language =
                        draft.language.take().or_else(|| names.iter().find_map(|name| attributes.get(name)));
                }
            }
            Node::Open("source", _) => (unit.line, side) = (line, Some(0)),
            Node::Open("target", _) => side = Some(1),
            Node::Close("source" | "target") => side = None,
            Node::Close("trans-unit" | "segment") => std::mem::take(&mut unit).add_to(out)?,
            Node::Text(text) => side.into_iter().for_each(|side: usize| unit.texts[side] += text),
            _ => {}
        }
        Ok(())
    })?;
    columns::order_pair(hints.columns, out)
}
