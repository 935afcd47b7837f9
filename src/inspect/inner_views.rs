//! Single steps of the papers' models, for the explainers.

use super::Inspector;
use crate::models::{Proposal, ScoredOrder};

impl Inspector<'_> {
    /// The MRF's score for each order in the neighbourhood of a target sentence, the true order
    /// first. Empty for other models, held-out sentences and sentences of more than 12 words.
    pub fn scored_orders(&self, sentence: usize) -> Vec<ScoredOrder> {
        let index =
            self.run.edited.training_index(sentence).filter(|_| sentence < self.run.edited.sentences());
        index.and_then(|index| self.run.trainer()?.scored_orders(index)).unwrap_or_default()
    }

    /// The proposals for the first source's coupling that the bilingual HMM would weigh if it
    /// updated now. Empty for other models.
    pub fn proposals(&self) -> Vec<Proposal> {
        self.run.trainer().map(|trainer| trainer.proposals()).unwrap_or_default()
    }
}
