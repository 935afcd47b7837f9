//! `twintag::experiment` in release 1.0.

use super::*;

implements!(Assessment: Clone + Debug + Send + Sync);
fields!(Assessment { evaluation: Evaluation, snapshot: Snapshot, notices: Vec<String> });

implements!(Change: Clone + Copy + Debug + Default + Eq + PartialEq + Send + Serialize + Sync);
fields!(Change { changed: u32, better: Option<u32>, worse: Option<u32> });

implements!(Corpus: Clone + Debug + DeserializeOwned + From<Data> + From<Toy> + Send + Serialize + Sync);
const _: fn(Toy) -> Corpus = Corpus::Toy;
const _: fn(Box<Data>) -> Corpus = Corpus::Data;

implements!(CurvePoint: Clone + Debug + Send + Serialize + Sync);
fields!(CurvePoint { step: u32, traces: Vec<Trace>, accuracy: Vec<Option<f64>> });

implements!(Data: Clone + Debug + Default + DeserializeOwned + Send + Serialize + Sync);
fields!(Data { target: Language, sources: Vec<Source>, tag_map: TagMap, examples: Option<Text>, cluster_text: Option<Text> });
fn data_new(target: Language, sources: Vec<Source>) -> Data { Data::new(target, sources) }

implements!(Edit: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync);
fn edit_link(side: usize, sentence: usize, source: u16, target: u16, linked: bool) -> Edit { Edit::Link { side, sentence, source, target, linked } }
fn edit_entry(side: usize, word: String, tags: Vec<String>) -> Edit { Edit::Entry { side, word, tags } }
fn edit_tag(side: usize, sentence: usize, position: usize, tag: Option<String>) -> Edit { Edit::Tag { side, sentence, position, tag } }
fn edit_sentence(sentence: usize, words: Vec<Vec<String>>) -> Edit { Edit::Sentence { sentence, words } }
fn edit_keep_top(side: usize, count: Option<u32>) -> Edit { Edit::KeepTop { side, count } }
fn edit_disturb(drop: f32, scramble: f32) -> Edit { Edit::Disturb { drop, scramble } }
const _: &[Edit] = &[Edit::Undo, Edit::Redo];

implements!(Experiment: Clone + Debug + DeserializeOwned + Send + Serialize + Sync);
fields!(Experiment { corpus: Corpus, settings: Settings, edits: Vec<TimedEdit> });
fn experiment_new(corpus: impl Into<Corpus>, settings: Settings) -> Experiment { Experiment::new(corpus, settings) }
fn experiment_to_project(this: &Experiment) -> String { Experiment::to_project(this) }
fn experiment_from_project(contents: &str) -> Result<Experiment> { Experiment::from_project(contents) }

implements!(Language: Clone + Debug + Default + DeserializeOwned + Send + Serialize + Sync);
fields!(Language { name: String, text: Text, dictionary: Option<Dictionary>, dictionary_from_gold: bool, dictionary_top: Option<u32>, open_tags: Vec<String> });
fn language_new(name: impl Into<String>, text: Text) -> Language { Language::new(name, text) }

implements!(Model: Clone + Debug + DeserializeOwned + Send + Serialize + Sync);
fn model_kind(this: &Model) -> ModelKind { Model::kind(this) }
fn model_tagger<'s>(this: &'s Model, side: usize) -> Result<&'s Tagger> { Model::tagger(this, side) }
fn model_into_tagger(this: Model, side: usize) -> Result<Tagger> { Model::into_tagger(this, side) }
fn model_save(this: &Model) -> String { Model::save(this) }
fn model_load(contents: &str) -> Result<Model> { Model::load(contents) }

implements!(Progress: Clone + Debug + Send + Serialize + Sync);
fields!(Progress { stage: Stage, stage_share: f32, step: u32, steps: u32, traces: Vec<Trace>, curve_length: usize, behind: bool });

