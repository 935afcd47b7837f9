//! A model's answers, carried over to a corpus with edits that the model has yet to take up.

use std::ops::Range;

use super::predictions::Predictions;
use crate::corpus::Tag;
use crate::models::{Explanation, Marginals, Tagger, Trainer};
use crate::prepare::EditedCorpus;

/// Unchanged sentences keep the model's tags, others get its tagger's, and every pin holds.
#[derive(Clone, Copy)]
pub(super) struct Outdated<'a> {
    pub model: &'a dyn Predictions,
    pub corpus: &'a EditedCorpus,
}

impl Outdated<'_> {
    /// In the model's own tag set.
    fn of_edited_words(&self, side: usize, sentences: Range<usize>) -> Option<Marginals> {
        let (now, before) = (&self.corpus.sides[side], &self.model.corpus().sides[side]);
        let is_unchanged = |sentence: &usize| now.shares_sentence(before, *sentence);
        let (sentences, mut all): (Vec<usize>, _) = (sentences.collect(), Marginals::default());
        for run in sentences.chunk_by(|first, second| is_unchanged(first) == is_unchanged(second)) {
            let part = match is_unchanged(&run[0]) {
                true => self.model.marginals(side, run[0]..run[0] + run.len())?,
                false => {
                    let tagger = self.model.tagger(side)?;
                    tagger.decoder().marginals(&tagger.side(&now.text, run.iter().copied()))
                }
            };
            all.tags.extend(part.tags);
            all.probabilities.extend(part.probabilities);
        }
        Some(all)
    }
}

impl Predictions for Outdated<'_> {
    fn corpus(&self) -> &EditedCorpus {
        self.corpus
    }

    fn tagger(&self, side: usize) -> Option<&Tagger> {
        self.model.tagger(side)
    }

    fn marginals(&self, side: usize, sentences: Range<usize>) -> Option<Marginals> {
        self.model.corpus().learns(side).then_some(())?;
        let (now, before) = (&self.corpus.sides[side], &self.model.corpus().sides[side].lexicon);
        let mut marginals = self.of_edited_words(side, sentences.clone())?;
        if now.lexicon.tags() != before.tags() {
            let numbers: Vec<_> = before.tags().iter().map(|name| now.lexicon.tag(name)).collect();
            marginals = renumbered(&marginals, &numbers, now.lexicon.tag_count());
        }
        marginals.pin(&now.pins[now.tokens(sentences)]);
        Some(marginals)
    }

    fn explain(&self, side: usize, sentence: usize, position: usize) -> Option<Explanation> {
        let now = &self.corpus.sides[side];
        if now.shares_sentence(&self.model.corpus().sides[side], sentence) {
            return self.model.explain(side, sentence, position);
        }
        let tagger = self.model.tagger(side)?;
        Some(tagger.decoder().explain(&tagger.side(&now.text, [sentence]), position))
    }

    fn trainer(&self) -> Option<&dyn Trainer> {
        self.model.trainer()
    }

    fn summary(&self) -> Option<String> {
        self.model.summary()
    }
}

/// The same marginals in a set of `width` tags. A token whose tag is not in it gets its next best.
fn renumbered(old: &Marginals, numbers: &[Option<Tag>], width: usize) -> Marginals {
    let mut new = Marginals { tags: Vec::new(), probabilities: vec![0.0; old.tags.len() * width] };
    for (token, row) in new.probabilities.chunks_mut(width).enumerate() {
        for (number, &probability) in numbers.iter().zip(old.row(token)) {
            number.inspect(|&tag| row[usize::from(tag)] = probability);
        }
        let likeliest = || (0..width).max_by(|&a, &b| row[a].total_cmp(&row[b])).unwrap_or(0) as Tag;
        new.tags.push(numbers[usize::from(old.tags[token])].unwrap_or_else(likeliest));
    }
    new
}
