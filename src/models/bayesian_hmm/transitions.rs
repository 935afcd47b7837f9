//! Trigram transitions with their parameters integrated out.

use std::hint::select_unpredictable;

use super::emissions::unit_rows;
use super::prior::{self, Tally};
use super::{Sample, TrigramViews};
use crate::corpus::Tag;
use crate::math::{Generator, Row, Rows};

/// p(c | a, b) = (n(a, b, c) + α) / (n(a, b) + S · α), where S counts the tags and the end.
#[derive(Clone)]
pub(super) struct Transitions {
    /// α
    pub prior: f32,
    boundary: Tag,
    trigrams: TrigramViews,
    /// n(a, b) with a row for each a, and again with a row for each b.
    by_first: Rows,
    by_second: Rows,
    /// n(boundary, boundary), which neither has a column for.
    sentences: f32,
    units: Rows,
}

impl Transitions {
    pub fn new(sample: &Sample, prior: f32) -> Self {
        let (cube, states) = (sample.trigram_counts(), sample.states());
        let tags = states - 1;
        let count = |a: usize, b: usize| cube[(a * states + b) * states..][..states].iter().sum();
        let (mut by_first, mut by_second) = (Rows::zeros(states, tags), Rows::zeros(states, tags));
        for (state, tag) in (0..states).flat_map(|state| (0..tags).map(move |tag| (state, tag))) {
            by_first.row_mut(state)[tag] = count(state, tag);
            by_second.row_mut(state)[tag] = count(tag, state);
        }
        Self {
            prior,
            boundary: tags as Tag,
            trigrams: TrigramViews::new(&cube, states, tags, 0.0),
            by_first,
            by_second,
            sentences: count(tags, tags),
            units: unit_rows(tags, tags),
        }
    }

    /// For each tag x in place of `own`, in proportion to p(x | a, b), and to
    /// p(c | b, x) · p(d | x, c).
    ///
    /// The counts must leave out the token's three present trigrams, and each new trigram must see
    /// the new ones before it. Both are corrections to a few columns, so the tables stay untouched
    /// unless the tag changes.
    #[inline(always)]
    pub fn weights<const V: usize>(&self, window: [Tag; 5]) -> [Row<V>; 2] {
        let [a, b, own, c, d] = window;
        let unit = |tag: Tag, wanted: bool| {
            Row::load(&self.units, select_unpredictable(wanted, tag, self.boundary).into())
        };
        let (itself, mass) = (unit(own, true), (f32::from(self.boundary) + 1.0) * self.prior);
        let [abx, bxc, xcd] = self.trigrams.around(window);

        let abx = abx - itself - unit(c, (a == b) & (b == own)) - unit(d, (a == own) & (b == c));
        let bxc = bxc - itself - unit(b, (a == b) & (c == own)) - unit(c, (b == own) & (c == d))
            + unit(b, (a == b) & (b == c));
        let bx = Row::load(&self.by_first, b.into()) - itself - unit(c, b == own);
        if c == self.boundary {
            return [abx + self.prior, (bxc + self.prior) / (bx + mass)];
        }
        let xcd = xcd - itself - unit(a, (b == c) & (d == own)) - unit(b, (c == own) & (c == d))
            + unit(a, (b == c) & (a == d))
            + unit(b, (b == c) & (c == d));
        let xc = Row::load(&self.by_second, c.into()) - itself - unit(b, c == own) + unit(b, b == c);
        [abx + self.prior, (bxc + self.prior) * (xcd + self.prior) / ((bx + mass) * (xc + mass))]
    }

    /// Gives the token in the middle of the window another tag.
    #[inline(always)]
    pub fn retag<const V: usize>(&mut self, [a, b, old, c, d]: [Tag; 5], new: Tag) {
        for (x, amount) in [(old, -1.0), (new, 1.0)] {
            self.trigrams.add([a, b, x], amount, 4 * V);
            self.trigrams.add([b, x, c], amount, 4 * V);
            self.add_context::<V>(b, x, amount);
            if c != self.boundary {
                self.trigrams.add([x, c, d], amount, 4 * V);
                self.add_context::<V>(x, c, amount);
            }
        }
    }

    #[inline(always)]
    fn add_context<const V: usize>(&mut self, a: Tag, b: Tag, amount: f32) {
        for (rows, row, column) in [(&mut self.by_first, a, b), (&mut self.by_second, b, a)] {
            (Row::<V>::load(rows, row.into()) + Row::load(&self.units, column.into()) * amount)
                .store(rows, row.into());
        }
    }

    /// ln p(tags | α), as a function of α.
    pub fn log_probability(&self) -> impl Fn(f64) -> f64 + use<> {
        let states = self.by_first.len();
        let contexts = (0..states).flat_map(|a| self.by_first.row(a)).copied().chain([self.sentences]);
        let (trigrams, contexts) = (Tally::new(self.trigrams.values(), 0), Tally::new(contexts, 0));
        move |prior| trigrams.log_rising(prior) - contexts.log_rising(states as f64 * prior)
    }

    pub fn resample_prior(&mut self, random: &mut Generator) {
        self.prior = prior::resample(self.prior, self.log_probability(), random);
    }
}
