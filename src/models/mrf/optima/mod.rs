//! The experiment of the paper's Figure 4: where do likelihood and contrastive estimation end up,
//! from random weights, on a text whose best tagging is known?

mod exact;
#[cfg(test)]
mod tests;

use rand::RngExt;
use serde::{Deserialize, Serialize};

use crate::math::{Lbfgs, Rows, generator};
use crate::models::Neighbourhood;
use crate::{Error, Result};
use exact::Loss;

/// A run ends when `PATIENCE` steps of L-BFGS gain less than `TOLERANCE`, or after `MOST_STEPS`.
const PATIENCE: usize = 10;
const TOLERANCE: f64 = 1e-3;
const MOST_STEPS: usize = 300;
/// The width of a histogram's bar. The first bar holds the runs that reached the best loss.
const BAR: f64 = 1.0;

/// The size of the experiment. The default text is that of the paper: 8 sentences of 7 words.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", default, deny_unknown_fields)]
#[non_exhaustive]
pub struct OptimaSettings {
    /// Fixes the starting weights.
    pub seed: u32,
    /// The text is each rotation of this many different words, and the first once more.
    pub words: u32,
    /// The number of tags that the model may use.
    pub tags: u32,
    /// The number of random starts.
    pub runs: u32,
}

impl Default for OptimaSettings {
    fn default() -> Self {
        Self { seed: 1, words: 7, tags: 7, runs: 100 }
    }
}

/// Where one run ended.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Optimum {
    /// The negated objective; lower is better.
    pub loss: f64,
    /// The number of tags that are the most probable for some token.
    pub tags_used: u32,
    /// The most probable tags of the first sentence.
    pub tags: Vec<u32>,
}

/// A bar of a histogram of losses.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct OptimaBar {
    /// The least loss that it holds.
    pub from: f64,
    /// Where the next bar would start.
    pub to: f64,
    /// The number of runs that ended here.
    pub runs: u32,
    /// The numbers of tags that they use, in rising order.
    pub tags_used: Vec<u32>,
}

/// Where the runs of one objective ended.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Landscape {
    /// The loss that no model can go below.
    pub bound: f64,
    /// Each run so far.
    pub optima: Vec<Optimum>,
    /// The bars that hold a run, from the best on. They are 1 wide, and centred on the bound plus
    /// a whole number.
    pub histogram: Vec<OptimaBar>,
    /// The number of runs that ended beyond the best bar that any has reached.
    pub stuck: u32,
    /// The mean number of tags in use; 0 before the first run.
    pub mean_tags_used: f64,
}

/// The experiment so far.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct OptimaReport {
    /// The text, with words as numbers.
    pub sentences: Vec<Vec<usize>>,
    /// The number of runs to be made in all.
    pub runs: u32,
    /// Maximum likelihood: the neighbourhood of all sentences of the same length.
    pub likelihood: Landscape,
    /// Contrastive estimation: the dynasearch neighbourhood.
    pub contrastive: Landscape,
}

/// The local-optima experiment of Chen and others (2011), a random start at a time.
///
/// ```
/// use twintag::models::mrf::{LocalOptima, OptimaSettings};
///
/// let mut settings = OptimaSettings::default();
/// settings.runs = 2;
/// let mut experiment = LocalOptima::new(settings)?;
/// while experiment.step() {}
/// assert_eq!(experiment.report().contrastive.optima.len(), 2);
/// # Ok::<(), twintag::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LocalOptima {
    settings: OptimaSettings,
    sentences: Vec<Vec<usize>>,
    likelihood: Vec<Optimum>,
    contrastive: Vec<Optimum>,
}

