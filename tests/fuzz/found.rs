//! Faults that were once there, each as its smallest case.

use serde_json::{Value, json};
use twintag::experiment::{Experiment, Run};

use crate::stored::envelope;

#[track_caller]
fn assert_refused(target: Value, part: &str) {
    let project = json!({ "corpus": { "data": { "target": target } }, "settings": { "model": "em-hmm" } });
    let refusal = Experiment::from_project(&envelope("project", &project)).and_then(Run::new).err();
    assert!(refusal.as_ref().is_some_and(|refusal| refusal.problem.contains(part)), "{refusal:?}");
}

#[test]
fn nothing_that_would_break_conllu_is_accepted() {
    assert_refused(json!({ "text": { "sentences": ["a"] }, "openTags": [""] }), "is empty or holds a tab");
    assert_refused(json!({ "text": { "sentences": ["a"], "conllu": ["1\ta\n\nstray\n"] } }), "ten columns");
}
