//! Faults that were once there, each as its smallest case.

use serde_json::{Value, json};
use twintag::experiment::{Experiment, Run};
use twintag::input::{FileOptions, InputFile};

use crate::abort_on_silence;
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

#[test]
fn long_runs_of_marks_or_comments_do_not_hang() {
    let _heartbeat = abort_on_silence("long runs".into());
    let file = |text: String| InputFile::from_bytes("file", text, FileOptions::default());
    let (word, marks) = ("a".repeat(200_000), "\u{301}".repeat(200_000));
    let entry = json!({ "word": word, "pos": "noun", "forms": [{ "form": marks, "tags": ["canonical"] }] });
    assert!(file(entry.to_string()).into_dictionary().unwrap().value.tags(&word).is_some());
    let comments = format!("# text = a\n1\ta\t_\tX\n\n{}", "#\n\n".repeat(300_000));
    assert_eq!(file(comments).into_text(None).unwrap().value.token_count(), 1);
}
