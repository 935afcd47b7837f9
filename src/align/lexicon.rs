//! How well two tokens translate each other, going by the soft links of all other tokens.
//!
//! score(e, f) = N · mean over levels of discount(links between their keys) · rarity(e) · rarity(f)
//!
//! That is P(f | e) / P(f), which equals P(e | f) / P(e), so one score serves both directions.
//! There is no translation table: source tokens are visited in the order of their keys, and the
//! counts of the keys at hand lie in one dense array.

use std::ops::Range;

use wide::f32x4;

use super::pair_values::PairValues;
use super::pieces::Piece;
use super::side::{Keys, LEVELS, Side};
use crate::math::jobs;

/// A count c counts as c² / (c + DISCOUNT): stray fractions fade, as under a sparse prior.
const DISCOUNT: f32 = 0.5;
const CELLS_PER_JOB: usize = 80_000;

/// The upper half of an `f32`. Scores are most of the aligner's memory, and need few digits.
#[derive(Clone, Copy)]
pub(super) struct Score(u16);

impl Score {
    fn new(value: f32) -> Self {
        Self((value.to_bits() >> 16) as u16)
    }

    pub fn get(self) -> f32 {
        f32::from_bits(u32::from(self.0) << 16)
    }
}

/// A source token, which is scored against the target tokens of its piece.
#[derive(Clone, Copy, Default)]
struct Row {
    token: u32,
    word: u32,
    piece: u32,
}

pub(super) struct Lexicon {
    /// Sorted by key.
    rows: Vec<Row>,
    /// Runs of `rows` that share no key.
    jobs: Vec<Range<usize>>,
    /// Each job's scores, row after row.
    scores: Vec<Vec<Score>>,
    /// For each source token, its job and the start of its scores there.
    places: Vec<(u32, u32)>,
    /// One for each job of a step.
    tallies: [Tally; jobs::PER_STEP],
}

impl Lexicon {
    pub fn new(source: &Side, pieces: &[Piece]) -> Self {
        let rows = sorted_rows(source, pieces);
        let first_key = |row: &Row| source.keys[row.word as usize][0];
        let (mut jobs, mut places) = (Vec::new(), vec![(0, 0); rows.len()]);
        let (mut start, mut cells) = (0, 0);
        for (index, row) in rows.iter().enumerate() {
            places[row.token as usize] = (jobs.len() as u32, cells as u32);
            cells += pieces[row.piece as usize].target.len();
            let is_full = |next| cells >= CELLS_PER_JOB && first_key(next) != first_key(row);
            if rows.get(index + 1).is_none_or(is_full) {
                jobs.push(start..index + 1);
                (start, cells) = (index + 1, 0);
            }
        }
        Self { scores: vec![Vec::new(); jobs.len()], rows, jobs, places, tallies: Default::default() }
    }

    pub fn job_count(&self) -> usize {
        self.jobs.len()
    }

    /// A source token's scores against the `width` target tokens of its piece.
    pub fn scores(&self, token: usize, width: usize) -> &[Score] {
        let (job, start) = self.places[token];
        &self.scores[job as usize][start as usize..][..width]
    }

    /// Does the jobs of one step.
    pub fn update(&mut self, jobs: Range<usize>, sides: &[Side; 2], pieces: &[Piece], links: &PairValues) {
        let jobs = self.jobs[jobs.clone()].iter().zip(&mut self.scores[jobs]).zip(&mut self.tallies);
        jobs::run(jobs.collect(), |((job, scores), tally)| {
            let rows = &self.rows[job.clone()];
            let window = |row: &Row| &sides[1].tokens[pieces[row.piece as usize].target.clone()];
            let windows: &[&[u32]] = &rows.iter().map(window).collect::<Vec<_>>();
            // A piece's window may slide, but it keeps its width.
            if scores.is_empty() {
                *scores = vec![Score(0); windows.iter().map(|words| words.len()).sum()];
            }
            tally.gather(&sides[1], rows, links);
            Scorer { sides, windows, rows, tally, scores }.visit(0..rows.len(), 0);
        });
    }
}

/// A counting sort of the tokens, by the order of their words' keys.
fn sorted_rows(source: &Side, pieces: &[Piece]) -> Vec<Row> {
    let mut words: Vec<usize> = (0..source.keys.len()).collect();
    words.sort_by_key(|&word| source.keys[word]);
    let (mut next, mut start) = (vec![0; words.len()], 0);
    for word in words {
        next[word] = start;
        start += source.frequencies[word] as usize;
    }
    let mut rows = vec![Row::default(); source.tokens.len()];
    for (index, piece) in pieces.iter().enumerate() {
        for token in piece.source.clone() {
            let word = source.tokens[token];
            rows[next[word as usize]] = Row { token: token as u32, word, piece: index as u32 };
            next[word as usize] += 1;
        }
    }
    rows
}

/// A job's working memory. Its counts and terms are all zero between jobs.
#[derive(Default)]
struct Tally {
    /// The target keys and the weights of the job's links, row after row.
    links: Vec<(Keys, f32)>,
    /// Where each row's links start, and where the last row's end.
    starts: Vec<usize>,
    /// For each target key, its links with the source key of the same level that is being visited.
    counts: Vec<f32>,
    /// For each target key, its term in the score.
    terms: Vec<f32>,
}

impl Tally {
    #[inline(never)]
    fn gather(&mut self, target: &Side, rows: &[Row], links: &PairValues) {
        self.counts.resize(target.rarities.len(), 0.0);
        self.terms.resize(target.rarities.len(), 0.0);
        self.links.clear();
        self.starts.clear();
        self.starts.push(0);
        // The reads are from all over the text. Each has a loop of its own, where none waits for another.
        let own: Vec<_> = rows.iter().map(|row| links.row(row.token as usize)).collect();
        for row in own {
            row.iter().for_each(|&(token, weight)| self.links.push(([token; LEVELS], weight)));
            self.starts.push(self.links.len());
        }
        self.links.iter_mut().for_each(|(keys, _)| *keys = target.keys[target.word(keys[0] as usize)]);
    }
}

