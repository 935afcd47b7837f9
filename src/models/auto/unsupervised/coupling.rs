//! What the tag at one end of a link says of the tag at the other.

use super::weights::{Weights, filled};
use crate::math::{Rows, simd};
use crate::models::Lexicon;

/// Before anything is counted, the odds that a link joins a tag to its namesake.
const NAMESAKE: f32 = 3.0;
/// The odds fall for a tag with a smaller share, or two linked words would flee to it together.
const RARE: f32 = 0.02;
/// That prior's pseudo-count, in links.
const SMOOTHING: f32 = 100.0;
/// The most that counts may replace it. If they did wholly, the names could drift apart.
const LEARNED: f32 = 0.5;

/// One direction between two languages. Rows are the speaking language's tags.
#[derive(Clone)]
pub(super) struct Coupling {
    /// p(listener's tag | speaker's tag) / p(listener's tag)
    pub ratios: Rows,
    /// The pairs of linked tags that it was last learned from.
    pub counts: Rows,
    namesakes: Vec<Option<usize>>,
}

impl Coupling {
    pub fn new(speaker: &Lexicon, listener: &Lexicon) -> Self {
        let namesakes = speaker.tags().iter().map(|name| listener.tag(name).map(usize::from)).collect();
        let counts = Rows::zeros(speaker.tag_count(), listener.tag_count());
        // Links say nothing until the tags' shares are known: they would favour the commonest tags.
        Self { ratios: filled(counts.len(), counts.columns(), 1.0), counts, namesakes }
    }

    /// `trust` runs from 0 to 1 as the tags of unlisted words become worth counting.
    pub fn learn(&mut self, counts: Rows, trust: f32) {
        let mut shares = filled(1, counts.columns(), 0.1);
        (0..counts.len()).for_each(|tag| simd::add(shares.flat_mut(), counts.vectors(tag)));
        shares.flat_mut().normalise();
        self.ratios = counts.clone();
        for (tag, &namesake) in self.namesakes.iter().enumerate() {
            let mut prior = shares.clone();
            namesake
                .inspect(|&same| prior.row_mut(0)[same] *= 1.0 + NAMESAKE / shares.row(0)[same].max(RARE));
            prior.flat_mut().normalise();
            let learned = if namesake.is_some() { LEARNED * trust } else { 1.0 };
            let row = self.ratios.vectors_mut(tag);
            row.smooth(prior.flat(), SMOOTHING);
            row.combine(prior.flat(), |counted, prior| counted * learned + prior * (1.0 - learned));
            row.divide(shares.flat());
        }
        self.counts = counts;
    }
}
