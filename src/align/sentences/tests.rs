use std::collections::BTreeMap;
use std::ops::Range;

use rand::RngExt;

use super::band::Band;
use super::bead::{FIRST_PAIRED, SHAPES};
use super::lattice::{BeadTable, GAP_OPENING, GAP_SENTENCE, posteriors};
use super::steps::Steps;
use super::{SentenceAligner, SentencePair, pair_sentences, slips};
use crate::math::{Generator, generator};

/// A bead by its last cell and its shape.
type Bead = ([usize; 2], usize);

/// Every way from a cell to the last, with its weight and its beads.
fn paths(band: &Band, table: &BeadTable, from: [usize; 2], last: [usize; 2]) -> Vec<(f64, Vec<Bead>)> {
    if from == last {
        return vec![(1.0, Vec::new())];
    }
    let mut all = Vec::new();
    for (shape, size) in SHAPES.iter().enumerate() {
        let end = [from[0] + size[0], from[1] + size[1]];
        let Some(cell) = band.cell(end) else { continue };
        for (weight, beads) in paths(band, table, end, last) {
            all.push((weight * f64::from(table[cell][shape]).exp(), [vec![(end, shape)], beads].concat()));
        }
    }
    for size in &SHAPES[..FIRST_PAIRED] {
        let ends = (1..).map(|length| (length, [from[0] + length * size[0], from[1] + length * size[1]]));
        for (length, end) in ends.take_while(|&(_, end)| band.cell(end).is_some()) {
            let gap = (GAP_OPENING + GAP_SENTENCE * length as f64).exp();
            all.extend(
                paths(band, table, end, last).into_iter().map(|(weight, beads)| (weight * gap, beads)),
            );
        }
    }
    all
}

#[test]
fn the_dynamic_programme_agrees_with_enumeration() {
    let mut random = generator(1, 0);
    for case in 0..30 {
        let last = [1 + case % 4, 1 + case / 4 % 4];
        let row = |row: usize| {
            if case < 16 {
                0..last[1] + 1
            } else {
                row.saturating_sub(2).min(last[1])..if row == last[0] {
                    last[1] + 1
                } else {
                    (row + 2).min(last[1] + 1)
                }
            }
        };
        let band = Band::new((0..=last[0]).map(row).collect());
        // Low scores make gaps matter.
        let least = if case % 3 == 0 { -12.0 } else { -3.0 };
        let table: BeadTable =
            (0..band.cells()).map(|_| SHAPES.map(|_| least + 4.0 * random.random::<f32>())).collect();
        let all = paths(&band, &table, [0, 0], last);
        let total: f64 = all.iter().map(|path| path.0).sum();
        let mut expected: BTreeMap<Bead, f64> = BTreeMap::new();
        for (weight, beads) in &all {
            beads.iter().for_each(|&bead| *expected.entry(bead).or_default() += weight / total);
        }
        let (found, path) = Steps::new(|meter| async move {
            let found = posteriors(&band, table, &meter).await;
            let path = found.decode(&band, &meter).await;
            (found, path)
        })
        .finish();

        assert!((found.log_total - total.ln()).abs() < 1e-4, "case {case}");
        let pair = |&(end, shape): &Bead| SentencePair::ending(end, SHAPES[shape], 0.0);
        for (bead, posterior) in expected.iter().filter(|(_, posterior)| **posterior > 0.011) {
            let own = found.beads.iter().find(|own| own.sides() == pair(bead).sides()).unwrap();
            assert!((f64::from(own.confidence) - posterior).abs() < 1e-4, "case {case}, {bead:?}");
        }
        // No path has more sentences that are expected to be in their right bead.
        let confidence = |bead: &Bead| match bead.1 {
            side @ ..FIRST_PAIRED => {
                let holds = |other: &Bead| {
                    pair(other).is_paired() && pair(other).sides()[side].contains(&(bead.0[side] - 1))
                };
                1.0 - expected.iter().filter(|(other, _)| holds(other)).map(|(_, own)| own).sum::<f64>()
            }
            _ => expected[bead],
        };
        let gains: BTreeMap<Bead, f64> = expected
            .keys()
            .map(|bead| (*bead, confidence(bead) * SHAPES[bead.1].iter().sum::<usize>() as f64))
            .collect();
        let best =
            all.iter().map(|(_, beads)| beads.iter().map(|bead| gains[bead]).sum()).fold(0.0, f64::max);
        let own: f32 =
            path.iter().map(|pair| pair.confidence * (pair.source.len() + pair.target.len()) as f32).sum();
        assert!((f64::from(own) - best).abs() < 1e-3, "case {case}");
    }
}

/// Sentences of an invented language and their translations in another script, so that no word is shared.
/// With `is_even`, all are equally long, apart from a run at the start.
fn invented(random: &mut Generator, sentences: usize, is_even: bool) -> [Vec<String>; 2] {
    let spell = |word: u32, first: char| -> String {
        let letters = (0..5).map(|place| (word * 7919 + first as u32) / 23_u32.pow(place) % 23);
        letters.filter_map(|letter| char::from_u32(first as u32 + letter)).collect()
    };
    let mut texts = [Vec::new(), Vec::new()];
    for sentence in 0..sentences {
        let length = if is_even && sentence > 60 { 10 } else { random.random_range(3..25_u32) };
        let words: Vec<u32> = (0..length).map(|_| 400_f32.powf(random.random()) as u32).collect();
        for (text, first) in texts.iter_mut().zip(['a', 'а']) {
            let kept = words.iter().filter(|_| random.random::<f32>() > 0.05);
            text.push(kept.map(|&word| spell(word, first)).collect::<Vec<_>>().join(" ") + ".");
        }
    }
    texts
}

