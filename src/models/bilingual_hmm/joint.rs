//! Draws the tags of two linked tokens at once.

use rand::RngExt;

use crate::corpus::Tag;
use crate::math::{Generator, Row, Rows, sampling};

/// Draws a source tag x and a target tag y in proportion to source(x) · target(y) · both(x)(y):
/// y from its marginal, and then x given y. `sums` is room for a row for each candidate.
#[inline(always)]
pub(super) fn draw<const V: usize>(
    candidates: &[Tag],
    [target, source]: [Row<V>; 2],
    both: impl Fn(usize) -> Row<V>,
    sums: &mut Rows,
    random: &mut Generator,
) -> Option<[Tag; 2]> {
    let mut sum = Row::splat(0.0);
    for (index, &x) in candidates.iter().enumerate() {
        sum = sum + both(x.into()) * source.values()[usize::from(x)];
        sum.store(sums, index);
    }
    let y = sampling::categorical(sum * target, random)?;
    let column = sums.flat().chunks_exact(V).map(|row| bytemuck::cast_slice::<_, f32>(row)[y]);
    let threshold = random.random::<f32>() * sums.row(candidates.len() - 1)[y];
    let passed = column.take(candidates.len() - 1).filter(|&sum| sum <= threshold).count();
    Some([y as Tag, candidates[passed]])
}
