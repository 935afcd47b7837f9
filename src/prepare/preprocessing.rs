//! The stages that come before training: tagging the sources, linking words and clustering them.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::corpus::PreparedCorpus;
use super::edit_set::EditSet;
use super::new_links::{NewLinks, Rewrites};
use crate::Result;
use crate::align::Aligner;
use crate::corpus::TagMap;
use crate::math::jobs;
use crate::models::{self, Exchange, Settings, Trainer};

const SOURCE_TAGGER_STEPS: u32 = 60;

/// Something that the corpus lacks. The numbers are sources' sides.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Task {
    /// A tagger for a source's untagged words, or for those that an edit adds.
    TrainSourceTagger(usize),
    TagSource(usize),
    Align(usize),
    /// Links for the words that edits add.
    AlignNewWords(usize),
    Cluster,
}

impl Task {
    /// The first thing that is missing whatever the edits are.
    pub(super) fn for_corpus(corpus: &PreparedCorpus, settings: &Settings) -> Option<Self> {
        let sources = || corpus.languages.iter().enumerate().skip(1);
        for (side, source) in sources().filter(|_| settings.sees_source_tags()) {
            if source.text.tag_ids().contains(&None) {
                match source.tagger {
                    Some(_) => return Some(Self::TagSource(side)),
                    None if source.tagged_text().is_tagged() => return Some(Self::TrainSourceTagger(side)),
                    None => {}
                }
            }
        }
        let unlinked = sources().find(|(_, source)| settings.uses_sources() && source.links.is_none());
        let lacks_clusters = settings.clusters > 0 && settings.is_constrained() && corpus.clusters.is_none();
        unlinked.map(|(side, _)| Self::Align(side)).or(lacks_clusters.then_some(Self::Cluster))
    }

    /// The first thing that is missing for the words that the edits add.
    pub(super) fn for_edits(
        corpus: &PreparedCorpus,
        edits: &EditSet,
        new_links: &NewLinks,
        settings: &Settings,
    ) -> Option<Self> {
        corpus.languages.iter().enumerate().skip(1).find_map(|(side, source)| {
            let needs_tags = settings.sees_source_tags() && edits.has_new_words(side);
            if needs_tags && source.tagger.is_none() && source.tagged_text().is_tagged() {
                return Some(Self::TrainSourceTagger(side));
            }
            let needs_links = source.links.is_some() && (edits.has_new_words(0) || edits.has_new_words(side));
            (needs_links && new_links.get(edits, side).is_none()).then_some(Self::AlignNewWords(side))
        })
    }
}

/// A task in progress.
pub(super) enum Preprocessing {
    TrainingSourceTagger {
        side: usize,
        trainer: Box<dyn Trainer>,
        steps: u32,
    },
    TaggingSource {
        side: usize,
    },
    /// Of the whole text, or else of some `rewrites`.
    Aligning {
        side: usize,
        aligner: Box<Aligner>,
        rewrites: Option<Rewrites>,
    },
    Clustering(Box<Exchange>),
}

impl Preprocessing {
    pub fn start(task: Task, corpus: &PreparedCorpus, edits: &EditSet, settings: &Settings) -> Result<Self> {
        Ok(match task {
            Task::TrainSourceTagger(side) => {
                let trainer = models::start_on_tagged_text(
                    corpus.languages[side].tagged_text(),
                    settings.model,
                    SOURCE_TAGGER_STEPS,
                )?;
                Self::TrainingSourceTagger { side, trainer, steps: 0 }
            }
            Task::TagSource(side) => Self::TaggingSource { side },
            Task::Align(side) => Self::aligning(side, corpus, settings)()?,
            Task::AlignNewWords(side) => {
                let [source, target] = NewLinks::texts(corpus, edits, side)?;
                let aligner = Box::new(Aligner::new(&source, &target)?);
                Self::Aligning { side, aligner, rewrites: Some(Rewrites::new(edits, side)) }
            }
            Task::Cluster => {
                let texts = [&*corpus.target().text, &corpus.cluster_text];
                Self::Clustering(Box::new(Exchange::new(&texts, settings.clusters)))
            }
        })
    }

