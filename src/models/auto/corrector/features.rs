//! The corrector's features. A name is a letter for the kind, and then the value. Tags in names are
//! the base tagger's, by number, and the number of its tags stands for the sentence's edge.

use crate::models::Marginals;
use crate::models::shape::{Case, Letters, Shape, feature_key};

/// The longest affix, in characters.
const AFFIX: usize = 4;
/// Words up to this length are mostly function words.
const SHORT: usize = 3;
/// Longer words share the feature of this length.
const LONG: usize = 9;
/// The number of values of `class`.
pub(super) const CLASSES: usize = Shape::COUNT + 1;
/// A lower probability under the base is no feature.
const UNLIKELY: f32 = 0.02;
/// The kinds of the neighbours' tags, with their distances from the token.
pub(super) const TAGS_AROUND: [(char, isize); 3] = [('-', -1), ('+', 1), ('=', -2)];
/// The kinds of the word together with the tag before it, and with the tag after it.
pub(super) const WORD_AND_TAG: [char; 2] = ['[', ']'];

/// The prior variance of a feature's weights.
pub(super) fn variance(name: &str) -> f32 {
    match name.as_bytes()[0] {
        b'w' | b'm' => 0.55,
        b'p' | b's' | b'P' | b'S' | b'<' | b'>' | b'h' | b'c' => 0.23,
        b'=' => 0.05,
        _ => 0.12,
    }
}

/// What a feature looks at, in plain words. Features of one kind may share a label.
pub(super) fn label(name: &str) -> String {
    let (kind, value) = name.split_at(1);
    match kind {
        "w" | "[" | "]" => "your tags on this word".into(),
        "p" | "P" => "your tags on words that start alike".into(),
        "s" | "S" => "your tags on words that end alike".into(),
        "<" if !value.is_empty() => format!("your tags after “{value}”"),
        ">" if !value.is_empty() => format!("your tags before “{value}”"),
        "m" | "c" => "your tags where the first guess was the same".into(),
        "h" | "l" | "L" => "your tags on words of this shape".into(),
        _ => "your tags in like contexts".into(),
    }
}

/// A word's shape, with short words apart.
pub(super) fn class(key: &str, shape: Shape) -> usize {
    if shape == Shape::Plain && key.chars().nth(SHORT).is_none() { Shape::COUNT } else { shape as usize }
}

/// Visits the kind and value of each feature that a word has by its spelling.
pub(super) fn of_word(key: &str, shape: Shape, mut visit: impl FnMut(char, &str)) {
    let digit = |value: usize| &"0123456789"[value..=value];
    let [prefix, suffix, length] = if shape == Shape::Name { ['P', 'S', 'L'] } else { ['p', 's', 'l'] };
    visit('w', key);
    visit('h', digit(class(key, shape)));
    visit(length, digit(key.chars().take(LONG).count()));
    key.char_indices().skip(1).take(AFFIX).for_each(|(end, _)| visit(prefix, &key[..end]));
    let starts = key.char_indices().rev().take(AFFIX).filter(|&(start, _)| start > 0);
    starts.for_each(|(start, _)| visit(suffix, &key[start..]));
}

/// The tags that the base finds likely, each with the value of its feature.
pub(super) fn likely_tags(probabilities: &[f32]) -> impl Iterator<Item = (usize, f32)> {
    probabilities.iter().enumerate().filter(|&(_, &p)| p > UNLIKELY).map(|(tag, p)| (tag, p.sqrt()))
}

/// The base's tag at some distance from a token.
pub(super) fn tag_at(base: &Marginals, position: usize, distance: isize, edge: usize) -> usize {
    base.tags.get(position.wrapping_add_signed(distance)).map_or(edge, |&tag| tag.into())
}

/// A sentence and the base's marginals of it.
pub(super) struct Sentence<'a> {
    keys: Vec<std::borrow::Cow<'a, str>>,
    shapes: Vec<Shape>,
    pub base: &'a Marginals,
}

impl<'a> Sentence<'a> {
    pub fn new(words: impl Iterator<Item = &'a str> + Clone, base: &'a Marginals) -> Self {
        let cases = Case::of_sentence(words.clone().map(Letters::of));
        let shapes = words.clone().zip(cases).map(|(word, case)| Shape::of(word).in_case(case)).collect();
        Self { keys: words.map(feature_key).collect(), shapes, base }
    }

    /// The name and value of each of a token's features. `scorer` adds up the same ones faster.
    pub fn features(&self, position: usize) -> Vec<(String, f32)> {
        let (key, shape, probabilities) =
            (&self.keys[position], self.shapes[position], self.base.row(position));
        let tag = |distance| tag_at(self.base, position, distance, probabilities.len());
        let mut names = vec![format!("c{} {}", tag(0), class(key, shape))];
        of_word(key, shape, |kind, value| names.push(format!("{kind}{value}")));
        names.extend(TAGS_AROUND.map(|(kind, distance)| format!("{kind}{}", tag(distance))));
        for (side, (kind, distance)) in [('<', -1), ('>', 1)].into_iter().enumerate() {
            let neighbour = self.keys.get(position.wrapping_add_signed(distance)).map_or("", |key| key);
            names.extend([
                format!("{kind}{neighbour}"),
                format!("{}{} {key}", WORD_AND_TAG[side], tag(distance)),
            ]);
        }
        let likely = likely_tags(probabilities).map(|(tag, value)| (format!("m{tag}"), value));
        names.into_iter().map(|name| (name, 1.0)).chain(likely).collect()
    }
}
