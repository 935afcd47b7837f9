//! The teacher's expected counts, and the tables that it estimates from them.

use super::evidence::Evidence;
use super::shares::{add, ln, normalise, smoothed};
use super::words::{Form, Forms};
use crate::math::Rows;
use crate::models::shape::Shape;

/// How many words' worth a group's estimate takes from the next larger group.
const BACK_OFF: f32 = 8.0;
/// How many tokens' worth a word's estimate takes from its spelling.
const SPELLING_WORTH: f32 = 3.0;
/// How many tokens' worth the tags beside a word take from the transitions.
const NEIGHBOUR_WORTH: f32 = 3.0;
/// The power at which a word's own tags count once more, since most words have one. It rises as
/// agreement falls, because the transitions are then less to be trusted.
const ONE_TAG: [f32; 2] = [0.25, 0.65];
/// The weights, as powers, of: a word's frequency; its capital; the share of a tag's tokens that evidence backs.
const FREQUENCY: f32 = 0.2;
const NAME: f32 = 0.5;
const BACKING: f32 = 0.55;
/// How often a word is taken to be given with each tag that it is not given with.
const NOT_GIVEN: f32 = 0.05;

/// How often each tag is expected, over a whole text.
#[derive(Clone)]
pub(super) struct Counts {
    /// By form.
    pub forms: Rows,
    /// As in a `ChainTable`.
    pub transitions: Rows,
    /// By folded word: the tags of the token before it, and of the token after it.
    pub beside: [Rows; 2],
    /// On tokens that are linked or given.
    pub backed: Vec<f32>,
    /// The weight of the links whose tags the dictionary allows, and the part of it that is upheld.
    pub links: [f64; 2],
}

/// What a round of the teacher works from.
pub(super) struct Tables {
    /// By form: counts that its spelling adds to its own.
    pub prior: Rows,
    /// By form: log weights that apply to all its tokens.
    pub bias: Rows,
    /// ln p(tag | previous tag) − ln p(tag).
    pub transitions: Rows,
    /// Like `Counts::beside`: the counts that the transitions would lead one to expect.
    pub expected_beside: [Rows; 2],
}

impl Counts {
    pub fn zeros(evidence: &Evidence, forms: &Forms) -> Self {
        let tags = evidence.target().tag_count();
        Self {
            forms: Rows::zeros(forms.forms.len(), tags),
            transitions: Rows::zeros(tags + 2, tags),
            beside: [(); 2].map(|()| Rows::zeros(evidence.folded.words.len(), tags)),
            backed: vec![0.0; tags],
            links: [0.0; 2],
        }
    }

    /// The share of the links' weight that goes to the inferred tags. It is about 0.93 where two
    /// languages use the tags alike, and 0.84 where they do not.
    pub fn agreement(&self) -> f32 {
        ((self.links[1] + 9.0) / (self.links[0] + 10.0)) as f32
    }

    pub fn estimate(&self, evidence: &Evidence, forms: &Forms) -> Tables {
        let (prior, bias) = self.of_forms(evidence, forms);
        let expected_beside = self.expected_beside(evidence, forms);
        Tables { prior, bias, transitions: self.log_transitions(), expected_beside }
    }