    /// Gives the function that starts `Task::Align`, so that the corpus is free while that runs.
    fn aligning(
        side: usize,
        corpus: &PreparedCorpus,
        settings: &Settings,
    ) -> impl FnOnce() -> Result<Self> + use<> {
        let (language, target) = (&corpus.languages[side], corpus.target().text.clone());
        let will_have_tags = language.tagger.is_some() || language.tagged_text().is_tagged();
        let (source, pools_links) = (language.text.clone(), settings.needs().pools_links && will_have_tags);
        move || {
            let aligner = Aligner::new(&source, &target)?;
            let aligner = if pools_links { aligner.with_fewer_rounds() } else { aligner };
            Ok(Self::Aligning { side, aligner: Box::new(aligner), rewrites: None })
        }
    }

    /// As `step`. The aligner does not read tags, so while a source is being tagged, spare threads
    /// advance its `Task::Align` in `ahead`.
    pub fn step_and_align_ahead(
        self,
        ahead: &mut Option<(Task, Self)>,
        corpus: &mut PreparedCorpus,
        new_links: &mut NewLinks,
        settings: &Settings,
    ) -> Result<Option<Self>> {
        let side = match self {
            Self::TrainingSourceTagger { side, .. } | Self::TaggingSource { side }
                if cfg!(feature = "threads")
                    && settings.uses_sources()
                    && corpus.languages[side].links.is_none() =>
            {
                side
            }
            _ => return self.step(corpus, new_links, settings),
        };
        let (start, has_ended) = (Self::aligning(side, corpus, settings), AtomicBool::new(false));
        let tag = || {
            let rest = self.step(corpus, new_links, settings);
            has_ended.store(true, Ordering::Relaxed);
            rest
        };
        let align = || {
            if ahead.is_none() {
                *ahead = start().ok().map(|work| (Task::Align(side), work));
            }
            while let Some((_, Self::Aligning { aligner, .. })) = ahead
                && !(aligner.is_done() || has_ended.load(Ordering::Relaxed))
            {
                aligner.step();
            }
        };
        jobs::both(tag, align).0
    }

    /// The share of the task that is done.
    pub fn progress(&self) -> f32 {
        match self {
            Self::TrainingSourceTagger { steps, .. } => *steps as f32 / SOURCE_TAGGER_STEPS as f32,
            Self::TaggingSource { .. } => 1.0,
            Self::Aligning { aligner, .. } => aligner.progress(),
            Self::Clustering(exchange) => exchange.progress(),
        }
    }

    /// Does a short piece of work, and gives itself back unless that was the last.
    /// The result goes into `corpus` or `new_links`.
    fn step(
        mut self,
        corpus: &mut PreparedCorpus,
        new_links: &mut NewLinks,
        settings: &Settings,
    ) -> Result<Option<Self>> {
        match self {
            Self::TrainingSourceTagger { side, ref mut trainer, ref mut steps } => {
                trainer.step();
                *steps += 1;
                if *steps < SOURCE_TAGGER_STEPS {
                    return Ok(Some(self));
                }
                corpus.languages[side].tagger = trainer.tagger(0).map(|tagger| (tagger, TagMap::default()));
            }
            Self::TaggingSource { side } => {
                let source = &mut corpus.languages[side];
                let mut text = (*source.text).clone();
                source.fill_tags(&mut text)?;
                source.text = Arc::new(text);
            }
            Self::Aligning { ref mut aligner, .. } if !aligner.is_done() => {
                aligner.step();
                return Ok(Some(self));
            }
            Self::Aligning { side, aligner, rewrites } => {
                let links = aligner.finish().links(settings.link_kind());
                match rewrites {
                    Some(rewrites) => new_links.insert(rewrites, &links, corpus.languages.len() - 1),
                    None => corpus.languages[side].links = Some(links),
                }
            }
            Self::Clustering(ref mut exchange) => {
                exchange.step();
                corpus.clusters = exchange.result().map(Arc::new);
                if corpus.clusters.is_none() {
                    return Ok(Some(self));
                }
            }
        }
        Ok(None)
    }
}
