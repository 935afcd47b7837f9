//! A run's tags against the gold tags: on the held-out sentences, or else on the training text.

use std::ops::Range;

use super::Hits;
use crate::Result;
use crate::eval::{Evaluation, Snapshot};
use crate::run::Run;
use crate::run::predictions::not_started;

impl Run {
    /// Accuracy, confusion and calibration; none without gold tags.
    pub fn evaluation(&self, side: usize) -> Result<Option<Evaluation>> {
        let language = self.scene.side(side)?;
        if !language.text.is_tagged() {
            return Ok(None);
        }
        let reading = self.reading(side, self.scene.scored())?;
        let decoder = self.tagger(side).ok_or_else(not_started)?.decoder();
        let is_known = |word: &str| [decoder.knows(word), language.lexicon.listed(word).is_some()];
        Ok(Some(self.tagging(side, &reading.tags).evaluate(&reading.certainties, &is_known)))
    }

    /// The tokens behind a cell of the confusion matrix. Without `found`, those of a gold tag that
    /// are wrong; without `gold`, those wrongly given a tag; with neither, every mistake.
    #[doc(hidden)]
    pub fn confused(
        &self,
        side: usize,
        gold: Option<&str>,
        found: Option<&str>,
        page: Range<usize>,
    ) -> Result<Hits> {
        let reading = self.reading(side, self.scene.scored())?;
        let tagging = self.tagging(side, &reading.tags);
        let mut marks = tagging.marks();
        marks.retain(|mark| {
            gold.is_none_or(|gold| tagging.text.tag(mark.token) == Some(gold))
                && found.is_none_or(|found| tagging.names.name(mark.found.into()) == found)
                && (!mark.is_right || gold.and(found).is_some())
        });
        Ok(self.hits(marks.iter().map(|mark| (side, mark.token)).collect(), page))
    }

    /// The scored tags, to compare with another run's.
    pub fn snapshot(&self, side: usize) -> Result<Snapshot> {
        self.scene.side(side)?;
        let tags = self.tags(side, self.scene.scored()).ok_or_else(not_started)?;
        Ok(Snapshot::new(&self.tagging(side, &tags)))
    }
}
