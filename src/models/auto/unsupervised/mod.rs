//! Learning where no text has tags: from dictionaries, spelling, context and links, in all the
//! languages at once. `docs/models/auto.md` describes the method.

mod chain;
mod coupling;
mod joint;
mod language;
mod neighbours;
mod open_classes;
mod posterior;
mod shape;
mod spelling;
mod tagger;
#[cfg(test)]
mod tests;
mod weights;
mod words;

use std::ops::Range;
use std::sync::Arc;

pub(crate) use tagger::WordTagger;

use crate::align::one_to_one;
use crate::corpus::{Link, Links};
use crate::math::{Rows, generator};
use crate::models::{Decoder, Explanation, Marginals, Problem, Settings, Side, Tagger, Trace, Trainer};
use coupling::Coupling;
use joint::{Joint, Tie, Turn};
use language::Language;
use open_classes::OpenClassPrior;
use weights::{Weights, add_pairs};
use words::{Word, Words};

/// What an unlisted word counts for at first, beside a listed one.
const FIRST_TRUST: f32 = 0.02;
/// The steps of the opening, unless the run is shorter. A slower one lets the tags drift.
const OPENING: u32 = 32;
/// The share of the opening after which it counts in full.
const TRUSTED_AFTER: f32 = 0.5;
/// The share of the opening after which every tag is open.
const OPEN_AFTER: f32 = 0.6;

/// How far the model relies on its own guesses. It starts from the listed words, so that each tag
/// keeps the meaning that the dictionary gives it.
#[derive(Clone, Copy)]
struct Stage {
    trust: f32,
    weak_tags_wait: bool,
}

impl Stage {
    fn trust_in(self, word: &Word) -> f32 {
        if word.anchored { 1.0 } else { self.trust }
    }
}

#[derive(Clone)]
pub(super) struct Unsupervised {
    problem: Arc<Problem>,
    languages: Vec<Language>,
    /// For each source.
    ties: Vec<Tie>,
    steps: u32,
    planned: u32,
    seed: u32,
}

impl Unsupervised {
    pub fn new(problem: Arc<Problem>, settings: &Settings) -> Self {
        let mut model = Self::untrained(problem, settings);
        for (side, language) in (0..).zip(&mut model.languages) {
            if !language.words.all.iter().any(|word| word.anchored) {
                language.scatter(&mut generator(settings.seed, side));
            }
        }
        model
    }

    fn untrained(problem: Arc<Problem>, settings: &Settings) -> Self {
        let words: Vec<Words> = problem.sides.iter().map(Words::new).collect();
        let open_classes = OpenClassPrior::judge(&problem.sides, &words);
        let parts = problem.sides.iter().zip(words).zip(open_classes);
        let languages =
            parts.map(|((side, words), open_classes)| Language::new(side, words, open_classes)).collect();
        let target = &problem.target().lexicon;
        let tie = |(links, source): (&Links, &Side)| Tie {
            links: links.iter().map(one_to_one).collect(),
            couplings: [Coupling::new(&source.lexicon, target), Coupling::new(target, &source.lexicon)],
        };
        let ties = problem.links.iter().zip(&problem.sides[1..]).map(tie).collect();
        Self { problem, languages, ties, steps: 0, planned: settings.steps(), seed: settings.seed }
    }

    fn has_anchors(&self) -> bool {
        self.languages.iter().flat_map(|language| &language.words.all).any(|word| word.anchored)
    }

    fn stage(&self) -> Stage {
        let done = self.steps as f32 / self.planned.clamp(1, OPENING) as f32;
        let doubt = if self.has_anchors() { (1.0 - done / TRUSTED_AFTER).max(0.0) } else { 0.0 };
        Stage { trust: libm::powf(FIRST_TRUST, doubt), weak_tags_wait: done < OPEN_AFTER }
    }

    fn read(&self, joint: &mut Joint, sentence: usize, turn: Turn) {
        joint.read(&self.problem, &self.languages, &self.ties, sentence, turn);
    }
}

