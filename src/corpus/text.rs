//! The sentences of one language.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::tags::{check_field, intern_tag};
use super::{Tag, Vocabulary, limits};
use crate::{Error, Result};

/// Tokenised sentences, each word with or without a tag. A sentence may be empty, so that it
/// keeps its place beside its translation.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(into = "StoredText", try_from = "StoredText")]
pub struct Text {
    vocabulary: Vocabulary,
    tag_names: Vocabulary,
    tokens: Vec<u32>,
    tags: Vec<Option<Tag>>,
    ends: Vec<u32>,
    /// Stops after the last sentence that has one.
    conllu: Vec<String>,
}

impl Text {
    /// Untagged sentences whose words are separated by white space.
    ///
    /// # Errors
    ///
    /// If a sentence or the text is over its limit of tokens.
    pub fn from_lines<'a>(lines: impl IntoIterator<Item = &'a str>) -> Result<Self> {
        let mut text = Self::default();
        for (index, line) in lines.into_iter().enumerate() {
            let words = line.split_whitespace().map(|word| (word, None));
            text.push(words).map_err(|error| error.at_line(index + 1))?;
        }
        Ok(text)
    }

    /// Adds a sentence of words, each with its tag if it has one. A refused sentence adds no token.
    ///
    /// # Errors
    ///
    /// If a word or a tag is empty or holds a tab or a line break, or a limit of tokens or tags is passed.
    pub fn push<'a>(&mut self, words: impl IntoIterator<Item = (&'a str, Option<&'a str>)>) -> Result<()> {
        let start = self.tokens.len();
        let pushed = words.into_iter().try_for_each(|(word, tag)| self.push_token(start, word, tag));
        match pushed {
            Ok(()) => self.ends.push(self.tokens.len() as u32),
            Err(_) => {
                self.tokens.truncate(start);
                self.tags.truncate(start);
            }
        }
        pushed
    }

    fn push_token(&mut self, sentence_start: usize, word: &str, tag: Option<&str>) -> Result<()> {
        if self.tokens.len() - sentence_start == limits::SENTENCE_TOKENS {
            return Err(Error::new(
                format!("A sentence has more than {} tokens.", limits::SENTENCE_TOKENS),
                "Put each sentence on a line, or in a block, of its own.",
            ));
        }
        if self.tokens.len() == limits::TEXT_TOKENS {
            return Err(Error::new(
                format!("The text has more than {} tokens.", limits::TEXT_TOKENS),
                "Use a part of it.",
            ));
        }
        check_field("word", word)?;
        self.tags.push(tag.map(|tag| intern_tag(&mut self.tag_names, tag)).transpose()?);
        self.tokens.push(self.vocabulary.intern(word));
        Ok(())
    }

    /// Keeps the CoNLL-U lines of the last sentence, so that output can repeat their other columns.
    pub(crate) fn keep_conllu(&mut self, block: String) {
        self.conllu.resize(self.len() - 1, String::new());
        self.conllu.push(block);
    }

    /// The CoNLL-U lines that a sentence was read from.
    pub(crate) fn conllu(&self, sentence: usize) -> Option<&str> {
        self.conllu.get(sentence).map(String::as_str).filter(|block| !block.is_empty())
    }

    /// The number of sentences.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is no sentence.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The number of tokens in all sentences.
    pub fn token_count(&self) -> usize {
        self.tokens.len()
    }

    /// Whether any word has a tag.
    pub fn is_tagged(&self) -> bool {
        self.tags.iter().any(Option::is_some)
    }

    /// The words of a sentence. Panics past the last sentence.
    pub fn words(&self, sentence: usize) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.tokens[self.range(sentence)].iter().map(|&word| self.vocabulary.name(word))
    }

    /// The tags of a sentence's words. Panics past the last sentence.
    pub fn tags(&self, sentence: usize) -> impl ExactSizeIterator<Item = Option<&str>> + Clone {
        self.range(sentence).map(|token| self.tag(token))
    }

    /// Where a sentence lies among all the tokens.
    pub(crate) fn range(&self, sentence: usize) -> Range<usize> {
        let start = sentence.checked_sub(1).map_or(0, |before| self.ends[before]);
        start as usize..self.ends[sentence] as usize
    }

    /// The sentence that a token is in.
    pub(crate) fn sentence_of(&self, token: usize) -> usize {
        self.ends.partition_point(|&end| end as usize <= token)
    }

    pub(crate) fn ranges(&self) -> impl ExactSizeIterator<Item = Range<usize>> + Clone {
        (0..self.len()).map(|sentence| self.range(sentence))
    }

    /// Every token, as its number in the vocabulary.
    pub(crate) fn tokens(&self) -> &[u32] {
        &self.tokens
    }

    pub(crate) fn word(&self, token: usize) -> &str {
        self.vocabulary.name(self.tokens[token])
    }

    pub(crate) fn tag(&self, token: usize) -> Option<&str> {
        self.tags[token].map(|tag| self.tag_names.name(tag.into()))
    }

    /// Every token's tag, as its number in `tag_names`.
    pub(crate) fn tag_ids(&self) -> &[Option<Tag>] {
        &self.tags
    }

    pub(crate) fn vocabulary(&self) -> &Vocabulary {
        &self.vocabulary
    }

    pub(crate) fn tag_names(&self) -> &Vocabulary {
        &self.tag_names
    }

    /// How often each word of the vocabulary occurs.
    pub(crate) fn frequencies(&self) -> Vec<u32> {
        let mut counts = vec![0; self.vocabulary.len()];
        self.tokens.iter().for_each(|&word| counts[word as usize] += 1);
        counts
    }

    /// Adds a sentence of another text, with its tags and its CoNLL-U lines.
    pub(crate) fn push_from(&mut self, other: &Text, sentence: usize) -> Result<()> {
        self.push(other.words(sentence).zip(other.tags(sentence)))?;
        if let Some(block) = other.conllu(sentence) {
            self.keep_conllu(block.to_owned());
        }
        Ok(())
    }

    /// The same without its tags.
    pub(crate) fn push_untagged_from(&mut self, other: &Text, sentence: usize) -> Result<()> {
        self.push(other.words(sentence).map(|word| (word, None)))?;
        if let Some(block) = other.conllu(sentence) {
            self.keep_conllu(block.to_owned());
        }
        Ok(())
    }

    /// The words of the given sentences, without tags, in a vocabulary of their own.
    pub(crate) fn select_words(&self, sentences: impl IntoIterator<Item = usize>) -> Self {
        self.select_respelled(sentences, |_| None)
    }

    /// The same, with another spelling for some words.
    pub(crate) fn select_respelled<'a>(
        &self,
        sentences: impl IntoIterator<Item = usize>,
        respell: impl Fn(&str) -> Option<&'a str>,
    ) -> Self {
        let mut selected = Self::default();
        let mut new_ids = vec![None; self.vocabulary.len()];
        for sentence in sentences {
            for &word in &self.tokens[self.range(sentence)] {
                let intern = || {
                    let written = self.vocabulary.name(word);
                    selected.vocabulary.intern(respell(written).unwrap_or(written))
                };
                selected.tokens.push(*new_ids[word as usize].get_or_insert_with(intern));
            }
            selected.ends.push(selected.tokens.len() as u32);
        }
        selected.tags = vec![None; selected.tokens.len()];
        selected
    }

    /// The same text with a new tag on every token.
    pub(crate) fn with_tags(&self, names: &Vocabulary, tags: &[Tag]) -> Self {
        Self { tag_names: names.clone(), tags: tags.iter().copied().map(Some).collect(), ..self.clone() }
    }

    pub(crate) fn set_tag(&mut self, token: usize, tag: Option<&str>) -> Result<()> {
        self.tags[token] = tag.map(|tag| intern_tag(&mut self.tag_names, tag)).transpose()?;
        Ok(())
    }

    /// Gives each of some tokens that has no tag the one with its number in `names`.
    pub(crate) fn fill_tags(
        &mut self,
        tokens: impl Iterator<Item = (usize, Tag)>,
        names: &[&str],
    ) -> Result<()> {
        let mut own = vec![None; names.len()];
        for (token, tag) in tokens.map(|(token, tag)| (token, usize::from(tag))) {
            if self.tags[token].is_none() {
                if own[tag].is_none() {
                    own[tag] = Some(intern_tag(&mut self.tag_names, names[tag])?);
                }
                self.tags[token] = own[tag];
            }
        }
        Ok(())
    }

    pub(super) fn rename_tags<'a>(&mut self, rename: impl Fn(&str) -> Option<&'a str>) {
        let old = std::mem::take(&mut self.tag_names);
        let renamed: Vec<Tag> =
            old.iter().map(|name| self.tag_names.intern(rename(name).unwrap_or(name)) as Tag).collect();
        self.tags.iter_mut().flatten().for_each(|tag| *tag = renamed[usize::from(*tag)]);
    }
}

