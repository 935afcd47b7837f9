//! The one link that each target token keeps to a source.

use super::source_priors::Translation;
use crate::corpus::{Links, Tag};
use crate::models::Side;

/// The source token that a target token is linked to most surely, its tag, and the link's weight.
pub(super) type Partner = Option<(usize, Tag, f32)>;

/// A link's weight is its confidence squared, since the aligner is too sure of itself.
pub(super) fn partners(source: &Translation, links: &Links, target: &Side) -> Vec<Partner> {
    let mut partners: Vec<Partner> = vec![None; target.text.token_count()];
    let confidences = links.iter().flatten().map(|link| link.confidence);
    for ((from, to), confidence) in links.token_pairs(&source.side.text, &target.text).zip(confidences) {
        let weight = confidence * confidence;
        // Of equals the last stands, which in a phrase is more often the head than an article is.
        if partners[to].is_none_or(|(.., best)| weight >= best) {
            partners[to] = source.tags[from].map(|tag| (from, tag, weight)).or(partners[to]);
        }
    }
    partners
}