impl Trainer for Unsupervised {
    fn step(&mut self) {
        let turn = Turn::of(if self.ties.is_empty() { 0 } else { self.steps as usize % 2 });
        let (stage, mut joint) = (self.stage(), Joint::new(&self.problem));
        let sides = if turn == Turn::Target { 0..1 } else { 1..self.languages.len() };
        let mut tallies: Vec<_> = self.languages[sides.clone()].iter().map(Language::tally).collect();
        let empty = |table: &Rows| Rows::zeros(table.len(), table.columns());
        let mut linked: Vec<Rows> =
            self.ties.iter().map(|tie| empty(&tie.couplings[turn as usize].counts)).collect();
        for sentence in 0..self.problem.target().text.len() {
            self.read(&mut joint, sentence, turn);
            let start = |side: usize| self.problem.sides[side].text.range(sentence).start;
            for (index, (tie, counts)) in self.ties.iter().zip(&mut linked).enumerate() {
                let listener = &joint.posteriors[if turn == Turn::Target { 0 } else { index + 1 }];
                let spoken = &joint.messages[index][turn as usize].spoken;
                for (number, &link) in tie.links.of(sentence).iter().enumerate() {
                    let weight = |side: usize, at: u16| {
                        self.languages[side].words.of(start(side) + usize::from(at)).weight
                    };
                    let weight = weight(0, link.target).min(weight(index + 1, link.source));
                    add_pairs(
                        counts,
                        weight,
                        spoken.vectors(number),
                        listener.chain.marginals.vectors(turn.ends(link).1),
                    );
                }
            }
            for (side, tally) in sides.clone().zip(&mut tallies) {
                self.languages[side].count(
                    &self.problem.sides[side],
                    start(side),
                    &mut joint.posteriors[side],
                    stage,
                    tally,
                );
            }
        }
        sides.zip(tallies).for_each(|(side, tally)| self.languages[side].learn(tally, stage));
        for (tie, counts) in self.ties.iter_mut().zip(linked) {
            tie.couplings[turn as usize].learn(counts, stage.trust);
        }
        self.steps += 1;
    }

    fn resume(&mut self, problem: Arc<Problem>) {
        *self = Self::new(
            problem,
            &Settings { seed: self.seed, iterations: Some(self.planned), ..Settings::default() },
        );
    }

    fn traces(&self) -> Vec<Trace> {
        let tokens: usize = self.problem.sides.iter().map(|side| side.text.token_count()).sum();
        let gain: f64 = self.languages.iter().map(|language| language.log_gain).sum();
        vec![
            Trace { name: "log likelihood ratio", value: gain / tokens.max(1) as f64 },
            Trace { name: "weight of unlisted words", value: self.stage().trust.into() },
        ]
    }

    fn tagger(&self, side: usize) -> Option<Tagger> {
        let decoder = Decoder::Words(WordTagger::new(self.languages.get(side)?));
        Some(Tagger::new(self.problem.sides[side].lexicon.clone(), decoder))
    }

    fn marginals(&self, side: usize, sentences: Range<usize>) -> Option<Marginals> {
        let (mut joint, mut marginals) = (Joint::new(&self.problem), Marginals::default());
        self.languages.get(side)?;
        for sentence in sentences {
            self.read(&mut joint, sentence, Turn::of(side));
            joint.posteriors[side].report(&mut marginals);
        }
        Some(marginals)
    }

    fn explain(&self, side: usize, sentence: usize, position: usize) -> Option<Explanation> {
        let (sides, turn, mut joint) = (&self.problem.sides, Turn::of(side), Joint::new(&self.problem));
        let start = sides.get(side)?.text.range(sentence).nth(position)? - position;
        self.read(&mut joint, sentence, turn);
        let mut links = Vec::new();
        for (index, tie) in self.ties.iter().enumerate().filter(|(index, _)| side == 0 || side == index + 1) {
            let other = &sides[if side == 0 { index + 1 } else { 0 }].text;
            let ends = tie.links.of(sentence).iter().map(|&link| turn.ends(link)).enumerate();
            for (number, (from, _)) in ends.filter(|&(_, (_, to))| to == position) {
                let label = format!("linked to “{}”", other.word(other.range(sentence).start + from));
                links.push((label, joint.messages[index][turn as usize].heard.row(number).to_vec()));
            }
        }
        Some(joint.posteriors[side].explain(
            &sides[side],
            (start, position),
            &self.languages[side].context,
            links,
        ))
    }

    fn coupling(&self, source_side: usize) -> Option<Vec<f32>> {
        let mut counts =
            self.ties.get(source_side.checked_sub(1)?)?.couplings[Turn::Target as usize].counts.clone();
        let is_counted = counts.flat_mut().normalise() > 1e-9;
        is_counted.then(|| (0..counts.len()).flat_map(|tag| counts.row(tag)).copied().collect())
    }

    fn uses_link(&self, source_side: usize, sentence: usize, link: Link) -> bool {
        let kept = source_side.checked_sub(1).and_then(|index| self.ties.get(index));
        kept.is_some_and(|tie| tie.links.of(sentence).iter().any(|kept| kept.ends() == link.ends()))
    }

    fn summary(&self) -> Option<String> {
        let languages = match self.languages.len() {
            1 => "one language from its spelling and context".into(),
            count => format!("{count} languages together from their links, spelling and context"),
        };
        Some(match self.has_anchors() {
            true => {
                format!("No translation has tags, so it learned {languages}, starting from the listed words.")
            }
            false => format!("Nothing names the tags, so it found word classes in {languages}."),
        })
    }
}
