//! Finds a project's translations and sentences in new data.

use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};

use super::sentences::{Place, Sentences};
use super::stream::Stream;
use super::words::{SAME_LANGUAGE, are_similar, letters, shared_words};
use crate::corpus::Text;
use crate::experiment::{Data, Source};

/// A stretch of text with fewer bytes of letters than this may recur by chance.
const TELLING_LENGTH: usize = 20;

/// For each side of the grown project, the side of the new data that goes there. The project's sides come
/// first. A translation that is new, or is another rendering of the same text, gets a side of its own.
pub(super) fn match_sides(old: &Data, new: &Data, replaces: bool) -> Vec<Option<usize>> {
    let has_half_of = |old: &Text, new: &Text| {
        let all = |text: &Text| -> Vec<String> {
            let each = (0..text.len()).map(|sentence| letters(&text.words(sentence).collect::<Vec<_>>()));
            each.filter(|letters| !letters.is_empty()).collect()
        };
        let (old, new) = (all(old), all(new).into_iter().collect::<HashSet<_>>());
        old.iter().filter(|sentence| new.contains(*sentence)).count() * 2 > old.len()
    };
    let is_same_text = !replaces && has_half_of(&old.target.text, &new.target.text);
    let likeness = |Source { language: old, .. }: &Source, Source { language: new, .. }: &Source| {
        let [first, second] =
            [&old.text, &new.text].map(|text| (0..text.token_count()).map(|at| text.word(at)));
        let shared = shared_words(first, second);
        let has_name = !old.name.is_empty() && old.name.eq_ignore_ascii_case(&new.name);
        if has_half_of(&old.text, &new.text) {
            Some(1.0 + shared)
        } else {
            (!is_same_text && (has_name || shared >= SAME_LANGUAGE)).then_some(shared)
        }
    };
    let mut candidates = Vec::new();
    for (side, old) in (1..).zip(&old.sources) {
        candidates.extend(
            (1..).zip(&new.sources).filter_map(|(from, new)| Some((likeness(old, new)?, side, from))),
        );
    }
    candidates.sort_by(|a, b| b.0.total_cmp(&a.0));

    let mut sides = vec![None; 1 + old.sources.len()];
    sides[0] = Some(0);
    for (_, side, from) in candidates {
        if sides[side].is_none() && !sides.contains(&Some(from)) {
            sides[side] = Some(from);
        }
    }
    let further: Vec<_> = (1..=new.sources.len()).map(Some).filter(|from| !sides.contains(from)).collect();
    [sides, further].concat()
}

/// The search for the project's sentences in the new data.
pub(super) struct Matching<'a> {
    old: Sentences<'a>,
    new: Sentences<'a>,
    sides: &'a [Option<usize>],
    /// For each of the project's sentences, those that edits added too.
    pub places: Vec<Option<Place>>,
    is_taken: Vec<bool>,
}

