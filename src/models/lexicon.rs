//! A language's tag set, and the tags that each of its words may take.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::corpus::{Dictionary, Tag, TagMask, Text, Vocabulary, check_field, limits};
use crate::{Error, Result};

/// Tags are numbered in the order of their names, so that the order of the input does not matter.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(into = "StoredLexicon", try_from = "StoredLexicon")]
pub(crate) struct Lexicon {
    tags: Vocabulary,
    dictionary: Arc<Dictionary>,
    /// The number here of each of the dictionary's tags.
    renumbered: Vec<Option<Tag>>,
    open: TagMask,
    /// The headwords whose entries the user wrote. A saved model has no need of them.
    vouched: Vocabulary,
}

impl Lexicon {
    /// `open` names the tags of unlisted words; all tags, if it is empty.
    pub fn new<'a>(
        tags: impl IntoIterator<Item = &'a str>,
        dictionary: Arc<Dictionary>,
        open: &[String],
    ) -> Result<Self> {
        let mut names: Vec<&str> = tags.into_iter().collect();
        names.sort();
        names.dedup();
        if !(1..=limits::TAGS).contains(&names.len()) {
            return Err(Error::new(
                format!("A language has {} tags, and may have 1 to {}.", names.len(), limits::TAGS),
                "Map the tags of all files to one tag set.",
            ));
        }
        names.iter().try_for_each(|name| check_field("tag", name))?;
        let tags: Vocabulary = names.into_iter().collect();
        let number = |name: &str| tags.id(name).map(|tag| tag as Tag);
        let renumbered = dictionary.tag_names().iter().map(number).collect();
        let open: TagMask = open.iter().filter_map(|name| number(name)).collect();
        let open = if open.is_empty() { TagMask::all(tags.len()) } else { open };
        Ok(Self { tags, dictionary, renumbered, open, vouched: Vocabulary::default() })
    }

    /// Marks the entries that the user wrote, which no model may doubt.
    pub fn vouching_for<'a>(self, words: impl Iterator<Item = &'a str>) -> Self {
        Self { vouched: words.map(|word| self.dictionary.headword(word)).collect(), ..self }
    }

    /// Whether the user wrote the word's entry.
    pub fn is_vouched_for(&self, word: &str) -> bool {
        let entry = self.dictionary.entry(word).map(|entry| self.dictionary.headwords().name(entry));
        entry.is_some_and(|headword| self.vouched.id(headword).is_some())
    }

    /// The same, with one more tag for each of some listed words.
    pub fn widened(&self, additions: &[(&str, Tag)]) -> Result<Self> {
        let mut dictionary = (*self.dictionary).clone();
        for &(word, tag) in additions {
            dictionary.add(&self.dictionary.headword(word), self.name(tag))?;
        }
        let renumbered = dictionary.tag_names().iter().map(|name| self.tag(name)).collect();
        Ok(Self { dictionary: Arc::new(dictionary), renumbered, ..self.clone() })
    }

    pub fn tags(&self) -> &Vocabulary {
        &self.tags
    }

    pub fn tag_count(&self) -> usize {
        self.tags.len()
    }

    pub fn tag(&self, name: &str) -> Option<Tag> {
        self.tags.id(name).map(|tag| tag as Tag)
    }

    pub fn name(&self, tag: Tag) -> &str {
        self.tags.name(tag.into())
    }

    pub fn dictionary(&self) -> &Dictionary {
        &self.dictionary
    }

    /// The tags of a word that the dictionary does not list.
    pub fn open(&self) -> TagMask {
        self.open
    }

    /// The word's tags, if the dictionary lists it.
    pub fn listed(&self, word: &str) -> Option<TagMask> {
        let mask = self.dictionary.mask(word)?;
        let mask: TagMask = mask.iter().filter_map(|tag| self.renumbered[usize::from(tag)]).collect();
        (!mask.is_empty()).then_some(mask)
    }

    /// The tags that a word may take; never none.
    pub fn allowed(&self, word: &str) -> TagMask {
        self.listed(word).unwrap_or(self.open)
    }

    /// The allowed tags of each word in a text's vocabulary.
    pub fn allowed_by_type(&self, text: &Text) -> Vec<TagMask> {
        text.vocabulary().iter().map(|word| self.allowed(word)).collect()
    }

    /// The same tags, with only the entries that the user wrote. All tags are open to other words.
    pub fn vouched_only(&self) -> Self {
        let (mut dictionary, all) = (Dictionary::default(), TagMask::all(self.tag_count()));
        for word in self.vouched.iter() {
            let Some(tags) = self.listed(word) else { continue };
            // "Bill" must not fall back on the user's entry for "bill" if it has one of its own.
            let first = word.chars().next().map_or(0, char::len_utf8);
            let capitals = [word[..first].to_uppercase() + &word[first..], word.to_uppercase()];
            let others = capitals.iter().filter(|other| !self.is_vouched_for(other));
            for (word, tags) in others.map(|other| (&**other, all)).chain([(word, tags)]) {
                tags.iter().for_each(|tag| dictionary.add(word, self.name(tag)).expect("it was listed"));
            }
        }
        let renumbered = dictionary.tag_names().iter().map(|name| self.tag(name)).collect();
        Self { dictionary: Arc::new(dictionary), renumbered, ..self.without_dictionary() }
    }

    /// The same tags, all of them open to every word.
    pub fn without_dictionary(&self) -> Self {
        let (tags, open) = (self.tags.clone(), TagMask::all(self.tags.len()));
        Self {
            tags,
            dictionary: Arc::default(),
            renumbered: Vec::new(),
            open,
            vouched: Vocabulary::default(),
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct StoredLexicon {
    tags: Vec<String>,
    open_tags: Vec<String>,
    dictionary: Arc<Dictionary>,
    /// Whether the dictionary finds words by their keys, which release 1.0 did not.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    keyed: bool,
}

impl From<Lexicon> for StoredLexicon {
    fn from(lexicon: Lexicon) -> Self {
        let open_tags = lexicon.open.iter().map(|tag| lexicon.name(tag).to_owned()).collect();
        let keyed = !lexicon.dictionary.ignores_keys();
        Self { open_tags, tags: lexicon.tags.into(), dictionary: lexicon.dictionary, keyed }
    }
}

impl TryFrom<StoredLexicon> for Lexicon {
    type Error = Error;

    fn try_from(mut stored: StoredLexicon) -> Result<Self> {
        if !stored.keyed {
            Arc::make_mut(&mut stored.dictionary).ignore_keys();
        }
        Self::new(stored.tags.iter().map(String::as_str), stored.dictionary, &stored.open_tags)
    }
}
