//! Learns which words translate each other from the pairs of the round before.
//!
//! Words are linked by IBM Model 1 in both directions, with a preference for the diagonal. Each token
//! remembers what its own pair added to the counts, so that it can be judged without that: otherwise
//! a wrong pair would confirm itself.

use std::ops::Range;

use super::bead::SentencePair;
use super::document::{Document, Keys};
use super::steps::Meter;

/// The most pairs of tokens that are learned from. A longer text is sampled evenly.
const MOST_CELLS: usize = 4_000_000;
const LEAST_CONFIDENCE: f32 = 0.3;
const ITERATIONS: usize = 2;
/// The score of linking a token to nothing.
const NULL: f32 = 0.02;
/// The pseudo-count added to a key's number of tokens.
const SMOOTHING: f32 = 1.0;
/// The part of a cell's own weight that is taken off its count, so that rare words do not collect links.
const OWN_DISCOUNT: f32 = 0.8;
/// The least weight of a link, and the least share of a key's tokens that an entry accounts for.
const LEAST_LINK: f32 = 0.1;
const LEAST_SHARE: f32 = 0.01;

/// What a lexicon knows of one token, leaving out the token's own pair.
#[derive(Clone, Copy, Default)]
pub(super) struct TokenEntry {
    /// The probability that its translation is one that the lexicon lists.
    pub coverage: f32,
    /// Turns a weight of the lexicon into the probability of that translation.
    pub scale: f32,
    /// The key that it was linked to, and the weight that its own pair gave to the two.
    pub own_link: (u32, f32),
}

/// Weighted pairs of a source key and a target key.
pub(super) struct Lexicon<'a> {
    pub keys: [&'a Keys; 2],
    /// For each source key, the target keys in rising order, with weights.
    pub rows: Vec<Vec<(u32, f32)>>,
    /// For each token of each side.
    pub entries: [Vec<TokenEntry>; 2],
    /// For each key of each side, one over its probability.
    pub rarities: [Vec<f32>; 2],
}

/// How much likelier than chance a link is between two places, each from 0 to 1 along its side.
pub(super) fn nearness(source: f32, target: f32) -> f32 {
    // A triangle on a floor, with a mean of 1 over the unit square.
    const FLOOR: f32 = 0.3;
    const WIDTH: f32 = 0.35;
    const PEAK: f32 = (1.0 - FLOOR) / (WIDTH * (1.0 - WIDTH / 3.0));
    FLOOR + (PEAK - PEAK / WIDTH * (source - target).abs()).max(0.0)
}

/// A pair to learn from. Its cells are a matrix of source tokens by target tokens.
struct Example {
    tokens: [Range<usize>; 2],
    first_cell: usize,
    weight: f32,
}

impl Example {
    fn row(&self, position: usize) -> Range<usize> {
        let width = self.tokens[1].len();
        self.first_cell + position * width..self.first_cell + (position + 1) * width
    }

    /// Turns the cells' scores into the geometric mean of both directions' link posteriors.
    fn normalise(&self, cells: &mut [f32]) {
        let [height, width] = self.tokens.clone().map(|tokens| tokens.len());
        let (mut rows, mut columns) = (vec![NULL; height], vec![NULL; width]);
        for (position, total) in rows.iter_mut().enumerate() {
            let place = (position as f32 + 0.5) / height as f32;
            for (other, (cell, column)) in cells[self.row(position)].iter_mut().zip(&mut columns).enumerate()
            {
                *cell *= nearness(place, (other as f32 + 0.5) / width as f32);
                *total += *cell;
                *column += *cell;
            }
        }
        columns.iter_mut().for_each(|total| *total = self.weight / total.sqrt());
        for (position, total) in rows.iter().enumerate() {
            let scale = 1.0 / total.sqrt();
            cells[self.row(position)]
                .iter_mut()
                .zip(&columns)
                .for_each(|(cell, column)| *cell *= scale * column);
        }
    }

    /// The pairs of tokens that are each other's best, with their weights.
    fn links(&self, cells: &[f32]) -> Vec<([usize; 2], f32)> {
        let mut best = self.tokens.clone().map(|tokens| vec![(0, 0.0); tokens.len()]);
        for source in 0..best[0].len() {
            for (target, &weight) in cells[self.row(source)].iter().enumerate() {
                if weight > best[0][source].1 {
                    best[0][source] = (target, weight);
                }
                if weight > best[1][target].1 {
                    best[1][target] = (source, weight);
                }
            }
        }
        let mutual = best[0]
            .iter()
            .enumerate()
            .filter(|&(source, &(target, weight))| best[1][target].0 == source && weight > LEAST_LINK);
        let starts = self.tokens.clone().map(|tokens| tokens.start);
        mutual.map(|(source, &(target, weight))| ([starts[0] + source, starts[1] + target], weight)).collect()
    }
}

fn examples(documents: &[Document; 2], pairs: &[SentencePair]) -> (Vec<Example>, usize) {
    let tokens = |pair: &SentencePair| [0, 1].map(|side| documents[side].tokens(pair.sides()[side].clone()));
    let size = |pair: &SentencePair| tokens(pair)[0].len() * tokens(pair)[1].len();
    let usable = || pairs.iter().filter(|pair| pair.confidence > LEAST_CONFIDENCE && size(pair) > 0);
    let stride = usable().map(|pair| size(pair) as u64).sum::<u64>().div_ceil(MOST_CELLS as u64).max(1);
    let mut cells = 0;
    let example = |pair: &SentencePair| {
        cells += size(pair);
        Example { tokens: tokens(pair), first_cell: cells - size(pair), weight: pair.confidence }
    };
    (usable().step_by(stride as usize).map(example).collect(), cells)
}