    fn of_forms(&self, evidence: &Evidence, forms: &Forms) -> (Rows, Rows) {
        let tags = self.forms.columns();
        // A frequent word counts once in its groups, for it is rare words that they must foretell.
        let (mut votes, mut groups) = (self.forms.clone(), Rows::zeros(forms.group_count, tags));
        let (mut of_words, mut of_tokens) = (vec![0.0; tags], vec![0.0; tags]);
        for (index, form) in forms.forms.iter().enumerate() {
            let vote = votes.row_mut(index);
            add(&mut of_tokens, 1.0, vote);
            if vote.iter().sum::<f32>() > 1.0 {
                normalise(vote);
            }
            add(&mut of_words, 1.0, vote);
            form.endings
                .iter()
                .chain(&form.stems)
                .for_each(|&group| add(groups.row_mut(group as usize), 1.0, vote));
        }
        let of_words = smoothed(&of_words, 0.5);
        let log_words: Vec<f32> = of_words.iter().map(|&share| ln(share)).collect();
        let backing: Vec<f32> = self
            .backed
            .iter()
            .zip(&of_tokens)
            .map(|(backed, all)| BACKING * ln((backed + 1.0) / (all + 1.5)))
            .collect();

        let (mut priors, mut biases) = (self.forms.clone(), self.forms.clone());
        let mut by_stem = vec![0.0; tags];
        let one_tag = (ONE_TAG[0] + 5.0 * (0.92 - self.agreement())).clamp(ONE_TAG[0], ONE_TAG[1]);
        for (index, form) in forms.forms.iter().enumerate() {
            let foretell = |chain: &[u32], shares: &mut [f32]| {
                shares.copy_from_slice(&of_words);
                for &group in chain {
                    let others = groups.row(group as usize).iter().zip(votes.row(index));
                    shares
                        .iter_mut()
                        .zip(others)
                        .for_each(|(share, (all, own))| *share = (all - own).max(0.0) + BACK_OFF * *share);
                    normalise(shares);
                }
            };
            let (prior, bias) = (priors.row_mut(index), biases.row_mut(index));
            foretell(&form.endings, prior);
            foretell(&form.stems, &mut by_stem);
            let licensed = evidence.licensed(form.token);
            for (tag, share) in prior.iter_mut().enumerate() {
                *share *= (by_stem[tag] / of_words[tag]).sqrt();
                // Another spelling of the form may have another entry, so nothing is ruled out here.
                *share *= if licensed.contains(tag as u8) { 1.0 } else { 1e-3 };
                *share *=
                    if form.shape.is_word() { 1.0 } else { evidence.by_shape.row(form.shape as usize)[tag] };
            }
            normalise(prior);
            prior.iter_mut().for_each(|share| *share *= SPELLING_WORTH);

            bias.copy_from_slice(&backing);
            for ((bias, prior), count) in bias.iter_mut().zip(&*prior).zip(self.forms.row(index)) {
                *bias += one_tag * ln(prior + if form.count > 1 { *count } else { 0.0 });
            }
            add_outside_knowledge(evidence, form, &log_words, bias);
        }
        (priors, biases)
    }

    fn log_transitions(&self) -> Rows {
        const SMOOTHING: f32 = 0.1;
        let (tags, mut table) = (self.transitions.columns(), self.transitions.clone());
        (0..tags + 2).for_each(|row| table.row_mut(row).iter_mut().for_each(|count| *count += SMOOTHING));
        let totals: Vec<f32> =
            (0..tags).map(|tag| table.row(tag).iter().sum::<f32>() + table.row(tags + 1)[tag]).collect();
        let all: f32 = totals.iter().sum();
        for row in 0..tags + 2 {
            // The start and the end of a sentence count as tags of their own.
            let total = totals.get(row).copied().unwrap_or_else(|| table.row(row).iter().sum());
            table
                .row_mut(row)
                .iter_mut()
                .zip(&totals)
                .for_each(|(cell, other)| *cell = ln(*cell / total * (all / other)));
        }
        table
    }

    fn expected_beside(&self, evidence: &Evidence, forms: &Forms) -> [Rows; 2] {
        let tags = self.forms.columns();
        let mut words = Rows::zeros(evidence.folded.words.len(), tags);
        for (index, form) in forms.forms.iter().enumerate() {
            add(words.row_mut(evidence.folded.word(form.token)), 1.0, self.forms.row(index));
        }
        [0, 1].map(|side| {
            let count = |own: usize, other: usize| match side {
                0 => self.transitions.row(other)[own],
                _ => self.transitions.row(own)[other],
            };
            let of_tag = |own| smoothed(&(0..tags).map(|other| count(own, other)).collect::<Vec<_>>(), 0.1);
            let steps: Vec<Vec<f32>> = (0..tags).map(of_tag).collect();
            let mut expected = Rows::zeros(words.len(), tags);
            for word in 0..words.len() {
                let row = expected.row_mut(word);
                words.row(word).iter().zip(&steps).for_each(|(count, step)| add(row, count + 1e-6, step));
                normalise(row);
                row.iter_mut().for_each(|share| *share *= NEIGHBOUR_WORTH);
            }
            expected
        })
    }
}

/// Adds the log weights that do not depend on the counts: the source tag priors, and given tags.
fn add_outside_knowledge(evidence: &Evidence, form: &Form, log_words: &[f32], bias: &mut [f32]) {
    let mut weigh = |power: f32, shares: &[f32], more: f32| {
        bias.iter_mut().zip(shares).for_each(|(bias, share)| *bias += power * ln(share + more));
    };
    let word = evidence.folded.word(form.token);
    if evidence.given.row(word).iter().any(|&count| count > 0.0) {
        weigh(1.0, evidence.given.row(word), NOT_GIVEN);
    }
    if form.shape != Shape::Plain {
        let power = if form.shape == Shape::Name { NAME } else { 1.0 };
        weigh(power, evidence.by_shape.row(form.shape as usize), 0.0);
    }
    if let Some(shares) =
        evidence.priors.of_frequency(evidence.folded.frequencies[word]).filter(|_| form.shape.is_word())
    {
        weigh(FREQUENCY, shares, 0.0);
        add(bias, -FREQUENCY, log_words);
    }
}
