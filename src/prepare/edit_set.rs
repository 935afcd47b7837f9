//! The sum of the edits that stand, as differences from the corpus.

use std::collections::BTreeMap;
use std::sync::Arc;

pub(crate) use super::edited_links::FreshLinks;

use crate::corpus::{Dictionary, Text};
use crate::experiment::Edit;
use crate::prepare::corpus::{PreparedCorpus, PreparedLanguage};
use crate::{Error, Result};

/// A word of a rewritten sentence, and where it stood in the corpus's.
pub(super) type Word = (String, Option<u16>);

/// The changes to one language.
#[derive(Clone, Default)]
pub(crate) struct Changes {
    pub rewritten: BTreeMap<usize, Vec<Word>>,
    /// By sentence and position.
    pub pins: BTreeMap<(usize, usize), String>,
    /// Whether a link was set or removed, by sentence, source and target position.
    pub links: BTreeMap<(usize, u16, u16), bool>,
    pub entries: Vec<(String, Vec<String>)>,
    pub top: Option<u32>,
}

#[derive(Clone)]
pub(crate) struct EditSet {
    pub sentences: usize,
    /// By side.
    pub sides: Vec<Changes>,
    pub drop: f32,
    pub scramble: f32,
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

impl EditSet {
    pub fn new(corpus: &PreparedCorpus, edits: &[&Edit]) -> Result<Self> {
        let unchanged =
            |prepared: &PreparedLanguage| Changes { top: prepared.dictionary_top, ..Changes::default() };
        let sides = corpus.languages.iter().map(unchanged).collect();
        let mut set = Self { sentences: corpus.target().text.len(), sides, drop: 0.0, scramble: 0.0 };
        edits.iter().try_for_each(|edit| set.apply(corpus, edit))?;
        Ok(set)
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
            }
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
            Edit::Undo | Edit::Redo => {}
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
        within("word", position, self.words(corpus, side, sentence).len())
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

        let place =
            |at: usize, position: usize| if at == sentence { moved(position) } else { Some(position) };
        let pins = std::mem::take(&mut self.sides[side].pins).into_iter();
        self.sides[side].pins =
            pins.filter_map(|((at, word), tag)| Some(((at, place(at, word)?), tag))).collect();
        for (_, changes) in
            self.sides.iter_mut().enumerate().filter(|&(source, _)| side == 0 || side == source)
        {
            let shift = |((at, source, target), linked): ((usize, u16, u16), bool)| match side {
                0 => Some(((at, source, place(at, target.into())? as u16), linked)),
                _ => Some(((at, place(at, source.into())? as u16, target), linked)),
            };
            changes.links = std::mem::take(&mut changes.links).into_iter().filter_map(shift).collect();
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
