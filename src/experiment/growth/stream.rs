//! Searches a text without regard to where its words and sentences end.

use std::ops::Range;

use super::sentences::{Place, Sentences};
use super::words::{letters, spans};

/// The letters of a target's sentences end to end, with a sparse suffix array over its words.
pub(super) struct Stream {
    letters: Vec<u8>,
    /// Where each sentence starts.
    starts: Vec<usize>,
    /// Where each word starts, in the order of the `DEPTH` bytes from there.
    words: Vec<usize>,
}

impl Stream {
    const DEPTH: usize = 64;
    /// Bounds the work in a text that repeats itself.
    const MOST_CANDIDATES: usize = 100;

    /// A sentence that is taken stands as a space, which nothing matches.
    pub fn new(sentences: Sentences, is_taken: &[bool]) -> Self {
        let (mut all, mut starts, mut words) = (Vec::new(), Vec::new(), Vec::new());
        for (sentence, &is_taken) in is_taken.iter().enumerate() {
            starts.push(all.len());
            if is_taken {
                all.push(b' ');
            } else {
                let own = sentences.words(0, sentence);
                words.extend(
                    spans(&own, all.len()).into_iter().filter(|span| span.0 < span.1).map(|span| span.0),
                );
                all.extend(letters(&own).bytes());
            }
        }
        words.sort_by_key(|&start| &all[start..all.len().min(start + Self::DEPTH)]);
        Self { letters: all, starts, words }
    }

    /// The starts of words from which the stream reads `wanted`.
    pub fn find(&self, wanted: &str) -> impl Iterator<Item = usize> {
        let (wanted, head) = (wanted.as_bytes(), &wanted.as_bytes()[..wanted.len().min(Self::DEPTH)]);
        let first = self.words.partition_point(|&start| {
            &self.letters[start..self.letters.len().min(start + head.len())] < head
        });
        let candidates = self.words[first..].iter().copied().take(Self::MOST_CANDIDATES);
        candidates.filter(move |&start| self.letters[start..].starts_with(wanted))
    }

    pub fn is_boundary(&self, offset: usize) -> bool {
        offset == self.letters.len() || self.starts.binary_search(&offset).is_ok()
    }

    pub fn place(&self, span: Range<usize>) -> Place {
        let first = self.starts.partition_point(|&start| start <= span.start) - 1;
        let end = self.starts.partition_point(|&start| start < span.end);
        Place { sentences: first..end, offset: Some(span.start - self.starts[first]) }
    }
}
