//! The figures of Täckström and others (2013). The paper prints no values for them, so the notes
//! give what its text says.

use super::run_cache::RunCache;
use super::table::Style;
use super::tackstrom::{BEST_CRF, LANGUAGES, WITH_WIKTIONARY};
use super::{Cell, Table};
use crate::Result;
use crate::eval::{Pruning, percent};
use crate::inspect::DictionaryAnalysis;
use crate::inspect::Inspector;

const CORRECTED: [usize; 7] = [0, 10, 25, 50, 100, 250, 1000];

fn languages() -> &'static [&'static str] {
    &LANGUAGES[..WITH_WIKTIONARY]
}

fn analysis(cache: &mut RunCache, language: &'static str) -> Result<DictionaryAnalysis> {
    Inspector::new(&cache.untrained(&BEST_CRF.job(language))?).dictionary_analysis(0)
}

pub(super) fn coverage(cache: &mut RunCache) -> Result<Table> {
    let mut table = Table::new(
        "Täckström, Figures 2 and 3: coverage and ambiguity",
        "Percentages of all tokens; \"kept\" tags are projected ones that the dictionary allows. In the paper, \
         Wiktionary lists more than two thirds of the tokens (over 90% in Spanish), with 1.3 tags each; about \
         half have a projected tag, and almost half a kept one. It has no gold tags for the last two columns.",
        &[
            "Language",
            "Listed",
            "Projected",
            "Kept",
            "Tags a listed token",
            "Projected tags right",
            "Kept tags right",
        ],
    );
    for &language in languages() {
        let DictionaryAnalysis { coverage, noise, .. } = analysis(cache, language)?;
        let (coverage, noise) = (coverage.as_ref(), noise.as_ref());
        let cells = [
            Cell::new(coverage.map(|coverage| coverage.listed)),
            Cell::new(coverage.map(|coverage| coverage.projected)),
            Cell::new(coverage.map(|coverage| coverage.coupled)),
            Cell::new(coverage.and_then(|coverage| coverage.tags_per_listed_token)).style(Style::Decimals(2)),
            Cell::new(noise.and_then(|noise| noise.all.accuracy)),
            Cell::new(noise.and_then(|noise| noise.kept.accuracy)),
        ];
        table.push(language, cells);
    }
    table.push_mean("Mean", WITH_WIKTIONARY);
    Ok(table)
}

pub(super) fn influence(cache: &mut RunCache) -> Result<Table> {
    cache.train(languages().iter().map(|language| BEST_CRF.job(language)))?;
    let mut table = Table::new(
        "Täckström, Figure 4: accuracy by a word's tags and token constraints",
        "The CRF with Wiktionary, on the held-out tokens of the four languages together. A column is how often \
         a projected tag constrained the word in training. In the paper, accuracy rises along each row, and \
         words with one tag do best.",
        &["Tags in Wiktionary", "0", "1 to 9", "10 to 99", "100 or more"],
    );
    let cells: Vec<_> =
        languages().iter().flat_map(|language| cache.cells(&BEST_CRF.job(language))).collect();
    for (tags, label) in ["No entry", "1", "2", "3 or more"].into_iter().enumerate() {
        let pooled = |constraints: usize| {
            let alike =
                cells.iter().filter(|cell| (cell.dictionary_tags, cell.constraints) == (tags, constraints));
            let (right, tokens) =
                alike.fold((0, 0), |sum, cell| (sum.0 + cell.score.right, sum.1 + cell.score.tokens));
            Cell::new(percent(right, tokens))
        };
        table.push(label, [0, 1, 10, 100].map(pooled));
    }
    Ok(table)
}

pub(super) fn pruning(cache: &mut RunCache) -> Result<Table> {
    let columns: Vec<String> = CORRECTED.iter().map(|count| format!("k = {count}")).collect();
    let mut table = Table::new(
        "Täckström, Figure 5: pruning accuracy as the k most frequent entries are corrected",
        "The percentage of tokens whose gold tag the dictionary allows. The paper's mean is almost 95 at k = 0, \
         and over 97 at k = 250.",
        &["Language"],
    );
    table.columns.extend(columns);
    for &language in languages() {
        let curve = analysis(cache, language)?.pruning.map_or_else(Vec::new, |pruning| pruning.curve);
        let at = |count| curve.iter().rfind(|point| point.corrected <= count).map(|point| point.accuracy);
        table.push(language, CORRECTED.map(|count| Cell::new(at(count))));
    }
    table.push_mean("Mean", WITH_WIKTIONARY);
    Ok(table)
}

pub(super) fn pruning_errors(cache: &mut RunCache) -> Result<Table> {
    let mut table = Table::new(
        "Täckström, Figure 6: pruning errors by gold tag",
        "Percentages of each language's pruning errors. In the paper, a few tags make up most of them in many languages.",
        &["Language"],
    );
    let all: Vec<Option<Pruning>> =
        languages().iter().map(|language| Ok(analysis(cache, language)?.pruning)).collect::<Result<_>>()?;
    let mut tags: Vec<String> =
        all.iter().flatten().flat_map(|pruning| &pruning.errors).map(|errors| errors.tag.clone()).collect();
    tags.sort_unstable();
    tags.dedup();
    for (&language, pruning) in languages().iter().zip(&all) {
        let errors = |tag: &String| pruning.as_ref()?.errors.iter().find(|errors| errors.tag == *tag);
        let cell = |tag| Cell::new(errors(tag).map(|errors| errors.percent)).style(Style::Decimals(0));
        table.push(language, tags.iter().map(cell));
    }
    table.columns.extend(tags);
    Ok(table)
}
