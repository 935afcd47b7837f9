//! Measures `auto` where the source has tags, and prints the tables of `docs/results-auto.md`.
//!
//!     cargo run --release --example measure_auto -- FOLDER TABLE [--languages A,B] [--development]

mod corpora;
mod real;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use corpora::{Corpora, Outcome};
use twintag::experiment::{Data, Experiment, Run};
use twintag::models::{ModelKind, Settings};

#[derive(Clone, Copy, ValueEnum)]
enum Table {
    /// Accuracy and calibration without a dictionary
    NoDictionary,
    /// The same with Wiktionary
    Wiktionary,
    /// What more translations add, on 1984
    Sources,
    /// From translated news, with untranslated text, examples and answers
    News,
    /// The same from New Testaments
    Bible,
}

#[derive(Parser)]
struct Args {
    /// Holds news/, bible/, ewt/, pud/, wiktionary/ and orwell/
    folder: PathBuf,
    table: Table,
    /// The target languages [default: all that the table is about]
    #[arg(long, value_delimiter = ',')]
    languages: Vec<String>,
    /// Leave out the last quarter of each corpus, and split the rest
    #[arg(long)]
    development: bool,
}

/// Named figures for one language.
type Column = Vec<(String, f64)>;

type Measure = fn(&Corpora, &str) -> Outcome<Column>;

fn main() -> Outcome<()> {
    let args = Args::parse();
    let corpora = Corpora { folder: args.folder, development: args.development };
    let pud = "sv de es pt cs fr tr";
    let (all, measure): (&str, Measure) = match args.table {
        Table::NoDictionary => (pud, |corpora, code| accuracy(corpora.pud(code)?)),
        Table::Wiktionary => ("sv de es pt", |corpora, code| accuracy(corpora.pud_with_wiktionary(code)?)),
        Table::Sources => ("bg sl sr", sources),
        Table::News => {
            ("hau lug nya swa tsn yor zul", |corpora, code| real::measure(corpora, &format!("news/{code}")))
        }
        Table::Bible => {
            ("bre hat ind lit quc ukr wol", |corpora, code| real::measure(corpora, &format!("bible/{code}")))
        }
    };
    let mut codes: Vec<&str> = args.languages.iter().map(String::as_str).collect();
    if codes.is_empty() {
        codes.extend(all.split(' '));
    }
    let columns = codes.iter().map(|code| measure(&corpora, code)).collect::<Outcome<Vec<_>>>()?;
    println!("| | {} | mean |\n|{}", codes.join(" | "), "---|".repeat(codes.len() + 2));
    for (row, (name, _)) in columns[0].iter().enumerate() {
        let figures = columns.iter().map(|column| column[row].1);
        let cells: Vec<String> = figures.clone().map(|figure| format!("{figure:.1}")).collect();
        println!("| {name} | {} | {:.2} |", cells.join(" | "), figures.sum::<f64>() / codes.len() as f64);
    }
    Ok(())
}

/// Trains on the first three quarters.
fn train(data: Data) -> Outcome<Run> {
    let mut settings = Settings::new(ModelKind::Auto);
    settings.holdout = 0.25;
    let mut run = Run::new(Experiment::new(data, settings))?;
    run.finish()?;
    Ok(run)
}

fn score(run: &Run) -> Outcome<f64> {
    Ok(run.accuracy(0).ok_or("the target has no tags to score against")?)
}

fn accuracy(data: Data) -> Outcome<Column> {
    let run = train(data)?;
    let calibration = run.evaluation(0)?.ok_or("the target has no tags to score against")?.calibration;
    Ok(vec![
        ("Accuracy".into(), score(&run)?),
        ("Mean probability".into(), calibration.confidence),
        ("Calibration error".into(), calibration.expected_error),
    ])
}

/// The mean over every choice of one, two and three of the other languages.
fn sources(corpora: &Corpora, code: &str) -> Outcome<Column> {
    let others: Vec<&str> = ["en", "bg", "sl", "sr"].into_iter().filter(|&other| other != code).collect();
    let mut scores = [const { Vec::new() }; 3];
    for subset in 1..8 {
        let chosen: Vec<&str> = (0..3).filter(|bit| subset >> bit & 1 == 1).map(|bit| others[bit]).collect();
        scores[chosen.len() - 1].push(score(&train(corpora.orwell(code, &chosen)?)?)?);
    }
    let mean = |scores: &[f64]| scores.iter().sum::<f64>() / scores.len() as f64;
    Ok(vec![
        ("One source, mean".into(), mean(&scores[0])),
        ("One source, the best".into(), scores[0].iter().copied().fold(0.0, f64::max)),
        ("Two sources, mean".into(), mean(&scores[1])),
        ("Three sources".into(), mean(&scores[2])),
    ])
}
