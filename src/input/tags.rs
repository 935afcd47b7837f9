//! Makes the files agree on the names of tags, and tells where they do not.

use std::collections::BTreeSet;

use super::{Format, TagConflict};
use crate::corpus::{TagMap, Vocabulary, limits};
use crate::formats::read::{Contents, Notes, counted, listed, with_flag};
use crate::{Error, Result};

/// How the files that were read so far spell their tags.
#[derive(Default)]
pub(super) struct Spelling {
    seen: Vocabulary,
    pub map: TagMap,
}

impl Spelling {
    /// Puts maps from files one after the other, and the universal one last.
    pub fn new(maps: &[&Contents], is_universal: bool) -> Self {
        let mut spelling = Self::default();
        for contents in maps {
            let standard = |tag: &String| TagMap::standard_spelling(tag).unwrap_or(tag).to_owned();
            let map: TagMap =
                contents.renames.iter().map(|(from, to)| (standard(from), standard(to))).collect();
            spelling.map = spelling.map.then(&map);
        }
        spelling.seen = spelling.map.tags().collect();
        if is_universal {
            spelling.map = spelling.map.then(&TagMap::universal());
        }
        spelling
    }

    /// The name to use for each tag of a file.
    pub fn names(&mut self, contents: &Contents, notes: &mut Notes) -> Result<Vec<String>> {
        let written = &contents.tags.names;
        let mut names = self.respell(written);
        if let Some((old, new)) = written.iter().zip(&names).find(|(old, new)| old != new) {
            notes.say(format!("Tags are matched in any letter case: {old} is read as {new}."));
        }
        if names.iter().collect::<Vocabulary>().len() > limits::TAGS {
            // A text cannot hold so many, so the map cannot wait until training.
            names = names.iter().map(|name| self.map.rename(name).to_owned()).collect();
        }
        let mut distinct = Vocabulary::default();
        if let Some(tag) = names.iter().position(|name| distinct.intern(name) as usize == limits::TAGS) {
            let problem = format!(
                "It has {}, and the limit is {}: {}.",
                counted(names.len(), "different tag"),
                limits::TAGS,
                listed(names[tag..].iter().map(String::as_str))
            );
            let cure = format!(
                "Check that the right column holds the tags, or map them to a smaller set{}.",
                with_flag("--tag-map")
            );
            return Err(Error::new(problem, cure).at_line(contents.tags.first_lines[tag]));
        }
        // Wiktionary has no tag set of its own, so it takes the finer one only beside files that use it.
        if contents.format == Format::Kaikki && !self.seen.iter().any(TagMap::is_only_ud) {
            let universal = TagMap::universal();
            names = names.iter().map(|name| universal.rename(name).to_owned()).collect();
        }
        names.iter().for_each(|name| _ = self.seen.intern(name));
        Ok(names)
    }

    /// Spells each tag as the standard sets or an earlier file do, unless its own set tells the two apart.
    pub fn respell(&self, tags: &Vocabulary) -> Vec<String> {
        let known: Vocabulary = TagMap::universal().tags().collect();
        let is_penn = tags.len() > 2 && tags.iter().all(|tag| known.id(&tag.to_ascii_uppercase()).is_some());
        let is_standard = tags.iter().any(|tag| tag.len() > 1 && TagMap::standard_spelling(tag).is_some());
        let seen: Vocabulary = self.seen.iter().map(str::to_ascii_uppercase).collect();
        let spell = |tag: &str| {
            let upper = tag.to_ascii_uppercase();
            let earlier = || {
                let is_new = self.seen.id(tag).is_none() && seen.id(&upper).is_some();
                self.seen
                    .iter()
                    .find(|seen| is_new && seen.eq_ignore_ascii_case(tag) && tags.id(seen).is_none())
            };
            // A lone x is the standard X only among other standard tags.
            let standard = TagMap::standard_spelling(tag).filter(|_| is_standard);
            standard
                .or_else(earlier)
                .unwrap_or(if is_penn && self.seen.id(tag).is_none() { &upper } else { tag })
                .to_owned()
        };
        tags.iter().map(spell).collect()
    }

    /// Notes tags that do not come from a file.
    pub fn expect<'a>(&mut self, tags: impl Iterator<Item = &'a str>) {
        tags.for_each(|tag| _ = self.seen.intern(tag));
    }
}

/// Finds two tag sets of which each, after the map, has tags that the other lacks.
pub(super) fn conflict(sets: &[(String, Vec<String>)], map: &TagMap) -> Option<TagConflict> {
    let clash = |map: &TagMap| {
        let mapped: Vec<BTreeSet<&str>> =
            sets.iter().map(|(_, tags)| tags.iter().map(|tag| map.rename(tag)).collect()).collect();
        let pairs = (0..sets.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
        pairs.into_iter().find_map(|(first, second)| {
            let (a, b) = (&mapped[first], &mapped[second]);
            // Small samples of one standard set each lack some of its tags, and are no conflict.
            if a.is_subset(b) || b.is_subset(a) || TagMap::are_of_one_set(a.union(b).copied()) {
                return None;
            }
            let (only_a, only_b) = (listed(a.difference(b).copied()), listed(b.difference(a).copied()));
            let (first, second) = (&sets[first].0, &sets[second].0);
            Some(format!(
                "The tag sets differ: only {first} has [{only_a}], and only {second} has [{only_b}]."
            ))
        })
    };
    let problem = clash(map)?;
    let universal_helps = clash(&map.then(&TagMap::universal())).is_none();
    let cure = match universal_helps {
        true => format!("Map them all to the 12 universal tags{}.", with_flag("--tag-map universal")),
        false => format!(
            "Add a tag map, a file with an old and a new name on each line{}.",
            with_flag("--tag-map")
        ),
    };
    let message =
        format!("{problem} Tags that are carried across or compared must have the same names. {cure}");
    Some(TagConflict { message, universal_helps })
}
