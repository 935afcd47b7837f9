//! One text as the sentence aligner sees it: lengths, punctuation and simplified words.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::steps::Meter;
use crate::corpus::Vocabulary;
use crate::text::{inner_sentence_ends, is_sentence_terminal};

/// The most tokens of a sentence that are compared; a longer one is thinned evenly.
const MOST_TOKENS: usize = 150;
/// The letters of a stem.
const STEM: usize = 4;
/// The number of values of [`Document::endings`].
pub(super) const ENDINGS: usize = 10;

/// The tokens of a text under one way of telling words apart.
#[derive(Default)]
pub(super) struct Keys {
    /// Each token's key.
    pub tokens: Vec<u32>,
    /// The number of tokens with each key.
    pub frequencies: Vec<u32>,
    pub spellings: Vocabulary,
}

impl Keys {
    fn push(&mut self, spelling: &str) {
        let key = self.spellings.intern(spelling);
        self.frequencies.resize(self.spellings.len(), 0);
        self.frequencies[key as usize] += 1;
        self.tokens.push(key);
    }
}

#[derive(Default)]
pub(super) struct Document {
    /// Whole words, in lower case and without accents.
    pub words: Keys,
    /// The first letters of the words, and their last: a language may inflect at either end.
    pub stems: [Keys; 2],
    /// The numbers of tokens and of characters before each sentence, and after the last.
    token_starts: Vec<usize>,
    character_starts: Vec<usize>,
    /// For each sentence, the class of its last mark and of the next sentence's first letter.
    pub endings: Vec<usize>,
    /// For each sentence, how many sentences seem to end inside it.
    pub inner_ends: Vec<usize>,
}

impl Document {
    pub async fn new(sentences: &[String], meter: &Meter) -> Self {
        let mut own = Self { token_starts: vec![0], character_starts: vec![0], ..Self::default() };
        for (number, sentence) in sentences.iter().enumerate() {
            let folded: String =
                sentence.nfkd().filter(|&c| !is_accent(c)).flat_map(char::to_lowercase).collect();
            let mut tokens = tokens(&folded);
            // Any two sentences end in a full stop, which would count as a match in just the right place.
            tokens.pop_if(|last| last.starts_with(is_sentence_terminal) && !matches!(*last, "?" | "!"));
            for token in tokens.iter().step_by(tokens.len().div_ceil(MOST_TOKENS).max(1)) {
                let cuts = || token.char_indices().map(|(at, _)| at);
                own.words.push(token);
                own.stems[0].push(&token[..cuts().nth(STEM).unwrap_or(token.len())]);
                own.stems[1].push(&token[cuts().nth_back(STEM - 1).unwrap_or(0)..]);
            }
            own.token_starts.push(own.words.tokens.len());
            own.character_starts.push(own.character_starts[number] + length(sentence).max(1));
            own.endings.push(ending(sentence, sentences.get(number + 1).map_or("", String::as_str)));
            own.inner_ends.push(inner_sentence_ends(sentence));
            meter.spend(20 * sentence.len()).await;
        }
        own
    }

    pub fn len(&self) -> usize {
        self.endings.len()
    }

    pub fn tokens(&self, sentences: Range<usize>) -> Range<usize> {
        self.token_starts[sentences.start]..self.token_starts[sentences.end]
    }

    pub fn characters(&self, sentences: Range<usize>) -> usize {
        self.character_starts[sentences.end] - self.character_starts[sentences.start]
    }

    pub fn sentence_of(&self, token: usize) -> usize {
        self.token_starts.partition_point(|&start| start <= token) - 1
    }
}

/// A sentence's length, which does not depend on how it is spaced.
pub(super) fn length(sentence: &str) -> usize {
    sentence.chars().filter(|&c| !c.is_whitespace() && !is_accent(c)).count()
}

fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}' | '\u{591}'..='\u{5bd}' | '\u{64b}'..='\u{652}')
}

/// Runs of letters, runs of digits and single marks. Where a script has no spaces, an ideograph is a
/// token, and other letters make overlapping runs of four.
fn tokens(sentence: &str) -> Vec<&str> {
    #[derive(PartialEq)]
    enum Class {
        Letter,
        Digit,
        Unspaced,
        Single,
    }
    let class = |c: char| match c {
        '\u{3400}'..='\u{9fff}' | '\u{20000}'..='\u{3ffff}' => Class::Single,
        _ if c.is_numeric() => Class::Digit,
        '\u{e00}'..='\u{eff}' | '\u{1000}'..='\u{109f}' | '\u{1780}'..='\u{17d3}' => Class::Unspaced,
        _ if c.is_alphabetic() || is_combining_mark(c) => Class::Letter,
        _ => Class::Single,
    };
    let (mut tokens, mut rest) = (Vec::new(), sentence.trim_start());
    while let Some(first) = rest.chars().next() {
        let own = class(first);
        let end = match own {
            Class::Single => first.len_utf8(),
            _ => rest.find(|c| class(c) != own).unwrap_or(rest.len()),
        };
        let (run, after) = rest.split_at(end);
        if own == Class::Unspaced {
            let cuts: Vec<usize> = run.char_indices().map(|(at, _)| at).chain([end]).collect();
            tokens.extend(cuts.windows(cuts.len().min(5)).map(|cuts| &run[cuts[0]..cuts[cuts.len() - 1]]));
        } else {
            tokens.push(run);
        }
        rest = after.trim_start();
    }
    tokens
}

fn ending(sentence: &str, next: &str) -> usize {
    let is_telling = |c: &char| c.is_alphanumeric() || is_sentence_terminal(*c) || ":;,：；".contains(*c);
    let mark = match sentence.chars().rev().find(is_telling) {
        Some('?' | '!' | '？' | '！' | '؟') => 0,
        Some(':' | '：') => 1,
        Some(';' | ',' | '；') => 2,
        Some(last) if is_sentence_terminal(last) => 3,
        _ => 4,
    };
    2 * mark + usize::from(next.chars().find(|c| c.is_alphanumeric()).is_some_and(char::is_lowercase))
}
