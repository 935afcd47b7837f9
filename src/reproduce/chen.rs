//! Chen, Dyer, Cohen and Smith (2011), and Chen's thesis.

use super::run_cache::{Job, RunCache, Setup};
use super::snyder::{self, LANGUAGES, Member, PAIRS, TOP, alone, together};
use super::table::Style;
use super::{Cell, Table};
use crate::Result;
use crate::inspect::Inspector;
use crate::models::ModelKind::{BayesianHmm, BilingualHmm, EmHmm, Mrf, Random, SupervisedHmm};
use crate::models::mrf::{Landscape, LocalOptima, OptimaSettings};

// In the order of `snyder::LANGUAGES` and `snyder::PAIRS`.
const ALONE: [f64; 4] = [87.0, 93.5, 94.5, 89.3];
const MRF: [[f64; 2]; 6] =
    [[72.8, 58.5], [73.3, 62.3], [73.3, 59.7], [61.4, 55.7], [58.1, 58.6], [59.8, 61.4]];
const NO_CROSSING: [[f64; 2]; 6] =
    [[72.7, 57.7], [73.4, 63.8], [73.4, 57.6], [60.4, 54.6], [56.3, 59.0], [60.3, 61.6]];
const NO_SPELLING: [[f64; 2]; 6] =
    [[65.7, 54.2], [67.4, 55.2], [62.3, 52.1], [56.7, 47.7], [58.0, 55.1], [55.0, 58.1]];
const THESIS: [[f64; 2]; 6] =
    [[91.6, 89.2], [91.3, 90.5], [92.7, 95.0], [95.0, 91.8], [90.7, 85.0], [90.2, 88.0]];

pub(super) fn monolingual(cache: &mut RunCache) -> Result<Table> {
    let jobs = |language| {
        let [random, bayesian, em, mrf, supervised] =
            [Random, BayesianHmm, EmHmm, Mrf, SupervisedHmm].map(|model| alone(model, language, None));
        [random, bayesian, em, mrf.clone(), supervised, mrf.with(|settings| settings.supervised = true)]
    };
    cache.train(LANGUAGES.into_iter().flat_map(jobs))?;
    let mut table = Table::new(
        "Chen, Table 1: one language, full dictionary",
        "The paper prints no figures for the HMM trained by EM, which it finds similar to the Bayesian \
         one, nor for the supervised MRF, which it finds within 0.1 of the supervised HMM.",
        &["Language", "Random", "Bayesian HMM", "EM HMM", "MRF", "Supervised HMM", "Supervised MRF"],
    );
    for (index, language) in LANGUAGES.into_iter().enumerate() {
        let paper =
            [Some(snyder::RANDOM), Some(snyder::ALONE), None, Some(ALONE), Some(snyder::SUPERVISED), None];
        let cell = |(job, paper): (Job, Option<[f64; 4]>)| {
            cache.accuracy(&job, 0).paper(paper.map(|paper| paper[index]))
        };
        table.push(language, jobs(language).into_iter().zip(paper).map(cell));
    }
    table.push_mean("Mean", table.rows.len());
    Ok(table)
}

