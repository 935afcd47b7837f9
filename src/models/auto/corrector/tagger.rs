//! A base tagger with the corrector's weights on top.

use bytemuck::{cast_slice, cast_slice_mut};
use serde::{Deserialize, Serialize};
use wide::f32x4;

use super::base::by_sentence;
use super::features::{self, CLASSES};
use super::objective::softmax;
use crate::corpus::{Tag, TagMask, Text, Vocabulary};
use crate::math::{Rows, simd};
use crate::models::{Decode, Explanation, Factor, FactorKind, Lexicon, Marginals, Side, Tagger};

/// The offset of a tag is POWER · ln(p + FLOOR), and BONUS more for the base's choice.
const POWER: f32 = 0.6;
const FLOOR: f32 = 0.01;
const BONUS: f32 = 1.5;

/// The weights that the person's tags gave.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Correction {
    /// The number here of each of the base's tags.
    pub renumbered: Vec<Tag>,
    pub names: Vocabulary,
    /// A row for each feature, end to end.
    pub weights: Vec<f32>,
}

impl Correction {
    pub fn offset(&self, base: &Marginals, position: usize, row: &mut [f32x4]) {
        row.fill(f32x4::ZERO);
        let cells: &mut [f32] = cast_slice_mut(row);
        let (probabilities, chosen) = (base.row(position), self.renumbered[usize::from(base.tags[position])]);
        self.renumbered.iter().zip(probabilities).for_each(|(&tag, &p)| cells[usize::from(tag)] = p);
        cells[usize::from(chosen)] = probabilities.iter().copied().fold(0.0, f32::max);
        row.iter_mut().for_each(|part| *part = simd::ln(*part + FLOOR) * POWER);
        cast_slice_mut::<_, f32>(row)[usize::from(chosen)] += BONUS;
    }

    fn row(&self, name: &str, tags: usize) -> Option<&[f32]> {
        self.names.id(name).map(|feature| &self.weights[feature as usize * tags..][..tags])
    }

    fn add(&self, name: &str, row: &mut [f32]) {
        let weights = self.row(name, row.len()).unwrap_or_default();
        row.iter_mut().zip(weights).for_each(|(score, weight)| *score += weight);
    }

    /// The marginals of some sentences of a text, given the base's of each.
    pub fn apply<'a>(
        &self,
        lexicon: &Lexicon,
        text: &Text,
        sentences: impl Iterator<Item = (usize, &'a Marginals)>,
        known: impl Fn(usize) -> Option<Tag>,
    ) -> Marginals {
        let (tags, base_tags) = (lexicon.tag_count(), self.renumbered.len());
        let mut by_tag = Rows::zeros(base_tags * (CLASSES + 2), tags);
        for tag in 0..base_tags {
            for class in 0..CLASSES {
                self.add(&format!("t{tag}"), by_tag.row_mut(class * base_tags + tag));
                self.add(&format!("c{tag} {class}"), by_tag.row_mut(class * base_tags + tag));
            }
            self.add(&format!("-{tag}"), by_tag.row_mut(CLASSES * base_tags + tag));
            self.add(&format!("+{tag}"), by_tag.row_mut((CLASSES + 1) * base_tags + tag));
        }
        // For each word met: its first row in `by_word`, its class, and whether it has rows by base tag.
        let mut met: Vec<Option<(usize, usize, bool)>> = vec![None; text.vocabulary().len()];
        let (mut by_word, mut name, mut out) = (Rows::zeros(0, tags), String::new(), Marginals::default());
        let mut row = vec![f32x4::ZERO; by_word.stride()];
        for (sentence, base) in sentences {
            let (range, mut words) = (text.range(sentence), Vec::new());
            for &word in &text.tokens()[range.clone()] {
                words.push(*met[word as usize].get_or_insert_with(|| {
                    let (written, first) = (text.vocabulary().name(word), by_word.len());
                    let key = features::key(written);
                    let is_answered = self.names.id(&format!("w{key}")).is_some();
                    by_word.resize(first + 3 + if is_answered { base_tags } else { 0 });
                    let mut add = |row: usize, kind: char, value: &str| {
                        name.clear();
                        name.push(kind);
                        name.push_str(value);
                        self.add(&name, by_word.row_mut(first + row));
                    };
                    features::of_word(&key, |kind, value| add(0, kind, value));
                    add(1, '<', &key);
                    add(2, '>', &key);
                    (0..base_tags)
                        .filter(|_| is_answered)
                        .for_each(|tag| add(3 + tag, 'W', &format!("{tag} {key}")));
                    if let Some(allowed) = lexicon.listed(written) {
                        bar(by_word.row_mut(first), allowed);
                    }
                    (first, features::class(written), is_answered)
                }));
            }
            for (position, &(first, class, is_answered)) in words.iter().enumerate() {
                let tag = |position: usize| usize::from(base.tags[position]);
                self.offset(base, position, &mut row);
                simd::add(&mut row, by_word.vectors(first));
                simd::add(&mut row, by_tag.vectors(class * base_tags + tag(position)));
                if is_answered {
                    simd::add(&mut row, by_word.vectors(first + 3 + tag(position)));
                }
                for (side, other) in [position.wrapping_sub(1), position + 1].into_iter().enumerate() {
                    if let Some(word) = words.get(other) {
                        simd::add(&mut row, by_word.vectors(word.0 + 1 + side));
                        simd::add(&mut row, by_tag.vectors((CLASSES + side) * base_tags + tag(other)));
                    }
                }
                if let Some(tag) = known(range.start + position) {
                    row.fill(f32x4::ZERO);
                    bar(&mut cast_slice_mut(&mut row)[..tags], TagMask::only(tag));
                }
                out.tags.push(softmax(&mut row, tags));
                out.probabilities.extend(&cast_slice::<_, f32>(&row)[..tags]);
            }
        }
        out
    }

