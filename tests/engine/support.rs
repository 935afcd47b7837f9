use serde_json::{Value, json};
use twintag::experiment::{Edit, Experiment, Run, Stage};
use twintag::formats::write_conllu;
use twintag::models::ModelKind;

/// A short run on a part of the stories.
pub fn toy(model: ModelKind) -> Experiment {
    experiment(json!({
        "corpus": { "toy": { "target": "sr", "sources": ["en"], "sentences": 80, "dictionaryTop": 60 } },
        "settings": { "model": model, "iterations": 10, "warmUp": 5, "updateEvery": 3, "holdout": 0.25 },
    }))
}

pub fn experiment(value: Value) -> Experiment {
    serde_json::from_value(value).unwrap()
}

pub fn edit(value: Value) -> Edit {
    serde_json::from_value(value).unwrap()
}

pub fn finished(experiment: Experiment) -> Run {
    let mut run = Run::new(experiment).unwrap();
    run.finish().unwrap();
    run
}

pub fn advance_to(run: &mut Run, step: u32) {
    while run.stage() != Stage::Done && (run.stage() != Stage::Training || run.step() < step) {
        run.advance().unwrap();
    }
}

/// The target's tags and their probabilities.
pub fn output(run: &Run) -> String {
    let (text, probabilities) = run.tagged(0).unwrap();
    write_conllu(&text, probabilities.as_deref())
}
