//! The sum of the edits that stand, as differences from the prepared corpus.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::Arc;

use crate::corpus::{Dictionary, Tag, Text};
use crate::experiment::Edit;
use crate::models::{Lexicon, OnEdit, Settings};
use crate::prepare::corpus::{PreparedCorpus, PreparedLanguage};
use crate::{Error, Result};

/// A word of a rewritten sentence, and where it stood in the prepared corpus.
pub(super) type Word = (String, Option<u16>);

/// The changes to one language.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Changes {
    pub rewritten: BTreeMap<usize, Vec<Word>>,
    /// By sentence and position.
    pub pins: BTreeMap<(usize, usize), String>,
    /// Whether a link was set or removed, by sentence, source and target position.
    pub links: BTreeMap<(usize, u16, u16), bool>,
    pub entries: Vec<(String, Vec<String>)>,
    pub top: Option<u32>,
}

/// The answer to a question that was drawn at random.
#[derive(Clone, PartialEq)]
pub(crate) struct Verdict {
    /// Whether the model had the right tag before it learned from the answer.
    pub was_right: bool,
    /// How many words the user had tagged by then.
    pub answers_before: usize,
}

#[derive(Clone, PartialEq)]
pub(crate) struct EditSet {
    pub sentences: usize,
    /// By side.
    pub sides: Vec<Changes>,
    pub drop: f32,
    pub scramble: f32,
    /// The target's sentences that the user has checked.
    pub checked: BTreeSet<usize>,
    /// In the order in which they were given.
    pub verdicts: Vec<Verdict>,
}

fn out_of_range(what: &str, index: usize, count: usize) -> Error {
    Error::new(
        format!("An edit names {what} {index}, counted from 0, and there are {count}."),
        "Make the edit again on this text.",
    )
}

fn within(what: &str, index: usize, count: usize) -> Result<()> {
    if index < count { Ok(()) } else { Err(out_of_range(what, index, count)) }
}

/// Where each word of a sentence stands after a rewrite. Between the unchanged start and end, a word
/// is followed only if it occurs there as often as before: otherwise it is unclear which one stayed.
fn new_places(old: &[Word], new: &[String]) -> Vec<Option<usize>> {
    let same = |(old, new): &(&Word, &String)| old.0 == **new;
    let head = old.iter().zip(new).take_while(same).count();
    let tail = old[head..].iter().rev().zip(new[head..].iter().rev()).take_while(same).count();
    let (old_end, new_end) = (old.len() - tail, new.len() - tail);
    let middle = (head..old_end).map(|position| {
        let word = &old[position].0;
        let count_before = |end: usize| old[head..end].iter().filter(|other| other.0 == *word).count();
        let mut places = (head..new_end).filter(|&place| new[place] == *word);
        let is_as_frequent = places.clone().count() == count_before(old_end);
        places.nth(count_before(position)).filter(|_| is_as_frequent)
    });
    (0..head).map(Some).chain(middle).chain((new_end..new.len()).map(Some)).collect()
}

/// Gives a range of a map's entries new keys, and drops those that get none.
fn rekey<K: Copy + Ord, V>(map: &mut BTreeMap<K, V>, range: Range<K>, new_key: impl Fn(K) -> Option<K>) {
    let keys: Vec<K> = map.range(range).map(|(&key, _)| key).collect();
    let taken: Vec<_> = keys.iter().filter_map(|key| map.remove_entry(key)).collect();
    map.extend(taken.into_iter().filter_map(|(key, value)| Some((new_key(key)?, value))));
}

impl EditSet {
    /// Refuses edits that do not fit the text.
    pub fn new(corpus: &PreparedCorpus, edits: &[&Edit], settings: &Settings) -> Result<Self> {
        let unchanged =
            |language: &PreparedLanguage| Changes { top: language.dictionary_top, ..Changes::default() };
        let mut set = Self {
            sentences: corpus.target().text.len(),
            sides: corpus.languages.iter().map(unchanged).collect(),
            drop: 0.0,
            scramble: 0.0,
            checked: BTreeSet::new(),
            verdicts: Vec::new(),
        };
        edits.iter().try_for_each(|edit| set.apply(corpus, edit))?;
        if settings.needs().on_edit == OnEdit::Retrains {
            // The order in which different words got their entries must leave no trace.
            for (changes, language) in set.sides.iter_mut().zip(&corpus.languages) {
                let entries =
                    changes.entries.drain(..).map(|(word, tags)| (language.dictionary.headword(&word), tags));
                changes.entries = entries.collect::<BTreeMap<_, _>>().into_iter().collect();
            }
        }
        Ok(set)
    }

