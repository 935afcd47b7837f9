//! `twintag train`

use std::path::PathBuf;

use serde_json::json;
use twintag::Result;
use twintag::corpus::Credit;
use twintag::experiment::{Experiment, Model, Run, Toy};
use twintag::formats::write_conllu;
use twintag::models::Settings;

use crate::inputs::{DataArgs, read_stored};
use crate::settings::SettingsArgs;
use crate::{output, progress, seeds};

const EXAMPLES: &str = "\
Examples:
  Learn Serbian and English together from the built-in stories, and score the last quarter:
    twintag train --model bilingual-hmm --toy en,sr --dictionary-top 100 --holdout 0.25

  Carry English tags into Swedish, with a word list:
    twintag train --model crf --source en.conllu --target sv.txt --dictionary sv.tsv --save sv.model

  Run a project that was saved in the page:
    twintag train --project my.twintag.json --output tagged.conllu";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Save the model
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Save the target text with its tags, as CoNLL-U
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Add each tag's probability to that file's MISC column
    #[arg(long, requires = "output")]
    probabilities: bool,
    /// Save the experiment as a project, which the page opens
    #[arg(long, value_name = "FILE")]
    save_project: Option<PathBuf>,
    /// Train with N seeds, from --seed on, and print the mean accuracy and its deviation
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1000), conflicts_with_all = ["save", "output", "save_project"])]
    seeds: Option<u32>,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    experiment: ExperimentArgs,
}

/// The flags that describe an experiment.
#[derive(clap::Args)]
pub struct ExperimentArgs {
    /// Run a project file; flags of the model overrule its settings
    #[arg(long, value_name = "FILE", conflicts_with = "toy", conflicts_with_all = DataArgs::flags())]
    project: Option<PathBuf>,
    /// Use the built-in stories in these of en, fr, de and sr: the sources, then the target
    #[arg(long, value_name = "A,B", value_delimiter = ',', conflicts_with_all = DataArgs::flags().into_iter().filter(|flag| flag != "dictionary_top"))]
    toy: Vec<String>,
    /// A saved model that tags each source's untagged words
    #[arg(long, value_name = "FILE", conflicts_with_all = ["project", "toy"])]
    source_model: Vec<PathBuf>,
    #[command(flatten)]
    data: DataArgs,
    #[command(flatten)]
    settings: SettingsArgs,
}

impl ExperimentArgs {
    pub fn read(&self) -> Result<Experiment> {
        let mut experiment = if let Some(path) = &self.project {
            read_stored(path, Experiment::from_project)?
        } else if let Some((target, sources)) = self.toy.split_last() {
            let mut toy = Toy::new(target, &sources.iter().map(String::as_str).collect::<Vec<_>>());
            toy.dictionary_top = self.data.dictionary_top;
            Experiment::new(toy, Settings::default())
        } else {
            let load = |path: &PathBuf| read_stored(path, |file| Model::load(file)?.into_tagger(0));
            let taggers = self.source_model.iter().map(load).collect::<Result<_>>()?;
            let mut settings = Settings::default();
            self.settings.apply(&mut settings);
            let data = self.data.read(taggers, Some(settings.model))?;
            Experiment::new(data, Settings::default())
        };
        self.settings.apply(&mut experiment.settings);
        Ok(experiment)
    }
}

pub fn run(args: &Args) -> Result<()> {
    if let Some(count) = args.seeds {
        return seeds::run(&args.experiment.read()?, count, args.json);
    }
    let mut inputs = args.experiment.data.paths();
    inputs.extend(args.experiment.project.iter().chain(&args.experiment.source_model).map(PathBuf::as_path));
    let destinations: Vec<_> = [&args.save, &args.output, &args.save_project].into_iter().flatten().collect();
    output::check_destinations(&destinations, &inputs)?;
    let mut run = Run::new(args.experiment.read()?)?;
    progress::finish(&mut run)?;
    let mut results = Vec::new();
    if let Some(path) = &args.save {
        results.push((path, run.model()?.save()));
    }
    if let Some(path) = &args.output {
        let (text, probabilities) = run.tagged(0)?;
        let credit = run.experiment().credit(0).map(Credit::conllu_comments).unwrap_or_default();
        results.push((
            path,
            credit + &write_conllu(&text, probabilities.as_deref().filter(|_| args.probabilities)),
        ));
    }
    if let Some(path) = &args.save_project {
        results.push((path, run.experiment().to_project()));
    }
    // A closed pipe ends the command, so the files come first.
    results.sort_by_key(|(path, _)| output::is_stdout(path));
    results.iter().try_for_each(|(path, contents)| output::write_file(path, contents))?;
    let report = report(&run, args.json);
    if destinations.iter().any(|path| output::is_stdout(path)) {
        output::notice(report.trim_end());
        return Ok(());
    }
    output::print(&report)
}

fn report(run: &Run, as_json: bool) -> String {
    let (overview, progress, settings) = (run.overview(), run.progress(), &run.experiment().settings);
    overview.notices.iter().for_each(output::notice);
    let accuracies: Vec<_> = (0..overview.sides.len()).map(|side| run.accuracy(side)).collect();
    let is_held_out = overview.held_out.end > overview.held_out.start;
    if as_json {
        let sides = overview.sides.iter().zip(&accuracies);
        let sides: Vec<_> =
            sides.map(|(side, accuracy)| json!({ "name": side.name, "accuracy": accuracy })).collect();
        let report = json!({
            "model": settings.model, "seed": settings.seed, "steps": progress.step, "summary": overview.summary,
            "traces": progress.traces, "heldOut": is_held_out, "sides": sides,
        });
        return format!("{report:#}\n");
    }
    let mut lines =
        format!("Trained {} for {} steps, with seed {}.\n", settings.model, progress.step, settings.seed);
    lines.extend(overview.summary.map(|summary| summary + "\n"));
    let part = if is_held_out { "the held-out sentences" } else { "the training text" };
    for (side, accuracy) in overview.sides.iter().zip(accuracies) {
        let mapping = if side.induced { ", many-to-one" } else { "" };
        lines.extend(
            accuracy.map(|accuracy| format!("{}: {accuracy:.2}% right on {part}{mapping}\n", side.name)),
        );
    }
    lines
}
