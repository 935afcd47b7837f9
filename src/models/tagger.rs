//! A trained tagger for one language.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::auto::{CorrectedTagger, WordTagger};
use super::chain::ChainTagger;
use super::random::RandomTagger;
use super::trigram::TrigramTagger;
use super::{Explanation, Lexicon, Marginals, Side};
use crate::Result;
use crate::corpus::{Tag, Text};
use crate::text::Orthography;

/// A way to find the tags of new text. It keeps to each token's `Side::candidates`.
pub(crate) trait Decode {
    /// Whether its tables suit a tag set of this size. A file's are checked before they are used.
    fn fits(&self, tag_count: usize) -> bool;

    /// Whether it met the word in training.
    fn knows(&self, _word: &str) -> bool {
        false
    }

    /// The best tag of each token.
    fn tags(&self, side: &Side) -> Vec<Tag>;

    /// The same tags, and the probabilities of all.
    fn marginals(&self, side: &Side) -> Marginals;

    /// Why a token of a one-sentence text has its tag.
    fn explain(&self, sentence: &Side, position: usize) -> Explanation;
}

/// Every kind of decoder that a model file may hold.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Decoder {
    Random(RandomTagger),
    Chain(ChainTagger),
    Trigram(TrigramTagger),
    Words(WordTagger),
    Corrected(CorrectedTagger),
}

/// Tags new text in one language. It carries its dictionary.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "UncheckedTagger")]
pub struct Tagger {
    lexicon: Arc<Lexicon>,
    decoder: Decoder,
    #[serde(skip_serializing_if = "Option::is_none")]
    orthography: Option<Orthography>,
}

impl Tagger {
    pub(crate) fn new(lexicon: Arc<Lexicon>, decoder: Decoder) -> Self {
        Self { lexicon, decoder, orthography: None }
    }

    #[must_use]
    pub(crate) fn with_orthography(self, orthography: Option<&Orthography>) -> Self {
        Self { orthography: self.orthography.or_else(|| orthography.cloned()), ..self }
    }

    /// How its training text was split into words, if that was read from a file by a release after 1.0.
    pub fn orthography(&self) -> Option<&Orthography> {
        self.orthography.as_ref()
    }