impl LocalOptima {
    /// Sets the experiment up, and makes no run yet.
    ///
    /// # Errors
    /// With fewer than 3 or more than 12 words, more than 12 tags or more than 10,000 runs.
    pub fn new(settings: OptimaSettings) -> Result<Self> {
        let ranges = [
            ("words", settings.words, 3, 12),
            ("tags", settings.tags, 1, 12),
            ("runs", settings.runs, 1, 10_000),
        ];
        if let Some((name, value, least, most)) =
            ranges.into_iter().find(|&(_, value, least, most)| !(least..=most).contains(&value))
        {
            return Err(Error::new(
                format!("The number of {name} is {value}."),
                format!("Choose a value from {least} to {most}."),
            ));
        }
        let words = settings.words as usize;
        let sentences =
            (0..=words).map(|first| (first..first + words).map(|word| word % words).collect()).collect();
        Ok(Self { settings, sentences, likelihood: Vec::new(), contrastive: Vec::new() })
    }

    /// Optimises both objectives from one new start, unless all runs are made. Gives whether any
    /// are left.
    pub fn step(&mut self) -> bool {
        let OptimaSettings { seed, words, tags, runs } = self.settings;
        let run = self.likelihood.len() as u32;
        if run < runs {
            let (mut random, mut start) =
                (generator(seed, run), Rows::zeros((words + tags) as usize, tags as usize));
            (0..start.len())
                .for_each(|row| start.row_mut(row).fill_with(|| 2.0 * random.random::<f32>() - 1.0));
            self.likelihood.push(self.descend(start.clone(), Neighbourhood::Length));
            self.contrastive.push(self.descend(start, Neighbourhood::Dynasearch));
        }
        run + 1 < runs
    }

    /// The runs so far, with their histograms.
    pub fn report(&self) -> OptimaReport {
        // At best the model gives each rotation its share of the text: one sentence comes twice.
        let count = self.sentences.len() as f64;
        let entropy = count * libm::log(count) - 2.0 * std::f64::consts::LN_2;
        OptimaReport {
            sentences: self.sentences.clone(),
            runs: self.settings.runs,
            likelihood: Landscape::new(entropy, &self.likelihood),
            contrastive: Landscape::new(0.0, &self.contrastive),
        }
    }

    fn descend(&self, start: Rows, neighbourhood: Neighbourhood) -> Optimum {
        let mut loss = Loss::new(&self.sentences, self.settings.words as usize, neighbourhood);
        let mut search = Lbfgs::new(start, &mut loss);
        for _ in 0..MOST_STEPS / PATIENCE {
            let before = search.value();
            (0..PATIENCE).for_each(|_| search.step(&mut loss));
            if before - search.value() < TOLERANCE {
                break;
            }
        }
        let mut tags = loss.tags(search.point());
        let tags_used = distinct(tags.concat()).len() as u32;
        Optimum { loss: search.value(), tags_used, tags: tags.swap_remove(0) }
    }
}

impl Landscape {
    fn new(bound: f64, optima: &[Optimum]) -> Self {
        let bar_of = |optimum: &Optimum| ((optimum.loss - bound) / BAR + 0.5) as u32;
        let bar = |bar: u32| {
            let held = optima.iter().filter(|optimum| bar_of(optimum) == bar);
            let tags_used: Vec<u32> = held.map(|optimum| optimum.tags_used).collect();
            let from = bound + (f64::from(bar) - 0.5) * BAR;
            OptimaBar { from, to: from + BAR, runs: tags_used.len() as u32, tags_used: distinct(tags_used) }
        };
        let histogram: Vec<_> = distinct(optima.iter().map(bar_of).collect()).into_iter().map(bar).collect();
        let tags_used: u32 = optima.iter().map(|optimum| optimum.tags_used).sum();
        Self {
            bound,
            optima: optima.to_vec(),
            stuck: histogram.iter().skip(1).map(|bar| bar.runs).sum(),
            histogram,
            mean_tags_used: f64::from(tags_used) / optima.len().max(1) as f64,
        }
    }
}

fn distinct(mut numbers: Vec<u32>) -> Vec<u32> {
    numbers.sort();
    numbers.dedup();
    numbers
}
