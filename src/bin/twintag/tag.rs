//! `twintag tag`

use std::path::PathBuf;

use twintag::Result;
use twintag::experiment::Model;
use twintag::formats::write_conllu;
use twintag::input::Role;

use crate::inputs::{ReadArgs, read_stored, told};
use crate::output;

const EXAMPLES: &str = "\
Examples:
  twintag tag --load sv.model news.txt > news.conllu
  twintag tag --load en-sr.model --side source --probabilities english.conllu";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_args = crate::inputs::hiding(&["vref", "new_testament"]))]
pub struct Args {
    /// The text to tag; - for standard input
    file: PathBuf,
    /// A saved model
    #[arg(long, value_name = "FILE")]
    load: PathBuf,
    /// The language: target, source, or a source's number from 1
    #[arg(long, value_name = "SIDE", default_value = "target", value_parser = side)]
    side: usize,
    /// Add each tag's probability to the MISC column
    #[arg(long)]
    probabilities: bool,
    #[command(flatten)]
    reading: ReadArgs,
}

pub fn side(value: &str) -> std::result::Result<usize, &'static str> {
    match value {
        "target" => Ok(0),
        "source" => Ok(1),
        _ => value.parse().ok().filter(|&side| side > 0).ok_or("give target, source, or a number from 1"),
    }
}

pub fn run(args: &Args) -> Result<()> {
    let tagger = read_stored(&args.load, |file| Model::load(file)?.into_tagger(args.side))?;
    let text = told(args.reading.open(&args.file, Some(Role::Target))?.into_text_for(&tagger)?);
    tagger.mismatch(&text).iter().for_each(output::notice);
    output::print(&if args.probabilities {
        let (tagged, probabilities) = tagger.tag_with_probabilities(&text);
        write_conllu(&tagged, Some(&probabilities))
    } else {
        write_conllu(&tagger.tag(&text), None)
    })
}
