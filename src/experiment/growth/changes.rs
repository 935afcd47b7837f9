//! Says in words how a project has grown.

use std::collections::{BTreeMap, BTreeSet};

use super::merge::{Merge, Row};
use super::sentences::{Place, Sentences};
use crate::corpus::{Dictionary, Text};
use crate::experiment::Data;
use crate::formats::read::counted;

pub(super) fn dictionary(data: &Data, side: usize) -> Option<&Dictionary> {
    side.checked_sub(1)
        .map_or(Some(&data.target), |source| Some(&data.sources.get(source)?.language))?
        .dictionary
        .as_ref()
}

/// Says `template` with the count in place of its braces, unless that is 0.
pub(super) fn note(changes: &mut Vec<String>, count: usize, noun: &str, template: &str) {
    changes.extend((count > 0).then(|| template.replace("{}", &counted(count, noun))));
}

/// What the grown project has that the project did not.
pub(super) fn changes(
    [old, grown]: [Sentences; 2],
    rows: &[Row],
    places: &[Option<Place>],
    merge: &Merge,
) -> Vec<String> {
    let mut changes = Vec::new();
    let known: BTreeSet<usize> = places.iter().flatten().flat_map(|place| place.sentences.clone()).collect();
    let added =
        |rows: &[Row]| rows.iter().filter(|row| row.new.is_some_and(|new| !known.contains(&new))).count();
    let (translated, untranslated) = rows.split_at(grown.translated());
    let noun = if merge.new.0.sources.is_empty() { "sentence" } else { "sentence pair" };
    note(&mut changes, added(translated), noun, "Adds {}.");
    note(&mut changes, added(untranslated), "sentence", "Adds {} with no translation.");
    let sources = old.0.sources.len();
    note(&mut changes, grown.0.sources.len() - sources, "translation", "Adds {} of the text.");

    let tokens = |data: Sentences, side: usize, sentence: usize| -> Vec<(String, Option<String>)> {
        let all =
            data.get(side, sentence).into_iter().flat_map(|(text, at)| text.words(at).zip(text.tags(at)));
        all.map(|(word, tag)| (word.to_owned(), tag.map(str::to_owned))).collect()
    };
    // A source's tags may be yet to come, from the English tagger.
    let differs = |&(now, row): &(usize, &Row)| {
        row.old.is_some_and(|was| {
            tokens(old, 0, was) != tokens(grown, 0, now)
                || (1..=sources).any(|side| old.words(side, was) != grown.words(side, now))
        })
    };
    let resplit = places.iter().flatten().filter(|place| place.offset.is_some()).count();
    note(
        &mut changes,
        resplit + rows.iter().enumerate().filter(differs).count(),
        "sentence",
        "Takes the new version of {}.",
    );
    if !translated.iter().filter_map(|row| row.old).filter(|&was| was < old.translated()).is_sorted() {
        changes.push("Puts the sentences in the new order.".into());
    }

    let more = |before: Option<&Text>, after: Option<&Text>| {
        let Some(after) = after.filter(|&after| before != Some(after)) else { return 0 };
        after.len().saturating_sub(before.map_or(0, Text::len))
    };
    note(
        &mut changes,
        more(old.0.examples.as_ref(), grown.0.examples.as_ref()),
        "tagged example",
        "Adds {}.",
    );
    let cluster_text = more(old.0.cluster_text.as_ref(), grown.0.cluster_text.as_ref());
    note(&mut changes, cluster_text, "sentence", "Adds {} for word groups.");
    for (index, source) in grown.0.sources.iter().enumerate() {
        let before = old.0.sources.get(index);
        let treebank = more(before.and_then(|before| before.treebank.as_ref()), source.treebank.as_ref());
        note(&mut changes, treebank, "tagged sentence", "Adds {} to a translation’s treebank.");
        let given = merge.sides[index + 1].and_then(|from| merge.new.0.sources[from - 1].links.as_ref());
        if let Some(given) = given.filter(|_| before.is_none_or(|before| before.links != source.links)) {
            note(&mut changes, given.link_count(), "word link", "Takes {} as given.");
        }
    }
    let none = Dictionary::default();
    for side in 0..=grown.0.sources.len() {
        let [before, after] = [old, grown].map(|data| {
            let entries = dictionary(data.0, side).unwrap_or(&none).entries();
            entries.map(|(word, tags)| (word, tags.collect::<BTreeSet<_>>())).collect::<BTreeMap<_, _>>()
        });
        let which = if side == 0 { "the dictionary" } else { "a translation’s dictionary" };
        let added = after.keys().filter(|word| !before.contains_key(*word)).count();
        let changed =
            after.iter().filter(|(word, tags)| before.get(*word).is_some_and(|old| old != *tags)).count();
        note(&mut changes, added, "word", &format!("Adds {{}} to {which}."));
        note(&mut changes, changed, "word", &format!("Changes the tags of {{}} in {which}."));
        note(
            &mut changes,
            before.len() + added - after.len(),
            "word",
            &format!("Removes {{}} from {which}."),
        );
    }
    if old.0.tag_map != grown.0.tag_map {
        changes.push("Renames tags, those of your corrections too.".into());
    }
    changes
}