    pub fn explain(
        &self,
        lexicon: &Lexicon,
        words: &[&str],
        base: &Marginals,
        position: usize,
    ) -> Explanation {
        let (tags, candidates) = (lexicon.tag_count(), lexicon.allowed(words[position]));
        let factor = |label: String, row: &[f32]| Factor {
            kind: FactorKind::Emission,
            label,
            values: candidates.iter().map(|tag| row[usize::from(tag)]).collect(),
        };
        let mut offset = Rows::zeros(1, tags);
        self.offset(base, position, offset.vectors_mut(0));
        let mut taught = vec![0.0; tags];
        features::of_token(words, &base.tags, position).iter().for_each(|name| self.add(name, &mut taught));
        let factors =
            vec![factor("before your tags".into(), offset.row(0)), factor("your tags".into(), &taught)];
        Explanation::new(candidates.iter().map(|tag| lexicon.name(tag).to_owned()).collect(), true, factors)
    }
}

fn bar(scores: &mut [f32], allowed: TagMask) {
    (0..scores.len()).filter(|&tag| !allowed.contains(tag as Tag)).for_each(|tag| scores[tag] = -1e4);
}

/// p(tag) ∝ exp(offset(the base's marginals) + Σ_f w(f, tag))
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct CorrectedTagger {
    pub(super) base: Box<Tagger>,
    pub(super) correction: Correction,
}

impl Decode for CorrectedTagger {
    fn fits(&self, tag_count: usize) -> bool {
        let Correction { renumbered, names, weights } = &self.correction;
        renumbered.len() == self.base.lexicon().tag_count()
            && renumbered.iter().all(|&tag| usize::from(tag) < tag_count)
            && weights.len() == names.len() * tag_count
    }

    fn knows(&self, word: &str) -> bool {
        self.base.knows(word) || self.correction.names.id(&format!("w{}", features::key(word))).is_some()
    }

    fn tags(&self, side: &Side) -> Vec<Tag> {
        self.marginals(side).tags
    }

    fn marginals(&self, side: &Side) -> Marginals {
        let base = by_sentence(&self.base, &side.text, &(0..side.text.len()).collect::<Vec<_>>());
        self.correction.apply(&side.lexicon, &side.text, base.iter().enumerate(), |token| side.known[token])
    }

    fn explain(&self, sentence: &Side, position: usize) -> Explanation {
        let words: Vec<&str> = sentence.text.words(0).collect();
        let base = by_sentence(&self.base, &sentence.text, &[0]);
        self.correction.explain(&sentence.lexicon, &words, &base[0], position)
    }
}
