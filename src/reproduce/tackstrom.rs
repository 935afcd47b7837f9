//! The tables of Täckström, Das, Petrov, McDonald and Nivre (2013).

use super::Table;
use super::run_cache::{Job, RunCache, Setup};
use crate::Result;
use crate::models::Constraints::{self, Coupled, Token, Type};
use crate::models::DictionaryKind::{self, Projected, Supplied, Union};
use crate::models::ModelKind::{self, Crf, FeatureHmm};

/// The paper's languages that PUD has. The first four have a dictionary from Wiktionary.
pub(super) const LANGUAGES: [&str; 8] = ["de", "es", "pt", "sv", "cs", "fr", "tr", "zh"];
pub(super) const WITH_WIKTIONARY: usize = 4;
const CLUSTERS: u32 = 256;

const TABLE_1: [[f64; 4]; 8] = [
    [86.6, 85.1, 80.0, 88.3],
    [83.9, 83.7, 88.3, 87.3],
    [86.7, 79.0, 83.8, 90.4],
    [80.6, 85.9, 85.9, 86.7],
    [75.4, 70.2, 75.4, 79.2],
    [88.4, 75.7, 75.6, 86.6],
    [66.2, 44.1, 65.1, 65.7],
    [59.2, 73.9, 63.2, 73.0],
];
const TABLE_2: [[f64; 9]; 8] = [
    [87.7, 81.4, 83.3, 85.0, 89.3, 86.7, 84.4, 90.5, 85.5],
    [89.1, 84.1, 85.5, 83.7, 85.9, 88.0, 85.7, 87.1, 86.0],
    [89.1, 84.7, 87.0, 86.6, 88.7, 88.0, 87.9, 91.0, 88.3],
    [86.1, 80.1, 84.2, 82.3, 87.9, 86.9, 84.4, 88.9, 85.5],
    [78.3, 65.4, 74.9, 74.8, 81.1, 76.9, 74.7, 80.3, 75.0],
    [88.4, 83.5, 84.7, 85.9, 86.4, 87.4, 84.9, 87.2, 85.6],
    [62.4, 58.1, 64.5, 64.6, 61.8, 64.8, 65.0, 64.1, 65.2],
    [72.6, 52.7, 39.5, 56.0, 74.1, 73.3, 59.7, 74.4, 73.4],
];

/// A column of a table: the model, its constraints, its dictionary and its number of clusters.
#[derive(Clone, Copy)]
pub(super) struct Variant(ModelKind, Constraints, DictionaryKind, u32);

/// The paper's best model with type constraints alone, and its best of all.
const BEST_HMM: Variant = Variant(FeatureHmm, Type, Union, CLUSTERS);
pub(super) const BEST_CRF: Variant = Variant(Crf, Coupled, Supplied, CLUSTERS);

impl Variant {
    pub fn job(self, target: &'static str) -> Job {
        let Self(model, constraints, dictionary_kind, clusters) = self;
        let wiktionary = constraints != Token && dictionary_kind != Projected;
        Setup::Projection { target, wiktionary }.job(model).with(|settings| {
            (settings.constraints, settings.dictionary_kind, settings.clusters) =
                (constraints, dictionary_kind, clusters);
            // With the dictionary in both lattices, type constraints alone would teach a CRF nothing.
            settings.full_partition = model == Crf && constraints == Type;
        })
    }
}

/// Trains every variant for the languages that have what it needs, and fills in their accuracies.
fn fill<const N: usize>(
    cache: &mut RunCache,
    table: &mut Table,
    variants: &[Variant],
    paper: &[[f64; N]; 8],
) -> Result<()> {
    let is_possible = |job: &Job| match job.setup {
        Setup::Projection { target, wiktionary: true } => LANGUAGES[..WITH_WIKTIONARY].contains(&target),
        _ => true,
    };
    let jobs =
        LANGUAGES.into_iter().flat_map(|language| variants.iter().map(move |variant| variant.job(language)));
    cache.train(jobs.filter(is_possible))?;
    for (language, paper) in LANGUAGES.into_iter().zip(paper) {
        let cell = |(column, variant): (usize, &Variant)| {
            cache.accuracy(&variant.job(language), 0).paper(paper.get(column).copied())
        };
        table.push(language, variants.iter().enumerate().map(cell));
    }
    Ok(())
}

fn with_means(mut table: Table) -> Table {
    table.push_mean("First 4", WITH_WIKTIONARY);
    table.push_mean("All 8", LANGUAGES.len());
    table
}

pub(super) fn type_constraints(cache: &mut RunCache) -> Result<Table> {
    let mut table = Table::new(
        "Täckström, Table 1: type constraints alone",
        "Only the first four languages have a dictionary from Wiktionary here. The CRF normalises over all \
         tags; the paper gives it a mean of 79.3 in section 4.2, far below the HMM's.",
        &[
            "Language",
            "HMM, projected",
            "HMM, Wiktionary",
            "HMM, union",
            "HMM, union, clusters",
            "CRF, union, clusters",
        ],
    );
    let [projected, supplied, union] =
        [Projected, Supplied, Union].map(|kind| Variant(FeatureHmm, Type, kind, 0));
    fill(
        cache,
        &mut table,
        &[projected, supplied, union, BEST_HMM, Variant(Crf, Type, Union, CLUSTERS)],
        &TABLE_1,
    )?;
    Ok(with_means(table))
}

pub(super) fn coupled_constraints(cache: &mut RunCache) -> Result<Table> {
    let mut table = Table::new(
        "Täckström, Table 2: token constraints, and both kinds coupled",
        "\"Type\" is the HMM with the union dictionary alone. \"Proj.\", \"Wikt.\" and \"union\" couple token \
         constraints with that dictionary. Every model has clusters, here from the target's own text, but for \
         \"plain\", which is the CRF with Wiktionary and no clusters. The p value is that of the paired \
         bootstrap between \"CRF Wikt.\" and \"HMM type\".",
        &[
            "Language",
            "HMM type",
            "HMM token",
            "CRF token",
            "HMM proj.",
            "HMM Wikt.",
            "HMM union",
            "CRF proj.",
            "CRF Wikt.",
            "CRF union",
            "Plain",
            "p",
        ],
    );
    let mut variants = vec![BEST_HMM];
    variants.extend([FeatureHmm, Crf].map(|model| Variant(model, Token, Supplied, CLUSTERS)));
    for model in [FeatureHmm, Crf] {
        variants.extend([Projected, Supplied, Union].map(|kind| Variant(model, Coupled, kind, CLUSTERS)));
    }
    variants.push(Variant(Crf, Coupled, Supplied, 0));
    fill(cache, &mut table, &variants, &TABLE_2)?;
    for (row, language) in table.rows.iter_mut().zip(LANGUAGES) {
        row.cells.push(
            cache.p_value([(&BEST_HMM.job(language), 0), (&BEST_CRF.job(language), 0)], |tests| {
                tests.bootstrap
            }),
        );
    }
    Ok(with_means(table))
}
