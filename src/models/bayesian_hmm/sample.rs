//! The present tags of one language, and those of the last sweeps.
//!
//! Tags lie in *slots*, with two boundaries before and after each sentence, so that every token
//! has two neighbours on either side.

use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;

use rand::RngExt;
use wide::f32x4;

use super::Emissions;
use crate::corpus::{Tag, TagMask};
use crate::math::{Generator, Row, Rows};
use crate::models::trigram::word_label;
use crate::models::{Decoder, FactorKind, Marginals, Side, Tagger};

/// How many sweeps a certainty is averaged over.
const WINDOW: usize = 40;
/// A slot that holds the boundary, after a context that no token has: tag 0 and the boundary.
/// It stands in for a missing token, so that inner loops need no branch for that.
pub(crate) const NOWHERE: u32 = 2;

/// The slot of a token of a sentence. Tokens are numbered through the whole text.
pub(crate) fn slot(sentence: usize, token: usize) -> usize {
    NOWHERE as usize + 1 + 2 * sentence + token
}

/// A token that has a choice of tags.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub slot: u32,
    word: u32,
    /// The number of its set of candidates.
    choice: u32,
}

#[derive(Clone)]
pub(crate) struct Sample {
    /// The tag in each slot.
    pub tags: Vec<Tag>,
    /// In the order of the text.
    pub sites: Vec<Site>,
    pub emissions: Emissions,
    boundary: Tag,
    /// Each set of candidates, as a list and as a row of ones and zeros.
    choices: Vec<Vec<Tag>>,
    masks: Rows,
    history: VecDeque<Vec<Tag>>,
}

/// A tag for each token, drawn uniformly from its candidates.
pub(crate) fn random_tags(side: &Side, random: &mut Generator) -> Vec<Tag> {
    let draw = |tags: TagMask| tags.iter().nth(random.random_range(0..tags.len() as u32) as usize);
    (0..side.text.token_count()).map(|token| side.candidates(token)).filter_map(draw).collect()
}

/// Every token with its slot.
fn slots(side: &Side) -> impl Iterator<Item = (usize, usize)> {
    let sentences = side.text.ranges().enumerate();
    sentences.flat_map(|(sentence, tokens)| tokens.map(move |token| (token, slot(sentence, token))))
}

impl Sample {
    /// Starts from one of its candidates for each token. Rows get `width` columns, which is at
    /// least the number of tags.
    pub fn new(side: &Side, width: usize, start: &[Tag], emission_prior: f32) -> Self {
        let (boundary, emissions) =
            (side.tag_count() as Tag, Emissions::new(side, width, start, emission_prior));
        let mut tags = vec![boundary; slot(side.text.len(), start.len())];
        tags[0] = 0;
        let (mut sites, mut choices, mut numbers) = (Vec::new(), Vec::<Vec<Tag>>::new(), BTreeMap::new());
        for (token, slot) in slots(side) {
            tags[slot] = start[token];
            let candidates = side.candidates(token);
            if candidates.len() > 1 {
                let choice = *numbers.entry(candidates).or_insert_with(|| {
                    choices.push(candidates.iter().collect());
                    choices.len() as u32 - 1
                });
                sites.push(Site { slot: slot as u32, word: emissions.word(side, token), choice });
            }
        }
        let mut masks = Rows::zeros(choices.len(), width);
        for (choice, candidates) in choices.iter().enumerate() {
            candidates.iter().for_each(|&tag| masks.row_mut(choice)[usize::from(tag)] = 1.0);
        }
        Self { tags, sites, emissions, boundary, choices, masks, history: VecDeque::new() }
    }

    /// Moves to an edited text, given where its tokens stood before. Tokens keep their tags where
    /// they may, and get random ones elsewhere.
    pub fn resume(&mut self, before: &Side, side: &Side, earlier: &[Option<usize>], random: &mut Generator) {
        let old_slots: Vec<usize> = slots(before).map(|(_, slot)| slot).collect();
        let carry = |old: &[Tag], token: usize| {
            earlier[token]
                .map(|earlier| old[old_slots[earlier]])
                .filter(|&tag| side.candidates(token).contains(tag))
        };
        let fresh = random_tags(side, random).into_iter().enumerate();
        let start: Vec<Tag> = fresh.map(|(token, tag)| carry(&self.tags, token).unwrap_or(tag)).collect();
        let mut resumed = Self::new(side, self.masks.columns(), &start, self.emissions.prior);
        // An edit touches few tokens, so the others' history is copied in runs: (slots, old first slot).
        let (mut runs, mut touched) = (Vec::<(Range<usize>, usize)>::new(), Vec::new());
        let mut last_shift = None;
        for (token, slot) in slots(side) {
            let kept = earlier[token].filter(|&old| before.candidates(old) == side.candidates(token));
            let shift = kept.map(|old| slot.wrapping_sub(old_slots[old]));
            match (kept, runs.last_mut()) {
                (None, _) => touched.push((token, slot)),
                (_, Some((run, _))) if shift == last_shift => run.end = slot + 1,
                (Some(old), _) => runs.push((slot..slot + 1, old_slots[old])),
            }
            last_shift = shift;
        }
        for old in std::mem::take(&mut self.history) {
            let mut tags = resumed.tags.clone();
            for (run, start) in &runs {
                tags[run.clone()].copy_from_slice(&old[*start..][..run.len()]);
            }
            for &(token, slot) in &touched {
                tags[slot] = carry(&old, token).unwrap_or(self.boundary);
            }
            resumed.history.push_back(tags);
        }
        *self = resumed;
    }

    /// The number of tags, and one for the boundary.
    #[inline(always)]
    pub fn states(&self) -> usize {
        usize::from(self.boundary) + 1
    }

