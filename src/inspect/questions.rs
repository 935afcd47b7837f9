//! What to ask a person who knows the language: the questions that should put the most tags right.

use serde::Serialize;

use super::Inspector;
use crate::Result;
use crate::corpus::{Tag, Vocabulary};
use crate::eval::order;
use crate::run::not_started;

/// The most occurrences that a question shows.
const EXAMPLES: usize = 3;
/// The chance that a word's tag is wrong when nothing casts doubt on it.
const BLIND_DOUBT: f32 = 0.02;
/// What it adds to that chance if no link backs the tag.
const UNBACKED_DOUBT: f32 = 0.2;
/// What a closed class adds: tag sets differ most in how they divide function words, and neither
/// links nor the model can see that.
const CLOSED_DOUBT: f32 = 0.15;
/// A class is closed if it has fewer different words than this for each token.
const CLOSED_VARIETY: f32 = 0.2;
/// The share of a word's other doubtful tags that pinning one of them puts right.
const PIN_REACH: f32 = 0.02;

/// What a question asks, and which edit answers it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum QuestionKind {
    /// "Which tags can this word have?" An `Edit::Entry` answers it.
    Entry,
    /// "Is this word a VERB here?", about the only example. An `Edit::Tag` answers it.
    Tag,
}

/// A place in the target text.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Occurrence {
    /// The sentence's number, from 0.
    pub sentence: usize,
    /// The word's position in it.
    pub position: usize,
    /// The sentence's words.
    pub words: Vec<String>,
    /// The model's tag for the word.
    pub tag: String,
}

/// A tag that the model would give.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Suggestion {
    /// Its name.
    pub tag: String,
    /// Its probability, averaged over the occurrences that the question is about.
    pub probability: f32,
}

/// A question about a word of the target language.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Question {
    /// What it asks.
    pub kind: QuestionKind,
    /// The word, as the dictionary lists it or would list it.
    pub word: String,
    /// How often the word occurs in the training text.
    pub count: usize,
    /// Where it occurs, with as many different tags as there are.
    pub examples: Vec<Occurrence>,
    /// Every tag of the tag set, the likeliest first.
    pub suggestions: Vec<Suggestion>,
    /// A rough guess at how many tags of the training text the answer will put right.
    pub value: f32,
}

/// A training token that the user has not pinned.
#[derive(Clone, Copy)]
struct Token {
    entry: u32,
    sentence: u32,
    position: u16,
    tag: Tag,
    /// The chance that the tag is wrong.
    doubt: f32,
}

/// A question before it is put into words.
struct Candidate<'a> {
    kind: QuestionKind,
    tokens: &'a [Token],
    value: f32,
}

