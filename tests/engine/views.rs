//! The tables and lists of a run, against brute force over its sentences.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use twintag::experiment::Run;
use twintag::experiment::views::{DictionaryQuery, Hits, Origin, WordView};
use twintag::inspect::Inspector;
use twintag::models::ModelKind;

use crate::support::{advance_to, edit, experiment, finished, toy};

const ALL: std::ops::Range<usize> = 0..usize::MAX;

/// Every word of a side, after the number of its sentence and its position.
pub fn words(run: &Run, side: usize) -> Vec<(usize, usize, WordView)> {
    let of = |index| {
        let words = run.sentence(index).unwrap().sides.swap_remove(side);
        words.into_iter().enumerate().map(move |(position, word)| (index, position, word))
    };
    (0..run.overview().sentences).flat_map(of).collect()
}

pub fn places(hits: Hits) -> Vec<(usize, usize)> {
    assert_eq!(hits.total, hits.hits.len());
    hits.hits.iter().map(|hit| (hit.sentence, hit.position)).collect()
}

fn query(value: Value) -> DictionaryQuery {
    serde_json::from_value(value).unwrap()
}

#[test]
fn dictionary_pages_add_up_to_the_sorted_table() {
    let run = Run::new(toy(ModelKind::Crf)).unwrap();
    for order in ["frequency", "ambiguity", "word"] {
        let page = |page| {
            Inspector::new(&run).dictionary_page(0, &query(json!({ "order": order })), page).unwrap().rows
        };
        let rows: Vec<_> = (0..1000).step_by(37).flat_map(|start| page(start..start + 37)).collect();
        assert_eq!(json!(rows), json!(page(ALL)));
        assert_eq!(rows.iter().map(|row| row.count as usize).sum::<usize>(), run.overview().sides[0].tokens);
        assert!(rows.is_sorted_by_key(|row| match order {
            "frequency" => (0, -i64::from(row.count), &row.word),
            "ambiguity" => (-(row.tags.len() as i64), -i64::from(row.count), &row.word),
            _ => (0, 0, &row.word),
        }));
        for row in rows.iter().step_by(20) {
            assert_eq!(
                Inspector::new(&run).occurrences(0, &row.word, 0..0).unwrap().total,
                row.count as usize
            );
        }
    }
    let found = Inspector::new(&run)
        .dictionary_page(1, &query(json!({ "search": " HE", "filter": "listed", "tag": "PRON" })), ALL)
        .unwrap();
    assert_eq!(found.rows[0].word, "he");
    assert!(found.rows.iter().all(|row| row.word.contains("he") && row.tags.contains(&"PRON".into())));
}

#[test]
fn each_entry_knows_its_origin() {
    let mut run = Run::new(experiment(json!({
        "corpus": { "data": {
            "target": {
                "text": { "sentences": ["a\tb\tc\td\te"], "tags": ["X\tX\t\t\t"] },
                "dictionary": "a\tX\n", "dictionaryFromGold": true,
            },
            "sources": [{
                "language": { "text": { "sentences": ["p\tq"], "tags": ["X\tY"] } }, "links": ["0-0 1-2"],
            }],
        } },
        "settings": { "model": "crf", "dictionaryKind": "union" },
    })))
    .unwrap();
    run.edit(edit(json!({ "kind": "entry", "side": 0, "word": "D", "tags": ["Y"] }))).unwrap();
    let origins = |filter: &str| -> Vec<Origin> {
        let rows =
            Inspector::new(&run).dictionary_page(0, &query(json!({ "filter": filter })), ALL).unwrap().rows;
        rows.iter().map(|row| row.origin).collect()
    };
    assert_eq!(
        origins("all"),
        [Origin::Supplied, Origin::Gold, Origin::Projected, Origin::Edited, Origin::Unlisted]
    );
    assert_eq!((origins("edited"), origins("unlisted")), (vec![Origin::Edited], vec![Origin::Unlisted]));
}

#[test]
fn search_finds_whole_words_first_in_any_language() {
    let run = Run::new(toy(ModelKind::Random)).unwrap();
    let sides = [words(&run, 0), words(&run, 1)];
    let having = |test: &dyn Fn(&str, &str) -> bool| -> Vec<usize> {
        let has = |side: &[(usize, usize, WordView)], index, term| {
            side.iter().any(|(sentence, _, word)| *sentence == index && test(&word.word.to_lowercase(), term))
        };
        (0..80)
            .filter(|&index| sides.iter().any(|side| has(side, index, "he") && has(side, index, "a")))
            .collect()
    };
    let (mut expected, mut partial) =
        (having(&|word, term| word == term), having(&|word, term| word.contains(term)));
    partial.retain(|index| !expected.contains(index));
    assert!(!partial.is_empty());
    expected.append(&mut partial);
    let found = Inspector::new(&run).search("He  a", ALL);
    assert!(found.hits.iter().all(|hit| hit.words[hit.position].to_lowercase().contains("he")));
    assert_eq!(places(found).into_iter().map(|place| place.0).collect::<Vec<_>>(), expected);
    assert_eq!(
        (Inspector::new(&run).search("", 0..0).total, Inspector::new(&run).search("qqq", ALL).total),
        (80, 0)
    );
}

