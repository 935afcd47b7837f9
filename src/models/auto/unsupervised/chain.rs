//! Forward-backward over one sentence. Unlike a `Lattice`, it takes evidence for each token and not
//! for each word type, and weighs each token's counts.

use super::weights::{Weights, add_pairs, filled, transposed};
use crate::math::{Rows, simd};

/// Counts, spread like the tags, that each distribution of next tags starts with.
const SMOOTHING: f32 = 10.0;
/// The share of those that goes to the sentence's end.
const ENDING: f32 = 0.05;

/// p(next tag | tag), and how common each tag is.
#[derive(Clone, Debug)]
pub(super) struct Transitions {
    /// A row for each tag, of the tags after it; then of first tags, of each tag's chance to be
    /// the last, and of the tags' shares.
    pub table: Rows,
    /// A row for each tag, of its chance after every other.
    incoming: Rows,
}

impl Transitions {
    pub fn new(table: Rows) -> Self {
        Self { incoming: transposed(&table, table.columns()), table }
    }

    pub fn uniform(tags: usize) -> Self {
        Self::new(filled(tags + 3, tags, 1.0 / tags as f32))
    }

    pub fn tag_count(&self) -> usize {
        self.table.columns()
    }

    pub fn shares(&self) -> &[wide::f32x4] {
        self.table.vectors(self.tag_count() + 2)
    }

    /// Turns what `Chain::count` has gathered into expected counts, laid out like `table`.
    pub fn complete(&self, counts: &mut Rows) {
        (0..self.tag_count()).for_each(|tag| counts.vectors_mut(tag).multiply(self.table.vectors(tag)));
    }

    pub fn from_counts(counts: &Rows) -> Self {
        let (tags, mut table) = (counts.columns(), counts.clone());
        let mut shares = filled(1, tags, 0.1);
        (0..=tags).for_each(|row| simd::add(shares.flat_mut(), counts.vectors(row)));
        shares.flat_mut().normalise();
        for tag in 0..tags {
            let ending = counts.row(tags + 1)[tag] + SMOOTHING * ENDING;
            simd::add_scaled(table.vectors_mut(tag), SMOOTHING, shares.flat());
            let total = table.vectors(tag).total() + ending;
            table.vectors_mut(tag).scale(1.0 / total);
            table.row_mut(tags + 1)[tag] = ending / total;
        }
        table.vectors_mut(tags).smooth(shares.flat(), SMOOTHING);
        table.vectors_mut(tags + 2).copy_from_slice(shares.flat());
        Self::new(table)
    }
}

/// Tables with a row for each token of a sentence.
#[derive(Clone)]
pub(super) struct Chain {
    /// eₜ: all that speaks for each tag, apart from the neighbouring tags.
    pub evidence: Rows,
    /// What the tags before a token say of its tag, and the tags after it.
    pub before: Rows,
    pub after: Rows,
    pub marginals: Rows,
    forward: Rows,
    onward: Rows,
}

impl Chain {
    pub fn new(tags: usize) -> Self {
        let table = || Rows::zeros(0, tags);
        let (evidence, before, after) = (table(), table(), table());
        Self { evidence, before, after, marginals: table(), forward: table(), onward: table() }
    }

    pub fn len(&self) -> usize {
        self.evidence.len()
    }

    /// Works the marginals out from the evidence, and gives the log of the weight of all paths.
    pub fn run(&mut self, transitions: &Transitions) -> f64 {
        let (length, tags, table) = (self.len(), transitions.tag_count(), &transitions.table);
        let Self { evidence, before, after, marginals, forward, onward } = self;
        for rows in [&mut *before, after, marginals, forward, onward] {
            rows.resize(length);
        }
        let Some(last) = length.checked_sub(1) else { return 0.0 };

        // αₜ(j) ∝ eₜ(j) Σᵢ αₜ₋₁(i) T(i, j)
        before.vectors_mut(0).copy_from_slice(table.vectors(tags));
        let scales = (0..length).map(|at| {
            let alpha = forward.vectors_mut(at);
            alpha.copy_from_slice(before.vectors(at));
            alpha.multiply(evidence.vectors(at));
            let scale = alpha.normalise();
            if at < last {
                before.vectors_mut(at + 1).mix(alpha, table);
            }
            scale
        });
        let log_total = crate::math::sampling::log_product(scales);

        // βₜ₋₁(i) ∝ Σⱼ T(i, j) eₜ(j) βₜ(j)
        after.vectors_mut(last).copy_from_slice(table.vectors(tags + 1));
        let mut closing = 1.0;
        for at in (0..length).rev() {
            let belief = marginals.vectors_mut(at);
            belief.copy_from_slice(forward.vectors(at));
            belief.multiply(after.vectors(at));
            let total = belief.normalise();
            if at == last {
                closing = total;
            }
            if at > 0 {
                let row = onward.vectors_mut(at);
                row.copy_from_slice(evidence.vectors(at));
                row.multiply(after.vectors(at));
                row.normalise();
                after.vectors_mut(at - 1).mix(row, &transitions.incoming);
            }
        }
        log_total + libm::log(closing.into())
    }

    /// Gathers αₜ₋₁(i) · marginal(j) / before(j), which times T(i, j) is the chance of i → j. A pair
    /// counts for the product of its tokens' weights.
    pub fn count(&mut self, weight: impl Fn(usize) -> f32, counts: &mut Rows) {
        let (tags, Some(last)) = (counts.columns(), self.len().checked_sub(1)) else { return };
        simd::add_scaled(counts.vectors_mut(tags), weight(0), self.marginals.vectors(0));
        simd::add_scaled(counts.vectors_mut(tags + 1), weight(last), self.marginals.vectors(last));
        for at in 1..=last {
            let row = self.onward.vectors_mut(at);
            row.copy_from_slice(self.marginals.vectors(at));
            row.divide(self.before.vectors(at));
            add_pairs(counts, weight(at - 1) * weight(at), self.forward.vectors(at - 1), row);
        }
    }
}
