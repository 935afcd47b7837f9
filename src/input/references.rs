//! Pairs texts by their verse references or their ids, and joins bridged verses on every side.

use super::Role;
use super::assemble::Assembly;
use crate::corpus::Vocabulary;
use crate::formats::read::{
    Draft, EBIBLE_LINES, Keys, NEW_TESTAMENT_LINES, Passage, Sentence, Spacing, counted, with_flag,
};
use crate::{Error, Result};

/// A side's sentence in each pair, if it has one there.
pub(super) type Joined = Vec<Option<Sentence>>;

/// Whether two texts have references or ids by which they are meant to be paired.
pub(super) fn match_up(first: &Draft, second: &Draft) -> bool {
    match (&first.keys, &second.keys) {
        (Keys::Ids(first), Keys::Ids(second)) => share_ids(first, second),
        (Keys::Lines { count, .. }, Keys::None) => fills(second, *count),
        (Keys::None, Keys::Lines { count, .. }) => fills(first, *count),
        (first, second) => first.are_verses() && second.are_verses(),
    }
}

/// Whether at least half of the shorter list's ids are in the other.
fn share_ids(first: &[String], second: &[String]) -> bool {
    let known: Vocabulary = first.iter().collect();
    second.iter().filter(|id| known.id(id).is_some()).count() * 2 >= first.len().min(second.len())
}

/// Whether a text has so many lines, with or without the empty ones at its end.
fn fills(draft: &Draft, lines: usize) -> bool {
    (draft.sentences.len()..=draft.sentences.len() + draft.spare).contains(&lines)
}

/// Where the sentences of each side stand.
struct Places {
    sides: Vec<Vec<Passage>>,
    /// Tells whether a passage is in the New Testament, if the places can tell.
    is_in_new_testament: Option<fn(Passage) -> bool>,
}