/// The weight of a link for every cell of the examples. `totals` has each key's number of tokens there.
async fn link_weights(
    keys: [&Keys; 2],
    (examples, size): &(Vec<Example>, usize),
    totals: &[Vec<f32>; 2],
    meter: &Meter,
) -> Vec<f32> {
    let mut occurrences = vec![Vec::new(); totals[0].len()];
    for example in examples {
        for (position, &key) in keys[0].tokens[example.tokens[0].clone()].iter().enumerate() {
            occurrences[key as usize].push((example, position));
        }
    }
    let scales = totals
        .each_ref()
        .map(|totals| totals.iter().map(|total| 1.0 / (total + SMOOTHING).sqrt()).collect::<Vec<f32>>());
    let (mut cells, mut counts) = (vec![1.0; *size], vec![0.0; totals[1].len()]);
    let targets = |example: &Example| &keys[1].tokens[example.tokens[1].clone()];
    for iteration in 0..=ITERATIONS {
        // Going by source key needs one row of counts at a time, and no hashing.
        for (rows, scale) in occurrences.iter().zip(&scales[0]).filter(|_| iteration > 0) {
            for &(example, position) in rows {
                for (&key, cell) in targets(example).iter().zip(&cells[example.row(position)]) {
                    counts[key as usize] += cell;
                }
            }
            for &(example, position) in rows {
                for (&key, cell) in targets(example).iter().zip(&mut cells[example.row(position)]) {
                    *cell = (counts[key as usize] - OWN_DISCOUNT * *cell) * scale * scales[1][key as usize];
                }
            }
            rows.iter().flat_map(|row| targets(row.0)).for_each(|&key| counts[key as usize] = 0.0);
            meter.spend(30 * rows.len()).await;
        }
        for example in examples {
            example.normalise(&mut cells);
            meter.spend(example.tokens[0].len() * example.tokens[1].len()).await;
        }
    }
    cells
}

/// Learns a lexicon of one kind of stem.
pub(super) async fn learn<'a>(
    documents: &'a [Document; 2],
    stem: usize,
    pairs: &[SentencePair],
    meter: &Meter,
) -> Lexicon<'a> {
    let keys = documents.each_ref().map(|document| &document.stems[stem]);
    let key = |side: usize, token: usize| keys[side].tokens[token];
    let examples = examples(documents, pairs);
    let mut totals = keys.map(|own| vec![0.0; own.frequencies.len()]);
    for (example, side) in examples.0.iter().flat_map(|example| [(example, 0), (example, 1)]) {
        example.tokens[side]
            .clone()
            .for_each(|token| totals[side][key(side, token) as usize] += example.weight);
    }
    let cells = link_weights(keys, &examples, &totals, meter).await;

    let (mut rows, mut links) = (vec![Vec::new(); totals[0].len()], Vec::new());
    for example in &examples.0 {
        let own = example.links(&cells);
        own.iter().for_each(|&([source, target], weight)| {
            rows[key(0, source) as usize].push((key(1, target), weight))
        });
        links.push(own);
        meter.spend(example.tokens[0].len() * example.tokens[1].len()).await;
    }
    let mut linked = keys.map(|own| vec![0.0; own.frequencies.len()]);
    for (source, row) in rows.iter_mut().enumerate() {
        meter.spend(20 * row.len()).await;
        row.sort_by_key(|entry| entry.0);
        let sums =
            row.chunk_by(|a, b| a.0 == b.0).map(|same| (same[0].0, same.iter().map(|entry| entry.1).sum()));
        let is_common = |&(target, weight): &(u32, f32)| {
            weight >= LEAST_SHARE * totals[0][source].max(totals[1][target as usize])
        };
        *row = sums.filter(is_common).collect();
        for &(target, weight) in row.iter() {
            linked[0][source] += weight;
            linked[1][target as usize] += weight;
        }
    }

    let entry = |side: usize, key: u32, own_tokens: f32, own_linked: f32| {
        let scale = 1.0 / (totals[side][key as usize] - own_tokens + SMOOTHING);
        TokenEntry {
            coverage: (linked[side][key as usize] - own_linked).max(0.0) * scale,
            scale,
            own_link: (0, 0.0),
        }
    };
    let mut entries: [Vec<_>; 2] =
        [0, 1].map(|side| keys[side].tokens.iter().map(|&key| entry(side, key, 0.0, 0.0)).collect());
    for (example, links) in examples.0.iter().zip(&links) {
        for side in 0..2 {
            for token in example.tokens[side].clone() {
                let own = key(side, token);
                let same = keys[side].tokens[example.tokens[side].clone()].iter().filter(|&&key| key == own);
                let own_links = links.iter().filter(|link| key(side, link.0[side]) == own);
                let partner = |link: &([usize; 2], f32)| key(1 - side, link.0[1 - side]);
                let first = own_links.clone().min_by_key(|link| link.0[side] != token).map(partner);
                let to_partner = own_links.clone().filter(|link| Some(partner(link)) == first);
                entries[side][token] = TokenEntry {
                    own_link: (first.unwrap_or(0), to_partner.map(|link| link.1).sum()),
                    ..entry(
                        side,
                        own,
                        same.count() as f32 * example.weight,
                        own_links.map(|link| link.1).sum(),
                    )
                };
            }
        }
        meter.spend(2 * example.tokens[0].len() * example.tokens[1].len()).await;
    }
    let rarities =
        keys.map(|own| own.frequencies.iter().map(|&count| own.tokens.len() as f32 / count as f32).collect());
    Lexicon { keys, rows, entries, rarities }
}
