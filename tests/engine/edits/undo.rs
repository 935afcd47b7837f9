//! Undo and redo are exact, `auto` depends only on the set of edits, and an edit's effect is its own.

use proptest::prelude::*;
use serde_json::json;
use twintag::experiment::{Edit, Experiment};
use twintag::models::ModelKind;
use twintag::run::{Run, Stage};

use crate::support::{advance_to, edit, experiment, finished, output, toy};

fn watched(experiment: Experiment) -> Run {
    let mut run = Run::new(experiment).unwrap();
    run.watch();
    run
}

/// All that a teacher sees.
fn shown(run: &Run) -> String {
    format!("{} {:?} {:?} {}", run.step(), run.accuracy(0), run.curve(), output(run))
}

fn pin(sentence: usize, position: usize, tag: &str) -> Edit {
    Edit::Tag { side: 0, sentence, position, tag: Some(tag.into()) }
}

/// No two touch the same thing.
fn independent_edits() -> Vec<Edit> {
    vec![
        pin(0, 0, "ADV"),
        pin(4, 2, "MINE"),
        pin(9, 1, "VERB"),
        edit(json!({ "kind": "entry", "side": 0, "word": "je", "tags": ["NOUN"] })),
        edit(json!({ "kind": "entry", "side": 0, "word": "Baka", "tags": ["NOUN", "X"] })),
        edit(json!({ "kind": "link", "side": 1, "sentence": 2, "source": 0, "target": 3, "linked": true })),
        edit(json!({ "kind": "sentence", "sentence": 1, "words": [["Ana", "peva"], ["Ana", "sings"]] })),
    ]
}

