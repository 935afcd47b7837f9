//! Every model gives a result or a refusal, and never a panic or a number that is not finite.

use serde_json::{Value, json};
use twintag::experiment::{Model, Run};
use twintag::models::ModelKind;

use crate::support::{experiment, toy};

/// Whether there was a result.
fn survives(mut run: twintag::Result<Run>, label: &str) -> bool {
    let Ok(run) = &mut run else { return false };
    run.watch();
    if run.finish().is_err() {
        return false;
    }
    assert!(
        run.curve().iter().flat_map(|point| &point.traces).all(|trace| trace.value.is_finite()),
        "{label}"
    );
    for index in 0..run.overview().sentences.min(3) {
        for (position, word) in run.sentence(index).unwrap().sides[0].iter().enumerate() {
            assert!((word.probabilities.iter().sum::<f32>() - 1.0).abs() < 1e-3, "{label}: {word:?}");
            let why = run.explain(0, index, position).unwrap();
            assert!(why.probabilities.iter().all(|p| p.is_finite()), "{label}");
        }
    }
    Model::load(&run.model().unwrap().save()).unwrap_or_else(|error| panic!("{label}: {error}"));
    run.tag_sentence(0, "").unwrap();
    assert!(
        run.tag_sentence(0, "Quite unseen words!").unwrap().iter().all(|word| word.certainty.unwrap() > 0.0)
    );
    true
}

fn data(target: Value, source: Value, links: Value, dictionary: Option<&str>) -> Value {
    json!({ "data": {
        "target": { "text": target, "dictionary": dictionary },
        "sources": [{ "language": { "text": source, "dictionary": dictionary }, "links": links }],
    }})
}

#[test]
fn degenerate_data() {
    let text = |sentences: &[&str], tags: &[&str]| json!({ "sentences": sentences, "tags": tags });
    let (one, two) = (|| text(&["a"], &["N"]), || text(&["a\tb", "b\ta"], &["N\tV", "V\tN"]));
    let long = || text(&[&["a"; 2000].join("\t")], &[&["N"; 2000].join("\t")]);
    let cases = [
        ("no sentences", data(text(&[], &[]), text(&[], &[]), json!([]), None), false),
        ("no words", data(text(&[""], &[]), one(), json!(null), None), false),
        ("one token", data(one(), one(), json!(["0-0"]), None), true),
        ("one token, to be aligned", data(one(), one(), json!(null), Some("a\tN\n")), true),
        ("no links", data(two(), two(), json!(["", ""]), Some("a\tN\tV\n")), true),
        ("no translations", data(two(), text(&["", ""], &[]), json!(null), Some("a\tN\tV\n")), true),
        ("one tag", data(one(), one(), json!(["0-0"]), Some("a\tN\n")), true),
        ("an empty dictionary", data(two(), two(), json!(["0-0 1-1", "0-1 1-0"]), Some("")), true),
        (
            "every projection forbidden",
            data(two(), two(), json!(["0-0 1-1", "0-0"]), Some("a\tX\nb\tY\n")),
            true,
        ),
        ("all linked to all", data(two(), two(), json!(["0-0 0-1 1-0 1-1", "0-0"]), Some("c\tN\tV\n")), true),
        ("the longest sentence", data(long(), long(), json!(["0-1999 1999-0"]), Some("a\tN\tV\n")), true),
    ];
    for (name, corpus, trains) in cases {
        for &model in ModelKind::ALL {
            let mut experiment = experiment(json!({ "corpus": corpus }));
            experiment.settings = toy(model).settings;
            let label = format!("{model}, {name}");
            assert_eq!(survives(Run::new(experiment), &label), trains, "{label}");
        }
    }
}

#[test]
fn extreme_settings() {
    let cases = [
        (json!({ "iterations": 0, "warmUp": 0 }), true),
        (json!({ "gamma": 0, "iterations": 60, "updateEvery": 1, "sweeps": 1 }), true),
        (json!({ "gamma": 1e6, "holdout": 0.95, "seed": u32::MAX, "clusters": 1 }), true),
        (json!({ "supervised": true, "spelling": false, "crossingLinks": false }), true),
        (json!({ "observeSource": true, "dictionaryKind": "projected", "realign": true }), true),
        (json!({ "monolingual": true, "neighbourhood": "length", "constraints": "token" }), true),
        (json!({ "gamma": -1 }), false),
        (json!({ "classes": 0 }), false),
        (json!({ "holdout": 1 }), false),
    ];
    for (changes, trains) in cases {
        for &model in ModelKind::ALL {
            let mut value = serde_json::to_value(toy(model)).unwrap();
            value["corpus"]["toy"]["sentences"] = json!(12);
            value["settings"].as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
            let label = format!("{model}, {changes}");
            assert_eq!(survives(Run::new(experiment(value)), &label), trains, "{label}");
        }
    }
}