impl Inspector<'_> {
    /// The most valuable questions now, best first, and no two about one word. They are about the
    /// training sentences, and gold tags play no part in them.
    pub fn questions(&self, count: usize) -> Result<Vec<Question>> {
        let target = &self.run.edited.sides[0];
        let dictionary = target.lexicon.dictionary();
        let mut headwords = Vocabulary::default();
        let entries: Vec<u32> = target
            .text
            .vocabulary()
            .iter()
            .map(|word| headwords.intern(&dictionary.headword(word)))
            .collect();
        let mut is_answered = vec![false; headwords.len()];
        for (word, tags) in &self.run.edited.edits.sides[0].entries {
            headwords
                .id(&dictionary.headword(word))
                .inspect(|&id| is_answered[id as usize] = !tags.is_empty());
        }
        let mut pins = vec![0; headwords.len()];
        for (&word, pin) in target.text.tokens().iter().zip(&target.pins) {
            pins[entries[word as usize] as usize] += usize::from(pin.is_some());
        }

        let tokens = self.doubts(&entries)?;
        let by_entry = order(tokens.iter().map(|token| token.entry.into()));
        let tokens: Vec<Token> = by_entry.into_iter().map(|index| tokens[index]).collect();
        let is_closed = closed_classes(&tokens, target.lexicon.tag_count());
        let mut candidates = Vec::new();
        for tokens in tokens.chunk_by(|a, b| a.entry == b.entry) {
            let entry = tokens[0].entry as usize;
            let doubt: f32 = tokens.iter().map(|token| token.doubt).sum();
            if !is_answered[entry] {
                let is_spelt = headwords.name(entry as u32).contains(char::is_alphabetic);
                let closed =
                    tokens.iter().filter(|token| is_spelt && is_closed[usize::from(token.tag)]).count();
                let value = doubt + CLOSED_DOUBT * closed as f32;
                candidates.push(Candidate { kind: QuestionKind::Entry, tokens, value });
            } else if target.lexicon.allowed(headwords.name(entry as u32)).len() > 1 {
                let own = most_doubtful(tokens).doubt;
                let value = own + PIN_REACH * (doubt - own) / (1 + pins[entry]).pow(2) as f32;
                candidates.push(Candidate { kind: QuestionKind::Tag, tokens, value });
            }
        }
        let ask = |index: usize| {
            let candidate = &candidates[index];
            let entry = candidate.tokens[0].entry;
            self.ask(candidate, headwords.name(entry), candidate.tokens.len() + pins[entry as usize])
        };
        order(candidates.iter().map(|candidate| -f64::from(candidate.value)))
            .into_iter()
            .take(count)
            .map(ask)
            .collect()
    }

    /// `entries` numbers the dictionary entry of each word of the vocabulary.
    fn doubts(&self, entries: &[u32]) -> Result<Vec<Token>> {
        let (edited, target) = (self.run.edited, &self.run.edited.sides[0]);
        let projects = edited.projected.iter().any(Option::is_some);
        let is_spelt: Vec<bool> =
            target.text.vocabulary().iter().map(|word| word.contains(char::is_alphabetic)).collect();
        let mut tokens = Vec::new();
        for part in
            self.run.edited.parts(0..edited.sentences()).filter(|part| !edited.held_out.contains(&part.start))
        {
            let marginals = self.run.marginals(0, part.clone()).ok_or_else(not_started)?;
            let first = target.tokens(part.clone()).start;
            for sentence in part {
                let places = target.text.range(sentence).zip(0..);
                for (token, position) in places.filter(|&(token, _)| target.pins[token].is_none()) {
                    let (word, tag) = (target.text.tokens()[token] as usize, marginals.tags[token - first]);
                    let unbacked = projects && edited.projected[token] != Some(tag);
                    // Punctuation and numerals are seldom wrong, linked or not.
                    let hidden = match is_spelt[word] {
                        true => BLIND_DOUBT + if unbacked { UNBACKED_DOUBT } else { 0.0 },
                        false => 0.0,
                    };
                    let doubt = 1.0 - marginals.certainty(token - first) * (1.0 - hidden);
                    tokens.push(Token {
                        entry: entries[word],
                        sentence: sentence as u32,
                        position,
                        tag,
                        doubt,
                    });
                }
            }
        }
        Ok(tokens)
    }

    fn ask(&self, candidate: &Candidate, word: &str, count: usize) -> Result<Question> {
        /// Occurrences, spread over the text, whose probabilities are averaged.
        const SAMPLE: usize = 16;
        let target = &self.run.edited.sides[0];
        let &Candidate { kind, tokens, value } = candidate;
        let tokens =
            if kind == QuestionKind::Tag { std::slice::from_ref(most_doubtful(tokens)) } else { tokens };

        let sample = tokens.iter().step_by(tokens.len().div_ceil(SAMPLE));
        let name = |tag: &str| Suggestion { tag: tag.to_owned(), probability: 0.0 };
        let mut suggestions: Vec<Suggestion> = target.lexicon.tags().iter().map(name).collect();
        for token in sample.clone() {
            let sentence = token.sentence as usize;
            let marginals = self.run.marginals(0, sentence..sentence + 1).ok_or_else(not_started)?;
            for (suggestion, probability) in suggestions.iter_mut().zip(marginals.row(token.position.into()))
            {
                suggestion.probability += probability / sample.len() as f32;
            }
        }
        let likeliest = order(suggestions.iter().map(|suggestion| -f64::from(suggestion.probability)));
        let suggestions = likeliest.into_iter().map(|tag| suggestions[tag].clone()).collect();

        let show = |token: &Token| Occurrence {
            sentence: token.sentence as usize,
            position: token.position.into(),
            words: target.text.words(token.sentence as usize).map(str::to_owned).collect(),
            tag: target.lexicon.name(token.tag).to_owned(),
        };
        let length = |token: &Token| target.text.range(token.sentence as usize).len();
        let examples = examples(tokens, length).into_iter().map(show).collect();
        Ok(Question { kind, word: word.to_owned(), count, examples, suggestions, value })
    }
}

/// For each tag, whether few different words have it. The tokens of an entry lie together.
fn closed_classes(tokens: &[Token], tag_count: usize) -> Vec<bool> {
    let mut counts = vec![(1.0, 1.0); tag_count];
    for of_word in tokens.chunk_by(|a, b| a.entry == b.entry) {
        for token in of_word {
            let (words, tokens) = &mut counts[usize::from(token.tag)];
            (*words, *tokens) = (*words + 1.0 / of_word.len() as f32, *tokens + 1.0);
        }
    }
    counts.into_iter().map(|(words, tokens): (f32, f32)| words < CLOSED_VARIETY * tokens).collect()
}

fn most_doubtful(tokens: &[Token]) -> &Token {
    tokens.iter().max_by(|a, b| a.doubt.total_cmp(&b.doubt)).expect("a word occurs")
}

/// One occurrence of each tag before a second of any, in sentences that are quick to read.
fn examples(tokens: &[Token], length: impl Fn(&Token) -> usize) -> Vec<&Token> {
    /// Shorter sentences tell too little.
    const READABLE: usize = 10;
    let mut shown: Vec<&Token> = Vec::new();
    while shown.len() < EXAMPLES {
        let fresh = tokens.iter().filter(|token| shown.iter().all(|other| other.sentence != token.sentence));
        let repeats = |token: &Token| shown.iter().filter(|other| other.tag == token.tag).count();
        match fresh.min_by_key(|token| (repeats(token), length(token).abs_diff(READABLE))) {
            Some(token) => shown.push(token),
            None => break,
        }
    }
    shown
}
