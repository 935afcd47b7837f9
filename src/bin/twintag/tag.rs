//! `twintag tag`

use std::path::PathBuf;

use twintag::Result;
use twintag::experiment::Model;
use twintag::formats::write_conllu;

use crate::inputs::ReadArgs;
use crate::output;
use crate::train::read_stored;

const EXAMPLES: &str = "\
Examples:
  twintag tag --load sv.model news.txt > news.conllu
  twintag tag --load en-sr.model --side source --probabilities english.conllu";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The text to tag; - for standard input
    file: PathBuf,
    #[command(flatten)]
    pub tagger: TaggerArgs,
    /// Add each tag's probability to the MISC column
    #[arg(long)]
    probabilities: bool,
    #[command(flatten)]
    reading: ReadArgs,
}

/// The flags that name a saved tagger.
#[derive(clap::Args)]
pub struct TaggerArgs {
    /// A saved model
    #[arg(long, value_name = "FILE")]
    load: PathBuf,
    /// The language: target, source, or a source's number from 1
    #[arg(long, value_name = "SIDE", default_value = "target", value_parser = side)]
    side: usize,
}

pub fn side(value: &str) -> std::result::Result<usize, &'static str> {
    match value {
        "target" => Ok(0),
        "source" => Ok(1),
        _ => value.parse().ok().filter(|&side| side > 0).ok_or("give target, source, or a number from 1"),
    }
}

impl TaggerArgs {
    pub fn load(&self) -> Result<twintag::models::Tagger> {
        read_stored(&self.load, |file| Model::load(file)?.into_tagger(self.side))
    }
}

pub fn run(args: &Args) -> Result<()> {
    let tagger = args.tagger.load()?;
    let text = args.reading.read_text(&args.file, Some(&|word| tagger.knows(word)))?;
    output::print(&if args.probabilities {
        let (tagged, probabilities) = tagger.tag_with_probabilities(&text);
        write_conllu(&tagged, Some(&probabilities))
    } else {
        write_conllu(&tagger.tag(&text), None)
    })
}
