//! The work that comes before training: tagging the sources, linking words, clustering.

use std::collections::VecDeque;
use std::sync::Arc;

use super::Stage;
use super::material::Material;
use crate::Result;
use crate::align::Aligner;
use crate::corpus::TagMap;
use crate::models::{self, Exchange, Settings, Trainer};

const SOURCE_TAGGER_STEPS: u32 = 60;

/// A chore and its side. Its worker is made when its turn comes, so that only one is in memory.
enum Chore {
    Tag(usize, Option<(Box<dyn Trainer>, u32)>),
    Align(usize, Option<Box<Aligner>>),
    Cluster(Option<Box<Exchange>>),
}

/// The chores that are left.
pub(super) struct Chores(VecDeque<Chore>);

impl Chores {
    pub fn new(material: &Material, settings: &Settings) -> Self {
        let mut chores = VecDeque::new();
        let sources = || material.strands.iter().enumerate().skip(1);
        for (side, strand) in sources().filter(|_| settings.sees_source_tags()) {
            let can_tag = strand.tagger.is_some() || strand.treebank.is_some() || strand.text.is_tagged();
            if can_tag && strand.text.tag_ids().contains(&None) {
                chores.push_back(Chore::Tag(side, None));
            }
        }
        let unlinked = sources().filter(|(_, strand)| settings.uses_sources() && strand.links.is_none());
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

    /// Does a short piece of work, and puts each finished result into the material.
    pub fn step(&mut self, material: &mut Material, settings: &Settings) -> Result<()> {
        let is_done = match self.0.front_mut() {
            None => false,
            Some(Chore::Tag(side, work)) => {
                let strand = &mut material.strands[*side];
                if strand.tagger.is_none() {
                    let (trainer, steps) = match work {
                        Some(work) => work,
                        None => {
                            let tagged = strand.treebank.as_ref().unwrap_or(&strand.text);
                            work.insert((models::start_on_tagged_text(tagged)?, 0))
                        }
                    };
                    trainer.step();
                    *steps += 1;
                    if *steps < SOURCE_TAGGER_STEPS {
                        return Ok(());
                    }
                    strand.tagger = trainer.tagger(0).map(|tagger| (tagger, TagMap::default()));
                }
                let mut text = (*strand.text).clone();
                strand.fill_tags(&mut text)?;
                strand.text = Arc::new(text);
                true
            }
            Some(Chore::Align(side, work)) => {
                let (source, target) = (&material.strands[*side].text, &material.target().text);
                let mut aligner = match work.take() {
                    Some(aligner) => aligner,
                    None => Box::new(Aligner::new(source, target)?),
                };
                aligner.step();
                match aligner.is_done() {
                    true => {
                        material.strands[*side].links = Some(aligner.finish().links(settings.link_kind()))
                    }
                    false => *work = Some(aligner),
                }
                work.is_none()
            }
            Some(Chore::Cluster(work)) => {
                let texts = [&*material.target().text, &material.cluster_text];
                let exchange = work.get_or_insert_with(|| Box::new(Exchange::new(&texts, settings.clusters)));
                exchange.step();
                material.clusters = exchange.result().map(Arc::new);
                material.clusters.is_some()
            }
        };
        if is_done {
            self.0.pop_front();
        }
        Ok(())
    }
}

/// Trains a source's tagger at once, for words that an edit adds to a text that was fully tagged.
pub(super) fn ensure_source_tagger(material: &mut Material, side: usize) -> Result<()> {
    let strand = &mut material.strands[side];
    let tagged = strand.treebank.as_ref().unwrap_or(&strand.text);
    if strand.tagger.is_none() && tagged.is_tagged() {
        let mut trainer = models::start_on_tagged_text(tagged)?;
        (0..SOURCE_TAGGER_STEPS).for_each(|_| trainer.step());
        strand.tagger = trainer.tagger(0).map(|tagger| (tagger, TagMap::default()));
    }
    Ok(())
}
