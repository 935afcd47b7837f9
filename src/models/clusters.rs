//! Word clusters by the predictive exchange algorithm (Uszkoreit and Brants 2008).
//!
//! It raises the likelihood of p(word | previous) = p(word | class) · p(class | previous word).
//! Up to a constant, its logarithm is Σ f(N(previous, class)) − Σ f(N(class)), with f(n) = n ln n.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::corpus::{Text, Vocabulary};

const MOST_ROUNDS: u32 = 10;
/// The counts looked at in a step.
const STEP_WORK: usize = 1 << 20;
/// A word seen less often has no cluster: one context says little.
const LEAST_FREQUENCY: u32 = 2;

/// The cluster of each lower-cased word.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Clusters(BTreeMap<String, u16>);

impl Clusters {
    pub fn of(&self, word: &str) -> Option<u16> {
        self.0.get(&word.to_lowercase()).copied()
    }
}

/// A clustering in progress.
pub(crate) struct Exchange {
    words: Vocabulary,
    frequencies: Vec<u32>,
    /// The words that are clustered, most frequent first.
    order: Vec<u32>,
    /// For each word, the words before it and how often; the last number is the sentence's start.
    before: Vec<Vec<(u32, u32)>>,
    /// For each previous word, the classes after it and how often.
    after: Vec<Vec<(u16, u32)>>,
    class_of: Vec<u16>,
    sizes: Vec<u32>,
    n_ln_n: Vec<f64>,
    round: u32,
    next: usize,
    has_moved: bool,
}

impl Exchange {
    /// Makes `most` clusters, or fewer for a small text: about the root of the vocabulary's size.
    pub fn new(texts: &[&Text], most: u32) -> Self {
        let (mut words, mut pairs) = (Vocabulary::default(), Vec::new());
        for text in texts {
            let ids: Vec<u32> =
                text.vocabulary().iter().map(|word| words.intern(&word.to_lowercase())).collect();
            for sentence in text.ranges() {
                let sentence = text.tokens()[sentence].iter().map(|&word| ids[word as usize]);
                pairs.extend(sentence.clone().zip([u32::MAX].into_iter().chain(sentence)));
            }
        }
        pairs.sort();
        let (mut before, mut frequencies) = (vec![Vec::new(); words.len()], vec![0; words.len()]);
        for same in pairs.chunk_by(|a, b| a == b) {
            let (word, previous) = same[0];
            before[word as usize].push((previous.min(words.len() as u32), same.len() as u32));
            frequencies[word as usize] += same.len() as u32;
        }
        let mut order: Vec<u32> =
            (0..words.len() as u32).filter(|&word| frequencies[word as usize] >= LEAST_FREQUENCY).collect();
        order.sort_by_key(|&word| std::cmp::Reverse(frequencies[word as usize]));
        let classes = order.len().isqrt().clamp(1, most.max(1) as usize);
        let mut exchange = Self {
            after: vec![Vec::new(); words.len() + 1],
            class_of: vec![0; words.len()],
            sizes: vec![0; classes],
            n_ln_n: (0..=pairs.len().min(1 << 16)).map(|n| n as f64 * libm::log(n.max(1) as f64)).collect(),
            round: 0,
            next: 0,
            has_moved: false,
            words,
            frequencies,
            order,
            before,
        };
        for rank in 0..exchange.order.len() {
            exchange.put(exchange.order[rank] as usize, (rank % classes) as u16);
        }
        exchange
    }

    fn f(&self, n: u32) -> f64 {
        self.n_ln_n.get(n as usize).copied().unwrap_or_else(|| f64::from(n) * libm::log(n.into()))
    }

    fn put(&mut self, word: usize, class: u16) {
        self.class_of[word] = class;
        self.sizes[usize::from(class)] += self.frequencies[word];
        for &(previous, count) in &self.before[word] {
            let after = &mut self.after[previous as usize];
            match after.iter_mut().find(|(other, _)| *other == class) {
                Some((_, total)) => *total += count,
                None => after.push((class, count)),
            }
        }
    }

