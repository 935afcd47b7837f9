//! The words and endings that stand for each tag.

use serde::Serialize;

use super::order;
use crate::corpus::{Tag, Text, Vocabulary};

const SHOWN: usize = 8;
const LONGEST_SUFFIX: usize = 4;

/// A word or an ending that goes with a tag.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Typical {
    /// In lower case.
    pub text: String,
    /// The word's tokens with the tag, or the different words with the ending and the tag.
    pub count: usize,
    /// The share of all its tokens, or of all words with the ending, that this is.
    pub share: f64,
}

/// Every token that has a tag, as its lower-cased word and that tag, in order.
fn tagged_words(text: &Text, tags: &[Option<Tag>]) -> (Vocabulary, Vec<(u32, Tag)>) {
    let (words, folded) = text.vocabulary().folded();
    let pairs =
        text.tokens().iter().zip(tags).filter_map(|(&word, tag)| Some((folded[word as usize], (*tag)?)));
    let mut pairs: Vec<_> = pairs.collect();
    pairs.sort();
    (words, pairs)
}

/// For each tag, the items of sorted pairs with their counts and shares.
fn by_tag(pairs: &[(u32, Tag)], tag_count: usize) -> Vec<Vec<(u32, usize, f64)>> {
    let mut items = vec![Vec::new(); tag_count];
    for of_item in pairs.chunk_by(|a, b| a.0 == b.0) {
        for same in of_item.chunk_by(|a, b| a == b) {
            let (item, tag) = same[0];
            items[usize::from(tag)].push((item, same.len(), same.len() as f64 / of_item.len() as f64));
        }
    }
    items
}

/// For each tag, the words with the highest count · share.
pub(crate) fn typical_words(text: &Text, tags: &[Option<Tag>], tag_count: usize) -> Vec<Vec<Typical>> {
    let (words, pairs) = tagged_words(text, tags);
    let best = |items: Vec<(u32, usize, f64)>| {
        let ranks = order(items.iter().map(|&(_, count, share)| -(count as f64) * share));
        let best = ranks.into_iter().take(SHOWN).map(|rank| items[rank]);
        best.map(|(word, count, share)| Typical { text: words.name(word).to_owned(), count, share }).collect()
    };
    by_tag(&pairs, tag_count).into_iter().map(best).collect()
}

/// For each tag, the endings with the highest count · share · ln(share / the tag's share). Words
/// count once, so that one frequent word makes no ending; of "ng" and "ing" only the better stays.
pub(crate) fn typical_suffixes(text: &Text, tags: &[Option<Tag>], tag_count: usize) -> Vec<Vec<Typical>> {
    let (words, mut types) = tagged_words(text, tags);
    types.dedup();
    let (mut suffixes, mut pairs, mut priors) = (Vocabulary::default(), Vec::new(), vec![0.0; tag_count]);
    for &(word, tag) in &types {
        priors[usize::from(tag)] += 1.0 / types.len() as f64;
        let word = words.name(word);
        let starts = word.char_indices().rev().take(LONGEST_SUFFIX).filter(|&(start, _)| start > 0);
        pairs.extend(starts.map(|(start, _)| (suffixes.intern(&word[start..]), tag)));
    }
    pairs.sort();
    let best = |(mut items, prior): (Vec<(u32, usize, f64)>, f64)| {
        items.retain(|&(_, count, share)| count >= 3 && share > prior);
        let mut best: Vec<Typical> = Vec::new();
        for rank in
            order(items.iter().map(|&(_, count, share)| count as f64 * share * libm::log(prior / share)))
        {
            let (suffix, count, share) = items[rank];
            let text = suffixes.name(suffix);
            if best.len() < SHOWN
                && !best.iter().any(|kept| kept.text.ends_with(text) || text.ends_with(&kept.text))
            {
                best.push(Typical { text: text.to_owned(), count, share });
            }
        }
        best
    };
    by_tag(&pairs, tag_count).into_iter().zip(priors).map(best).collect()
}
