//! What is learned about one language, and how a pass over its text revises it.

use bytemuck::cast_slice;
use rand::RngExt;
use wide::f32x4;

use super::Stage;
use super::chain::Transitions;
use super::neighbours::{NeighbourCounts, beside};
use super::open_classes::OpenClassPrior;
use super::posterior::{Context, Posterior};
use super::spelling::{Affixes, Spelling};
use super::weights::{Weights, filled};
use super::words::{Word, Words};
use crate::math::{Generator, Rows, simd};
use crate::models::Side;

/// The chance that a token does not have the one tag of its unlisted word.
const STRAY: f32 = 0.02;

#[derive(Clone)]
pub(super) struct Language {
    pub words: Words,
    pub spelling: Spelling,
    pub context: Context,
    /// For each word, p(tag | spelling), and p(tag | spelling and all its tokens).
    pub guesses: Rows,
    pub marginals: Rows,
    /// For each word, the expected number of its tokens with each tag.
    pub counts: Rows,
    /// The log of how much likelier than chance the last pass found the text.
    pub log_gain: f64,
    affixes: Vec<Affixes>,
    gate: Rows,
    /// For each unlisted word, the sum of its tokens' votes: the log likelihoods of their settings.
    votes: Rows,
    /// For each token with a slot, its part in its word's `votes`, or in a listed word's `counts`.
    parts: Rows,
}

/// What a pass gathers.
#[derive(Clone)]
pub(super) struct Tally {
    counts: Rows,
    votes: Rows,
    pairs: Rows,
    neighbours: NeighbourCounts,
    vote: Rows,
    log_gain: f64,
}

impl Language {
    pub fn new(side: &Side, words: Words, open_classes: OpenClassPrior) -> Self {
        let (tags, types) = (side.tag_count(), words.all.len());
        let (mut spelling, affixes) = Spelling::new(&words, tags);
        spelling.overall.vectors_mut(1).copy_from_slice(open_classes.start.flat());
        let mut guesses = Rows::zeros(types, tags);
        for (id, word) in words.all.iter().enumerate() {
            let start = if word.listed { &open_classes.listed } else { &open_classes.start };
            guesses.vectors_mut(id).copy_from_slice(start.flat());
            guesses.vectors_mut(id).restrict(word.allowed);
        }
        let neighbours = [(); 2].map(|()| filled(words.classes, tags, 1.0));
        Self {
            context: Context { transitions: Transitions::uniform(tags), neighbours },
            marginals: guesses.clone(),
            counts: Rows::zeros(types, tags),
            votes: Rows::zeros(types, tags),
            parts: Rows::zeros(words.slots.iter().flatten().count(), tags),
            gate: open_classes.gate,
            log_gain: 0.0,
            words,
            spelling,
            guesses,
            affixes,
        }
    }

    /// Leans each word to some tags at random, where nothing else tells the tags apart.
    pub fn scatter(&mut self, random: &mut Generator) {
        for (id, word) in self.words.all.iter().enumerate() {
            let noise = |value: &mut f32| *value *= libm::expf(random.random::<f32>());
            self.guesses.row_mut(id).iter_mut().for_each(noise);
            self.guesses.vectors_mut(id).restrict(word.allowed);
        }
        self.marginals = self.guesses.clone();
    }

    /// Sets `row` to p(tag | word), as the word's other tokens have it.
    pub fn recall(&self, token: usize, row: &mut [f32x4]) {
        let id = self.words.tokens[token] as usize;
        match self.words.slots[token] {
            Some(slot) => self.believe(id, Some(self.parts.vectors(slot as usize)), row),
            None => row.copy_from_slice(self.marginals.vectors(id)),
        }
    }

    /// A listed word has its tags in any proportion. An unlisted one has a single tag, on which its
    /// n tokens vote; they are far from independent, so together they count as √n.
    fn believe(&self, id: usize, left_out: Option<&[f32x4]>, row: &mut [f32x4]) {
        let (word, guess) = (&self.words.all[id], self.guesses.vectors(id));
        if word.listed {
            row.copy_from_slice(self.counts.vectors(id));
            left_out.inspect(|part| row.leave_out(part));
            row.smooth(guess, 1.0);
            // A pin may have given one token a tag that the others cannot take.
            return row.restrict(word.allowed);
        }
        row.copy_from_slice(self.votes.vectors(id));
        left_out.inspect(|part| row.combine(part, |all, part| all - part));
        let votes = cast_slice::<_, f32>(row).iter().zip(cast_slice::<_, f32>(guess));
        let best = votes
            .fold(f32::MIN, |best, (&vote, &guess)| if guess > 0.0 && vote > best { vote } else { best });
        let damping = 1.0 / (word.count as f32).sqrt();
        row.combine(guess, |vote, guess| {
            guess * simd::exp(((vote - best) * damping).fast_max(f32x4::splat(-40.0)).fast_min(f32x4::ZERO))
        });
        row.normalise();
        row.combine(guess, |one, guess| one * (1.0 - STRAY) + guess * STRAY);
    }

