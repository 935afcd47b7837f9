//! Makes the files agree on the names of tags, and tells where they do not.

use std::collections::BTreeSet;

use super::addition::Conventions;
use super::{Category, FileOptions, Format, TagConflict};
use crate::corpus::{TagMap, Vocabulary, limits};
use crate::formats::read::{Contents, Notes, counted, listed, ud_tags, with_flag};
use crate::{Error, Result};

/// How the files that were read so far spell their tags.
#[derive(Default)]
pub(super) struct Spelling {
    seen: Vocabulary,
    pub map: TagMap,
    /// Whether a text has tags that only UD has, after the map.
    has_ud: bool,
    /// Whether a list in the 12 universal tags is widened to UD's beside such a text. That takes a model
    /// that learns from the text's tags, and so can tell VERB from AUX.
    pub widens: bool,
}

/// The tags that a word list's tag stands for: there may be several, with tabs between them, or none.
pub(super) fn alternatives(name: &str) -> impl Iterator<Item = &str> {
    name.split_terminator('\t')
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

    /// Follows the spelling of the project that the files join, and puts its map first.
    pub fn after(mut self, project: &Conventions) -> Self {
        self.expect(project.tags.iter().map(String::as_str));
        self.map = project.map.then(&self.map);
        self.has_ud = project.tags.iter().any(|tag| TagMap::is_only_ud(self.map.rename(tag)));
        self
    }

    /// The name to use for each tag of a file; of a word list, its [`alternatives`].
    pub fn names(
        &mut self,
        contents: &Contents,
        options: &FileOptions,
        notes: &mut Notes,
    ) -> Result<Vec<String>> {
        let written = &contents.tags.names;
        let mut names = self.respell(written);
        let categories = self.categories(contents, options);
        if !categories.is_empty() {
            note_categories(&categories, &self.map, notes);
            names = categories.iter().map(|category| category.tags.join("\t")).collect();
        } else if let Some((old, new)) = written.iter().zip(&names).find(|(old, new)| old != new) {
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
            // With no tag set to agree with, an interjection need not be lost among the X.
            let stays = |name: &str| name == "INTJ" && self.seen.is_empty() && self.map.is_empty();
            names = names
                .iter()
                .map(|name| if stays(name) { name } else { universal.rename(name) }.to_owned())
                .collect();
        }
        let is_list = contents.words.is_some();
        if is_list && self.widens && self.has_ud && TagMap::are_coarse(names.iter().map(String::as_str)) {
            notes.say("Its 12 universal tags are read as UD's: a VERB may be VERB or AUX, a NOUN may be NOUN or PROPN, and so on.");
            names =
                names.iter().map(|name| TagMap::ud_tags_under(name).collect::<Vec<_>>().join("\t")).collect();
        }
        self.has_ud |= !is_list && names.iter().any(|name| TagMap::is_only_ud(self.map.rename(name)));
        names.iter().flat_map(|name| alternatives(name)).for_each(|name| _ = self.seen.intern(name));
        Ok(names)
    }

    /// What each tag of a word list stands for, if most are parts of speech written out as a dictionary's are.
    /// A tag that a text or a tag map has is theirs, and stays.
    pub fn categories(&self, contents: &Contents, options: &FileOptions) -> Vec<Category> {
        let Some(list) =
            contents.words.as_ref().filter(|_| !matches!(contents.format, Format::Kaikki | Format::Multext))
        else {
            return Vec::new();
        };
        let written = &contents.tags.names;
        let own = |tag: &str| {
            let seen = self.seen.iter().find(|seen| seen.eq_ignore_ascii_case(tag));
            let is_mark = !tag.contains(char::is_alphabetic);
            TagMap::standard_spelling(tag).is_some() || seen.is_some() || is_mark
        };
        // Tags in capitals are a tag set of their own, unless UD's stand beside them.
        let is_written_out = |tag: &str| {
            self.has_ud || contents.format == Format::Unimorph || tag.contains(char::is_lowercase)
        };
        let is_category: Vec<bool> =
            written.iter().map(|tag| !own(tag) && is_written_out(tag) && ud_tags(tag).is_some()).collect();
        let is_known: Vec<bool> =
            written.iter().zip(&is_category).map(|(tag, &is_category)| is_category || own(tag)).collect();
        let known = list.entries.iter().filter(|entry| is_known[entry.1 as usize]).count();
        if options.categories.is_empty()
            && !(is_category.contains(&true) && known * 4 >= list.entries.len() * 3)
        {
            return Vec::new();
        }
        let respelled = self.respell(written);
        let has_auxiliaries = written.iter().any(|tag| ud_tags(tag) == Some(&["AUX"]));
        let category = |(name, respelled): (&str, String)| {
            let is_theirs = self.seen.iter().any(|seen| seen.eq_ignore_ascii_case(name))
                && TagMap::standard_spelling(name).is_none();
            let tags: Vec<String> = match (options.categories.get(name), ud_tags(name)) {
                (Some(chosen), _) => chosen.clone(),
                _ if is_theirs || self.map.rename(name) != name => vec![respelled],
                (_, Some(["VERB"])) if self.has_ud && self.widens && !has_auxiliaries => {
                    vec!["VERB".into(), "AUX".into()]
                }
                (_, Some(tags)) => tags.iter().map(|&tag| tag.into()).collect(),
                _ if own(name) => vec!["PUNCT".into()],
                _ => Vec::new(),
            };
            Category { name: name.to_owned(), tags }
        };
        written.iter().zip(respelled).map(category).collect()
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
        for tag in tags {
            self.has_ud |= TagMap::is_only_ud(self.map.rename(tag));
            self.seen.intern(tag);
        }
    }

    /// Maps all tags to the 12 universal ones, if one set has those and another is finer. Tells whether it did.
    pub fn reconcile(&mut self, sets: &[(String, Vec<String>)]) -> bool {
        let is_needed = self.map.is_empty()
            && sets.iter().any(|(_, tags)| TagMap::are_coarse(tags.iter().map(String::as_str)))
            && conflict(sets, &self.map).is_some_and(|conflict| conflict.universal_helps);
        if is_needed {
            self.map = TagMap::universal();
        }
        is_needed
    }
}

fn note_categories(categories: &[Category], map: &TagMap, notes: &mut Notes) {
    const SHOWN: usize = 40;
    let cure = match cfg!(target_arch = "wasm32") {
        true => "Choose Adjust to change that.",
        false => "Change that with --tag-map, a file with a category and its tag on each line.",
    };
    let (kept, unknown): (Vec<&Category>, Vec<_>) =
        categories.iter().partition(|category| !category.tags.is_empty());
    let renamed =
        |tags: &[String]| Vec::<String>::from(tags.iter().map(|tag| map.rename(tag)).collect::<Vocabulary>());
    let shown: Vec<String> = kept
        .iter()
        .take(SHOWN)
        .map(|Category { name, tags }| format!("{name} → {}", renamed(tags).join(" or ")))
        .collect();
    let more = if kept.len() > SHOWN { format!(" and {} more", kept.len() - SHOWN) } else { String::new() };
    let left_out = match listed(unknown.iter().map(|category| category.name.as_str())) {
        names if names.is_empty() => names,
        names => format!(" Left out, as no known part of speech: {names}."),
    };
    notes.say(format!("Its categories are read as UD's tags: {}{more}.{left_out} {cure}", shown.join(", ")));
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
