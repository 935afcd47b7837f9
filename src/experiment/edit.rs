//! A user's changes to an experiment, in the order in which they came.

use serde::{Deserialize, Serialize};

/// One change. Sentences and positions count from 0; side 0 is the target.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "camelCase")]
#[non_exhaustive]
pub enum Edit {
    /// Sets or removes a link. The aligner never overrules it.
    Link {
        /// The source's side.
        side: usize,
        /// The sentence pair.
        sentence: usize,
        /// The position in the source sentence.
        source: u16,
        /// The position in the target sentence.
        target: u16,
        /// Whether the two words are to be linked.
        linked: bool,
    },
    /// Replaces a word's dictionary entry.
    Entry {
        /// The language.
        side: usize,
        /// The word.
        word: String,
        /// Its tags; none removes the entry.
        tags: Vec<String>,
    },
    /// Fixes the tag of a word in a sentence: pins it in the target, corrects it in a source.
    Tag {
        /// The language.
        side: usize,
        /// The sentence.
        sentence: usize,
        /// The word's position.
        position: usize,
        /// The tag; leaving it out frees the word again.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        tag: Option<String>,
    },
    /// Rewrites a sentence in every language, or adds one after the last.
    Sentence {
        /// The sentence, or the number of sentences to add one.
        sentence: usize,
        /// Its words on each side. Words that stay keep their tags and links.
        words: Vec<Vec<String>>,
    },
    /// Cuts a dictionary down to the most frequent words. Edited entries stay.
    KeepTop {
        /// The language.
        side: usize,
        /// How many words; leaving it out restores the whole dictionary.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        count: Option<u32>,
    },
    /// Spoils a share of the links that the user did not set, to show what links are worth.
    Disturb {
        /// The share that is dropped.
        drop: f32,
        /// The share of the rest that moves to a random target word.
        scramble: f32,
    },
    /// Takes back the latest edit that stands, and returns the run to the state before it.
    Undo,
    /// Restores the edit that was taken back last, and the state in which it was taken back.
    Redo,
    /// Pins a target word that was drawn at random, and records what the model had made of it.
    /// Verdicts are a fair sample of the model's accuracy.
    Verdict {
        /// The sentence.
        sentence: usize,
        /// The word's position.
        position: usize,
        /// The right tag.
        tag: String,
        /// The model's tag, before it learned from this one.
        suggested: String,
    },
    /// Pins every word of a target sentence, and marks the sentence as checked.
    Check {
        /// The sentence.
        sentence: usize,
        /// A tag for each word.
        tags: Vec<String>,
    },
    /// Several edits that come in together, and are undone together.
    Group {
        /// The edits, in order. An undo or a redo among them does nothing.
        edits: Vec<Edit>,
    },
    /// The undo of version 1 projects: it takes an edit out of the data, and the model goes on.
    Withdraw,
    /// The redo of version 1 projects.
    Restore,
}

/// An edit, and the number of training steps that came before it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TimedEdit {
    /// 0 for an edit that is in effect from the start.
    pub step: u32,
    /// The change.
    pub edit: Edit,
}
