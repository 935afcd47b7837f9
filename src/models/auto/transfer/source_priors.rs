//! What the sources' tags say of any language: how common each tag is, and what its words look like.

use super::shares::smoothed;
use super::words::{Folded, Shape};
use crate::corpus::Tag;
use crate::math::Rows;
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
            let tags = side.known.iter().map(|&tag| renumbered[usize::from(tag?)]).collect();
            Self { side, folded: Folded::new(&side.text), tags }
        };
        problem.sides[1..].iter().map(translate).collect()
    }
}

/// Distributions over the target's tags; even, where no source has tags.
#[derive(Clone)]
pub(super) struct SourcePriors {
    /// Of all tokens.
    pub tokens: Vec<f32>,
    /// Of punctuation and symbols.
    pub marks: Vec<f32>,
    /// Of the different words in each band of frequency; none for a band that has no words.
    bands: Vec<Option<Vec<f32>>>,
}

impl SourcePriors {
    pub fn new(translations: &[Translation], tag_count: usize) -> Self {
        let (mut tokens, mut marks) = (vec![0_u32; tag_count], vec![0_u32; tag_count]);
        let mut bands = Rows::zeros(BANDS.len() + 1, tag_count);
        for Translation { folded, tags, .. } in translations {
            let shapes: Vec<Shape> = folded.words.iter().map(Shape::of).collect();
            for (token, tag) in
                tags.iter().enumerate().filter_map(|(token, &tag)| Some((token, usize::from(tag?))))
            {
                let (shape, frequency) = (shapes[folded.word(token)], folded.frequencies[folded.word(token)]);
                tokens[tag] += 1;
                marks[tag] += u32::from(shape == Shape::Mark);
                if shape.is_word() {
                    bands.row_mut(band(frequency))[tag] += 1.0 / frequency as f32;
                }
            }
        }
        let shares =
            |counts: Vec<u32>| smoothed(&counts.iter().map(|&count| count as f32).collect::<Vec<_>>(), 1.0);
        let of_band =
            |counts: &[f32]| counts.iter().any(|&count| count > 0.0).then(|| smoothed(counts, 0.05));
        let bands = (0..bands.len()).map(|band| of_band(bands.row(band))).collect();
        Self { tokens: shares(tokens), marks: shares(marks), bands }
    }

    /// The tags of words that are about this frequent.
    pub fn of_frequency(&self, frequency: u32) -> Option<&[f32]> {
        self.bands[band(frequency)].as_deref()
    }
}

fn band(frequency: u32) -> usize {
    BANDS.partition_point(|&start| start <= frequency)
}