impl<'a> Matching<'a> {
    /// `rewritten` has the target's latest words of each sentence that an edit rewrote or added.
    pub fn new(
        [old, new]: [Sentences<'a>; 2],
        sides: &'a [Option<usize>],
        rewritten: &BTreeMap<usize, Vec<&str>>,
        replaces: bool,
    ) -> Self {
        let count = old.len() + rewritten.range(old.len()..).count();
        let mut matching =
            Self { old, new, sides, places: vec![None; count], is_taken: vec![false; new.len()] };
        let pair = |data: Sentences, sentence: usize, sides: Vec<usize>| {
            let translations = sides.into_iter().map(|side| data.letters(side, sentence..sentence + 1));
            translations.fold(data.words(0, sentence).join("\t"), |pair, letters| pair + "\n" + &letters)
        };
        let shared: Vec<(usize, usize)> = matching.shared_sources().collect();
        matching.match_equal(
            |sentence| pair(old, sentence, shared.iter().map(|sides| sides.0).collect()),
            |sentence| pair(new, sentence, shared.iter().map(|sides| sides.1).collect()),
        );
        let new_letters = |sentence: usize| new.letters(0, sentence..sentence + 1);
        matching.match_equal(|sentence| old.letters(0, sentence..sentence + 1), new_letters);
        let latest = |sentence: usize| rewritten.get(&sentence).map_or(String::new(), |words| letters(words));
        matching.match_equal(latest, new_letters);
        matching.match_across_sentences(|sentence| !rewritten.contains_key(&sentence));
        matching.match_between_neighbours();

        // Among more pairs, a sentence may come again with another translation, and both are worth having.
        if !replaces && !matching.is_text_again() {
            for sentence in 0..old.len() {
                let place = matching.places[sentence].take();
                matching.places[sentence] = place.filter(|place| matching.keeps_translation(sentence, place));
            }
        }
        matching
    }

    /// Whether the new data has most of the project's translated text.
    pub fn is_text_again(&self) -> bool {
        self.places[..self.old.translated()].iter().flatten().count() * 2 > self.old.translated()
    }

    /// The project's sources that the new data has, each as its side in the one and in the other.
    fn shared_sources(&self) -> impl Iterator<Item = (usize, usize)> {
        (1..=self.old.0.sources.len()).filter_map(|side| Some((side, self.sides[side]?)))
    }

    fn keeps_translation(&self, sentence: usize, place: &Place) -> bool {
        self.shared_sources().all(|(side, from)| {
            let (old, new) = (
                self.old.letters(side, sentence..sentence + 1),
                self.new.letters(from, place.sentences.clone()),
            );
            old.is_empty()
                || new.is_empty()
                || if place.offset.is_some() { new.contains(&old) } else { new == old }
        })
    }

    fn take(&mut self, sentence: usize, found: usize) {
        self.places[sentence] = Some(Place::whole(found));
        self.is_taken[found] = true;
    }

    /// Matches the sentences that are left and have equal keys. Repeats go in order; an empty key matches none.
    fn match_equal(&mut self, old_key: impl Fn(usize) -> String, new_key: impl Fn(usize) -> String) {
        let mut waiting: HashMap<String, VecDeque<usize>> = HashMap::new();
        for sentence in (0..self.places.len()).filter(|&sentence| self.places[sentence].is_none()) {
            waiting.entry(old_key(sentence)).or_default().push_back(sentence);
        }
        waiting.remove("");
        for found in 0..self.new.len() {
            if !self.is_taken[found]
                && let Some(sentence) = waiting.get_mut(&new_key(found)).and_then(VecDeque::pop_front)
            {
                self.take(sentence, found);
            }
        }
    }

    /// Matches a sentence with a respelt word to the one that stands in its place.
    fn match_between_neighbours(&mut self) {
        for sentence in 0..self.old.len() {
            let end = |sentence: usize| Some(self.places.get(sentence)?.as_ref()?.sentences.end);
            let after_previous = sentence.checked_sub(1).and_then(end);
            let before_next = end(sentence + 1).and_then(|end| end.checked_sub(2));
            let is_similar = |&found: &usize| {
                self.is_taken.get(found) == Some(&false)
                    && are_similar(&self.old.words(0, sentence), &self.new.words(0, found))
            };
            if self.places[sentence].is_none()
                && let Some(found) = [after_previous, before_next].into_iter().flatten().find(is_similar)
            {
                self.take(sentence, found);
            }
        }
    }

    /// Finds sentences that were split or joined, in the letters of the new sentences that are left.
    /// One whose translation the new data lacks is not looked for, since that could not be split with it.
    fn match_across_sentences(&mut self, may_be_split: impl Fn(usize) -> bool) {
        let has_all_sides = |sentence: usize| {
            (1..self.sides.len())
                .all(|side| self.sides[side].is_some() || self.old.words(side, sentence).is_empty())
        };
        let wanted: Vec<usize> = (0..self.old.len())
            .filter(|&sentence| {
                self.places[sentence].is_none() && may_be_split(sentence) && has_all_sides(sentence)
            })
            .collect();
        if wanted.is_empty() {
            return;
        }
        let stream = Stream::new(self.new, &self.is_taken);
        let of = |sentence: usize| self.old.letters(0, sentence..sentence + 1);
        for sentence in wanted {
            let (before, own, after) =
                (sentence.checked_sub(1).map_or(String::new(), of), of(sentence), of(sentence + 1));
            // A stretch that merely occurs in another sentence is no match: it needs a neighbour, or its own ends.
            let with = |before: &str, after: &str| {
                let wanted = [before, &own, after].concat();
                let is_telling = wanted.len() > own.len() && wanted.len() >= TELLING_LENGTH;
                stream.find(&wanted).next().filter(|_| is_telling).map(|start| start + before.len())
            };
            let is_bounded =
                |&start: &usize| [start, start + own.len()].iter().all(|&at| stream.is_boundary(at));
            let start = (with(&before, &after).or_else(|| with(&before, "")).or_else(|| with("", &after)))
                .or_else(|| stream.find(&own).find(is_bounded));
            let place = start.filter(|_| !own.is_empty()).map(|start| stream.place(start..start + own.len()));
            let is_translated = |place: &Place| {
                let has_source = |(side, from)| {
                    self.old.words(side, sentence).is_empty()
                        || !self.new.letters(from, place.sentences.clone()).is_empty()
                };
                place.sentences.end <= self.new.translated() && self.shared_sources().all(has_source)
            };
            if let Some(place) =
                place.filter(|place| sentence >= self.old.translated() || is_translated(place))
            {
                self.is_taken[place.sentences.clone()].fill(true);
                self.places[sentence] = Some(place);
            }
        }
    }
}
