//! Draws the tags of two linked tokens at once.

use bytemuck::cast_slice;
use rand::RngExt;

use crate::corpus::Tag;
use crate::math::{Generator, Row, Rows, sampling};

/// A distribution over a target tag y and a source tag x.
pub(super) struct Joint<'a, const V: usize> {
    source_tags: &'a [Tag],
    /// For each y, the running sum over x of all factors but the target's own.
    sums: &'a Rows,
    marginal: Row<V>,
}

impl<'a, const V: usize> Joint<'a, V> {
    /// In proportion to target(y) · source(x) · both(x)(y). `sums` has a row for each source tag.
    #[inline(always)]
    pub fn new(
        source_tags: &'a [Tag],
        [target, source]: [Row<V>; 2],
        both: impl Fn(usize) -> Row<V>,
        sums: &'a mut Rows,
    ) -> Self {
        let mut sum = Row::splat(0.0);
        for (index, &x) in source_tags.iter().enumerate() {
            sum = sum + both(x.into()) * source.values()[usize::from(x)];
            sum.store(sums, index);
        }
        Self { source_tags, sums, marginal: sum * target }
    }

    /// Draws y from its marginal, and then x given y.
    #[inline(always)]
    pub fn draw(&self, random: &mut Generator) -> Option<[Tag; 2]> {
        let y = sampling::categorical(self.marginal, random)?;
        let (total, earlier) = self.sums.flat().as_chunks::<V>().0[..self.source_tags.len()].split_last()?;
        let at_y = |row: &[_; V]| cast_slice::<_, f32>(row)[y];
        let threshold = random.random::<f32>() * at_y(total);
        Some([y as Tag, self.source_tags[earlier.iter().filter(|row| at_y(row) <= threshold).count()]])
    }
}