impl Assembly<'_> {
    /// The pairs, if every text says where its sentences stand. What only a source has is left out.
    pub fn pair_by_reference(&mut self) -> Result<Option<Vec<Joined>>> {
        let places = self.places()?;
        let is_wanted = places.as_ref().and_then(|places| places.is_in_new_testament);
        if self.intake.options.new_testament && is_wanted.is_none() {
            self.notices
                .say("The texts have no verse references, so more than the New Testament may be used.");
        }
        let is_wanted = is_wanted.filter(|_| self.intake.options.new_testament).unwrap_or(|_| true);
        let Some(Places { sides, .. }) = places else { return Ok(None) };

        let mut all: Vec<(Passage, usize, usize)> = Vec::new();
        for (side, passages) in sides.iter().enumerate() {
            let sentences = self.languages[side].draft.sentences.iter().zip(passages).enumerate();
            let kept = sentences
                .filter(|(_, (sentence, passage))| !sentence.text.is_empty() && is_wanted(**passage));
            all.extend(kept.map(|(sentence, (_, &passage))| (passage, side, sentence)));
        }
        all.sort_unstable();
        let mut joined = vec![Joined::new(); sides.len()];
        let (mut rest, mut shared) = (&all[..], 0);
        while let Some(&(first, ..)) = rest.first() {
            // One pair takes in every sentence that overlaps another of its own.
            let mut last = first.last;
            let overlaps = |(passage, ..): &&(Passage, usize, usize)| {
                let is_inside = passage.first <= last;
                last = if is_inside { last.max(passage.last) } else { last };
                is_inside
            };
            let group;
            (group, rest) = rest.split_at(rest.iter().take_while(overlaps).count());
            let pair: Joined = (0..sides.len()).map(|side| self.join(group, side)).collect();
            if pair[0].is_some() {
                shared += usize::from(sides.len() == 1 || pair[1..].iter().any(Option::is_some));
                joined.iter_mut().zip(pair).for_each(|(side, sentence)| side.push(sentence));
                continue;
            }
            for (origin, sentence) in self.languages.iter().zip(pair) {
                if let Some(Sentence { line, .. }) = sentence {
                    self.notes[origin.file].count("Sentences left out because the target lacks them", line);
                }
            }
        }
        if shared == 0 {
            let part = if self.intake.options.new_testament { " of the New Testament" } else { "" };
            let beside = if sides.len() > 1 { " that its translation has too" } else { "" };
            return Err(Error::new(
                format!("It has no verse{part}{beside}."),
                "Give the same books in each language.",
            )
            .in_file(self.name(self.languages[0].file)));
        }
        Ok(Some(joined))
    }

    /// A side's sentences in a group, as one.
    fn join(&mut self, group: &[(Passage, usize, usize)], side: usize) -> Option<Sentence> {
        let origin = self.languages[side];
        let mut own: Vec<_> = group.iter().filter(|member| member.1 == side).collect();
        own.sort_by_key(|&&(passage, _, sentence)| (passage.first, sentence));
        let mut joined = origin.draft.sentences[own.first()?.2].clone();
        for two in own.windows(2) {
            let next = &origin.draft.sentences[two[1].2];
            let why = match two[1].0.first <= two[0].0.last {
                true => "Sentences joined to another that has the same reference or id",
                false => "Verses joined to the one before, as another text bridges them",
            };
            self.notes[origin.file].count(why, next.line);
            joined.text.extend([if origin.draft.spacing == Spacing::Tabs { "\t" } else { " " }, &next.text]);
            joined.tags.extend(&next.tags);
            joined.conllu.clear();
        }
        Some(joined)
    }

    fn places(&mut self) -> Result<Option<Places>> {
        let drafts: Vec<&Draft> = self.languages.iter().map(|origin| origin.draft).collect();
        let references = self.roles.with(Role::References).first().map(|(_, list)| &list.references[..]);
        let lines = references.map(<[_]>::len).or(drafts.iter().find_map(|draft| match draft.keys {
            Keys::Lines { count, .. } => Some(count),
            _ => None,
        }));
        // The columns of one table are paired by its rows.
        let is_one_file = self.languages.iter().all(|origin| origin.file == self.languages[0].file);
        if is_one_file && !self.intake.options.new_testament {
            return Ok(None);
        }
        if lines.is_none() && !drafts.iter().all(|draft| draft.keys.are_verses()) {
            return Ok(self.places_by_id(&drafts));
        }
        let has_verses = drafts.iter().any(|draft| matches!(draft.keys, Keys::Verses(_)));
        let mut sides = Vec::new();
        for (draft, origin) in drafts.iter().zip(&self.languages) {
            let refuse =
                |problem: String, cure: &str| Err(Error::new(problem, cure).in_file(self.name(origin.file)));
            let lines = lines.unwrap_or(0);
            let on_lines = match &draft.keys {
                Keys::Verses(passages) => {
                    sides.push(passages.clone());
                    continue;
                }
                _ if has_verses && references.is_none() => {
                    let cure = format!("Add eBible's list of references, vref.txt{}.", with_flag("--vref"));
                    return refuse("Its lines do not say which verses they are.".into(), &cure);
                }
                Keys::Lines { passages, count } if *count == lines => passages.clone(),
                Keys::None if fills(draft, lines) => {
                    (1..=draft.sentences.len() as u32).map(Passage::at).collect()
                }
                keys => {
                    let own =
                        if let Keys::Lines { count, .. } = keys { *count } else { draft.sentences.len() };
                    let problem =
                        format!("It has {}, and the other files have {lines}.", counted(own, "line"));
                    return refuse(
                        problem,
                        "Give every verse a line in each file, empty if it is not translated.",
                    );
                }
            };
            let verses = |lines: Passage| match references {
                Some(list) => list[lines.first as usize - 1].spanning(list[lines.last as usize - 1]),
                None => lines,
            };
            sides.push(on_lines.into_iter().map(verses).collect());
        }
        let is_in_new_testament: Option<fn(Passage) -> bool> = match lines {
            _ if has_verses || references.is_some() => Some(Passage::is_in_new_testament),
            Some(EBIBLE_LINES) => Some(|lines| NEW_TESTAMENT_LINES.contains(&lines.first)),
            _ => None,
        };
        Ok(Some(Places { sides, is_in_new_testament }))
    }

    /// Numbers the ids in the target's order.
    fn places_by_id(&mut self, drafts: &[&Draft]) -> Option<Places> {
        let lists: Vec<&[String]> = drafts.iter().map(|draft| draft.keys.ids()).collect::<Option<_>>()?;
        if lists.iter().all(|list| *list == lists[0]) {
            return None;
        }
        let stranger = lists.iter().position(|list| !share_ids(lists[0], list));
        if let Some(side) = stranger {
            let target = self.name(self.languages[0].file);
            self.notes[self.languages[side].file].say(format!(
                "Warning: most of its ids are not in {target}, so they are not used for pairing."
            ));
            return None;
        }
        self.notices.say("The sentences are paired by their ids.");
        let mut ids = Vocabulary::default();
        let number = |list: &&[String]| list.iter().map(|id| Passage::at(ids.intern(id))).collect();
        Some(Places { sides: lists.iter().map(number).collect(), is_in_new_testament: None })
    }
}
