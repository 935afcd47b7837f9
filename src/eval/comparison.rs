//! Two runs, or two groups of seeds, side by side.

use serde::Serialize;

use super::significance::{paired_bootstrap, sign_test};
use super::{Interval, Snapshot, Spread};
use crate::{Error, Result};

/// A token that the two groups tag differently.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Difference {
    /// The sentence's number, from 0.
    pub sentence: usize,
    /// Its words.
    pub words: Vec<String>,
    /// The token's position.
    pub position: usize,
    /// The commonest tag in the first group.
    pub first: String,
    /// The commonest tag in the second.
    pub second: String,
    /// The gold tag, if the token is scored.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gold: Option<String>,
}

/// Which group is more accurate, and whether chance could explain it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Significance {
    /// The number of scored tokens.
    pub tokens: usize,
    /// The accuracy of the first group's runs.
    pub first: Spread,
    /// That of the second's.
    pub second: Spread,
    /// The second mean less the first, with the bootstrap's interval.
    pub gain: Interval,
    /// The tokens that the first group gets right more often.
    pub first_better: usize,
    /// Those that the second does.
    pub second_better: usize,
    /// The two-sided p value of the sign test on those counts. It takes tokens to be independent
    /// and the seeds as given, so it is the more lenient test.
    pub sign_test: f64,
    /// The two-sided p value of the paired bootstrap over sentences and seeds; at least 1/2001.
    pub bootstrap: f64,
    /// Whether both are below 0.05.
    pub significant: bool,
}

/// How two groups of runs differ on the sentences that all of them have.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Comparison {
    /// The number of those sentences.
    pub sentences: usize,
    /// The number of sentences that only some runs have, or that an edit rewrote.
    pub left_out: usize,
    /// The tests, if there are gold tags.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub significance: Option<Significance>,
    /// The number of tokens whose tags differ.
    pub differing: usize,
    /// Those of them that were asked for.
    pub differences: Vec<Difference>,
}

/// Compares two groups, each of one run or of several seeds, and lists the `listed` part of the
/// tokens that differ.
///
/// # Errors
///
/// If a group is empty, or the runs have no sentence in common.
pub fn compare(
    first: &[Snapshot],
    second: &[Snapshot],
    listed: std::ops::Range<usize>,
) -> Result<Comparison> {
    let groups = [first, second];
    let runs = || first.iter().chain(second);
    let (Some(model), Some(_)) = (first.first(), second.first()) else {
        return Err(Error::new("A comparison needs a run on each side.", "Keep another run first."));
    };
    let numbered = || (model.first..).zip(&model.sentences);
    let is_shared =
        |index, words: &str| runs().all(|run| run.sentence(index).is_some_and(|own| own.words == words));
    let (mut sentences, mut differing, mut differences) = (0, 0, Vec::new());
    let (mut tokens, mut better) = (Vec::new(), [0; 2]);
    let mut right = groups.map(|group| vec![Vec::new(); group.len()]);
    for (index, sentence) in numbered().filter(|(index, sentence)| is_shared(*index, &sentence.words)) {
        sentences += 1;
        let tags = groups.map(|group| group.iter().map(|run| run.tags(index)).collect::<Vec<_>>());
        let mut scored = 0;
        right.iter_mut().flatten().for_each(|run| run.push(0));
        for (position, &(_, gold)) in tags[0][0].iter().enumerate() {
            if tags.iter().flatten().all(|run| run[position].1.is_some()) {
                scored += 1;
                let mut counts = [0; 2];
                for group in 0..2 {
                    for (run, right) in tags[group].iter().zip(&mut right[group]) {
                        let is_right = Some(run[position].0) == run[position].1;
                        right[tokens.len()] += u32::from(is_right);
                        // Cross-multiplied, since the groups may differ in size.
                        counts[group] += usize::from(is_right) * groups[1 - group].len();
                    }
                }
                better[0] += usize::from(counts[0] > counts[1]);
                better[1] += usize::from(counts[0] < counts[1]);
            }
            let [first, second] = tags.each_ref().map(|runs| commonest(runs, position));
            if first != second && listed.contains(&differing) {
                differences.push(Difference {
                    sentence: index,
                    words: sentence.words.split('\t').map(str::to_owned).collect(),
                    position,
                    first: first.to_owned(),
                    second: second.to_owned(),
                    gold: gold.map(str::to_owned),
                });
            }
            differing += usize::from(first != second);
        }
        match scored {
            0 => right.iter_mut().flatten().for_each(|run| run.truncate(tokens.len())),
            _ => tokens.push(scored),
        }
    }
    if sentences == 0 {
        return Err(Error::new(
            "These runs are scored on different sentences.",
            "Compare runs on the same language and text.",
        ));
    }
    let left_out = runs().map(|run| run.sentences.len()).max().unwrap_or(0) - sentences;
    Ok(Comparison {
        sentences,
        left_out,
        significance: test(&tokens, &right, better),
        differing,
        differences,
    })
}

/// A tie goes to the earlier run.
fn commonest<'a>(runs: &[Vec<(&'a str, Option<&str>)>], position: usize) -> &'a str {
    let tags = || runs.iter().map(|run| run[position].0);
    tags().rev().max_by_key(|&tag| tags().filter(|&other| other == tag).count()).unwrap_or_default()
}

fn test(tokens: &[u32], right: &[Vec<Vec<u32>>; 2], better: [usize; 2]) -> Option<Significance> {
    let total = Some(tokens.iter().sum::<u32>()).filter(|&total| total > 0)?;
    let accuracy = |run: &Vec<u32>| 100.0 * f64::from(run.iter().sum::<u32>()) / f64::from(total);
    let spread = |runs: &[Vec<u32>]| Spread::of(&runs.iter().map(accuracy).collect::<Vec<_>>());
    let (gain, bootstrap) = paired_bootstrap(tokens, [&right[0], &right[1]]);
    let sign_test = sign_test(better[0], better[1]);
    Some(Significance {
        tokens: total as usize,
        first: spread(&right[0])?,
        second: spread(&right[1])?,
        gain,
        first_better: better[0],
        second_better: better[1],
        sign_test,
        bootstrap,
        significant: sign_test.max(bootstrap) < 0.05,
    })
}
