//! The teacher's expected counts, and the tables that it estimates from them.

use wide::f32x4;

use super::evidence::Evidence;
use super::form_priors::{FREQUENCY, FormPriors};
use super::shares::{ln, ln_of_vector, normalise_padded, padded, smoothed, total};
use super::words::Forms;
use crate::math::{Row, Rows, jobs, simd, with_row_length};

/// How many words' worth a group's estimate takes from the next larger group.
const BACK_OFF: f32 = 8.0;
/// How many tokens' worth a word's estimate takes from its spelling.
const SPELLING_WORTH: f32 = 3.0;
/// How many tokens' worth the tags beside a word take from the transitions.
const NEIGHBOUR_WORTH: f32 = 3.0;
/// The power at which a word's own tags count once more, since most words have one. It rises as
/// agreement falls, because the transitions are then less to be trusted.
const ONE_TAG: [f32; 2] = [0.25, 0.65];
/// The weight, as a power, of the share of a tag's tokens that evidence backs.
const BACKING: f32 = 0.55;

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
    /// By form: weights that apply to all its tokens.
    pub bias: Rows,
    /// ln p(tag | previous tag) − ln p(tag).
    pub transitions: Rows,
    /// Like `Counts::beside`: 1 / the count that the transitions would lead one to expect.
    pub surprise_beside: [Rows; 2],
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

    pub fn estimate(&self, evidence: &Evidence, forms: &Forms, priors: &FormPriors) -> Tables {
        let ((prior, bias), surprise_beside) =
            jobs::both(|| self.of_forms(forms, priors), || self.surprise_beside(evidence, forms));
        Tables { prior, bias, transitions: self.log_transitions(), surprise_beside }
    }

    fn of_forms(&self, forms: &Forms, outside: &FormPriors) -> (Rows, Rows) {
        let tags = self.forms.columns();
        // A frequent word counts once in its groups, for it is rare words that they must foretell.
        let (mut votes, mut groups) = (self.forms.clone(), Rows::zeros(forms.group_count, tags));
        let [mut of_words, mut of_tokens] = [(); 2].map(|()| Rows::zeros(1, tags));
        for (index, form) in forms.forms.iter().enumerate() {
            let vote = votes.vectors_mut(index);
            simd::add(of_tokens.flat_mut(), vote);
            if total(vote) > 1.0 {
                normalise_padded(vote, 1.0);
            }
            simd::add(of_words.flat_mut(), vote);
            for &group in form.endings.iter().chain(&form.stems) {
                simd::add(groups.vectors_mut(group as usize), vote);
            }
        }
        let of_words = padded(&smoothed(of_words.row(0), 0.5));
        let backing = self.backed.iter().zip(of_tokens.row(0));
        let backing: Vec<f32> =
            backing.map(|(backed, all)| BACKING * ln((backed + 1.0) / (all + 1.5))).collect();
        // The second is for a form whose frequency gives it a prior, in place of that of all words.
        let mut shared = [padded(&backing), padded(&backing)];
        shared[1]
            .iter_mut()
            .zip(&of_words)
            .for_each(|(bias, &share)| *bias -= ln_of_vector(share) * FREQUENCY);
        let all_tags = padded(&vec![1.0; tags]);

        // Each form's vote makes room for its bias.
        let (mut priors, mut by_stem) = (Rows::zeros(forms.forms.len(), tags), of_words.clone());
        let one_tag = (ONE_TAG[0] + 5.0 * (0.92 - self.agreement())).clamp(ONE_TAG[0], ONE_TAG[1]);
        for (index, form) in forms.forms.iter().enumerate() {
            let (prior, vote) = (priors.vectors_mut(index), votes.vectors_mut(index));
            for (chain, shares) in [(&form.endings, &mut *prior), (&form.stems, &mut by_stem)] {
                shares.copy_from_slice(&of_words);
                for &group in chain {
                    for ((share, &all), &own) in
                        shares.iter_mut().zip(groups.vectors(group as usize)).zip(&*vote)
                    {
                        *share = (all - own).fast_max(f32x4::ZERO) + *share * BACK_OFF;
                    }
                    normalise_padded(shares, 1.0);
                }
            }
            for (part, (share, &factor)) in prior.iter_mut().zip(outside.factors.vectors(index)).enumerate() {
                *share *= (by_stem[part] / of_words[part].fast_max(f32x4::splat(1e-30))).sqrt() * factor;
            }
            normalise_padded(prior, SPELLING_WORTH);

            let (bias, shared) = (vote, &shared[usize::from(outside.has_band[index])]);
            let (counts, given) = (self.forms.vectors(index), outside.log_weights.vectors(index));
            let (is_repeated, mut most) = (f32::from(u8::from(form.count > 1)), f32x4::splat(f32::MIN));
            for (part, bias) in bias.iter_mut().enumerate() {
                let own = ln_of_vector(prior[part] + counts[part] * is_repeated) * one_tag;
                *bias = shared[part] + given[part] + own + (f32x4::ONE - all_tags[part]) * f32::MIN;
                most = most.fast_max(*bias);
            }
            let most = simd::largest(most);
            bias.iter_mut().for_each(|bias| *bias = simd::exp((*bias - most).fast_max(f32x4::splat(-40.0))));
        }
        (priors, votes)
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

    fn surprise_beside(&self, evidence: &Evidence, forms: &Forms) -> [Rows; 2] {
        let tags = self.forms.columns();
        let mut words = Rows::zeros(evidence.folded.words.len(), tags);
        for (index, form) in forms.forms.iter().enumerate() {
            simd::add(words.vectors_mut(evidence.folded.word(form.token)), self.forms.vectors(index));
        }
        [0, 1].map(|side| {
            let count = |own: usize, other: usize| match side {
                0 => self.transitions.row(other)[own],
                _ => self.transitions.row(own)[other],
            };
            let [mut steps, mut surprise] = [tags, words.len()].map(|rows| Rows::zeros(rows, tags));
            for own in 0..tags {
                let counts: Vec<f32> = (0..tags).map(|other| count(own, other)).collect();
                steps.row_mut(own).copy_from_slice(&smoothed(&counts, 0.1));
            }
            with_row_length!(words.stride(), V => for (word, row) in surprise.arrays_mut::<V>().iter_mut().enumerate() {
                let pairs = words.row(word).iter().zip(steps.arrays::<V>());
                let sum = pairs.fold(Row::splat(0.0), |sum, (count, &step)| sum + Row(step) * (count + 1e-6));
                *row = (Row::splat(1.0) / (sum * (NEIGHBOUR_WORTH / sum.sum()) + 1e-6)).0;
            });
            surprise
        })
    }
}