    /// The length of a row in vectors.
    pub fn stride(&self) -> usize {
        self.masks.stride()
    }

    /// The tags from two slots before a token to two slots after it.
    #[inline(always)]
    pub fn window(&self, slot: u32) -> [Tag; 5] {
        *self.tags[slot as usize - 2..].first_chunk().expect("boundaries after the sentence")
    }

    /// The two tags before a slot, as one number.
    #[inline(always)]
    pub fn context(&self, slot: u32) -> usize {
        usize::from(self.tags[slot as usize - 2]) * self.states() + usize::from(self.tags[slot as usize - 1])
    }

    #[inline(always)]
    pub fn candidates(&self, site: Site) -> &[Tag] {
        &self.choices[site.choice as usize]
    }

    /// The emission factor of each tag; zero for those that the token may not take.
    #[inline(always)]
    pub fn emission<const V: usize>(&self, site: Site) -> Row<V> {
        self.emissions.weights(site.word, self.tags[site.slot as usize])
            * Row::load(&self.masks, site.choice as usize)
    }

    #[inline(always)]
    pub fn retag<const V: usize>(&mut self, site: Site, tag: Tag) {
        let old = std::mem::replace(&mut self.tags[site.slot as usize], tag);
        if old != tag {
            self.emissions.retag::<V>(site.word, old, tag);
        }
    }

    /// The cube's cell for each trigram of the text.
    pub fn trigrams(&self) -> impl Iterator<Item = usize> {
        let states = self.states();
        let events = self.tags.windows(3).filter(|tags| tags[1..] != [self.boundary; 2]);
        events.map(move |tags| {
            (usize::from(tags[0]) * states + usize::from(tags[1])) * states + usize::from(tags[2])
        })
    }

    pub fn trigram_counts(&self) -> Vec<f32> {
        let mut cube = vec![0.0; self.states().pow(3)];
        self.trigrams().for_each(|cell| cube[cell] += 1.0);
        cube
    }

    /// A tagger from the counts of the present tags.
    pub fn tagger(&self, side: &Side, transition_prior: f32) -> Tagger {
        let decoder = self.emissions.decoder(self.trigram_counts(), transition_prior);
        Tagger::new(side.lexicon.clone(), Decoder::Trigram(decoder))
    }

    /// Ends a sweep: its tags join the running average.
    pub fn remember(&mut self) {
        let oldest = if self.history.len() == WINDOW { self.history.pop_front() } else { None };
        let mut copy = oldest.unwrap_or_default();
        copy.clone_from(&self.tags);
        self.history.push_back(copy);
    }

    /// Each tag's share of the last sweeps, with one more sweep spread over all candidates. A token
    /// gets its present tag or, once training has `finished`, the one with the largest share.
    pub fn marginals(&self, side: &Side, sentences: Range<usize>, finished: bool) -> Marginals {
        let (mut marginals, width) = (Marginals::default(), side.tag_count());
        let (mut table, mut doubtful) = (Vec::new(), Vec::new());
        for sentence in sentences {
            // A row of votes for each token. The last column takes the sweeps of which an edit left nothing.
            table.clear();
            doubtful.clear();
            for token in side.text.range(sentence) {
                let (row, candidates) = (table.len(), side.candidates(token));
                let share = 1.0 / candidates.len() as f32;
                table.resize(row + width + 1, 0.0);
                candidates.iter().for_each(|tag| table[row + usize::from(tag)] = share);
                if share < 1.0 {
                    doubtful.push((row, slot(sentence, token)));
                }
            }
            // Sweep by sweep, so that no addition waits for the one before.
            for tags in &self.history {
                doubtful.iter().for_each(|&(row, slot)| table[row + usize::from(tags[slot])] += 1.0);
            }
            for (token, votes) in side.text.range(sentence).zip(table.chunks(width + 1)) {
                let total: f32 = votes[..width].iter().sum();
                let start = marginals.probabilities.len();
                marginals.probabilities.extend_from_slice(&votes[..width]);
                let (vectors, rest) = marginals.probabilities[start..].as_chunks_mut::<4>();
                vectors.iter_mut().for_each(|votes| *votes = (f32x4::from(*votes) / total).to_array());
                rest.iter_mut().for_each(|votes| *votes /= total);
                let mut best = self.tags[slot(sentence, token)];
                if finished {
                    let is_ahead = |tag: Tag, best: Tag| votes[usize::from(tag)] > votes[usize::from(best)];
                    best = side
                        .candidates(token)
                        .iter()
                        .fold(best, |best, tag| if is_ahead(tag, best) { tag } else { best });
                }
                marginals.tags.push(best);
            }
        }
        marginals
    }

    /// Labels the factors that every token has: its word, and the tags before and after it.
    pub fn factors<const V: usize>(
        &self,
        side: &Side,
        (token, slot): (usize, u32),
        [before, after]: [Row<V>; 2],
    ) -> Vec<(FactorKind, String, Vec<f32>)> {
        let [a, b, own, c, d] = self.window(slot);
        let label = |preposition: &str, tags: [Tag; 2], alone: &str| {
            let names: Vec<_> =
                tags.iter().filter(|&&tag| tag != self.boundary).map(|&tag| side.lexicon.name(tag)).collect();
            if names.is_empty() { alone.to_owned() } else { format!("{preposition} {}", names.join(" ")) }
        };
        let word = self.emissions.weights::<V>(self.emissions.word(side, token), own);
        vec![
            (FactorKind::Emission, word_label(side, token), word.values().to_vec()),
            (
                FactorKind::Transition,
                label("after", [a, b], "first in the sentence"),
                before.values().to_vec(),
            ),
            (
                FactorKind::Transition,
                label("before", [c, d], "last in the sentence"),
                after.values().to_vec(),
            ),
        ]
    }
}
