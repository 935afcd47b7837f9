//! What to ask a person who knows the language: the words whose tags should put the most others right.

use serde::Serialize;

use super::Inspector;
use super::selection::{Pool, select};
use crate::Result;
use crate::corpus::{Tag, Text};
use crate::eval::order;
use crate::models::{Lexicon, Marginals};
use crate::run::{Run, not_started};

/// A tag that the model would give.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Suggestion {
    /// Its name.
    pub tag: String,
    /// Its probability.
    pub probability: f32,
}

/// A question about the tag of one token of the target language. An `Edit::Tag` answers it, or a tag
/// in the examples.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Question {
    /// The sentence's number, from 0.
    pub sentence: usize,
    /// The word's position in it, from 0.
    pub position: usize,
    /// The word as it is written there.
    pub word: String,
    /// How often the word occurs in the text that is asked about.
    pub count: usize,
    /// The sentence's words.
    pub words: Vec<String>,
    /// Every tag: the model's own first, and then the likeliest.
    pub suggestions: Vec<Suggestion>,
    /// What the answer is expected to be worth. It only ranks the questions.
    pub value: f32,
}

/// The `count` most useful tokens to tag next, best first, and no two of one word.
///
/// They are among the untagged words of the experiment's examples if it has any examples, and else of
/// the target's training sentences, where untranslated text weighs at least as much as the rest.
/// Gold tags play no part. Each answer changes what is worth asking, so a few questions at a time
/// teach more than many at once.
///
/// # Errors
///
/// If the run has no tags yet.
///
/// # Examples
///
/// ```
/// use twintag::experiment::{Edit, Experiment, Toy};
/// use twintag::inspect::questions;
/// use twintag::models::Settings;
/// use twintag::run::Run;
///
/// let mut run = Run::new(Experiment::new(Toy::new("de", &["en"]), Settings::default()))?;
/// assert!(questions(&run, 1).is_err());
/// run.finish()?;
///
/// let asked = questions(&run, 1)?.remove(0);
/// let tag = Some(asked.suggestions[0].tag.clone());
/// run.edit(Edit::Tag { side: 0, sentence: asked.sentence, position: asked.position, tag })?;
/// assert_ne!(questions(&run, 1)?[0], asked);
/// # Ok::<(), twintag::Error>(())
/// ```
pub fn questions(run: &Run, count: usize) -> Result<Vec<Question>> {
    let inspector = Inspector::new(run);
    match inspector.run.corpus.examples.is_empty() {
        true => inspector.questions(count, &[]),
        false => inspector.questions_on_examples(count),
    }
}

impl Inspector<'_> {
    /// The most useful tokens of the target's training sentences, less those of the `skipped` words.
    ///
    /// # Errors
    ///
    /// If the run has no tags yet.
    pub fn questions(&self, count: usize, skipped: &[String]) -> Result<Vec<Question>> {
        let (edited, examples) = (self.run.edited, &self.run.corpus.examples);
        let (target, decoded) = (&edited.sides[0], self.run.decode(0, 0..edited.sentences())?);
        let held_out = target.tokens(edited.held_out.clone());
        let is_open = |token: usize| target.pins[token].is_none() && !held_out.contains(&token);
        let untranslated = target.tokens(self.run.corpus.translated..self.run.corpus.languages[0].text.len());
        let pool = Pool {
            text: &target.text,
            tags: &decoded.tags,
            certainties: &decoded.certainties,
            is_open,
            untranslated,
        };
        let chosen = select(&pool, self.answered(examples), skipped, count);
        let ask = |(token, count, value)| {
            let sentence = target.text.sentence_of(token);
            let marginals = self.run.marginals(0, sentence..sentence + 1).ok_or_else(not_started)?;
            Ok(question(&target.text, &target.lexicon, token, &marginals, (count, value)))
        };
        chosen.into_iter().map(ask).collect()
    }

    fn questions_on_examples(&self, count: usize) -> Result<Vec<Question>> {
        let (text, tagger) = (&self.run.corpus.examples, self.run.tagger(0).ok_or_else(not_started)?);
        let marginals = |sentences| tagger.decoder().marginals(&tagger.side(text, sentences));
        let (tags, certainties) = Marginals::certainties(text, marginals);
        let is_open = |token: usize| text.tag_ids()[token].is_none();
        let pool = Pool { text, tags: &tags, certainties: &certainties, is_open, untranslated: 0..0 };
        let ask = |(token, count, value)| {
            let sentence = text.sentence_of(token);
            question(text, tagger.lexicon(), token, &marginals(sentence..sentence + 1), (count, value))
        };
        Ok(select(&pool, self.answered(text), &[], count).into_iter().map(ask).collect())
    }

    /// The word of each token that the person has tagged.
    fn answered<'a>(&'a self, examples: &'a Text) -> impl Iterator<Item = &'a str> {
        let target = &self.run.edited.sides[0];
        let words = |(text, tags): (&'a Text, &'a [Option<Tag>])| {
            (0..tags.len()).filter(move |&token| tags[token].is_some()).map(move |token| text.word(token))
        };
        [(&*target.text, &target.pins[..]), (examples, examples.tag_ids())].into_iter().flat_map(words)
    }
}

/// `marginals` are those of the token's sentence.
fn question(
    text: &Text,
    lexicon: &Lexicon,
    token: usize,
    marginals: &Marginals,
    (count, value): (usize, f32),
) -> Question {
    let sentence = text.sentence_of(token);
    let position = token - text.range(sentence).start;
    let (row, own) = (marginals.row(position), marginals.tags[position]);
    let rank = |tag: usize| if tag == usize::from(own) { -2.0 } else { -f64::from(row[tag]) };
    let suggest = |tag: usize| Suggestion { tag: lexicon.name(tag as Tag).to_owned(), probability: row[tag] };
    let words = text.words(sentence).map(str::to_owned).collect();
    Question {
        sentence,
        position,
        word: text.word(token).to_owned(),
        count,
        words,
        suggestions: order((0..row.len()).map(rank)).into_iter().map(suggest).collect(),
        value,
    }
}
