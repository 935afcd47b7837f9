//! `twintag convert`: shows what was read.

use std::path::PathBuf;

use twintag::{Result, formats};

use crate::inputs::ReadArgs;
use crate::output;

#[derive(clap::Args)]
pub struct Args {
    /// A text, a parallel file, or a source and a target text
    #[arg(value_name = "FILE", required = true, num_args = 1..=2)]
    files: Vec<PathBuf>,
    /// The format to write
    #[arg(long, default_value = "conllu")]
    to: Written,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Written {
    Conllu,
    Bitext,
}

pub fn run(args: &Args) -> Result<()> {
    let written = match args.to {
        Written::Conllu => formats::write_conllu(&args.reading.read_text(&args.files[0], None)?, None),
        Written::Bitext => {
            let (source, target) = args.reading.read_pair(&args.files)?;
            let line = |text: &twintag::corpus::Text, i| text.words(i).collect::<Vec<_>>().join(" ");
            let pairs = 0..source.len().min(target.len());
            pairs.map(|i| format!("{} ||| {}\n", line(&source, i), line(&target, i))).collect()
        }
    };
    match &args.output {
        Some(path) => output::write_file(path, written, &args.files),
        None => output::print(&written),
    }
}
