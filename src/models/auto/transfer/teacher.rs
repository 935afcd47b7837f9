//! Works out the tags of the training text: an HMM that also emits the linked words' tags.
//!
//! Each round estimates tables from the last round's expected counts and runs forward-backward.
//! A token's own share is left out of the counts that score it, and a word's own share out of its
//! spelling's, so that no wrong link can confirm itself.

use std::ops::Range;

use super::counts::{Counts, Tables};
use super::evidence::{Evidence, Hint};
use super::shares::{add, ln};
use super::words::Forms;
use crate::math::{ChainTable, Lattice, Row, Rows, simd, with_row_length};

#[derive(Clone)]
pub(super) struct Teacher {
    forms: Forms,
    /// For each token, the probability of every tag.
    marginals: Rows,
    /// For each token, how far links or a given tag back it, up to 1.
    backing: Vec<f32>,
    counts: Counts,
}

impl Teacher {
    /// Starts from the tags that the evidence gives outright; other tokens count for nothing yet.
    pub fn new(evidence: &Evidence) -> Self {
        let target = evidence.target();
        let forms = Forms::new(&target.text, &evidence.folded);
        let mut marginals = Rows::zeros(target.known.len(), target.tag_count());
        let mut backing: Vec<f32> =
            target.known.iter().map(|tag| f32::from(u8::from(tag.is_some()))).collect();
        for hint in &evidence.hints {
            let token = hint.token as usize;
            backing[token] = (backing[token] + hint.weight).min(1.0);
            if evidence.candidates(token).contains(hint.tag) {
                marginals.row_mut(token)[usize::from(hint.tag)] += hint.weight;
            }
        }
        for token in 0..marginals.len() {
            evidence
                .candidates(token)
                .single()
                .inspect(|&tag| marginals.row_mut(token)[usize::from(tag)] = 1.0);
        }
        let mut counts = Counts::zeros(evidence, &forms);
        let mut teacher = Self { counts: Counts::zeros(evidence, &forms), forms, marginals, backing };
        for sentence in target.text.ranges() {
            teacher.add_transitions(sentence.clone(), &mut counts.transitions);
            teacher.count(evidence, sentence, &mut counts);
        }
        teacher.counts = counts;
        teacher
    }

    /// A token's probability of each tag.
    pub fn marginals(&self) -> &Rows {
        &self.marginals
    }

    /// See `Counts::agreement`.
    pub fn agreement(&self) -> f32 {
        self.counts.agreement()
    }

    /// Adds a sentence's transitions, taking its tokens' tags as independent.
    pub fn add_transitions(&self, sentence: Range<usize>, transitions: &mut Rows) {
        let (Some(last), tags) = (sentence.clone().last(), transitions.columns()) else { return };
        simd::add(transitions.vectors_mut(tags), self.marginals.vectors(sentence.start));
        simd::add(transitions.vectors_mut(tags + 1), self.marginals.vectors(last));
        with_row_length!(transitions.stride(), V => for token in sentence.start..last {
            let next = Row::<V>::load(&self.marginals, token + 1);
            for (tag, &share) in self.marginals.row(token).iter().enumerate() {
                (Row::load(transitions, tag) + next * share).store(transitions, tag);
            }
        });
    }

    /// Goes over the whole text once.
    pub fn round(&mut self, evidence: &Evidence) {
        let (text, tags) = (&evidence.target().text, self.marginals.columns());
        let tables = self.counts.estimate(evidence, &self.forms);
        let (mut counts, mut hints) = (Counts::zeros(evidence, &self.forms), &evidence.hints[..]);
        let mut scores =
            ChainTable { transitions: tables.transitions.clone(), emissions: Rows::zeros(0, tags) };
        for sentence in text.ranges() {
            let own;
            (own, hints) =
                hints.split_at(hints.iter().take_while(|hint| (hint.token as usize) < sentence.end).count());
            self.score(evidence, &tables, sentence.clone(), own, &mut scores.emissions);
            let mut expected = ChainTable::zeros(sentence.len(), tags);
            let lattice =
                Lattice::of_sentence(tags, sentence.clone().map(|token| evidence.candidates(token)));
            lattice.expect_sentence(&scores, &mut expected);
            for (position, token) in sentence.clone().enumerate() {
                self.marginals.vectors_mut(token).copy_from_slice(expected.emissions.vectors(position));
            }
            for hint in own.iter().filter(|hint| evidence.candidates(hint.token as usize).contains(hint.tag))
            {
                counts.links[0] += f64::from(hint.weight);
                counts.links[1] +=
                    f64::from(hint.weight * self.marginals.row(hint.token as usize)[usize::from(hint.tag)]);
            }
            simd::add(counts.transitions.flat_mut(), expected.transitions.flat());
            self.count(evidence, sentence, &mut counts);
        }
        self.counts = counts;
    }

    /// Writes each token's log weights: p(tag | word), times what the words beside it add to the
    /// transitions, times the links' boosts.
    fn score(
        &self,
        evidence: &Evidence,
        tables: &Tables,
        sentence: Range<usize>,
        hints: &[Hint],
        scores: &mut Rows,
    ) {
        scores.resize(sentence.len());
        for (position, token) in sentence.clone().enumerate() {
            let (form, own) = (self.forms.tokens[token] as usize, self.marginals.vectors(token));
            let row = scores.vectors_mut(position);
            let others = |counts: &Rows, index: usize, part: usize| {
                (counts.vectors(index)[part] - own[part]).max(wide::f32x4::ZERO)
            };
            for (part, cell) in row.iter_mut().enumerate() {
                *cell = others(&self.counts.forms, form, part) + tables.prior.vectors(form)[part];
            }
            let neighbours = [token + 1, token.wrapping_sub(1)].into_iter().enumerate();
            for (side, neighbour) in neighbours.filter(|(_, neighbour)| sentence.contains(neighbour)) {
                let word = evidence.folded.word(neighbour);
                for (part, cell) in row.iter_mut().enumerate() {
                    let expected = tables.expected_beside[side].vectors(word)[part] + 1e-6;
                    *cell *= (others(&self.counts.beside[side], word, part) + expected) / expected;
                }
            }
            let cells = scores.row_mut(position).iter_mut().zip(tables.bias.row(form));
            cells.for_each(|(cell, bias)| *cell = ln(*cell) + bias);
        }
        for hint in hints {
            scores.row_mut(hint.token as usize - sentence.start)[usize::from(hint.tag)] += hint.boost;
        }
    }

    /// Counts all of a sentence but its transitions.
    fn count(&self, evidence: &Evidence, sentence: Range<usize>, counts: &mut Counts) {
        for token in sentence.clone() {
            let belief = self.marginals.vectors(token);
            simd::add(counts.forms.vectors_mut(self.forms.tokens[token] as usize), belief);
            add(&mut counts.backed, self.backing[token], self.marginals.row(token));
            for (beside, neighbour) in counts.beside.iter_mut().zip([token + 1, token.wrapping_sub(1)]) {
                if sentence.contains(&neighbour) {
                    simd::add(beside.vectors_mut(evidence.folded.word(neighbour)), belief);
                }
            }
        }
    }
}