    /// The same without the user's tags on target words: what `auto`'s base model depends on.
    pub fn without_target_tags(&self) -> Self {
        let mut sides = self.sides.clone();
        sides[0].pins.clear();
        Self { sides, checked: BTreeSet::new(), verdicts: Vec::new(), ..*self }
    }

    fn apply(&mut self, corpus: &PreparedCorpus, edit: &Edit) -> Result<()> {
        match *edit {
            Edit::Link { side, sentence, source, target, linked } => {
                if side == 0 {
                    return Err(Error::new("A link names the target as its source.", "Name a side from 1."));
                }
                self.check_word(corpus, side, sentence, source.into())?;
                self.check_word(corpus, 0, sentence, target.into())?;
                self.sides[side].links.insert((sentence, source, target), linked);
            }
            Edit::Entry { side, ref word, ref tags } => {
                self.side(side)?.entries.push((word.clone(), tags.clone()))
            }
            Edit::Tag { side, sentence, position, ref tag } => {
                self.check_word(corpus, side, sentence, position)?;
                match tag {
                    Some(tag) => self.sides[side].pins.insert((sentence, position), tag.clone()),
                    None => self.sides[side].pins.remove(&(sentence, position)),
                };
                if side == 0 && tag.is_none() {
                    self.checked.remove(&sentence);
                }
            }
            Edit::Verdict { sentence, position, ref tag, ref suggested } => {
                self.check_word(corpus, 0, sentence, position)?;
                self.verdicts
                    .push(Verdict { was_right: tag == suggested, answers_before: self.sides[0].pins.len() });
                self.sides[0].pins.insert((sentence, position), tag.clone());
            }
            Edit::Check { sentence, ref tags } => {
                within("sentence", sentence, self.sentences)?;
                let words = self.length(corpus, 0, sentence);
                if tags.len() != words {
                    return Err(Error::new(
                        format!("A sentence of {words} words is checked with {} tags.", tags.len()),
                        "Give each word one tag.",
                    ));
                }
                self.sides[0].pins.extend(
                    tags.iter().enumerate().map(|(position, tag)| ((sentence, position), tag.clone())),
                );
                self.checked.insert(sentence);
            }
            Edit::Group { ref edits } => edits.iter().try_for_each(|edit| self.apply(corpus, edit))?,
            Edit::Sentence { sentence, ref words } => {
                within("sentence", sentence, self.sentences + 1)?;
                if words.len() != self.sides.len() {
                    return Err(Error::new(
                        format!("A sentence is given in {} languages of {}.", words.len(), self.sides.len()),
                        "Give it in each language, empty where there is no translation.",
                    ));
                }
                self.sentences = self.sentences.max(sentence + 1);
                for (side, words) in words.iter().enumerate() {
                    Text::default().push(words.iter().map(|word| (word.as_str(), None)))?;
                    self.rewrite(corpus, side, sentence, words);
                }
            }
            Edit::KeepTop { side, count } => self.side(side)?.top = count,
            Edit::Disturb { drop, scramble } => {
                if ![drop, scramble].iter().all(|share| (0.0..=1.0).contains(share)) {
                    return Err(Error::new("A share of the links is out of range.", "Choose from 0 to 1."));
                }
                (self.drop, self.scramble) = (drop, scramble);
            }
            Edit::Undo | Edit::Redo | Edit::Withdraw | Edit::Restore => {}
        }
        Ok(())
    }

    fn side(&mut self, side: usize) -> Result<&mut Changes> {
        let count = self.sides.len();
        self.sides.get_mut(side).ok_or_else(|| out_of_range("language", side, count))
    }

    fn check_word(
        &self,
        corpus: &PreparedCorpus,
        side: usize,
        sentence: usize,
        position: usize,
    ) -> Result<()> {
        within("language", side, self.sides.len())?;
        within("sentence", sentence, self.sentences)?;
        within("word", position, self.length(corpus, side, sentence))
    }

    fn length(&self, corpus: &PreparedCorpus, side: usize, sentence: usize) -> usize {
        let rewritten = self.sides[side].rewritten.get(&sentence);
        rewritten.map_or_else(|| corpus.languages[side].text.range(sentence).len(), Vec::len)
    }

