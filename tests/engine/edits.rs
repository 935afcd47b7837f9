mod undo;

use serde_json::json;
use twintag::experiment::{Edit, Experiment, Run, Stage, Toy};
use twintag::models::ModelKind;
use twintag::run::checked;

use crate::support::{advance_to, edit, experiment, finished, output, toy};

fn words(run: &Run, side: usize, sentence: usize) -> Vec<String> {
    run.sentence(sentence).unwrap().sides[side].iter().map(|view| view.word.clone()).collect()
}

/// The linked words of a sentence pair.
fn linked(run: &Run, sentence: usize) -> Vec<(String, String)> {
    let (source, target) = (words(run, 1, sentence), words(run, 0, sentence));
    let links = run.sentence(sentence).unwrap().links.remove(0).into_iter();
    links
        .map(|link| (source[usize::from(link.source)].clone(), target[usize::from(link.target)].clone()))
        .collect()
}

fn edits() -> Vec<(u32, Edit)> {
    [
        (0, json!({ "kind": "link", "side": 1, "sentence": 2, "source": 0, "target": 3, "linked": true })),
        (2, json!({ "kind": "entry", "side": 0, "word": "je", "tags": ["NOUN"] })),
        (2, json!({ "kind": "sentence", "sentence": 80, "words": [["Pas", "spava", "."], ["The", "dog", "sleeps", "."]] })),
        (4, json!({ "kind": "tag", "side": 0, "sentence": 80, "position": 1, "tag": "ADV" })),
        (5, json!({ "kind": "disturb", "drop": 0.2, "scramble": 0.2 })),
        (5, json!({ "kind": "undo" })),
        (7, json!({ "kind": "keepTop", "side": 1, "count": 20 })),
        (9, json!({ "kind": "entry", "side": 0, "word": "i", "tags": ["BRAND-NEW"] })),
        (100, json!({ "kind": "sentence", "sentence": 1, "words": [["Ana", "peva"], []] })),
    ]
    .map(|(step, value)| (step, edit(value)))
    .into()
}

#[test]
fn a_project_replays_its_edits_to_the_same_result() {
    for &kind in ModelKind::ALL {
        let mut run = Run::new(toy(kind)).unwrap();
        run.watch();
        for (step, edit) in edits() {
            advance_to(&mut run, step);
            run.edit(edit).unwrap();
        }
        assert_ne!(run.stage(), Stage::Done, "{kind} goes on after an edit");
        run.finish().unwrap();
        let replayed = finished(Experiment::from_project(&run.experiment().to_project()).unwrap());
        assert!(output(&run) == output(&replayed), "{kind}");
        assert_eq!(run.sentence(80).unwrap().sides[0][1].tag.as_deref(), Some("ADV"), "{kind}");
    }
}

#[test]
fn undoing_every_edit_restores_the_experiment() {
    let mut run = Run::new(toy(ModelKind::Crf)).unwrap();
    edits().into_iter().for_each(|(_, edit)| drop(run.edit(edit).unwrap()));
    while run.overview().can_undo {
        run.edit(Edit::Undo).unwrap();
    }
    run.finish().unwrap();
    assert!(output(&run) == output(&finished(toy(ModelKind::Crf))));
    run.edit(Edit::Redo).unwrap();
    assert!(run.sentence(2).unwrap().links[0].iter().any(|link| link.by_user));
}

#[test]
fn a_refused_edit_changes_nothing() {
    let mut run = finished(toy(ModelKind::Crf));
    let before = output(&run);
    for bad in [
        json!({ "kind": "link", "side": 1, "sentence": 0, "source": 99, "target": 0, "linked": true }),
        json!({ "kind": "link", "side": 0, "sentence": 0, "source": 0, "target": 0, "linked": true }),
        json!({ "kind": "tag", "side": 0, "sentence": 0, "position": 0, "tag": "A\tB" }),
        json!({ "kind": "entry", "side": 7, "word": "a", "tags": [] }),
        json!({ "kind": "entry", "side": 0, "word": "", "tags": ["NOUN"] }),
        json!({ "kind": "sentence", "sentence": 81, "words": [["a"], ["b"]] }),
        json!({ "kind": "sentence", "sentence": 0, "words": [["a"]] }),
        json!({ "kind": "disturb", "drop": 2, "scramble": 0 }),
    ] {
        assert!(run.edit(edit(bad.clone())).is_err(), "{bad}");
    }
    assert!(run.experiment().edits.is_empty() && run.stage() == Stage::Done && output(&run) == before);
}

