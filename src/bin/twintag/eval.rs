//! `twintag eval`

use std::path::{Path, PathBuf};

use serde_json::json;
use twintag::Result;
use twintag::corpus::TagMap;
use twintag::eval::{Comparison, Evaluation, Score, Spread, compare};
use twintag::experiment::{Assessment, Model, Scoring};
use twintag::input::Role;

use crate::inputs::{ReadArgs, UNIVERSAL, list, name, read_stored, told};
use crate::{output, tag};

const EXAMPLES: &str = "\
Examples:
  Score a model on a treebank, in the 12 universal tags:
    twintag eval --load sv.model --tag-map universal sv.conllu

  Test whether it beats another:
    twintag eval --load together.model --against alone.model --unscored-tags PUNCT sr.conllu

  The same with two seeds of each:
    twintag eval --load a1.model --load a2.model --against b1.model --against b2.model sr.conllu";

/// How many of the tokens that two models tag differently are listed.
const DIFFERENCES: usize = 10;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_args = crate::inputs::hiding(&["vref", "new_testament"]))]
pub struct Args {
    /// A text with gold tags; - for standard input
    file: PathBuf,
    /// A saved model; repeat for several seeds
    #[arg(long, value_name = "FILE", required = true)]
    load: Vec<PathBuf>,
    /// The language: target, source, or a source's number from 1
    #[arg(long, value_name = "SIDE", default_value = "target", value_parser = tag::side)]
    side: usize,
    /// A model to compare with, by the sign test and the paired bootstrap; repeat for several seeds
    #[arg(long, value_name = "FILE")]
    against: Vec<PathBuf>,
    /// That model's side, if it is another
    #[arg(long, value_name = "SIDE", value_parser = tag::side, requires = "against")]
    against_side: Option<usize>,
    /// Rename the model's and the gold tags: to the 12 universal ones, or by a file of two columns
    #[arg(long, value_name = "universal|FILE")]
    tag_map: Option<PathBuf>,
    /// Gold tags that no score counts
    #[arg(long, value_name = "A,B")]
    unscored_tags: Option<String>,
    /// Let each of the model's tags stand for the gold tag that it meets most often
    #[arg(long)]
    many_to_one: bool,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: ReadArgs,
}

pub fn run(args: &Args) -> Result<()> {
    let mut scoring = Scoring::default();
    scoring.many_to_one = args.many_to_one;
    scoring.unscored_tags = args.unscored_tags.as_deref().map(list).unwrap_or_default();
    scoring.tag_map = match &args.tag_map {
        None => TagMap::default(),
        Some(path) if path == Path::new(UNIVERSAL) => TagMap::universal(),
        Some(path) => told(args.reading.open(path, Some(Role::TagMap))?.into_tag_map()?),
    };
    let text = args.reading.read_text(&args.file, None)?;
    let assess = |paths: &[PathBuf], side: usize| -> Result<Vec<Assessment>> {
        let one = |path: &PathBuf| {
            let tagger = read_stored(path, |file| Model::load(file)?.into_tagger(side))?;
            let found = scoring.assess(&tagger, &text).map_err(|error| error.in_file(name(&args.file)))?;
            found
                .notices
                .iter()
                .for_each(|notice| output::notice(format_args!("{}: {notice}", path.display())));
            Ok(found)
        };
        paths.iter().map(one).collect()
    };
    let (own, others) =
        (assess(&args.load, args.side)?, assess(&args.against, args.against_side.unwrap_or(args.side))?);
    let snapshots =
        |group: &[Assessment]| group.iter().map(|found| found.snapshot.clone()).collect::<Vec<_>>();
    let comparison = (!others.is_empty())
        .then(|| compare(&snapshots(&others), &snapshots(&own), 0..DIFFERENCES))
        .transpose()?;
    let accuracies: Vec<f64> = own.iter().filter_map(|found| found.evaluation.all.accuracy).collect();
    let spread = Spread::of(&accuracies);
    if args.json {
        let models: Vec<_> = own.iter().map(|found| &found.evaluation).collect();
        return output::print(&format!(
            "{:#}\n",
            json!({ "accuracy": spread, "models": models, "comparison": comparison })
        ));
    }
    let mut report = match (&own[..], spread) {
        ([_, _, ..], Some(spread)) => {
            let row = |(path, found): (&PathBuf, &Assessment)| {
                let Evaluation { all, unknown, .. } = found.evaluation;
                vec![path.display().to_string(), percent(all.accuracy), percent(unknown.accuracy)]
            };
            let rows = table(&["Model", "Accuracy", "Unknown words"], args.load.iter().zip(&own).map(row));
            format!("{rows}\nMean accuracy {}\n", mean(spread))
        }
        _ => details(&own[0].evaluation),
    };
    report.extend(comparison.as_ref().map(tests));
    output::print(&report)
}

