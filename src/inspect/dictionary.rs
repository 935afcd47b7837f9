//! The dictionary as a table, a page at a time.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::Inspector;
use crate::Result;
use crate::corpus::{Dictionary, TagMask, Vocabulary};
use crate::experiment::Corpus;
use crate::models::DictionaryKind;

/// The order of the rows. Ties go by frequency, then by spelling.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum EntryOrder {
    /// The most frequent word first.
    #[default]
    Frequency,
    /// The entry with the most tags first.
    Ambiguity,
    /// By character code.
    Word,
}

/// Which words have a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum EntryFilter {
    /// Those of the dictionary and those of the text.
    #[default]
    All,
    /// Those of the dictionary.
    Listed,
    /// Those of the text that the dictionary lacks.
    Unlisted,
    /// Those of the text.
    InText,
    /// Those whose entry the user changed.
    Edited,
}

/// The last thing that gave an entry tags.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Origin {
    /// The dictionary that came with the text.
    Supplied,
    /// The text's own tags.
    Gold,
    /// Tags that came over the links.
    Projected,
    /// The user.
    Edited,
    /// Nothing: the word has no entry.
    Unlisted,
}

/// Which rows to show.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct DictionaryQuery {
    /// Only words that hold this, in any case. The word itself comes first.
    pub search: String,
    /// Only entries with this tag.
    pub tag: Option<String>,
    /// Only these words.
    pub filter: EntryFilter,
    /// Their order.
    pub order: EntryOrder,
}

/// A word and its entry.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct DictionaryRow {
    /// As the entry spells it; in lower case if there is none.
    pub word: String,
    /// The entry's tags.
    pub tags: Vec<String>,
    /// The number of tokens that it applies to.
    pub count: u32,
    /// Where it comes from.
    pub origin: Origin,
}

/// One page of the table.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct DictionaryPage {
    /// The number of rows that the query finds.
    pub total: usize,
    /// Those that were asked for.
    pub rows: Vec<DictionaryRow>,
}

/// A row in the order of its fields.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ranked<'a> {
    rank: Reverse<u64>,
    word: &'a str,
    count: u32,
}

