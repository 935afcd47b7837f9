//! What the npm package needs beside a `Session`: saved models and the aligner.

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::{from_js, to_js};
use crate::Result;
use crate::align::{Symmetrisation, align};
use crate::corpus::{Link, TagMap, Text};
use crate::eval::Evaluation;
use crate::inspect::{Assessment, Scoring};
use crate::models::Model;

/// Trained taggers, read from a model file.
#[wasm_bindgen]
pub struct SavedModel(pub(super) Model);

/// How a saved model is scored.
#[derive(Default, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase")]
struct ScoreOptions {
    /// The language: 0, the default, is the target, and the sources count from 1.
    side: usize,
    /// Renames the model's tags and the gold tags alike.
    tag_map: TagMap,
    /// Maps both to the 12 universal tags, in place of `tagMap`.
    universal_tags: bool,
    /// Gold tags that no score counts, by their names after the map.
    unscored_tags: Vec<String>,
    /// Lets each of the model's tags stand for the gold tag that it meets most often.
    many_to_one: bool,
}

/// A saved model's tags against the gold tags of a text.
#[derive(Serialize, Tsify)]
struct Scores {
    /// The percentage of scored words that have the right tag.
    accuracy: f64,
    /// The confusion matrix, the scores by tag and of unknown words, and the calibration.
    evaluation: Evaluation,
    /// What to know before trusting the scores.
    notices: Vec<String>,
}

fn text(sentences: JsValue) -> Result<Text> {
    let mut text = Text::default();
    for (index, words) in from_js::<Vec<Vec<String>>>(sentences)?.iter().enumerate() {
        text.push(words.iter().map(|word| (word.as_str(), None)))
            .map_err(|error| error.at_line(index + 1))?;
    }
    Ok(text)
}

fn tagged_text(sentences: JsValue) -> Result<Text> {
    let mut text = Text::default();
    for (index, words) in from_js::<Vec<Vec<(String, Option<String>)>>>(sentences)?.iter().enumerate() {
        text.push(words.iter().map(|(word, tag)| (word.as_str(), tag.as_deref())))
            .map_err(|error| error.at_line(index + 1))?;
    }
    Ok(text)
}

#[wasm_bindgen]
impl SavedModel {
    /// Reads the contents of a model file.
    #[wasm_bindgen(constructor)]
    pub fn new(contents: &str) -> Result<SavedModel> {
        Model::load(contents).map(Self)
    }

    /// The contents of a model file.
    pub fn save(&self) -> String {
        self.0.save()
    }

    /// The tags that a side's tagger gives.
    #[wasm_bindgen(js_name = tagSet)]
    pub fn tag_set(&self, side: usize) -> Result<Vec<String>> {
        Ok(self.0.tagger(side)?.tag_set().map(str::to_owned).collect())
    }

    /// Tags a text, and scores the result against the text's own tags.
    #[wasm_bindgen(unchecked_return_type = "Scores")]
    pub fn score(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Text | [string, string | undefined][][]")] gold: JsValue,
        #[wasm_bindgen(unchecked_param_type = "ScoreOptions")] options: JsValue,
    ) -> Result<JsValue> {
        let gold = if gold.is_array() { tagged_text(gold)? } else { from_js(gold)? };
        let ScoreOptions { side, tag_map, universal_tags, unscored_tags, many_to_one } = from_js(options)?;
        let tag_map = if universal_tags { TagMap::universal() } else { tag_map };
        let Assessment { evaluation, notices, .. } =
            Scoring { tag_map, unscored_tags, many_to_one }.assess(self.0.tagger(side)?, &gold)?;
        to_js(&Scores { accuracy: evaluation.all.accuracy.unwrap_or_default(), evaluation, notices })
    }

    /// Splits a raw sentence as the side's training text was split.
    pub fn split(&self, side: usize, sentence: &str) -> Result<Vec<String>> {
        Ok(self.0.tagger(side)?.split(sentence).into_iter().map(str::to_owned).collect())
    }

    /// A notice if many of the words are unknown through a regular difference of spelling or splitting.
    pub fn mismatch(
        &self,
        side: usize,
        #[wasm_bindgen(unchecked_param_type = "string[][]")] sentences: JsValue,
    ) -> Result<Option<String>> {
        Ok(self.0.tagger(side)?.mismatch(&text(sentences)?))
    }

    /// How the side's training text was split, for the reader of files.
    #[wasm_bindgen(unchecked_return_type = "Orthography | undefined")]
    pub fn orthography(&self, side: usize) -> Result<JsValue> {
        to_js(&self.0.tagger(side)?.orthography())
    }

    /// The tag and its probability for every word of every sentence, end to end.
    #[wasm_bindgen(unchecked_return_type = "[string, number][]")]
    pub fn tag(
        &self,
        side: usize,
        #[wasm_bindgen(unchecked_param_type = "string[][]")] sentences: JsValue,
    ) -> Result<JsValue> {
        let (tagged, probabilities) = self.0.tagger(side)?.tag_with_probabilities(&text(sentences)?);
        let tags = (0..tagged.len()).flat_map(|sentence| tagged.tags(sentence));
        to_js(&tags.zip(probabilities).collect::<Vec<_>>())
    }
}

/// Each sentence pair's links, as source position, target position and confidence.
#[wasm_bindgen(js_name = alignWords, unchecked_return_type = "[number, number, number][][]")]
pub fn align_words(
    #[wasm_bindgen(unchecked_param_type = "string[][]")] source: JsValue,
    #[wasm_bindgen(unchecked_param_type = "string[][]")] target: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Symmetrisation")] kind: JsValue,
) -> Result<JsValue> {
    let links = align(&text(source)?, &text(target)?)?.links(from_js::<Symmetrisation>(kind)?);
    let fields =
        |links: &[Link]| links.iter().map(|link| (link.source, link.target, link.confidence)).collect();
    to_js(&links.iter().map(fields).collect::<Vec<Vec<_>>>())
}
