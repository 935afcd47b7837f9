//! `twintag reproduce`

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use serde_json::json;
use twintag::corpus::{Dictionary, Links, Text};
use twintag::input::{FileOptions, InputFile};
use twintag::reproduce::{Corpora, Effort, Reproduction};
use twintag::{Error, Result};

use crate::inputs::read_bytes;
use crate::output;
use crate::progress::Bar;

const EXAMPLES: &str = "\
The folder holds orwell/, pud/ and wiktionary/; docs/results.md says where to get them.
Runs use every core, or as many as RAYON_NUM_THREADS says.

Examples:
  twintag reproduce --data corpora --quick
  twintag reproduce --data corpora --table snyder-4 --seeds 5
  twintag reproduce --data corpora --paper tackstrom --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The folder of corpora
    #[arg(long, value_name = "FOLDER")]
    data: PathBuf,
    /// Only this table; repeat for several [default: all]
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = PossibleValuesParser::new(Reproduction::names()))]
    table: Vec<String>,
    /// Only the tables of this paper
    #[arg(long, value_name = "NAME", value_parser = ["snyder", "chen", "thesis", "tackstrom"], conflicts_with = "table")]
    paper: Option<String>,
    /// A rough look: 500 sentences of each corpus, and fewer sweeps
    #[arg(long)]
    quick: bool,
    /// Give the mean and deviation over the seeds from 1 to N
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=100))]
    seeds: u32,
    /// Print the tables as JSON
    #[arg(long)]
    json: bool,
}

struct Folder(PathBuf);

impl Folder {
    fn open(&self, path: &str, xpos: bool) -> Result<InputFile> {
        let (path, mut options) = (self.0.join(path), FileOptions::default());
        let name = path.display().to_string();
        if !path.exists() {
            let cure = "Give --data the folder that docs/results.md describes, or pick a --table that does without it.";
            return Err(Error::new("There is no such file.", cure).in_file(name));
        }
        options.xpos = xpos;
        Ok(InputFile::from_bytes(name, read_bytes(&path)?, options))
    }
}

impl Corpora for Folder {
    fn text(&self, path: &str, xpos: bool) -> Result<Text> {
        Ok(self.open(path, xpos)?.into_text(None)?.value)
    }

    fn links(&self, path: &str) -> Result<Links> {
        Ok(self.open(path, false)?.into_links()?.value)
    }

    fn dictionary(&self, path: &str) -> Result<Dictionary> {
        Ok(self.open(path, false)?.into_dictionary()?.value)
    }
}

pub fn run(args: &Args) -> Result<()> {
    let mut names: Vec<&str> = args.table.iter().map(String::as_str).collect();
    if names.is_empty() {
        names = Reproduction::names().collect::<Vec<&'static str>>();
        names.retain(|name| name.starts_with(args.paper.as_deref().unwrap_or("")));
    }
    let mut effort = Effort::default();
    (effort.quick, effort.seeds) = (args.quick, args.seeds);
    let (folder, bar) = (Folder(args.data.clone()), Bar::new());
    let progress = |share| bar.set_share(share);
    let mut reproduction = Reproduction::new(&folder, effort, &progress);
    let mut tables = Vec::new();
    for (index, name) in names.iter().enumerate() {
        bar.announce(format!("{name}, {} of {}", index + 1, names.len()));
        let table = reproduction.table(name)?;
        if !args.json {
            let preface = if index == 0 { preface(effort) } else { String::new() };
            bar.suspend(|| output::print(&format!("{preface}\n{table}")))?;
        }
        tables.push(table);
    }
    match args.json {
        true => output::print(&format!(
            "{:#}\n",
            json!({ "quick": args.quick, "seeds": args.seeds, "tables": tables })
        )),
        false => Ok(()),
    }
}

fn preface(effort: Effort) -> String {
    let seeds = match effort.seeds {
        1 => "from seed 1".to_owned(),
        seeds => format!("the mean and deviation over {seeds} seeds"),
    };
    let quick = if effort.quick {
        "This is a quick run on little text, so our figures are rough and low.\n"
    } else {
        ""
    };
    format!(
        "Accuracy on the last quarter of each corpus, {seeds}, with the paper's figure in brackets.\n\
         Our data is not the papers', and their tasks are harder in places: compare the columns with each other.\n{quick}"
    )
}