    pub fn tally(&self) -> Tally {
        let (types, tags) = (self.counts.len(), self.counts.columns());
        Tally {
            counts: Rows::zeros(types, tags),
            votes: Rows::zeros(types, tags),
            pairs: Rows::zeros(tags + 3, tags),
            neighbours: NeighbourCounts::new(self.words.classes, tags),
            vote: Rows::zeros(1, tags),
            log_gain: 0.0,
        }
    }

    /// Counts a sentence that has been read. `start` is its first token.
    pub fn count(
        &mut self,
        side: &Side,
        start: usize,
        posterior: &mut Posterior,
        stage: Stage,
        tally: &mut Tally,
    ) {
        tally.log_gain += posterior.log_gain;
        posterior.chain.count(|at| self.words.of(start + at).weight, &mut tally.pairs);
        let (marginals, length) = (&posterior.chain.marginals, posterior.chain.len());
        for (at, token) in (start..start + length).enumerate() {
            let (id, word, belief) =
                (self.words.tokens[token] as usize, self.words.of(token), marginals.vectors(at));
            simd::add(tally.counts.vectors_mut(id), belief);
            for (direction, other) in beside(at, length) {
                let (class, weight) =
                    (self.words.of(start + other).class, word.weight * stage.trust_in(word));
                tally.neighbours.add(direction, class, weight, belief, marginals.vectors(other));
            }
            let part = tally.vote.flat_mut();
            part.copy_from_slice(belief);
            if !word.listed {
                // The likelihood of each tag, against that of a tag drawn from the spelling's guess.
                part.divide(posterior.recalled.vectors(at));
                let chance = simd::dot(part, self.guesses.vectors(id)) as f32;
                let scale = (1.0 - STRAY) / chance.max(1e-9);
                let say = if side.known[token].is_some() { (word.count as f32).sqrt() } else { 1.0 };
                part.iter_mut().for_each(|part| *part = simd::ln(*part * scale + STRAY) * say);
                simd::add(tally.votes.vectors_mut(id), part);
            }
            if let Some(slot) = self.words.slots[token] {
                self.parts.vectors_mut(slot as usize).copy_from_slice(part);
            }
        }
    }

    pub fn learn(&mut self, tally: Tally, stage: Stage) {
        let Tally { counts, votes, mut pairs, neighbours, log_gain, .. } = tally;
        (self.counts, self.votes, self.log_gain) = (counts, votes, log_gain);
        self.context.transitions.complete(&mut pairs);
        self.context.transitions = Transitions::from_counts(&pairs);

        let weighed = |weight: &dyn Fn(&Word) -> f32| {
            let mut sum = filled(1, pairs.columns(), 1e-3);
            for (id, word) in self.words.all.iter().enumerate() {
                simd::add_scaled(sum.flat_mut(), word.weight * weight(word), self.counts.vectors(id));
            }
            sum
        };
        let mut correction = weighed(&|word| stage.trust_in(word));
        correction.flat_mut().divide(weighed(&|_| 1.0).flat());
        self.context.neighbours = neighbours.ratios(&pairs, correction.flat());
        self.learn_words(stage);
    }

    /// Learns spelling from the words' tags, and then each word's tags from all that is known.
    fn learn_words(&mut self, stage: Stage) {
        let mut tags = Rows::zeros(self.counts.len(), self.counts.columns());
        let mut all = Rows::zeros(1, tags.columns());
        for (id, word) in self.words.all.iter().enumerate() {
            let row = tags.vectors_mut(id);
            self.believe(id, None, row);
            simd::add(all.flat_mut(), row);
            row.scale(stage.trust_in(word));
        }
        self.spelling.learn(&self.affixes, &tags, all.flat());
        for (id, word) in self.words.all.iter().enumerate() {
            let guess = self.guesses.vectors_mut(id);
            if word.allowed.len() > 1 {
                self.spelling.guess(&self.affixes[id], tags.vectors(id), all.flat_mut(), guess);
                if stage.weak_tags_wait && !word.listed {
                    guess.multiply(self.gate.flat());
                }
                guess.restrict(word.allowed);
            }
            self.believe(id, None, tags.vectors_mut(id));
        }
        self.marginals = tags;
    }
}
