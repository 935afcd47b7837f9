//! A model's tags beside the gold tags, and the scores that follow.

use std::ops::Range;

use serde::Serialize;

use super::{Calibration, Confusion, Matrix, alphabetical, percent};
use crate::corpus::{Tag, Text, Vocabulary};

/// How many of some tokens have the right tag.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Score {
    /// The number of tokens.
    pub tokens: usize,
    /// How many are right.
    pub right: usize,
    /// The same as a percentage, if there are any tokens.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub accuracy: Option<f64>,
}

impl Score {
    pub(crate) fn add(&mut self, is_right: bool) {
        self.tokens += 1;
        self.right += usize::from(is_right);
        self.accuracy = percent(self.right, self.tokens);
    }
}

/// How well one gold tag is found.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TagScore {
    /// The gold tag.
    pub tag: String,
    /// Of the tokens that have it.
    pub recall: Score,
    /// Of the tokens that the model gives it.
    pub precision: Score,
}

/// A model's tags against the gold tags.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Evaluation {
    /// Of all scored tokens.
    pub all: Score,
    /// Of the words that were not in the training text.
    pub unknown: Score,
    /// Of the words that the dictionary does not list.
    pub unlisted: Score,
    /// The accuracy if each of the model's tags stands for the gold tag that it meets most often.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub many_to_one: Option<f64>,
    /// Whether all the scores use that mapping.
    pub mapped: bool,
    /// A row for each gold tag and a column for each of the model's.
    pub confusion: Matrix,
    /// For each column, the row in which it is right.
    pub right_rows: Vec<Option<usize>>,
    /// For each row.
    pub by_tag: Vec<TagScore>,
    /// How well the model's probabilities foretell its accuracy.
    pub calibration: Calibration,
}

/// A scored token.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    /// Its number in the whole text.
    pub token: usize,
    pub gold: Tag,
    pub found: Tag,
    pub is_right: bool,
}

/// A model's tags for consecutive sentences of a text, which holds the gold tags.
pub(crate) struct Tagging<'a> {
    pub text: &'a Text,
    pub sentences: Range<usize>,
    pub names: &'a Vocabulary,
    /// From the first token of the first sentence.
    pub tags: &'a [Tag],
    /// Gold tags that no score counts.
    pub unscored: &'a [String],
    pub many_to_one: bool,
}

impl Tagging<'_> {
    pub(super) fn first_token(&self) -> usize {
        self.sentences.clone().next().map_or(0, |sentence| self.text.range(sentence).start)
    }

    pub(super) fn confusion(&self, many_to_one: bool) -> Confusion {
        let gold = &self.text.tag_ids()[self.first_token()..];
        let pairs = gold.iter().zip(self.tags).filter_map(|(gold, &found)| Some(((*gold)?, found)));
        Confusion::new([self.text.tag_names(), self.names], pairs, self.unscored, many_to_one)
    }

    /// Every scored token, in order.
    pub fn marks(&self) -> Vec<Mark> {
        let (confusion, gold) = (self.confusion(self.many_to_one), scored_tags(self.text, self.unscored));
        let mark = |(token, &found): (usize, &Tag)| {
            let gold = gold(token)?;
            Some(Mark { token, gold, found, is_right: confusion.right(found) == Some(gold) })
        };
        (self.first_token()..).zip(self.tags).filter_map(mark).collect()
    }

    /// `certainties` go with the tags. `is_known` says whether a word was in the training text,
    /// and whether the dictionary lists it.
    pub fn evaluate(&self, certainties: &[f32], is_known: &dyn Fn(&str) -> [bool; 2]) -> Evaluation {
        let (marks, confusion, gold) =
            (self.marks(), self.confusion(self.many_to_one), self.text.tag_names());
        let known: Vec<[bool; 2]> = self.text.vocabulary().iter().map(is_known).collect();
        let [mut all, mut unknown, mut unlisted] = [Score::default(); 3];
        let mut by_tag = vec![[Score::default(); 2]; gold.len()];
        for mark in &marks {
            let [is_seen, is_listed] = known[self.text.tokens()[mark.token] as usize];
            all.add(mark.is_right);
            if !is_seen {
                unknown.add(mark.is_right);
            }
            if !is_listed {
                unlisted.add(mark.is_right);
            }
            by_tag[usize::from(mark.gold)][0].add(mark.is_right);
            if let Some(tag) = confusion.right(mark.found) {
                by_tag[usize::from(tag)][1].add(mark.is_right);
            }
        }
        let (rows, first) = (alphabetical(gold), self.first_token());
        let right_row = |column: usize| {
            let tag = confusion.right(column as Tag)?;
            rows.iter().position(|&row| row == usize::from(tag))
        };
        let tag_score = |&tag: &usize| {
            let [recall, precision] = by_tag[tag];
            TagScore { tag: gold.name(tag as u32).to_owned(), recall, precision }
        };
        Evaluation {
            all,
            unknown,
            unlisted,
            many_to_one: self.confusion(true).accuracy(),
            mapped: self.many_to_one,
            confusion: Matrix::count(
                [gold, self.names],
                &mut marks.iter().map(|mark| (mark.gold, mark.found)),
            ),
            right_rows: alphabetical(self.names).into_iter().map(right_row).collect(),
            by_tag: rows.iter().map(tag_score).collect(),
            calibration: Calibration::new(
                marks.iter().map(|mark| (certainties[mark.token - first], mark.is_right)),
            ),
        }
    }
}

/// Gives a token's gold tag, if it has one that is scored.
pub(super) fn scored_tags<'a>(
    text: &'a Text,
    unscored: &[String],
) -> impl Fn(usize) -> Option<Tag> + use<'a> {
    let is_scored: Vec<bool> =
        text.tag_names().iter().map(|name| !unscored.iter().any(|tag| tag == name)).collect();
    move |token| text.tag_ids()[token].filter(|&tag| is_scored[usize::from(tag)])
}
