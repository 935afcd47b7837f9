//! Reads one word a line, with or without a tag, and an empty line or `</s>` after each sentence.

use super::cells::Row;
use super::dictionary::{self, Layout};
use super::{Contents, Draft, Hints, Sentence, Spacing, tidy};
use crate::{Error, Result};

pub(super) fn read(file: &str, hints: &Hints, out: &mut Contents) -> Result<()> {
    let rows = dictionary::rows(file)?;
    let layout = Layout::of(&rows, hints, out)?;
    let rows = &rows[layout.start..];
    let words = || rows.iter().skip_while(|row| row.cells.is_empty());
    let is_marked = words().skip_while(|row| !ends_sentence(row)).any(|row| !row.cells.is_empty())
        || words().last().is_some_and(ends_sentence) && !words().any(|row| row.cells.is_empty());
    let is_tagged = rows.iter().any(|row| layout.tags.first().is_some_and(|&tag| !row.cell(tag).is_empty()));

    let mut draft = Draft::new(Spacing::Tabs);
    let mut sentence = Sentence::default();
    for row in rows {
        let word = tidy(row.cell(layout.word));
        let is_comment =
            row.cell(0).starts_with('#') && row.cell(0).len() > 1 && row.cells.len() == 1 && is_tagged;
        let is_title = is_tagged && row.cells.len() == 1 && word.contains(' ') && out.tags.names.is_empty();
        if is_comment || is_title || is_markup(row) {
            out.notes.count("Title, markup and comment lines left out", row.line);
        } else if !word.is_empty() {
            let tag = layout.tags.first().map(|&column| tidy(row.cell(column)));
            let tag = tag.filter(|tag| !matches!(&**tag, "" | "_"));
            if is_tagged && tag.is_none() {
                out.notes.count("Words without a tag", row.line);
            }
            if sentence.tags.is_empty() {
                sentence.line = row.line;
            }
            sentence.push_word(&word, tag.map(|tag| out.tags.number(&tag, row.line)));
        } else if !row.cells.is_empty() {
            return Err(Error::new("The word is missing.", "Write it, or remove the line.").at_line(row.line));
        }
        let is_last = !is_marked && is_stop(&word);
        if (is_last || ends_sentence(row)) && !sentence.tags.is_empty() {
            draft.push(std::mem::take(&mut sentence))?;
        }
    }
    if !sentence.tags.is_empty() {
        draft.push(sentence)?;
    }
    if !is_marked && draft.sentences.len() > 1 {
        out.notes.say("No empty line parts the sentences, so each ends at a full stop, ! or ?.");
    }
    out.texts.push(draft);
    Ok(())
}

pub(super) fn is_stop(word: &str) -> bool {
    matches!(word, "." | "!" | "?" | "。" | "।" | "؟" | "۔" | "።" | "։")
}

pub(super) fn ends_sentence(row: &Row) -> bool {
    row.cells.is_empty() || row.cell(0) == "</s>"
}

/// The structure lines of the Corpus Workbench, and the document mark of CoNLL 2003.
pub(super) fn is_markup(row: &Row) -> bool {
    let (first, last) = (row.cell(0), row.cells.last().map_or("", |cell| cell));
    (first.len() > 1 && first.starts_with('<') && last.ends_with('>') && last != "<unknown>")
        || first == "-DOCSTART-"
}
