//! Puts a project's data and new data together.

use std::collections::BTreeSet;

use serde::Deserialize;

use super::sentences::{Place, Sentences};
use crate::Result;
use crate::corpus::{Dictionary, Link, Links, Text};
use crate::experiment::{Data, Language, Source};

/// What new data takes the place of. By default nothing is removed.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", default)]
pub struct GrowthOptions {
    /// Removes the sentences that the new text lacks, except those that have an edit.
    pub replace_text: bool,
    /// A language's new dictionary takes the place of its old one. Edited entries stay.
    pub replace_dictionary: bool,
}

/// A sentence of the grown project, by its number in the project and in the new data.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub old: Option<usize>,
    pub new: Option<usize>,
}

pub(super) struct Merge<'a> {
    pub old: Sentences<'a>,
    pub new: Sentences<'a>,
    /// For each side, the new data's.
    pub sides: &'a [Option<usize>],
    pub options: GrowthOptions,
}

impl Merge<'_> {
    /// The grown project's sentences, the translated ones first. A text that is given again sets the order;
    /// otherwise the project does, and what is new follows. `stays` picks among the sentences that have no place.
    pub fn rows(
        &self,
        places: &[Option<Place>],
        is_text_again: bool,
        stays: impl Fn(usize) -> bool,
    ) -> Vec<Row> {
        let mut rows: Vec<Row> = (0..self.new.len()).map(|new| Row { old: None, new: Some(new) }).collect();
        let mut old_order = vec![usize::MAX; rows.len()];
        let mut new_order: Vec<usize> = (0..rows.len()).map(|new| 2 * new + 1).collect();
        let mut end = 0;
        for (old, place) in places.iter().enumerate().take(self.old.len()) {
            if let Some(Place { sentences, offset }) = place {
                rows[sentences.start].old = offset.is_none().then_some(old);
                old_order[sentences.clone()].iter_mut().for_each(|order| *order = old.min(*order));
                end = sentences.end;
            } else if stays(old) {
                rows.push(Row { old: Some(old), new: None });
                old_order.push(old);
                new_order.push(2 * end);
            }
        }
        let mut order: Vec<usize> = (0..rows.len()).collect();
        order.sort_by_key(|&row| match self.is_translated(rows[row]) {
            true => (0, if is_text_again { new_order[row] } else { old_order[row] }),
            false => (1, old_order[row]),
        });
        order.into_iter().map(|row| rows[row]).collect()
    }

    pub fn is_translated(&self, row: Row) -> bool {
        row.old.is_some_and(|old| old < self.old.translated())
            || row.new.is_some_and(|new| new < self.new.translated())
    }

    /// The data, and for each source the sentences whose links the aligner has yet to supply.
    pub fn data(&self, rows: &[Row]) -> Result<(Data, Vec<Vec<usize>>)> {
        let (old, new) = (self.old.0, self.new.0);
        let (translated, untranslated) = rows.split_at(rows.partition_point(|&row| self.is_translated(row)));
        let target = self.language(Some(&old.target), Some(&new.target), self.text(0, translated)?)?;
        let (mut sources, mut unlinked) = (Vec::new(), Vec::new());
        for (side, from) in self.sides.iter().enumerate().skip(1) {
            let (old, new) = (old.sources.get(side - 1), from.map(|from| &new.sources[from - 1]));
            let text = self.text(side, translated)?;
            let links = self.links(side, translated, [&text, &target.text]);
            let has_words =
                |sentence: usize| [&text, &target.text].iter().all(|text| text.words(sentence).len() > 0);
            let has_links = links.iter().any(Option::is_some);
            let gaps = (0..links.len())
                .filter(|&sentence| has_links && links[sentence].is_none() && has_words(sentence));
            unlinked.push(gaps.collect());
            sources.push(Source {
                language: self.language(old.map(|old| &old.language), new.map(|new| &new.language), text)?,
                links: has_links.then(|| {
                    links.iter().map(|links| links.unwrap_or_default().iter().copied()).collect::<Links>()
                }),
                treebank: join(
                    old.and_then(|old| old.treebank.as_ref()),
                    new.and_then(|new| new.treebank.as_ref()),
                )?,
                tagger: [new, old].into_iter().find_map(|source| source?.tagger.clone()),
            });
        }
        let data = Data {
            tag_map: if new.tag_map.is_empty() { &old.tag_map } else { &new.tag_map }.clone(),
            examples: join(old.examples.as_ref(), new.examples.as_ref())?,
            untranslated: Some(self.text(0, untranslated)?).filter(|text| !text.is_empty()),
            cluster_text: join(old.cluster_text.as_ref(), new.cluster_text.as_ref())?,
            ..Data::new(target, sources)
        };
        Ok((data, unlinked))
    }

    /// The new version of a sentence counts, unless it would only take a translation, tags or links away.
    fn text(&self, side: usize, rows: &[Row]) -> Result<Text> {
        let mut text = Text::default();
        for row in rows {
            let has_words = |&(text, number): &(&Text, usize)| text.words(number).len() > 0;
            let old = row.old.and_then(|old| self.old.get(side, old)).filter(has_words);
            let new = row.new.zip(self.sides[side]).and_then(|(new, from)| self.new.get(from, new));
            let lost_translation = row.old.is_some_and(|old| old < self.old.translated())
                && row.new.is_some_and(|new| new >= self.new.translated());
            let adds_nothing = |&(text, number): &(&Text, usize)| {
                let has_same_words = old.is_some_and(|(old, at)| old.words(at).eq(text.words(number)));
                lost_translation || has_same_words && text.tags(number).all(|tag| tag.is_none())
            };
            match new.filter(|new| has_words(new) && !adds_nothing(new)).or(old).or(new) {
                Some((from, number)) => text.push_from(from, number)?,
                None => text.push([])?,
            }
        }
        Ok(text)
    }

    /// Each pair's given links, if it still has the words that they were made for.
    fn links(&self, side: usize, rows: &[Row], [source, target]: [&Text; 2]) -> Vec<Option<&[Link]>> {
        let of_row = |(sentence, row): (usize, &Row)| {
            let versions = [(self.new, self.sides[side], row.new), (self.old, Some(side), row.old)];
            versions.into_iter().find_map(|(data, side, number)| {
                let (side, number) = side.zip(number.filter(|&number| number < data.translated()))?;
                let links = data.0.sources.get(side - 1)?.links.as_ref()?;
                let fits = source.words(sentence).eq(data.words(side, number))
                    && target.words(sentence).eq(data.words(0, number));
                fits.then(|| links.of(number))
            })
        };
        rows.iter().enumerate().map(of_row).collect()
    }

    fn language(&self, old: Option<&Language>, new: Option<&Language>, text: Text) -> Result<Language> {
        let both = || [new, old].into_iter().flatten();
        let mut dictionaries = both().filter_map(|language| language.dictionary.as_ref());
        let dictionary = match (dictionaries.next(), dictionaries.next()) {
            (Some(new), Some(old)) if !self.options.replace_dictionary => Some(union(old, new)?),
            (first, _) => first.cloned(),
        };
        Ok(Language {
            dictionary,
            orthography: both().find_map(|language| language.orthography.clone()),
            credit: [old, new].into_iter().find_map(|language| language?.credit.clone()),
            dictionary_from_gold: text.is_tagged() && both().any(|language| language.dictionary_from_gold),
            dictionary_top: both().find_map(|language| language.dictionary_top),
            open_tags: both()
                .map(|language| language.open_tags.clone())
                .find(|tags| !tags.is_empty())
                .unwrap_or_default(),
            ..Language::new(old.or(new).map_or("", |language| &language.name), text)
        })
    }
}

fn union(old: &Dictionary, new: &Dictionary) -> Result<Dictionary> {
    let mut union = old.clone();
    for (word, mut tags) in new.entries() {
        tags.try_for_each(|tag| union.add(word, tag))?;
    }
    Ok(union)
}

/// The old sentences that do not come again, and then the new ones.
fn join(old: Option<&Text>, new: Option<&Text>) -> Result<Option<Text>> {
    let (Some(old), Some(new)) = (old, new) else { return Ok(old.or(new).cloned()) };
    let again: BTreeSet<Vec<&str>> = (0..new.len()).map(|sentence| new.words(sentence).collect()).collect();
    let mut joined = Text::default();
    for sentence in
        (0..old.len()).filter(|&sentence| !again.contains(&old.words(sentence).collect::<Vec<_>>()))
    {
        joined.push_from(old, sentence)?;
    }
    (0..new.len()).try_for_each(|sentence| joined.push_from(new, sentence))?;
    Ok(Some(joined))
}
