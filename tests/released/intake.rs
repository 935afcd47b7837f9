//! `twintag::experiment::intake` in release 1.0.

use super::*;

implements!(Column: Clone + Debug + Send + Serialize + Sync);
fields!(Column { name: String, sample: String });

implements!(FileOptions: Clone + Debug + Default + DeserializeOwned + Eq + PartialEq + Send + Sync);
fields!(FileOptions { role: Option<Role>, source: Option<usize>, format: Option<Format>, encoding: Option<String>, language: Option<String>, columns: Vec<String>, header: Option<bool>, link_base: Option<u16>, swap_links: bool, xpos: bool, split: Option<Split> });

implements!(FileReport: Clone + Debug + Send + Serialize + Sync);
fields!(FileReport { id: u32, name: String, role: Role, source: Option<usize>, format: Option<Format>, format_name: Option<String>, encoding: Option<String>, summary: String, languages: Vec<String>, columns: Vec<Column>, chosen: Vec<String>, tags: Vec<String>, notes: Vec<String>, refusal: Option<Error> });

implements!(Format: Clone + Copy + Debug + Default + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync + clap::ValueEnum);
const _: &[Format] = &[Format::Conllu, Format::Vertical, Format::Slashed, Format::Lines, Format::Bitext, Format::Table, Format::Tmx, Format::Links, Format::Giza, Format::Naacl, Format::Dictionary, Format::Kaikki, Format::Multext, Format::TagMap];

implements!(InputFile: Send + Sync);
fn input_file_new(name: impl Into<String>, options: FileOptions) -> InputFile { InputFile::new(name, options) }
fn input_file_from_bytes(name: impl Into<String>, bytes: impl AsRef<[u8]>, options: FileOptions) -> InputFile { InputFile::from_bytes(name, bytes, options) }
fn input_file_from_rows(name: impl Into<String>, rows: &[Vec<String>], options: FileOptions) -> InputFile { InputFile::from_rows(name, rows, options) }
fn input_file_feed(this: &mut InputFile, chunk: &[u8]) -> bool { InputFile::feed(this, chunk) }
fn input_file_into_text(this: InputFile, knows: Option<&dyn Fn(&str) -> bool>) -> Result<Noted<Text>> { InputFile::into_text(this, knows) }
fn input_file_into_dictionary(this: InputFile) -> Result<Noted<Dictionary>> { InputFile::into_dictionary(this) }
fn input_file_into_links(this: InputFile) -> Result<Noted<Links>> { InputFile::into_links(this) }
fn input_file_into_tag_map(this: InputFile) -> Result<Noted<TagMap>> { InputFile::into_tag_map(this) }

implements!(Intake: Default);
fields!(Intake { options: IntakeOptions, tags_english: bool, is_for_links: bool, source_taggers: Vec<Tagger> });
fn intake_set_segmenter(this: &mut Intake, segment: impl Fn(&str) -> Vec<String> + 'static) { Intake::set_segmenter(this, segment) }
fn intake_add(this: &mut Intake, file: InputFile) -> u32 { Intake::add(this, file) }
fn intake_set_file_options(this: &mut Intake, id: u32, options: FileOptions) { Intake::set_file_options(this, id, options) }
fn intake_remove(this: &mut Intake, id: u32) -> Option<InputFile> { Intake::remove(this, id) }
fn intake_read(this: &Intake) -> Reading { Intake::read(this) }

implements!(IntakeOptions: Clone + Debug + Default + DeserializeOwned + Eq + PartialEq + Send + Sync);
fields!(IntakeOptions { universal_tags: bool, sample_tokens: Option<usize>, dictionary_from_gold: bool, dictionary_top: Option<u32>, open_tags: Vec<Vec<String>> });

implements!(LanguageReport: Clone + Debug + Send + Serialize + Sync);
fields!(LanguageReport { name: String, sentences: usize, tokens: usize, tags: Vec<String>, entries: usize, coverage: Option<u32>, links: Option<usize>, tagging: Tagging });

implements!(Noted<Text>: Debug + Send + Sync);
fields!(Noted<Text> { value: Text, notices: Vec<String> });

implements!(PlanStep: Clone + Debug + Send + Serialize + Sync);
fields!(PlanStep { topic: Topic, missing: bool, text: String });

implements!(Reading: Send + Sync);
fn reading_report(this: &Reading) -> &Report { Reading::report(this) }
fn reading_data(this: &Reading) -> Result<&Data> { Reading::data(this) }
fn reading_into_data(this: Reading) -> Result<Noted<Data>> { Reading::into_data(this) }
fn reading_source_words<'s>(this: &'s Reading, source: usize) -> Result<Vec<Vec<&'s str>>> { Reading::source_words(this, source) }
fn reading_tag_source(this: &mut Reading, source: usize, tags: &[Vec<String>]) -> Result<()> { Reading::tag_source(this, source, tags) }

implements!(Recommendation: Clone + Debug + Send + Serialize + Sync);
fields!(Recommendation { model: ModelKind, supervised: bool, paper_model: ModelKind, reason: String });

implements!(Report: Clone + Debug + Send + Serialize + Sync);
fields!(Report { ready: bool, refusal: Option<Error>, files: Vec<FileReport>, languages: Vec<LanguageReport>, pairs: Vec<Vec<Vec<String>>>, notices: Vec<String>, plan: Vec<PlanStep>, tag_conflict: Option<TagConflict>, recommendation: Option<Recommendation> });

implements!(Role: Clone + Copy + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: &[Role] = &[Role::Target, Role::Source, Role::Parallel, Role::Links, Role::Dictionary, Role::SourceDictionary, Role::Treebank, Role::Examples, Role::ClusterText, Role::TagMap, Role::Unused];

implements!(Split: Clone + Copy + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync + clap::ValueEnum);
const _: &[Split] = &[Split::Spaces, Split::Words];

implements!(TagConflict: Clone + Debug + Send + Serialize + Sync);
fields!(TagConflict { message: String, universal_helps: bool });

implements!(Tagging: Clone + Copy + Debug + Eq + PartialEq + Send + Serialize + Sync);
const _: &[Tagging] = &[Tagging::Given, Tagging::Treebank, Tagging::Model, Tagging::English, Tagging::None];

implements!(Topic: Clone + Copy + Debug + Eq + PartialEq + Send + Serialize + Sync);
const _: &[Topic] = &[Topic::Text, Topic::Translation, Topic::SourceTags, Topic::Links, Topic::Dictionary, Topic::Score];
