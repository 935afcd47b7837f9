//! What the words of a bead say for it.
//!
//! A token t with coverage m has, among the S tokens s of the other side, the likelihood ratio
//! `1 - m + Σ nearness(s, t) · p(s | t) / (S · p(s))`. A token that no lexicon knows has the ratio 1.

use std::collections::VecDeque;
use std::ops::Range;

use super::bead::LONGEST;
use super::document::Document;
use super::lexicon::{Lexicon, nearness};

/// The most that m can be: even a word with a sure translation is sometimes left out.
const MOST_COVERAGE: f32 = 0.85;
/// The most tokens of a sentence that one token is matched with, which bounds the work on repetitive text.
const MOST_MATCHES: usize = 12;

/// A source token and a target token that a lexicon lists together.
struct Match {
    tokens: [u32; 2],
    /// What it adds to each token's ratio, in units of `1 - m` and before position and length count.
    gains: [f32; 2],
}

/// The matches of one source sentence with a range of target sentences.
struct MatchRow {
    first_target: usize,
    starts: Vec<usize>,
    matches: Vec<Match>,
}

/// Scores beads, going through the source's sentences in order.
pub(super) struct WordScores<'a> {
    documents: &'a [Document; 2],
    lexicons: &'a [&'a Lexicon<'a>],
    /// For each token, what its lexicons' probabilities are multiplied by.
    scales: [Vec<f32>; 2],
    /// The sum of `ln(1 - m)` over the tokens before each sentence.
    misses: [Vec<f64>; 2],
    /// Those of the last few source sentences, the latest first.
    rows: VecDeque<MatchRow>,
    /// For each lexicon and target key, the present source sentence's tokens that it may translate.
    index: Vec<Vec<Vec<(u32, f32)>>>,
    gains: [Vec<f32>; 2],
}

impl<'a> WordScores<'a> {
    pub fn new(documents: &'a [Document; 2], lexicons: &'a [&'a Lexicon<'a>]) -> Self {
        let (mut scales, mut misses) = ([Vec::new(), Vec::new()], [vec![0.0], vec![0.0]]);
        for (side, document) in documents.iter().enumerate() {
            for sentence in 0..document.len() {
                let mut product = 1.0;
                for token in document.tokens(sentence..sentence + 1) {
                    let sum: f32 = lexicons.iter().map(|lexicon| lexicon.entries[side][token].coverage).sum();
                    let share = MOST_COVERAGE / sum.max(1.0);
                    scales[side].push(share / (1.0 - share * sum));
                    product *= f64::from(1.0 - share * sum);
                }
                let before = misses[side][sentence];
                misses[side].push(before + libm::log(product));
            }
        }
        let index =
            lexicons.iter().map(|lexicon| vec![Vec::new(); lexicon.keys[1].frequencies.len()]).collect();
        Self { documents, lexicons, scales, misses, rows: VecDeque::new(), index, gains: Default::default() }
    }

    /// Moves on to the beads that end with this source sentence. It is matched with `targets`.
    pub fn advance(&mut self, sentence: usize, targets: Range<usize>) {
        let tokens = self.documents[0].tokens(sentence..sentence + 1);
        let row_of =
            |lexicon: &'a Lexicon, token: usize| &lexicon.rows[lexicon.keys[0].tokens[token] as usize];
        for (lexicon, index) in self.lexicons.iter().zip(&mut self.index) {
            for token in tokens.clone() {
                for &(key, weight) in row_of(lexicon, token) {
                    let tokens = &mut index[key as usize];
                    tokens.extend((tokens.len() < MOST_MATCHES).then_some((token as u32, weight)));
                }
            }
        }
        let mut row = MatchRow { first_target: targets.start, starts: vec![0], matches: Vec::new() };
        for target in targets {
            self.documents[1]
                .tokens(target..target + 1)
                .for_each(|token| self.match_token(token, &mut row.matches));
            row.starts.push(row.matches.len());
        }
        for (lexicon, index) in self.lexicons.iter().zip(&mut self.index) {
            tokens
                .clone()
                .flat_map(|token| row_of(lexicon, token))
                .for_each(|&(key, _)| index[key as usize].clear());
        }
        self.rows.truncate(LONGEST - 1);
        self.rows.push_front(row);
    }

    fn match_token(&self, target: usize, matches: &mut Vec<Match>) {
        let first = matches.len();
        for (lexicon, index) in self.lexicons.iter().zip(&self.index) {
            let target_key = lexicon.keys[1].tokens[target];
            for &(source, weight) in &index[target_key as usize] {
                let tokens = [source as usize, target];
                let keys = [lexicon.keys[0].tokens[tokens[0]], target_key];
                let entries = [0, 1].map(|side| &lexicon.entries[side][tokens[side]]);
                let own = |side: usize| {
                    if entries[side].own_link.0 == keys[1 - side] { entries[side].own_link.1 } else { 0.0 }
                };
                let weight = weight - own(0).max(own(1));
                if weight < 0.01 {
                    continue;
                }
                let gains = [0, 1].map(|side| {
                    let rarity = lexicon.rarities[1 - side][keys[1 - side] as usize];
                    weight * entries[side].scale * rarity * self.scales[side][tokens[side]]
                });
                match matches[first..].iter_mut().find(|known| known.tokens[0] == source) {
                    Some(known) => known.gains = [known.gains[0] + gains[0], known.gains[1] + gains[1]],
                    None => matches.push(Match { tokens: [source, target as u32], gains }),
                }
            }
        }
    }

    /// The log likelihood ratio of a bead that ends with the present source sentence: the mean of both directions.
    pub fn score(&mut self, sentences: [Range<usize>; 2]) -> f32 {
        let tokens = [0, 1].map(|side| self.documents[side].tokens(sentences[side].clone()));
        let shares = [0, 1].map(|side| 1.0 / tokens[side].len().max(1) as f32);
        for (gains, tokens) in self.gains.iter_mut().zip(&tokens) {
            gains.clear();
            gains.resize(tokens.len(), 0.0);
        }
        for row in self.rows.iter().take(sentences[0].len()) {
            let [start, end] =
                [sentences[1].start, sentences[1].end].map(|at| row.starts[at - row.first_target]);
            for found in &row.matches[start..end] {
                let [source, target] = [0, 1].map(|side| found.tokens[side] as usize - tokens[side].start);
                let near = nearness((source as f32 + 0.5) * shares[0], (target as f32 + 0.5) * shares[1]);
                self.gains[0][source] += near * found.gains[0];
                self.gains[1][target] += near * found.gains[1];
            }
        }
        // Multiplying first needs one logarithm for a bead, and not one for each token.
        let (mut sum, mut product) = (0.0, 1.0);
        for side in 0..2 {
            sum += self.misses[side][sentences[side].end] - self.misses[side][sentences[side].start];
            for gains in self.gains[side].chunks(8) {
                product *= gains.iter().map(|gain| f64::from(1.0 + gain * shares[1 - side])).product::<f64>();
                if product > 1e200 {
                    sum += libm::log(std::mem::replace(&mut product, 1.0));
                }
            }
        }
        (sum + libm::log(product)) as f32 / 2.0
    }
}
