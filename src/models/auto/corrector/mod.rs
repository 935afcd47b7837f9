//! The corrector: a small convex model on top of a base tagger, trained on the person's tags alone.

mod base;
mod correction;
mod features;
mod scorer;
mod svm;
mod tagger;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

pub(crate) use base::BaseTagging;
use correction::Correction;
use features::Sentence;
use scorer::Scorer;
pub(crate) use tagger::CorrectedTagger;

use crate::corpus::{Tag, Text};
use crate::models::{Decoder, Explanation, Lexicon, Marginals, Tagger};

/// What the person's tags teach. It changes nothing until one of them is not a sure tag of the base.
pub(crate) struct Corrector {
    base: Rc<BaseTagging>,
    /// All tags, and only the entries that the user wrote.
    lexicon: Arc<Lexicon>,
    correction: Correction,
    scorer: RefCell<Scorer>,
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
        let given: Vec<_> =
            (0..examples.token_count()).map(|token| lexicon.tag(examples.tag(token)?)).collect();
        let tagged = |text: &Text, tags: &[Option<Tag>]| -> Vec<usize> {
            (0..text.len()).filter(|&at| tags[text.range(at)].iter().any(Option::is_some)).collect()
        };
        let (text, pinned, shown) = (&*base.text, tagged(&base.text, pins), tagged(examples, &given));
        let (of_text, of_examples) = (base.of(&pinned), base::by_sentence(&base.tagger, examples, &shown));
        let pinned = pinned
            .iter()
            .zip(&of_text)
            .map(|(&at, base)| (Sentence::new(text.words(at), base), &pins[text.range(at)]));
        let shown = shown
            .iter()
            .zip(&of_examples)
            .map(|(&at, base)| (Sentence::new(examples.words(at), base), &given[examples.range(at)]));
        let correction = Correction::learn(renumbered, lexicon.tag_count(), pinned.chain(shown));
        let scorer = RefCell::new(Scorer::new(&correction, lexicon.tag_count(), text));
        Self { base, lexicon: Arc::new(lexicon.vouched_only()), correction, scorer }
    }

    /// The marginals of some sentences of the text. Pinned tokens are scored like any other.
    pub fn marginals(&self, sentences: Range<usize>) -> Marginals {
        let base = self.base.of(&sentences.clone().collect::<Vec<_>>());
        if self.correction.is_empty() {
            let mut all = Marginals::default();
            base.iter()
                .for_each(|part| all.append(part, &self.correction.renumbered, self.lexicon.tag_count()));
            return all;
        }
        let sentences = sentences.zip(base.iter().map(Rc::as_ref));
        self.scorer.borrow_mut().marginals(&self.correction, &self.lexicon, &self.base.text, sentences)
    }

    /// Why a token of the text has its tag.
    pub fn explain(&self, sentence: usize, position: usize) -> Explanation {
        let BaseTagging { tagger, text, .. } = &*self.base;
        if self.correction.is_empty() {
            return tagger.decoder().explain(&tagger.side(text, [sentence]), position);
        }
        let (word, base) = (text.word(text.range(sentence).start + position), self.base.of(&[sentence]));
        self.correction.explain(&self.lexicon, word, &Sentence::new(text.words(sentence), &base[0]), position)
    }

    /// The base and the corrector as one tagger.
    pub fn tagger(&self) -> Tagger {
        let base = &self.base.tagger;
        if self.correction.is_empty() {
            return base.clone();
        }
        let tagger = CorrectedTagger { base: Box::new(base.clone()), correction: self.correction.clone() };
        Tagger::new(self.lexicon.clone(), Decoder::Corrected(tagger)).with_orthography(base.orthography())
    }
}
