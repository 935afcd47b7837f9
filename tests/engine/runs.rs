use serde_json::json;
use twintag::corpus::Text;
use twintag::experiment::{Experiment, Model, Run, Stage, Toy};
use twintag::models::{ModelKind, Settings};

use crate::support::{experiment, finished, output, toy};

#[test]
fn every_model_saves_and_tags_alike_afterwards() {
    let text = Toy::new("sr", &[]).data().unwrap().target.text;
    for &kind in ModelKind::ALL {
        let model = finished(toy(kind)).model().unwrap();
        let loaded = Model::load(&model.save()).unwrap();
        let tagged = |model: &Model| model.tagger(0).unwrap().tag_with_probabilities(&text);
        assert!(tagged(&model) == tagged(&loaded), "{kind}");
        assert!(model.save() == loaded.save(), "{kind}");
    }
}

#[test]
fn looking_at_a_run_changes_nothing() {
    for &kind in ModelKind::ALL {
        let mut run = Run::new(toy(kind)).unwrap();
        run.watch();
        while run.stage() != Stage::Done {
            run.advance().unwrap();
            run.sentence(3).unwrap();
            let _ = run.explain(0, 3, 1);
        }
        assert!(output(&run) == output(&finished(toy(kind))), "{kind}");
        assert_eq!(run.curve().last().unwrap().accuracy[0], run.accuracy(0), "{kind}");
    }
}

#[test]
fn the_targets_gold_tags_reach_no_unsupervised_model() {
    for &kind in ModelKind::ALL.iter().filter(|&&kind| kind != ModelKind::SupervisedHmm) {
        let mut stories = Toy::new("sr", &["en"]);
        (stories.sentences, stories.dictionary_top) = (Some(60), Some(50));
        let with_gold = stories.data().unwrap();
        let (mut without, text) = (with_gold.clone(), &with_gold.target.text);
        without.target.text = Text::default();
        (0..text.len())
            .for_each(|i| without.target.text.push(text.words(i).map(|word| (word, None))).unwrap());
        let [first, second] =
            [with_gold, without].map(|data| finished(Experiment::new(data, toy(kind).settings)));
        assert!(output(&first) == output(&second), "{kind}");
        assert!(first.accuracy(0).is_some() && second.accuracy(0).is_none());
    }
}

#[test]
fn an_untagged_source_is_tagged_and_linked_first() {
    let mut data = Toy::new("de", &["en"]).data().unwrap();
    let (source, mut raw) = (&mut data.sources[0], Text::default());
    let tagged = &source.language.text;
    (0..tagged.len()).for_each(|i| raw.push(tagged.words(i).map(|word| (word, None))).unwrap());
    let treebank = std::mem::replace(&mut source.language.text, raw);
    (source.links, data.target.dictionary) = (None, None);
    let mut settings = Settings::new(ModelKind::Crf);
    (settings.iterations, settings.clusters) = (Some(30), 256);
    let refusal = Run::new(Experiment::new(data.clone(), settings.clone())).unwrap().finish().unwrap_err();
    assert!(refusal.cure.contains("treebank"));

    data.sources[0].treebank = Some(treebank);
    let (mut run, mut stages) = (Run::new(Experiment::new(data, settings)).unwrap(), Vec::new());
    while run.stage() != Stage::Done {
        stages.push(run.stage());
        run.advance().unwrap();
    }
    stages.dedup();
    assert_eq!(
        stages,
        [Stage::TaggingSource, Stage::Aligning, Stage::Clustering, Stage::WarmingUp, Stage::Training]
    );
    assert!(run.accuracy(0).unwrap() > 80.0);
}

#[test]
fn classes_are_induced_where_nothing_names_the_tags() {
    for model in ["em-hmm", "feature-hmm", "bayesian-hmm"] {
        let run = finished(experiment(json!({
            "corpus": { "toy": { "target": "en", "sources": [], "dictionaryTop": 0 } },
            "settings": { "model": model, "classes": 10, "iterations": 60 },
        })));
        assert_eq!(run.overview().sides[0].tags[..2], ["C01", "C02"]);
        // Calling every word a noun scores about 25.
        assert!(run.accuracy(0).unwrap() > 35.0, "{model}: {:?}", run.accuracy(0));
    }
}

#[test]
fn every_model_takes_fifty_tags() {
    let mut stories = Toy::new("fr", &["en"]);
    stories.sentences = Some(40);
    let mut data = stories.data().unwrap();
    let (source, mut fine) = (&mut data.sources[0].language, Text::default());
    for sentence in 0..source.text.len() {
        let tag = |word: &str| format!("T{}", word.bytes().map(usize::from).sum::<usize>() % 50);
        let tags: Vec<_> = source.text.words(sentence).map(tag).collect();
        fine.push(source.text.words(sentence).zip(tags.iter().map(|tag| Some(&**tag)))).unwrap();
    }
    (source.text, source.dictionary, source.dictionary_from_gold) = (fine, None, true);
    for &kind in ModelKind::ALL {
        let run = finished(Experiment::new(data.clone(), toy(kind).settings));
        assert!(run.accuracy(0).unwrap() > 20.0, "{kind}");
    }
}

#[test]
fn files_that_cannot_be_opened_say_why() {
    let project = toy(ModelKind::Crf).to_project();
    let problem = |contents: &str| Experiment::from_project(contents).unwrap_err().problem;
    assert!(problem(&project[..project.len() / 2]).contains("cut off"));
    assert!(problem(&project.replace("\"version\":2", "\"version\":99")).contains("version 99"));
    assert!(problem(&project.replace("\"crf\"", "\"lstm\"")).contains("lstm"));
    assert!(problem("word\tNOUN").contains("not a twintag project"));
    assert!(Model::load(&project).unwrap_err().problem.contains("not a twintag model"));
}

#[test]
fn every_model_knows_the_words_that_it_trained_on() {
    let unknown = |kind| finished(toy(kind)).evaluation(0).unwrap().unwrap().unknown.tokens;
    for &kind in ModelKind::ALL.iter().filter(|&&kind| kind != ModelKind::Random) {
        // The CRF tells capitals apart, and so may know fewer words.
        assert!((1..=unknown(ModelKind::Crf)).contains(&unknown(kind)), "{kind}");
    }
}

/// The text is long enough to be cut into several jobs, and is aligned while its source is tagged.
#[cfg(feature = "threads")]
#[test]
fn threads_change_nothing_in_auto() {
    let mut data = Toy::new("de", &["en"]).data().unwrap();
    let repeated = |text: &Text| {
        let mut long = Text::default();
        (0..4 * text.len())
            .for_each(|i| long.push(text.words(i % text.len()).map(|word| (word, None))).unwrap());
        long
    };
    let source = &mut data.sources[0];
    (source.links, source.treebank) = (None, Some(source.language.text.clone()));
    (source.language.text, data.target.text) = (repeated(&source.language.text), repeated(&data.target.text));
    let on = |threads| {
        let train = || finished(Experiment::new(data.clone(), Settings::default())).model().unwrap().save();
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(train)
    };
    assert!(on(1) == on(3));
}
