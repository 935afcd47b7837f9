//! An edit's own effect: the tags in which a model differs from its controls, which are the same
//! run at the same step without the edit.

use std::ops::Range;

use serde::Serialize;

use super::predictions::Predictions;
use crate::corpus::Tag;
use crate::models::Marginals;

/// Two chains of a sampler differ with no edit at all. So a change counts only if every control
/// has the same old tag, and gives it this much more of the probability than the edited run does.
const LEAST_SHIFT: f32 = 0.75;

/// How the target's tags differ from those of the same run without the latest edit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Change {
    /// How many differ.
    pub changed: u32,
    /// How many of them now match the gold tag, if there are gold tags.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub better: Option<u32>,
    /// How many of them matched it before.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub worse: Option<u32>,
}

/// A model beside its controls: one if it is deterministic, and two or more if it samples.
pub(super) struct WithControls<'a> {
    pub model: &'a dyn Predictions,
    pub controls: Vec<&'a dyn Predictions>,
}

/// What one model says of some sentences. Only a sampler's probabilities are needed.
fn decode(model: &dyn Predictions, side: usize, sentences: Range<usize>, samples: bool) -> Option<Marginals> {
    match samples {
        true => model.marginals(side, sentences),
        false => Some(Marginals { tags: model.tags(side, sentences)?, probabilities: Vec::new() }),
    }
}

impl<'a> WithControls<'a> {
    /// Each token of a part whose tag the edit has changed, with its tag now and its tag without the edit.
    pub fn changed(&self, side: usize, sentences: Range<usize>) -> Option<Vec<(usize, Tag, &'a str)>> {
        let (control, samples) = (*self.controls.first()?, self.controls.len() > 1);
        let (now, before) = (&self.model.corpus().sides[side], &control.corpus().sides[side]);
        let shared = sentences.start..sentences.end.min(before.text.len());
        if shared.is_empty() {
            return Some(Vec::new());
        }
        let edited = decode(self.model, side, sentences.clone(), samples)?;
        let controls: Vec<Marginals> = self
            .controls
            .iter()
            .map(|control| decode(*control, side, shared.clone(), samples))
            .collect::<Option<_>>()?;
        let renumbered: Vec<Option<Tag>> =
            before.lexicon.tags().iter().map(|name| now.lexicon.tag(name)).collect();
        let (first, old_first) = (now.tokens(sentences).start, before.tokens(shared.clone()).start);
        let mut changed = Vec::new();
        for sentence in shared.filter(|&sentence| now.shares_sentence(before, sentence)) {
            for (token, old_token) in now.text.range(sentence).zip(before.text.range(sentence)) {
                let (index, old_index) = (token - first, old_token - old_first);
                let (tag, was) = (edited.tags[index], controls[0].tags[old_index]);
                let kept = renumbered[usize::from(was)];
                let is_beyond_chance = || {
                    let left = kept.map_or(0.0, |kept| edited.row(index)[usize::from(kept)]);
                    // A sampler gives every allowed tag some probability, so none means that the edit forbids it.
                    left == 0.0
                        || controls.iter().all(|control| {
                            control.tags[old_index] == was
                                && control.certainty(old_index) - left >= LEAST_SHIFT
                        })
                };
                if kept != Some(tag) && (!samples || is_beyond_chance()) {
                    changed.push((token, tag, before.lexicon.name(was)));
                }
            }
        }
        Some(changed)
    }

    /// A count of nothing yet, with room for better and worse if gold tags can tell.
    pub fn no_change(&self) -> Change {
        let target = &self.model.corpus().sides[0];
        let count = (target.text.is_tagged() && !target.induced).then_some(0);
        Change { changed: 0, better: count, worse: count }
    }

    /// Adds the target's changes in a part.
    pub fn count(&self, sentences: Range<usize>, change: &mut Change) -> Option<()> {
        let target = &self.model.corpus().sides[0];
        for (token, tag, was) in self.changed(0, sentences)? {
            let is_gold = |name: &str| u32::from(target.text.tag(token) == Some(name));
            change.changed += 1;
            change.better = change.better.map(|better| better + is_gold(target.lexicon.name(tag)));
            change.worse = change.worse.map(|worse| worse + is_gold(was));
        }
        Some(())
    }
}
