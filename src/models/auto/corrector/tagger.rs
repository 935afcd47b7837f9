//! A base tagger with a correction on top, as a model file holds them.

use serde::{Deserialize, Serialize};

use super::base::by_sentence;
use super::correction::Correction;
use super::features::Sentence;
use super::scorer::Scorer;
use crate::corpus::Tag;
use crate::models::shape::feature_key;
use crate::models::{Decode, Explanation, Marginals, Side, Tagger};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct CorrectedTagger {
    pub(super) base: Box<Tagger>,
    pub(super) correction: Correction,
}

impl Decode for CorrectedTagger {
    fn fits(&self, tag_count: usize) -> bool {
        self.correction.fits(self.base.lexicon().tag_count(), tag_count)
    }

    fn knows(&self, word: &str) -> bool {
        self.base.knows(word) || self.correction.has(&format!("w{}", feature_key(word)))
    }

    fn tags(&self, side: &Side) -> Vec<Tag> {
        let of_part = |part: std::ops::Range<usize>| {
            let known =
                part.clone().flat_map(|sentence| &side.known[side.text.range(sentence)]).copied().collect();
            self.marginals(&Side::new(side.text.select_words(part), side.lexicon.clone(), known))
        };
        Marginals::certainties(&side.text, of_part).0
    }

    fn marginals(&self, side: &Side) -> Marginals {
        let Side { text, lexicon, .. } = side;
        let base = by_sentence(&self.base, text, &(0..text.len()).collect::<Vec<_>>());
        let mut scorer = Scorer::new(&self.correction, lexicon.tag_count(), text);
        let mut marginals = scorer.marginals(&self.correction, lexicon, text, base.iter().enumerate());
        marginals.pin(&side.known);
        marginals
    }

    fn explain(&self, sentence: &Side, position: usize) -> Explanation {
        let (text, base) = (&sentence.text, by_sentence(&self.base, &sentence.text, &[0]));
        self.correction.explain(
            &sentence.lexicon,
            text.word(position),
            &Sentence::new(text.words(0), &base[0]),
            position,
        )
    }
}
