//! The aligner as a whole, on invented languages whose links are known.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::RngExt;

use super::*;
use crate::corpus::{Link, Links};
use crate::math::generator;

const KINDS: [Symmetrisation; 4] = [
    Symmetrisation::Confident(0.9),
    Symmetrisation::Intersection,
    Symmetrisation::GrowDiagFinalAnd,
    Symmetrisation::Best,
];

pub(super) fn seeded() -> ProptestConfig {
    ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() }
}

/// A few short pairs, some empty, of words that share prefixes.
pub(super) fn texts() -> impl Strategy<Value = [Text; 2]> {
    let words = ["a", "A", "sin", "sing", "sings", "singers", "singer", "ßİ", "пее", "歌", "7", ".", ","];
    let line = || {
        prop::collection::vec(prop::sample::select(words.to_vec()), 0..9).prop_map(|words| words.join(" "))
    };
    prop::collection::vec([line(), line()], 0..7).prop_map(|pairs| texts_of(&pairs))
}

fn texts_of(pairs: &[[String; 2]]) -> [Text; 2] {
    [0, 1].map(|side| Text::from_lines(pairs.iter().map(|pair| pair[side].as_str())).unwrap())
}

/// Five letters that depend on `word` alone, from the alphabet that starts at `first`.
fn spell(word: u32, first: char) -> String {
    let mut random = generator(word, first.into());
    (0..5).filter_map(|_| char::from_u32(u32::from(first) + random.random_range(0..24))).collect()
}

/// Pairs of `length` words. The translation has another script, inflects, and swaps some neighbours.
fn invented(pairs: usize, length: u16) -> (Vec<[String; 2]>, Links) {
    let mut random = generator(1, 0);
    let pair = |_| {
        let words: Vec<u32> = (0..length).map(|_| random.random_range(0..150)).collect();
        let mut order: Vec<u16> = (0..length).collect();
        order.chunks_mut(2).filter(|_| random.random_bool(0.3)).for_each(<[u16]>::reverse);
        let source: Vec<_> = words.iter().map(|&word| spell(word, 'a')).collect();
        let inflect =
            |&from: &u16| spell(words[usize::from(from)], 'а') + &spell(random.random_range(0..20), 'а');
        let target: Vec<_> = order.iter().map(inflect).collect();
        let links: Vec<_> = order.iter().zip(0..).map(|(&from, to)| Link::new(from, to)).collect();
        ([source.join(" "), target.join(" ")], links)
    };
    let (lines, links): (_, Vec<_>) = (0..pairs).map(pair).unzip();
    (lines, links.into_iter().collect())
}

fn best(pairs: &[[String; 2]]) -> Links {
    let [source, target] = texts_of(pairs);
    align(&source, &target).unwrap().links(Symmetrisation::Best)
}

fn set(links: &Links) -> BTreeSet<(usize, (u16, u16))> {
    links
        .iter()
        .enumerate()
        .flat_map(|(pair, links)| links.iter().map(move |link| (pair, link.ends())))
        .collect()
}

fn error_rate(found: &Links, known: &Links) -> f32 {
    let (found, known) = (set(found), set(known));
    found.symmetric_difference(&known).count() as f32 / (found.len() + known.len()) as f32
}

fn is_one_to_one(links: &[Link]) -> bool {
    let distinct = |end: fn(&Link) -> u16| links.iter().map(end).collect::<BTreeSet<_>>().len();
    distinct(|link| link.source) == links.len() && distinct(|link| link.target) == links.len()
}

#[test]
fn links_are_found_across_scripts_inflection_and_reordering() {
    let (pairs, known) = invented(200, 10);
    assert!(error_rate(&best(&pairs), &known) < 0.02);
}

#[test]
fn the_longest_sentences_are_aligned_in_pieces() {
    let (pairs, known) = invented(2, 2000);
    assert!(error_rate(&best(&pairs), &known) < 0.05);
}

#[test]
fn spelling_links_words_that_occur_once() {
    let pair = ["Helsinki telephone 1952".into(), "1952 Helsinki telefon".into()];
    assert_eq!(best(&[pair]).line(0), "0-1 1-2 2-0");
}

