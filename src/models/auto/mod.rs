//! `auto`: looks at what the data offers, and chooses how to learn from it.

mod corrector;
mod transfer;
mod unsupervised;

use std::sync::Arc;

pub(super) use corrector::CorrectedTagger;
pub(crate) use corrector::{BaseTagging, Corrector};
pub(super) use unsupervised::WordTagger;

use super::{Needs, OnEdit, Translations};
use super::{Problem, Settings, Trainer};
use crate::align::Symmetrisation;

pub(super) const NEEDS: Needs = Needs {
    translations: Translations::Projected,
    links: Symmetrisation::Intersection,
    pools_links: true,
    learns_sources: true,
    shape_priors: true,
    on_edit: OnEdit::Retrains,
    ..Needs::MONOLINGUAL
};

/// Starts the method that suits the data.
pub(super) fn start(problem: Arc<Problem>, settings: &Settings) -> Box<dyn Trainer> {
    if transfer::suits(&problem) {
        Box::new(transfer::Transfer::new(problem, settings))
    } else {
        Box::new(unsupervised::Unsupervised::new(problem, settings))
    }
}

/// Starts the CRF that tags a source. Its seed is fixed, so that the source's tags are the same in every run.
pub(super) fn start_supervised(problem: Arc<Problem>, steps: u32) -> Box<dyn Trainer> {
    Box::new(transfer::Transfer::new(problem, &Settings { iterations: Some(steps), ..Settings::default() }))
}
