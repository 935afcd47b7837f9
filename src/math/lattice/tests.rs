use rand::RngExt;

use super::*;
use crate::math::generator;

const TYPES: usize = 4;

struct Case {
    tags: usize,
    words: Vec<u32>,
    allowed: Vec<TagMask>,
    fixed: Vec<Option<Tag>>,
    scores: ChainTable,
}

fn case(seed: u32) -> Case {
    let mut random = generator(seed, 0);
    let tags = [1, 3, 12, 13, 17, 30, 50, 256][seed as usize % 8];
    let length = random.random_range(1..=6);
    let words = (0..length).map(|_| random.random_range(0..TYPES as u32)).collect();
    let mut tag = || random.random_range(0..tags as u32) as Tag;
    let allowed = (0..TYPES).map(|word| (0..=word).map(|_| tag()).collect()).collect();
    let fixed = (0..length).map(|token| (token + seed).is_multiple_of(5).then(&mut tag)).collect();
    let mut scores = ChainTable::zeros(TYPES, tags);
    for table in [&mut scores.transitions, &mut scores.emissions] {
        (0..table.len()).for_each(|row| table.row_mut(row).fill_with(|| random.random_range(-3.0..3.0)));
    }
    Case { tags, words, allowed, fixed, scores }
}

impl Case {
    fn paths(&self) -> Vec<Vec<Tag>> {
        self.words.iter().zip(&self.fixed).fold(vec![vec![]], |paths, (&word, fixed)| {
            let tags = fixed.map_or(self.allowed[word as usize], TagMask::only);
            paths
                .iter()
                .flat_map(|path| tags.iter().map(move |tag| [path.as_slice(), &[tag]].concat()))
                .collect()
        })
    }

    fn count(&self, path: &[Tag], weight: f32, counts: &mut ChainTable) {
        let mut before = self.tags;
        for (&word, &tag) in self.words.iter().zip(path) {
            counts.emissions.row_mut(word as usize)[usize::from(tag)] += weight;
            counts.transitions.row_mut(before)[usize::from(tag)] += weight;
            before = tag.into();
        }
        counts.transitions.row_mut(self.tags + 1)[before] += weight;
    }

    fn score(&self, path: &[Tag]) -> f64 {
        let mut counts = ChainTable::zeros(TYPES, self.tags);
        self.count(path, 1.0, &mut counts);
        counts.dot(&self.scores)
    }

    fn sentences(&self) -> impl Iterator<Item = Range<usize>> {
        [0..0, 0..self.words.len()].into_iter()
    }

    fn lattice(&self) -> Lattice {
        Lattice::new(self.tags, self.sentences(), &self.words, &self.allowed, |token| self.fixed[token])
    }
}

fn assert_close(found: &[f32], wanted: &[f32]) {
    assert_eq!(found.len(), wanted.len());
    found.iter().zip(wanted).for_each(|(a, b)| assert!((a - b).abs() < 1e-4, "{a} is not {b}"));
}

#[test]
fn forward_backward_agrees_with_enumeration() {
    for case in (0..64).map(case) {
        let paths = case.paths();
        let weights: Vec<f64> = paths.iter().map(|path| case.score(path).exp()).collect();
        let total: f64 = weights.iter().sum();
        let mut wanted = ChainTable::zeros(TYPES, case.tags);
        let mut marginals = vec![0.0; case.words.len() * case.tags];
        for (path, weight) in paths.iter().zip(weights) {
            let share = (weight / total) as f32;
            case.count(path, share, &mut wanted);
            (0..path.len())
                .for_each(|token| marginals[token * case.tags + usize::from(path[token])] += share);
        }

        let (lattice, mut counts) = (case.lattice(), ChainTable::zeros(TYPES, case.tags));
        lattice.count_fixed(case.sentences(), &case.words, 1.0, &mut counts);
        let log_total = counts.dot(&case.scores) + lattice.expect(&case.scores, 1.0, &mut counts);
        assert!((log_total - total.ln()).abs() < 1e-4);
        for (found, wanted) in
            [(counts.transitions, wanted.transitions), (counts.emissions, wanted.emissions)]
        {
            assert_close(bytemuck::cast_slice(found.flat()), bytemuck::cast_slice(wanted.flat()));
        }
        assert_close(&lattice.marginals(&case.scores), &marginals);
    }
}

#[test]
fn viterbi_agrees_with_enumeration() {
    for case in (0..64).map(case) {
        let (paths, found) = (case.paths(), case.lattice().best_path(&case.scores));
        assert!(paths.contains(&found));
        assert!(paths.iter().all(|path| case.score(path) <= case.score(&found) + 1e-4));
    }
}

#[test]
fn a_long_sentence_with_extreme_scores_stays_finite() {
    let mut case = case(2);
    case.words = (0..2000).map(|token| 1 + token % 3).collect();
    case.fixed = vec![None; 2000];
    for table in [&mut case.scores.transitions, &mut case.scores.emissions] {
        table.flat_mut().iter_mut().for_each(|scores| *scores *= wide::f32x4::splat(300.0));
    }
    for row in case.lattice().marginals(&case.scores).chunks(case.tags) {
        assert!((row.iter().sum::<f32>() - 1.0).abs() < 1e-3);
    }
}

#[test]
fn quads_agree_with_single_segments() {
    for (seed, tags) in (0..).zip(10..=17) {
        let mut random = generator(seed, 1);
        let words: Vec<u32> = (0..900).map(|_| random.random_range(0..20)).collect();
        // Word 0 has one tag, which cuts sentences, and word 1 lacks a tag.
        let mut allowed = vec![TagMask::all(tags); 20];
        (allowed[0], allowed[1]) = (TagMask::only(1), TagMask::all(tags - 1));
        let [mut scores, mut wanted, mut found] = [(); 3].map(|()| ChainTable::zeros(20, tags));
        // The wider range reaches the floor of the weights.
        let reach = if seed % 2 == 0 { 3.0 } else { 30.0 };
        for table in [&mut scores.transitions, &mut scores.emissions] {
            (0..table.len())
                .for_each(|row| table.row_mut(row).fill_with(|| random.random_range(-reach..reach)));
        }
        let sentences = (0..100).map(|sentence| 9 * sentence..9 * sentence + 9);
        let lattice = Lattice::new(tags, sentences, &words, &allowed, |_| None);
        let mut grouped = Expectations(lattice.clone());
        grouped.0.quads = Quads::take(&mut grouped.0);
        assert!((1..lattice.segments.len() / 2).contains(&grouped.0.segments.len()));
        let totals = [lattice.expect(&scores, -0.1, &mut wanted), grouped.add(&scores, -0.1, &mut found)];
        assert!((totals[0] - totals[1]).abs() < 1e-3, "{totals:?}");
        for (found, wanted) in [(found.transitions, wanted.transitions), (found.emissions, wanted.emissions)]
        {
            assert_close(bytemuck::cast_slice(found.flat()), bytemuck::cast_slice(wanted.flat()));
        }
    }
}
