//! The entropies of Snyder and others (2008, section 6), in nats.

use crate::corpus::{Tag, Text};

/// H(outcome | context) of observed pairs of a context and an outcome; none of no pairs.
pub(crate) fn conditional_entropy(pairs: impl Iterator<Item = (u32, Tag)>) -> Option<f64> {
    let mut events: Vec<(u32, Tag)> = pairs.collect();
    events.sort();
    let mut total = 0.0;
    for context in events.chunk_by(|a, b| a.0 == b.0) {
        for same in context.chunk_by(|a, b| a == b) {
            total += same.len() as f64 * libm::log(context.len() as f64 / same.len() as f64);
        }
    }
    (!events.is_empty()).then(|| total / events.len() as f64)
}

/// The entropy of a text's tag given the two before it. The start of a sentence counts as a tag.
pub(crate) fn trigram_entropy(text: &Text) -> Option<f64> {
    const START: u32 = Tag::MAX as u32 + 1;
    let tags = text.tag_ids();
    conditional_entropy(text.ranges().flat_map(|tokens| {
        tokens.clone().filter_map(move |token| {
            let before = |back: usize| {
                if token < tokens.start + back { Some(START) } else { tags[token - back].map(u32::from) }
            };
            Some((before(2)? << 16 | before(1)?, tags[token]?))
        })
    }))
}

#[cfg(test)]
mod tests {
    use std::f64::consts::LN_2;

    use super::*;

    #[test]
    fn only_the_open_choice_has_entropy() {
        // Of six tags, the two first ones are a coin toss; the last follows from the one two back.
        let mut text = Text::default();
        for tags in [["A", "C", "A"], ["B", "C", "B"]] {
            text.push(tags.map(|tag| ("word", Some(tag)))).unwrap();
        }
        assert!((trigram_entropy(&text).unwrap() - 2.0 * LN_2 / 6.0).abs() < 1e-12);
        assert_eq!(trigram_entropy(&Text::from_lines(["no tags"]).unwrap()), None);
    }

    #[test]
    fn matches_the_textbook_table() {
        // Cover and Thomas, example 2.2.1: H(X | Y) = 11/8 bits and H(Y | X) = 13/8 bits.
        let counts = [[4, 2, 1, 1], [2, 4, 1, 1], [2, 2, 2, 2], [8, 0, 0, 0]];
        let cells = (0..4_u8).flat_map(|y| (0..4_u8).map(move |x| (y, x)));
        let pairs = cells.flat_map(|(y, x)| vec![(y, x); counts[usize::from(y)][usize::from(x)]]);
        let given_y = conditional_entropy(pairs.clone().map(|(y, x)| (y.into(), x))).unwrap();
        let given_x = conditional_entropy(pairs.map(|(y, x)| (x.into(), y))).unwrap();
        assert!((given_y / LN_2 - 1.375).abs() < 1e-12 && (given_x / LN_2 - 1.625).abs() < 1e-12);
    }
}
