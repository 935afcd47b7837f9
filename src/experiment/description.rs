//! What the page edits, the command builds from flags, and links and project files store.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::{Data, Edit, TimedEdit, Toy, unknown_fields};
use crate::Result;
use crate::align::Symmetrisation;
use crate::corpus::Credit;
use crate::formats::envelope::Format;
use crate::models::{OnEdit, Settings};

const PROJECT: Format = Format { name: "twintag-project", noun: "project", version: 2 };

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

impl Corpus {
    /// The texts, links and dictionaries.
    pub(crate) fn data(&self) -> Result<Cow<'_, Data>> {
        Ok(match self {
            Self::Toy(toy) => Cow::Owned(toy.data()?),
            Self::Data(data) => Cow::Borrowed(data),
        })
    }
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
    /// What the user calls the project. It has no effect on the result.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// The runs that the page keeps for comparison. The engine stores them and does not read them.
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "wasm", tsify(type = "unknown[]"))]
    pub kept: Vec<serde_json::Value>,
    /// A notice for each field that was not understood when the experiment was read. The value keeps
    /// them on its way through JavaScript; a project file does not.
    #[serde(default, rename = "ignoredFields", skip_serializing_if = "Vec::is_empty")]
    pub(crate) ignored_fields: Vec<String>,
}

impl Experiment {
    /// An experiment with no edits.
    pub fn new(corpus: impl Into<Corpus>, settings: Settings) -> Self {
        Self {
            corpus: corpus.into(),
            settings,
            edits: Vec::new(),
            name: String::new(),
            kept: Vec::new(),
            ignored_fields: Vec::new(),
        }
    }

    /// Reads the bare value, as the page holds it.
    #[cfg(feature = "wasm-engine")]
    pub(crate) fn from_json(json: &str) -> Result<Self> {
        let mut experiment: Self = serde_json::from_str(json).map_err(|error| {
            let problem =
                format!("The experiment cannot be read: {}.", crate::formats::envelope::reason(&error));
            crate::Error::new(problem, "Check it against its type, or open it again from its file or link.")
        })?;
        experiment.ignored_fields.extend(unknown_fields::notices(json));
        Ok(experiment)
    }

    /// The copyright holder and licence of a side's text, if they are known.
    pub fn credit(&self, side: usize) -> Option<&Credit> {
        let Corpus::Data(data) = &self.corpus else { return None };
        let language = if side == 0 { &data.target } else { &data.sources.get(side - 1)?.language };
        language.credit.as_ref()
    }

    /// The contents of a project file.
    pub fn to_project(&self) -> String {
        match self.ignored_fields.is_empty() {
            true => PROJECT.write(self),
            false => PROJECT.write(&Self { ignored_fields: Vec::new(), ..self.clone() }),
        }
    }

    /// Reads a project file, of this release or an earlier one.
    ///
    /// # Errors
    ///
    /// If it is not a project, is damaged, or comes from a later release.
    pub fn from_project(contents: &str) -> Result<Self> {
        let (mut experiment, version): (Self, u32) = PROJECT.read_with_version(contents)?;
        experiment.ignored_fields = unknown_fields::notices(contents);
        if version < 2 {
            experiment.migrate_from_version_1();
        }
        Ok(experiment)
    }

    /// Spells out what version 1 left to its defaults, so that the papers' models give the same tags.
    fn migrate_from_version_1(&mut self) {
        let needs = self.settings.needs();
        if needs.constrained {
            self.settings.symmetrisation.get_or_insert(Symmetrisation::Confident(0.95));
        }
        let undoes_in_mid_run =
            |timed: &TimedEdit| timed.step > 0 && matches!(timed.edit, Edit::Undo | Edit::Redo);
        if needs.on_edit == OnEdit::Resumes && self.edits.iter().any(undoes_in_mid_run) {
            for TimedEdit { edit, .. } in &mut self.edits {
                match edit {
                    Edit::Undo => *edit = Edit::Withdraw,
                    Edit::Redo => *edit = Edit::Restore,
                    _ => {}
                }
            }
        }
    }
}
