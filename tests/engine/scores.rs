//! Scores, analyses and comparisons, against brute force over a run's sentences.

use std::collections::BTreeMap;

use serde_json::json;
use twintag::eval::{Score, Snapshot, compare};
use twintag::experiment::views::WordView;
use twintag::experiment::{Run, Scoring, Toy, train_all};
use twintag::inspect::Inspector;
use twintag::models::ModelKind;

use crate::support::{edit, finished, toy};
use crate::views::{cells, places, words};

const HELD_OUT: usize = 60;

fn counts(score: Score) -> (usize, usize) {
    (score.tokens, score.right)
}

/// The number of words, and of those for which a test holds.
fn tally<'a>(words: impl Iterator<Item = &'a WordView>, test: impl Fn(&WordView) -> bool) -> (usize, usize) {
    words.fold((0, 0), |(all, passed), word| (all + 1, passed + usize::from(test(word))))
}

fn is_right(word: &WordView) -> bool {
    word.tag == word.gold
}

fn split(run: &Run) -> [Vec<WordView>; 2] {
    let all = words(run, 0);
    [false, true].map(|held| {
        all.iter().filter(|word| (word.0 >= HELD_OUT) == held).map(|word| word.2.clone()).collect()
    })
}

#[test]
fn evaluation_counts_the_held_out_words() {
    let run = finished(toy(ModelKind::Crf));
    let ([training, held], evaluation) = (split(&run), run.evaluation(0).unwrap().unwrap());
    let is_unknown = |word: &&WordView| {
        training.iter().all(|seen| seen.word != word.word && seen.word != word.word.to_lowercase())
    };
    assert_eq!(counts(evaluation.all), tally(held.iter(), is_right));
    assert_eq!(evaluation.all.accuracy, run.accuracy(0));
    assert_eq!(counts(evaluation.unknown), tally(held.iter().filter(is_unknown), is_right));
    assert_eq!(counts(evaluation.unlisted), tally(held.iter().filter(|word| !word.listed), is_right));
    for tag in &evaluation.by_tag {
        let name = Some(&tag.tag);
        assert_eq!(
            counts(tag.recall),
            tally(held.iter().filter(|word| word.gold.as_ref() == name), is_right)
        );
        assert_eq!(
            counts(tag.precision),
            tally(held.iter().filter(|word| word.tag.as_ref() == name), is_right)
        );
    }
    let (all, mut best) = (words(&run, 0), BTreeMap::new());
    for ((gold, found), count) in cells(&evaluation.confusion) {
        let is_it = |word: &WordView| word.gold.as_ref() == Some(&gold) && word.tag.as_ref() == Some(&found);
        let expected: Vec<_> = all
            .iter()
            .filter(|word| word.0 >= HELD_OUT && is_it(&word.2))
            .map(|word| (word.0, word.1))
            .collect();
        assert_eq!(expected.len() as f64, count);
        assert_eq!(
            places(Inspector::new(&run).confused(0, Some(&gold), Some(&found), 0..999).unwrap()),
            expected
        );
        best.entry(found).and_modify(|best: &mut f64| *best = best.max(count)).or_insert(count);
    }
    assert_eq!(evaluation.many_to_one, Some(100.0 * best.values().sum::<f64>() / held.len() as f64));
    assert_eq!(
        Inspector::new(&run).confused(0, None, None, 0..0).unwrap().total,
        evaluation.all.tokens - evaluation.all.right
    );
}

#[test]
fn a_saved_model_scores_as_its_run_did() {
    for model in [ModelKind::Crf, ModelKind::EmHmm, ModelKind::BilingualHmm] {
        let run = finished(toy(model));
        let mut stories = Toy::new("sr", &[]);
        stories.sentences = Some(80);
        let (text, mut held) = (stories.data().unwrap().target.text, twintag::corpus::Text::default());
        (HELD_OUT..80).for_each(|index| held.push(text.words(index).zip(text.tags(index))).unwrap());
        let saved =
            Scoring::default().assess(run.model().unwrap().tagger(0).unwrap(), &held).unwrap().evaluation;
        let live = run.evaluation(0).unwrap().unwrap();
        assert_eq!(
            (saved.all, saved.unknown, saved.unlisted),
            (live.all, live.unknown, live.unlisted),
            "{model}"
        );
    }
}