#[test]
fn an_article_without_a_counterpart_shares_its_noun_s_link() {
    let (mut pairs, known) = invented(200, 6);
    pairs.iter_mut().for_each(|[source, _]| source.insert_str(3 * "abcde ".len(), "the "));
    let with_article = |links: &[Link]| {
        let shifted =
            links.iter().map(|link| Link::new(link.source + u16::from(link.source >= 3), link.target));
        shifted.chain(links.iter().copied().filter(|link| link.source == 3)).collect::<Vec<_>>()
    };
    // Without the articles' links the rate would be 1 / 13.
    assert!(error_rate(&best(&pairs), &known.iter().map(with_article).collect()) < 0.03);
}

#[test]
fn tags_settle_what_the_words_leave_open() {
    let (pairs, known) = invented(25, 10);
    let [source, target] = texts_of(&pairs);
    let mut classes = [&source, &target].map(|text| vec![None; text.token_count()]);
    for (from, to) in known.token_pairs(&source, &target) {
        (classes[0][from], classes[1][to]) = (Some(from as u8 % 4), Some(255 - from as u8 % 4));
    }
    let aligner = Aligner::new(&source, &target).unwrap().with_classes(&classes[0], &classes[1]);
    assert!(
        error_rate(&aligner.finish().links(Symmetrisation::Best), &known) < error_rate(&best(&pairs), &known)
    );
}

#[test]
fn lopsided_and_monotonous_pairs_give_links_that_fit() {
    for lengths in [[0, 0], [0, 2000], [2000, 0], [1, 2000], [2000, 1], [113, 600], [600, 113]] {
        let [source, target] = texts_of(&[lengths.map(|length| "la ".repeat(length))]);
        let alignment = align(&source, &target).unwrap();
        KINDS.iter().for_each(|&kind| alignment.links(kind).check(&source, &target).unwrap());
    }
}

#[test]
fn texts_of_unequal_length_are_refused() {
    let error = align(&Text::from_lines(["a", "b"]).unwrap(), &Text::default()).unwrap_err();
    assert!(error.to_string().contains("2 sentences"));
}

#[cfg(feature = "threads")]
#[test]
fn threads_change_nothing() {
    let (pairs, _) = invented(300, 20);
    let on = |threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| best(&pairs))
    };
    assert_eq!(on(1), on(3));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn progress_rises_and_each_kind_of_links_keeps_its_promise([source, target] in texts()) {
        let mut aligner = Aligner::new(&source, &target).unwrap();
        while !aligner.is_done() {
            let before = aligner.progress();
            aligner.step();
            prop_assert!(aligner.progress() > before);
        }
        prop_assert_eq!(aligner.progress(), 1.0);
        let alignment = aligner.finish();
        let all = KINDS.map(|kind| alignment.links(kind));
        for links in &all {
            prop_assert!(links.check(&source, &target).is_ok());
            prop_assert!(links.iter().flatten().all(|link| (0.0..=1.0).contains(&link.confidence)));
        }
        let [confident, intersection, grown, _] = &all;
        prop_assert!(confident.iter().flatten().all(|link| link.confidence >= 0.9));
        prop_assert!(intersection.iter().all(is_one_to_one));
        prop_assert!(set(confident).is_subset(&set(intersection)) && set(intersection).is_subset(&set(grown)));
    }

    #[test]
    fn filters_drop_only_what_they_must(ends in prop::collection::vec((0..7_u16, 0..7_u16, 0.0..1.0_f32), 0..12)) {
        let links: Vec<_> = ends.into_iter().map(|(source, target, confidence)| Link { source, target, confidence }).collect();
        let (single, straight) = (one_to_one(&links), without_crossings(&links));
        prop_assert!(is_one_to_one(&single));
        for link in &links {
            let shares_a_word = |kept: &&Link| kept.source == link.source || kept.target == link.target;
            prop_assert!(single.iter().filter(shares_a_word).any(|kept| kept.confidence >= link.confidence));
            prop_assert_ne!(straight.contains(link), straight.iter().any(|kept| kept.crosses(*link)));
        }
    }
}

#[test]
fn fewer_rounds_link_a_long_text_as_well() {
    let (pairs, known) = invented(3000, 20);
    let [source, target] = texts_of(&pairs);
    let steps_and_error = |mut aligner: Aligner| {
        let steps = (1..).find(|_| (aligner.step(), aligner.is_done()).1).unwrap();
        (steps, error_rate(&aligner.finish().links(Symmetrisation::Best), &known))
    };
    let start = || Aligner::new(&source, &target).unwrap();
    let (all, fewer) = (steps_and_error(start()), steps_and_error(start().with_fewer_rounds()));
    assert!(fewer.0 < all.0 && fewer.1 < all.1 + 0.005, "{fewer:?} against {all:?}");
}