    fn take_out(&mut self, word: usize) {
        let class = self.class_of[word];
        self.sizes[usize::from(class)] -= self.frequencies[word];
        for &(previous, count) in &self.before[word] {
            self.after[previous as usize].retain_mut(|(other, total)| {
                *total -= if *other == class { count } else { 0 };
                *total > 0
            });
        }
    }

    /// Moves a word to the class where the likelihood is highest, and gives the work that it took.
    fn exchange(&mut self, word: usize, gains: &mut Vec<f64>) -> usize {
        let (old, frequency) = (self.class_of[word], self.frequencies[word]);
        self.take_out(word);
        gains.clear();
        gains.extend(self.sizes.iter().map(|&size| self.f(size) - self.f(size + frequency)));
        let mut work = gains.len();
        for &(previous, count) in &self.before[word] {
            work += self.after[previous as usize].len();
            for &(class, total) in &self.after[previous as usize] {
                gains[usize::from(class)] += self.f(total + count) - self.f(total) - self.f(count);
            }
        }
        let better = |best: usize, class: usize| if gains[class] > gains[best] + 1e-9 { class } else { best };
        let best = (0..gains.len()).fold(usize::from(old), better) as u16;
        self.has_moved |= best != old;
        self.put(word, best);
        work
    }

    pub fn step(&mut self) {
        let (mut work, mut gains) = (0, Vec::new());
        while work < STEP_WORK && self.round < MOST_ROUNDS {
            if let Some(&word) = self.order.get(self.next) {
                work += self.exchange(word as usize, &mut gains);
                self.next += 1;
            } else {
                self.round = if self.has_moved { self.round + 1 } else { MOST_ROUNDS };
                (self.next, self.has_moved) = (0, false);
            }
        }
    }

    pub fn progress(&self) -> f32 {
        (self.round as f32 + self.next as f32 / self.order.len().max(1) as f32) / MOST_ROUNDS as f32
    }

    /// The clusters, once no word moves or the rounds are over.
    pub fn result(&self) -> Option<Clusters> {
        let entry = |&word: &u32| (self.words.name(word).to_owned(), self.class_of[word as usize]);
        (self.round == MOST_ROUNDS).then(|| Clusters(self.order.iter().map(entry).collect()))
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    /// Σ ln p(word | class) · p(class | previous word), with maximum-likelihood estimates.
    fn log_likelihood(text: &Text, class: impl Fn(&str) -> u16) -> f64 {
        let mut pairs = Vec::new();
        for sentence in 0..text.len() {
            pairs.extend([""].into_iter().chain(text.words(sentence)).zip(text.words(sentence)));
        }
        let count =
            |test: &dyn Fn(&str, &str) -> bool| pairs.iter().filter(|(a, b)| test(a, b)).count() as f64;
        let probability = |&(previous, word): &(&str, &str)| {
            count(&|_, b| b == word) / count(&|_, b| class(b) == class(word))
                * count(&|a, b| a == previous && class(b) == class(word))
                / count(&|a, _| a == previous)
        };
        pairs.iter().map(|pair| probability(pair).ln()).sum()
    }

    #[test]
    fn no_single_move_raises_the_likelihood_of_the_result() {
        const KINDS: [[&str; 3]; 3] = [["the", "a", "my"], ["cat", "dog", "hen"], ["eats", "sees", "runs"]];
        for seed in 0..3 {
            let mut random = crate::math::generator(seed, 0);
            let mut word = |place: usize| KINDS[place % 3][random.random_range(0..3_u32) as usize];
            let lines: Vec<_> =
                (0..16).map(|line| (line % 2..5).map(&mut word).collect::<Vec<_>>().join(" ")).collect();
            let text = Text::from_lines(lines.iter().map(String::as_str)).unwrap();
            let mut exchange = Exchange::new(&[&text], 256);
            exchange.step();
            let clusters = exchange.result().unwrap();
            let best = log_likelihood(&text, |word| clusters.of(word).unwrap());
            for (&moved, class) in
                KINDS.as_flattened().iter().flat_map(|word| (0..3).map(move |class| (word, class)))
            {
                let other = |word: &str| if word == moved { class } else { clusters.of(word).unwrap() };
                assert!(log_likelihood(&text, other) <= best + 1e-6, "{moved} to {class}");
            }
        }
    }
}
