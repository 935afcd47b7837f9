//! One draw of a Gibbs sampler, for someone who follows it a word at a time.

use rand::RngExt;
use serde::Serialize;

use super::Inspector;
use crate::math::generator;
use crate::models::Explanation;
use crate::{Error, Result};

/// Each edit of the log moves the stream on from here.
const FIRST_STREAM: u32 = 0xDA27_0000;

/// A tag drawn from a token's distribution, given every other tag.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Draw {
    /// The language.
    pub side: usize,
    /// The sentence's number, from 0.
    pub sentence: usize,
    /// The token's position in it.
    pub position: usize,
    /// The word.
    pub word: String,
    /// The distribution, and its factors.
    pub explanation: Explanation,
    /// The uniform number from 0 to 1 that chose the tag.
    pub dart: f32,
    /// The tag that was drawn.
    pub tag: String,
}

impl Inspector<'_> {
    /// Draws a tag for the next token that has a choice: from the start of a sentence, or `after` a side
    /// and a position in it. Tokens come a sentence at a time, the target first. The run is unchanged:
    /// pinning the tag and freeing it again puts it into the sampler's state.
    ///
    /// # Errors
    ///
    /// If the model has not started, or no token has a choice.
    pub fn next_draw(&self, sentence: usize, after: Option<(usize, usize)>) -> Result<Draw> {
        let edited = self.run.edited;
        let places = |sentence: usize| {
            let sides = (0..edited.sides.len()).filter(|&side| self.run.learns(side));
            sides.flat_map(move |side| {
                (0..edited.sides[side].text.range(sentence).len())
                    .map(move |position| (sentence, side, position))
            })
        };
        let (count, first) = (edited.sentences(), sentence.min(edited.sentences()));
        let trained = (first..count).chain(0..count).filter(|sentence| !edited.held_out.contains(sentence));
        let is_passed =
            |&(own, side, position): &(usize, usize, usize)| own == first && Some((side, position)) <= after;
        let passed = trained.clone().take(1).flat_map(places).filter(is_passed).count();
        for (sentence, side, position) in trained.flat_map(places).skip(passed) {
            let explanation = self.run.explain(side, sentence, position)?;
            if explanation.candidates.len() < 2 {
                continue;
            }
            let stream = FIRST_STREAM.wrapping_add(self.run.experiment.edits.len() as u32);
            let (dart, mut edge) = (generator(self.run.settings().seed, stream).random::<f32>(), 0.0);
            let hit = explanation.probabilities.iter().position(|width| {
                edge += width;
                dart < edge
            });
            let tag = explanation.candidates[hit.unwrap_or(explanation.candidates.len() - 1)].clone();
            let word = edited.sides[side].text.words(sentence).nth(position).unwrap_or_default().to_owned();
            return Ok(Draw { side, sentence, position, word, explanation, dart, tag });
        }
        Err(Error::new("No word has a choice of tags.", "Allow some word a second tag in the dictionary."))
    }
}
