//! The bilingual HMM as the paper's equations read, to test and to time the real sampler against.

use rand::{Rng, RngExt};

use super::{BilingualHmm, Trainer, slot};

/// A token's sentence and its position there.
pub type Place = (usize, usize);

#[derive(Clone)]
pub struct Token {
    /// Numbered from 0, ignoring case.
    pub word: usize,
    pub candidates: Vec<usize>,
    pub tag: usize,
    /// For each language, the position of the word that it is linked to. Links are one-to-one, do
    /// not cross, and all have one end in the first language.
    pub links: Vec<Option<usize>>,
}

pub struct Language {
    pub sentences: Vec<Vec<Token>>,
    /// The number of tags, which is also the number of the boundary.
    tags: usize,
    emission_prior: f64,
    /// φ, as [context][next].
    transitions: Vec<Vec<f64>>,
    /// n(tag, word), as [word][tag].
    counts: Vec<Vec<f64>>,
    totals: Vec<f64>,
    types: Vec<f64>,
}

impl Language {
    /// The transitions are the smoothed counts of the tokens' tags.
    pub fn new(sentences: Vec<Vec<Token>>, tags: usize, transition_prior: f64, emission_prior: f64) -> Self {
        let words = sentences.iter().flatten().map(|token| token.word + 1).max().unwrap_or(0);
        let (mut counts, mut totals) = (vec![vec![0.0; tags]; words], vec![0.0; tags]);
        let mut allowed = vec![vec![false; words]; tags];
        for token in sentences.iter().flatten() {
            counts[token.word][token.tag] += 1.0;
            totals[token.tag] += 1.0;
            token.candidates.iter().for_each(|&tag| allowed[tag][token.word] = true);
        }
        let types =
            allowed.iter().map(|words| words.iter().filter(|&&allowed| allowed).count() as f64).collect();
        let mut language =
            Self { sentences, tags, emission_prior, transitions: Vec::new(), counts, totals, types };
        let mut transitions = vec![vec![transition_prior; tags + 1]; (tags + 1) * (tags + 1)];
        language.events().for_each(|place| transitions[language.context(place)][language.tag(place)] += 1.0);
        transitions.iter_mut().for_each(|row| normalise(row));
        language.transitions = transitions;
        language
    }

    /// Every token, and the end of every sentence.
    fn events(&self) -> impl Iterator<Item = Place> {
        let sentences = self.sentences.iter().enumerate().filter(|(_, tokens)| !tokens.is_empty());
        sentences.flat_map(|(sentence, tokens)| (0..=tokens.len()).map(move |position| (sentence, position)))
    }

    fn tag(&self, (sentence, position): Place) -> usize {
        self.sentences[sentence].get(position).map_or(self.tags, |token| token.tag)
    }

    fn link(&self, (sentence, position): Place, language: usize) -> Option<usize> {
        self.sentences[sentence].get(position)?.links[language]
    }

    fn context(&self, (sentence, position): Place) -> usize {
        let before = |distance| self.tag((sentence, position.wrapping_sub(distance)));
        before(2) * (self.tags + 1) + before(1)
    }

    fn transition(&self, place: Place) -> f64 {
        self.transitions[self.context(place)][self.tag(place)]
    }

    fn count(&mut self, (sentence, position): Place, amount: f64) {
        let Token { word, tag, .. } = self.sentences[sentence][position];
        self.counts[word][tag] += amount;
        self.totals[tag] += amount;
    }

    /// Equation 3, times the transitions that the token is in. Its own count must be taken out.
    fn local(&self, (sentence, position): Place) -> f64 {
        let (Token { word, tag, .. }, prior) = (&self.sentences[sentence][position], self.emission_prior);
        let emission = (self.counts[*word][*tag] + prior) / (self.totals[*tag] + self.types[*tag] * prior);
        let last = self.sentences[sentence].len().min(position + 2);
        (position..=last).fold(emission, |product, position| product * self.transition((sentence, position)))
    }

