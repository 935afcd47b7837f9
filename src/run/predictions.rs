//! What any model at any moment says of a corpus, and what is decoded from that.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use crate::corpus::Tag;
use crate::eval::Confusion;
use crate::models::{Explanation, Marginals, Settings, Tagger, Trainer};
use crate::prepare::EditedCorpus;
use crate::{Error, ErrorKind};

pub(crate) fn not_started() -> Error {
    Error::new("The model has no tags for this language yet.", "Train first, with a model that learns it.")
        .of_kind(ErrorKind::NotTrained)
}

/// The tags of consecutive tokens, each with its probability.
#[derive(Default)]
pub(crate) struct Decoded {
    pub tags: Vec<Tag>,
    pub certainties: Vec<f32>,
}

impl From<Marginals> for Decoded {
    fn from(marginals: Marginals) -> Self {
        let certainties = (0..marginals.tags.len()).map(|token| marginals.certainty(token)).collect();
        Self { certainties, tags: marginals.tags }
    }
}

/// The parts that were decoded since the model last changed, by side, first sentence and end.
#[derive(Clone, Default)]
pub(crate) struct DecodeCache(RefCell<BTreeMap<[usize; 3], Rc<Decoded>>>);

/// A model at one moment. Each range of sentences lies within one of `EditedCorpus::parts`, and
/// each answer is `None` for a side that is not learned, and before the model has started.
pub(crate) trait Predictions {
    /// The corpus whose tokens and tag sets the answers refer to.
    fn corpus(&self) -> &EditedCorpus;

    fn tagger(&self, side: usize) -> Option<&Tagger>;

    fn marginals(&self, side: usize, sentences: Range<usize>) -> Option<Marginals>;

    fn explain(&self, side: usize, sentence: usize, position: usize) -> Option<Explanation>;

    /// The trainer behind the answers, if it is still there.
    fn trainer(&self) -> Option<&dyn Trainer>;

    /// What the model chose to do, if it chose.
    fn summary(&self) -> Option<String> {
        self.trainer()?.summary()
    }

    fn cache(&self) -> Option<&DecodeCache> {
        None
    }

    fn decode(&self, side: usize, sentences: Range<usize>) -> Option<Rc<Decoded>> {
        let key = [side, sentences.start, sentences.end];
        if let Some(decoded) = self.cache().and_then(|cache| cache.0.borrow().get(&key).cloned()) {
            return Some(decoded);
        }
        let decoded = Rc::new(Decoded::from(self.marginals(side, sentences)?));
        self.cache().inspect(|cache| drop(cache.0.borrow_mut().insert(key, decoded.clone())));
        Some(decoded)
    }

    /// The same tags, where they can be had without the cost of their probabilities.
    fn tags(&self, side: usize, sentences: Range<usize>) -> Option<Vec<Tag>> {
        Some(self.decode(side, sentences)?.tags.clone())
    }
}

/// The marginals that a tagger gives some sentences, within their pins.
pub(super) fn tagger_marginals(
    tagger: &Tagger,
    corpus: &EditedCorpus,
    side: usize,
    sentences: Range<usize>,
) -> Marginals {
    tagger.decoder().marginals(&corpus.sides[side].for_tagger(tagger.lexicon(), sentences))
}

/// Why a tagger gives a word its tag.
pub(super) fn tagger_explanation(
    tagger: &Tagger,
    corpus: &EditedCorpus,
    side: usize,
    sentence: usize,
    position: usize,
) -> Explanation {
    tagger
        .decoder()
        .explain(&corpus.sides[side].for_tagger(tagger.lexicon(), sentence..sentence + 1), position)
}

/// The percentage of `tags`, which are those of the scored sentences, that match the gold tags.
pub(super) fn accuracy(corpus: &EditedCorpus, side: usize, tags: &[Tag], settings: &Settings) -> Option<f64> {
    let language = &corpus.sides[side];
    let gold = &language.text.tag_ids()[language.tokens(corpus.scored())];
    let pairs = gold.iter().zip(tags).filter_map(|(gold, &found)| Some(((*gold)?, found)));
    let names = [language.text.tag_names(), language.lexicon.tags()];
    Confusion::new(names, pairs, &settings.unscored_tags, language.induced).accuracy()
}
