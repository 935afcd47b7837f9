//! What a model needs of its data, and how a run treats it. Each model's folder declares its own.

use super::{Problem, Settings};
use crate::Result;
use crate::align::Symmetrisation;
use crate::corpus::limits;

/// What a model does with translations.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Translations {
    /// Nothing.
    Ignored,
    /// Their tags are projected over the links.
    Projected,
    /// Their tags are learned together with the target's.
    Joint,
}

/// What a model does when its data is edited.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum OnEdit {
    /// It goes on from where it is, so the step of an edit matters.
    Resumes,
    /// It starts again, so only the set of edits matters.
    Retrains,
}

/// A model's declaration. `prepare` and `run` act on it, and name no model.
#[derive(Clone, Copy)]
pub(crate) struct Needs {
    /// The steps that its paper takes.
    pub steps: u32,
    /// The settings that it reads, beside those that apply to every model, as files name them.
    pub settings: &'static [&'static str],
    pub translations: Translations,
    /// The links that it wants from the aligner.
    pub links: Symmetrisation,
    /// Whether it pools the tags that reach all a word's tokens, and so needs fewer rounds of the aligner.
    pub pools_links: bool,
    /// Whether it learns the tags of a source that shows it none.
    pub learns_sources: bool,
    /// Whether it learns numbers, symbols and names from a source's treebank, and so takes all its tags.
    pub shape_priors: bool,
    /// Whether it always trains on the target's own tags.
    pub supervised: bool,
    /// Whether `constraints` and `dictionary_kind` shape its dictionary and its token constraints.
    pub constrained: bool,
    /// Whether something must name the tags, since it cannot induce classes.
    pub named_tags: bool,
    /// The largest tag set of any language.
    pub most_tags: usize,
    /// Whether the tags that it shows are a sample, which keeps moving.
    pub samples: bool,
    pub on_edit: OnEdit,
    /// Refuses what it cannot learn from, beyond the above.
    pub check: fn(&Problem, &Settings) -> Result<()>,
}

impl Needs {
    /// A model that learns one language from its text and its dictionary.
    pub const MONOLINGUAL: Self = Self {
        steps: 100,
        settings: &[],
        translations: Translations::Ignored,
        links: Symmetrisation::Best,
        pools_links: false,
        learns_sources: false,
        shape_priors: false,
        supervised: false,
        constrained: false,
        named_tags: false,
        most_tags: limits::TAGS,
        samples: false,
        on_edit: OnEdit::Resumes,
        check: |_, _| Ok(()),
    };
}
