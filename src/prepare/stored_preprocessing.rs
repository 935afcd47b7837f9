//! What preprocessing has found, in a form that can be stored to spare the work next time.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::corpus::{PreparedCorpus, PreparedLanguage};
use super::edit_set::EditSet;
use super::new_links::{NewLinks, Rewrites};
use crate::corpus::{Link, Links, Tag, TagMap, Vocabulary};
use crate::models::{Clusters, Tagger};

/// For each sentence pair: source position, target position and confidence.
type StoredLinks = Vec<Vec<(u16, u16, f32)>>;

#[derive(Serialize, Deserialize)]
struct StoredSource {
    links: Option<StoredLinks>,
    /// Of the sentences that the standing edits rewrite.
    new_links: Option<StoredLinks>,
    tag_names: Vocabulary,
    tags: Vec<Option<Tag>>,
    tagger: Option<(Tagger, TagMap)>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct StoredPreprocessing {
    sources: Vec<StoredSource>,
    clusters: Option<Arc<Clusters>>,
}

fn store(links: &Links) -> StoredLinks {
    links
        .iter()
        .map(|links| links.iter().map(|link| (link.source, link.target, link.confidence)).collect())
        .collect()
}

fn load(links: StoredLinks) -> Links {
    let link = |(source, target, confidence)| Link { source, target, confidence };
    links.into_iter().map(|links| links.into_iter().map(link)).collect()
}

impl StoredPreprocessing {
    pub(super) fn new(corpus: &PreparedCorpus, edits: &EditSet, new_links: &NewLinks) -> Self {
        let source = |(side, source): (usize, &PreparedLanguage)| StoredSource {
            links: source.links.as_ref().map(store),
            new_links: new_links.get(edits, side).map(store),
            tag_names: source.text.tag_names().clone(),
            tags: source.text.tag_ids().to_vec(),
            tagger: source.tagger.clone(),
        };
        Self {
            sources: corpus.languages.iter().enumerate().skip(1).map(source).collect(),
            clusters: corpus.clusters.clone(),
        }
    }

    /// Puts the results into the corpus that they were made from. The links of new words are taken
    /// only with the `edits` that they were made for.
    pub(super) fn restore(
        self,
        corpus: &mut PreparedCorpus,
        edits: Option<&EditSet>,
        new_links: &mut NewLinks,
    ) {
        let count = self.sources.len();
        for ((side, source), stored) in corpus.languages.iter_mut().enumerate().skip(1).zip(self.sources) {
            if let Some(tags) = stored.tags.into_iter().collect::<Option<Vec<Tag>>>() {
                source.text = Arc::new(source.text.with_tags(&stored.tag_names, &tags));
            }
            (source.links, source.tagger) = (stored.links.map(load), stored.tagger);
            if let (Some(edits), Some(links)) = (edits, stored.new_links) {
                new_links.insert(Rewrites::new(edits, side), &load(links), count);
            }
        }
        corpus.clusters = self.clusters;
    }
}
