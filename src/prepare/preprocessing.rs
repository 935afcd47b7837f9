//! The work that comes before training: tagging the sources, linking words, clustering.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::Result;
use crate::align::Aligner;
use crate::corpus::TagMap;
use crate::experiment::Stage;
use crate::models::{self, Exchange, Settings, Trainer};
use crate::prepare::corpus::PreparedCorpus;

const SOURCE_TAGGER_STEPS: u32 = 60;

/// A chore and its side. Its worker is made when its turn comes, so that only one is in memory.
enum Chore {
    Tag(usize, Option<(Box<dyn Trainer>, u32)>),
    Align(usize, Option<Box<Aligner>>),
    Cluster(Option<Box<Exchange>>),
}

/// The chores that are left.
pub(crate) struct Preprocessing(VecDeque<Chore>);

impl Preprocessing {
    pub fn new(corpus: &PreparedCorpus, settings: &Settings) -> Self {
        let mut chores = VecDeque::new();
        let sources = || corpus.languages.iter().enumerate().skip(1);
        for (side, prepared) in sources().filter(|_| settings.sees_source_tags()) {
            let can_tag =
                prepared.tagger.is_some() || prepared.treebank.is_some() || prepared.text.is_tagged();
            if can_tag && prepared.text.tag_ids().contains(&None) {
                chores.push_back(Chore::Tag(side, None));
            }
        }
        let unlinked = sources().filter(|(_, prepared)| settings.uses_sources() && prepared.links.is_none());
        chores.extend(unlinked.map(|(side, _)| Chore::Align(side, None)));
        if settings.clusters > 0 && settings.is_constrained() {
            chores.push_back(Chore::Cluster(None));
        }
        Self(chores)
    }

    /// The chore at hand, and the share of it that is done.
    pub fn progress(&self) -> Option<(Stage, f32)> {
        self.0.front().map(|chore| match chore {
            Chore::Tag(_, work) => {
                let steps = work.as_ref().map_or(0, |(_, steps)| *steps);
                (Stage::TaggingSource, steps as f32 / SOURCE_TAGGER_STEPS as f32)
            }
            Chore::Align(_, work) => {
                (Stage::Aligning, work.as_ref().map_or(0.0, |aligner| aligner.progress()))
            }
            Chore::Cluster(work) => {
                (Stage::Clustering, work.as_ref().map_or(0.0, |exchange| exchange.progress()))
            }
        })
    }

    /// Does a short piece of work, and puts each finished result into the corpus.
    pub fn step(&mut self, corpus: &mut PreparedCorpus, settings: &Settings) -> Result<()> {
        let is_done = match self.0.front_mut() {
            None => false,
            Some(Chore::Tag(side, work)) => {
                let prepared = &mut corpus.languages[*side];
                if prepared.tagger.is_none() {
                    let (trainer, steps) = match work {
                        Some(work) => work,
                        None => {
                            let tagged = prepared.treebank.as_ref().unwrap_or(&prepared.text);
                            work.insert((models::start_on_tagged_text(tagged)?, 0))
                        }
                    };
                    trainer.step();
                    *steps += 1;
                    if *steps < SOURCE_TAGGER_STEPS {
                        return Ok(());
                    }
                    prepared.tagger = trainer.tagger(0).map(|tagger| (tagger, TagMap::default()));
                }
                let mut text = (*prepared.text).clone();
                prepared.fill_tags(&mut text)?;
                prepared.text = Arc::new(text);
                true
            }
            Some(Chore::Align(side, work)) => {
                let (source, target) = (&corpus.languages[*side].text, &corpus.target().text);
                let mut aligner = match work.take() {
                    Some(aligner) => aligner,
                    None => Box::new(Aligner::new(source, target)?),
                };
                aligner.step();
                match aligner.is_done() {
                    true => {
                        corpus.languages[*side].links = Some(aligner.finish().links(settings.link_kind()))
                    }
                    false => *work = Some(aligner),
                }
                work.is_none()
            }
            Some(Chore::Cluster(work)) => {
                let texts = [&*corpus.target().text, &corpus.cluster_text];
                let exchange = work.get_or_insert_with(|| Box::new(Exchange::new(&texts, settings.clusters)));
                exchange.step();
                corpus.clusters = exchange.result().map(Arc::new);
                corpus.clusters.is_some()
            }
        };
        if is_done {
            self.0.pop_front();
        }
        Ok(())
    }
}

/// Trains a source's tagger at once, for words that an edit adds to a text that was fully tagged.
pub(crate) fn ensure_source_tagger(corpus: &mut PreparedCorpus, side: usize) -> Result<()> {
    let prepared = &mut corpus.languages[side];
    let tagged = prepared.treebank.as_ref().unwrap_or(&prepared.text);
    if prepared.tagger.is_none() && tagged.is_tagged() {
        let mut trainer = models::start_on_tagged_text(tagged)?;
        (0..SOURCE_TAGGER_STEPS).for_each(|_| trainer.step());
        prepared.tagger = trainer.tagger(0).map(|tagger| (tagger, TagMap::default()));
    }
    Ok(())
}