#[test]
fn a_rewritten_sentence_keeps_the_links_and_pins_of_its_old_words() {
    let mut run = finished(toy(ModelKind::Crf));
    run.edit(edit(json!({ "kind": "tag", "side": 0, "sentence": 0, "position": 2, "tag": "ADV" }))).unwrap();
    run.edit(edit(
        json!({ "kind": "link", "side": 1, "sentence": 0, "source": 0, "target": 4, "linked": true }),
    ))
    .unwrap();
    let (before, mut longer) = (linked(&run, 0), [words(&run, 0, 0), words(&run, 1, 0)]);
    longer[0].insert(1, "danas".into());
    longer[1].insert(2, "today".into());
    run.edit(edit(json!({ "kind": "sentence", "sentence": 0, "words": longer }))).unwrap();
    let (after, view) = (linked(&run, 0), run.sentence(0).unwrap());
    assert!(before.iter().all(|link| after.contains(link)));
    assert!(view.sides[0][3].pinned && view.sides[0][3].gold.is_some() && view.sides[0][1].gold.is_none());
    assert!(view.sides[1][2].tag.is_some(), "the new source word is tagged");
}

#[test]
fn the_words_between_two_changes_keep_their_links_and_pins() {
    let mut run = Run::new(toy(ModelKind::Random)).unwrap();
    run.edit(edit(json!({ "kind": "tag", "side": 0, "sentence": 0, "position": 2, "tag": "ADV" }))).unwrap();
    let (before, mut quoted) = (linked(&run, 0), [words(&run, 0, 0), words(&run, 1, 0)]);
    quoted[0].insert(0, "„".into());
    quoted[0].push("“".into());
    run.edit(edit(json!({ "kind": "sentence", "sentence": 0, "words": quoted }))).unwrap();
    let after = linked(&run, 0);
    assert!(before.len() > 3 && before.iter().all(|link| after.contains(link)));
    assert!(run.sentence(0).unwrap().sides[0][3].pinned);
}

#[test]
fn work_opens_though_its_model_does_not_suit_it() {
    let alone = json!({ "toy": { "target": "sr", "sources": [], "sentences": 5 } });
    let misfit = experiment(json!({ "corpus": alone, "settings": { "model": "bilingual-hmm" } }));
    assert!(Run::new(misfit.clone()).is_err());
    assert_eq!(checked(misfit.clone()).unwrap().to_project(), misfit.to_project());

    let stray = json!([{ "step": 0, "edit": { "kind": "keepTop", "side": 1 } }]);
    assert!(checked(experiment(json!({ "corpus": alone, "edits": stray }))).is_err());
}

#[test]
fn the_change_counts_the_words_that_light_up() {
    let mut run = Run::new(toy(ModelKind::Crf)).unwrap();
    run.watch();
    run.finish().unwrap();
    run.edit(edit(json!({ "kind": "entry", "side": 0, "word": "I", "tags": ["NOUN"] }))).unwrap();
    run.finish().unwrap();
    let views: Vec<_> = (0..80).flat_map(|index| run.sentence(index).unwrap().sides.remove(0)).collect();
    let count =
        |test: fn(&&twintag::experiment::views::WordView) -> bool| views.iter().filter(test).count() as u32;
    let change = run.change().unwrap();
    assert!(change.changed > 5);
    assert_eq!(change.changed, count(|view| view.before.is_some()));
    assert_eq!(change.worse, Some(count(|view| view.before == view.gold)));
}

