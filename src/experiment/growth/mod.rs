//! A project grows: new data joins it, and every edit stays with its sentence.

mod carry;
mod changes;
mod matching;
mod merge;
mod sentences;
mod stream;
mod words;

use serde::Serialize;

use super::{Corpus, Data, Experiment, History, TimedEdit};
use crate::Result;
use crate::align::align;
use carry::{Carrier, edited_sentences};
use changes::{changes, dictionary, note};
use matching::{Matching, match_sides};
pub use merge::GrowthOptions;
use merge::{Merge, Row};
use sentences::{Place, Sentences};
pub(crate) use words::{SAME_LANGUAGE, shared_words};

/// What becomes of a project.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct GrowthReport {
    /// A sentence for each kind of change; none if the data brings nothing new.
    pub changes: Vec<String>,
    /// How many edits stay.
    pub carried: usize,
    /// The edits whose word the new text splits or spells differently, such as `Sentence 3: the tag X of “y”`.
    pub lost: Vec<String>,
    /// Whether [`GrowthOptions::replace_text`] makes a difference.
    pub can_replace_text: bool,
    /// Whether [`GrowthOptions::replace_dictionary`] does.
    pub can_replace_dictionary: bool,
}

/// A project with new data. Sentences are recognised by their letters, so the new data may repeat the
/// project's text in any order, with other ends of words and sentences. Its version of them then counts.
pub struct Growth {
    /// What has changed.
    pub report: GrowthReport,
    experiment: Experiment,
    /// For each source that has given links, the sentences that have none.
    unlinked: Vec<Vec<usize>>,
}

impl Growth {
    /// Puts the two together. The edits that stand are in effect from the start; undone ones are dropped.
    /// A tag map of the new data takes the place of the project's.
    ///
    /// # Errors
    ///
    /// If together they pass the limit on tokens or tags.
    pub fn new(project: &Experiment, new: &Data, options: GrowthOptions) -> Result<Self> {
        let old = project.corpus.data()?;
        let (old, new) = (Sentences(&old), Sentences(new));
        let history = History::new(&project.edits);
        let edits = history.in_effect(&project.edits, history.standing.len());
        let (edited, rewritten) = edited_sentences(&edits);

        let sides = match_sides(old.0, new.0, options.replace_text);
        let matching = Matching::new([old, new], &sides, &rewritten, options.replace_text);
        let is_replaceable = |sentence: usize| sentence < old.translated() || new.len() > new.translated();
        let is_replaced = |sentence: usize| options.replace_text && is_replaceable(sentence);
        let merge = Merge { old, new, sides: &sides, options };
        let stays = |sentence: usize| !is_replaced(sentence) || edited.contains(&sentence);
        let rows = merge.rows(&matching.places, options.replace_text || matching.is_text_again(), stays);
        let (data, unlinked) = merge.data(&rows)?;
        let places = places_among(&rows, &matching.places, new.len());
        let carrier = Carrier::new([old, Sentences(&data)], places, &edits);

        let absent = || (0..old.len()).filter(|&sentence| matching.places[sentence].is_none());
        let mut changes = changes([old, Sentences(&data)], &rows, &matching.places, &merge);
        let removed = absent().filter(|&sentence| !stays(sentence)).count();
        let spared = absent().filter(|&sentence| is_replaced(sentence) && stays(sentence)).count();
        note(&mut changes, removed, "sentence", "Removes {} that the new text lacks.");
        note(
            &mut changes,
            spared,
            "sentence",
            "Keeps {} that the new text lacks, for the sake of your corrections.",
        );
        let has_two_dictionaries = |(side, from): (usize, &Option<usize>)| {
            dictionary(old.0, side).is_some() && from.is_some_and(|from| dictionary(new.0, from).is_some())
        };
        let has_new_rendering = !old.0.sources.is_empty() && sides.len() > 1 + old.0.sources.len();
        let report = GrowthReport {
            changes,
            carried: carrier.edits.len(),
            lost: carrier.lost.into_values().collect(),
            can_replace_text: options.replace_text || has_new_rendering || absent().any(is_replaceable),
            can_replace_dictionary: sides.iter().enumerate().any(has_two_dictionaries),
        };
        let edits = carrier.edits.into_iter().map(|edit| TimedEdit { step: 0, edit }).collect();
        let experiment = Experiment { corpus: data.into(), edits, ..project.clone() };
        Ok(Self { report, experiment, unlinked })
    }

    /// The grown project. Where only a part of a translation came with links, the aligner links the rest.
    ///
    /// # Errors
    ///
    /// If the aligner refuses the texts.
    pub fn finish(mut self) -> Result<Experiment> {
        if let Corpus::Data(data) = &mut self.experiment.corpus {
            for (source, unlinked) in data.sources.iter_mut().zip(&self.unlinked) {
                let Some(given) = source.links.as_ref().filter(|_| !unlinked.is_empty()) else { continue };
                let found = align(&source.language.text, &data.target.text)?
                    .links(self.experiment.settings.link_kind());
                let of = |sentence| {
                    if unlinked.binary_search(&sentence).is_ok() { &found } else { given }.of(sentence)
                };
                source.links = Some((0..given.len()).map(|sentence| of(sentence).iter().copied()).collect());
            }
        }
        Ok(self.experiment)
    }
}

/// Turns places in the new data, which has `count` sentences, into places among the rows.
fn places_among(rows: &[Row], places: &[Option<Place>], count: usize) -> Vec<Option<Place>> {
    let (mut among, mut row_of_new) = (vec![None; places.len()], vec![0; count]);
    for (row, &Row { old, new }) in rows.iter().enumerate() {
        new.inspect(|&new| row_of_new[new] = row);
        old.inspect(|&old| among[old] = Some(Place::whole(row)));
    }
    for (among, place) in among.iter_mut().zip(places) {
        if let Some(Place { sentences, offset }) = place {
            let (first, last) = (row_of_new[sentences.start], row_of_new[sentences.end - 1]);
            *among = Some(Place { sentences: first..last.max(first) + 1, offset: *offset });
        }
    }
    among
}