/// Fills in a row for each language of each pair, with a column for each job.
fn pairs<const N: usize>(
    cache: &mut RunCache,
    mut table: Table,
    jobs: impl Fn([&'static str; 2]) -> [Job; N],
    paper: [&[[f64; 2]; 6]; N],
) -> Result<Table> {
    cache.train(PAIRS.into_iter().flat_map(&jobs))?;
    for member in Member::all() {
        let cell = |(job, paper)| cache.accuracy(&job, member.side).paper(member.published(paper));
        table.push(&member.label, jobs(member.pair).into_iter().zip(paper).map(cell));
    }
    table.push_mean("Mean", table.rows.len());
    Ok(table)
}

pub(super) fn bilingual(cache: &mut RunCache) -> Result<Table> {
    let table = Table::new(
        "Chen, Table 2: two languages, the 100 most frequent words",
        "The paper's figures for the MRF are means of ten runs; those for the HMM are Snyder's. It prints 56.5 \
         as the mean of the last column, but its rows give 57.3.",
        &["Language", "Bilingual HMM", "MRF", "No crossing links", "No spelling"],
    );
    let jobs = |pair| {
        [
            together(BilingualHmm, pair, TOP),
            together(Mrf, pair, TOP),
            together(Mrf, pair, TOP).with(|settings| settings.crossing_links = false),
            together(Mrf, pair, TOP).with(|settings| settings.spelling = false),
        ]
    };
    pairs(cache, table, jobs, [&snyder::TOGETHER_TOP, &MRF, &NO_CROSSING, &NO_SPELLING])
}

pub(super) fn full_dictionary(cache: &mut RunCache) -> Result<Table> {
    let table = Table::new(
        "Chen's thesis, Table 1: two languages, full dictionary",
        "The MRF has no spelling features, as in the thesis. Its figures are those of \"MRF 2\", the run \
         that covers every pair. The paper's Table 2 supersedes the thesis's Tables 2 and 3.",
        &["Language", "Bilingual HMM", "MRF"],
    );
    let jobs = |pair| {
        [
            together(BilingualHmm, pair, None),
            together(Mrf, pair, None).with(|settings| settings.spelling = false),
        ]
    };
    pairs(cache, table, jobs, [&snyder::TOGETHER, &THESIS])
}

pub(super) fn crossing_links(cache: &mut RunCache) -> Result<Table> {
    let with = Setup::FineTags { top: TOP }.job(Mrf);
    let without = with.clone().with(|settings| settings.crossing_links = false);
    let given = with.clone().with(|settings| settings.observe_source = true);
    cache.train([&with, &without, &given].map(Job::clone))?;
    let links = Inspector::new(&cache.untrained(&with)?).language_facts(1)?.links;
    let note = format!(
        "PUD stands in for Europarl, with Penn tags for English and the tags of Universal Dependencies for \
         French. The paper does not state its dictionaries; ours list the 100 most frequent words. {:.0}% of \
         our links cross another, and 13% of the paper's. The last column is the thesis's projection setting, \
         for which no figure is published.",
        links.map_or(0.0, |links| links.crossing)
    );
    let mut table = Table::new(
        "Chen, Table 3: crossing links in French and English",
        &note,
        &["Language", "With crossing links", "Without", "Bootstrap, p", "English tags given"],
    );
    for (side, (language, paper)) in [("fr", [73.8, 70.3]), ("en", [56.0, 59.2])].into_iter().enumerate() {
        let test = cache.p_value([(&with, side), (&without, side)], |tests| tests.bootstrap);
        let [with, without, given] = [&with, &without, &given].map(|job| cache.accuracy(job, side));
        table.push(language, [with.paper(paper[0]), without.paper(paper[1]), test, given]);
    }
    Ok(table)
}

pub(super) fn fine_tags(cache: &mut RunCache) -> Result<Table> {
    let spelling = Setup::FineTags { top: None }.job(Mrf);
    let plain = spelling.clone().with(|settings| settings.spelling = false);
    let guess = |language| Setup::FineTagsAlone(language).job(Random);
    cache.train([plain.clone(), spelling.clone(), guess("fr"), guess("en")])?;
    let mut table = Table::new(
        "Chen's thesis, Table 4: fine-grained tags, full dictionary",
        "The data is that of the paper's Table 3 here. A dictionary from so short a text leaves few tags a token.",
        &["Language", "Tags a token", "Random", "MRF, no spelling", "MRF"],
    );
    let run = cache.untrained(&plain)?;
    for (side, (language, paper)) in [("fr", [63.6, 89.8]), ("en", [72.0, 90.4])].into_iter().enumerate() {
        let tags =
            Cell::new(Inspector::new(&run).language_facts(side)?.tags_per_token).style(Style::Decimals(2));
        let random = cache.accuracy(&guess(language), 0).paper(paper[0]);
        table.push(
            language,
            [tags, random, cache.accuracy(&plain, side).paper(paper[1]), cache.accuracy(&spelling, side)],
        );
    }
    Ok(table)
}

pub(super) fn local_optima(cache: &mut RunCache) -> Result<Table> {
    let runs = if cache.effort.quick { 20 } else { 100 };
    let mut experiment = LocalOptima::new(OptimaSettings { runs, ..OptimaSettings::default() })?;
    for run in 1..=runs {
        experiment.step();
        (cache.progress)(run as f32 / runs as f32);
    }
    let report = experiment.report();
    let note = format!(
        "{runs} random starts for each objective, on 8 rotations of a sequence of 7 words; the paper's text is \
         not published. A row is a bar of the histogram, by how far the loss ends above the least possible."
    );
    let mut table = Table::new(
        "Chen, Figure 4: local optima",
        &note,
        &["Objective and excess loss", "Runs", "Fewest tags used", "Most tags used"],
    );
    for (name, landscape) in [("Likelihood", &report.likelihood), ("Contrastive", &report.contrastive)] {
        let Landscape { bound, histogram, .. } = landscape;
        for bar in histogram {
            let counts = [Some(&bar.runs), bar.tags_used.first(), bar.tags_used.last()];
            let cells =
                counts.map(|count| Cell::new(count.map(|&count| f64::from(count))).style(Style::Decimals(0)));
            table.push(format!("{name}, about {:.0}", ((bar.from + bar.to) / 2.0 - bound).abs()), cells);
        }
    }
    Ok(table)
}
