//! Learning from token and type constraints (Täckström, Das, Petrov, McDonald and Nivre 2013).

mod crf;
mod feature_hmm;
mod projection;
#[cfg(test)]
mod tests;
mod trainer;

pub(crate) use crf::{Crf, partition_notice};
pub(crate) use feature_hmm::FeatureHmm;
pub(crate) use projection::{Projector, Vote, add_projected_entries, project, source_weight};
pub(crate) use trainer::{Likelihood, LogLinearTrainer};

use super::{Constraints, Side};
use super::{Needs, Translations};
use crate::align::Symmetrisation;
use crate::corpus::Tag;

pub(super) const FEATURE_HMM_NEEDS: Needs = Needs {
    settings: &["spelling", "constraints", "dictionaryKind", "gamma", "clusters"],
    translations: Translations::Projected,
    // The paper's 0.95 leaves a small corpus almost no linked verbs.
    links: Symmetrisation::Confident(0.4),
    constrained: true,
    ..Needs::MONOLINGUAL
};

pub(super) const CRF_NEEDS: Needs = Needs {
    settings: &["spelling", "constraints", "dictionaryKind", "gamma", "clusters", "fullPartition"],
    named_tags: true,
    ..FEATURE_HMM_NEEDS
};

/// The one tag that constraints leave a token, if they do more than the dictionary (section 2.3):
/// a projected tag stands only where the dictionary allows it.
pub(crate) fn token_constraint(
    side: &Side,
    token: usize,
    projected: Option<Tag>,
    constraints: Constraints,
) -> Option<Tag> {
    let stands = |&tag: &Tag| constraints != Constraints::Type && side.licensed(token).contains(tag);
    side.known[token].or(projected.filter(stands))
}
