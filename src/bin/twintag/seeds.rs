//! `twintag train --seeds N`

use serde_json::json;
use twintag::Result;
use twintag::eval::Spread;
use twintag::experiment::{Experiment, Run, train_all};

use crate::output;
use crate::progress::Bar;

/// Trains with the experiment's seed and those that follow it, and prints the accuracies.
pub fn run(experiment: &Experiment, count: u32, as_json: bool) -> Result<()> {
    let seeds: Vec<u32> = (0..count).map(|index| experiment.settings.seed.wrapping_add(index)).collect();
    if !Run::new(experiment.clone())?.overview().sides.iter().any(|side| side.learned && side.has_gold) {
        return Err(twintag::Error::new(
            "Several seeds are compared by their accuracy, and the text has no gold tags.",
            "Give a tagged target, or leave out --seeds.",
        ));
    }
    let make = |index: usize| {
        let mut experiment = experiment.clone();
        experiment.settings.seed = seeds[index];
        Ok(experiment)
    };
    let read = |run: &Run| {
        let overview = run.overview();
        Ok(((0..overview.sides.len()).map(|side| run.accuracy(side)).collect::<Vec<_>>(), overview))
    };
    let bar = Bar::new();
    bar.set_message(format!("Training with {count} seeds"));
    let runs = train_all(seeds.len(), make, read, &|share| bar.set_share(share))?;
    drop(bar);

    let (model, overview) = (experiment.settings.model, &runs[0].1);
    overview.notices.iter().for_each(output::notice);
    let is_held_out = overview.held_out.end > overview.held_out.start;
    let part = if is_held_out { "the held-out sentences" } else { "the training text" };
    let mut lines =
        format!("Trained {model} with the seeds from {} to {}.\n", seeds[0], seeds[seeds.len() - 1]);
    let mut sides = Vec::new();
    for (index, side) in overview.sides.iter().enumerate() {
        let accuracies: Vec<f64> = runs.iter().filter_map(|run| run.0[index]).collect();
        let spread = Spread::of(&accuracies);
        if let Some(Spread { mean, deviation, .. }) = spread {
            let each: Vec<_> = accuracies.iter().map(|accuracy| format!("{accuracy:.2}")).collect();
            let mapping = if side.induced { ", many-to-one" } else { "" };
            lines += &format!(
                "{}: {mean:.2}% ± {deviation:.2} right on {part}{mapping} ({})\n",
                side.name,
                each.join(", ")
            );
        }
        sides.push(json!({
            "name": side.name, "accuracy": spread.map(|spread| spread.mean),
            "deviation": spread.map(|spread| spread.deviation), "accuracies": accuracies,
        }));
    }
    let report = json!({ "model": model, "seeds": seeds, "heldOut": is_held_out, "sides": sides });
    output::print(&if as_json { format!("{report:#}\n") } else { lines })
}
