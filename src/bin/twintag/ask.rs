//! `twintag ask`

use twintag::Result;
use twintag::inspect::{Question, questions};
use twintag::run::Run;

use crate::train::ExperimentArgs;
use crate::{output, progress};

const EXAMPLES: &str = "\
Prints a line for each question: the sentence's number, the word's number in it, the word and the
suggested tag, with tabs between them. Numbers count from 1. The words are among the untagged ones of
--examples if that is given, and else of the target.

Examples:
  Ask about a CoNLL-U file in which _ stands for a missing tag; fill in the answers and ask again:
    twintag ask --count 20 --source en.conllu --target ha.txt --examples answers.conllu

  Then train with the same flags:
    twintag train --source en.conllu --target ha.txt --examples answers.conllu --save ha.model";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// How many words to ask about; fewer at a time teach more
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..))]
    count: u32,
    #[command(flatten)]
    experiment: ExperimentArgs,
}

pub fn run(args: &Args) -> Result<()> {
    let mut run = Run::new(args.experiment.read()?)?;
    progress::finish(&mut run)?;
    run.overview().notices.iter().for_each(output::notice);
    let questions = questions(&run, args.count as usize)?;
    if questions.is_empty() {
        output::notice(
            "Every word already has a tag. Add untagged sentences to the examples to be asked about them.",
        );
    }
    let line = |Question { sentence, position, word, suggestions, .. }: &Question| {
        format!("{}\t{}\t{word}\t{}\n", sentence + 1, position + 1, suggestions[0].tag)
    };
    output::print(&questions.iter().map(line).collect::<String>())
}
