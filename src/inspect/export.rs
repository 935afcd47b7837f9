//! The tagged text for download: with its translations, and with the user's own tags marked.

use std::fmt::Write;

use super::Inspector;
use crate::Result;
use crate::corpus::{Credit, Text};
use crate::formats::{BY_USER, CHECKED, write_conllu, write_csv};

/// A sentence as it was written, if that is known, and else its words with spaces between them.
fn written(text: &Text, sentence: usize) -> String {
    let kept = text
        .conllu(sentence)
        .into_iter()
        .flat_map(str::lines)
        .find_map(|line| line.strip_prefix("# text = "));
    kept.map_or_else(|| text.words(sentence).collect::<Vec<_>>().join(" "), str::to_owned)
}

/// UD's treebanks give a translation under its language's code, such as `text_en`.
fn translation_key(language: &str, side: usize) -> String {
    let name: String = language.to_lowercase().chars().filter(|letter| letter.is_alphanumeric()).collect();
    match name.as_str() {
        "english" => "text_en".into(),
        "" => format!("text_{side}"),
        _ => format!("text_{name}"),
    }
}

impl Inspector<'_> {
    fn is_checked(&self, sentence: usize) -> bool {
        self.run.edited.edits.checked.contains(&sentence)
    }

    fn is_given(&self, side: usize, sentence: usize, position: usize) -> bool {
        self.run.edited.edits.sides[side].pins.contains_key(&(sentence, position))
    }

    /// Each of the other sides that has the sentence, with its text.
    fn translations(&self, side: usize, sentence: usize) -> impl Iterator<Item = (usize, String)> {
        let others = self.run.edited.sides.iter().enumerate().filter(move |&(other, _)| other != side);
        others
            .map(move |(other, language)| (other, written(&language.text, sentence)))
            .filter(|(_, text)| !text.is_empty())
    }

    /// A side's text as CoNLL-U, with a comment for each translation and on each checked sentence, and
    /// `TagBy=User` on each word that the user tagged.
    ///
    /// # Errors
    ///
    /// If there is no such side, or the model has not started.
    pub fn export_conllu(&self, side: usize, probabilities: bool, only_checked: bool) -> Result<String> {
        let (text, certainties) = self.run.tagged(side)?;
        let plain = write_conllu(&text, certainties.as_deref().filter(|_| probabilities));
        let sentences = (0..text.len()).filter(|&sentence| !text.range(sentence).is_empty());
        let mut out = self.run.experiment.credit(side).map(Credit::conllu_comments).unwrap_or_default();
        for (sentence, block) in sentences.zip(plain.split_terminator("\n\n")) {
            if !only_checked || self.is_checked(sentence) {
                self.annotate(side, sentence, block, &mut out);
            }
        }
        Ok(out)
    }

    /// Marks that an earlier export left in the block are dropped: they were about other tags.
    fn annotate(&self, side: usize, sentence: usize, block: &str, out: &mut String) {
        let (comments, rows): (Vec<&str>, Vec<&str>) = block.lines().partition(|line| line.starts_with('#'));
        out.extend(comments.iter().filter(|&&line| line != CHECKED).flat_map(|&line| [line, "\n"]));
        for (other, translation) in self.translations(side, sentence) {
            let start = format!("# {} = ", translation_key(&self.run.corpus.languages[other].name, other));
            if !comments.iter().any(|line| line.starts_with(&start)) {
                let _ = writeln!(out, "{start}{translation}");
            }
        }
        if side == 0 && self.is_checked(sentence) {
            let _ = writeln!(out, "{CHECKED}");
        }
        let mut positions = 0..;
        for row in rows {
            let (columns, misc) = row.rsplit_once('\t').unwrap_or((row, "_"));
            let is_word =
                row.split('\t').next().is_some_and(|id| id.bytes().all(|byte| byte.is_ascii_digit()));
            let mut items: Vec<&str> =
                misc.split('|').filter(|&item| item != "_" && item != BY_USER).collect();
            if is_word && positions.next().is_some_and(|position| self.is_given(side, sentence, position)) {
                items.push(BY_USER);
            }
            let _ =
                writeln!(out, "{columns}\t{}", if items.is_empty() { "_".into() } else { items.join("|") });
        }
        out.push('\n');
    }

    /// The same as CSV, with a row for each word. A sentence's first row has its first translation.
    ///
    /// # Errors
    ///
    /// If there is no such side, or the model has not started.
    pub fn export_csv(&self, side: usize, only_checked: bool) -> Result<String> {
        let (text, certainties) = self.run.tagged(side)?;
        let header =
            ["sentence", "position", "word", "tag", "probability", "tagged by", "checked", "translation"];
        let row = |sentence: usize, position: usize, token: usize| {
            let translation = (position == 0).then(|| self.translations(side, sentence).next()).flatten();
            [
                (sentence + 1).to_string(),
                (position + 1).to_string(),
                text.word(token).to_owned(),
                text.tag(token).unwrap_or_default().to_owned(),
                certainties.as_ref().map(|all| format!("{:.3}", all[token])).unwrap_or_default(),
                if self.is_given(side, sentence, position) { "user" } else { "model" }.to_owned(),
                if side == 0 && self.is_checked(sentence) { "yes" } else { "no" }.to_owned(),
                translation.map(|(_, text)| text).unwrap_or_default(),
            ]
        };
        let sentences = (0..text.len()).filter(|&sentence| !only_checked || self.is_checked(sentence));
        let rows = sentences.flat_map(|sentence| {
            text.range(sentence).enumerate().map(move |(position, token)| row(sentence, position, token))
        });
        // A text that has a credit gets one more column, filled in on the first row.
        let credit = self.run.experiment.credit(side);
        let credited =
            [header.map(str::to_owned)].into_iter().chain(rows).enumerate().map(|(number, row)| {
                row.into_iter().chain(credit.map(|credit| match number {
                    0 => "credit".to_owned(),
                    1 => credit.to_string(),
                    _ => String::new(),
                }))
            });
        Ok(write_csv(credited))
    }
}
