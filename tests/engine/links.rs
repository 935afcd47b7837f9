//! What the models make of their links.

use serde_json::{Value, json};
use twintag::experiment::Run;

use crate::support::{experiment, finished};

/// A run on the stories that is scored on the last quarter.
fn serbian(mut settings: Value, scramble: f32) -> Run {
    settings["holdout"] = json!(0.25);
    finished(experiment(json!({
        "corpus": { "toy": { "target": "sr", "sources": ["en"], "dictionaryTop": 100 } },
        "settings": settings,
        "edits": [{ "step": 0, "edit": { "kind": "disturb", "drop": 0.0, "scramble": scramble } }],
    })))
}

/// An MRF whose links move with their words in a swap gains less than 1.5 points.
#[test]
fn real_links_beat_scrambled_ones() {
    for model in ["bilingual-hmm", "mrf", "feature-hmm", "crf", "auto"] {
        let gain = |seed: u32| {
            let settings =
                json!({ "model": model, "seed": seed, "iterations": 50, "warmUp": 10, "updateEvery": 5 });
            let [real, scrambled] =
                [0.0, 1.0].map(|share| serbian(settings.clone(), share).accuracy(0).unwrap());
            real - scrambled
        };
        let gains = [1, 2, 3].map(gain);
        assert!(gains.iter().all(|&gain| gain > 0.0), "{model}: {gains:?}");
        assert!(gains.iter().sum::<f64>() / 3.0 > 3.0, "{model}: {gains:?}");
    }
}

#[test]
fn a_projected_dictionary_gets_a_notice_whose_cure_works() {
    for kind in ["projected", "union"] {
        let [pruned, cured] = [false, true].map(|full| {
            serbian(
                json!({ "model": "crf", "dictionaryKind": kind, "fullPartition": full, "iterations": 30 }),
                0.0,
            )
        });
        let warns =
            |run: &Run| run.overview().notices.iter().any(|notice| notice.contains("--full-partition"));
        assert!(warns(&pruned) && !warns(&cured));
        assert!(cured.accuracy(0).unwrap() > pruned.accuracy(0).unwrap() + 3.0);
    }
}

#[test]
fn by_default_the_crf_keeps_more_links_than_its_paper() {
    let links = |symmetrisation: Value| {
        let settings =
            json!({ "model": "crf", "realign": true, "iterations": 0, "symmetrisation": symmetrisation });
        let run = serbian(settings, 0.0);
        (0..100).map(|sentence| run.sentence(sentence).unwrap().links[0].len()).sum::<usize>()
    };
    assert!(links(Value::Null) > links(json!({ "confident": 0.95 })));
}
