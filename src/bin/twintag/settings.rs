//! The flags that choose a model and its settings.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use twintag::align::Symmetrisation;
use twintag::models::{Constraints, DictionaryKind, ModelKind, Neighbourhood, Settings};

use crate::inputs::list;

/// Each flag that is given overrules a default, or a project's setting.
#[derive(clap::Args)]
#[command(next_help_heading = "Model")]
pub struct SettingsArgs {
    /// The model to train [default: auto]
    #[arg(long, value_name = "NAME", value_parser = model_names())]
    model: Option<ModelKind>,
    /// Fixes the result, bit for bit; `fresh` draws one [default: 1]
    #[arg(long, value_name = "N", value_parser = seed)]
    seed: Option<u32>,
    /// Sweeps or optimiser steps [default: the paper's]
    #[arg(long, value_name = "N")]
    iterations: Option<u32>,
    /// Score this share of the sentences, from the end, and do not train on it
    #[arg(long, value_name = "SHARE")]
    holdout: Option<f32>,
    /// Gold tags that accuracy leaves out
    #[arg(long, value_name = "A,B")]
    unscored_tags: Vec<String>,
    /// Train on the target's own tags
    #[arg(long)]
    supervised: bool,
    /// Ignore the translations
    #[arg(long)]
    monolingual: bool,
    /// How many classes to induce where nothing names the tags [default: 12]
    #[arg(long, value_name = "N")]
    classes: Option<u32>,
    /// Run the aligner even where links are given
    #[arg(long)]
    realign: bool,
    /// Use the aligner's links of at least this probability [default: the kind that the model wants]
    #[arg(long, value_name = "P", value_parser = probability)]
    link_confidence: Option<f32>,
    /// bilingual-hmm, mrf: take the sources' tags as given
    #[arg(long)]
    observe_source: bool,
    /// bilingual-hmm: sweeps between updates of transitions and coupling [default: 40]
    #[arg(long, value_name = "N")]
    update_every: Option<u32>,
    /// bilingual-hmm: monolingual sweeps that set the hyperparameters [default: 200]
    #[arg(long, value_name = "N")]
    warm_up: Option<u32>,
    /// mrf: Gibbs sweeps for each expectation [default: 4]
    #[arg(long, value_name = "N")]
    sweeps: Option<u32>,
    /// mrf: drop links that cross or share a word
    #[arg(long)]
    no_crossing_links: bool,
    /// mrf: what a sentence is contrasted with [default: dynasearch]
    #[arg(long, value_name = "KIND")]
    neighbourhood: Option<Neighbourhood>,
    /// mrf, crf, feature-hmm: no features of a word's spelling
    #[arg(long)]
    no_spelling: bool,
    /// crf, feature-hmm: the constraints to learn from [default: coupled]
    #[arg(long, value_name = "KIND")]
    constraints: Option<Constraints>,
    /// crf, feature-hmm: where the dictionary comes from [default: supplied]
    #[arg(long, value_name = "KIND")]
    dictionary_kind: Option<DictionaryKind>,
    /// crf: normalise over all tags, and not only over the dictionary's
    #[arg(long)]
    full_partition: bool,
    /// crf, feature-hmm: the weight of the penalty on squared weights [default: 1]
    #[arg(long, value_name = "X")]
    gamma: Option<f32>,
    /// crf, feature-hmm: use word clusters as features, at most N [default N: 256]
    #[arg(long, value_name = "N", num_args = 0..=1, default_missing_value = "256")]
    clusters: Option<u32>,
}

fn model_names() -> impl TypedValueParser<Value = ModelKind> {
    PossibleValuesParser::new(ModelKind::ALL.iter().map(|kind| kind.name())).try_map(|name| name.parse())
}

pub fn probability(text: &str) -> Result<f32, &'static str> {
    text.parse().ok().filter(|number| (0.0..=1.0).contains(number)).ok_or("give a number from 0 to 1")
}

fn seed(value: &str) -> Result<u32, String> {
    match value {
        "fresh" => Settings::fresh_seed().map_err(|error| error.to_string()),
        _ => value.parse().map_err(|_| format!("give a whole number from 0 to {}, or `fresh`", u32::MAX)),
    }
}

impl SettingsArgs {
    pub fn apply(&self, settings: &mut Settings) {
        macro_rules! overrule {
            ($($field:ident)*) => { $(settings.$field = self.$field.unwrap_or(settings.$field);)* };
        }
        overrule!(model seed holdout classes update_every warm_up sweeps neighbourhood constraints dictionary_kind gamma clusters);
        settings.iterations = self.iterations.or(settings.iterations);
        settings.symmetrisation =
            self.link_confidence.map(Symmetrisation::Confident).or(settings.symmetrisation);
        settings.unscored_tags.extend(self.unscored_tags.iter().flat_map(|tags| list(tags)));
        settings.supervised |= self.supervised;
        settings.monolingual |= self.monolingual;
        settings.realign |= self.realign;
        settings.observe_source |= self.observe_source;
        settings.full_partition |= self.full_partition;
        settings.crossing_links &= !self.no_crossing_links;
        settings.spelling &= !self.no_spelling;
    }
}
