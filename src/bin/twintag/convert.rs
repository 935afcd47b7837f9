//! `twintag convert`: shows what was read.

use std::path::PathBuf;

use twintag::{Result, formats};

use crate::inputs::ReadArgs;
use crate::output;

#[derive(clap::Args)]
pub struct Args {
    /// A text
    file: PathBuf,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadArgs,
}

pub fn run(args: &Args) -> Result<()> {
    let written = formats::write_conllu(&args.reading.read_text(&args.file, None)?, None);
    match &args.output {
        Some(path) => output::write_file(path, written, &[&args.file]),
        None => output::print(&written),
    }
}
