//! Learning where some words have tags: in a translation, or in the target itself.

use std::sync::Arc;

use crate::models::chain::Templates;
use crate::models::constraints::{Crf, LogLinearTrainer};
use crate::models::{Problem, Settings, Trainer};

/// Whether any tags reach the target's tokens.
pub(super) fn suits(problem: &Problem) -> bool {
    problem.projected.iter().chain(&problem.target().known).any(Option::is_some)
}

pub(super) fn start(problem: Arc<Problem>, settings: &Settings) -> Box<dyn Trainer> {
    let templates = Templates { fold_case: true, prefixes: 3, suffixes: 4, shape: true, clusters: None };
    Box::new(LogLinearTrainer::<Crf>::with_templates(templates, problem, settings))
}
