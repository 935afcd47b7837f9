//! Steps of training that a trainer can lay open, for the explainers.

use serde::Serialize;

/// One order of a sentence's dynasearch neighbourhood, as the MRF scores it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ScoredOrder {
    /// For each place, the original position of the word that stands there.
    pub order: Vec<u32>,
    /// Its share of the neighbourhood's score, summed over all taggings.
    pub share: f64,
    /// The same share without the link factors.
    pub share_without_links: f64,
}

/// One Metropolis-Hastings proposal for a coupling. A table has a row for each of the source's tags.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Proposal {
    /// The table that it would replace.
    pub present: Vec<f32>,
    /// The table that was drawn.
    pub proposed: Vec<f32>,
    /// ln Π Z(counts) / Z(present) over the links, where the round started from the counts.
    pub present_score: f64,
    /// The same for the table that was drawn.
    pub score: f64,
    /// Π Z(present) / Z(proposed): the probability of acceptance, where it is under 1.
    pub ratio: f64,
    /// Whether it was accepted.
    pub accepted: bool,
}
