//! `twintag::models` in release 1.0.

use super::*;

implements!(Constraints: Clone + Copy + Debug + Default + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync + clap::ValueEnum);
const _: &[Constraints] = &[Constraints::Token, Constraints::Type, Constraints::Coupled];

implements!(DictionaryKind: Clone + Copy + Debug + Default + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync + clap::ValueEnum);
const _: &[DictionaryKind] = &[DictionaryKind::Supplied, DictionaryKind::Projected, DictionaryKind::Union];

implements!(Explanation: Clone + Debug + PartialEq + Send + Serialize + Sync);
fields!(Explanation { candidates: Vec<String>, additive: bool, factors: Vec<Factor>, probabilities: Vec<f32> });

implements!(Factor: Clone + Debug + PartialEq + Send + Serialize + Sync);
fields!(Factor { kind: FactorKind, label: String, values: Vec<f32> });

implements!(FactorKind: Clone + Copy + Debug + Eq + PartialEq + Send + Serialize + Sync);
const _: &[FactorKind] = &[FactorKind::Emission, FactorKind::Transition, FactorKind::Coupling];

implements!(ModelKind: Clone + Copy + Debug + Default + DeserializeOwned + Display + Eq + PartialEq + Send + Serialize + Sync + std::str::FromStr);
const _: &[ModelKind] = &[ModelKind::Random, ModelKind::SupervisedHmm, ModelKind::EmHmm, ModelKind::BayesianHmm, ModelKind::BilingualHmm, ModelKind::Mrf, ModelKind::FeatureHmm, ModelKind::Crf, ModelKind::Auto];
const _: &[ModelKind] = ModelKind::ALL;
fn model_kind_name(this: ModelKind) -> &'static str { ModelKind::name(this) }

implements!(Neighbourhood: Clone + Copy + Debug + Default + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync + clap::ValueEnum);
const _: &[Neighbourhood] = &[Neighbourhood::Dynasearch, Neighbourhood::Length];

implements!(Settings: Clone + Debug + Default + DeserializeOwned + PartialEq + Send + Serialize + Sync);
fields!(Settings { model: ModelKind, seed: u32, iterations: Option<u32>, holdout: f32, unscored_tags: Vec<String>, supervised: bool, monolingual: bool, classes: u32, realign: bool, symmetrisation: Option<Symmetrisation>, observe_source: bool, update_every: u32, warm_up: u32, sweeps: u32, crossing_links: bool, neighbourhood: Neighbourhood, spelling: bool, constraints: Constraints, dictionary_kind: DictionaryKind, full_partition: bool, gamma: f32, clusters: u32 });
fn settings_new(model: ModelKind) -> Settings { Settings::new(model) }
fn settings_fresh_seed() -> Result<u32> { Settings::fresh_seed() }

implements!(Tagger: Clone + Debug + DeserializeOwned + Send + Serialize + Sync);
fn tagger_tag_set(this: &Tagger) -> impl Iterator<Item = &str> { Tagger::tag_set(this) }
fn tagger_knows(this: &Tagger, word: &str) -> bool { Tagger::knows(this, word) }
fn tagger_tag(this: &Tagger, text: &Text) -> Text { Tagger::tag(this, text) }
fn tagger_tag_with_probabilities(this: &Tagger, text: &Text) -> (Text, Vec<f32>) { Tagger::tag_with_probabilities(this, text) }

implements!(Trace: Clone + Copy + Debug + PartialEq + Send + Serialize + Sync);
fields!(Trace { name: &'static str, value: f64 });
