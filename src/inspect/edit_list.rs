//! The edits that stand, in words.

use std::ops::Range;

use serde::Serialize;

use super::Inspector;
use crate::experiment::{Edit, History};

/// An edit as a reader is told of it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ListedEdit {
    /// What it did.
    pub description: String,
    /// The sentence that it is in, from 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sentence: Option<usize>,
}

impl Inspector<'_> {
    /// A page of the edits that are in effect, the oldest first, and how many there are.
    pub fn edit_list(&self, page: Range<usize>) -> (Vec<ListedEdit>, usize) {
        let (log, history) = (&self.run.experiment.edits, History::new(&self.run.experiment.edits));
        let edits = history.in_effect(log, history.standing.len());
        let is_rewritten_later =
            |index: usize, sentence: usize| edits[index..].iter().any(|edit| rewrites(edit, sentence));
        let list = |(index, edit): (usize, &&Edit)| {
            let sentence = sentence_of(edit);
            let has_moved = sentence.is_some_and(|sentence| is_rewritten_later(index + 1, sentence));
            ListedEdit { description: self.describe(edit, has_moved), sentence }
        };
        (edits.iter().enumerate().skip(page.start).take(page.len()).map(list).collect(), edits.len())
    }

    /// Positions no longer name words in a sentence that `has_moved`.
    fn describe(&self, edit: &Edit, has_moved: bool) -> String {
        let word = |side: usize, sentence: usize, position: usize| {
            let word = self.run.edited.sides[side].text.words(sentence).nth(position).filter(|_| !has_moved);
            word.map_or_else(|| format!("word {}", position + 1), |word| format!("“{word}”"))
        };
        let language = |side: usize| &self.run.corpus.languages[side].name;
        match *edit {
            Edit::Link { side, sentence, source, target, linked } => {
                let verb = if linked { "Linked" } else { "Unlinked" };
                format!(
                    "{verb} {} and {}",
                    word(side, sentence, source.into()),
                    word(0, sentence, target.into())
                )
            }
            Edit::Entry { ref word, ref tags, .. } if tags.is_empty() => {
                format!("Removed the entry of “{word}”")
            }
            Edit::Entry { ref word, ref tags, .. } => format!("Listed “{word}” as {}", tags.join(" or ")),
            Edit::Tag { side, sentence, position, ref tag } => match tag {
                Some(tag) => format!("Tagged {} as {tag}", word(side, sentence, position)),
                None => format!("Left {} to the model", word(side, sentence, position)),
            },
            Edit::Verdict { sentence, position, ref tag, .. } => {
                format!("Tagged {} as {tag}", word(0, sentence, position))
            }
            Edit::Check { .. } => "Checked the sentence".into(),
            Edit::Sentence { ref words, .. } => format!("Wrote “{}”", words[0].join(" ")),
            Edit::KeepTop { side, count: Some(count) } => {
                format!("Cut the {} dictionary to {count} words", language(side))
            }
            Edit::KeepTop { side, count: None } => {
                format!("Restored the whole {} dictionary", language(side))
            }
            Edit::Disturb { drop, scramble } => {
                format!("Dropped {:.0}% of the links and scrambled {:.0}%", 100.0 * drop, 100.0 * scramble)
            }
            Edit::Group { ref edits } => format!("Made {} changes at once", edits.len()),
            Edit::Undo | Edit::Redo | Edit::Withdraw | Edit::Restore => String::new(),
        }
    }
}

fn sentence_of(edit: &Edit) -> Option<usize> {
    match *edit {
        Edit::Link { sentence, .. }
        | Edit::Tag { sentence, .. }
        | Edit::Verdict { sentence, .. }
        | Edit::Check { sentence, .. }
        | Edit::Sentence { sentence, .. } => Some(sentence),
        _ => None,
    }
}

fn rewrites(edit: &Edit, wanted: usize) -> bool {
    match edit {
        Edit::Sentence { sentence, .. } => *sentence == wanted,
        Edit::Group { edits } => edits.iter().any(|edit| rewrites(edit, wanted)),
        _ => false,
    }
}
