//! What the npm package needs beside a `Session`: saved models and the aligner.

use wasm_bindgen::prelude::*;

use super::{from_js, to_js};
use crate::Result;
use crate::align::{Symmetrisation, align};
use crate::corpus::{Link, Text};
use crate::experiment::Model;

/// Trained taggers, read from a model file.
#[wasm_bindgen]
pub struct SavedModel(Model);

fn text(sentences: JsValue) -> Result<Text> {
    let mut text = Text::default();
    for (index, words) in from_js::<Vec<Vec<String>>>(sentences)?.iter().enumerate() {
        text.push(words.iter().map(|word| (word.as_str(), None)))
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

    /// Splits a raw sentence as the side's training text was split.
    pub fn split(&self, side: usize, sentence: &str) -> Result<Vec<String>> {
        let tagger = self.0.tagger(side)?;
        let words = crate::text::tokenise_like(sentence, &|word| tagger.knows(word));
        Ok(words.into_iter().map(str::to_owned).collect())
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