struct Scorer<'a> {
    sides: &'a [Side; 2],
    /// For each row, the target words that it is scored against.
    windows: &'a [&'a [u32]],
    rows: &'a [Row],
    tally: &'a mut Tally,
    /// Of the rows that are left.
    scores: &'a mut [Score],
}

impl Scorer<'_> {
    /// Scores rows that share their keys at all levels before `level`.
    fn visit(&mut self, rows: Range<usize>, level: usize) {
        if level == LEVELS {
            return self.score(rows);
        }
        let [source, target] = self.sides;
        let key_of = |row: &Row| source.keys[row.word as usize][level];
        let mut start = rows.start;
        for group in self.rows[rows].chunk_by(|a, b| a.word == b.word || key_of(a) == key_of(b)) {
            let (end, scale) = (start + group.len(), self.scale(key_of(&group[0])));
            let Tally { links, starts, counts, terms } = self.tally;
            let own = starts[start]..starts[end];
            for (keys, weight) in &links[own.clone()] {
                let key = keys[level] as usize;
                counts[key] += weight;
                terms[key] = discount(counts[key]) * scale * target.rarities[key];
            }
            self.visit(start..end, level + 1);
            let Tally { links, counts, terms, .. } = self.tally;
            for (keys, _) in &links[own] {
                (counts[keys[level] as usize], terms[keys[level] as usize]) = (0.0, 0.0);
            }
            start = end;
        }
    }

    fn scale(&self, source_key: u32) -> f32 {
        let [source, target] = self.sides;
        source.rarities[source_key as usize] * target.tokens.len() as f32 / LEVELS as f32
    }

    /// Scores the rows of one word.
    #[inline(never)]
    fn score(&mut self, rows: Range<usize>) {
        let [source, target] = self.sides;
        let scales = f32x4::from(source.keys[self.rows[rows.start].word as usize].map(|key| self.scale(key)));
        let Tally { links, starts, counts, terms } = self.tally;
        let (keys, rarities) = (&target.keys[..], &target.rarities[..]);
        let (counts, terms) = (&mut counts[..rarities.len()], &mut terms[..rarities.len()]);
        for row in rows {
            let own = &links[starts[row]..starts[row + 1]];
            // Leaving the token's own links out keeps a rare word from explaining its whole sentence.
            add_links(own, -1.0, scales, rarities, counts, terms);
            let words = self.windows[row];
            let scores;
            (scores, self.scores) = std::mem::take(&mut self.scores).split_at_mut(words.len());
            for (score, &word) in scores.iter_mut().zip(words) {
                let [a, b, c, d] = keys[word as usize];
                let term = |key: u32| terms[key as usize];
                *score = Score::new((term(a) + term(c)) + (term(b) + term(d)));
            }
            add_links(own, 1.0, scales, rarities, counts, terms);
        }
    }
}

/// Adds links to the counts of all four levels at once, or takes them away.
#[inline(always)]
fn add_links(
    links: &[(Keys, f32)],
    sign: f32,
    scales: f32x4,
    rarities: &[f32],
    counts: &mut [f32],
    terms: &mut [f32],
) {
    for &([a, b, c, d], weight) in links {
        let keys = [a as usize, b as usize, c as usize, d as usize];
        let read =
            |table: &[f32]| f32x4::from([table[keys[0]], table[keys[1]], table[keys[2]], table[keys[3]]]);
        let count = read(counts) + sign * weight;
        let term = count * count / (count.abs() + DISCOUNT) * scales * read(rarities);
        for level in 0..LEVELS {
            (counts[keys[level]], terms[keys[level]]) = (count.to_array()[level], term.to_array()[level]);
        }
    }
}

fn discount(count: f32) -> f32 {
    count * count / (count.abs() + DISCOUNT)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::align::pieces;
    use crate::align::tests::{seeded, texts};

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn scores_match_a_count_over_all_other_tokens(texts in texts()) {
            let (sides, pieces) = (texts.each_ref().map(Side::new), pieces::cut(&texts[0], &texts[1]));
            let mut links = PairValues::default();
            pieces.iter().for_each(|piece| piece.guess(&mut links));
            let mut lexicon = Lexicon::new(&sides[0], &pieces);
            (0..lexicon.job_count()).for_each(|job| lexicon.update(job..job + 1, &sides, &pieces, &links));

            let term = |from: usize, to: usize, level: usize| {
                let key = |side: usize, token| sides[side].keys[sides[side].word(token)][level] as usize;
                let others = (0..sides[0].tokens.len()).filter(|&other| other != from && key(0, other) == key(0, from));
                let shared = others.flat_map(|other| links.of(other)).filter(|link| key(1, link.0) == key(1, to));
                let count: f32 = shared.map(|link| link.1).sum();
                count * count / (count + DISCOUNT) * sides[0].rarities[key(0, from)] * sides[1].rarities[key(1, to)]
            };
            for piece in &pieces {
                for from in piece.source.clone() {
                    for (to, score) in piece.target.clone().zip(lexicon.scores(from, piece.target.len())) {
                        let mean = (0..LEVELS).map(|level| term(from, to, level)).sum::<f32>() / LEVELS as f32;
                        let expected = mean * sides[1].tokens.len() as f32;
                        prop_assert!((score.get() - expected).abs() <= 0.01 * expected + 1e-5);
                    }
                }
            }
        }
    }
}
