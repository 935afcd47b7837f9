//! `twintag align`: word links for a parallel text.

use std::path::PathBuf;

use twintag::Result;
use twintag::align::{Aligner, Symmetrisation};

use crate::inputs::ReadArgs;
use crate::settings::probability;
use crate::{output, progress};

#[derive(clap::Args)]
pub struct Args {
    /// One file of sentence pairs, or a text and its translation
    #[arg(value_name = "FILE", required = true, num_args = 1..=2)]
    files: Vec<PathBuf>,
    /// Which links to print
    #[arg(long, value_enum, default_value_t)]
    kind: Kind,
    /// Print only the links of the intersection that have at least this confidence, from 0 to 1
    #[arg(long, value_name = "P", conflicts_with = "kind", value_parser = probability)]
    confidence: Option<f32>,
    /// Let the tags of two CoNLL-U files inform the links
    #[arg(long)]
    tags: bool,
    /// Changes nothing: the aligner draws no random numbers
    #[arg(long = "seed", value_name = "N")]
    _seed: Option<u32>,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadArgs,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Kind {
    /// The links with the least error; a word may have several
    #[default]
    Best,
    /// The links that both directions choose; a word has at most one
    Intersection,
    /// The intersection, grown into the links of either direction
    GrowDiagFinalAnd,
}

pub fn run(args: &Args) -> Result<()> {
    output::check_destinations(args.output.as_slice(), &args.files)?;
    let (source, target) = args.reading.read_pair(&args.files)?;
    let mut aligner = Aligner::new(&source, &target)?;
    if args.tags {
        if !source.is_tagged() || !target.is_tagged() {
            output::notice("note: --tags helps only where both texts are tagged.");
        }
        aligner = aligner.with_tags(&source, &target);
    }
    let links = progress::finish_aligning(aligner).links(match (args.confidence, args.kind) {
        (Some(least), _) => Symmetrisation::Confident(least),
        (None, Kind::Best) => Symmetrisation::Best,
        (None, Kind::Intersection) => Symmetrisation::Intersection,
        (None, Kind::GrowDiagFinalAnd) => Symmetrisation::GrowDiagFinalAnd,
    });
    let written: String = (0..links.len()).map(|pair| links.line(pair) + "\n").collect();
    match &args.output {
        Some(path) => output::write_file(path, &written),
        None => output::print(&written),
    }
}
