//! What the sources' tags say of any language: how common each tag is, and what its words look like.

use std::collections::BTreeMap;

use super::shares::{best, smoothed};
use super::words::Folded;
use crate::corpus::{Tag, Text};
use crate::math::Rows;
use crate::models::shape::{Shape, shapes};
use crate::models::{Problem, Side};

/// The frequencies at which the next band starts.
const BANDS: [u32; 3] = [3, 8, 25];

/// A tagged translation.
pub(super) struct Translation<'a> {
    pub side: &'a Side,
    pub folded: Folded,
    /// Each token's tag, as a tag of the target.
    pub tags: Vec<Option<Tag>>,
}

impl<'a> Translation<'a> {
    pub fn all(problem: &'a Problem) -> Vec<Self> {
        let translate = |side: &'a Side| {
            let names = side.lexicon.tags().iter();
            let renumbered: Vec<_> = names.map(|name| problem.target().lexicon.tag(name)).collect();
            let mut tags: Vec<Option<Tag>> =
                side.known.iter().map(|&tag| renumbered[usize::from(tag?)]).collect();
            let folded = Folded::new(&side.text);
            retag_capitalised(&side.text, &folded, &mut tags);
            Self { side, folded, tags }
        };
        problem.sides[1..].iter().map(translate).collect()
    }
}

/// Gives a capitalised word the usual tag of its form in small letters, if the text has that too.
/// "President" is a proper noun in English alone, and its translation is a noun.
fn retag_capitalised(text: &Text, folded: &Folded, tags: &mut [Option<Tag>]) {
    /// The share of a word's tokens that must be in small letters.
    const SMALL: f32 = 0.05;
    let is_small: Vec<bool> =
        text.vocabulary().iter().map(|word| word.starts_with(char::is_lowercase)).collect();
    let tag_count = tags.iter().flatten().max().map_or(1, |&tag| usize::from(tag) + 1);
    let mut counts = Rows::zeros(folded.words.len(), tag_count);
    for (token, tag) in tags.iter().enumerate().filter(|&(token, _)| is_small[text.tokens()[token] as usize])
    {
        tag.inspect(|&tag| counts.row_mut(folded.word(token))[usize::from(tag)] += 1.0);
    }
    for (token, _) in shapes(text).into_iter().enumerate().filter(|&(_, shape)| shape == Shape::Name) {
        let (row, frequency) = (counts.row(folded.word(token)), folded.frequencies[folded.word(token)]);
        if row.iter().sum::<f32>() > SMALL * frequency as f32 {
            tags[token] = Some(best(row) as Tag);
        }
    }
}

/// A name, number, address, symbol or mark of a source, which could as well stand in the target.
#[derive(Clone)]
pub(super) struct SharedWord {
    pub word: String,
    pub shape: Shape,
    /// Its most frequent tag.
    pub tag: Tag,
    pub count: u32,
}

/// Distributions over the target's tags; even, where no source has tags.
#[derive(Clone)]
pub(super) struct SourcePriors {
    /// Of all tokens.
    pub tokens: Vec<f32>,
    pub shared: Vec<SharedWord>,
    /// Of the different words in each band of frequency; none for a band that has no words.
    bands: Vec<Option<Vec<f32>>>,
}

impl SourcePriors {
    pub fn new(problem: &Problem, translations: &[Translation]) -> Self {
        let tag_count = problem.target().tag_count();
        let (mut tokens, mut bands) = (vec![0_u32; tag_count], Rows::zeros(BANDS.len() + 1, tag_count));
        for Translation { folded, tags, .. } in translations {
            let shapes: Vec<Shape> = folded.words.iter().map(Shape::of).collect();
            for (token, tag) in
                tags.iter().enumerate().filter_map(|(token, &tag)| Some((token, usize::from(tag?))))
            {
                let frequency = folded.frequencies[folded.word(token)];
                tokens[tag] += 1;
                if shapes[folded.word(token)].is_word() {
                    bands.row_mut(band(frequency))[tag] += 1.0 / frequency as f32;
                }
            }
        }
        let tokens: Vec<f32> = tokens.into_iter().map(|count| count as f32).collect();
        let of_band =
            |counts: &[f32]| counts.iter().any(|&count| count > 0.0).then(|| smoothed(counts, 0.05));
        let bands = (0..bands.len()).map(|band| of_band(bands.row(band))).collect();

        // A treebank's tags are people's, while those of a translation may be a tagger's.
        let mut shared = Vec::new();
        for Translation { side, tags, .. } in translations {
            shared.extend(match &side.treebank {
                Some(treebank) => {
                    shared_words(treebank, |token| problem.target().lexicon.tag(treebank.tag(token)?))
                }
                None => shared_words(&side.text, |token| tags[token]),
            });
        }
        Self { tokens: smoothed(&tokens, 1.0), shared, bands }
    }

    /// The tags of words that are about this frequent.
    pub fn of_frequency(&self, frequency: u32) -> Option<&[f32]> {
        self.bands[band(frequency)].as_deref()
    }
}

fn band(frequency: u32) -> usize {
    BANDS.partition_point(|&start| start <= frequency)
}

/// A capitalised word that the text also has in small letters is no name.
fn shared_words(text: &Text, tag: impl Fn(usize) -> Option<Tag>) -> Vec<SharedWord> {
    let mut counts: BTreeMap<(u32, Tag), (u32, Shape)> = BTreeMap::new();
    for (token, shape) in shapes(text).into_iter().enumerate().filter(|&(_, shape)| shape != Shape::Plain) {
        tag(token).inspect(|&tag| counts.entry((text.tokens()[token], tag)).or_insert((0, shape)).0 += 1);
    }
    let counts: Vec<_> =
        counts.into_iter().map(|((word, tag), (count, shape))| (word, tag, count, shape)).collect();
    let commonest = |of_word: &[(u32, Tag, u32, Shape)]| {
        let &(word, tag, count, shape) = of_word.iter().max_by_key(|&&(_, _, count, _)| count)?;
        let word = text.vocabulary().name(word);
        let is_common = shape == Shape::Name && text.vocabulary().id(&word.to_lowercase()).is_some();
        (!is_common).then(|| SharedWord { word: word.to_owned(), shape, tag, count })
    };
    counts.chunk_by(|a, b| a.0 == b.0).filter_map(commonest).collect()
}
