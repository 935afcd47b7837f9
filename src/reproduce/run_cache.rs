//! Sets experiments up from the corpora, trains each once, and keeps what the tables need.

use std::collections::BTreeMap;

use super::table::Style;
use super::{Cell, Corpora, Effort};
use crate::Result;
use crate::align::{Symmetrisation, align};
use crate::corpus::{Links, TagMap, Text};
use crate::eval::{ConstraintCell, Significance, Snapshot, compare};
use crate::experiment::{Data, Experiment, Language, Run, Source, train_all};
use crate::inspect::Inspector;
use crate::models::{ModelKind, Settings};

/// Täckström's threshold, which is not the default.
const PAPERS_LINKS: Symmetrisation = Symmetrisation::Confident(0.95);
const QUICK_SENTENCES: usize = 500;
const QUICK_SPEED_UP: u32 = 5;
/// In *1984*, in Universal Dependencies and in the Penn Treebank.
const PUNCTUATION: [&str; 11] = ["PU", "PUNCT", ".", ",", ":", "``", "''", "-LRB-", "-RRB-", "HYPH", "NFP"];

/// The data of an experiment. `top` cuts down dictionaries that come from the gold tags.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Setup {
    /// *1984*.
    Orwell { source: Option<&'static str>, target: &'static str, top: Option<u32> },
    /// PUD's English, with Penn tags, and its French, with the tags of Universal Dependencies.
    FineTags { top: Option<u32> },
    /// One of those two, with its full dictionary.
    FineTagsAlone(&'static str),
    /// PUD's tagged English and another of its languages, in the 12 universal tags.
    Projection { target: &'static str, wiktionary: bool },
}

/// An experiment, short of its seed.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Job {
    pub setup: Setup,
    pub settings: Settings,
}

impl Setup {
    pub fn job(self, model: ModelKind) -> Job {
        Job { setup: self, settings: Settings::new(model) }
    }
}

impl Job {
    pub fn with(mut self, change: impl Fn(&mut Settings)) -> Self {
        change(&mut self.settings);
        self
    }
}

/// What is kept of one run.
struct Outcome {
    /// The accuracy and tags of each side that is learned.
    sides: Vec<Option<(f64, Snapshot)>>,
    cells: Vec<ConstraintCell>,
}

pub(super) struct RunCache<'a> {
    corpora: &'a dyn Corpora,
    pub effort: Effort,
    pub progress: &'a (dyn Fn(f32) + Sync),
    data: BTreeMap<Setup, Data>,
    outcomes: Vec<(Job, Outcome)>,
}

impl<'a> RunCache<'a> {
    pub fn new(corpora: &'a dyn Corpora, effort: Effort, progress: &'a (dyn Fn(f32) + Sync)) -> Self {
        Self { corpora, effort, progress, data: BTreeMap::new(), outcomes: Vec::new() }
    }

    /// Trains those of the jobs that are new, with every seed.
    pub fn train(&mut self, jobs: impl IntoIterator<Item = Job>) -> Result<()> {
        let mut runs: Vec<(Job, u32)> = Vec::new();
        for job in jobs {
            if self.outcomes(&job).next().is_none() && runs.iter().all(|run| run.0 != job) {
                self.load(job.setup)?;
                let is_random =
                    !job.settings.is_constrained() && job.settings.model != ModelKind::SupervisedHmm;
                let seeds = if is_random { self.effort.seeds.max(1) } else { 1 };
                runs.extend((1..=seeds).map(|seed| (job.clone(), seed)));
            }
        }
        let read = |run: &Run| {
            let side = |side: usize| Some((run.accuracy(side)?, run.snapshot(side).ok()?));
            let cells = if run.settings().is_constrained() {
                Inspector::new(run).accuracy_by_constraints(0)?
            } else {
                Vec::new()
            };
            Ok(Outcome { sides: vec![side(0), side(1)], cells })
        };
        let make = |index: usize| Ok(self.experiment(&runs[index].0, runs[index].1));
        let outcomes = train_all(runs.len(), make, read, self.progress)?;
        self.outcomes.extend(runs.into_iter().map(|run| run.0).zip(outcomes));
        Ok(())
    }

    /// A job's run before any training, for the analyses of its data.
    pub fn untrained(&mut self, job: &Job) -> Result<Run> {
        self.load(job.setup)?;
        Run::new(self.experiment(job, 1))
    }

    fn outcomes(&self, job: &Job) -> impl Iterator<Item = &Outcome> {
        self.outcomes.iter().filter(move |outcome| outcome.0 == *job).map(|outcome| &outcome.1)
    }