#[test]
fn dropping_more_links_drops_the_same_ones_and_never_the_users() {
    let mut run = Run::new(toy(ModelKind::Crf)).unwrap();
    run.edit(edits().remove(0).1).unwrap();
    let mut kept: Vec<_> = (0..80).map(|index| linked(&run, index)).collect();
    for share in [0.3, 0.6, 1.0] {
        run.edit(edit(json!({ "kind": "disturb", "drop": share, "scramble": 0 }))).unwrap();
        let now: Vec<_> = (0..80).map(|index| linked(&run, index)).collect();
        assert!(
            now != kept
                && now.iter().zip(&kept).all(|(now, kept)| now.iter().all(|link| kept.contains(link)))
        );
        kept = now;
    }
    assert_eq!(kept.concat().len(), 1);
}

/// The stories twice over: large enough for an edit to be taken up in pieces.
fn large(model: ModelKind) -> Experiment {
    let data = Toy::new("sr", &["en"]).data().unwrap();
    let mut value = serde_json::to_value(data).unwrap();
    for path in [
        "/target/text/sentences",
        "/target/text/tags",
        "/sources/0/language/text/sentences",
        "/sources/0/language/text/tags",
        "/sources/0/links",
    ] {
        let list = value.pointer_mut(path).unwrap().as_array_mut().unwrap();
        list.extend(list.clone());
    }
    let settings = json!({ "model": model, "iterations": 6, "warmUp": 2, "holdout": 0.25 });
    experiment(json!({ "corpus": { "data": value }, "settings": settings }))
}

#[test]
fn edits_that_are_taken_up_in_pieces_show_at_once_and_end_the_same() {
    let edits = [
        json!({ "kind": "entry", "side": 0, "word": "je", "tags": ["NOUN"] }),
        json!({ "kind": "tag", "side": 0, "sentence": 0, "position": 0, "tag": "ADV" }),
        json!({ "kind": "sentence", "sentence": 1, "words": [["Ana", "peva"], []] }),
        json!({ "kind": "link", "side": 1, "sentence": 2, "source": 0, "target": 3, "linked": true }),
    ];
    for kind in [ModelKind::BilingualHmm, ModelKind::Crf] {
        let [mut whole, mut pieces] = [(); 2].map(|()| Run::new(large(kind)).unwrap());
        for run in [&mut whole, &mut pieces] {
            run.watch();
            advance_to(run, 3);
        }
        for (index, value) in edits.iter().enumerate() {
            whole.edit(edit(value.clone())).unwrap();
            pieces.accept(edit(value.clone())).unwrap();
            assert!(pieces.progress().behind && !pieces.progress().current, "{kind} {value}");
            assert_eq!(pieces.dictionary(0).unwrap().tags("je").unwrap().collect::<Vec<_>>(), ["NOUN"]);
            assert_eq!(pieces.sentence(0).unwrap().sides[0][0].pinned, index >= 1);
            assert_eq!(words(&pieces, 0, 1), words(&whole, 0, 1));
            assert_eq!(linked(&pieces, 2), linked(&whole, 2));
            pieces.advance_briefly().unwrap();
        }
        whole.finish().unwrap();
        while pieces.stage() != Stage::Done {
            pieces.advance_briefly().unwrap();
        }
        assert!(output(&pieces) == output(&whole), "{kind}");
        assert_eq!(pieces.change().unwrap(), whole.change().unwrap(), "{kind}");
        assert_eq!(pieces.curve().last().unwrap().accuracy[0], whole.accuracy(0), "{kind}");
    }
}

#[test]
fn a_refused_edit_leaves_waiting_edits_at_their_steps() {
    let pin = |step: u32| json!({ "step": step, "edit": { "kind": "tag", "side": 0, "sentence": 0, "position": 0, "tag": null } });
    let corpus = json!({ "toy": { "target": "sr", "sources": [], "sentences": 20 } });
    let described = json!({ "corpus": corpus, "settings": { "model": "crf" }, "edits": [pin(30), pin(31)] });
    let mut run = Run::new(experiment(described)).unwrap();
    advance_to(&mut run, 5);
    let before = run.experiment().to_project();
    let refusal = run.edit(Edit::KeepTop { side: 0, count: Some(0) }).unwrap_err();
    assert_eq!((refusal.kind, run.experiment().to_project()), (twintag::ErrorKind::UnsuitableModel, before));
}

