//! Works out the tags of the training text: an HMM that also emits the linked words' tags.
//!
//! Each round estimates tables from the last round's expected counts and runs forward-backward.
//! A token's own share is left out of the counts that score it, and a word's own share out of its
//! spelling's, so that no wrong link can confirm itself.

use std::ops::Range;

use wide::f32x4;

use super::counts::{Counts, Tables};
use super::evidence::{Evidence, Hint};
use super::form_priors::FormPriors;
use super::words::Forms;
use crate::corpus::TagMask;
use crate::math::{Beam, Row, Rows, jobs, simd, with_row_length};

/// A tag with less than this share of a token's best weight is left out of the beam.
const BEAM: f32 = 0.003;
/// The tokens in each of the parts that threads share out.
const JOB_TOKENS: usize = 4096;
/// A tag that is less likely than this has no part in the transitions that the student is taught.
const NEGLIGIBLE: f32 = 1e-3;

#[derive(Clone)]
pub(super) struct Teacher {
    forms: Forms,
    priors: FormPriors,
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
        let (mut counts, priors) = (Counts::zeros(evidence, &forms), FormPriors::new(evidence, &forms));
        let mut teacher = Self { counts: counts.clone(), forms, priors, marginals, backing };
        for sentence in target.text.ranges() {
            teacher.add_transitions(sentence.clone(), 1.0, &mut counts.transitions);
            with_row_length!(teacher.marginals.stride(), V => teacher.count::<V>(evidence, sentence, &mut counts));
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

    /// Adds `factor` times a sentence's transitions, taking its tokens' tags as independent.
    #[inline(never)]
    pub fn add_transitions(&self, sentence: Range<usize>, factor: f32, transitions: &mut Rows) {
        let tags = transitions.columns();
        with_row_length!(transitions.stride(), V => {
            let (marginals, counts) = (&self.marginals.arrays::<V>()[sentence], transitions.arrays_mut::<V>());
            let mut add = |row: usize, shares: Row<V>| counts[row] = (Row(counts[row]) + shares).0;
            for (row, edge) in [(tags, marginals.first()), (tags + 1, marginals.last())] {
                edge.into_iter().for_each(|&edge| add(row, Row(edge) * factor));
            }
            for pair in marginals.windows(2) {
                let (shares, next): (&[f32], _) = (bytemuck::cast_slice(&pair[0]), Row(pair[1]) * factor);
                Row(pair[0]).above(NEGLIGIBLE).each(|tag| add(tag, next * shares[tag]));
            }
        });
    }

    /// Goes over the whole text once.
    pub fn round(&mut self, evidence: &Evidence) {
        let tables = self.counts.estimate(evidence, &self.forms, &self.priors);
        self.counts = with_row_length!(self.marginals.stride(), V => self.expect::<V>(evidence, &tables));
    }

    fn expect<const V: usize>(&mut self, evidence: &Evidence, tables: &Tables) -> Counts {
        let (text, tags) = (&evidence.target().text, self.marginals.columns());
        let mut marginals = std::mem::replace(&mut self.marginals, Rows::zeros(0, tags));
        let (mut rest, mut hints) = (marginals.arrays_mut::<V>(), &evidence.hints[..]);
        let parts = jobs::cut(text.ranges().map(|tokens| tokens.len()), JOB_TOKENS).into_iter().map(|part| {
            let (start, end) = (text.range(part.start).start, text.range(part.end - 1).end);
            let own = hints.split_off(..hints.partition_point(|hint| (hint.token as usize) < end));
            (part, own.unwrap_or_default(), rest.split_off_mut(..end - start).unwrap_or_default())
        });
        let found =
            jobs::run(parts.collect(), |(part, hints, rows)| self.infer(evidence, tables, part, hints, rows));
        self.marginals = marginals;

        let mut counts = Counts::zeros(evidence, &self.forms);
        for (transitions, links) in found {
            simd::add(counts.transitions.flat_mut(), transitions.flat());
            counts.links = [counts.links[0] + links[0], counts.links[1] + links[1]];
        }
        text.ranges().for_each(|sentence| self.count::<V>(evidence, sentence, &mut counts));
        counts
    }

    /// Renews the `marginals` of some sentences. Gives their part of `Counts::transitions` and `Counts::links`.
    fn infer<const V: usize>(
        &self,
        evidence: &Evidence,
        tables: &Tables,
        sentences: Range<usize>,
        mut hints: &[Hint],
        mut marginals: &mut [[f32x4; V]],
    ) -> (Rows, [f64; 2]) {
        let (text, tags) = (&evidence.target().text, self.marginals.columns());
        let (mut beam, mut weights, mut links) = (Beam::<V>::new(tags, BEAM), Vec::new(), [0.0; 2]);
        beam.set_transitions(tables.transitions.arrays());
        for sentence in sentences.map(|sentence| text.range(sentence)) {
            let count = hints.iter().take_while(|hint| (hint.token as usize) < sentence.end).count();
            let hints = hints.split_off(..count).unwrap_or_default();
            let marginals = marginals.split_off_mut(..sentence.len()).unwrap_or_default();
            let cell = |hint: &Hint| (hint.token as usize - sentence.start, usize::from(hint.tag));
            self.weigh(evidence, tables, sentence.clone(), marginals, &mut weights);
            hints.iter().for_each(|hint| weights[cell(hint).0].values_mut()[cell(hint).1] *= hint.boost);
            fill(&mut beam, evidence, sentence.clone(), &weights);
            beam.run();
            marginals.iter_mut().zip(beam.marginals()).for_each(|(kept, found)| *kept = found.0);
            for hint in
                hints.iter().filter(|hint| evidence.candidates(hint.token as usize).contains(hint.tag))
            {
                let shares: &[f32] = bytemuck::cast_slice(&marginals[cell(hint).0]);
                links = [
                    links[0] + f64::from(hint.weight),
                    links[1] + f64::from(hint.weight * shares[cell(hint).1]),
                ];
            }
        }
        let mut transitions = Rows::zeros(tags + 2, tags);
        beam.take_transitions(&mut transitions);
        (transitions, links)
    }

    /// Writes each token's weights: p(tag | word), times what the words beside it add to the transitions.
    #[inline(never)]
    fn weigh<const V: usize>(
        &self,
        evidence: &Evidence,
        tables: &Tables,
        sentence: Range<usize>,
        marginals: &[[f32x4; V]],
        weights: &mut Vec<Row<V>>,
    ) {
        let [of_forms, priors, biases] =
            [&self.counts.forms, &tables.prior, &tables.bias].map(Rows::arrays::<V>);
        let beside = self.counts.beside.each_ref().map(Rows::arrays::<V>);
        let surprise = tables.surprise_beside.each_ref().map(Rows::arrays::<V>);
        let (forms, words) =
            (&self.forms.tokens[sentence.clone()], &evidence.folded.tokens[sentence.clone()]);
        weights.resize(sentence.len(), Row::splat(0.0));
        let tokens = forms.iter().zip(marginals).zip(weights.iter_mut());
        for (position, ((&form, &own), weights)) in tokens.enumerate() {
            let (form, others) = (form as usize, |counts| (Row(counts) - Row(own)).max(Row::splat(0.0)));
            let mut row = (others(of_forms[form]) + Row(priors[form])) * Row(biases[form]);
            for (side, neighbour) in [position + 1, position.wrapping_sub(1)].into_iter().enumerate() {
                if let Some(&word) = words.get(neighbour) {
                    row = row
                        * (others(beside[side][word as usize]) * Row(surprise[side][word as usize]) + 1.0);
                }
            }
            *weights = row;
        }
    }

    /// Counts all of a sentence but its transitions.
    #[inline(never)]
    fn count<const V: usize>(&self, evidence: &Evidence, sentence: Range<usize>, counts: &mut Counts) {
        let (forms, mut backed) = (counts.forms.arrays_mut::<V>(), Row::splat(0.0));
        let mut beside = counts.beside.each_mut().map(Rows::arrays_mut::<V>);
        let (words, marginals) = (&evidence.folded.tokens[sentence.clone()], self.marginals.arrays::<V>());
        for (position, token) in sentence.enumerate() {
            let add = |counts: &mut [_; V]| *counts = (Row(*counts) + Row(marginals[token])).0;
            add(&mut forms[self.forms.tokens[token] as usize]);
            backed = backed + Row(marginals[token]) * self.backing[token];
            for (beside, neighbour) in beside.iter_mut().zip([position + 1, position.wrapping_sub(1)]) {
                if let Some(&word) = words.get(neighbour) {
                    add(&mut beside[word as usize]);
                }
            }
        }
        super::shares::add(&mut counts.backed, 1.0, backed.values());
    }
}

/// Gives the beam a sentence, each token with its weights and its candidates.
#[inline(never)]
fn fill<const V: usize>(beam: &mut Beam<V>, evidence: &Evidence, sentence: Range<usize>, weights: &[Row<V>]) {
    let all = TagMask::all(evidence.target().tag_count());
    beam.clear();
    for (token, &weights) in sentence.zip(weights) {
        let candidates = evidence.candidates(token);
        if candidates == all {
            beam.push_weights(weights, beam.all_tags);
        } else {
            let mut allowed = Row::splat(0.0);
            candidates.iter().for_each(|tag| allowed.values_mut()[usize::from(tag)] = 1.0);
            beam.push_weights(weights, allowed);
        }
    }
}
