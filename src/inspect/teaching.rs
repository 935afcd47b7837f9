//! What a person who teaches the model is shown: random questions, the accuracy that their answers
//! measure, examples of each tag, and the next sentence to check.

use rand::RngExt;
use serde::{Deserialize, Serialize};

use super::Inspector;
use crate::Result;
use crate::corpus::{Tag, Text};
use crate::eval::{Interval, order};
use crate::experiment::Edit;
use crate::math::generator;

const QUESTION_STREAM: u32 = 0x7EAC;
/// The most words that stand for one tag.
const EXAMPLES: usize = 4;
/// A word stands for a tag only if its tokens have it with at least this mean probability.
const EXAMPLE_CERTAINTY: f32 = 0.6;

/// A token of the target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct TokenPlace {
    /// The sentence's number, from 0.
    pub sentence: usize,
    /// The token's position in it.
    pub position: usize,
}

/// The accuracy on the tokens that [`Inspector::random_question`] draws from.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct AccuracyEstimate {
    /// The number of answers to random questions.
    pub verdicts: usize,
    /// The number of tags that were given after the last of them.
    pub tags_since: usize,
    /// The estimate and its 95% interval, if there is a verdict.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub interval: Option<Interval>,
}

/// Words of the text that show what a tag means.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TagExamples {
    /// Its name.
    pub tag: String,
    /// Words that the user gave it, and then the model's most frequent.
    pub words: Vec<String>,
}