    /// Splits a raw sentence into words as its training text was split.
    pub fn split<'a>(&self, sentence: &'a str) -> Vec<&'a str> {
        let plain = Orthography::default();
        self.orthography().unwrap_or(&plain).tokenise_like(sentence, &|word| self.knows(word))
    }

    /// The names of the tags that it gives.
    pub fn tag_set(&self) -> impl Iterator<Item = &str> {
        self.lexicon.tags().iter()
    }

    /// Whether it met the word in training or has it in its dictionary.
    pub fn knows(&self, word: &str) -> bool {
        self.decoder().knows(word) || self.lexicon.listed(word).is_some()
    }

    /// A sentence for the user if many words of a text are unknown because the training text spells
    /// or splits them differently, in a regular way. Differences of diacritics are bridged without notice.
    pub fn mismatch(&self, text: &Text) -> Option<String> {
        super::mismatch::notice(text, &|word| self.knows(word))
    }

    /// The text with every word's tag replaced by the tagger's.
    pub fn tag(&self, text: &Text) -> Text {
        text.with_tags(self.lexicon.tags(), &self.decoder().tags(&self.side(text, 0..text.len())))
    }

    /// The tagged text, and the probability of each token's tag.
    pub fn tag_with_probabilities(&self, text: &Text) -> (Text, Vec<f32>) {
        let (tags, probabilities) =
            Marginals::certainties(text, |part| self.decoder().marginals(&self.side(text, part)));
        (text.with_tags(self.lexicon.tags(), &tags), probabilities)
    }

    /// The tag of each word of one sentence. For many sentences, [`tag`](Self::tag) is faster.
    ///
    /// # Errors
    ///
    /// A word is empty or holds a tab or a line break, or the sentence has more than 2,000 words.
    ///
    /// # Examples
    ///
    /// ```
    /// # use twintag::experiment::{Experiment, Run, Toy};
    /// # use twintag::models::{ModelKind, Settings};
    /// # let mut run = Run::new(Experiment::new(Toy::new("de", &["en"]), Settings::new(ModelKind::Crf)))?;
    /// # run.finish()?;
    /// # let tagger = run.model()?.into_tagger(0)?;
    /// assert_eq!(tagger.tag_words(&["Der", "Hund", "schläft", "."])?, ["DET", "NOUN", "VERB", "."]);
    /// assert!(tagger.tag_words(&["Der", ""]).is_err());
    /// # Ok::<(), twintag::Error>(())
    /// ```
    pub fn tag_words(&self, words: &[impl AsRef<str>]) -> Result<Vec<&str>> {
        let tags = self.decoder().tags(&self.sentence(words)?);
        Ok(tags.into_iter().map(|tag| self.lexicon.tags().name(tag.into())).collect())
    }

    /// The probability of every tag for each word of one sentence: a row for each word, in the order
    /// of [`tag_set`](Self::tag_set). A model that decodes the best path may give a word another tag
    /// than the most probable of its row.
    ///
    /// # Errors
    ///
    /// As for [`tag_words`](Self::tag_words).
    ///
    /// # Examples
    ///
    /// ```
    /// # use twintag::experiment::{Experiment, Run, Toy};
    /// # use twintag::models::{ModelKind, Settings};
    /// # let mut run = Run::new(Experiment::new(Toy::new("de", &["en"]), Settings::new(ModelKind::Crf)))?;
    /// # run.finish()?;
    /// # let tagger = run.model()?.into_tagger(0)?;
    /// let marginals = tagger.marginals(&["Der", "Hund", "schläft", "."])?;
    /// let noun = tagger.tag_set().position(|tag| tag == "NOUN").unwrap();
    /// assert!(marginals[1][noun] > 0.5);
    /// assert!((marginals[1].iter().sum::<f32>() - 1.0).abs() < 1e-4);
    /// # Ok::<(), twintag::Error>(())
    /// ```
    pub fn marginals(&self, words: &[impl AsRef<str>]) -> Result<Vec<Vec<f32>>> {
        let marginals = self.decoder().marginals(&self.sentence(words)?);
        Ok((0..words.len()).map(|word| marginals.row(word).to_vec()).collect())
    }

    fn sentence(&self, words: &[impl AsRef<str>]) -> Result<Side> {
        let mut text = Text::default();
        text.push(words.iter().map(|word| (word.as_ref(), None)))?;
        Ok(self.side(&text, [0]))
    }

    pub(crate) fn lexicon(&self) -> &Arc<Lexicon> {
        &self.lexicon
    }

    /// Some sentences of a text, ready for the decoder.
    pub(crate) fn side(&self, text: &Text, sentences: impl IntoIterator<Item = usize>) -> Side {
        let dictionary = self.lexicon.dictionary();
        // A model of release 1.0 looks nothing up by key, so a word that it lacks is given the spelling that it has.
        let respell = |word: &str| {
            let is_missed = dictionary.ignores_keys() && !self.knows(word);
            is_missed.then(|| dictionary.variant(word)).flatten()
        };
        let text = text.select_respelled(sentences, respell);
        let known = vec![None; text.token_count()];
        Side::new(text, self.lexicon.clone(), known)
    }

    pub(crate) fn decoder(&self) -> &dyn Decode {
        match &self.decoder {
            Decoder::Random(decoder) => decoder,
            Decoder::Chain(decoder) => decoder,
            Decoder::Trigram(decoder) => decoder,
            Decoder::Words(decoder) => decoder,
            Decoder::Corrected(decoder) => decoder,
        }
    }
}

#[derive(Deserialize)]
struct UncheckedTagger {
    lexicon: Arc<Lexicon>,
    decoder: Decoder,
    #[serde(default)]
    orthography: Option<Orthography>,
}

impl TryFrom<UncheckedTagger> for Tagger {
    type Error = &'static str;

    fn try_from(
        UncheckedTagger { lexicon, decoder, orthography }: UncheckedTagger,
    ) -> std::result::Result<Self, Self::Error> {
        let tagger = Self { lexicon, decoder, orthography };
        let fits = tagger.decoder().fits(tagger.lexicon.tag_count());
        fits.then_some(tagger).ok_or("the tables do not match the tag set")
    }
}