    /// ln p(words | tags), by the chain rule.
    #[cfg(test)]
    fn log_emissions(&self) -> f64 {
        let (mut counts, mut totals) = (vec![vec![0.0; self.tags]; self.counts.len()], vec![0.0; self.tags]);
        let (prior, mut total) = (self.emission_prior, 0.0);
        for &Token { word, tag, .. } in self.sentences.iter().flatten() {
            total += ((counts[word][tag] + prior) / (totals[tag] + self.types[tag] * prior)).ln();
            counts[word][tag] += 1.0;
            totals[tag] += 1.0;
        }
        total
    }
}

fn normalise(weights: &mut [f64]) {
    let total: f64 = weights.iter().sum();
    weights.iter_mut().for_each(|weight| *weight /= total);
}

pub struct Textbook {
    /// The target, and then the sources.
    pub languages: Vec<Language>,
    /// For each language, ω with its tag x and the target's tag y at x · (the target's tags) + y.
    couplings: Vec<Vec<f64>>,
    /// For `sweep`: Z as [the target's context][the first source's context].
    normalisers: Vec<Vec<f64>>,
}

impl Textbook {
    /// The textbook model in the same state as a trainer that has not yet made a step.
    pub fn of(trainer: &BilingualHmm) -> Self {
        let (problem, sampler) = (&trainer.problem, &trainer.sampler);
        let mut texts = Vec::new();
        for (side, sample) in problem.sides.iter().zip(&sampler.samples) {
            let (folded, mut sentences) =
                (side.text.vocabulary().keyed().1, vec![Vec::new(); side.text.len()]);
            for token in 0..side.text.token_count() {
                let sentence = side.text.sentence_of(token);
                sentences[sentence].push(Token {
                    word: folded[side.text.tokens()[token] as usize] as usize,
                    candidates: side.candidates(token).iter().map(usize::from).collect(),
                    tag: sample.tags[slot(sentence, token)].into(),
                    links: vec![None; problem.sides.len()],
                });
            }
            texts.push(sentences);
        }
        for (side, links) in (1..).zip(&problem.links) {
            for (sentence, links) in links.iter().enumerate() {
                for link in links.iter().filter(|&&link| trainer.uses_link(side, sentence, link)) {
                    texts[0][sentence][usize::from(link.target)].links[side] = Some(link.source.into());
                    texts[side][sentence][usize::from(link.source)].links[0] = Some(link.target.into());
                }
            }
        }
        let language = |(side, sentences): (usize, _)| {
            let sample = &sampler.samples[side];
            Language::new(
                sentences,
                sample.states() - 1,
                sampler.transition_priors[side].into(),
                sample.emissions.prior.into(),
            )
        };
        Self::new(texts.into_iter().enumerate().map(language).collect())
    }

    /// The couplings are the smoothed counts of the linked tags.
    pub fn new(languages: Vec<Language>) -> Self {
        let target = &languages[0];
        let coupling = |(side, source): (usize, &Language)| {
            let mut counts = vec![1.0; source.tags * target.tags];
            for place in target.events() {
                if let Some(linked) = target.link(place, side) {
                    counts[source.tag((place.0, linked)) * target.tags + target.tag(place)] += 1.0;
                }
            }
            normalise(&mut counts);
            counts
        };
        let couplings = languages.iter().enumerate().map(coupling).collect();
        Self { languages, couplings, normalisers: Vec::new() }
    }

    fn coupling(&self, side: usize, x: usize, y: usize) -> f64 {
        self.couplings[side][x * self.languages[0].tags + y]
    }

    /// Z for a context of the target, and the side and context of each source token linked there.
    fn normaliser(&self, context: usize, sources: &[(usize, usize)]) -> f64 {
        let term = |y: usize| {
            let source = |&(side, context): &(usize, usize)| {
                let Language { tags, transitions, .. } = &self.languages[side];
                (0..*tags).map(|x| transitions[context][x] * self.coupling(side, x, y)).sum::<f64>()
            };
            self.languages[0].transitions[context][y] * sources.iter().map(source).product::<f64>()
        };
        (0..self.languages[0].tags).map(term).sum()
    }