fn run_edit(this: &mut Run, edit: Edit) -> Result<TimedEdit> { Run::edit(this, edit) }
fn run_tagger<'s>(this: &'s Run, side: usize) -> Option<&'s Tagger> { Run::tagger(this, side) }
fn run_model(this: &Run) -> Result<Model> { Run::model(this) }
fn run_tagged(this: &Run, side: usize) -> Result<(Text, Option<Vec<f32>>)> { Run::tagged(this, side) }
fn run_accuracy(this: &Run, side: usize) -> Option<f64> { Run::accuracy(this, side) }
fn run_explain(this: &Run, side: usize, sentence: usize, position: usize) -> Result<Explanation> { Run::explain(this, side, sentence, position) }
fn run_new(experiment: Experiment) -> Result<Run> { Run::new(experiment) }
fn run_experiment(this: &Run) -> &Experiment { Run::experiment(this) }
fn run_stage(this: &Run) -> Stage { Run::stage(this) }
fn run_progress(this: &Run) -> Progress { Run::progress(this) }
fn run_step(this: &Run) -> u32 { Run::step(this) }
fn run_advance(this: &mut Run) -> Result<()> { Run::advance(this) }
fn run_finish(this: &mut Run) -> Result<()> { Run::finish(this) }
fn run_dictionary<'s>(this: &'s Run, side: usize) -> Result<&'s Dictionary> { Run::dictionary(this, side) }
fn run_links<'s>(this: &'s Run, side: usize) -> Result<&'s Links> { Run::links(this, side) }
fn run_overview(this: &Run) -> Overview { Run::overview(this) }
fn run_evaluation(this: &Run, side: usize) -> Result<Option<Evaluation>> { Run::evaluation(this, side) }
fn run_snapshot(this: &Run, side: usize) -> Result<Snapshot> { Run::snapshot(this, side) }
fn run_sentence(this: &Run, index: usize) -> Result<SentenceView> { Run::sentence(this, index) }
fn run_tag_sentence(this: &Run, side: usize, typed: &str) -> Result<Vec<WordView>> { Run::tag_sentence(this, side, typed) }
fn run_watch(this: &mut Run) { Run::watch(this) }
fn run_curve(this: &Run) -> &[CurvePoint] { Run::curve(this) }
fn run_change(this: &Run) -> Option<Change> { Run::change(this) }

implements!(Scoring: Clone + Debug + Default + Send + Sync);
fields!(Scoring { tag_map: TagMap, unscored_tags: Vec<String>, many_to_one: bool });
fn scoring_assess(this: &Scoring, tagger: &Tagger, text: &Text) -> Result<Assessment> { Scoring::assess(this, tagger, text) }

implements!(Source: Clone + Debug + Default + DeserializeOwned + Send + Serialize + Sync);
fields!(Source { language: Language, links: Option<Links>, treebank: Option<Text>, tagger: Option<Tagger> });
fn source_new(language: Language) -> Source { Source::new(language) }

implements!(Stage: Clone + Copy + Debug + Eq + PartialEq + Send + Serialize + Sync);
const _: &[Stage] = &[Stage::TaggingSource, Stage::Aligning, Stage::Clustering, Stage::WarmingUp, Stage::Training, Stage::Done];

implements!(TimedEdit: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync);
fields!(TimedEdit { step: u32, edit: Edit });

implements!(Toy: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync);
fields!(Toy { target: String, sources: Vec<String>, sentences: Option<u32>, dictionary_top: Option<u32>, edition: Option<u32> });
fn toy_new(target: &str, sources: &[&str]) -> Toy { Toy::new(target, sources) }
fn toy_data(this: &Toy) -> Result<Data> { Toy::data(this) }

fn call_train_all<T: Send>(count: usize, make: impl Fn(usize) -> Result<Experiment> + Sync, read: impl Fn(&Run) -> Result<T> + Sync, progress: &(dyn Fn(f32) + Sync)) -> Result<Vec<T>> { train_all(count, make, read, progress) }
