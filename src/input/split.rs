//! Chooses how a text is split into words, and does it.

use super::{Segmenter, Split};
use crate::corpus::{Text, limits};
use crate::formats::read::{Draft, Notes, Sentence, Spacing, counted, is_unspaced, with_flag};
use crate::formats::{tokenise, tokenise_like};
use crate::{Error, Result};

/// Tells whether a tagger knows a word.
pub(super) type Knows<'a> = dyn Fn(&str) -> bool + 'a;

pub(super) struct Splitter<'a> {
    spacing: Spacing,
    knows: Option<&'a Knows<'a>>,
    segmenter: Option<&'a Segmenter>,
}

impl<'a> Splitter<'a> {
    pub fn new(
        draft: &Draft,
        asked: Option<Split>,
        has_links: bool,
        knows: Option<&'a Knows<'a>>,
        segmenter: Option<&'a Segmenter>,
        notes: &mut Notes,
    ) -> Self {
        let sample = || draft.sentences.iter().step_by(draft.sentences.len() / 1000 + 1);
        let words =
            || sample().flat_map(|sentence| sentence.text.split_whitespace().take(limits::SENTENCE_TOKENS));
        let loose = words().filter(|word| matches!(*word, "." | ",")).count();
        let attached = words().filter(|word| word.len() > 1 && word.ends_with(['.', ',', '!', '?'])).count();
        let spacing = match (draft.spacing, asked) {
            (Spacing::Tabs, _) => Spacing::Tabs,
            (_, Some(Split::Words)) => Spacing::Raw,
            (Spacing::Raw, None) if !has_links && (knows.is_some() || loose <= attached * 10) => Spacing::Raw,
            _ => Spacing::Spaces,
        };
        if spacing == Spacing::Spaces && asked.is_none() && attached > loose {
            let flag = with_flag("--split words");
            notes.say(format!(
                "It is split at spaces only, so punctuation stays on words. Ask for more{flag}."
            ));
        }
        if spacing == Spacing::Raw
            && segmenter.is_none()
            && words().any(|word| word.chars().filter(|&c| is_unspaced(c)).count() > 6)
        {
            notes.say(
                "Its script has no spaces, so each character is a word. Segment it first, or use the page.",
            );
        }
        Self { spacing, knows, segmenter }
    }

    pub fn words<'s>(&self, sentence: &'s str) -> Vec<&'s str> {
        match (self.spacing, self.segmenter) {
            (Spacing::Tabs, _) => sentence.split_terminator('\t').collect(),
            (Spacing::Spaces, _) => sentence.split_whitespace().collect(),
            (Spacing::Raw, None) => self.tokenise(sentence),
            (Spacing::Raw, Some(segment)) => {
                let (mut words, mut rest) = (Vec::new(), sentence);
                while !rest.is_empty() {
                    let (spaced, after) = rest.split_at(rest.find(is_unspaced).unwrap_or(rest.len()));
                    let (run, after) = after.split_at(after.find(|c| !is_unspaced(c)).unwrap_or(after.len()));
                    words.extend(self.tokenise(spaced));
                    segment_run(run, segment, &mut words);
                    rest = after;
                }
                words
            }
        }
    }

    fn tokenise<'s>(&self, sentence: &'s str) -> Vec<&'s str> {
        self.knows.map_or_else(|| tokenise(sentence), |knows| tokenise_like(sentence, knows))
    }

    /// Makes a text of sentences, where `tags` names the file's tags. A missing sentence is empty.
    pub fn text<'s>(
        &self,
        sentences: impl Iterator<Item = Option<&'s Sentence>> + Clone,
        tags: &[String],
        keeps_conllu: bool,
    ) -> Result<Text> {
        self.check_size(sentences.clone().flatten())?;
        let mut text = Text::default();
        for sentence in sentences {
            let Some(sentence) = sentence else {
                text.push([])?;
                continue;
            };
            let tag = |position: usize| Some(tags.get((*sentence.tags.get(position)?)? as usize)?.as_str());
            let words = self.words(&sentence.text);
            let tagged = words.iter().enumerate().map(|(position, &word)| (word, tag(position)));
            text.push(tagged).map_err(|error| error.at_line(sentence.line))?;
            let block = match self.spacing {
                _ if !keeps_conllu => None,
                Spacing::Raw => spacing_comment(&sentence.text, &words),
                _ => Some(sentence.conllu.clone()).filter(|block| !block.is_empty()),
            };
            if let Some(block) = block {
                text.keep_conllu(block);
            }
        }
        Ok(text)
    }

    /// Refuses what is surely over a limit, before any work or memory is spent on it.
    fn check_size<'s>(&self, sentences: impl Iterator<Item = &'s Sentence>) -> Result<()> {
        let mut tokens = 0;
        for sentence in sentences {
            let least = match self.spacing {
                Spacing::Tabs => sentence.tags.len(),
                _ => sentence.text.split_whitespace().count(),
            };
            tokens += least;
            if least > limits::SENTENCE_TOKENS {
                let problem =
                    format!("A sentence has more than {}.", counted(limits::SENTENCE_TOKENS, "token"));
                let cure = "Put each sentence on a line, or in a block, of its own.";
                return Err(Error::new(problem, cure).at_line(sentence.line));
            }
            if tokens > limits::TEXT_TOKENS {
                let problem =
                    format!("The text passes the limit of {}.", counted(limits::TEXT_TOKENS, "token"));
                let cure = format!("Use a part of it, or train on a sample{}.", with_flag("--sample"));
                return Err(Error::new(problem, cure).at_line(sentence.line));
            }
        }
        Ok(())
    }
}

/// The CoNLL-U line that keeps a raw sentence's spacing, if some of its words have no space between them.
fn spacing_comment(raw: &str, words: &[&str]) -> Option<String> {
    let chunks: Vec<&str> = raw.split_whitespace().collect();
    (chunks.len() < words.len()).then(|| format!("# text = {}\n", chunks.join(" ")))
}

/// Adds a segmenter's words. Whatever it leaves out or changes stays, as one word.
fn segment_run<'s>(mut run: &'s str, segment: &Segmenter, words: &mut Vec<&'s str>) {
    for piece in if run.is_empty() { Vec::new() } else { segment(run) } {
        let Some(rest) = run.strip_prefix(&piece) else { break };
        words.extend(Some(&run[..piece.len()]).filter(|word| !word.is_empty()));
        run = rest;
    }
    words.extend(Some(run).filter(|word| !word.is_empty()));
}
