//! What a file holds, before its sentences are split, paired and sampled.

use super::{Format, Notes, Passage, counted};
use crate::corpus::Vocabulary;
use crate::{Error, Result};

/// The most sentences in a file; the page takes its sample from these.
pub(super) const SENTENCES: usize = if cfg!(target_arch = "wasm32") { 1_000_000 } else { 10_000_000 };
/// The most cells, links or dictionary entries in a file.
pub(super) const ITEMS: usize = if cfg!(target_arch = "wasm32") { 5_000_000 } else { 50_000_000 };

#[derive(Clone, Debug, Default)]
pub(crate) struct Contents {
    pub format: Format,
    pub encoding: &'static str,
    /// One text, or the sources and then the target.
    pub texts: Vec<Draft>,
    pub links: Option<LinkList>,
    pub words: Option<WordList>,
    /// The verse that each line of other files holds.
    pub references: Vec<Passage>,
    pub renames: Vec<(String, String)>,
    /// The tags of the text or the word list, as the file spells them.
    pub tags: TagList,
    /// The name and a sample of every column or language that could be chosen.
    pub columns: Vec<(String, String)>,
    pub chosen: Vec<usize>,
    pub notes: Notes,
}

/// What lies between the words of a sentence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Spacing {
    /// Nothing, perhaps: the words have yet to be found.
    #[default]
    Raw,
    Spaces,
    /// Plain spaces, since the tool that wrote the file knows no others.
    AsciiSpaces,
    /// Tabs, since the file marks each word, and a word may hold a space.
    Tabs,
}

/// The sentences of one language.
#[derive(Clone, Debug, Default)]
pub(crate) struct Draft {
    /// The language, if the file names it.
    pub language: Option<String>,
    pub spacing: Spacing,
    pub sentences: Vec<Sentence>,
    /// Empty lines at the end, which are sentences only if a translation needs them to be.
    pub spare: usize,
    pub keys: Keys,
}

/// What each sentence of a text is called, by which it finds its translation.
#[derive(Clone, Debug, Default)]
pub(crate) enum Keys {
    #[default]
    None,
    Verses(Vec<Passage>),
    /// Verses that are known only by their lines, from 1, in a file of `count` lines.
    Lines {
        passages: Vec<Passage>,
        count: usize,
    },
    Ids(Vec<String>),
}

impl Keys {
    pub fn are_verses(&self) -> bool {
        matches!(self, Self::Verses(_) | Self::Lines { .. })
    }

    pub fn ids(&self) -> Option<&[String]> {
        if let Self::Ids(ids) = self { Some(ids) } else { None }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Sentence {
    pub line: usize,
    pub text: String,
    /// Each word's number in the file's tags; empty in a format without tags.
    pub tags: Vec<Option<u32>>,
    pub conllu: String,
    /// The number by which NAACL links name it.
    pub number: Option<u32>,
}

impl Sentence {
    pub fn new(line: usize, text: &str) -> Self {
        // To the tool that made a text's links, an unusual space at its edge may be a word.
        let text = if super::trim(text).is_empty() { "" } else { text.trim_ascii() };
        Self { line, text: text.to_owned(), ..Self::default() }
    }

    pub(super) fn push_word(&mut self, word: &str, tag: Option<u32>) {
        if !self.tags.is_empty() {
            self.text.push('\t');
        }
        self.text += word;
        self.tags.push(tag);
    }
}

impl Draft {
    pub(super) fn new(spacing: Spacing) -> Self {
        Self { spacing, ..Self::default() }
    }

    pub(super) fn push(&mut self, sentence: Sentence) -> Result<()> {
        check_count(self.sentences.len(), SENTENCES, "sentence", sentence.line)?;
        self.sentences.push(sentence);
        Ok(())
    }

    pub(super) fn set_spare_lines_aside(&mut self) {
        while self.sentences.pop_if(|last| last.text.is_empty()).is_some() {
            self.spare += 1;
        }
    }
}

/// Tags without a limit on their number, since a tag map may yet shorten the list.
#[derive(Clone, Debug, Default)]
pub(crate) struct TagList {
    pub names: Vocabulary,
    pub first_lines: Vec<usize>,
}

impl TagList {
    pub(super) fn number(&mut self, tag: &str, line: usize) -> u32 {
        let number = self.names.intern(tag);
        self.first_lines.resize(self.names.len(), line);
        number
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct WordList {
    pub words: Vocabulary,
    /// The number of a word, and of one of its tags.
    pub entries: Vec<(u32, u32)>,
}

impl WordList {
    pub(super) fn add(&mut self, word: &str, tag: u32, line: usize) -> Result<()> {
        check_count(self.entries.len(), ITEMS, "tagged word", line)?;
        self.entries.push((self.words.intern(word), tag));
        Ok(())
    }
}

/// Links with their positions as written.
#[derive(Clone, Debug, Default)]
pub(crate) struct LinkList {
    pub links: Vec<WrittenLink>,
    /// How many pairs the file has, if it gives each its place.
    pub pairs: Option<usize>,
    /// The number of a sentence's first word, if the format fixes it.
    pub base: Option<u16>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct WrittenLink {
    /// Counted from 1.
    pub pair: u32,
    pub line: u32,
    pub source: u16,
    pub target: u16,
}

impl LinkList {
    pub(super) fn add(&mut self, pair: usize, line: usize, (source, target): (u16, u16)) -> Result<()> {
        check_count(self.links.len(), ITEMS, "link", line)?;
        check_count(pair, SENTENCES + 1, "sentence", line)?;
        self.links.push(WrittenLink { pair: pair as u32, line: line as u32, source, target });
        Ok(())
    }
}

/// Refuses one more item where there are `limit` already.
pub(super) fn check_count(count: usize, limit: usize, noun: &str, line: usize) -> Result<()> {
    if count < limit {
        return Ok(());
    }
    let problem = format!("The file passes the limit of {}.", counted(limit / 1000 * 1000, noun));
    Err(Error::new(problem, "Use a part of it.").at_line(line))
}
