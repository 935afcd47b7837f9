//! The models. Each takes a `Problem`, learns a step at a time, and gives a `Tagger`.

mod auto;
mod bayesian_hmm;
mod bilingual_hmm;
mod chain;
mod clusters;
pub(crate) mod constraints;
mod counted_chain;
mod em_hmm;
mod inner_views;
mod kind;
mod lexicon;
mod marginals;
pub(crate) mod mismatch;
#[doc(hidden)]
pub mod mrf;
mod needs;
mod problem;
mod random;
mod saved;
mod settings;
pub(crate) mod shape;
mod tagger;
mod trainer;
mod trigram;

use std::sync::Arc;

pub(crate) use auto::{BaseTagging, Corrector};
pub(crate) use clusters::{Clusters, Exchange};
use constraints::{Crf, FeatureHmm, LogLinearTrainer};
#[doc(hidden)]
pub use counted_chain::{ChainDraw, Chance, CountedChain, ReadToken, WrittenToken};
#[doc(hidden)]
pub use inner_views::{Proposal, ScoredOrder};
pub use kind::ModelKind;
pub(crate) use lexicon::Lexicon;
pub(crate) use marginals::Marginals;
pub use marginals::{Explanation, Factor, FactorKind};
pub(crate) use needs::{Needs, OnEdit, Translations};
pub(crate) use problem::{Problem, Side};
pub use saved::Model;
pub use settings::{Constraints, DictionaryKind, Neighbourhood, Settings};
pub use tagger::Tagger;
pub(crate) use tagger::{Decode, Decoder};
pub use trainer::Trace;
pub(crate) use trainer::Trainer;

use crate::Result;
use crate::corpus::Text;

/// What a model declares of itself.
pub(crate) fn needs(model: ModelKind) -> Needs {
    match model {
        ModelKind::Random => random::NEEDS,
        ModelKind::SupervisedHmm => trigram::NEEDS,
        ModelKind::EmHmm => em_hmm::NEEDS,
        ModelKind::BayesianHmm => bayesian_hmm::NEEDS,
        ModelKind::BilingualHmm => bilingual_hmm::NEEDS,
        ModelKind::Mrf => mrf::NEEDS,
        ModelKind::FeatureHmm => constraints::FEATURE_HMM_NEEDS,
        ModelKind::Crf => constraints::CRF_NEEDS,
        ModelKind::Auto => auto::NEEDS,
    }
}

/// Starts the model that the settings name.
pub(crate) fn start(problem: Arc<Problem>, settings: &Settings) -> Result<Box<dyn Trainer>> {
    Ok(match settings.model {
        ModelKind::Random => Box::new(random::RandomTrainer { problem, seed: settings.seed }),
        ModelKind::SupervisedHmm => Box::new(trigram::SupervisedHmm::new(&problem)),
        ModelKind::BilingualHmm if problem.sides.len() > 1 => {
            Box::new(bilingual_hmm::BilingualHmm::new(problem, settings))
        }
        ModelKind::BayesianHmm | ModelKind::BilingualHmm => {
            Box::new(bayesian_hmm::BayesianHmm::new(problem, settings))
        }
        ModelKind::EmHmm => Box::new(em_hmm::EmTrainer::new(problem, settings.seed)),
        ModelKind::FeatureHmm => Box::new(LogLinearTrainer::<FeatureHmm>::new(problem, settings)),
        ModelKind::Crf => Box::new(LogLinearTrainer::<Crf>::new(problem, settings)),
        ModelKind::Auto => auto::start(problem, settings),
        ModelKind::Mrf => Box::new(mrf::MrfTrainer::new(problem, settings)),
    })
}

/// Starts a CRF that learns from the tags that a text has, in `steps`, in order to tag more of its
/// language. `auto` gets its own. The papers' models get the one that they had in release 1.0, so that
/// its logs replay: it has more features and a lighter penalty than the paper's, since its tags are not noisy.
pub(crate) fn start_on_tagged_text(text: &Text, model: ModelKind, steps: u32) -> Result<Box<dyn Trainer>> {
    let lexicon = Arc::new(Lexicon::new(text.tag_names().iter(), Arc::default(), &[])?);
    let known = (0..text.token_count()).map(|token| lexicon.tag(text.tag(token)?)).collect();
    let side = Side::new(text.select_words(0..text.len()), lexicon, known);
    let projected = vec![None; text.token_count()];
    let problem = Problem { sides: vec![side], links: Vec::new(), projected, examples: 0, clusters: None };
    if model == ModelKind::Auto {
        return Ok(auto::start_supervised(Arc::new(problem), steps));
    }
    let settings = Settings { supervised: true, gamma: 0.1, ..Settings::new(ModelKind::Crf) };
    let templates =
        chain::Templates { fold_case: true, prefixes: 3, suffixes: 4, shape: true, clusters: None };
    Ok(Box::new(LogLinearTrainer::<Crf>::with_templates(templates, Arc::new(problem), &settings)))
}
