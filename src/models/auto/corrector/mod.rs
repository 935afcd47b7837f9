//! The corrector: a small convex model on top of a base tagger, trained on the person's tags alone.

mod base;
mod features;
mod objective;
mod tagger;

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

pub(crate) use base::BaseTagging;
use objective::Regression;
pub(crate) use tagger::CorrectedTagger;
use tagger::Correction;

use crate::corpus::{Tag, Text, Vocabulary};
use crate::math::Rows;
use crate::models::{Decoder, Explanation, Lexicon, Marginals, Tagger};

/// What the person's tags teach. With no tags it changes nothing.
pub(crate) struct Corrector {
    base: Rc<BaseTagging>,
    /// All tags, and only the entries that the user wrote.
    lexicon: Arc<Lexicon>,
    correction: Correction,
}

impl Corrector {
    /// `lexicon` has all of the base's tags, and numbers `pins`, which has one for each token of the text.
    pub fn learn(
        base: Rc<BaseTagging>,
        lexicon: Arc<Lexicon>,
        pins: &[Option<Tag>],
        examples: &Text,
    ) -> Self {
        let number = |name| lexicon.tag(name).expect("the lexicon has the base's tags");
        let renumbered = base.tagger.tag_set().map(number).collect();
        let mut correction = Correction { renumbered, names: Vocabulary::default(), weights: Vec::new() };
        let given: Vec<_> =
            (0..examples.token_count()).map(|token| lexicon.tag(examples.tag(token)?)).collect();
        let tagged = |text: &Text, tags: &[Option<Tag>]| -> Vec<usize> {
            (0..text.len()).filter(|&at| tags[text.range(at)].iter().any(Option::is_some)).collect()
        };
        let (pinned, shown) = (tagged(&base.text, pins), tagged(examples, &given));
        let of_examples = base::by_sentence(&base.tagger, examples, &shown).into_iter().map(Rc::new);
        let of_text =
            pinned.iter().zip(base.of(&pinned)).map(|(&at, base_of)| (&*base.text, pins, at, base_of));
        let of_examples =
            shown.iter().zip(of_examples).map(|(&at, base_of)| (examples, &given[..], at, base_of));

        let (mut offsets, mut rows, mut tags) = (Rows::zeros(0, lexicon.tag_count()), Vec::new(), Vec::new());
        for (text, given, sentence, marginals) in of_text.chain(of_examples) {
            let words: Vec<&str> = text.words(sentence).collect();
            for (position, tag) in given[text.range(sentence)].iter().enumerate() {
                let Some(tag) = *tag else { continue };
                offsets.resize(tags.len() + 1);
                correction.offset(&marginals, position, offsets.vectors_mut(tags.len()));
                let names = features::of_token(&words, &marginals.tags, position);
                rows.push(names.iter().map(|name| correction.names.intern(name)).collect());
                tags.push(tag);
            }
        }
        let deviations = correction.names.iter().map(features::deviation).collect();
        let weights = Regression { offsets, features: rows, tags, deviations }.solve();
        correction.weights = (0..weights.len()).flat_map(|row| weights.row(row)).copied().collect();
        Self { base, lexicon: Arc::new(lexicon.vouched_only()), correction }
    }

    fn is_identity(&self) -> bool {
        self.correction.names.is_empty()
    }

    /// The marginals of some sentences of the text. Pinned tokens are scored like any other.
    pub fn marginals(&self, sentences: Range<usize>) -> Marginals {
        let base = self.base.of(&sentences.clone().collect::<Vec<_>>());
        if self.is_identity() {
            let mut all = Marginals::default();
            base.iter()
                .for_each(|part| all.append(part, &self.correction.renumbered, self.lexicon.tag_count()));
            return all;
        }
        self.correction.apply(
            &self.lexicon,
            &self.base.text,
            sentences.zip(base.iter().map(Rc::as_ref)),
            |_| None,
        )
    }

    /// Why a token of the text has its tag.
    pub fn explain(&self, sentence: usize, position: usize) -> Explanation {
        let BaseTagging { tagger, text, .. } = &*self.base;
        if self.is_identity() {
            return tagger.decoder().explain(&tagger.side(text, [sentence]), position);
        }
        let words: Vec<&str> = text.words(sentence).collect();
        self.correction.explain(&self.lexicon, &words, &self.base.of(&[sentence])[0], position)
    }

    /// The base and the corrector as one tagger.
    pub fn tagger(&self) -> Tagger {
        let base = self.base.tagger.clone();
        if self.is_identity() {
            return base;
        }
        let tagger = CorrectedTagger { base: Box::new(base), correction: self.correction.clone() };
        Tagger::new(self.lexicon.clone(), Decoder::Corrected(tagger))
    }
}
