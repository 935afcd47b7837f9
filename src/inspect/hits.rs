//! Lists of tokens in their sentences: by word, by search, by doubt and by chance.

use std::ops::Range;

use rand::RngExt;
use serde::Serialize;

use super::Inspector;
use crate::Result;
use crate::corpus::Text;
use crate::eval::order;
use crate::math::generator;
use crate::text::tokenise_like;

const SAMPLE_STREAM: u32 = 0x5A4D;

/// A token in its sentence.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Hit {
    /// The language.
    pub side: usize,
    /// The sentence's number, from 0.
    pub sentence: usize,
    /// Its words.
    pub words: Vec<String>,
    /// The token's position.
    pub position: usize,
    /// The model's tag, or the one that was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tag: Option<String>,
    /// The probability of the model's tag.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certainty: Option<f32>,
    /// The mean of that probability over the sentence.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sentence_certainty: Option<f32>,
    /// The text's own tag, where the model learns this language.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gold: Option<String>,
    /// The tag that it would have without the latest edit, if that is another.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub before: Option<String>,
}

/// One page of a list of tokens.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Hits {
    /// The length of the whole list.
    pub total: usize,
    /// The part that was asked for.
    pub hits: Vec<Hit>,
}

impl Inspector<'_> {
    /// A page of tokens, each given as its side and its number there.
    pub(crate) fn hits(&self, tokens: Vec<(usize, usize)>, page: Range<usize>) -> Hits {
        let shown = tokens.iter().skip(page.start).take(page.len());
        Hits { total: tokens.len(), hits: shown.map(|&(side, token)| self.hit(side, token)).collect() }
    }

    fn hit(&self, side: usize, token: usize) -> Hit {
        let (text, lexicon) = (&self.run.edited.sides[side].text, &self.run.edited.sides[side].lexicon);
        let sentence = text.sentence_of(token);
        let position = token - text.range(sentence).start;
        let marginals = self.run.marginals(side, sentence..sentence + 1);
        let certainties: Vec<f32> = marginals
            .iter()
            .flat_map(|marginals| (0..marginals.tags.len()).map(|token| marginals.certainty(token)))
            .collect();
        let (own, learned) = (text.tag(token).map(str::to_owned), self.run.learns(side));
        let found = marginals.map(|marginals| lexicon.name(marginals.tags[position]).to_owned());
        let (tag, gold) = if learned { (found, own) } else { (own, None) };
        Hit {
            side,
            sentence,
            words: text.words(sentence).map(str::to_owned).collect(),
            position,
            tag,
            certainty: certainties.get(position).copied(),
            sentence_certainty: (!certainties.is_empty()).then(|| mean(&certainties)),
            gold,
            before: self
                .run
                .changed(side, sentence)
                .iter()
                .find(|changed| changed.0 == token)
                .map(|changed| changed.1.to_owned()),
        }
    }

    /// The tokens that a word's dictionary entry applies to, or would if it had one.
    pub fn occurrences(&self, side: usize, word: &str, page: Range<usize>) -> Result<Hits> {
        let language = self.run.edited.side(side)?;
        let dictionary = language.lexicon.dictionary();
        let headword = dictionary.headword(word);
        let matches: Vec<bool> =
            language.text.vocabulary().iter().map(|word| dictionary.headword(word) == headword).collect();
        let tokens = language.text.tokens().iter().enumerate().filter(|&(_, &word)| matches[word as usize]);
        Ok(self.hits(tokens.map(|(token, _)| (side, token)).collect(), page))
    }

    /// The sentences that hold every word of a query in one language, in any case. Those that hold
    /// them as whole words come first. An empty query finds every sentence.
    pub fn search(&self, query: &str, page: Range<usize>) -> Hits {
        let query = query.to_lowercase();
        let found: Vec<_> =
            self.run.edited.sides.iter().map(|language| search(&language.text, &query)).collect();
        let (mut whole, mut partial) = (Vec::new(), Vec::new());
        for sentence in 0..self.run.edited.sentences() {
            let matches = found.iter().enumerate().filter_map(|(side, found)| Some((side, found[sentence]?)));
            if let Some((side, (is_partial, token))) = matches.min_by_key(|&(_, (is_partial, _))| is_partial)
            {
                (if is_partial { &mut partial } else { &mut whole }).push((side, token));
            }
        }
        whole.append(&mut partial);
        self.hits(whole, page)
    }

    /// The sentences in rising order of their tags' mean probability, each at its least certain word.
    pub fn least_certain(&self, side: usize, page: Range<usize>) -> Result<Hits> {
        let certainties = &self.run.decode(side, 0..self.run.edited.sentences())?.certainties;
        let sentences: Vec<_> =
            self.run.edited.sides[side].text.ranges().filter(|tokens| !tokens.is_empty()).collect();
        let ranked = order(sentences.iter().map(|tokens| mean(&certainties[tokens.clone()]).into()));
        let weakest =
            |rank: usize| sentences[rank].clone().min_by(|&a, &b| certainties[a].total_cmp(&certainties[b]));
        Ok(self.hits(ranked.into_iter().filter_map(weakest).map(|token| (side, token)).collect(), page))
    }

    /// The tokens in a random order, for a person to check: any first part of it is a fair sample.
    /// The order depends on the text and the seed, and not on the model.
    pub fn sample(&self, side: usize, seed: u32, punctuation: bool, page: Range<usize>) -> Result<Hits> {
        let text = &self.run.edited.side(side)?.text;
        let is_wanted = |&token: &usize| punctuation || text.word(token).chars().any(char::is_alphanumeric);
        let mut tokens: Vec<_> =
            (0..text.token_count()).filter(is_wanted).map(|token| (side, token)).collect();
        let (mut random, count) = (generator(seed, SAMPLE_STREAM), tokens.len());
        for next in 0..page.end.min(count) {
            tokens.swap(next, random.random_range(next as u32..count as u32) as usize);
        }
        Ok(self.hits(tokens, page))
    }
}

fn mean(values: &[f32]) -> f32 {
    values.iter().sum::<f32>() / values.len() as f32
}

/// For each sentence that holds all of a lower-case query: whether some of it is only a part of a
/// word, and the token that holds its first word.
fn search(text: &Text, query: &str) -> Vec<Option<(bool, usize)>> {
    let (words, folded) = text.vocabulary().folded();
    let mut found: Vec<_> = text.ranges().map(|mut tokens| Some((false, tokens.next()?))).collect();
    for term in tokenise_like(query, &|word| words.id(word).is_some()).into_iter().rev() {
        let is_partial: Vec<_> =
            words.iter().map(|word| word.contains(term).then_some(word != term)).collect();
        let matched =
            |token: usize| Some((is_partial[folded[text.tokens()[token] as usize] as usize]?, token));
        for (found, tokens) in found.iter_mut().zip(text.ranges()) {
            *found = found.and_then(|(so_far, _)| {
                tokens.filter_map(matched).min().map(|(is_partial, token)| (so_far || is_partial, token))
            });
        }
    }
    found
}
