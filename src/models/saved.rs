//! What training leaves: a tagger for each language that was learned.

use serde::{Deserialize, Serialize};

use crate::corpus::Credit;
use crate::formats::envelope::Format;
use crate::models::{ModelKind, Tagger};
use crate::{Error, Result};

const MODEL: Format = Format { name: "twintag-model", noun: "model", version: 2 };

/// Trained taggers, with their dictionaries.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Model {
    pub(crate) kind: ModelKind,
    /// By side.
    pub(crate) taggers: Vec<Option<Tagger>>,
    /// Those of the texts that it was trained on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) credits: Vec<Credit>,
}

impl Model {
    /// The model that was trained.
    pub fn kind(&self) -> ModelKind {
        self.kind
    }

    /// The tagger of a side: 0 is the target, and the sources count from 1.
    ///
    /// # Errors
    ///
    /// If the model has no tagger for that side.
    pub fn tagger(&self, side: usize) -> Result<&Tagger> {
        self.taggers.get(side).and_then(Option::as_ref).ok_or_else(|| {
            let wanted = if side == 0 { "the target".to_owned() } else { format!("source {side}") };
            Error::new(
                format!("This {} model has no tagger for {wanted}.", self.kind),
                "Tag the target, or train a model that learns that language too.",
            )
        })
    }

    /// The same, without the others.
    ///
    /// # Errors
    ///
    /// If the model has no tagger for that side.
    pub fn into_tagger(mut self, side: usize) -> Result<Tagger> {
        self.tagger(side)?;
        Ok(self.taggers.swap_remove(side).expect("it was just found"))
    }

    /// The contents of a model file.
    pub fn save(&self) -> String {
        MODEL.write(self)
    }

    /// Reads a model file, of this release or an earlier one.
    ///
    /// # Errors
    ///
    /// If it is not a model, is damaged, or comes from a later release.
    pub fn load(contents: &str) -> Result<Self> {
        MODEL.read(contents)
    }
}
