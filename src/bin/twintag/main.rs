//! The `twintag` command. It reads and writes files; all else is the library's.

mod align;
mod ask;
mod convert;
mod eval;
mod inputs;
mod output;
mod pair;
mod progress;
mod reproduce;
mod seeds;
mod settings;
mod tag;
mod train;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

const EXAMPLES: &str = "\
Examples:
  Train a tagger from a tagged translation and a word list:
    twintag train --source en.conllu --target sv.txt --dictionary sv.tsv --save sv.model

  Train one from raw sentence pairs, tagging the source with the help of a treebank:
    twintag train --parallel en-sv.tsv --source-treebank en.conllu --save sv.model

  Tag new text:
    twintag tag --load sv.model news.txt > news.conllu

  See how a file is understood:
    twintag convert memory.tmx --to bitext

Results go to standard output, progress and notices to standard error.
The exit status is 1 when input is refused, and 2 when the call is wrong.";

/// Trains part-of-speech taggers from translations, for languages that have no labelled text.
#[derive(Parser)]
#[command(name = "twintag", version, after_help = EXAMPLES, max_term_width = 110)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
#[allow(clippy::large_enum_variant, reason = "there is only ever one")]
enum Command {
    /// Train a tagger
    Train(train::Args),
    /// Print the words whose tags would teach the most
    Ask(ask::Args),
    /// Tag a text with a saved model, and print CoNLL-U
    Tag(tag::Args),
    /// Score a saved model on a tagged text, or compare it with another
    Eval(eval::Args),
    /// Pair the sentences of a document with those of its translation
    Pair(pair::Args),
    /// Link the words of sentences to the words of their translations
    Align(align::Args),
    /// Show what is read from a file, in a standard format
    Convert(convert::Args),
    /// Measure the papers' tables again, and print ours beside theirs
    Reproduce(reproduce::Args),
}

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Train(args) => train::run(&args),
        Command::Ask(args) => ask::run(&args),
        Command::Tag(args) => tag::run(&args),
        Command::Eval(args) => eval::run(&args),
        Command::Pair(args) => pair::run(&args),
        Command::Align(args) => align::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Reproduce(args) => reproduce::run(&args),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(refusal) => {
            output::notice(format_args!("error: {refusal}"));
            ExitCode::FAILURE
        }
    }
}
