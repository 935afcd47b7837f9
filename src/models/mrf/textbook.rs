//! The paper's training step, written as plainly as it reads there. The tests hold the fast sampler
//! against it, and its time is the measure of that sampler's speed.

use rand::RngExt;

use super::field::{Contrast, Field, Phase, Weights};
use crate::math::{Generator, Rows, generator};
use crate::models::chain::Features;

/// A sentence of one language.
#[derive(Clone)]
struct Sentence {
    /// The number of its first token.
    start: usize,
    /// For each word, its tag.
    tags: Vec<usize>,
    /// For each place, the word that stands there.
    order: Vec<usize>,
    /// For each place, the side and place of each of its links. A swap does not move them.
    links: Vec<Vec<(usize, usize)>>,
}

/// Does the work of `Sampler`, for every contrast but `Contrast::AnyWords`.
pub(super) struct Textbook {
    /// By phase, sentence and side.
    chains: [Vec<Vec<Sentence>>; 2],
    random: Generator,
}

impl Textbook {
    pub fn new(field: &Field, seed: u32) -> Self {
        let mut random = generator(seed, 0);
        let mut text = Vec::new();
        for number in 0..field.problem.target().text.len() {
            let mut sentences = Vec::new();
            for side in &field.problem.sides {
                let tokens = side.text.range(number);
                let draw = |token| {
                    let tags: Vec<_> = side.candidates(token).iter().collect();
                    usize::from(tags[random.random_range(0..tags.len() as u32) as usize])
                };
                let (tags, order) = (tokens.clone().map(draw).collect(), (0..tokens.len()).collect());
                sentences.push(Sentence {
                    start: tokens.start,
                    tags,
                    order,
                    links: vec![Vec::new(); tokens.len()],
                });
            }
            for (source, links) in (1..).zip(&field.links) {
                for link in links.of(number) {
                    sentences[source].links[usize::from(link.source)].push((0, link.target.into()));
                    sentences[0].links[usize::from(link.target)].push((source, link.source.into()));
                }
            }
            text.push(sentences);
        }
        Self { chains: [text.clone(), text], random }
    }

    /// As `Sampler::gradient`; `Field::ascend` completes the step.
    pub fn gradient(&mut self, field: &Field, sweeps: u32, gradient: &mut Weights) {
        gradient.tables_mut().for_each(Rows::clear);
        for (phase, text) in Phase::BOTH.into_iter().zip(&mut self.chains) {
            for sentences in text {
                for _ in 0..sweeps {
                    for side in 0..sentences.len() {
                        if phase == Phase::Contrast && field.languages[side].contrast == Contrast::Swaps {
                            draw_swaps(field, side, sentences, &mut self.random);
                        }
                        draw_tags(field, phase, side, sentences, &mut self.random);
                    }
                    count(field, sentences, if phase == Phase::Observed { 1.0 } else { -1.0 }, gradient);
                }
            }
        }
    }
}

fn features(field: &Field, side: usize, token: usize) -> &[u32] {
    field.languages[side].types.of(field.problem.sides[side].text.tokens()[token])
}

fn transition(field: &Field, side: usize, from: usize, to: usize) -> f32 {
    field.weights.chains[side].row(field.languages[side].features.len() + from)[to]
}

/// The weight of the links of a place, if the word there had this tag.
fn link_score(field: &Field, sentences: &[Sentence], side: usize, place: usize, tag: usize) -> f32 {
    let score = |&(other, linked): &(usize, usize)| {
        let linked = sentences[other].tags[sentences[other].order[linked]];
        match side {
            0 => field.weights.couplings[other - 1].row(linked)[tag],
            _ => field.weights.couplings[side - 1].row(tag)[linked],
        }
    };
    sentences[side].links[place].iter().map(score).sum()
}

fn draw_tags(field: &Field, phase: Phase, side: usize, sentences: &mut [Sentence], random: &mut Generator) {
    let mut choices: Vec<(usize, f32)> = Vec::new();
    for place in 0..sentences[side].order.len() {
        let Sentence { start, tags, order, .. } = &sentences[side];
        let word = order[place];
        choices.clear();
        for tag in field.candidates(phase, side, start + word).iter().map(usize::from) {
            let mut score = link_score(field, sentences, side, place, tag);
            for &feature in features(field, side, start + word) {
                score += field.weights.chains[side].row(feature as usize)[tag];
            }
            if place > 0 {
                score += transition(field, side, tags[order[place - 1]], tag);
            }
            if place + 1 < order.len() {
                score += transition(field, side, tag, tags[order[place + 1]]);
            }
            choices.push((tag, libm::expf(score)));
        }
        let mut left = random.random::<f32>() * choices.iter().map(|&(_, weight)| weight).sum::<f32>();
        for &(tag, weight) in &choices {
            sentences[side].tags[word] = tag;
            left -= weight;
            if left < 0.0 {
                break;
            }
        }
    }
}

fn draw_swaps(field: &Field, side: usize, sentences: &mut [Sentence], random: &mut Generator) {
    for place in 1..sentences[side].order.len() {
        let order = &sentences[side].order;
        if order[place - 1].min(order[place]) != place - 1 || order[place - 1].max(order[place]) != place {
            continue;
        }
        let blanket = place.saturating_sub(2)..order.len().min(place + 2);
        let score = |sentences: &[Sentence]| {
            let Sentence { tags, order, .. } = &sentences[side];
            let pairs = order[blanket.clone()].windows(2);
            let links = |place: usize| link_score(field, sentences, side, place, tags[order[place]]);
            pairs.map(|pair| transition(field, side, tags[pair[0]], tags[pair[1]])).sum::<f32>()
                + links(place - 1)
                + links(place)
        };
        let kept = score(sentences);
        sentences[side].order.swap(place - 1, place);
        if random.random::<f32>() >= 1.0 / (1.0 + libm::expf(kept - score(sentences))) {
            sentences[side].order.swap(place - 1, place);
        }
    }
}

fn count(field: &Field, sentences: &[Sentence], sign: f32, gradient: &mut Weights) {
    for (side, Sentence { start, tags, order, links }) in sentences.iter().enumerate() {
        for (place, &word) in order.iter().enumerate() {
            if field.languages[side].contrast != Contrast::Source {
                for &feature in &features(field, side, start + word)[Features::BIAS + 1..] {
                    gradient.chains[side].row_mut(feature as usize)[tags[word]] += sign;
                }
                if place > 0 {
                    let row = field.languages[side].features.len() + tags[order[place - 1]];
                    gradient.chains[side].row_mut(row)[tags[word]] += sign;
                }
            }
            for &(_, target) in links[place].iter().filter(|_| side > 0) {
                let linked = sentences[0].tags[sentences[0].order[target]];
                gradient.couplings[side - 1].row_mut(tags[word])[linked] += sign;
            }
        }
    }
}
