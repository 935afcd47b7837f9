//! A trained tagger, scored on a tagged text.

use crate::corpus::{Tag, TagMap, Text};
use crate::eval::{Evaluation, Snapshot, Tagging};
use crate::models::Tagger;
use crate::{Error, Result};

/// How a tagger is scored.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Scoring {
    /// Renames the tagger's tags and the gold tags alike.
    pub tag_map: TagMap,
    /// Gold tags that no score counts, by their names after the map.
    pub unscored_tags: Vec<String>,
    /// Lets each of the tagger's tags stand for the gold tag that it meets most often. Numbered
    /// classes always do.
    pub many_to_one: bool,
}

/// What scoring found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Assessment {
    /// The scores.
    pub evaluation: Evaluation,
    /// The tags, to compare with another tagger's.
    pub snapshot: Snapshot,
    /// What the user should know before trusting the scores.
    pub notices: Vec<String>,
}

impl Scoring {
    /// Tags a text, and scores the result against the text's own tags.
    ///
    /// # Errors
    ///
    /// If the text has no gold tag that is scored.
    pub fn assess(&self, tagger: &Tagger, text: &Text) -> Result<Assessment> {
        let (mut gold, (mut tagged, certainties)) = (text.clone(), tagger.tag_with_probabilities(text));
        self.tag_map.apply(&mut gold);
        self.tag_map.apply(&mut tagged);
        let is_class = |tag: &str| tag.strip_prefix('C').is_some_and(|number| number.parse::<u32>().is_ok());
        let tags: Vec<Tag> = tagged.tag_ids().iter().flatten().copied().collect();
        let tagging = Tagging {
            text: &gold,
            sentences: 0..gold.len(),
            names: tagged.tag_names(),
            tags: &tags,
            unscored: &self.unscored_tags,
            many_to_one: self.many_to_one || tagger.tag_set().all(is_class),
        };
        let is_known = |word: &str| [tagger.decoder().knows(word), tagger.lexicon().listed(word).is_some()];
        let evaluation = tagging.evaluate(&certainties, &is_known);
        if evaluation.all.tokens == 0 {
            return Err(Error::new(
                "There is no gold tag to score against.",
                "Give a tagged text, such as CoNLL-U.",
            ));
        }
        let absent = self.unscored_tags.iter().filter(|tag| gold.tag_names().id(tag).is_none());
        let mut notices: Vec<_> =
            absent.map(|tag| format!("The unscored tag {tag} is not among the gold tags.")).collect();
        let lacking = evaluation
            .by_tag
            .iter()
            .filter(|tag| tag.recall.tokens > 0 && tagging.names.id(&tag.tag).is_none());
        let (names, tokens): (Vec<_>, Vec<_>) =
            lacking.map(|tag| (tag.tag.as_str(), tag.recall.tokens)).unzip();
        if !names.is_empty() && !evaluation.mapped {
            notices.push(format!(
                "The model cannot give the gold tags {}, so {} tokens are bound to be wrong. \
                 If the tag sets differ, map both to one.",
                names.join(", "),
                tokens.iter().sum::<usize>()
            ));
        }
        Ok(Assessment { snapshot: Snapshot::new(&tagging), evaluation, notices })
    }
}
