//! Damaged models and projects. One that is accepted must also work.

use serde_json::{Value, json};
use twintag::corpus::Text;
use twintag::experiment::{Experiment, Model, Run, Scoring, Stage};
use twintag::inspect::Inspector;
use twintag::models::ModelKind;

use crate::mutate::Dice;
use crate::{assert_writes_conllu, fuzz};

/// Enough for the small samples to be prepared and trained. A mutation may ask for a million.
const MOST_ADVANCES: usize = 60;

/// Data that has every part.
fn data() -> Value {
    let english = json!({
        "sentences": ["The\tdog\tsleeps\t.", "A\tcat\tsees\tthe\tdog", "", "Go\t!"],
        "tags": ["DET\tNOUN\tVERB\t.", "DET\tNOUN\tVERB\t\tNOUN", "", "VERB\t."],
    });
    let swedish = json!({
        "sentences": ["Hunden\tsover\t.", "En\tkatt\tser\thunden", "Ja", "Gå\t!"],
        "tags": ["NOUN\tVERB\t.", "DET\tNOUN\tVERB\tNOUN", "X", "VERB\t."],
        "conllu": ["# text = Hunden sover.\n1\t_\thund\t_\t_\t_\t2\tnsubj\t_\t_\n2\t_\t_\t_\t_\t_\t0\troot\t_\t_\n\
                    3\t_\t_\t_\t_\t_\t2\tpunct\t_\t_\n"],
    });
    json!({ "data": {
        "target": {
            "name": "Swedish", "text": swedish, "dictionary": "en\tDET\tNUM\nser\tVERB\nkatt\tNOUN\n.\t.\n",
            "dictionaryFromGold": false, "dictionaryTop": 9, "openTags": ["NOUN", "VERB"],
        },
        "sources": [{
            "language": { "text": english, "dictionary": "the\tDET\ndog\tNOUN\tVERB\n" },
            "links": ["1-0 2-1 3-2", "0-0 1-1 2-2 3-3 4-3", "", "0-1 1-0"], "treebank": english,
        }],
        "tagMap": { "NUM": "X" },
        "examples": { "sentences": ["Katten\tser"], "tags": ["NOUN\tVERB"] },
        "clusterText": { "sentences": ["En\thund\tser\ten\tkatt"] },
    }})
}

pub fn envelope(kind: &str, content: &Value) -> String {
    json!({ "format": format!("twintag-{kind}"), "version": 1, "content": content }).to_string()
}

fn make_edit(dice: &mut Dice) -> Value {
    let (side, sentence, position) = (dice.below(2), *dice.pick(&[0, 0, 1, 3, 4]), dice.below(2));
    let tag = dice.word("NOUN VERB NEW");
    let edits = [
        json!({ "kind": "link", "side": 1, "sentence": sentence, "source": position, "target": side, "linked": dice.one_in(2) }),
        json!({ "kind": "entry", "side": side, "word": dice.word("ser dog Hunden new"), "tags": [tag] }),
        json!({ "kind": "tag", "side": side, "sentence": sentence, "position": position, "tag": tag }),
        json!({ "kind": "sentence", "sentence": sentence, "words": [["En", "ny", "katt"], ["A", "new", "cat"]] }),
        json!({ "kind": "keepTop", "side": side, "count": position }),
        json!({ "kind": "disturb", "drop": 0.5, "scramble": 0.5 }),
        json!({ "kind": dice.word("undo undo redo") }),
    ];
    dice.pick(&edits).clone()
}

fn make_project(dice: &mut Dice) -> Value {
    let mut corpus = match dice.below(8) {
        0 => json!({ "toy": { "target": "sr", "sources": ["en"], "sentences": 5, "dictionaryTop": 9 } }),
        _ => data(),
    };
    for (owner, part) in [
        ("/data/target", "dictionary"),
        ("/data/target", "openTags"),
        ("/data/target/text", "tags"),
        ("/data/sources/0", "links"),
        ("/data/sources/0", "treebank"),
        ("/data/sources/0/language", "dictionary"),
        ("/data/sources/0/language/text", "tags"),
        ("/data", "examples"),
    ] {
        if let Some(Value::Object(fields)) = corpus.pointer_mut(owner).filter(|_| dice.one_in(4)) {
            fields.remove(part);
        }
    }
    let mut settings = json!({
        "model": dice.pick(ModelKind::ALL), "seed": dice.below(99), "iterations": 4, "warmUp": 2, "updateEvery": 2,
        "sweeps": 1, "classes": 3, "gamma": 1, "holdout": dice.pick(&[0.0, 0.0, 0.3]), "unscoredTags": ["."],
        "clusters": dice.pick(&[0, 0, 3]), "constraints": dice.word("token type coupled"),
        "dictionaryKind": dice.word("supplied projected union"), "neighbourhood": dice.word("dynasearch dynasearch length"),
    });
    for flag in "supervised monolingual realign observeSource crossingLinks spelling fullPartition".split(' ')
    {
        if dice.one_in(4) {
            settings[flag] = json!(dice.one_in(2));
        }
    }
    let mut step = 0;
    let timed = |_| {
        step += dice.below(2);
        json!({ "step": step, "edit": make_edit(dice) })
    };
    let mut edits: Vec<_> = (0..4).map(timed).collect();
    edits.truncate(dice.below(5));
    let mut project = json!({ "corpus": corpus, "settings": settings, "edits": edits });
    for _ in 0..dice.below(4) {
        let part = dice.word("corpus corpus corpus settings edits");
        dice.spoil_json(&mut project[part]);
    }
    project
}