    /// A sentence as it stands.
    fn words(&self, corpus: &PreparedCorpus, side: usize, sentence: usize) -> Vec<Word> {
        let text = &corpus.languages[side].text;
        match self.sides[side].rewritten.get(&sentence) {
            Some(words) => words.clone(),
            None if sentence < text.len() => {
                text.words(sentence).zip(0..).map(|(word, origin)| (word.to_owned(), Some(origin))).collect()
            }
            None => Vec::new(),
        }
    }

    /// The words that stay keep their tags, pins and links.
    fn rewrite(&mut self, corpus: &PreparedCorpus, side: usize, sentence: usize, new: &[String]) {
        let old = self.words(corpus, side, sentence);
        let places = new_places(&old, new);
        let moved = |position: usize| places[position];
        let mut words: Vec<Word> = new.iter().map(|word| (word.clone(), None)).collect();
        for (position, (_, origin)) in old.iter().enumerate() {
            moved(position).inspect(|&position| words[position].1 = *origin);
        }
        self.sides[side].rewritten.insert(sentence, words);

        if side == 0 && !old.iter().map(|(word, _)| word).eq(new) {
            self.checked.remove(&sentence);
        }
        rekey(&mut self.sides[side].pins, (sentence, 0)..(sentence + 1, 0), |(_, word)| {
            Some((sentence, moved(word)?))
        });
        for (_, changes) in
            self.sides.iter_mut().enumerate().filter(|&(source, _)| side == 0 || side == source)
        {
            rekey(
                &mut changes.links,
                (sentence, 0, 0)..(sentence + 1, 0, 0),
                |(_, source, target)| match side {
                    0 => Some((sentence, source, moved(target.into())? as u16)),
                    _ => Some((sentence, moved(source.into())? as u16, target)),
                },
            );
        }
    }

    /// Whether an edit has added a word to a side.
    pub fn has_new_words(&self, side: usize) -> bool {
        self.sides[side].rewritten.values().flatten().any(|(_, origin)| origin.is_none())
    }

    /// A side's text after the edits. A source's tags are corrected; the target's gold tags never are.
    pub fn text(&self, corpus: &PreparedCorpus, side: usize) -> Result<Arc<Text>> {
        let (prepared, changes) = (&corpus.languages[side], &self.sides[side]);
        let mut text = prepared.text.clone();
        if !changes.rewritten.is_empty() {
            let mut rebuilt = Text::default();
            for sentence in 0..self.sentences {
                let is_as_read = |words: &[Word]| {
                    sentence < text.len() && text.words(sentence).eq(words.iter().map(|(word, _)| word))
                };
                let tag = |origin: u16| text.tag(text.range(sentence).start + usize::from(origin));
                match changes.rewritten.get(&sentence).filter(|words| !is_as_read(words)) {
                    Some(words) => {
                        rebuilt.push(words.iter().map(|(word, origin)| (&**word, origin.and_then(tag))))?
                    }
                    None => rebuilt.push_from(&text, sentence)?,
                }
            }
            prepared.fill_tags(&mut rebuilt)?;
            text = Arc::new(rebuilt);
        }
        for (&(sentence, position), tag) in changes.pins.iter().filter(|_| side > 0) {
            let token = text.range(sentence).start + position;
            Arc::make_mut(&mut text).set_tag(token, Some(tag))?;
        }
        Ok(text)
    }
}

impl Changes {
    /// The supplied dictionary, cut down as asked.
    pub fn cut(&self, prepared: &PreparedLanguage, text: &Text) -> Arc<Dictionary> {
        match self.top {
            None => prepared.dictionary.clone(),
            Some(0) => Arc::default(),
            Some(count) => Arc::new(prepared.dictionary.top(count as usize, text)),
        }
    }

    /// The user's tag for each token of the edited text.
    pub fn pins_by_token(&self, text: &Text, lexicon: &Lexicon) -> Vec<Option<Tag>> {
        let mut pins = vec![None; text.token_count()];
        for (&(sentence, position), tag) in &self.pins {
            pins[text.range(sentence).start + position] = lexicon.tag(tag);
        }
        pins
    }

    pub fn edit_entries(&self, dictionary: &mut Arc<Dictionary>) -> Result<()> {
        for (word, tags) in &self.entries {
            let dictionary = Arc::make_mut(dictionary);
            let headword = dictionary.headword(word);
            dictionary.remove(&headword);
            tags.iter().try_for_each(|tag| dictionary.add(&headword, tag))?;
        }
        Ok(())
    }
}
