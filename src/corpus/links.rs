//! Word links between the sentences of a parallel text.

use serde::{Deserialize, Serialize};

use super::Text;
use crate::{Error, Result};

/// A link between two words of a sentence pair, by their positions from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// The position in the source sentence.
    pub source: u16,
    /// The position in the target sentence.
    pub target: u16,
    /// The aligner's probability for the link; 1 for links that were given.
    pub confidence: f32,
}

impl Link {
    /// A link that is taken as given.
    pub fn new(source: u16, target: u16) -> Self {
        Self { source, target, confidence: 1.0 }
    }

    /// Whether the two links cross when the sentences are written one above the other.
    pub fn crosses(self, other: Self) -> bool {
        (self.source < other.source && self.target > other.target)
            || (self.source > other.source && self.target < other.target)
    }

    pub(crate) fn ends(self) -> (u16, u16) {
        (self.source, self.target)
    }
}

/// The links of every sentence pair, each pair's in order of source and then target position.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(into = "StoredLinks", try_from = "StoredLinks")]
pub struct Links {
    links: Vec<Link>,
    ends: Vec<u32>,
}

impl Links {
    /// Adds the links of the next sentence pair. A link given twice counts once.
    pub fn push(&mut self, links: impl IntoIterator<Item = Link>) {
        let mut links: Vec<Link> = links.into_iter().collect();
        links.sort_by_key(|link| link.ends());
        links.dedup_by_key(|link| link.ends());
        self.links.append(&mut links);
        self.ends.push(self.links.len() as u32);
    }

    /// The number of sentence pairs.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is no sentence pair.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The number of links in all sentence pairs.
    pub fn link_count(&self) -> usize {
        self.links.len()
    }

    /// The links of a sentence pair; none past the last pair.
    pub fn of(&self, sentence: usize) -> &[Link] {
        let Some(&end) = self.ends.get(sentence) else { return &[] };
        let start = sentence.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.links[start as usize..end as usize]
    }

    /// Each sentence pair's links.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[Link]> {
        (0..self.len()).map(|sentence| self.of(sentence))
    }

    /// A sentence pair's links as `i-j`, with spaces between them.
    pub fn line(&self, sentence: usize) -> String {
        let links = self.of(sentence).iter().map(|link| format!("{}-{}", link.source, link.target));
        links.collect::<Vec<_>>().join(" ")
    }

    /// Every link as the numbers of its source and target token among all tokens.
    pub(crate) fn token_pairs(&self, source: &Text, target: &Text) -> impl Iterator<Item = (usize, usize)> {
        self.iter().zip(source.ranges().zip(target.ranges())).flat_map(|(links, (from, to))| {
            links
                .iter()
                .map(move |link| (from.start + usize::from(link.source), to.start + usize::from(link.target)))
        })
    }

    /// Refuses links that do not fit the texts. The error's line is the sentence pair's number.
    ///
    /// # Errors
    ///
    /// If the numbers of sentences differ, or a link points past a sentence's end.
    pub fn check(&self, source: &Text, target: &Text) -> Result<()> {
        if self.len() != source.len() || self.len() != target.len() {
            return Err(Error::new(
                format!(
                    "There are links for {} sentence pairs, but the text has {}.",
                    self.len(),
                    target.len()
                ),
                "Give each pair one line of links, empty if it has none.",
            )
            .at_line(self.len().min(target.len()) + 1));
        }
        for (sentence, links) in self.iter().enumerate() {
            let (from, to) = (source.range(sentence).len(), target.range(sentence).len());
            let outside = |link: &&Link| usize::from(link.source) >= from || usize::from(link.target) >= to;
            if let Some(link) = links.iter().find(outside) {
                return Err(Error::new(
                    format!(
                        "The link {}-{} points past the end of a sentence pair of {from} and {to} words.",
                        link.source, link.target
                    ),
                    "Check that positions count from 0, that the source comes first, and that the links were made for this tokenisation.",
                )
                .at_line(sentence + 1));
            }
        }
        Ok(())
    }
}

impl<S: IntoIterator<Item = Link>> FromIterator<S> for Links {
    fn from_iter<I: IntoIterator<Item = S>>(sentences: I) -> Self {
        let mut links = Self::default();
        sentences.into_iter().for_each(|sentence| links.push(sentence));
        links
    }
}

/// Links as they are stored and sent: for each sentence pair, `i-j` with spaces between.
#[derive(Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(rename = "Links"))]
#[serde(rename = "Links")]
struct StoredLinks(Vec<String>);

impl From<Links> for StoredLinks {
    fn from(links: Links) -> Self {
        Self((0..links.len()).map(|sentence| links.line(sentence)).collect())
    }
}

impl TryFrom<StoredLinks> for Links {
    type Error = Error;

    fn try_from(stored: StoredLinks) -> Result<Self> {
        let parse = |field: &str| {
            let (source, target) = field.split_once('-')?;
            Some(Link::new(source.parse().ok()?, target.parse().ok()?))
        };
        let read_line = |(index, line): (usize, &String)| {
            let links: Option<Vec<Link>> = line.split_whitespace().map(parse).collect();
            links.ok_or_else(|| {
                Error::new("A link cannot be read.", "Write each link as i-j.").at_line(index + 1)
            })
        };
        stored.0.iter().enumerate().map(read_line).collect()
    }
}
