//! What any model has made of each tag, counted from the tags that it gives the text.

use serde::Serialize;

use super::Inspector;
use crate::Result;
use crate::corpus::{Link, Tag, Vocabulary};
use crate::eval::{Matrix, Typical, typical_suffixes, typical_words};
use crate::run::not_started;

/// One tag.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TagSummary {
    /// Its name.
    pub tag: String,
    /// The number of its tokens.
    pub tokens: usize,
    /// The words that stand for it best.
    pub words: Vec<Typical>,
    /// The endings that do.
    pub suffixes: Vec<Typical>,
}

/// The tags of one language.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TagProfile {
    /// In the order of their names.
    pub tags: Vec<TagSummary>,
    /// How often a column's tag follows a row's. The last row is the start of a sentence, and the
    /// last column is its end.
    pub transitions: Matrix,
}

/// Which tags meet over the links of one source.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Coupling {
    /// A row for each tag of the source and a column for each of the target.
    pub matrix: Matrix,
    /// Whether the values are the model's own joint probabilities, and not counts of links.
    pub learned: bool,
}

impl Inspector<'_> {
    /// The model's tag of every token, or the text's own if `gold` or if the side is not learned.
    /// They are numbered in the order of their names.
    fn labels(&self, side: usize, gold: bool) -> Result<(Vocabulary, Vec<Option<Tag>>)> {
        let language = self.run.edited.side(side)?;
        if !gold && self.run.learns(side) {
            let tags = self.run.tags(side, 0..self.run.edited.sentences()).ok_or_else(not_started)?;
            return Ok((language.lexicon.tags().clone(), tags.into_iter().map(Some).collect()));
        }
        let mut names: Vec<&str> = language.text.tag_names().iter().collect();
        names.sort();
        let names: Vocabulary = names.into_iter().collect();
        let numbers: Vec<_> =
            language.text.tag_names().iter().map(|name| Some(names.id(name)? as Tag)).collect();
        Ok((names, language.text.tag_ids().iter().map(|&tag| numbers[usize::from(tag?)]).collect()))
    }

    /// Transitions, typical words and typical endings under the model's tags, or the `gold` ones.
    pub fn tag_profile(&self, side: usize, gold: bool) -> Result<TagProfile> {
        let ((names, tags), text) = (self.labels(side, gold)?, &self.run.edited.sides[side].text);
        let edge = names.len();
        let (mut counts, mut tokens) = (vec![vec![0.0; edge + 1]; edge + 1], vec![0; edge]);
        tags.iter().flatten().for_each(|&tag| tokens[usize::from(tag)] += 1);
        for sentence in text.ranges().filter(|sentence| !sentence.is_empty()) {
            let mut before = Some(edge);
            for tag in tags[sentence].iter().map(|tag| tag.map(usize::from)).chain([Some(edge)]) {
                if let (Some(before), Some(tag)) = (before, tag) {
                    counts[before][tag] += 1.0;
                }
                before = tag;
            }
        }
        let labels = |edge: &str| names.iter().chain([edge]).map(str::to_owned).collect();
        let typical = typical_words(text, &tags, edge).into_iter().zip(typical_suffixes(text, &tags, edge));
        let summary = |((tag, tokens), (words, suffixes))| TagSummary {
            tag: str::to_owned(tag),
            tokens,
            words,
            suffixes,
        };
        Ok(TagProfile {
            tags: names.iter().zip(tokens).zip(typical).map(summary).collect(),
            transitions: Matrix::new(labels("start"), labels("end"), counts),
        })
    }

    /// The model's coupling of a source with the target. For a model that has none, and for the
    /// `gold` tags, the pairs are counted over the links of the training text that the model keeps.
    pub fn coupling(&self, side: usize, gold: bool) -> Result<Coupling> {
        let (links, sides) = (self.run.links(side)?, &self.run.edited.sides);
        let trainer = self.run.trainer().filter(|_| side < self.run.edited.problem.sides.len());
        if let Some(joint) = trainer.filter(|_| !gold).and_then(|trainer| trainer.coupling(side)) {
            let [rows, columns]: [Vec<String>; 2] =
                [side, 0].map(|side| sides[side].lexicon.tags().iter().map(str::to_owned).collect());
            let values = joint
                .chunks(columns.len())
                .map(|row| row.iter().map(|&value| value.into()).collect())
                .collect();
            return Ok(Coupling { matrix: Matrix::new(rows, columns, values), learned: true });
        }
        let ((source_names, source), (target_names, target)) =
            (self.labels(side, gold)?, self.labels(0, gold)?);
        let pair = |sentence: usize, link: Link| {
            let index = self.run.edited.training_index(sentence)?;
            trainer.is_none_or(|trainer| trainer.uses_link(side, index, link)).then_some(())?;
            let token =
                |side: usize, position: u16| sides[side].text.range(sentence).start + usize::from(position);
            Some((source[token(side, link.source)]?, target[token(0, link.target)]?))
        };
        let all = links
            .iter()
            .enumerate()
            .flat_map(|(sentence, links)| links.iter().map(move |&link| (sentence, link)));
        let mut pairs = all.filter_map(|(sentence, link)| pair(sentence, link));
        Ok(Coupling { matrix: Matrix::count([&source_names, &target_names], &mut pairs), learned: false })
    }
}
