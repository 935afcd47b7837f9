//! Which tags each word may take.

use serde::{Deserialize, Serialize};

use super::key::key;
use super::tags::{check_field, intern_tag};
use super::{Tag, TagMask, Text, Vocabulary};
use crate::{Error, Result};

/// A tag dictionary. It is searched for a word as written, then in lower case, then by its
/// [key](crate::text::key).
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(into = "StoredDictionary", try_from = "StoredDictionary")]
pub struct Dictionary {
    words: Vocabulary,
    tag_names: Vocabulary,
    /// Empty where an entry was removed.
    entries: Vec<TagMask>,
    /// The keys of the headwords that are not their own key, and for each the numbers of those entries.
    keys: Vocabulary,
    entries_by_key: Vec<Vec<u32>>,
    /// Whether two headwords differ in letter case alone, as German's Essen and essen do.
    tells_case_apart: bool,
    /// Set in a model of version 1, whose words would otherwise find entries that they were trained without.
    ignores_keys: bool,
}

impl Dictionary {
    /// Lists every lower-cased word of a tagged text with all the tags that it has there.
    pub fn from_tags(text: &Text) -> Self {
        let (words, folded) = text.vocabulary().folded();
        let mut dictionary = Self { tag_names: text.tag_names().clone(), ..Self::default() };
        words.iter().for_each(|word| _ = dictionary.intern(word));
        for (&word, tag) in text.tokens().iter().zip(text.tag_ids()) {
            if let Some(tag) = *tag {
                dictionary.entries[folded[word as usize] as usize].insert(tag);
            }
        }
        dictionary
    }

    /// Allows one more tag for a word.
    ///
    /// # Errors
    ///
    /// If the word or the tag is empty or holds a tab or a line break, or the tag is one too many.
    pub fn add(&mut self, word: &str, tag: &str) -> Result<()> {
        check_field("word", word)?;
        let tag = intern_tag(&mut self.tag_names, tag)?;
        let id = self.intern(word);
        self.entries[id].insert(tag);
        Ok(())
    }

    /// The number of a headword's entry, which is empty if it is new.
    fn intern(&mut self, word: &str) -> usize {
        let id = self.words.intern(word);
        if id as usize == self.entries.len() {
            self.entries.push(TagMask::default());
            let key = key(word);
            let is_twin =
                |other: u32| other != id && self.words.name(other).to_lowercase() == word.to_lowercase();
            self.tells_case_apart = self.tells_case_apart || self.with_key(&key).any(is_twin);
            if key != word {
                let key = self.keys.intern(&key) as usize;
                self.entries_by_key.resize(self.keys.len(), Vec::new());
                self.entries_by_key[key].push(id);
            }
        }
        id as usize
    }

    /// Makes it find a word only as written or in lower case, as in release 1.0.
    pub(crate) fn ignore_keys(&mut self) {
        self.ignores_keys = true;
    }

    pub(crate) fn ignores_keys(&self) -> bool {
        self.ignores_keys
    }

    /// Removes the entry of the word as written.
    pub fn remove(&mut self, word: &str) {
        if let Some(id) = self.words.id(word) {
            self.entries[id as usize] = TagMask::default();
        }
    }

    /// The tags that a word may take, if it is listed.
    pub fn tags(&self, word: &str) -> Option<impl Iterator<Item = &str>> {
        self.mask(word).map(|mask| self.names(mask))
    }

    /// Every listed word with its tags, in the order in which they were added.
    pub fn entries(&self) -> impl Iterator<Item = (&str, impl Iterator<Item = &str>)> {
        self.masks().map(|(word, mask)| (word, self.names(mask)))
    }

    /// The number of listed words.
    pub fn len(&self) -> usize {
        self.entries.iter().filter(|mask| !mask.is_empty()).count()
    }

    /// Whether no word is listed.
    pub fn is_empty(&self) -> bool {
        self.entries.iter().all(TagMask::is_empty)
    }

    /// The entries of the `count` most frequent words of a text, case folded, and of all its
    /// punctuation. Ties go to the word that comes first.
    #[must_use]
    pub fn top(&self, count: usize, text: &Text) -> Self {
        let (folded, folded_ids) = text.vocabulary().folded();
        let mut frequencies = vec![0_u32; folded.len()];
        text.tokens().iter().for_each(|&word| frequencies[folded_ids[word as usize] as usize] += 1);
        let mut ranked: Vec<u32> = (0..folded.len() as u32).collect();
        ranked.sort_by_key(|&word| std::cmp::Reverse(frequencies[word as usize]));
        let mut is_frequent = vec![false; folded.len()];
        ranked.iter().take(count).for_each(|&word| is_frequent[word as usize] = true);

        let mut kept = Self { tag_names: self.tag_names.clone(), ..Self::default() };
        for (word, folded_id) in text.vocabulary().iter().zip(folded_ids) {
            let wanted = is_frequent[folded_id as usize] || !word.chars().any(char::is_alphanumeric);
            if let Some(id) = self.entry(word).filter(|_| wanted) {
                let kept_id = kept.intern(self.words.name(id));
                kept.entries[kept_id] = self.entries[id as usize];
            }
        }
        kept
    }