#[test]
fn profiles_and_coupling_count_the_tags_in_view() {
    let run = finished(toy(ModelKind::Crf));
    let (all, profile) = (words(&run, 0), Inspector::new(&run).tag_profile(0, false).unwrap());
    let mut follows = BTreeMap::new();
    for sentence in all.chunk_by(|a, b| a.0 == b.0) {
        let tags = sentence.iter().map(|word| word.2.tag.as_deref().unwrap());
        let tags: Vec<&str> = ["start"].into_iter().chain(tags).chain(["end"]).collect();
        tags.windows(2)
            .for_each(|pair| *follows.entry((pair[0].to_owned(), pair[1].to_owned())).or_insert(0.0) += 1.0);
    }
    assert_eq!(cells(&profile.transitions), follows);
    for tag in &profile.tags {
        for typical in &tag.words {
            let is_it = |word: &WordView| {
                word.word.to_lowercase() == typical.text && word.tag.as_ref() == Some(&tag.tag)
            };
            assert_eq!(all.iter().filter(|word| is_it(&word.2)).count(), typical.count);
        }
    }
    let english = Inspector::new(&run).tag_profile(1, true).unwrap().tags;
    assert_eq!(english.iter().find(|tag| tag.tag == "DET").unwrap().words[0].text, "the");
    assert!(
        english
            .iter()
            .find(|tag| tag.tag == "ADV")
            .unwrap()
            .suffixes
            .iter()
            .any(|suffix| suffix.text == "ly")
    );

    let mut linked = BTreeMap::new();
    for sentence in (0..60).map(|index| run.sentence(index).unwrap()) {
        let tag =
            |side: usize, position: u16| sentence.sides[side][usize::from(position)].tag.clone().unwrap();
        sentence.links[0]
            .iter()
            .for_each(|link| *linked.entry((tag(1, link.source), tag(0, link.target))).or_insert(0.0) += 1.0);
    }
    assert_eq!(cells(&Inspector::new(&run).coupling(1, false).unwrap().matrix), linked);
    let learned = Inspector::new(&finished(toy(ModelKind::BilingualHmm))).coupling(1, false).unwrap();
    assert!(learned.learned && (cells(&learned.matrix).values().sum::<f64>() - 1.0).abs() < 1e-3);
}

/// The cells that are not zero, by their row and column.
pub fn cells(matrix: &twintag::eval::Matrix) -> BTreeMap<(String, String), f64> {
    let rows = matrix.rows.iter().zip(&matrix.values);
    let all = rows.flat_map(|(row, values)| {
        matrix.columns.iter().zip(values).map(|(column, &value)| ((row.clone(), column.clone()), value))
    });
    all.filter(|cell| cell.1 != 0.0).collect()
}

#[test]
fn the_least_certain_sentences_follow_the_model() {
    let mut run = Run::new(toy(ModelKind::BilingualHmm)).unwrap();
    assert!(Inspector::new(&run).least_certain(0, ALL).is_err());
    for step in [2, 10] {
        advance_to(&mut run, step);
        let hits = Inspector::new(&run).least_certain(0, ALL).unwrap().hits;
        assert!(hits.len() == 80 && hits.is_sorted_by_key(|hit| hit.sentence_certainty));
        for hit in hits {
            assert!(
                run.sentence(hit.sentence).unwrap().sides[0]
                    .iter()
                    .all(|word| word.certainty >= hit.certainty)
            );
        }
    }
}

#[test]
fn a_sample_grows_without_changing_and_reaches_every_token_once() {
    let run = Run::new(toy(ModelKind::Random)).unwrap();
    let mut whole = places(Inspector::new(&run).sample(0, 7, true, ALL).unwrap());
    let part = |seed| {
        Inspector::new(&run)
            .sample(0, seed, true, 5..20)
            .unwrap()
            .hits
            .iter()
            .map(|hit| (hit.sentence, hit.position))
            .collect::<Vec<_>>()
    };
    assert!(part(7) == whole[5..20] && part(8) != part(7));
    whole.sort_unstable();
    assert!(whole.into_iter().eq(words(&run, 0).into_iter().map(|word| (word.0, word.1))));
    assert!(
        Inspector::new(&run)
            .sample(0, 7, false, ALL)
            .unwrap()
            .hits
            .iter()
            .all(|hit| hit.words[hit.position] != ".")
    );
}