/// Asks what the page asks. Any answer may be a refusal.
fn look(run: &Run) {
    let overview = run.overview();
    assert!(run.progress().traces.iter().all(|trace| trace.value.is_finite()), "a trace is not finite");
    drop((run.change(), Inspector::new(run).questions(3, &[]), Inspector::new(run).search("e", 0..5)));
    for sentence in 0..=overview.sentences.min(5) {
        let Ok(view) = run.sentence(sentence) else { continue };
        let mut probabilities = view.sides.iter().flatten().flat_map(|word| &word.probabilities);
        assert!(probabilities.all(|p| p.is_finite()), "a probability is not finite");
    }
    for side in 0..=overview.sides.len().min(2) {
        drop((run.explain(side, 0, 0), run.explain(side, 1, 2), run.tag_sentence(side, "En okänd katt!")));
        drop((
            Inspector::new(run).dictionary_page(side, &Default::default(), 0..5),
            Inspector::new(run).occurrences(side, "ser", 0..5),
        ));
        drop((
            Inspector::new(run).least_certain(side, 0..5),
            Inspector::new(run).sample(side, 1, false, 0..5),
            run.snapshot(side),
        ));
        drop((
            run.evaluation(side),
            Inspector::new(run).confused(side, Some("NOUN"), None, 0..5),
            Inspector::new(run).language_facts(side),
        ));
        drop((
            Inspector::new(run).dictionary_analysis(side),
            Inspector::new(run).accuracy_by_constraints(side),
        ));
        for gold in [true, false] {
            drop((Inspector::new(run).tag_profile(side, gold), Inspector::new(run).coupling(side, gold)));
        }
        run.tagged(side).iter().for_each(|(text, _)| assert_writes_conllu(text));
    }
}

fn train(project: &Value) -> twintag::Result<Run> {
    let mut run = Run::new(Experiment::from_project(&envelope("project", project))?)?;
    run.watch();
    look(&run);
    for _ in 0..MOST_ADVANCES {
        if run.stage() != Stage::Done && run.step() < 8 {
            run.advance().inspect_err(|_| look(&run))?;
        }
    }
    look(&run);
    Ok(run)
}

#[test]
fn projects_train_or_are_refused() {
    fuzz("projects", 200, make_project, |project| {
        let Ok(run) = train(project) else { return false };
        Experiment::from_project(&run.experiment().to_project()).expect("its project does not open");
        if let Ok(model) = run.model() {
            Model::load(&model.save()).expect("its model does not load");
        }
        true
    });
}

#[test]
fn models_tag_or_are_refused() {
    let saved = |model: &ModelKind| {
        let settings = json!({ "model": model, "iterations": 3, "warmUp": 1, "clusters": 2 });
        let project = envelope("project", &json!({ "corpus": data(), "settings": settings }));
        let mut run = Run::new(Experiment::from_project(&project).unwrap()).unwrap();
        run.finish().unwrap();
        serde_json::from_str::<Value>(&run.model().unwrap().save()).unwrap()["content"].take()
    };
    let samples: Vec<Value> = ModelKind::ALL.iter().map(saved).collect();
    let make = |dice: &mut Dice| {
        let mut model = dice.pick(&samples).clone();
        for _ in 0..=dice.below(2) {
            let part = dice.word("/taggers/0/decoder /taggers/0/decoder /taggers/0/lexicon /taggers");
            model.pointer_mut(part).into_iter().for_each(|part| dice.spoil_json(part));
        }
        model
    };
    let mut text = Text::from_lines(["En katt ser hunden .", "", "Okänd 3 字"]).unwrap();
    text.push([("sover", Some("VERB"))]).unwrap();
    fuzz("models", 1500, make, |model| {
        let Ok(model) = Model::load(&envelope("model", model)) else { return false };
        for tagger in (0..2).filter_map(|side| model.tagger(side).ok()) {
            let (tagged, probabilities) = tagger.tag_with_probabilities(&text);
            assert!(
                probabilities.iter().all(|p| (0.0..1.001).contains(p)),
                "no probabilities: {probabilities:?}"
            );
            assert_writes_conllu(&tagged);
            drop((tagger.tag(&text), Scoring::default().assess(tagger, &text)));
        }
        Model::load(&model.save()).expect("it does not load again");
        true
    });
}
