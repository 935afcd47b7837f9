//! `auto`'s two layers: a finished base model, and the corrector that learns the user's tags on top.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use super::finished::Finished;
use super::predictions::{DecodeCache, Predictions};
use crate::corpus::Text;
use crate::models::{BaseTagging, Corrector, Explanation, Marginals, Tagger, Trainer};
use crate::prepare::EditedCorpus;

/// A base model, with the caches that all its correctors share.
#[derive(Clone)]
pub(super) struct Base {
    pub model: Rc<Finished>,
    tagging: Rc<BaseTagging>,
}

impl Base {
    pub fn new(model: Finished) -> Self {
        let model = Rc::new(model);
        let text = &model.corpus.sides[0].text;
        let shared = model.clone();
        let own = move |sentences: Range<usize>| {
            let mut all = Marginals::default();
            for part in shared.corpus.parts(sentences).filter_map(|part| shared.marginals(0, part)) {
                all.tags.extend(part.tags);
                all.probabilities.extend(part.probabilities);
            }
            all
        };
        let own = model.has_own_marginals(0).then(|| Box::new(own) as Box<dyn Fn(Range<usize>) -> Marginals>);
        let tagger = model.tagger(0).expect("every model tags the target").clone();
        let tagging = BaseTagging::new(tagger, Arc::new(text.select_words(0..text.len())), own);
        Self { tagging: Rc::new(tagging), model }
    }
}

pub(super) struct Corrected {
    pub base: Base,
    /// The base's corpus, with the user's tags.
    pub corpus: Arc<EditedCorpus>,
    corrector: Corrector,
    /// Whether there was any tag to learn from.
    has_learned: bool,
    tagger: OnceCell<Tagger>,
    decoded: DecodeCache,
}

impl Corrected {
    /// Learns from the `examples`, and from the pins that are not in held-out sentences.
    pub fn new(base: Base, corpus: Arc<EditedCorpus>, examples: &Text) -> Self {
        let target = &corpus.sides[0];
        let mut pins = target.pins.clone();
        pins[target.tokens(corpus.held_out.clone())].fill(None);
        let corrector = Corrector::learn(base.tagging.clone(), target.lexicon.clone(), &pins, examples);
        let has_learned = examples.is_tagged() || pins.iter().any(Option::is_some);
        Self {
            base,
            corpus,
            corrector,
            has_learned,
            tagger: OnceCell::new(),
            decoded: DecodeCache::default(),
        }
    }
}

impl Predictions for Corrected {
    fn corpus(&self) -> &EditedCorpus {
        &self.corpus
    }

    fn tagger(&self, side: usize) -> Option<&Tagger> {
        match side {
            0 => Some(self.tagger.get_or_init(|| self.corrector.tagger())),
            _ => self.base.model.tagger(side),
        }
    }

    fn marginals(&self, side: usize, sentences: Range<usize>) -> Option<Marginals> {
        if side > 0 {
            return self.base.model.marginals(side, sentences);
        }
        let (mut marginals, target) = (self.corrector.marginals(sentences.clone()), &self.corpus.sides[0]);
        marginals.pin(&target.pins[target.tokens(sentences)]);
        Some(marginals)
    }

    fn explain(&self, side: usize, sentence: usize, position: usize) -> Option<Explanation> {
        match side == 0 && self.has_learned {
            true => Some(self.corrector.explain(sentence, position)),
            false => self.base.model.explain(side, sentence, position),
        }
    }

    fn trainer(&self) -> Option<&dyn Trainer> {
        // A trainer's tables know nothing of the tags that the user has added.
        let has_same_tags =
            self.corpus.sides[0].lexicon.tags() == self.base.model.corpus.sides[0].lexicon.tags();
        self.base.model.trainer().filter(|_| has_same_tags)
    }

    fn summary(&self) -> Option<String> {
        self.base.model.summary()
    }

    fn cache(&self) -> Option<&DecodeCache> {
        Some(&self.decoded)
    }
}
