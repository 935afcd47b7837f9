//! Moves a project's edits to where their sentences and words now are.

use std::collections::{BTreeMap, BTreeSet};

use super::sentences::{Place, Sentences};
use super::words::follow;
use crate::corpus::TagMap;
use crate::experiment::Edit;

/// What an edit is about, so that a later edit of the same word or link overrules a message.
type Subject = (usize, usize, usize, Option<u16>);

/// A sentence, and a position in it.
type Word = (usize, usize);

pub(super) struct Carrier<'a> {
    old: Sentences<'a>,
    grown: Sentences<'a>,
    /// For each of the project's sentences, those that edits added too, its place in the grown project.
    places: Vec<Option<Place>>,
    /// The sentences that an edit rewrites at some time.
    rewritten: BTreeSet<usize>,
    /// Those of them that the carried edits have brought to the words that the next edit expects.
    restored: BTreeSet<usize>,
    /// By side and sentence, the sentence and position of each word in the grown project.
    moved: BTreeMap<(usize, usize), Vec<Option<Word>>>,
    /// How many sentences there are, with those that the carried edits have added.
    sentences: usize,
    pub edits: Vec<Edit>,
    /// The edits that had no place, in words.
    pub lost: BTreeMap<Subject, String>,
}

impl<'a> Carrier<'a> {
    /// Carries the edits that stand, in their order. Each stays one step to undo.
    pub fn new([old, grown]: [Sentences<'a>; 2], places: Vec<Option<Place>>, edits: &[&Edit]) -> Self {
        let mut carrier = Self {
            old,
            grown,
            places,
            rewritten: edited_sentences(edits).1.into_keys().collect(),
            restored: BTreeSet::new(),
            moved: BTreeMap::new(),
            sentences: grown.len(),
            edits: Vec::new(),
            lost: BTreeMap::new(),
        };
        for edit in edits {
            let start = carrier.edits.len();
            carrier.carry(edit);
            if carrier.edits.len() > start + 1 {
                let edits = carrier.edits.split_off(start);
                carrier.edits.push(Edit::Group { edits });
            }
        }
        carrier
    }

    fn carry(&mut self, edit: &Edit) {
        let maps = (&self.old.0.tag_map, &self.grown.0.tag_map);
        let rename = |tag: &String| renamed(tag, maps.0, maps.1);
        match *edit {
            Edit::Tag { side, sentence, position, ref tag } => {
                self.pin(side, sentence, position, tag.as_ref().map(rename))
            }
            Edit::Verdict { sentence, position, ref tag, ref suggested } => {
                match self.word(0, sentence, position) {
                    Some((sentence, position)) => self.edits.push(Edit::Verdict {
                        sentence,
                        position,
                        tag: rename(tag),
                        suggested: rename(suggested),
                    }),
                    None => self.pin(0, sentence, position, Some(rename(tag))),
                }
            }
            Edit::Check { sentence, ref tags } => self.check(sentence, tags.iter().map(rename).collect()),
            Edit::Link { side, sentence, source, target, linked } => {
                match self.word(side, sentence, source.into()).zip(self.word(0, sentence, target.into())) {
                    Some((from, to)) if from.0 == to.0 => {
                        let (source, target) = (from.1 as u16, to.1 as u16);
                        self.edits.push(Edit::Link { side, sentence: to.0, source, target, linked });
                    }
                    _ => {
                        let (from, to) = (
                            self.quote(side, sentence, source.into()),
                            self.quote(0, sentence, target.into()),
                        );
                        let what = format!(
                            "the {} between {from} and {to}",
                            if linked { "link" } else { "cut link" }
                        );
                        self.lose((sentence, side, source.into(), Some(target)), &what);
                    }
                }
            }
            Edit::Sentence { sentence, ref words } => {
                let words: Vec<Vec<&str>> =
                    words.iter().map(|words| words.iter().map(String::as_str).collect()).collect();
                self.rewrite(sentence, &words);
            }
            Edit::Entry { side, ref word, ref tags } => {
                let tags = tags.iter().map(rename).collect();
                self.edits.push(Edit::Entry { side, word: word.clone(), tags });
            }
            Edit::Group { ref edits } => edits.iter().for_each(|edit| self.carry(edit)),
            Edit::KeepTop { .. } | Edit::Disturb { .. } => self.edits.push(edit.clone()),
            Edit::Undo | Edit::Redo | Edit::Withdraw | Edit::Restore => {}
        }
    }

    fn pin(&mut self, side: usize, sentence: usize, position: usize, tag: Option<String>) {
        let subject = (sentence, side, position, None);
        match (self.word(side, sentence, position), tag) {
            (Some((sentence, position)), tag) => self.edits.push(Edit::Tag { side, sentence, position, tag }),
            (None, Some(tag)) => {
                self.lose(subject, &format!("the tag {tag} of {}", self.quote(side, sentence, position)))
            }
            (None, None) => _ = self.lost.remove(&subject),
        }
    }

    /// A sentence stays checked if it has the same words. Otherwise those that stay keep their tags.
    fn check(&mut self, sentence: usize, tags: Vec<String>) {
        let places: Vec<_> = (0..tags.len()).map(|position| self.word(0, sentence, position)).collect();
        let is_whole = |&now: &usize| {
            let words = self.grown.words(0, now).len();
            self.rewritten.contains(&sentence)
                || places.iter().copied().eq((0..words).map(|at| Some((now, at))))
        };
        match places.first().copied().flatten().map(|place| place.0).filter(is_whole) {
            Some(sentence) => self.edits.push(Edit::Check { sentence, tags }),
            None => (0..).zip(tags).for_each(|(position, tag)| self.pin(0, sentence, position, Some(tag))),
        }
    }

    /// The sentence and position of a word of the project in the grown project.
    fn word(&mut self, side: usize, sentence: usize, position: usize) -> Option<Word> {
        let Place { sentences, offset } = self.places.get(sentence)?.clone()?;
        if self.rewritten.contains(&sentence) {
            self.restore(sentence, sentences.start);
            return Some((sentences.start, position));
        }
        let (old, grown) = (self.old, self.grown);
        let moved = self.moved.entry((side, sentence)).or_insert_with(|| {
            let of_sentence =
                |now: usize| (0..).zip(grown.words(side, now)).map(move |(at, word)| ((now, at), word));
            let (places, words): (Vec<_>, Vec<_>) = sentences.flat_map(of_sentence).unzip();
            let moved = follow(&old.words(side, sentence), &words, offset.filter(|_| side == 0));
            moved.into_iter().map(|place| Some(places[place?])).collect()
        });
        *moved.get(position)?
    }

    /// A rewrite moves the edits before it by comparing words, so these need the words that they were made on.
    fn restore(&mut self, sentence: usize, now: usize) {
        let words: Vec<Vec<&str>> =
            (0..=self.old.0.sources.len()).map(|side| self.old.words(side, sentence)).collect();
        let differs =
            |(side, words): (usize, &Vec<&str>)| !words.is_empty() && *words != self.grown.words(side, now);
        if self.restored.insert(sentence) && words.iter().enumerate().any(differs) {
            self.rewrite(sentence, &words);
        }
    }

    fn rewrite(&mut self, sentence: usize, words: &[Vec<&str>]) {
        let Some(place) = self.places.get_mut(sentence) else { return };
        let now = place.get_or_insert_with(|| Place::whole(self.sentences)).sentences.start;
        self.sentences = self.sentences.max(now + 1);
        self.restored.insert(sentence);
        // A side that the sentence never had takes the translation that has come.
        let of_side = |side: usize| match words.get(side) {
            Some(words) if !words.is_empty() || !self.old.words(side, sentence).is_empty() => words.clone(),
            _ => self.grown.words(side, now),
        };
        let sides = (0..=self.grown.0.sources.len()).map(of_side);
        let words = sides.map(|words| words.into_iter().map(str::to_owned).collect()).collect();
        self.edits.push(Edit::Sentence { sentence: now, words });
    }

    fn quote(&self, side: usize, sentence: usize, position: usize) -> String {
        format!("“{}”", self.old.words(side, sentence).get(position).unwrap_or(&""))
    }

    fn lose(&mut self, subject: Subject, what: &str) {
        let place = self.places.get(subject.0).and_then(Option::as_ref);
        let now = place.map_or(subject.0, |place| place.sentences.start);
        self.lost.insert(subject, format!("Sentence {}: {what}", now + 1));
    }
}

/// The sentences that edits name, and the target's latest words of those that they rewrite or add.
pub(super) fn edited_sentences<'a>(edits: &[&'a Edit]) -> (BTreeSet<usize>, BTreeMap<usize, Vec<&'a str>>) {
    let (mut edited, mut rewritten) = (BTreeSet::new(), BTreeMap::new());
    let mut waiting: Vec<&Edit> = edits.iter().rev().copied().collect();
    while let Some(edit) = waiting.pop() {
        match edit {
            Edit::Group { edits } => waiting.extend(edits.iter().rev()),
            Edit::Sentence { sentence, words } => {
                edited.insert(*sentence);
                rewritten.insert(*sentence, words.iter().take(1).flatten().map(String::as_str).collect());
            }
            Edit::Tag { sentence, .. }
            | Edit::Link { sentence, .. }
            | Edit::Verdict { sentence, .. }
            | Edit::Check { sentence, .. } => _ = edited.insert(*sentence),
            _ => {}
        }
    }
    (edited, rewritten)
}

/// An edit names a tag as the old map does. This is its name under the new map.
fn renamed(tag: &str, old: &TagMap, new: &TagMap) -> String {
    let written = old.tags().find(|written| old.rename(written) == tag).unwrap_or(tag);
    if old == new { tag } else { new.rename(written) }.to_owned()
}
