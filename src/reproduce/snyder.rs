//! Snyder, Naseem, Eisenstein and Barzilay (2008).

use super::run_cache::{Job, RunCache, Setup};
use super::table::Style;
use super::{Cell, Table};
use crate::Result;
use crate::eval::gap_closed;
use crate::inspect::Inspector;
use crate::models::ModelKind::{self, BayesianHmm, BilingualHmm, Random, SupervisedHmm};

pub(super) const LANGUAGES: [&str; 4] = ["en", "bg", "sl", "sr"];
/// In the order of the paper's Tables 3 and 4. The published figures of a pair are in its order too.
pub(super) const PAIRS: [[&str; 2]; 6] =
    [["en", "sr"], ["en", "bg"], ["en", "sl"], ["sl", "sr"], ["bg", "sr"], ["bg", "sl"]];
pub(super) const TOP: Option<u32> = Some(100);

pub(super) const RANDOM: [f64; 4] = [56.24, 82.68, 84.70, 83.41];
pub(super) const ALONE: [f64; 4] = [90.71, 88.88, 87.41, 85.05];
pub(super) const SUPERVISED: [f64; 4] = [96.97, 96.96, 97.31, 96.72];
const TRIGRAM_ENTROPY: [f64; 4] = [1.558, 1.708, 1.703, 1.789];
const TOKENS: [f64; 4] = [94_725.0, 80_757.0, 91_724.0, 89_051.0];
const TAGS_PER_TOKEN: [f64; 4] = [2.58, 1.34, 1.40, 1.41];
const ALONE_TOP: [f64; 4] = [63.57, 53.19, 49.90, 41.14];
const LINK_ENTROPY: [[f64; 2]; 6] =
    [[0.566, 0.554], [0.578, 0.543], [0.571, 0.568], [0.494, 0.478], [0.568, 0.588], [0.579, 0.609]];
pub(super) const TOGETHER: [[f64; 2]; 6] =
    [[91.01, 90.06], [92.00, 94.48], [92.01, 88.54], [95.10, 91.75], [91.95, 86.58], [90.91, 88.20]];
pub(super) const TOGETHER_TOP: [[f64; 2]; 6] =
    [[68.22, 54.73], [71.34, 62.55], [66.48, 53.77], [59.68, 54.08], [54.22, 56.91], [55.88, 58.50]];

pub(super) fn alone(model: ModelKind, language: &'static str, top: Option<u32>) -> Job {
    Setup::Orwell { source: None, target: language, top }.job(model)
}

