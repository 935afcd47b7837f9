//! The engine module: a run, and a few functions beside it.

use wasm_bindgen::JsCast;
use wasm_bindgen::prelude::*;

use super::{from_js, stored_to_js, to_js};
use crate::Result;
use crate::corpus::Credit;
use crate::experiment::Experiment;
use crate::formats::{self, write_conllu};
use crate::models::Settings;
use crate::run::{Run, Stage};

/// The settings that apply where an experiment names none.
#[wasm_bindgen(js_name = defaultSettings, unchecked_return_type = "Settings")]
pub fn default_settings() -> Result<JsValue> {
    stored_to_js(&Settings::default())
}

/// A seed from the system's source of randomness, short enough to read out.
#[wasm_bindgen(js_name = freshSeed)]
pub fn fresh_seed() -> Result<u32> {
    Settings::fresh_seed()
}

/// Splits a raw sentence into words.
#[wasm_bindgen]
pub fn tokenise(text: &str) -> Vec<String> {
    formats::tokenise(text).into_iter().map(str::to_owned).collect()
}

/// Reads and checks a project file.
#[wasm_bindgen(js_name = readProject, unchecked_return_type = "Experiment")]
pub fn read_project(text: &str, #[wasm_bindgen(js_name = fileName)] file_name: &str) -> Result<JsValue> {
    let experiment = Experiment::from_project(text).and_then(crate::run::checked);
    stored_to_js(&experiment.map_err(|error| error.in_file(file_name))?)
}

/// An experiment in training. Side 0 is the target.
#[wasm_bindgen]
pub struct Session(pub(super) Run);

/// Milliseconds, in a page, a worker or Node.
fn clock() -> impl Fn() -> f64 {
    let performance = js_sys::Reflect::get(&js_sys::global(), &"performance".into()).unwrap_or_default();
    let performance: web_sys::Performance = performance.unchecked_into();
    move || performance.now()
}

#[wasm_bindgen]
impl Session {
    /// Takes an `Experiment` as JSON. It records a curve unless `watch` is false, and spares
    /// the work that the `cache` of an earlier session holds.
    #[wasm_bindgen(constructor)]
    pub fn new(experiment: &str, watch: Option<bool>, cache: Option<String>) -> Result<Session> {
        super::make_room(experiment.len().saturating_mul(10).min(1 << 27));
        let mut run = Run::with_cache(Experiment::from_json(experiment)?, &cache.unwrap_or_default())?;
        if watch != Some(false) {
            run.watch();
        }
        Ok(Self(run))
    }

    /// Works for about this long, and trains no further than `untilStep`.
    #[wasm_bindgen(unchecked_return_type = "Progress")]
    pub fn advance(
        &mut self,
        milliseconds: f64,
        #[wasm_bindgen(js_name = untilStep)] until_step: Option<u32>,
    ) -> Result<JsValue> {
        let now = clock();
        let end = now() + milliseconds;
        while match self.0.stage() {
            Stage::Training => self.0.is_behind() || until_step.is_none_or(|until| self.0.step() < until),
            stage => stage != Stage::Done,
        } {
            self.0.advance_briefly()?;
            if now() >= end {
                break;
            }
        }
        self.progress()
    }

    /// Replays to a step, so that an edit made meanwhile comes in there.
    pub fn seek(&mut self, step: u32) {
        self.0.seek(step);
    }

    /// What the run has worked out, for the next session of this build.
    pub fn cache(&self) -> Option<String> {
        self.0.cache()
    }

    /// Changes whenever a finished run's `cache` does.
    #[wasm_bindgen(js_name = cacheKey)]
    pub fn cache_key(&self) -> String {
        self.0.cache_key().to_string()
    }

    /// How far the run has come.
    #[wasm_bindgen(unchecked_return_type = "Progress")]
    pub fn progress(&self) -> Result<JsValue> {
        to_js(&self.0.progress())
    }

    /// Makes a change now. What a large text leaves undone of it, `advance` does. A refused edit
    /// changes nothing.
    pub fn edit(&mut self, #[wasm_bindgen(unchecked_param_type = "Edit")] edit: JsValue) -> Result<()> {
        self.0.accept(from_js(edit)?).map(drop)
    }

    /// Every edit so far, with its step.
    #[wasm_bindgen(unchecked_return_type = "TimedEdit[]")]
    pub fn edits(&self) -> Result<JsValue> {
        stored_to_js(&self.0.experiment().edits)
    }

    /// The languages, notices and state of edits.
    #[wasm_bindgen(unchecked_return_type = "Overview")]
    pub fn overview(&self) -> Result<JsValue> {
        to_js(&self.0.overview())
    }

    /// The points of the curve from this one on.
    #[wasm_bindgen(unchecked_return_type = "CurvePoint[]")]
    pub fn curve(&self, from: usize) -> Result<JsValue> {
        to_js(self.0.curve().get(from..).unwrap_or_default())
    }

    /// The percentage of a side's tags that are right, if it has gold tags.
    pub fn accuracy(&self, side: usize) -> Option<f64> {
        self.0.accuracy(side)
    }

    /// A sentence in every language.
    #[wasm_bindgen(unchecked_return_type = "SentenceView")]
    pub fn sentence(&self, index: usize) -> Result<JsValue> {
        to_js(&self.0.sentence(index)?)
    }

    /// Why a word has its tag.
    #[wasm_bindgen(unchecked_return_type = "Explanation")]
    pub fn explain(&self, side: usize, sentence: usize, position: usize) -> Result<JsValue> {
        to_js(&self.0.explain(side, sentence, position)?)
    }

    /// What has changed since the latest edit.
    #[wasm_bindgen(unchecked_return_type = "Change | undefined")]
    pub fn change(&self) -> Result<JsValue> {
        to_js(&self.0.change())
    }

    /// Splits and tags a typed sentence.
    #[wasm_bindgen(unchecked_return_type = "WordView[]")]
    pub fn tag(&self, side: usize, text: &str) -> Result<JsValue> {
        to_js(&self.0.tag_sentence(side, text)?)
    }

    /// A side's whole text with its tags.
    pub fn conllu(&self, side: usize, probabilities: bool) -> Result<String> {
        let (text, certainties) = self.0.tagged(side)?;
        let credit = self.0.experiment().credit(side).map(Credit::conllu_comments).unwrap_or_default();
        Ok(credit + &write_conllu(&text, certainties.as_deref().filter(|_| probabilities)))
    }

    /// The contents of a model file.
    pub fn model(&self) -> Result<String> {
        Ok(self.0.model()?.save())
    }

    /// The contents of a project file.
    pub fn project(&self) -> String {
        self.0.experiment().to_project()
    }
}