fn percent(value: Option<f64>) -> String {
    value.map_or("-".into(), |value| format!("{value:.2}%"))
}

fn mean(Spread { count, mean, deviation, .. }: Spread) -> String {
    if count == 1 { format!("{mean:.2}%") } else { format!("{mean:.2}% ± {deviation:.2}") }
}

/// Columns that line up: the first on the left, the others on the right.
fn table(heading: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let rows: Vec<Vec<String>> =
        [heading.iter().map(|&name| name.into()).collect()].into_iter().chain(rows).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..heading.len()).map(width).collect();
    let field = |(column, field): (usize, &String)| match column {
        0 => format!("{field:<0$}", widths[0]),
        _ => format!("{field:>0$}", widths[column] + 2),
    };
    rows.iter().map(|row| row.iter().enumerate().map(field).collect::<String>() + "\n").collect()
}

fn details(evaluation: &Evaluation) -> String {
    let Evaluation { all, unknown, unlisted, confusion, calibration, .. } = evaluation;
    let score =
        |name: &str, score: &Score| vec![name.to_owned(), score.tokens.to_string(), percent(score.accuracy)];
    let mut scores = vec![
        score(if evaluation.mapped { "All words, many-to-one" } else { "All words" }, all),
        score("Unknown: not in the training text", unknown),
    ];
    scores.extend((unlisted.tokens < all.tokens).then(|| score("Not in the dictionary", unlisted)));
    if !evaluation.mapped {
        scores.push(vec![
            "All words, many-to-one".into(),
            all.tokens.to_string(),
            percent(evaluation.many_to_one),
        ]);
    }
    let rows = || evaluation.by_tag.iter().zip(&confusion.values).filter(|(tag, _)| tag.recall.tokens > 0);
    let tags =
        rows().map(|(tag, _)| [score(&tag.tag, &tag.recall), vec![percent(tag.precision.accuracy)]].concat());
    let heading: Vec<&str> = [""].into_iter().chain(confusion.columns.iter().map(String::as_str)).collect();
    let count = |&count: &f64| if count == 0.0 { ".".into() } else { count.to_string() };
    let counts =
        rows().map(|(tag, counts)| [tag.tag.clone()].into_iter().chain(counts.iter().map(count)).collect());
    let bins = calibration.bins.iter().filter(|bin| bin.score.tokens > 0);
    let bins = bins.map(|bin| {
        [score(&format!("{:.1} to {:.1}", bin.from, bin.to), &bin.score), vec![percent(bin.confidence)]]
            .concat()
    });
    format!(
        "{}\n{}\nConfusion: a row for each gold tag, a column for each of the model's\n{}\n{}\
         The model expects {:.2}% right; its expected calibration error is {:.2} points.\n",
        table(&["", "Tokens", "Accuracy"], scores),
        table(&["Gold tag", "Tokens", "Recall", "Precision"], tags),
        table(&heading, counts),
        table(&["Probability", "Tokens", "Accuracy", "Expected"], bins),
        calibration.confidence,
        calibration.expected_error,
    )
}

/// The other model is the comparison's first.
fn tests(comparison: &Comparison) -> String {
    let Some(tests) = &comparison.significance else { return String::new() };
    let p = |p: f64| if p < 0.001 { "p < 0.001".into() } else { format!("p = {p:.3}") };
    let mut lines = format!(
        "\n{} against {}: {:+.2} points (95% interval {:+.2} to {:+.2}), which is {}significant at 0.05.\n\
         Sign test: better on {} tokens and worse on {}, {}\nPaired bootstrap: {}\n",
        mean(tests.second),
        mean(tests.first),
        tests.gain.estimate,
        tests.gain.low,
        tests.gain.high,
        if tests.significant { "" } else { "not " },
        tests.second_better,
        tests.first_better,
        p(tests.sign_test),
        p(tests.bootstrap),
    );
    if comparison.differing > 0 {
        let rows = comparison.differences.iter().map(|token| {
            let (word, gold) =
                (token.words[token.position].clone(), token.gold.clone().unwrap_or("-".into()));
            vec![word, (token.sentence + 1).to_string(), gold, token.second.clone(), token.first.clone()]
        });
        let rows = table(&["Word", "Sentence", "Gold", "This", "Other"], rows);
        lines +=
            &format!("\nThe tags of {} tokens differ, first of all these:\n{rows}", comparison.differing);
    }
    lines
}
