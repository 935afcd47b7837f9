//! Every path of release 1.0.

pub use twintag::align::{Aligner, Alignment, Symmetrisation, align};
pub use twintag::corpus::{Dictionary, Link, Links, TagMap, Text};
pub use twintag::eval::{
    BandPoint, Calibration, CalibrationBin, Comparison, Difference, Evaluation, Interval, Matrix, Score,
    Significance, Snapshot, Spread, TagScore, band, compare, gap_closed, product_of_experts,
};
pub use twintag::experiment::intake::{
    Column, FileOptions, FileReport, Format, InputFile, Intake, IntakeOptions, LanguageReport, Noted,
    PlanStep, Reading, Recommendation, Report, Role, Split, TagConflict, Tagging, Topic,
};
pub use twintag::experiment::views::{LinkView, Overview, SentenceView, SideOverview, Span, WordView};
pub use twintag::experiment::{
    Assessment, Change, Corpus, CurvePoint, Data, Edit, Experiment, Language, Model, Progress, Run, Scoring,
    Source, Stage, TimedEdit, Toy, train_all,
};
pub use twintag::formats::{
    tokenise, tokenise_like, write_bitext, write_conllu, write_dictionary, write_lines, write_links,
    write_words_csv,
};
pub use twintag::models::{
    Constraints, DictionaryKind, Explanation, Factor, FactorKind, ModelKind, Neighbourhood, Settings, Tagger,
    Trace,
};
pub use twintag::{Error, Result};