impl Inspector<'_> {
    /// A page of the dictionary's entries and the text's unlisted words.
    pub fn dictionary_page(
        &self,
        side: usize,
        query: &DictionaryQuery,
        page: std::ops::Range<usize>,
    ) -> Result<DictionaryPage> {
        let (dictionary, text) =
            (self.run.edited.side(side)?.lexicon.dictionary(), &self.run.edited.sides[side].text);
        let mut counts = vec![0; dictionary.headwords().len()];
        let (mut unlisted, mut unlisted_counts) = (Vocabulary::default(), Vec::new());
        for (word, count) in text.vocabulary().iter().zip(text.frequencies()) {
            match dictionary.entry(word) {
                Some(entry) => counts[entry as usize] += count,
                None => {
                    let id = unlisted.intern(&word.to_lowercase()) as usize;
                    unlisted_counts.resize(unlisted.len(), 0);
                    unlisted_counts[id] += count;
                }
            }
        }
        let changes = &self.run.edited.edits.sides[side];
        let edited: Vocabulary = changes.entries.iter().map(|(word, _)| dictionary.headword(word)).collect();
        let search = query.search.trim().to_lowercase();
        let tag = query.tag.as_ref().map(|tag| dictionary.tag_names().id(tag));

        let (mut rows, mut folded) = (Vec::with_capacity(counts.len() + unlisted.len()), String::new());
        let listed = dictionary.numbered_masks().map(|(entry, word, tags)| (word, tags, counts[entry]));
        let others =
            unlisted.iter().zip(unlisted_counts).map(|(word, count)| (word, TagMask::default(), count));
        for (word, tags, count) in listed.chain(others) {
            let is_wanted = match query.filter {
                EntryFilter::All => true,
                EntryFilter::Listed => !tags.is_empty(),
                EntryFilter::Unlisted => tags.is_empty(),
                EntryFilter::InText => count > 0,
                EntryFilter::Edited => edited.id(word).is_some(),
            };
            if !is_wanted || tag.is_some_and(|tag| tag.is_none_or(|tag| !tags.contains(tag as u8))) {
                continue;
            }
            let lower = if search.is_empty() { word } else { lower_case(word, &mut folded) };
            if holds(lower, &search) {
                let rank = match query.order {
                    EntryOrder::Frequency => count.into(),
                    EntryOrder::Ambiguity => (tags.len() as u64) << 32 | u64::from(count),
                    EntryOrder::Word => 0,
                };
                rows.push(Ranked { rank: Reverse(u64::from(lower == search) << 63 | rank), word, count });
            }
        }
        let origin = self.origins(side);
        let row = |&Ranked { word, count, .. }: &Ranked| {
            let mut tags: Vec<&str> = dictionary.tags(word).into_iter().flatten().collect();
            tags.sort();
            let origin = if edited.id(word).is_some() { Origin::Edited } else { origin(word, &tags) };
            DictionaryRow {
                word: word.to_owned(),
                tags: tags.into_iter().map(str::to_owned).collect(),
                count,
                origin,
            }
        };
        Ok(DictionaryPage { total: rows.len(), rows: sorted_page(&mut rows, page).iter().map(row).collect() })
    }

    /// Tells where an entry that was not edited has its tags from.
    fn origins(&self, side: usize) -> impl Fn(&str, &[&str]) -> Origin {
        let settings = self.run.settings();
        let kind = if side == 0 && settings.is_constrained() {
            settings.dictionary_kind
        } else {
            DictionaryKind::Supplied
        };
        let (prepared, text) = (&self.run.corpus.languages[side], &self.run.edited.sides[side].text);
        let before_projection =
            (kind == DictionaryKind::Union).then(|| self.run.edited.edits.sides[side].cut(prepared, text));
        let from_gold = match &self.run.experiment.corpus {
            Corpus::Data(data) => {
                let language =
                    side.checked_sub(1).map_or(&data.target, |source| &data.sources[source].language);
                language.dictionary_from_gold.then_some((language.dictionary.as_ref(), &data.tag_map))
            }
            _ => None,
        };
        move |word, tags| {
            let exceeds = |dictionary: Option<&Dictionary>, is_same: &dyn Fn(&str, &str) -> bool| {
                let own = || dictionary.and_then(|dictionary| dictionary.tags(word)).into_iter().flatten();
                tags.iter().any(|tag| !own().any(|own| is_same(own, tag)))
            };
            if tags.is_empty() {
                Origin::Unlisted
            } else if kind != DictionaryKind::Supplied
                && exceeds(before_projection.as_deref(), &|own, tag| own == tag)
            {
                Origin::Projected
            } else if from_gold
                .is_some_and(|(supplied, map)| exceeds(supplied, &|own, tag| map.rename(own) == tag))
            {
                Origin::Gold
            } else {
                Origin::Supplied
            }
        }
    }
}

/// As `str::contains`, which in wasm prepares a search that takes longer than a word does.
fn holds(word: &str, part: &str) -> bool {
    let (word, part) = (word.as_bytes(), part.as_bytes());
    part.is_empty() || word.windows(part.len()).any(|window| window[0] == part[0] && window == part)
}

/// Spares most words an allocation.
fn lower_case<'a>(word: &'a str, buffer: &'a mut String) -> &'a str {
    if !word.chars().any(char::is_uppercase) {
        return word;
    }
    *buffer = word.to_lowercase();
    buffer
}

/// Sorts only the page, in time that is linear in the rest.
fn sorted_page<'a, 'b>(rows: &'a mut [Ranked<'b>], page: std::ops::Range<usize>) -> &'a [Ranked<'b>] {
    let end = page.end.min(rows.len());
    let start = page.start.min(end);
    if end < rows.len() {
        rows.select_nth_unstable(end);
    }
    if start < end {
        rows[..end].select_nth_unstable(start);
    }
    rows[start..end].sort();
    &rows[start..end]
}
