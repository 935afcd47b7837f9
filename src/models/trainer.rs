//! What every model offers while it learns.

use std::ops::Range;
use std::sync::Arc;

use dyn_clone::DynClone;
use serde::Serialize;

use super::{Explanation, Marginals, Problem, Proposal, ScoredOrder, Tagger};
use crate::corpus::Link;

/// A named number that a trainer reports after each step.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Trace {
    /// What it measures, in plain words.
    pub name: &'static str,
    /// Its value now.
    pub value: f64,
}

/// A model in training. Only `warm_up`, `step` and `resume` may change it or draw random numbers,
/// so that looking at a run never changes its result. A clone goes on exactly as the original would,
/// which is what undo relies on.
pub(crate) trait Trainer: DynClone + Send {
    /// Does a short piece of the work that comes before the first step, and gives the share of it
    /// that is done; `None` once there is nothing left.
    fn warm_up(&mut self) -> Option<f32> {
        None
    }

    /// One sweep, or one step of the optimiser.
    fn step(&mut self);

    /// Goes on from the present state after an edit. Words, sentences, links and dictionaries may
    /// all differ; the number of sides and their tag sets do not.
    fn resume(&mut self, problem: Arc<Problem>);

    /// The objective first, for each token and higher being better; then any diagnostics.
    fn traces(&self) -> Vec<Trace>;

    /// A tagger for new text, if the model learns that side.
    fn tagger(&self, side: usize) -> Option<Tagger>;

    /// Marginals about training sentences, from a model that knows more of them than its tagger.
    fn marginals(&self, _side: usize, _sentences: Range<usize>) -> Option<Marginals> {
        None
    }

    /// Why a training token has its tag, from a model that knows more of it than its tagger.
    fn explain(&self, _side: usize, _sentence: usize, _position: usize) -> Option<Explanation> {
        None
    }

    /// The learned probability of each pair of linked tags, a row for each tag of the source.
    fn coupling(&self, _source_side: usize) -> Option<Vec<f32>> {
        None
    }

    /// Whether the model keeps a link of a training sentence.
    fn uses_link(&self, _source_side: usize, _sentence: usize, _link: Link) -> bool {
        true
    }

    /// The score of each order that a training sentence of the target is contrasted with.
    fn scored_orders(&self, _sentence: usize) -> Option<Vec<ScoredOrder>> {
        None
    }

    /// The proposals for the first source's coupling, if there were an update now.
    fn proposals(&self) -> Vec<Proposal> {
        Vec::new()
    }

    /// A function that takes a step of the model's textbook version, from the present state.
    #[cfg(feature = "textbook")]
    fn textbook(&self) -> Option<Box<dyn FnMut()>> {
        None
    }

    /// A sentence on what the model chose to do, if it chose.
    fn summary(&self) -> Option<String> {
        None
    }
}

dyn_clone::clone_trait_object!(Trainer);