#[test]
fn new_source_words_are_tagged_and_linked_in_short_steps() {
    let mut run = finished(toy(ModelKind::Crf));
    let words = json!([["Pas", "spava", "."], ["The", "dog", "sleeps", "."]]);
    run.accept(edit(json!({ "kind": "sentence", "sentence": 80, "words": words }))).unwrap();
    let shown = run.sentence(80).unwrap();
    assert!(shown.sides[0].iter().all(|word| word.tag.is_some()) && shown.sides[1][1].tag.is_none());
    let mut calls = 0;
    while run.stage() == Stage::TaggingSource {
        calls += 1;
        run.advance_briefly().unwrap();
    }
    assert!(calls > 10);
    run.finish().unwrap();
    assert_eq!(run.sentence(80).unwrap().sides[1][1].tag.as_deref(), Some("NOUN"));
    assert!(linked(&run, 80).contains(&(".".into(), ".".into())));
}

#[test]
fn every_edit_shows_before_the_trainer_reaches_its_step() {
    for kind in [ModelKind::Crf, ModelKind::BilingualHmm, ModelKind::Auto] {
        let mut late = toy(kind);
        let timed = edits().into_iter().map(|(step, edit)| json!({ "step": step + 5, "edit": edit }));
        late.edits = serde_json::from_value(timed.collect()).unwrap();
        let mut run = Run::new(late).unwrap();
        for step in [None, Some(2)] {
            step.inspect(|&step| advance_to(&mut run, step));
            assert!(!run.progress().current);
            assert_eq!(words(&run, 0, 1), ["Ana", "peva"]);
            assert_eq!(run.sentence(80).unwrap().sides[0][1].tag.as_deref(), Some("ADV"), "{kind}");
            assert!(run.dictionary(0).unwrap().tags("i").unwrap().eq(["BRAND-NEW"]));
        }
        assert!(output(&run).contains("2\tspava\t_\tADV"));
    }
}

#[test]
fn checks_verdicts_and_groups_pin_words_and_undo_as_one() {
    let mut run = finished(toy(ModelKind::Auto));
    let tags = vec!["X".to_owned(); words(&run, 0, 3).len()];
    assert!(run.edit(Edit::Check { sentence: 3, tags: tags[1..].into() }).is_err());
    let verdict = Edit::Verdict { sentence: 0, position: 0, tag: "MINE".into(), suggested: "NOUN".into() };
    run.edit(Edit::Group { edits: vec![Edit::Check { sentence: 3, tags: tags.clone() }, verdict] }).unwrap();
    assert_eq!((run.overview().answers, run.overview().checked), (tags.len() + 1, 1));
    assert!(run.sentence(3).unwrap().checked && output(&run).contains("MINE"));
    run.edit(edit(json!({ "kind": "sentence", "sentence": 3, "words": [["Ana"], []] }))).unwrap();
    assert!(!run.sentence(3).unwrap().checked);
    run.edit(Edit::Undo).unwrap();
    run.edit(Edit::Undo).unwrap();
    assert!(output(&run) == output(&finished(toy(ModelKind::Auto))));
}

#[test]
fn a_setting_that_the_model_ignores_gets_a_notice() {
    for (kind, expected) in [(ModelKind::Auto, 1), (ModelKind::Crf, 0)] {
        let mut described = toy(kind);
        described.settings.gamma = 0.5;
        let notices = Run::new(described).unwrap().overview().notices;
        assert_eq!(notices.iter().filter(|notice| notice.contains("gamma")).count(), expected);
    }
}

#[test]
fn past_the_limit_of_timed_edits_all_come_at_the_start() {
    let pin = |step: usize| json!({ "step": step, "edit": { "kind": "tag", "side": 0, "sentence": step % 60, "position": 0, "tag": "ADV" } });
    let mut long = toy(ModelKind::Crf);
    long.edits = serde_json::from_value((1..=5000).map(pin).collect()).unwrap();
    let run = finished(long);
    assert_eq!((run.step(), run.overview().answers), (10, 60));
    assert!(run.overview().notices.iter().any(|notice| notice.contains("from the start")));
}