    /// The number of the entry that applies to a word.
    pub(crate) fn entry(&self, word: &str) -> Option<u32> {
        if self.entries.is_empty() {
            return None;
        }
        let may_fold = || !word.is_ascii() || word.bytes().any(|byte| byte.is_ascii_uppercase());
        self.listed(word)
            .or_else(|| may_fold().then(|| self.listed(&word.to_lowercase()))?)
            .or_else(|| (!self.ignores_keys).then(|| self.entry_by_key(word))?)
    }

    /// The headword that has the word's key, if more than plain letter case sets the two apart.
    pub(crate) fn variant(&self, word: &str) -> Option<&str> {
        let headword = self.words.name(self.entry_by_key(word)?);
        (headword.to_lowercase() != word.to_lowercase()).then_some(headword)
    }

    /// The number of an entry whose headword has the word's key.
    fn entry_by_key(&self, word: &str) -> Option<u32> {
        // Turkish has pairs such as ılık and ilik, which share a key.
        let turkish =
            || word.contains(['I', 'İ']).then(|| word.replace('I', "ı").replace('İ', "i").to_lowercase());
        // Where capitals tell entries apart, a word without any is not the one that has them.
        let has_capital = |word: &str| word.contains(char::is_uppercase);
        let fits = |&id: &u32| {
            !self.entries[id as usize].is_empty()
                && (!self.tells_case_apart || has_capital(word) || !has_capital(self.words.name(id)))
        };
        turkish().and_then(|lower| self.listed(&lower)).or_else(|| self.with_key(&key(word)).find(fits))
    }

    /// The entries whose headwords have a key.
    fn with_key(&self, key: &str) -> impl Iterator<Item = u32> {
        let others = self.keys.id(key).map_or(&[][..], |key| &self.entries_by_key[key as usize]);
        self.words.id(key).into_iter().chain(others.iter().copied())
    }

    fn listed(&self, headword: &str) -> Option<u32> {
        self.words.id(headword).filter(|&id| !self.entries[id as usize].is_empty())
    }

    /// The word under which a word's entry stands, or would stand.
    pub(crate) fn headword(&self, word: &str) -> String {
        self.entry(word).map_or_else(|| word.to_lowercase(), |id| self.words.name(id).to_owned())
    }

    /// Every word that has or had an entry, by entry number.
    pub(crate) fn headwords(&self) -> &Vocabulary {
        &self.words
    }

    /// A word's tags, as numbers in `tag_names`.
    pub(crate) fn mask(&self, word: &str) -> Option<TagMask> {
        self.entry(word).map(|id| self.entries[id as usize])
    }

    pub(crate) fn masks(&self) -> impl Iterator<Item = (&str, TagMask)> {
        self.numbered_masks().map(|(_, word, mask)| (word, mask))
    }

    /// The same, each after the number of its entry.
    pub(crate) fn numbered_masks(&self) -> impl Iterator<Item = (usize, &str, TagMask)> {
        let entries = self.words.iter().zip(&self.entries).enumerate();
        entries.map(|(entry, (word, &mask))| (entry, word, mask)).filter(|(.., mask)| !mask.is_empty())
    }

    /// Every tag that the dictionary has or had: cutting it down leaves the tag set whole.
    pub(crate) fn tag_names(&self) -> &Vocabulary {
        &self.tag_names
    }

    fn names(&self, mask: TagMask) -> impl Iterator<Item = &str> {
        mask.iter().map(|tag| self.tag_names.name(tag.into()))
    }

    pub(super) fn rename_tags<'a>(&mut self, rename: impl Fn(&str) -> Option<&'a str>) {
        let old = std::mem::take(&mut self.tag_names);
        let renamed: Vec<Tag> =
            old.iter().map(|name| self.tag_names.intern(rename(name).unwrap_or(name)) as Tag).collect();
        for mask in &mut self.entries {
            *mask = mask.iter().map(|tag| renamed[usize::from(tag)]).collect();
        }
    }
}

/// A dictionary as it is stored and sent: a line for each word, with a tab before each of its tags.
#[derive(Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(rename = "Dictionary"))]
#[serde(rename = "Dictionary")]
struct StoredDictionary(String);

impl From<Dictionary> for StoredDictionary {
    fn from(dictionary: Dictionary) -> Self {
        let mut lines = String::new();
        for (word, tags) in dictionary.entries() {
            let mut tags: Vec<&str> = tags.collect();
            tags.sort();
            lines.extend([word, "\t", &tags.join("\t"), "\n"]);
        }
        Self(lines)
    }
}

impl TryFrom<StoredDictionary> for Dictionary {
    type Error = Error;

    fn try_from(stored: StoredDictionary) -> Result<Self> {
        stored.0.parse()
    }
}

/// Reads the stored form exactly; `formats` reads dictionaries as people write them.
impl std::str::FromStr for Dictionary {
    type Err = Error;

    fn from_str(lines: &str) -> Result<Self> {
        let mut dictionary = Self::default();
        for (index, line) in lines.lines().enumerate() {
            let (word, tags) = line.split_once('\t').unwrap_or((line, ""));
            tags.split('\t')
                .try_for_each(|tag| dictionary.add(word, tag))
                .map_err(|error| error.at_line(index + 1))?;
        }
        Ok(dictionary)
    }
}
