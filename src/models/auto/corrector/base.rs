//! The base tagger's marginals on one text, computed when first asked for and then kept.

use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use crate::corpus::Text;
use crate::models::{Marginals, Tagger};

/// The most probabilities that are kept: 128 MB.
const CAPACITY: usize = 1 << 25;

/// Gives the marginals of a run of sentences.
pub(crate) type MarginalsOf = Box<dyn Fn(Range<usize>) -> Marginals>;

/// A base tagger and a text. Correctors share it, so that an answer does not run the base again.
pub(crate) struct BaseTagging {
    pub(super) tagger: Tagger,
    pub(super) text: Arc<Text>,
    own: Option<MarginalsOf>,
    /// By sentence.
    cache: RefCell<Vec<Option<Rc<Marginals>>>>,
    /// The number of probabilities in the cache.
    cached: Cell<usize>,
}

impl BaseTagging {
    /// `own` gives the base's marginals of the text, if it knows them better than its tagger does.
    pub fn new(base: Tagger, text: Arc<Text>, own: Option<MarginalsOf>) -> Self {
        let cache = RefCell::new(vec![None; text.len()]);
        Self { tagger: base, text, own, cache, cached: Cell::new(0) }
    }

    /// The marginals of each of some sentences, which are in rising order.
    pub(super) fn of(&self, sentences: &[usize]) -> Vec<Rc<Marginals>> {
        let mut cache = self.cache.borrow_mut();
        let missing: Vec<usize> = sentences.iter().copied().filter(|&at| cache[at].is_none()).collect();
        let mut computed = self.compute(&missing).into_iter().map(Rc::new);
        let of_sentence = |&sentence: &usize| {
            cache[sentence].clone().unwrap_or_else(|| {
                let marginals = computed.next().expect("one for each missing sentence");
                let cached = self.cached.get() + marginals.probabilities.len();
                if cached <= CAPACITY {
                    self.cached.set(cached);
                    cache[sentence] = Some(marginals.clone());
                }
                marginals
            })
        };
        sentences.iter().map(of_sentence).collect()
    }

    fn compute(&self, sentences: &[usize]) -> Vec<Marginals> {
        let lengths = |run: &[usize]| run.iter().map(|&at| self.text.range(at).len()).collect::<Vec<_>>();
        match &self.own {
            _ if sentences.is_empty() => Vec::new(),
            Some(own) => (sentences.chunk_by(|a, b| a + 1 == *b))
                .flat_map(|run| own(run[0]..run[0] + run.len()).split(lengths(run)))
                .collect(),
            None => by_sentence(&self.tagger, &self.text, sentences),
        }
    }
}

/// A tagger's marginals of each of some sentences.
pub(super) fn by_sentence(tagger: &Tagger, text: &Text, sentences: &[usize]) -> Vec<Marginals> {
    let side = tagger.side(text, sentences.iter().copied());
    tagger.decoder().marginals(&side).split(side.text.ranges().map(|tokens| tokens.len()))
}
