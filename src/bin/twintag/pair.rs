//! `twintag pair`: two documents to sentence pairs.

use std::ops::Range;
use std::path::{Path, PathBuf};

use twintag::Result;
use twintag::align::{SentenceAligner, SentencePair};
use twintag::input::{Format, Role};

use crate::inputs::{self, ReadArgs};
use crate::{output, progress};

const EXAMPLES: &str = "\
A sentence with no translation is printed with an empty other side, and so are the sides of a doubtful pair.

Examples:
  twintag pair en.txt sv.txt > pairs.txt
  twintag pair --lines --indices --confidence en.txt sv.txt";

/// `pair` reads sentences alone, and always splits prose unless it is given `--lines`.
const UNUSED_FLAGS: &[&str] =
    &["xpos", "source_xpos", "split", "letters", "prose", "link_base", "swap_links", "vref", "new_testament"];

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_args = inputs::hiding(UNUSED_FLAGS))]
pub struct Args {
    /// A document
    source: PathBuf,
    /// Its translation
    target: PathBuf,
    /// Each line is one sentence already
    #[arg(long, conflicts_with = "prose")]
    lines: bool,
    /// Print sentence numbers from 0, as `0,1<TAB>0`, for every pair, doubtful or not
    #[arg(long)]
    indices: bool,
    /// Add each pair's confidence, from 0 to 1, as a third column
    #[arg(long, requires = "indices")]
    confidence: bool,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadArgs,
}

impl Args {
    fn sentences(&self, path: &Path, role: Role) -> Result<Vec<String>> {
        let mut options = self.reading.options(path, Some(role));
        options.prose = !self.lines;
        options.format = options.format.or(self.lines.then_some(Format::Lines));
        self.reading.open(path, Some(role))?.with_options(options).into_sentences().map(inputs::told)
    }

    fn numbers(&self, pair: &SentencePair) -> String {
        let list =
            |side: &Range<usize>| side.clone().map(|own| own.to_string()).collect::<Vec<_>>().join(",");
        let confidence = if self.confidence { format!("\t{:.3}", pair.confidence) } else { String::new() };
        format!("{}\t{}{confidence}\n", list(&pair.source), list(&pair.target))
    }
}

fn bitext(source: &[String], target: &[String]) -> String {
    let [source, target] = [source, target].map(|side| side.join(" ").replace("|||", "| | | "));
    match (source.trim(), target.trim()) {
        ("", "") => String::new(),
        (source, target) => format!("{source} ||| {target}").trim().to_owned() + "\n",
    }
}

pub fn run(args: &Args) -> Result<()> {
    output::check_destinations(args.output.as_slice(), &[&args.source, &args.target])?;
    let source = args.sentences(&args.source, Role::Source)?;
    let target = args.sentences(&args.target, Role::Target)?;
    let mut aligner = SentenceAligner::new(&source, &target);
    let tell = progress::pairing();
    while !aligner.is_done() {
        aligner.step();
        tell(aligner.progress());
    }
    let names = format!("{} and {}", inputs::name(&args.source), inputs::name(&args.target));
    let pairs = aligner.finish().map_err(|error| error.in_file(names))?;

    let line = |pair: &SentencePair| {
        let (source, target) = (&source[pair.source.clone()], &target[pair.target.clone()]);
        match (args.indices, pair.is_doubtful()) {
            (true, _) => args.numbers(pair),
            (_, true) => bitext(source, &[]) + &bitext(&[], target),
            _ => bitext(source, target),
        }
    };
    let paired = || pairs.iter().filter(|pair| pair.is_paired());
    let doubtful = paired().filter(|pair| pair.is_doubtful()).count();
    let alone = pairs.iter().filter(|pair| !pair.is_paired());
    let texts = alone.flat_map(|pair| source[pair.source.clone()].iter().chain(&target[pair.target.clone()]));
    output::notice(format_args!(
        "Sure pairs: {}. Doubtful pairs: {doubtful}. Sentences with no translation: {}.",
        paired().count() - doubtful,
        texts.filter(|text| !text.is_empty()).count()
    ));
    let written: String = pairs.iter().map(line).collect();
    match &args.output {
        Some(path) => output::write_file(path, &written),
        None => output::print(&written),
    }
}
