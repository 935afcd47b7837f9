//! The tokens that a run gets wrong: on the held-out sentences, or else on the training text.

use std::ops::Range;

use super::Inspector;
use super::hits::Hits;
use crate::Result;

impl Inspector<'_> {
    /// The tokens behind a cell of the confusion matrix. Without `found`, those of a gold tag that
    /// are wrong; without `gold`, those wrongly given a tag; with neither, every mistake.
    pub fn confused(
        &self,
        side: usize,
        gold: Option<&str>,
        found: Option<&str>,
        page: Range<usize>,
    ) -> Result<Hits> {
        let decoded = self.run.decode(side, self.run.edited.scored())?;
        let tagging = self.run.tagging(side, &decoded.tags);
        let mut marks = tagging.marks();
        marks.retain(|mark| {
            gold.is_none_or(|gold| tagging.text.tag(mark.token) == Some(gold))
                && found.is_none_or(|found| tagging.names.name(mark.found.into()) == found)
                && (!mark.is_right || gold.and(found).is_some())
        });
        Ok(self.hits(marks.iter().map(|mark| (side, mark.token)).collect(), page))
    }
}
