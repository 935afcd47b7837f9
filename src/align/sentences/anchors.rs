//! Finds places where the two texts surely meet, so that only a band around them need be searched.

use super::document::Document;
use super::lexicon::Lexicon;
use super::steps::Meter;

/// How far from the diagonal, in sentences, runs of fitting lengths are looked for.
const REACH: usize = 2_500;
/// The score at which a run is no accident, and the most that it may carry past its end.
const SIGNIFICANT: f32 = 14.0;
const CEILING: f32 = 18.0;
/// The most tokens of a word that is used as an anchor.
const RARE: usize = 4;

/// A cell of the grid, and the evidence that the path goes through it.
pub(super) type Anchor = ([usize; 2], f32);

/// Ends of runs of sentences whose lengths fit: a local alignment (Smith and Waterman) that keeps three rows.
pub(super) async fn by_length(documents: &[Document; 2], ratio: f32, meter: &Meter) -> Vec<Anchor> {
    let units = [ratio.max(1.0), (1.0 / ratio).max(1.0)];
    // For each side, the root of the length of the one or two sentences before each place, and what a
    // perfect fit is worth: more for a length that is rare.
    let [source, target] = [0, 1].map(|side| {
        let document = &documents[side];
        [1, 2].map(|count: usize| {
            let root = |end: usize| {
                (units[side] * document.characters(end.saturating_sub(count)..end) as f32).sqrt()
            };
            let roots: Vec<f32> = (0..=document.len()).map(root).collect();
            let mean = roots.iter().sum::<f32>() / roots.len() as f32;
            let variance = roots.iter().map(|root| (root - mean) * (root - mean)).sum::<f32>()
                / roots.len() as f32
                + 0.5;
            let worth = |root: &f32| {
                (libm::logf(variance / 0.5) + ((root - mean) * (root - mean) / variance).min(4.0)) / 4.0
            };
            let worths: Vec<f32> = roots.iter().map(worth).collect();
            (roots, worths)
        })
    });
    let [height, width] = documents.each_ref().map(Document::len);
    let mut rows = [(); 3].map(|()| vec![0.0_f32; width + 1]);
    let mut anchors = Vec::new();
    for row in 2..=height {
        let middle = (row as u64 * width as u64 / height as u64) as usize;
        let (first, end) = (middle.saturating_sub(REACH).max(2), (middle + REACH).min(width) + 1);
        if first >= end {
            continue;
        }
        rows.rotate_right(1);
        let [now, earlier @ ..] = &mut rows;
        let now = &mut now[first..end];
        now.iter_mut().zip(&earlier[0][first..end]).for_each(|(own, above)| *own = larger(above - 4.0, 0.0));
        now.iter_mut()
            .zip(&earlier[0][first - 2..end])
            .for_each(|(own, skipped)| *own = larger(*own, skipped - 4.0));
        for (up, left, prior) in [(1, 1, -0.2), (2, 1, -2.5), (1, 2, -2.5)] {
            let (root, worth) = (source[up - 1].0[row], source[up - 1].1[row] + prior);
            let (roots, worths) = &target[left - 1];
            let others = roots[first..end].iter().zip(&worths[first..end]);
            for ((own, before), (other, more)) in
                now.iter_mut().zip(&earlier[up - 1][first - left..]).zip(others)
            {
                let score = before + larger(worth + more - (root - other) * (root - other), -4.0);
                *own = larger(*own, if score < CEILING { score } else { CEILING });
            }
        }
        let found = (first..).zip(&*now).filter(|(_, score)| **score >= SIGNIFICANT);
        let best = found.reduce(|best, next| if next.1 > best.1 { next } else { best });
        anchors.extend(best.map(|(column, _)| ([row, column], 1.0)));
        meter.spend(end - first).await;
    }
    anchors
}

/// Unlike `f32::max`, this compiles to one vector instruction.
fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

/// The places of rare words that are spelt much alike, however far from the diagonal.
pub(super) fn by_words(documents: &[Document; 2], cognates: &Lexicon) -> Vec<Anchor> {
    let places = [0, 1].map(|side| {
        let keys = cognates.keys[side];
        let mut places = vec![Vec::new(); keys.frequencies.len()];
        let rare = keys
            .tokens
            .iter()
            .enumerate()
            .filter(|(_, key)| keys.frequencies[**key as usize] as usize <= RARE);
        rare.for_each(|(token, &key)| places[key as usize].push(documents[side].sentence_of(token) + 1));
        places
    });
    let mut anchors = Vec::new();
    for (rows, entries) in places[0].iter().zip(&cognates.rows) {
        for &(key, _) in entries.iter().filter(|entry| entry.1 >= 0.9) {
            let columns = &places[1][key as usize];
            let weight = 1.0 / rows.len().max(columns.len()) as f32;
            anchors.extend(
                rows.iter().flat_map(|&row| columns.iter().map(move |&column| ([row, column], weight))),
            );
        }
    }
    anchors
}

/// The heaviest chain of anchors that rises on both sides, less those that no neighbour bears out.
pub(super) fn chain(mut anchors: Vec<Anchor>, width: usize) -> Vec<[usize; 2]> {
    anchors.sort_by_key(|&([row, column], _)| (row, std::cmp::Reverse(column)));
    anchors.dedup_by(|next, kept| {
        kept.1 += if next.0 == kept.0 { next.1 } else { 0.0 };
        next.0 == kept.0
    });
    // A Fenwick tree over columns, of the heaviest chain that ends at or before each.
    let mut tree: Vec<(f32, Option<usize>)> = vec![(0.0, None); width + 1];
    let heaviest = |tree: &[(f32, Option<usize>)], column: usize| {
        let nodes = std::iter::successors(Some(column), |&node| (node > 0).then(|| node & (node - 1)));
        nodes.map(|node| tree[node]).fold((0.0, None), |best, own| if own.0 > best.0 { own } else { best })
    };
    let mut previous = Vec::new();
    for (number, &([_, column], weight)) in anchors.iter().enumerate() {
        let (before, link) = heaviest(&tree, column - 1);
        previous.push(link);
        let mut node = column;
        while node <= width {
            if before + weight > tree[node].0 {
                tree[node] = (before + weight, Some(number));
            }
            node += node & node.wrapping_neg();
        }
    }
    let links = std::iter::successors(heaviest(&tree, width).1, |&link| previous[link]);
    let mut cells: Vec<[usize; 2]> = links.map(|link| anchors[link].0).collect();
    cells.reverse();
    let agree = |a: [usize; 2], b: [usize; 2]| {
        let (down, across) = (b[0] - a[0], b[1] - a[1]);
        down.max(across) <= 40 && down.abs_diff(across) <= 2 + down.min(across) / 3
    };
    let borne_out = cells.windows(3).filter(|three| agree(three[0], three[1]) && agree(three[1], three[2]));
    borne_out.map(|three| three[1]).collect()
}
