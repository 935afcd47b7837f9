//! How well two tokens translate each other, going by the soft links of all other tokens.
//!
//! score(e, f) = N Σ_level weight · discount(links between their keys) · rarity(e) · rarity(f)
//!
//! That is P(f | e) / P(f), which equals P(e | f) / P(e), so one score serves both directions.
//! There is no translation table: source tokens are visited in the order of their keys, and the
//! counts of the keys at hand lie in one dense array.

use std::ops::Range;

use wide::{f32x4, i32x4};

use super::jobs;
use super::pieces::Piece;
use super::rows::Rows;
use super::side::{LEVELS, Side};

const W0: f32 = 0.25;
const W1: f32 = 0.25;
const W2: f32 = 0.25;
const W3: f32 = 0.25;
/// A count c counts as c² / (c + DISCOUNT): stray fractions fade, as under a sparse prior.
const DISCOUNT: f32 = 0.5;
/// Counts are in fixed point, so that taking a token's links out and back in is exact. The most
/// frequent word of the longest text still fits 31 bits.
const ONE_LINK: f32 = 128.0;
const CELLS_PER_JOB: usize = 200_000;

/// A source token, and where to find the target tokens that it is scored against.
#[derive(Clone, Copy)]
struct Row {
    token: u32,
    piece: u32,
    keys: [u32; LEVELS],
}

pub(super) struct Lexicon {
    /// Sorted by key.
    rows: Vec<Row>,
    /// Runs of `rows` that share no key.
    jobs: Vec<Range<usize>>,
    /// Each job's scores, row after row.
    scores: Vec<Vec<f32>>,
    /// For each source token, its job and the start of its scores there.
    places: Vec<(u32, u32)>,
}

impl Lexicon {
    pub fn new(source: &Side, pieces: &[Piece]) -> Self {
        let rows_of = |(index, piece): (usize, &Piece)| {
            let row =
                move |token| Row { token: token as u32, piece: index as u32, keys: source.word(token).keys };
            piece.source.clone().map(row)
        };
        let mut rows: Vec<Row> = pieces.iter().enumerate().flat_map(rows_of).collect();
        rows.sort_by_key(|row| row.keys);

        let (mut jobs, mut places) = (Vec::new(), vec![(0, 0); rows.len()]);
        let (mut start, mut cells) = (0, 0);
        for (index, row) in rows.iter().enumerate() {
            places[row.token as usize] = (jobs.len() as u32, cells as u32);
            cells += pieces[row.piece as usize].target.len();
            if rows.get(index + 1).is_none_or(|next| cells >= CELLS_PER_JOB && next.keys[0] != row.keys[0]) {
                jobs.push(start..index + 1);
                (start, cells) = (index + 1, 0);
            }
        }
        Self { scores: vec![Vec::new(); jobs.len()], rows, jobs, places }
    }

    pub fn job_count(&self) -> usize {
        self.jobs.len()
    }

    /// A source token's scores against the `width` target tokens of its piece.
    pub fn scores(&self, token: usize, width: usize) -> &[f32] {
        let (job, start) = self.places[token];
        &self.scores[job as usize][start as usize..][..width]
    }

    pub fn update(
        &mut self,
        jobs: Range<usize>,
        [source, target]: &[Side; 2],
        pieces: &[Piece],
        links: &Rows,
    ) {
        let jobs = self.jobs[jobs.clone()].iter().zip(&mut self.scores[jobs]).collect();
        jobs::run(jobs, |(job, scores): (&Range<usize>, &mut Vec<f32>)| {
            let rows = &self.rows[job.clone()];
            scores.clear();
            scores.reserve_exact(rows.iter().map(|row| pieces[row.piece as usize].target.len()).sum());
            let counts = vec![0; target.key_count];
            Scorer { source, target, pieces, links, counts, scores }.visit(rows, 0);
        });
    }
}

struct Scorer<'a> {
    source: &'a Side,
    target: &'a Side,
    pieces: &'a [Piece],
    links: &'a Rows,
    /// For each target key, its links with the source key of the same level that is being visited.
    counts: Vec<i32>,
    scores: &'a mut Vec<f32>,
}

impl Scorer<'_> {
    /// Scores rows that share their keys at all levels before `level`.
    fn visit(&mut self, rows: &[Row], level: usize) {
        if level == LEVELS {
            return rows.iter().for_each(|row| self.score(row));
        }
        for group in rows.chunk_by(|a, b| a.keys[level] == b.keys[level]) {
            group.iter().for_each(|row| self.count(row, level..level + 1, 1));
            self.visit(group, level + 1);
            group.iter().for_each(|row| self.count(row, level..level + 1, -1));
        }
    }

    #[inline]
    fn count(&mut self, row: &Row, levels: Range<usize>, sign: i32) {
        for (token, weight) in self.links.of(row.token as usize) {
            let amount = sign * (weight * ONE_LINK + 0.5) as i32;
            for &key in &self.target.word(token).keys[levels.clone()] {
                self.counts[key as usize] += amount;
            }
        }
    }

    fn score(&mut self, row: &Row) {
        // Leaving the token's own links out keeps a rare word from explaining its whole sentence.
        self.count(row, 0..LEVELS, -1);
        let scale = f32x4::from(self.source.word(row.token as usize).rarity)
            * f32x4::from([W0, W1, W2, W3])
            * (self.target.tokens.len() as f32 / ONE_LINK);
        let discount = f32x4::splat(DISCOUNT * ONE_LINK);
        let (words, counts) = (&self.target.words[..], &self.counts[..]);
        let tokens = &self.target.tokens[self.pieces[row.piece as usize].target.clone()];
        self.scores.extend(tokens.iter().map(|&word| {
            let word = &words[word as usize];
            let count = i32x4::from(word.keys.map(|key| counts[key as usize])).round_float();
            let [a, b, c, d] =
                (count * count / (count + discount) * scale * f32x4::from(word.rarity)).to_array();
            (a + c) + (b + d)
        }));
        self.count(row, 0..LEVELS, 1);
    }
}