/// A text as it is stored and sent: one string for each sentence.
#[derive(Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(rename = "Text"))]
#[serde(rename = "Text")]
struct StoredText {
    /// Each sentence's words, with tabs between them.
    sentences: Vec<String>,
    /// Each sentence's tags, with tabs between them; an untagged word has an empty field.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    tags: Vec<String>,
    /// The CoNLL-U lines that each sentence was read from. For raw text, only its `# text` line.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    conllu: Vec<String>,
}

impl From<Text> for StoredText {
    fn from(text: Text) -> Self {
        let words = |sentence| text.words(sentence).collect::<Vec<_>>().join("\t");
        let tags =
            |sentence| text.tags(sentence).map(Option::unwrap_or_default).collect::<Vec<_>>().join("\t");
        let tagged = if text.is_tagged() { text.len() } else { 0 };
        Self {
            sentences: (0..text.len()).map(words).collect(),
            tags: (0..tagged).map(tags).collect(),
            conllu: text.conllu,
        }
    }
}

impl TryFrom<StoredText> for Text {
    type Error = Error;

    fn try_from(stored: StoredText) -> Result<Self> {
        let mismatch = || Error::new("Tags and words differ in number.", "Give each word one tag field.");
        let count = stored.sentences.len();
        if ![0, count].contains(&stored.tags.len()) || stored.conllu.len() > count {
            return Err(mismatch());
        }
        if let Some(index) = stored.conllu.iter().position(|block| !block.lines().all(is_conllu_line)) {
            let problem = "A sentence's CoNLL-U lines do not have ten columns.";
            return Err(Error::new(problem, "Read the text from its file again.").at_line(index + 1));
        }
        let mut text = Self { conllu: stored.conllu, ..Self::default() };
        for (index, sentence) in stored.sentences.iter().enumerate() {
            let tags = stored.tags.get(index).map_or("", String::as_str);
            if !tags.is_empty() && tabs(tags) != tabs(sentence) {
                return Err(mismatch().at_line(index + 1));
            }
            // A list of characters is faster to split by than one, where fields are short.
            let (words, mut tags) = (sentence.split_terminator(['\t']), tags.split(['\t']));
            text.push(words.map(|word| (word, tags.next().filter(|tag| !tag.is_empty()))))
                .map_err(|error| error.at_line(index + 1))?;
        }
        Ok(text)
    }
}

fn tabs(line: &str) -> usize {
    line.bytes().filter(|&byte| byte == b'\t').count()
}

/// Kept lines are written out again as they are.
fn is_conllu_line(line: &str) -> bool {
    line.starts_with('#') || (line.split('\t').count() == 10 && !line.split('\t').any(str::is_empty))
}
