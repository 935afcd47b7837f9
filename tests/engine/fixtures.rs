//! What a release stored must open in every later one. The fixtures are never rewritten.

use serde_json::json;
use twintag::corpus::Text;
use twintag::experiment::{Experiment, Model, Toy};
use twintag::formats::write_lines;
use twintag::models::ModelKind;

use crate::support::{finished, output};

fn read(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn version_1_models_tag_as_they_did() {
    let text = Text::from_lines(["die Katze schläft", "der Igel frisst"]).unwrap();
    for line in read("v1/models.tsv").lines() {
        let [name, tags, probabilities] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let model = Model::load(&read(&format!("v1/models/{name}.json"))).unwrap();
        assert!(name.starts_with(model.kind().name()));
        let (tagged, found) = model.tagger(0).unwrap().tag_with_probabilities(&text);
        assert_eq!(
            tagged.tags(0).chain(tagged.tags(1)).flatten().collect::<Vec<_>>().join(" "),
            tags,
            "{name}"
        );
        for (expected, found) in probabilities.split(' ').zip(found) {
            assert!((expected.parse::<f32>().unwrap() - found).abs() < 0.006, "{name}");
        }
    }
}

#[test]
fn a_version_2_model_with_a_corrector_tags_as_it_did() {
    let text = Text::from_lines(["die Katze schläft", "der Igel frisst"]).unwrap();
    let model = Model::load(&read("v2/auto.model.json")).unwrap();
    let (tagged, found) = model.tagger(0).unwrap().tag_with_probabilities(&text);
    let tags: Vec<_> = tagged.tags(0).chain(tagged.tags(1)).flatten().collect();
    assert_eq!(tags, ["DET", "NOUN", "VERB", "PRON", "NOUN", "VERB"]);
    let expected = [0.471, 0.970, 0.955, 0.919, 0.672, 0.957];
    assert!(
        found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 0.001),
        "{found:?}"
    );
}

#[test]
fn a_version_1_project_opens_whole() {
    let experiment = Experiment::from_project(&read("v1/project.json")).unwrap();
    assert_eq!(
        (experiment.settings.model, experiment.settings.seed, experiment.edits.len()),
        (ModelKind::Crf, 7, 8)
    );
    let run = finished(experiment);
    let overview = run.overview();
    assert_eq!((overview.sentences, overview.held_out.start, overview.drop), (6, 4, 0.25));
    assert_eq!((&*overview.sides[0].name, overview.sides[0].entries), ("German", 7));
    assert_eq!(overview.sides[1].tags, ["DET", "NOUN", "VERB"]);
    assert_eq!(overview.sides[1].dictionary_top, Some(3));
    assert!(run.sentence(0).unwrap().links[0].iter().any(|link| link.by_user && link.target == 1));
    let added = &run.sentence(5).unwrap().sides[0];
    assert!(added[1].word == "Ente" && added[2].pinned);
    assert!(run.tagger(0).unwrap().knows("Maus"));
    assert!(output(&run).contains("3\tschläft\tschlafen\tVERB\t_\t_\t0\troot"));
}

/// Links and projects name the stories, and their edits point at positions in them.
#[test]
fn the_words_of_the_stories_first_edition_are_unchanged() {
    let lines =
        ["en", "fr", "de", "sr"].map(|code| write_lines(&Toy::new(code, &[]).data().unwrap().target.text));
    let checksum = checksum(&lines.concat());
    assert_eq!(checksum, 7_720_721_099_856_423_928, "other words need a new edition; see data/toy/README.md");
}

fn checksum(text: &str) -> u64 {
    text.bytes().fold(0, |sum, byte| sum.wrapping_mul(1_000_003).wrapping_add(byte.into()))
}

/// The checksums are of the tags that release 1.0 gives. Its `mrf` was wrong, and is left out.
#[test]
fn the_papers_models_replay_a_version_1_log_to_the_same_tags() {
    let edits = json!([
        { "step": 0, "edit": { "kind": "link", "side": 1, "sentence": 2, "source": 0, "target": 3, "linked": true } },
        { "step": 2, "edit": { "kind": "entry", "side": 0, "word": "je", "tags": ["NOUN"] } },
        { "step": 2, "edit": { "kind": "sentence", "sentence": 80, "words": [["Pas", "spava", "."], ["The", "dog", "sleeps", "."]] } },
        { "step": 4, "edit": { "kind": "tag", "side": 0, "sentence": 80, "position": 1, "tag": "ADV" } },
        { "step": 5, "edit": { "kind": "disturb", "drop": 0.2, "scramble": 0.2 } },
        { "step": 5, "edit": { "kind": "undo" } },
        { "step": 6, "edit": { "kind": "undo" } },
        { "step": 7, "edit": { "kind": "redo" } },
        { "step": 9, "edit": { "kind": "keepTop", "side": 0, "count": 20 } },
        { "step": 11, "edit": { "kind": "undo" } },
    ]);
    for (model, expected) in [
        ("em-hmm", 3_632_488_314_346_975_498),
        ("bayesian-hmm", 5_458_125_370_617_958_467),
        ("bilingual-hmm", 123_170_746_697_373_508),
        ("feature-hmm", 8_045_881_601_088_190_403),
        ("crf", 17_655_780_852_120_345_972),
    ] {
        let corpus =
            json!({ "toy": { "target": "sr", "sources": ["en"], "sentences": 80, "dictionaryTop": 60 } });
        let settings = json!({ "model": model, "iterations": 10, "warmUp": 5, "updateEvery": 3 });
        let content = json!({ "corpus": corpus, "settings": settings, "edits": edits });
        let project = json!({ "format": "twintag-project", "version": 1, "content": content });
        let migrated = Experiment::from_project(&project.to_string()).unwrap();
        let text = finished(Experiment::from_project(&migrated.to_project()).unwrap()).tagged(0).unwrap().0;
        let tags: String = (0..text.len()).flat_map(|sentence| text.tags(sentence)).flatten().collect();
        assert_eq!(checksum(&tags), expected, "{model}");
    }
}

#[test]
fn a_version_2_project_opens_whole() {
    let experiment = Experiment::from_project(&read("v2/project.json")).unwrap();
    assert_eq!((&*experiment.name, experiment.edits.len(), experiment.kept.len()), ("Animals", 5, 1));
    let mut run = finished(experiment);
    let overview = run.overview();
    assert_eq!((overview.sentences, overview.answers, overview.checked, overview.edits), (6, 5, 1, 3));
    assert!(run.sentence(1).unwrap().checked && output(&run).contains("rennt\t_\tMOTION"));
    assert!(run.dictionary(0).unwrap().tags("vogel").unwrap().eq(["NOUN"]));
    run.edit(twintag::experiment::Edit::Redo).unwrap();
    assert_eq!(run.overview().answers, 6);
}
