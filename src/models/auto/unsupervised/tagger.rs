//! Tags new text without its translation. What the links taught stays in each word's tags, in the
//! spelling and in the context.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::chain::Transitions;
use super::language::Language;
use super::posterior::{Context, Posterior, Token};
use super::shape::Shape;
use super::spelling::Spelling;
use super::weights::Weights;
use super::words::key;
use crate::corpus::{Tag, Vocabulary, limits};
use crate::math::Rows;
use crate::models::{Decode, Explanation, Marginals, Side};

/// The tokens that a word's spelling counts for, beside those that were seen.
const SPELLING_TOKENS: f32 = 0.3;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(into = "Stored", try_from = "Stored")]
pub(crate) struct WordTagger {
    words: Arc<Vocabulary>,
    /// For each word, p(tag | word), and its class as a neighbour.
    tags: Rows,
    classes: Vec<u32>,
    spelling: Spelling,
    context: Context,
}

impl WordTagger {
    pub(super) fn new(language: &Language) -> Self {
        let mut tags = language.counts.clone();
        (0..tags.len())
            .for_each(|id| tags.vectors_mut(id).smooth(language.guesses.vectors(id), SPELLING_TOKENS));
        Self {
            words: language.words.keys.clone(),
            tags,
            classes: language.words.all.iter().map(|word| word.class).collect(),
            spelling: language.spelling.clone(),
            context: language.context.clone(),
        }
    }

    /// Reads each sentence in turn.
    fn read(&self, side: &Side, mut visit: impl FnMut(&Posterior)) {
        let look_up = |written: &str| {
            let key = key(&side.lexicon, written);
            (self.words.id(&key).map(|id| id as usize), side.lexicon.listed(written).is_some(), key)
        };
        let types: Vec<_> = side.text.vocabulary().iter().map(look_up).collect();
        let (nothing, mut room) = (Rows::zeros(1, side.tag_count()), Rows::zeros(1, side.tag_count()));
        let mut posterior = Posterior::new(side.tag_count());
        for sentence in side.text.ranges() {
            posterior.gather(side, sentence.clone(), &self.context, |token, row| {
                let (id, listed, key) = &types[side.text.tokens()[token] as usize];
                if let Some(id) = *id {
                    row.copy_from_slice(self.tags.vectors(id));
                } else {
                    let shape = Shape::of(&side.text, token, sentence.start).unwrap_or(Shape::Plain);
                    self.spelling.guess(
                        &self.spelling.find(key, shape),
                        nothing.flat(),
                        room.flat_mut(),
                        row,
                    );
                }
                row.restrict(side.licensed(token));
                Token { class: id.map_or(0, |id| self.classes[id]), listed: *listed }
            });
            posterior.infer(&self.context);
            visit(&posterior);
        }
    }
}

impl Decode for WordTagger {
    fn fits(&self, tag_count: usize) -> bool {
        self.tags.columns() == tag_count
    }

    fn knows(&self, word: &str) -> bool {
        self.words.id_ignoring_case(word).is_some()
    }

    fn tags(&self, side: &Side) -> Vec<Tag> {
        let mut tags = Vec::with_capacity(side.text.token_count());
        self.read(side, |posterior| tags.extend(posterior.tags()));
        tags
    }

    fn marginals(&self, side: &Side) -> Marginals {
        let mut marginals = Marginals::default();
        self.read(side, |posterior| posterior.report(&mut marginals));
        marginals
    }

    fn explain(&self, sentence: &Side, position: usize) -> Explanation {
        let mut found = None;
        self.read(sentence, |posterior| {
            found = Some(posterior.explain(sentence, (0, position), &self.context, Vec::new()));
        });
        found.expect("one sentence")
    }
}

/// Tables are rows without their padding, end to end.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Stored {
    tags: usize,
    words: Arc<Vocabulary>,
    word_tags: Vec<f32>,
    classes: Vec<u32>,
    affixes: Arc<Vocabulary>,
    affix_tags: Vec<f32>,
    overall: Vec<f32>,
    transitions: Vec<f32>,
    neighbours: [Vec<f32>; 2],
}

impl From<WordTagger> for Stored {
    fn from(WordTagger { words, tags, classes, spelling, context }: WordTagger) -> Self {
        let flat = |table: &Rows| (0..table.len()).flat_map(|row| table.row(row)).copied().collect();
        Self {
            tags: tags.columns(),
            words,
            word_tags: flat(&tags),
            classes,
            affixes: spelling.names,
            affix_tags: flat(&spelling.counts),
            overall: flat(&spelling.overall),
            transitions: flat(&context.transitions.table),
            neighbours: context.neighbours.each_ref().map(flat),
        }
    }
}

impl TryFrom<Stored> for WordTagger {
    type Error = &'static str;

    fn try_from(stored: Stored) -> Result<Self, Self::Error> {
        const MISMATCH: &str = "the tables do not match the words and tags";
        let Stored { tags, words, classes, affixes, .. } = stored;
        if !(1..=limits::TAGS).contains(&tags) || classes.len() != words.len() {
            return Err(MISMATCH);
        }
        let table = |values: &[f32], rows: usize| {
            if Some(values.len()) != rows.checked_mul(tags) {
                return Err(MISMATCH);
            }
            if !values.iter().all(|value| (0.0..1e9).contains(value)) {
                return Err("a weight is out of range");
            }
            let mut table = Rows::zeros(rows, tags);
            values
                .chunks(tags)
                .enumerate()
                .for_each(|(row, values)| table.row_mut(row).copy_from_slice(values));
            Ok(table)
        };
        let class_count = (classes.iter().copied().max().unwrap_or(0) as usize).saturating_add(1);
        let [before, after] = &stored.neighbours;
        Ok(Self {
            tags: table(&stored.word_tags, words.len())?,
            spelling: Spelling {
                counts: table(&stored.affix_tags, affixes.len())?,
                overall: table(&stored.overall, 2)?,
                names: affixes,
            },
            context: Context {
                transitions: Transitions::new(table(&stored.transitions, tags + 3)?),
                neighbours: [table(before, class_count)?, table(after, class_count)?],
            },
            words,
            classes,
        })
    }
}
