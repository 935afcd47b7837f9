//! Applies a correction to one text. The weights of all that depends on a word alone are summed once.

use super::correction::{Correction, SHARPNESS};
use super::features::{self, CLASSES, TAGS_AROUND, WORD_AND_TAG, likely_tags, tag_at};
use crate::corpus::{Tag, Text};
use crate::math::{Row, Rows, simd, with_row_length};
use crate::models::shape::{Case, Letters, Shape, feature_key};
use crate::models::{Lexicon, Marginals};

/// The score of a tag that an entry rules out.
const BARRED: f32 = -1e4;
/// A word's rows: as it is, as a name, for the token after it, and for the token before it.
const OWN_ROWS: usize = 4;

#[derive(Clone, Copy)]
struct Word {
    /// Its first row in `by_word`.
    first: u32,
    /// As it is, and as a name.
    classes: [u8; 2],
    letters: Letters,
    /// Whether rows for each tag before it and each tag after it follow its own.
    is_answered: bool,
}

pub(super) struct Scorer {
    /// Blocks of a row for each of the base's tags and the edge: for each class, for each of
    /// `TAGS_AROUND`, and for the likely tags.
    by_tag: Rows,
    /// The first rows are those of the sentence's edge.
    by_word: Rows,
    /// Those of the text's words that it has met.
    words: Vec<Option<Word>>,
}

impl Scorer {
    pub fn new(correction: &Correction, tag_count: usize, text: &Text) -> Self {
        let block = correction.renumbered.len() + 1;
        let mut by_tag = Rows::zeros(block * (CLASSES + TAGS_AROUND.len() + 1), tag_count);
        for tag in 0..block {
            let classes = (0..CLASSES).map(|class| format!("c{tag} {class}"));
            let names =
                classes.chain(TAGS_AROUND.map(|(kind, _)| format!("{kind}{tag}"))).chain([format!("m{tag}")]);
            names
                .enumerate()
                .for_each(|(at, name)| correction.add(&name, 1.0, by_tag.row_mut(at * block + tag)));
        }
        let mut by_word = Rows::zeros(OWN_ROWS, tag_count);
        correction.add("<", 1.0, by_word.row_mut(2));
        correction.add(">", 1.0, by_word.row_mut(3));
        Self { by_tag, by_word, words: vec![None; text.vocabulary().len()] }
    }

    fn meet(&mut self, correction: &Correction, lexicon: &Lexicon, written: &str) -> Word {
        let (key, letters, first) = (feature_key(written), Letters::of(written), self.by_word.len());
        let shapes = [Case::Small, Case::Name].map(|case| Shape::of(written).in_case(case));
        let mut name = format!("w{key}");
        let (is_answered, block) = (correction.has(&name), correction.renumbered.len() + 1);
        self.by_word.resize(first + OWN_ROWS + if is_answered { 2 * block } else { 0 });
        let mut add = |row: usize, kind: char, value: &str| {
            name.clear();
            name.push(kind);
            name.push_str(value);
            correction.add(&name, 1.0, self.by_word.row_mut(first + row));
        };
        for (row, &shape) in shapes.iter().enumerate().take(1 + usize::from(letters.has_capital())) {
            features::of_word(&key, shape, |kind, value| add(row, kind, value));
        }
        add(2, '<', &key);
        add(3, '>', &key);
        for tag in (0..block).filter(|_| is_answered) {
            let value = format!("{tag} {key}");
            (0..2).for_each(|side| add(OWN_ROWS + side * block + tag, WORD_AND_TAG[side], &value));
        }
        if let Some(allowed) = lexicon.listed(written) {
            for tag in (0..lexicon.tag_count()).filter(|&tag| !allowed.contains(tag as Tag)) {
                (0..2).for_each(|row| self.by_word.row_mut(first + row)[tag] = BARRED);
            }
        }
        let classes = shapes.map(|shape| features::class(&key, shape) as u8);
        Word { first: first as u32, classes, letters, is_answered }
    }

    /// The marginals of some sentences of the text, given the base's of each.
    pub fn marginals<'a>(
        &mut self,
        correction: &Correction,
        lexicon: &Lexicon,
        text: &Text,
        sentences: impl Iterator<Item = (usize, &'a Marginals)> + Clone,
    ) -> Marginals {
        let tokens: usize = sentences.clone().map(|(_, base)| base.tags.len()).sum();
        let mut all = Marginals {
            tags: Vec::with_capacity(tokens),
            probabilities: Vec::with_capacity(tokens * lexicon.tag_count()),
        };
        let mut words = Vec::new();
        for (sentence, base) in sentences {
            words.clear();
            for &id in &text.tokens()[text.range(sentence)] {
                let met = self.words[id as usize];
                let word = met.unwrap_or_else(|| self.meet(correction, lexicon, text.vocabulary().name(id)));
                self.words[id as usize] = Some(word);
                words.push(word);
            }
            with_row_length!(self.by_tag.stride(), V => self.score::<V>(correction, &words, base, &mut all));
        }
        all
    }

    fn score<const V: usize>(
        &self,
        correction: &Correction,
        words: &[Word],
        base: &Marginals,
        all: &mut Marginals,
    ) {
        let (tags, edge) = (self.by_tag.columns(), correction.renumbered.len());
        let by_tag = |block: usize, tag: usize| Row::<V>::load(&self.by_tag, block * (edge + 1) + tag);
        let by_word = |word: Option<&Word>, row: usize| {
            Row::load(&self.by_word, word.map_or(0, |word| word.first as usize) + row)
        };
        let cases = Case::of_sentence(words.iter().map(|word| word.letters));
        for (position, ((word, case), probabilities)) in
            words.iter().zip(cases).zip(base.probabilities.chunks(edge)).enumerate()
        {
            let (tag, variant) =
                (|distance| tag_at(base, position, distance, edge), usize::from(case == Case::Name));
            let mut row = Row::<V>::splat(0.0);
            correction.offset(base, position, tags, &mut row.0);
            row = row + by_word(Some(word), variant) + by_tag(word.classes[variant].into(), tag(0));
            row = row + by_word(words.get(position.wrapping_sub(1)), 2) + by_word(words.get(position + 1), 3);
            for (block, (_, distance)) in TAGS_AROUND.into_iter().enumerate() {
                row = row + by_tag(CLASSES + block, tag(distance));
            }
            for (tag, value) in likely_tags(probabilities) {
                row = row + by_tag(CLASSES + TAGS_AROUND.len(), tag) * value;
            }
            if word.is_answered {
                row = row
                    + by_word(Some(word), OWN_ROWS + tag(-1))
                    + by_word(Some(word), OWN_ROWS + edge + 1 + tag(1));
            }
            row = row * SHARPNESS;
            all.tags.push(simd::softmax(&mut row.0, tags) as Tag);
            all.probabilities.extend(&row.values()[..tags]);
        }
    }
}
