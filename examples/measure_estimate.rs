//! Measures how often the interval of the playground's accuracy estimate holds the true accuracy.
//! Gold tags stand in for the person, and every third question is drawn at random, as in the page.
//!
//! `cargo run --release --example measure_estimate -- SEEDS SOURCE.conllu TARGET.conllu…`

use twintag::experiment::{Edit, Experiment, Run};
use twintag::input::{FileOptions, InputFile, Intake, Role};
use twintag::inspect::{Inspector, TokenPlace};
use twintag::models::Settings;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const ANSWERS: [usize; 3] = [50, 100, 200];

fn train(source: &str, target: &str) -> Result<Run> {
    let mut intake = Intake::default();
    for (id, (path, role)) in (0..).zip([(source, Role::Source), (target, Role::Target)]) {
        let mut options = FileOptions::default();
        options.role = Some(role);
        intake.insert(id, InputFile::from_bytes(path, std::fs::read(path)?, options));
    }
    let mut run = Run::new(Experiment::new(intake.read().data()?.clone(), Settings::default()))?;
    run.finish()?;
    Ok(run)
}

/// On the tokens that random questions are drawn from.
fn true_accuracy(run: &Run) -> Result<f64> {
    let (mut right, mut all) = (0.0, 0.0);
    for index in 0..run.overview().sentences {
        for view in &run.sentence(index)?.sides[0] {
            if !view.pinned && view.word.contains(char::is_alphanumeric) {
                (right, all) = (right + f64::from(u8::from(view.tag == view.gold)), all + 1.0);
            }
        }
    }
    Ok(100.0 * right / all)
}

fn answer(run: &mut Run, random_seed: Option<u32>) -> Result<()> {
    let inspector = Inspector::new(run);
    let place = match random_seed {
        Some(seed) => inspector.random_question(seed, &[]),
        None => inspector
            .questions(1, &[])?
            .first()
            .map(|best| TokenPlace { sentence: best.sentence, position: best.position }),
    };
    let TokenPlace { sentence, position } = place.ok_or("there is nothing left to ask")?;
    let view = run.sentence(sentence)?.sides[0].swap_remove(position);
    let (tag, suggested) = view.gold.zip(view.tag).ok_or("the target needs a tag on every word")?;
    run.edit(match random_seed {
        Some(_) => Edit::Verdict { sentence, position, tag, suggested },
        None => Edit::Tag { side: 0, sentence, position, tag: Some(tag) },
    })?;
    Ok(())
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [seeds, source, targets @ ..] = &arguments[..] else {
        return Err("give SEEDS SOURCE TARGET…".into());
    };
    let seeds: u32 = seeds.parse()?;
    // For each number of answers: intervals that cover, true accuracy, estimate and width.
    let mut sums = [[0.0; 4]; ANSWERS.len()];
    for (language, target) in (0..).zip(targets) {
        let trained = train(source, target)?;
        let cache = trained.cache().unwrap_or_default();
        for seed in language * seeds..(language + 1) * seeds {
            let mut run = Run::with_cache(trained.experiment().clone(), &cache)?;
            run.finish()?;
            let mut given = 0;
            for (answers, sums) in ANSWERS.into_iter().zip(&mut sums) {
                (given..answers).try_for_each(|turn| answer(&mut run, (turn % 3 == 2).then_some(seed)))?;
                given = answers;
                let interval = Inspector::new(&run).accuracy_estimate().interval.ok_or("no verdict")?;
                let truth = true_accuracy(&run)?;
                let covers = 100.0 * f64::from(u8::from((interval.low..=interval.high).contains(&truth)));
                let found = [covers, truth, interval.estimate, interval.high - interval.low];
                sums.iter_mut().zip(found).for_each(|(sum, value)| *sum += value);
            }
        }
    }
    println!("answers\tcovered\ttrue\testimate\twidth");
    for (answers, sums) in ANSWERS.into_iter().zip(sums) {
        let means = sums.map(|sum| format!("{:.1}", sum / (f64::from(seeds) * targets.len() as f64)));
        println!("{answers}\t{}", means.join("\t"));
    }
    Ok(())
}