pub(super) fn together(model: ModelKind, [source, target]: [&'static str; 2], top: Option<u32>) -> Job {
    Setup::Orwell { source: Some(source), target, top }.job(model)
}

/// One language of one pair: a row of the bilingual tables.
pub(super) struct Member {
    pub pair: [&'static str; 2],
    pub side: usize,
    pub label: String,
    /// The number of the pair, and the language's place in it.
    place: [usize; 2],
}

impl Member {
    pub fn all() -> impl Iterator<Item = Self> {
        let member = |index: usize, own: usize| {
            let pair = PAIRS[index];
            Self {
                pair,
                side: 1 - own,
                label: format!("{} with {}", pair[own], pair[1 - own]),
                place: [index, own],
            }
        };
        (0..PAIRS.len()).flat_map(move |index| [member(index, 0), member(index, 1)])
    }

    pub fn published(&self, figures: &[[f64; 2]; 6]) -> f64 {
        figures[self.place[0]][self.place[1]]
    }

    fn language(&self) -> &'static str {
        self.pair[self.place[1]]
    }

    fn published_alone(&self, figures: &[f64; 4]) -> Option<f64> {
        LANGUAGES.iter().position(|&language| language == self.language()).map(|index| figures[index])
    }
}

pub(super) fn baselines(cache: &mut RunCache) -> Result<Table> {
    let models = [(Random, RANDOM), (BayesianHmm, ALONE), (SupervisedHmm, SUPERVISED)];
    cache.train(
        LANGUAGES.into_iter().flat_map(|language| models.map(|(model, _)| alone(model, language, None))),
    )?;
    let mut table = Table::new(
        "Snyder, Table 1: one language, full dictionary",
        "The entropy is that of a gold tag given the two before it, in nats.",
        &["Language", "Random", "Bayesian HMM", "Supervised HMM", "Trigram entropy"],
    );
    for (index, language) in LANGUAGES.into_iter().enumerate() {
        let entropy = Inspector::new(&cache.untrained(&alone(Random, language, None))?)
            .language_facts(0)?
            .trigram_entropy;
        let entropy = Cell::new(entropy).paper(TRIGRAM_ENTROPY[index]).style(Style::Decimals(3));
        let cells =
            models.map(|(model, paper)| cache.accuracy(&alone(model, language, None), 0).paper(paper[index]));
        table.push(language, cells.into_iter().chain([entropy]));
    }
    Ok(table)
}

pub(super) fn corpus(cache: &mut RunCache) -> Result<Table> {
    let mut table = Table::new(
        "Snyder, Table 2: the corpus",
        "Our counts include punctuation. Our dictionaries hold only the tags that a word has in the novel.",
        &["Language", "Tokens", "Tags a token"],
    );
    for (index, language) in LANGUAGES.into_iter().enumerate() {
        let run = cache.untrained(&alone(Random, language, None))?;
        let tokens = Cell::new(run.overview().sides[0].tokens as f64).paper(TOKENS[index]);
        let tags =
            Cell::new(Inspector::new(&run).language_facts(0)?.tags_per_token).paper(TAGS_PER_TOKEN[index]);
        table.push(language, [tokens.style(Style::Decimals(0)), tags.style(Style::Decimals(2))]);
    }
    Ok(table)
}

fn train_pairs(cache: &mut RunCache, top: Option<u32>) -> Result<()> {
    let pairs = PAIRS.map(|pair| together(BilingualHmm, pair, top));
    cache.train(pairs.into_iter().chain(LANGUAGES.map(|language| alone(BayesianHmm, language, top))))
}

/// The accuracy alone and together, the gain, and the sign test.
fn gain(
    cache: &RunCache,
    member: &Member,
    top: Option<u32>,
    paper: (&[f64; 4], &[[f64; 2]; 6]),
) -> [Cell; 4] {
    let jobs = [alone(BayesianHmm, member.language(), top), together(BilingualHmm, member.pair, top)];
    let alone = cache.accuracy(&jobs[0], 0).paper(member.published_alone(paper.0));
    let together = cache.accuracy(&jobs[1], member.side).paper(member.published(paper.1));
    let gain = Cell::derive(&[alone, together], |both| Some(both[1] - both[0])).style(Style::Gain);
    [alone, together, gain, cache.p_value([(&jobs[0], 0), (&jobs[1], member.side)], |tests| tests.sign_test)]
}

pub(super) fn full_dictionary(cache: &mut RunCache) -> Result<Table> {
    cache.train(LANGUAGES.map(|language| alone(SupervisedHmm, language, None)))?;
    train_pairs(cache, None)?;
    let mut table = Table::new(
        "Snyder, Table 3: two languages, full dictionary",
        "The entropy is that of a gold tag given the linked word's, in nats. The gap is the one to the \
         supervised HMM; the paper's shares are worked out from its Tables 1 and 3.",
        &["Language", "Entropy", "Alone", "Together", "Gain", "Sign test, p", "Gap closed, %"],
    );
    for member in Member::all() {
        let links = Inspector::new(&cache.untrained(&together(BilingualHmm, member.pair, None))?)
            .language_facts(1)?
            .links;
        let entropy = links.and_then(|links| [links.target_entropy, links.source_entropy][member.side]);
        let entropy = Cell::new(entropy).paper(member.published(&LINK_ENTROPY)).style(Style::Decimals(3));
        let cells = gain(cache, &member, None, (&ALONE, &TOGETHER));
        let ceiling = cache.accuracy(&alone(SupervisedHmm, member.language(), None), 0);
        let three = [cells[0], cells[1], ceiling.paper(member.published_alone(&SUPERVISED))];
        let gap =
            Cell::derive(&three, |three| gap_closed(three[0], three[1], three[2])).style(Style::Decimals(0));
        table.push(member.label, [entropy].into_iter().chain(cells).chain([gap]));
    }
    table.push_mean("Mean", table.rows.len());
    Ok(table)
}

pub(super) fn small_dictionary(cache: &mut RunCache) -> Result<Table> {
    train_pairs(cache, TOP)?;
    let mut table = Table::new(
        "Snyder, Table 4: two languages, the 100 most frequent words",
        "All punctuation is listed too, and a word that is not listed cannot be punctuation.",
        &["Language", "Alone", "Together", "Gain", "Sign test, p"],
    );
    for member in Member::all() {
        table.push(&member.label, gain(cache, &member, TOP, (&ALONE_TOP, &TOGETHER_TOP)));
    }
    table.push_mean("Mean", table.rows.len());
    Ok(table)
}
