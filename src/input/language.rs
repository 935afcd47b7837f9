//! Rough guesses at a text's language, good enough to tell which files belong together.

use crate::corpus::Vocabulary;
use crate::formats::read::{Contents, Draft};

/// A fifth or more of English text, and little of any other language's.
const ENGLISH: [&str; 24] = [
    "the", "of", "and", "to", "you", "that", "it", "was", "he", "for", "not", "have", "this", "with", "are",
    "what", "my", "she", "we", "they", "his", "is", "has", "from",
];
/// Words that English treebanks have and that Unicode's rules alone would not give.
const ENGLISH_PIECES: &str = "n't 's 'm 're 've 'll 'd do does did is are was were has have had ca wo sha ai \
    would could should might must need ought mr. mrs. ms. dr. st. u.s. a.m. p.m. e.g. i.e. etc.";

/// The words, in lower case, of sentences from all over a text.
fn sample(draft: &Draft, sentences: usize) -> impl Iterator<Item = String> {
    let spread = draft.sentences.iter().step_by(draft.sentences.len().div_ceil(sentences).max(1));
    let words = spread.flat_map(|sentence| sentence.text.split(|c: char| !c.is_alphabetic()).take(200));
    words.filter(|word| !word.is_empty()).map(str::to_lowercase)
}

pub(super) fn is_english(draft: &Draft, name: Option<&str>) -> bool {
    if let Some(name) = name.or(draft.language.as_deref()) {
        let primary = name.split(['-', '_', ' ']).next().unwrap_or(name);
        if ["en", "eng", "english"].iter().any(|english| english.eq_ignore_ascii_case(primary)) {
            return true;
        }
    }
    let mut counts = [0_usize; ENGLISH.len()];
    let mut words = 0;
    for word in sample(draft, 500) {
        words += 1;
        ENGLISH.iter().position(|&known| known == word).into_iter().for_each(|known| counts[known] += 1);
    }
    // One shared word, such as the Czech "to" or the Dutch "is", does not make a long text English.
    let most = if words > 50 { counts.iter().copied().max().unwrap_or(0) } else { 0 };
    (counts.iter().sum::<usize>() - most) * 100 > words * if words > 50 { 8 } else { 12 }
}

pub(super) fn is_english_piece(word: &str) -> bool {
    ENGLISH_PIECES.split(' ').any(|piece| piece == word)
}

/// For each text, the share of its words, in per cent, that a word list or another text has.
pub(super) fn overlaps(contents: &Contents, texts: &[&Draft]) -> Vec<usize> {
    let own: Vocabulary = contents.texts.iter().flat_map(|draft| sample(draft, 3000)).collect();
    let known = contents.words.as_ref().map_or(&own, |list| &list.words);
    let overlap = |draft: &&Draft| {
        let found: Vec<bool> = sample(draft, 500).map(|word| known.id(&word).is_some()).collect();
        100 * found.iter().filter(|&&is_found| is_found).count() / found.len().max(1)
    };
    texts.iter().map(overlap).collect()
}
