//! `textbook PROJECT ROUNDS` times a step of a project's sampler and of its textbook version, in
//! turns, and prints the times as JSON. `npm run bench` calls it.

use std::error::Error;
use std::time::Instant;

use serde_json::{Value, json};
use twintag::experiment::{Experiment, Run, Stage};

/// Steps of the tuned sampler for each of the textbook's, so that both run about as long.
const TUNED_STEPS: u32 = 8;

fn main() -> Result<(), Box<dyn Error>> {
    let [project, rounds] = &std::env::args().skip(1).collect::<Vec<_>>()[..] else {
        return Err("run this with: npm run bench -- --only textbook".into());
    };
    let mut experiment = Experiment::from_project(&std::fs::read_to_string(project)?)?;
    experiment.settings.iterations = Some(1_000_000);
    let mut run = Run::new(experiment)?;
    while run.stage() != Stage::Training {
        run.advance()?;
    }
    let mut textbook_step = run.textbook().ok_or("this model has no textbook version")?;
    let (mut plain, mut tuned) = (Vec::new(), Vec::new());
    for _ in 0..rounds.parse()? {
        plain.push(mean_time(1, &mut textbook_step));
        tuned.push(mean_time(TUNED_STEPS, || run.advance().expect("a step cannot fail")));
    }
    println!("{}", json!({ "plain": plain, "tuned": tuned }));
    Ok(())
}

fn mean_time(steps: u32, mut step: impl FnMut()) -> Value {
    let started = Instant::now();
    (0..steps).for_each(|_| step());
    json!({ "seconds": started.elapsed().as_secs_f64() / f64::from(steps) })
}
