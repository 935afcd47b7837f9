//! What the page edits, the command builds from flags, and links and project files store.

use serde::{Deserialize, Serialize};

use super::{Data, Run, TimedEdit, Toy};
use crate::Result;
use crate::formats::envelope::Format;
use crate::models::{ModelKind, Settings};

const PROJECT: Format = Format { name: "twintag-project", noun: "project", version: 1 };

/// Where an experiment's text comes from.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Corpus {
    /// The built-in stories.
    Toy(Toy),
    /// The user's own.
    Data(Box<Data>),
}

impl From<Toy> for Corpus {
    fn from(toy: Toy) -> Self {
        Self::Toy(toy)
    }
}

impl From<Data> for Corpus {
    fn from(data: Data) -> Self {
        Self::Data(Box::new(data))
    }
}

/// All that decides a result: the same experiment gives the same tags, bit for bit, everywhere.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Experiment {
    /// The texts, links and dictionaries.
    pub corpus: Corpus,
    /// The model, its settings and the seed.
    #[serde(default)]
    pub settings: Settings,
    /// The user's changes, each with the step at which it came.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub edits: Vec<TimedEdit>,
}

impl Experiment {
    /// An experiment with no edits.
    pub fn new(corpus: impl Into<Corpus>, settings: Settings) -> Self {
        Self { corpus: corpus.into(), settings, edits: Vec::new() }
    }

    /// Reads the bare value, as the page holds it.
    #[cfg(feature = "wasm-engine")]
    pub(crate) fn from_json(json: &str) -> Result<Self> {
        serde_json::from_str(json).map_err(|error| {
            let problem =
                format!("The experiment cannot be read: {}.", crate::formats::envelope::reason(&error));
            crate::Error::new(problem, "Check it against its type, or open it again from its file or link.")
        })
    }

    /// Checks all but whether the model suits the data. Work that was saved with a model that does
    /// not must still open, so that another can be chosen.
    #[doc(hidden)]
    pub fn checked(self) -> Result<Self> {
        self.settings.check()?;
        let trial = Self { settings: Settings::new(ModelKind::Random), ..self };
        Ok(Self { settings: self.settings, ..Run::new(trial)?.experiment })
    }

    /// The contents of a project file.
    pub fn to_project(&self) -> String {
        PROJECT.write(self)
    }

    /// Reads a project file, of this release or an earlier one.
    pub fn from_project(contents: &str) -> Result<Self> {
        PROJECT.read(contents)
    }
}