impl Inspector<'_> {
    /// A token drawn uniformly from those of the training text that have a letter or a digit, and are
    /// neither pinned nor `avoided`. The model has no part in the draw, and the same seed draws the same
    /// token until it is answered.
    pub fn random_question(&self, seed: u32, avoided: &[TokenPlace]) -> Option<TokenPlace> {
        let (edited, target) = (self.run.edited, &self.run.edited.sides[0]);
        let (text, held_out) = (&target.text, target.tokens(edited.held_out.clone()));
        let eligible = |token: usize| {
            let is_open = target.pins[token].is_none() && !held_out.contains(&token);
            (is_open && text.word(token).contains(char::is_alphanumeric)).then_some(())?;
            let sentence = text.sentence_of(token);
            let place = TokenPlace { sentence, position: token - text.range(sentence).start };
            (!avoided.contains(&place)).then_some(place)
        };
        (0..text.token_count()).find_map(eligible)?;
        let (mut random, count) = (generator(seed, QUESTION_STREAM), text.token_count() as u32);
        std::iter::repeat_with(|| random.random_range(0..count) as usize).find_map(eligible)
    }

    /// Each verdict scores the model as it was then, and the model improves with every answer, so
    /// the plain share of right verdicts lags behind. A verdict therefore weighs 1 + the number of
    /// tags that had been given before it.
    pub fn accuracy_estimate(&self) -> AccuracyEstimate {
        let verdicts = self.run.verdicts();
        let weighted =
            verdicts.iter().map(|verdict| (verdict.was_right, 1.0 + verdict.answers_before as f64));
        let given = self.run.edited.edits.sides[0].pins.len();
        AccuracyEstimate {
            verdicts: verdicts.len(),
            tags_since: verdicts.last().map_or(0, |last| given.saturating_sub(last.answers_before + 1)),
            interval: Interval::of_weighted_sample(weighted),
        }
    }

    /// Examples of each of the target's tags. Gold tags play no part.
    ///
    /// # Errors
    ///
    /// If the model has not started.
    pub fn tag_examples(&self) -> Result<Vec<TagExamples>> {
        let target = &self.run.edited.sides[0];
        let (text, decoded) = (&target.text, self.run.decode(0, 0..self.run.edited.sentences())?);
        let (frequencies, tags) = (text.frequencies(), majority_tags(text, &decoded.tags));
        let (mut mass, mut is_vouched) = (vec![0.0; tags.len()], vec![false; tags.len()]);
        for (token, word) in text.tokens().iter().map(|&word| word as usize).enumerate() {
            if decoded.tags[token] == tags[word] {
                mass[word] += decoded.certainties[token];
                is_vouched[word] |= target.pins[token].is_some();
            }
        }
        let typical: Vec<usize> = (0..tags.len())
            .filter(|&word| mass[word] >= EXAMPLE_CERTAINTY * frequencies[word] as f32)
            .collect();
        let rank = |&word: &usize| -f64::from(mass[word]) - if is_vouched[word] { 1e9 } else { 0.0 };
        let blank = |tag: &str| TagExamples { tag: tag.to_owned(), words: Vec::new() };
        let mut examples: Vec<_> = target.lexicon.tags().iter().map(blank).collect();
        for word in order(typical.iter().map(rank)).into_iter().map(|index| typical[index]) {
            let (words, spelt) =
                (&mut examples[usize::from(tags[word])].words, text.vocabulary().name(word as u32));
            if words.len() < EXAMPLES
                && words.iter().all(|other| other.to_lowercase() != spelt.to_lowercase())
            {
                words.push(spelt.to_owned());
            }
        }
        Ok(examples)
    }

    /// The first sentence from this one on, and then from the start, that has words and is not checked.
    pub fn next_unchecked(&self, from: usize) -> Option<usize> {
        let (edited, count) = (self.run.edited, self.run.edited.sentences());
        (from..count).chain(0..from.min(count)).find(|sentence| {
            !edited.edits.checked.contains(sentence) && !edited.sides[0].text.range(*sentence).is_empty()
        })
    }

    /// The edits that put the words `to` wherever the words `from` stand in a row, in any case. Checked
    /// sentences of the target are left alone.
    ///
    /// # Errors
    ///
    /// If there is no such side.
    pub fn retokenising(&self, side: usize, from: &[String], to: &[String]) -> Result<Vec<Edit>> {
        let (edited, text) = (self.run.edited, &self.run.edited.side(side)?.text);
        let from: Vec<String> = from.iter().map(|word| word.to_lowercase()).collect();
        let folded: Vec<String> = text.vocabulary().iter().map(str::to_lowercase).collect();
        let edit = |sentence: usize| {
            let tokens = &text.tokens()[text.range(sentence)];
            let starts_match = |at: usize| {
                let stretch = tokens[at..].iter().take(from.len()).map(|&word| &folded[word as usize]);
                !from.is_empty() && stretch.eq(&from)
            };
            (0..tokens.len()).find(|&at| starts_match(at))?;
            let old: Vec<&str> = text.words(sentence).collect();
            let (mut new, mut at) = (Vec::new(), 0);
            while at < old.len() {
                let (length, words) = match starts_match(at) {
                    true => (from.len(), in_case_of(&old[at..at + from.len()], to)),
                    false => (1, vec![old[at].to_owned()]),
                };
                new.extend(words);
                at += length;
            }
            let all = edited.sides.iter().map(|side| side.text.words(sentence).map(str::to_owned).collect());
            let mut words: Vec<Vec<String>> = all.collect();
            words[side] = new;
            Some(Edit::Sentence { sentence, words })
        };
        let is_open = |sentence: &usize| side > 0 || !edited.edits.checked.contains(sentence);
        Ok((0..edited.sentences()).filter(is_open).filter_map(edit).collect())
    }
}

/// For each word of the vocabulary, the tag of more than half of its tokens, if there is one
/// (the Boyer–Moore vote).
fn majority_tags(text: &Text, tags: &[Tag]) -> Vec<Tag> {
    let mut votes = vec![(0, 0_u32); text.vocabulary().len()];
    for (&word, &tag) in text.tokens().iter().zip(tags) {
        let (leader, lead) = &mut votes[word as usize];
        if *lead == 0 {
            *leader = tag;
        }
        *lead = if *leader == tag { *lead + 1 } else { *lead - 1 };
    }
    votes.into_iter().map(|(leader, _)| leader).collect()
}

/// The `new` words, with each letter that they share with the `old` ones in the case that it has there.
fn in_case_of(old: &[&str], new: &[String]) -> Vec<String> {
    let mut letters = old.iter().flat_map(|word| word.chars()).filter(|old| old.is_alphabetic()).peekable();
    let mut recased =
        |new: char| letters.next_if(|old| old.to_lowercase().eq(new.to_lowercase())).unwrap_or(new);
    new.iter().map(|word| word.chars().map(&mut recased).collect()).collect()
}
