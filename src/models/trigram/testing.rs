//! Small random problems for the tests of the trigram models.

use std::sync::Arc;

use rand::RngExt;

use crate::corpus::{Dictionary, Link, Links, Tag, Text};
use crate::math::{Generator, generator};
use crate::models::{Lexicon, Problem, Side};

/// Tags are called `T00`, `T01` and so on. `entries` lists words with their tags' numbers.
pub fn side(lines: &[&str], tags: usize, entries: &[(&str, &[usize])]) -> Side {
    let names: Vec<String> = (0..tags).map(|tag| format!("T{tag:02}")).collect();
    let mut dictionary = Dictionary::default();
    for (word, tags) in entries {
        tags.iter().for_each(|&tag| dictionary.add(word, &names[tag]).unwrap());
    }
    let lexicon = Lexicon::new(names.iter().map(String::as_str), Arc::new(dictionary), &[]).unwrap();
    let text = Text::from_lines(lines.iter().copied()).unwrap();
    let known = vec![None; text.token_count()];
    Side::new(text, Arc::new(lexicon), known)
}

pub fn problem(sides: Vec<Side>, links: Vec<Links>) -> Arc<Problem> {
    let projected = vec![None; sides[0].text.token_count()];
    Arc::new(Problem { sides, links, projected, examples: 0, clusters: None })
}

/// Links as pairs of a source and a target position.
pub fn links(sentences: &[&[(u16, u16)]]) -> Links {
    sentences.iter().map(|links| links.iter().map(|&(source, target)| Link::new(source, target))).collect()
}

/// Sentences of 0 to `longest` words. Some words are listed, one has two cases, and a few tokens are pinned.
pub fn random_side(tags: usize, sentences: usize, longest: u32, random: &mut Generator) -> Side {
    const WORDS: [&str; 6] = ["a", "b", "c", "d", "e", "E"];
    let mut below = |limit: usize| random.random_range(0..limit as u32) as usize;
    let mut line =
        |_| (0..below(longest as usize + 1)).map(|_| WORDS[below(6)]).collect::<Vec<_>>().join(" ");
    let lines: Vec<String> = (0..sentences).map(&mut line).collect();
    let drawn = [(); 6].map(|()| below(tags));
    let entries = [("a", &drawn[..1]), ("b", &drawn[1..3]), ("c", &drawn[3..])];
    let mut side = side(&lines.iter().map(String::as_str).collect::<Vec<_>>(), tags, &entries);
    side.known.fill_with(|| (below(10) == 0).then(|| below(tags) as Tag));
    side
}

/// A side for each size of tag set. Links lie near the diagonal, and some cross or share a word.
pub fn random_problem(seed: u32, tag_counts: &[usize], sentences: usize) -> Arc<Problem> {
    let random = &mut generator(seed, 7);
    let sides: Vec<Side> = tag_counts.iter().map(|&tags| random_side(tags, sentences, 7, random)).collect();
    let mut link = |source: &Side| -> Links {
        let mut of_sentence = |sentence| {
            let [from, to] = [source, &sides[0]].map(|side| side.text.range(sentence).len() as u16);
            let all = (0..from).flat_map(|source| (0..to).map(move |target| Link::new(source, target)));
            all.filter(|link| link.source.abs_diff(link.target) <= 1 && random.random_bool(0.4))
                .collect::<Vec<_>>()
        };
        (0..sentences).map(&mut of_sentence).collect()
    };
    let links = sides[1..].iter().map(&mut link).collect();
    problem(sides, links)
}

/// Every token as its sentence, its position there, and its number in the text.
pub fn tokens(side: &Side) -> Vec<(usize, usize, usize)> {
    let in_sentence =
        |sentence| side.text.range(sentence).enumerate().map(move |(at, token)| (sentence, at, token));
    (0..side.text.len()).flat_map(in_sentence).collect()
}

/// Every way to give each token one of its candidates.
pub fn taggings(side: &Side) -> Vec<Vec<Tag>> {
    (0..side.text.token_count()).fold(vec![Vec::new()], |starts, token| {
        let extend = |start: &Vec<Tag>| {
            side.candidates(token).iter().map(|tag| [&start[..], &[tag]].concat()).collect::<Vec<_>>()
        };
        starts.iter().flat_map(extend).collect()
    })
}

/// Probabilities in proportion to the exponentials.
pub fn softmax(scores: &[f64]) -> Vec<f64> {
    let best = scores.iter().copied().fold(f64::MIN, f64::max);
    let total: f64 = scores.iter().map(|score| (score - best).exp()).sum();
    scores.iter().map(|score| (score - best).exp() / total).collect()
}

#[track_caller]
pub fn assert_close(found: &[f32], expected: &[f64], tolerance: f64) {
    assert_eq!(found.len(), expected.len());
    let close =
        found.iter().zip(expected).all(|(&found, expected)| (f64::from(found) - expected).abs() < tolerance);
    assert!(close, "found {found:?}, expected {expected:?}");
}

/// Checks that a chain visits its states as often as their log scores say.
#[track_caller]
pub fn assert_stationary<S: Ord>(
    states: Vec<S>,
    log_score: impl FnMut(&S) -> f64,
    mut next: impl FnMut() -> S,
) {
    const DRAWS: usize = 60_000;
    let expected = softmax(&states.iter().map(log_score).collect::<Vec<_>>());
    let mut errors: std::collections::BTreeMap<S, f64> = states.into_iter().zip(expected).collect();
    (0..DRAWS).for_each(|_| *errors.get_mut(&next()).expect("an allowed state") -= 1.0 / DRAWS as f64);
    let distance = errors.values().map(|error| error.abs()).sum::<f64>() / 2.0;
    assert!(distance < 0.03, "the total variation distance is {distance}");
}
