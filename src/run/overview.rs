//! The facts of a run that change only with an edit.

use serde::Serialize;

use super::view::RunView;
use crate::models::Constraints;
use crate::models::constraints::partition_notice;

/// Sentences from `start` up to, and without, `end`.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Span {
    /// The first.
    pub start: usize,
    /// One past the last.
    pub end: usize,
}

/// One language of a run.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SideOverview {
    /// What it is called.
    pub name: String,
    /// Its tag set.
    pub tags: Vec<String>,
    /// The number of its tokens.
    pub tokens: usize,
    /// Whether its text has tags.
    pub has_gold: bool,
    /// Whether the model learns its tags.
    pub learned: bool,
    /// Whether its tags are numbered classes, which are scored many-to-one.
    pub induced: bool,
    /// The number of its dictionary's entries.
    pub entries: usize,
    /// The number of words that the dictionary is cut down to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dictionary_top: Option<u32>,
    /// The number of its links to the target.
    pub links: usize,
}

/// A run's languages and the state of its edits.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Overview {
    /// The target, then the sources.
    pub sides: Vec<SideOverview>,
    /// The number of sentences.
    pub sentences: usize,
    /// Those that are scored and not trained on.
    pub held_out: Span,
    /// What the user should know about the data.
    pub notices: Vec<String>,
    /// What the model chose to do, if it chose.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub summary: Option<String>,
    /// The number of target words whose tag the user has set.
    pub answers: usize,
    /// The number of sentences that the user has checked.
    pub checked: usize,
    /// The number of edits in effect.
    pub edits: usize,
    /// Whether an edit stands.
    pub can_undo: bool,
    /// Whether one was taken back.
    pub can_redo: bool,
    /// The share of links that is dropped.
    pub drop: f32,
    /// The share of links that is scrambled.
    pub scramble: f32,
}

impl RunView<'_> {
    /// The run's languages, notices and state of edits.
    pub fn overview(&self) -> Overview {
        let (edited, history) = (self.edited, self.prepared.history());
        let side = |side: usize| {
            let (language, learned) = (&edited.sides[side], self.learns(side));
            let tags = language.lexicon.tags().iter().filter(|_| learned || !language.induced);
            SideOverview {
                name: self.corpus.languages[side].name.clone(),
                tags: tags.map(str::to_owned).collect(),
                tokens: language.text.token_count(),
                has_gold: language.text.is_tagged(),
                learned,
                induced: learned && language.induced,
                entries: language.lexicon.dictionary().len(),
                dictionary_top: edited.edits.sides[side].top,
                links: side.checked_sub(1).map_or(0, |source| edited.links[source].link_count()),
            }
        };
        Overview {
            sides: (0..edited.sides.len()).map(side).collect(),
            sentences: edited.sentences(),
            held_out: Span { start: edited.held_out.start, end: edited.held_out.end },
            notices: self.notices(),
            summary: self.model().summary(),
            answers: edited.edits.sides[0].pins.len(),
            checked: edited.edits.checked.len(),
            edits: history.in_effect(&self.experiment.edits, history.standing.len()).len(),
            can_undo: !history.standing.is_empty(),
            can_redo: !history.undone.is_empty(),
            drop: edited.edits.drop,
            scramble: edited.edits.scramble,
        }
    }

    fn notices(&self) -> Vec<String> {
        let (mut notices, settings) = (self.corpus.notices.clone(), self.settings());
        // Until then, tags and links may be still to come.
        if !self.prepared.is_preprocessed() {
            return notices;
        }
        let target = &self.edited.sides[0];
        if target.induced {
            notices.push(format!(
                "Nothing names the tags, so the model sorts words into {} numbered classes. \
                 A dictionary or a tagged translation would give them names.",
                settings.classes
            ));
        }
        let wants_projection = settings.projects() && settings.constraints != Constraints::Type;
        if settings.is_constrained() && wants_projection && self.edited.projected.iter().all(Option::is_none)
        {
            notices.push(
                "No tag reaches the target over a link, so the model learns without token constraints. \
                 Give a tagged translation, or a treebank to tag it with."
                    .into(),
            );
        }
        let ignores_dictionary = settings.is_constrained() && settings.constraints == Constraints::Token;
        if ignores_dictionary && !self.edited.edits.sides[0].entries.is_empty() {
            notices.push(
                "Token constraints alone use no dictionary, so the edited entries have no effect. \
                 Choose coupled constraints to use them."
                    .into(),
            );
        }
        notices.extend(partition_notice(&self.edited.problem, settings));
        let unknown: Vec<&str> =
            target.text.tag_names().iter().filter(|name| target.lexicon.tag(name).is_none()).collect();
        if !target.induced && 3 * unknown.len() > target.text.tag_names().len() {
            notices.push(format!(
                "The model cannot give the gold tags {}, so accuracy is too low. Map both to one tag set.",
                unknown.join(", ")
            ));
        }
        notices
    }
}
