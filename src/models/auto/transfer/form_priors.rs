//! What is known of each form apart from the teacher's counts: its entry, its shape, its frequency and given tags.

use super::evidence::Evidence;
use super::shares::{ln_of_vector, padded};
use super::words::Forms;
use crate::math::Rows;
use crate::models::shape::Shape;

/// The weights, as powers, of a word's frequency and of its capital.
pub(super) const FREQUENCY: f32 = 0.2;
const NAME: f32 = 0.5;
/// How often a word is taken to be given with each tag that it is not given with.
const NOT_GIVEN: f32 = 0.05;

/// Each table has a row for each form.
#[derive(Clone)]
pub(super) struct FormPriors {
    /// On the shares that the form's spelling gives the tags.
    pub factors: Rows,
    /// On all its tokens: the source tag priors, and given tags.
    pub log_weights: Rows,
    /// Whether those include the tags of the sources' words of its frequency.
    pub has_band: Vec<bool>,
}

impl FormPriors {
    pub fn new(evidence: &Evidence, forms: &Forms) -> Self {
        let table = || Rows::zeros(forms.forms.len(), evidence.target().tag_count());
        let (mut factors, mut log_weights, mut has_band) = (table(), table(), Vec::new());
        for (index, form) in forms.forms.iter().enumerate() {
            let (word, licensed) = (evidence.folded.word(form.token), evidence.licensed(form.token));
            let of_shape = evidence.by_shape.row(form.shape as usize);
            for (tag, factor) in factors.row_mut(index).iter_mut().enumerate() {
                // Another spelling of the form may have another entry, so nothing is ruled out here.
                *factor = if licensed.contains(tag as u8) { 1.0 } else { 1e-3 };
                *factor *= if form.shape.is_word() { 1.0 } else { of_shape[tag] };
            }

            let mut weigh = |power: f32, shares: &[f32], more: f32| {
                let pairs = log_weights.vectors_mut(index).iter_mut().zip(padded(shares));
                pairs.for_each(|(weight, share)| *weight += ln_of_vector(share + more) * power);
            };
            if evidence.given.row(word).iter().any(|&count| count > 0.0) {
                weigh(1.0, evidence.given.row(word), NOT_GIVEN);
            }
            if form.shape != Shape::Plain {
                weigh(if form.shape == Shape::Name { NAME } else { 1.0 }, of_shape, 0.0);
            }
            let band = evidence
                .priors
                .of_frequency(evidence.folded.frequencies[word])
                .filter(|_| form.shape.is_word());
            has_band.push(band.inspect(|shares| weigh(FREQUENCY, shares, 0.0)).is_some());
        }
        Self { factors, log_weights, has_band }
    }
}