/// Joins and drops sentences at random, and leaves `missing` out of the target. Gives the right pairs too.
fn disturbed(
    random: &mut Generator,
    whole: &[Vec<String>; 2],
    missing: Range<usize>,
) -> ([Vec<String>; 2], Vec<SentencePair>) {
    let (mut texts, mut pairs, mut next) = ([Vec::new(), Vec::new()], Vec::new(), 0);
    while next + 1 < whole[0].len() {
        let shape = match random.random_range(0..25_u32) {
            _ if missing.contains(&next) => [1, 0],
            odd @ 0..4 => [[1, 0], [0, 1], [2, 1], [1, 2]][odd as usize],
            _ => [1, 1],
        };
        let taken = next..next + shape[0].max(shape[1]);
        for side in 0..2 {
            let own = &whole[side][taken.clone()];
            match shape[side] {
                0 => {}
                1 => texts[side].push(own.join(" ").replace(". ", " ")),
                _ => texts[side].extend_from_slice(own),
            }
        }
        pairs.push(SentencePair::ending([texts[0].len(), texts[1].len()], shape, 1.0));
        next = taken.end;
    }
    (texts, pairs)
}

fn assert_found(found: &[SentencePair], right: &[SentencePair]) {
    let paired = |pairs: &[SentencePair]| {
        pairs.iter().filter(|pair| pair.is_paired()).map(SentencePair::sides).collect::<Vec<_>>()
    };
    let (found, right) = (paired(found), paired(right));
    let shared = found.iter().filter(|pair| right.contains(pair)).count();
    assert!(
        200 * shared > 95 * (found.len() + right.len()),
        "{shared} of {} and {}",
        found.len(),
        right.len()
    );
}

#[test]
fn it_learns_the_words_where_lengths_say_nothing() {
    let mut random = generator(2, 0);
    let whole = invented(&mut random, 300, true);
    let ([source, target], right) = disturbed(&mut random, &whole, 0..0);
    assert_found(&pair_sentences(&source, &target).unwrap(), &right);
}

#[test]
fn a_missing_chapter_does_not_derail_the_rest() {
    let mut random = generator(3, 0);
    let whole = invented(&mut random, 1200, false);
    let ([source, target], right) = disturbed(&mut random, &whole, 100..600);
    let mut aligner = SentenceAligner::new(&source, &target);
    let mut shares = Vec::new();
    while !aligner.is_done() {
        aligner.step();
        shares.push(aligner.progress());
    }
    assert!(shares.len() > 20 && shares.is_sorted() && shares.ends_with(&[1.0]));
    assert_found(&aligner.finish().unwrap(), &right);
}

#[test]
fn unrelated_texts_are_refused() {
    let mut random = generator(4, 0);
    for sentences in [30, 150] {
        let [[source, _], [_, target]] = [(); 2].map(|()| invented(&mut random, sentences, false));
        assert!(pair_sentences(&source, &target).is_err_and(|error| error.problem.contains("translations")));
    }
}

#[test]
fn doubtful_pairs_are_wrong_more_often() {
    let mut random = generator(5, 0);
    // The numbers of right and of all pairs, among the sure and among the doubtful.
    let mut counts = [[0.0; 2]; 2];
    for _ in 0..150 {
        let whole = invented(&mut random, 9, false);
        let ([source, target], right) = disturbed(&mut random, &whole, 0..0);
        for pair in pair_sentences(&source, &target).iter().flatten().filter(|pair| pair.is_paired()) {
            let own = &mut counts[usize::from(pair.is_doubtful())];
            own[0] += f64::from(right.iter().any(|other| other.sides() == pair.sides()));
            own[1] += 1.0;
        }
    }
    let [sure, doubtful] = counts.map(|[right, all]| right / all);
    assert!(sure > 0.9 && doubtful < 0.75, "{counts:?}");
}

#[test]
fn any_texts_are_covered_in_order_or_refused() {
    let mut random = generator(6, 0);
    let pieces = ["", " ", "a", "Anna 7.", "…", "他来了。", "สวัสดีครับ", "\u{301}", &"word ".repeat(300)];
    for _ in 0..100 {
        let [source, target] = [(); 2].map(|()| {
            let piece = |random: &mut Generator| pieces[random.random_range(0..pieces.len() as u32) as usize];
            (0..random.random_range(0..7_u32)).map(|_| piece(&mut random)).collect::<Vec<_>>()
        });
        slips(&source, &target);
        let Ok(pairs) = pair_sentences(&source, &target) else { continue };
        assert!(pairs.iter().flat_map(|pair| pair.source.clone()).eq(0..source.len()));
        assert!(pairs.iter().flat_map(|pair| pair.target.clone()).eq(0..target.len()));
        assert!(pairs.iter().all(|pair| (0.0..=1.0).contains(&pair.confidence)));
    }
}

#[test]
fn the_band_grows_in_proportion_to_the_text() {
    let cells = |sentences: usize| Band::around(&[], [sentences, sentences], 6).cells();
    assert!(cells(200_000) < 11 * cells(20_000));
}

#[test]
fn every_slipped_stretch_is_found() {
    let texts = invented(&mut generator(7, 0), 600, false);
    let [source, mut target] =
        texts.each_ref().map(|text| text.iter().map(String::as_str).collect::<Vec<_>>());
    assert_eq!(slips(&source, &target), []);
    target[100..140].rotate_left(1);
    target[300..450].rotate_right(40);
    let found = slips(&source, &target);
    assert_eq!(found.len(), 2, "{found:?}");
    for (found, right) in found.iter().zip([100..140, 300..450]) {
        assert!(found.start.abs_diff(right.start) < 15 && found.end.abs_diff(right.end) < 15, "{found:?}");
    }
}
