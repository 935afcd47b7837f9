//! The papers' tables, measured again on public corpora and set beside the published figures.

mod chen;
mod run_cache;
mod snyder;
mod table;
mod tackstrom;
mod tackstrom_figures;

use run_cache::RunCache;
pub use table::{Cell, Row, Table};

use crate::corpus::{Dictionary, Links, Text};
use crate::{Error, Result};

/// The corpora, by their paths in the data folder, such as `orwell/en.conllu`.
///
/// # Errors
/// Each method fails if its file is missing or cannot be read.
pub trait Corpora: Sync {
    /// A CoNLL-U file, with the tags of its XPOS column or else of its UPOS column.
    fn text(&self, path: &str, xpos: bool) -> Result<Text>;

    /// A file of links between two such texts.
    fn links(&self, path: &str) -> Result<Links>;

    /// A tag dictionary.
    fn dictionary(&self, path: &str) -> Result<Dictionary>;
}

/// How much work to do.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Effort {
    /// Uses the first 500 sentences of each corpus and a fifth of the samplers' sweeps.
    pub quick: bool,
    /// Trains with the seeds from 1 to this.
    pub seeds: u32,
}

impl Default for Effort {
    fn default() -> Self {
        Self { quick: false, seeds: 1 }
    }
}

type Measure = fn(&mut RunCache) -> Result<Table>;

const TABLES: [(&str, Measure); 16] = [
    ("snyder-1", snyder::baselines),
    ("snyder-2", snyder::corpus),
    ("snyder-3", snyder::full_dictionary),
    ("snyder-4", snyder::small_dictionary),
    ("chen-1", chen::monolingual),
    ("chen-2", chen::bilingual),
    ("chen-3", chen::crossing_links),
    ("chen-figure-4", chen::local_optima),
    ("thesis-1", chen::full_dictionary),
    ("thesis-4", chen::fine_tags),
    ("tackstrom-1", tackstrom::type_constraints),
    ("tackstrom-2", tackstrom::coupled_constraints),
    ("tackstrom-figure-2", tackstrom_figures::coverage),
    ("tackstrom-figure-4", tackstrom_figures::influence),
    ("tackstrom-figure-5", tackstrom_figures::pruning),
    ("tackstrom-figure-6", tackstrom_figures::pruning_errors),
];

/// Measures tables one at a time. A run that several of them share is trained once.
pub struct Reproduction<'a>(RunCache<'a>);

impl<'a> Reproduction<'a> {
    /// The name of every table, in the papers' order.
    pub fn names() -> impl Iterator<Item = &'static str> {
        TABLES.iter().map(|table| table.0)
    }

    /// `progress` hears the share of the table at hand that is done.
    pub fn new(corpora: &'a dyn Corpora, effort: Effort, progress: &'a (dyn Fn(f32) + Sync)) -> Self {
        Self(RunCache::new(corpora, effort, progress))
    }

    /// Trains what a table needs, and fills it in.
    ///
    /// # Errors
    /// If no table has that name, or one of its corpora cannot be read.
    pub fn table(&mut self, name: &str) -> Result<Table> {
        let (name, measure) = TABLES.iter().find(|table| table.0 == name).ok_or_else(|| {
            let names: Vec<_> = Self::names().collect();
            Error::new(format!("There is no table {name:?}."), format!("Choose from {}.", names.join(", ")))
        })?;
        Ok(Table { name, ..measure(&mut self.0)? })
    }
}