    fn results(&self, job: &Job, side: usize) -> impl Iterator<Item = &(f64, Snapshot)> {
        self.outcomes(job).filter_map(move |outcome| outcome.sides[side].as_ref())
    }

    /// A job's held-out accuracy over the seeds; empty if it was not trained.
    pub fn accuracy(&self, job: &Job, side: usize) -> Cell {
        Cell::of_seeds(&self.results(job, side).map(|result| result.0).collect::<Vec<_>>())
    }

    /// The p value of one of the tests between two sides of jobs; empty if either was not trained.
    pub fn p_value(&self, sides: [(&Job, usize); 2], test: fn(Significance) -> f64) -> Cell {
        let [first, second]: [Vec<Snapshot>; 2] =
            sides.map(|(job, side)| self.results(job, side).map(|result| result.1.clone()).collect());
        let significance = compare(&first, &second, 0..0).ok().and_then(|comparison| comparison.significance);
        Cell::new(significance.map(test)).style(Style::PValue)
    }

    /// The held-out accuracy by constraints, with the first seed.
    pub fn cells(&self, job: &Job) -> Vec<ConstraintCell> {
        self.outcomes(job).next().map_or_else(Vec::new, |outcome| outcome.cells.clone())
    }

    fn experiment(&self, job: &Job, seed: u32) -> Experiment {
        let mut settings = Settings { seed, holdout: 0.25, ..job.settings.clone() };
        if !matches!(job.setup, Setup::Projection { .. }) {
            settings.unscored_tags = PUNCTUATION.map(str::to_owned).into();
        }
        if self.effort.quick && matches!(settings.model, ModelKind::BayesianHmm | ModelKind::BilingualHmm) {
            settings.iterations = Some(settings.steps() / QUICK_SPEED_UP);
            settings.warm_up /= QUICK_SPEED_UP;
            settings.update_every /= QUICK_SPEED_UP;
        }
        Experiment::new(self.data[&job.setup].clone(), settings)
    }

    fn load(&mut self, setup: Setup) -> Result<()> {
        if !self.data.contains_key(&setup) {
            self.data.insert(setup, self.read(setup)?);
        }
        Ok(())
    }

    fn read(&self, setup: Setup) -> Result<Data> {
        let kept = if self.effort.quick { QUICK_SENTENCES } else { usize::MAX };
        let language = |folder: &str, code: &str, xpos: bool| {
            let (read, mut text) =
                (self.corpora.text(&format!("{folder}/{code}.conllu"), xpos)?, Text::default());
            (0..read.len().min(kept))
                .try_for_each(|index| text.push(read.words(index).zip(read.tags(index))))?;
            Ok::<_, crate::Error>(Language::new(code, text))
        };
        let from_gold = |language: Language, top| Language {
            dictionary_from_gold: true,
            dictionary_top: top,
            ..language
        };
        let linked = |folder: &str, source: Language, target: &Language| {
            let path = format!("{folder}/{}-{}.align", source.name, target.name);
            let links: Links = match target.name.as_str() {
                // The data folder has no links for Chinese.
                "zh" => align(&source.text, &target.text)?.links(PAPERS_LINKS),
                _ => {
                    self.corpora.links(&path)?.iter().take(kept).map(|links| links.iter().copied()).collect()
                }
            };
            links.check(&source.text, &target.text).map_err(|error| error.in_file(path))?;
            Ok::<_, crate::Error>(Source { links: Some(links), ..Source::new(source) })
        };
        Ok(match setup {
            Setup::Orwell { source, target, top } => {
                let target = from_gold(language("orwell", target, true)?, top);
                let source = source
                    .map(|code| linked("orwell", from_gold(language("orwell", code, true)?, top), &target));
                Data::new(target, source.into_iter().collect::<Result<_>>()?)
            }
            Setup::FineTags { top } => {
                let target = from_gold(language("pud", "fr", false)?, top);
                let source = linked("pud", from_gold(language("pud", "en", true)?, top), &target)?;
                Data::new(target, vec![source])
            }
            Setup::FineTagsAlone(code) => {
                Data::new(from_gold(language("pud", code, code == "en")?, None), Vec::new())
            }
            Setup::Projection { target: code, wiktionary } => {
                let mut target = language("pud", code, false)?;
                let dictionary =
                    wiktionary.then(|| self.corpora.dictionary(&format!("wiktionary/{code}.tsv")));
                target.dictionary = dictionary.transpose()?;
                let source = linked("pud", language("pud", "en", false)?, &target)?;
                Data { tag_map: TagMap::universal(), ..Data::new(target, vec![source]) }
            }
        })
    }
}
