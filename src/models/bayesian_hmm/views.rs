//! A table over trigrams, kept three times, so that the values for all of a token's tags lie
//! together wherever in the trigram the token stands.

use bytemuck::cast_slice_mut;

use crate::corpus::Tag;
use crate::math::{Row, Rows};

#[derive(Clone)]
pub(crate) struct TrigramViews {
    boundary: usize,
    /// Each has a row for the two other tags.
    first: Rows,
    middle: Rows,
    last: Rows,
}

impl TrigramViews {
    /// A sentence's last token starts no trigram; `past_the_end` is what it finds instead.
    pub fn new(cube: &[f32], states: usize, width: usize, past_the_end: f32) -> Self {
        let rows = Rows::zeros(states * states, width);
        let mut views = Self { boundary: states - 1, first: rows.clone(), middle: rows.clone(), last: rows };
        for (context, row) in cube.chunks(states).enumerate() {
            let (a, b) = ((context / states) as Tag, (context % states) as Tag);
            for (c, &value) in row.iter().enumerate().filter(|&(_, &value)| value != 0.0) {
                views.add([a, b, c as Tag], value, 4 * views.last.stride());
            }
        }
        views.first.row_mut(states * states - 1).fill(past_the_end);
        views
    }

    /// `lanes` is the length of a padded row, which a caller may know as a constant.
    #[inline(always)]
    pub fn add(&mut self, trigram: [Tag; 3], amount: f32, lanes: usize) {
        let ([a, b, c], boundary) = (trigram.map(usize::from), self.boundary);
        let add = |rows: &mut Rows, left: usize, right: usize, tag: usize| {
            if tag != boundary {
                cast_slice_mut::<_, f32>(rows.flat_mut())[(left * (boundary + 1) + right) * lanes + tag] +=
                    amount;
            }
        };
        add(&mut self.first, b, c, a);
        add(&mut self.middle, a, c, b);
        add(&mut self.last, a, b, c);
    }

    /// The values of (a, b, x), (b, x, c) and (x, c, d) for every tag x.
    #[inline(always)]
    pub fn around<const V: usize>(&self, [a, b, _, c, d]: [Tag; 5]) -> [Row<V>; 3] {
        let row = |left: Tag, right: Tag| usize::from(left) * (self.boundary + 1) + usize::from(right);
        [
            Row::load(&self.last, row(a, b)),
            Row::load(&self.middle, row(b, c)),
            Row::load(&self.first, row(c, d)),
        ]
    }

    /// The values of all trigrams that a sentence can hold, and some zeros.
    pub fn values(&self) -> impl Iterator<Item = f32> {
        let states = self.boundary + 1;
        let to_tags = (0..states * states).flat_map(|context| self.last.row(context));
        to_tags.chain((0..states).flat_map(move |a| self.middle.row(a * states + self.boundary))).copied()
    }
}