#[test]
fn the_dictionary_analyses_count_the_lattices() {
    let mut run = Run::new(toy(ModelKind::Crf)).unwrap();
    for (word, tag) in [("je", "NOUN"), ("u", "VERB")] {
        run.edit(edit(json!({ "kind": "entry", "side": 0, "word": word, "tags": [tag] }))).unwrap();
    }
    run.finish().unwrap();
    let ([training, held], analysis) = (split(&run), Inspector::new(&run).dictionary_analysis(0).unwrap());
    let all = || training.iter().chain(&held);
    let percent = |(all, passed): (usize, usize)| 100.0 * passed as f64 / all as f64;
    let is_kept = |word: &WordView| word.projected.as_ref().is_some_and(|tag| word.allowed.contains(tag));
    let coverage = analysis.coverage.unwrap();
    assert_eq!(coverage.listed, percent(tally(all(), |word| word.listed)));
    assert_eq!(coverage.coupled, percent(tally(all(), is_kept)));
    assert_eq!(
        coverage.tags_per_coupled_token,
        all().map(|word| word.lattice.len()).sum::<usize>() as f64 / all().count() as f64
    );

    let noise = analysis.noise.unwrap();
    assert_eq!(
        counts(noise.kept),
        tally(all().filter(|word| is_kept(word)), |word| word.projected == word.gold)
    );
    assert_eq!(
        counts(noise.lattice),
        tally(all(), |word| word.lattice.contains(word.gold.as_ref().unwrap()))
    );
    assert_eq!(noise.all.tokens, noise.kept.tokens + noise.rejected.tokens);

    for cell in Inspector::new(&run).accuracy_by_constraints(0).unwrap() {
        let belongs = |word: &&WordView| {
            let times = training.iter().filter(|seen| seen.word == word.word && is_kept(seen)).count();
            let bucket = if times == 0 { 0 } else { 10_usize.pow(times.ilog10().min(2)) };
            (if word.listed { word.allowed.len().min(3) } else { 0 }, bucket)
                == (cell.dictionary_tags, cell.constraints)
        };
        assert_eq!(counts(cell.score), tally(held.iter().filter(belongs), is_right));
    }

    let pruning = analysis.pruning.unwrap();
    let (tokens, kept) = tally(all(), |word| word.allowed.contains(word.gold.as_ref().unwrap()));
    assert_eq!(
        (pruning.curve[0].accuracy, pruning.curve.last().unwrap().accuracy),
        (percent((tokens, kept)), 100.0)
    );
    assert_eq!(pruning.errors.iter().map(|errors| errors.count).sum::<usize>(), tokens - kept);
    let foretold = pruning.curve.iter().find(|point| point.corrected == 25).unwrap().accuracy;
    for fix in pruning.corrections.iter().filter(|fix| fix.rank < 25) {
        let tags = [&fix.tags[..], &fix.missing].concat();
        run.edit(edit(json!({ "kind": "entry", "side": 0, "word": fix.word, "tags": tags }))).unwrap();
    }
    assert!(foretold > pruning.curve[0].accuracy);
    assert_eq!(
        Inspector::new(&run).dictionary_analysis(0).unwrap().pruning.unwrap().curve[0].accuracy,
        foretold
    );
}

#[test]
fn a_comparison_counts_the_tokens_that_differ() {
    let runs = [ModelKind::Random, ModelKind::Crf].map(|model| finished(toy(model)));
    let [first, second]: [Snapshot; 2] =
        runs.each_ref().map(|run| run.snapshot(0).unwrap().to_string().parse().unwrap());
    assert_eq!(second, runs[1].snapshot(0).unwrap());
    let [before, after] = runs.each_ref().map(|run| split(run)[1].clone());
    let pairs = || before.iter().zip(&after);
    let comparison = compare(std::slice::from_ref(&first), &[second.clone(), second], 0..999).unwrap();
    let differing =
        pairs().filter(|(a, b)| a.tag != b.tag).map(|(a, b)| (&a.word, a.tag.as_ref(), b.tag.as_ref()));
    let listed = comparison
        .differences
        .iter()
        .map(|token| (&token.words[token.position], Some(&token.first), Some(&token.second)));
    assert!(listed.eq(differing));
    let tests = comparison.significance.unwrap();
    assert_eq!(tests.first_better, pairs().filter(|(a, b)| is_right(a) && !is_right(b)).count());
    assert_eq!(tests.second_better, pairs().filter(|(a, b)| !is_right(a) && is_right(b)).count());
    assert_eq!([Some(tests.first.mean), Some(tests.second.mean)], runs.each_ref().map(|run| run.accuracy(0)));
    assert!(tests.significant && tests.gain.low > 0.0);

    let mut rewritten = finished(toy(ModelKind::Random));
    rewritten.edit(edit(json!({ "kind": "sentence", "sentence": 70, "words": [["da"], ["yes"]] }))).unwrap();
    let first = [first];
    let same = compare(&first, &[rewritten.snapshot(0).unwrap()], 0..0).unwrap();
    assert_eq!((same.sentences, same.left_out, same.differing), (19, 1, 0));
    assert!(!same.significance.unwrap().significant);
    assert!(compare(&first, &[finished(toy(ModelKind::BilingualHmm)).snapshot(1).unwrap()], 0..0).is_err());
}

#[test]
fn a_damaged_snapshot_is_refused_or_compares_without_a_panic() {
    let text = finished(toy(ModelKind::Random)).snapshot(0).unwrap().to_string();
    let mut refused = 0;
    for (at, old) in text.char_indices().take(130) {
        for new in ["", "\t", "\n", "~"] {
            match [&text[..at], new, &text[at + old.len_utf8()..]].concat().parse::<Snapshot>() {
                Ok(snapshot) => drop(compare(&[text.parse().unwrap()], &[snapshot], 0..9)),
                Err(_) => refused += 1,
            }
        }
    }
    assert!(refused > 100);
}

#[test]
fn a_batch_gives_what_single_runs_give() {
    let make = |seed: usize| {
        let mut experiment = toy(ModelKind::BayesianHmm);
        experiment.settings.seed = seed as u32;
        experiment
    };
    let batch =
        train_all(3, |seed| Ok(make(seed)), |run| run.snapshot(0), &|share| assert!(share <= 1.0)).unwrap();
    assert_eq!(batch, [0, 1, 2].map(|seed| finished(make(seed)).snapshot(0).unwrap()));
    assert_ne!(batch[0], batch[1]);
}