    /// ln p(words, tags | φ, ω): equations 1 to 3.
    #[cfg(test)]
    pub fn log_joint(&self) -> f64 {
        let (target, mut total) = (&self.languages[0], 0.0);
        for language in &self.languages {
            total += language.log_emissions()
                + language.events().map(|place| language.transition(place).ln()).sum::<f64>();
        }
        for place in target.events() {
            let mut sources = Vec::new();
            for (side, source) in self.languages.iter().enumerate() {
                let Some(linked) = target.link(place, side) else { continue };
                total += self.coupling(side, source.tag((place.0, linked)), target.tag(place)).ln();
                sources.push((side, source.context((place.0, linked))));
            }
            if !sources.is_empty() {
                total -= self.normaliser(target.context(place), &sources).ln();
            }
        }
        total
    }

    /// Draws every tag of two languages once. The first call also makes the table of Z.
    pub fn sweep(&mut self, random: &mut impl Rng) {
        if self.normalisers.is_empty() {
            let contexts = |side: usize| 0..self.languages[side].transitions.len();
            let row = |target| contexts(1).map(|source| self.normaliser(target, &[(1, source)])).collect();
            self.normalisers = contexts(0).map(row).collect();
        }
        let mut weights = Vec::new();
        for sentence in 0..self.languages[0].sentences.len() {
            for side in 0..2 {
                for position in 0..self.languages[side].sentences[sentence].len() {
                    match self.languages[side].link((sentence, position), 1 - side) {
                        None => self.draw(sentence, &[(side, position)], &mut weights, random),
                        Some(linked) if side == 0 => {
                            self.draw(sentence, &[(0, position), (1, linked)], &mut weights, random)
                        }
                        Some(_) => {}
                    }
                }
            }
        }
    }

    /// Draws one token, or two linked ones, each given as its side and position.
    fn draw(
        &mut self,
        sentence: usize,
        block: &[(usize, usize)],
        weights: &mut Vec<f64>,
        random: &mut impl Rng,
    ) {
        let choices = |&(side, position): &(usize, usize)| {
            self.languages[side].sentences[sentence][position].candidates.len()
        };
        let (inner, outer) = (choices(&block[0]), block.get(1).map_or(1, choices));
        if inner * outer == 1 {
            return;
        }
        // The links whose Z the block has a part in, each once, by their positions on both sides.
        let (mut links, mut count) = ([[0; 2]; 4], 0);
        for &(side, position) in block {
            self.languages[side].count((sentence, position), -1.0);
            for next in [position + 1, position + 2] {
                let Some(linked) = self.languages[side].link((sentence, next), 1 - side) else { continue };
                links[count] = if side == 0 { [next, linked] } else { [linked, next] };
                count += usize::from(!links[..count].contains(&links[count]));
            }
        }
        weights.clear();
        for second in 0..outer {
            for first in 0..inner {
                self.choose(sentence, block, [first, second]);
                weights.push(self.weight(sentence, block, &links[..count]));
            }
        }
        let mut left = random.random::<f64>() * weights.iter().sum::<f64>();
        let passes = |weight: &f64| {
            left -= weight;
            left < 0.0
        };
        let drawn = weights.iter().position(passes).unwrap_or(weights.len() - 1);
        self.choose(sentence, block, [drawn % inner, drawn / inner]);
        block.iter().for_each(|&(side, position)| self.languages[side].count((sentence, position), 1.0));
    }

    fn choose(&mut self, sentence: usize, block: &[(usize, usize)], choices: [usize; 2]) {
        for (&(side, position), choice) in block.iter().zip(choices) {
            let token = &mut self.languages[side].sentences[sentence][position];
            token.tag = token.candidates[choice];
        }
    }

    /// Section 4.1: every factor that the block's tags are in.
    fn weight(&self, sentence: usize, block: &[(usize, usize)], links: &[[usize; 2]]) -> f64 {
        let (target, source) = (&self.languages[0], &self.languages[1]);
        let mut weight =
            block.iter().map(|&(side, position)| self.languages[side].local((sentence, position))).product();
        if let [(_, i), (_, j)] = *block {
            weight *= self.coupling(1, source.tag((sentence, j)), target.tag((sentence, i)));
        }
        for &[i, j] in links {
            weight /= self.normalisers[target.context((sentence, i))][source.context((sentence, j))];
        }
        weight
    }
}