#[test]
fn undo_and_redo_return_to_every_earlier_state() {
    for &kind in ModelKind::ALL {
        let mut run = watched(toy(kind));
        advance_to(&mut run, if kind == ModelKind::Auto { u32::MAX } else { 4 });
        let mut states = vec![shown(&run)];
        // More edits than there are checkpoints, so that the oldest are replayed.
        for edit in independent_edits().into_iter().chain((10..22).map(|sentence| pin(sentence, 0, "ADJ"))) {
            run.edit(edit).unwrap();
            run.finish().unwrap();
            states.push(shown(&run));
        }
        let mut expect = |edit: Edit, state: usize| {
            run.edit(edit.clone()).unwrap();
            if kind == ModelKind::Auto {
                run.finish().unwrap();
            }
            assert!(shown(&run) == states[state], "{kind}: {edit:?} to state {state}");
        };
        (0..states.len() - 1).rev().for_each(|state| expect(Edit::Undo, state));
        (1..states.len()).for_each(|state| expect(Edit::Redo, state));
        expect(Edit::Undo, states.len() - 2);

        let mut reopened = watched(Experiment::from_project(&run.experiment().to_project()).unwrap());
        reopened.finish().unwrap();
        assert!(shown(&reopened) == states[states.len() - 2], "{kind} reopened");
        reopened.edit(Edit::Redo).unwrap();
        reopened.finish().unwrap();
        assert!(shown(&reopened) == states[states.len() - 1], "{kind} redone after reopening");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn under_auto_order_timing_and_undos_leave_no_trace(
        edits in Just(independent_edits()).prop_shuffle(),
        detours in prop::collection::vec((0..40_u32, 0..4_u8), 7),
        has_source_tags: bool,
    ) {
        let mut described = toy(ModelKind::Auto);
        described.settings.monolingual = !has_source_tags;
        let mut run = watched(described.clone());
        for (edit, (calls, detour)) in edits.into_iter().zip(detours) {
            (0..calls).for_each(|_| run.advance_briefly().unwrap());
            let around = match detour {
                0 => vec![edit],
                1 => vec![pin(5, 1, "OTHER"), Edit::Undo, edit],
                2 => vec![edit, Edit::Undo, Edit::Redo],
                _ => vec![edit, Edit::Disturb { drop: 0.5, scramble: 0.0 }, Edit::Undo],
            };
            around.into_iter().for_each(|edit| drop(run.accept(edit).unwrap()));
        }
        run.finish().unwrap();
        let at_start = independent_edits().into_iter().map(|edit| json!({ "step": 0, "edit": edit }));
        described.edits = serde_json::from_value(at_start.collect()).unwrap();
        prop_assert!(output(&run) == output(&finished(described)));
    }
}

fn stories(kind: ModelKind, seed: u32) -> Experiment {
    let corpus = json!({ "toy": { "target": "sr", "sources": ["en"], "dictionaryTop": 100 } });
    let settings = json!({ "model": kind, "seed": seed, "iterations": 100, "warmUp": 20, "updateEvery": 5 });
    experiment(json!({ "corpus": corpus, "settings": settings }))
}

fn tags(run: &Run) -> Vec<String> {
    let text = run.tagged(0).unwrap().0;
    (0..text.len()).flat_map(|sentence| text.tags(sentence)).flatten().map(str::to_owned).collect()
}

#[test]
fn an_edit_in_mid_run_is_measured_against_the_same_run_without_it() {
    for kind in [ModelKind::Crf, ModelKind::EmHmm, ModelKind::Auto] {
        let mut run = watched(stories(kind, 1));
        advance_to(&mut run, 3);
        run.edit(pin(0, 0, "VERB")).unwrap();
        run.finish().unwrap();
        let unedited = tags(&finished(stories(kind, 1)));
        let differing = tags(&run).iter().zip(&unedited).filter(|(now, was)| now != was).count();
        assert!(differing > 0);
        assert_eq!(run.change().unwrap().changed as usize, differing, "{kind}");
    }
}

#[test]
fn a_samplers_chance_is_not_counted_and_a_real_effect_is() {
    for (kind, seed) in
        [ModelKind::BayesianHmm, ModelKind::BilingualHmm].into_iter().flat_map(|kind| [(kind, 1), (kind, 2)])
    {
        let mut run = watched(stories(kind, seed));
        run.finish().unwrap();
        let (before, sure) = (tags(&run), run.sentence(0).unwrap().sides.remove(0));
        let position = sure.iter().position(|word| word.allowed.len() > 1).unwrap();
        run.edit(pin(0, position, sure[position].tag.as_ref().unwrap())).unwrap();
        run.finish().unwrap();
        let moved = tags(&run).iter().zip(&before).filter(|(now, was)| now != was).count();
        let counted = run.change().unwrap().changed as usize;
        eprintln!("{kind} {seed}: {counted} of {moved}");
        assert!(20 * counted < moved, "{kind}: {counted} of {moved}");

        run.edit(edit(json!({ "kind": "entry", "side": 0, "word": "i", "tags": ["NOUN"] }))).unwrap();
        run.finish().unwrap();
        let text = run.tagged(0).unwrap().0;
        let tokens = (0..text.len()).flat_map(|index| text.words(index)).filter(|word| *word == "i").count();
        assert!(tokens > 20 && run.change().unwrap().changed as usize >= tokens);
    }
}

#[test]
fn under_auto_an_answer_needs_no_training_and_other_edits_keep_the_old_tags_in_view() {
    let mut run = watched(stories(ModelKind::Auto, 1));
    run.finish().unwrap();
    let sure = run.sentence(0).unwrap().sides.remove(0);
    let position = sure.iter().position(|word| word.certainty > Some(0.98)).unwrap();
    run.edit(pin(0, position, sure[position].tag.as_ref().unwrap())).unwrap();
    assert!(run.stage() == Stage::Done && run.change().unwrap().changed <= 5);

    let before = output(&run);
    run.edit(Edit::Disturb { drop: 0.9, scramble: 0.0 }).unwrap();
    advance_to(&mut run, 50);
    assert!(!run.progress().current && output(&run) == before);
    run.finish().unwrap();
    assert!(run.progress().current && run.change().unwrap().changed > 0);
    run.edit(Edit::Undo).unwrap();
    assert!(run.stage() == Stage::Done && output(&run) == before);
}

#[test]
fn a_cache_gives_the_finished_tags_with_no_training() {
    for (kind, monolingual) in
        [(ModelKind::Auto, false), (ModelKind::Auto, true), (ModelKind::BilingualHmm, false)]
    {
        let mut described = toy(kind);
        (described.settings.realign, described.settings.monolingual) = (true, monolingual);
        let mut run = watched(described);
        for edit in independent_edits() {
            run.finish().unwrap();
            run.edit(edit).unwrap();
        }
        run.finish().unwrap();
        let cache = run.cache().unwrap();
        if kind == ModelKind::Auto {
            run.edit(pin(7, 1, "NUM")).unwrap();
        }
        let mut reopened = Run::with_cache(run.experiment().clone(), &cache).unwrap();
        assert!(reopened.progress().current && tags(&reopened) == tags(&run), "{kind}");
        assert_eq!(
            (reopened.curve().len(), reopened.links(1).unwrap()),
            (run.curve().len(), run.links(1).unwrap())
        );
        assert!(reopened.model().unwrap().save() == run.model().unwrap().save());
        assert_eq!(reopened.stage() == Stage::Done, kind == ModelKind::Auto);
        reopened.finish().unwrap();
        assert!(output(&reopened) == output(&run), "{kind}");

        let mut reseeded = run.experiment().clone();
        reseeded.settings.seed += 1;
        for (experiment, cache) in
            [(reseeded, &cache[..]), (run.experiment().clone(), &cache[..cache.len() - 9])]
        {
            assert!(
                Run::with_cache(experiment, cache).unwrap().tagged(0).is_err(),
                "the cache is passed over"
            );
        }
    }
}
