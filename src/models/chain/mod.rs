//! The first-order log-linear tagger that the CRF, the MRF and the first-order HMMs all produce.

mod context;
mod features;
mod keyed;
mod packed;
mod tagger;

pub(crate) use features::{Features, Templates, TypeFeatures};
pub(crate) use keyed::KeyedFeatures;
pub(crate) use tagger::{ChainTagger, add_gradient, score, set_transitions, transition_contexts};
