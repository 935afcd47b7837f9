//! A run's scored tags, in a form that outlives the run.

use super::Tagging;
use super::tagging::scored_tags;
use crate::corpus::{Tag, Vocabulary};
use crate::{Error, Result};

const HEADER: &str = "twintag-snapshot 1";
/// A tag is written as the character this far above its number.
const FIRST_CODE: u32 = '0' as u32;
const UNSCORED: char = '-';

/// The words, tags and gold tags of the scored sentences. Its text form is compact, has a version,
/// and can be stored or sent to another thread.
#[derive(Clone, Debug, PartialEq)]
pub struct Snapshot {
    /// The number of the first sentence in its text.
    pub(super) first: usize,
    /// The model's and the gold tags alike.
    names: Vocabulary,
    pub(super) sentences: Vec<Sentence>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Sentence {
    /// With tabs between them.
    pub words: String,
    /// Each word's tag, and its gold tag if it is scored.
    tags: Vec<(u32, Option<u32>)>,
}

impl Snapshot {
    /// Induced classes take the names of the gold tags that they stand for.
    pub(crate) fn new(tagging: &Tagging) -> Self {
        let (text, confusion) = (tagging.text, tagging.confusion(tagging.many_to_one));
        let (gold, first_token) = (scored_tags(text, tagging.unscored), tagging.first_token());
        let mut names = text.tag_names().clone();
        let number = |(tag, name)| confusion.right(tag as Tag).map_or_else(|| names.intern(name), u32::from);
        let renumbered: Vec<u32> = tagging.names.iter().enumerate().map(number).collect();
        let tags =
            |token| (renumbered[usize::from(tagging.tags[token - first_token])], gold(token).map(u32::from));
        let sentence = |sentence: usize| Sentence {
            words: text.words(sentence).collect::<Vec<_>>().join("\t"),
            tags: text.range(sentence).map(tags).collect(),
        };
        Self {
            first: tagging.sentences.start,
            names,
            sentences: tagging.sentences.clone().map(sentence).collect(),
        }
    }

    /// A sentence, by its number in the text.
    pub(super) fn sentence(&self, index: usize) -> Option<&Sentence> {
        self.sentences.get(index.checked_sub(self.first)?)
    }

    /// The tag and the gold tag of each word of a sentence that it has.
    pub(super) fn tags(&self, index: usize) -> Vec<(&str, Option<&str>)> {
        let tags = self.sentences[index - self.first].tags.iter();
        tags.map(|&(tag, gold)| (self.names.name(tag), gold.map(|gold| self.names.name(gold)))).collect()
    }

    fn parse(text: &str) -> Option<Self> {
        let mut lines = text.strip_suffix('\n')?.split('\n');
        let first: u32 = lines.next()?.strip_prefix(HEADER)?.strip_prefix('\t')?.parse().ok()?;
        let names: Vocabulary = lines.next()?.split('\t').collect();
        let tag =
            |code: char| u32::from(code).checked_sub(FIRST_CODE).filter(|&tag| (tag as usize) < names.len());
        let sentence = |line: &str| {
            let (codes, words) = line.split_once('\t')?;
            let (mut codes, mut tags) = (codes.chars(), Vec::new());
            for _ in words.split_terminator('\t') {
                let (found, gold) = (tag(codes.next()?)?, codes.next()?);
                tags.push((found, if gold == UNSCORED { None } else { Some(tag(gold)?) }));
            }
            Some(Sentence { words: words.to_owned(), tags })
        };
        let sentences: Vec<_> = lines.map(sentence).collect::<Option<_>>()?;
        first.checked_add(sentences.len() as u32)?;
        Some(Self { first: first as usize, names, sentences })
    }
}

/// A header, the tags' names, then a line for each sentence: two characters a word, and the words.
impl std::fmt::Display for Snapshot {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        writeln!(
            formatter,
            "{HEADER}\t{}\n{}",
            self.first,
            self.names.iter().collect::<Vec<_>>().join("\t")
        )?;
        let code =
            |tag: Option<u32>| tag.and_then(|tag| char::from_u32(FIRST_CODE + tag)).unwrap_or(UNSCORED);
        self.sentences.iter().try_for_each(|sentence| {
            let codes: String =
                sentence.tags.iter().flat_map(|&(tag, gold)| [code(Some(tag)), code(gold)]).collect();
            writeln!(formatter, "{codes}\t{}", sentence.words)
        })
    }
}

impl std::str::FromStr for Snapshot {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text).ok_or_else(|| {
            Error::new(
                "The tags of a kept run are damaged, or from a newer twintag.",
                "Train that run again.",
            )
        })
    }
}
