//! `twintag convert`: shows what was read.

use std::path::PathBuf;

use twintag::corpus::{Dictionary, Text};
use twintag::experiment::Data;
use twintag::input::{InputFile, Role};
use twintag::{Error, Result, formats};

use crate::inputs::{ReadArgs, told};
use crate::output;

#[derive(clap::Args)]
pub struct Args {
    /// A file of any format, or a source and a target text; - is standard input
    #[arg(value_name = "FILE", required = true, num_args = 1..=2)]
    files: Vec<PathBuf>,
    /// The format to write [default: the one that suits the input]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Written>,
    /// The side of a pair to write, in a format that holds one text
    #[arg(long, default_value = "target")]
    side: Side,
    /// Word links to check against the pair
    #[arg(long, value_name = "FILE")]
    links: Option<PathBuf>,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadArgs,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Written {
    /// CoNLL-U
    Conllu,
    /// `source ||| target` lines
    Bitext,
    /// A sentence on each line
    Text,
    /// A row for each word, for a spreadsheet
    Csv,
    /// `i-j` links, counted from 0
    Links,
    /// A word, a tab and a tag on each line
    Dictionary,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Side {
    Source,
    Target,
}

pub fn run(args: &Args) -> Result<()> {
    let inputs: Vec<&PathBuf> = args.files.iter().chain(&args.links).collect();
    output::check_destinations(args.output.as_slice(), &inputs)?;
    let written = convert(args)?;
    match &args.output {
        Some(path) => output::write_file(path, &written),
        None => output::print(&written),
    }
}

fn convert(args: &Args) -> Result<String> {
    let links = args.links.as_deref().map(|path| (path, Role::Links));
    let intake = match &args.files[..] {
        [path] if path.is_dir() || args.reading.new_testament => {
            let data = told(args.reading.intake([(path.as_path(), Role::Target)])?.read().into_texts()?);
            return Ok(write_text(&data.target.text, args.to));
        }
        [path] => {
            let mut file = args.reading.open(path, None)?;
            let is_paired = args.to == Some(Written::Bitext) || args.links.is_some();
            let role = match args.to {
                _ if is_paired => Role::Parallel,
                Some(Written::Dictionary) => Role::Dictionary,
                _ => file.natural_role()?,
            };
            if role != Role::Parallel {
                return convert_alone(file, role, args.to);
            }
            let mut intake = args.reading.intake(links)?;
            intake.add(file.with_options(args.reading.options(path, Some(role))));
            intake
        }
        paths => {
            let texts = paths.iter().map(PathBuf::as_path).zip([Role::Source, Role::Target]);
            args.reading.intake(texts.chain(links))?
        }
    };
    convert_pair(&told(intake.read().into_texts()?), args)
}

fn convert_alone(file: InputFile, role: Role, to: Option<Written>) -> Result<String> {
    Ok(match (to, role) {
        (Some(Written::Links), _) | (None, Role::Links) => formats::write_links(&told(file.into_links()?)),
        (Some(Written::Dictionary), _) | (None, Role::Dictionary | Role::TagMap) => {
            formats::write_dictionary(&told(file.into_dictionary()?))
        }
        (to, _) => write_text(&told(file.into_text(None)?), to),
    })
}

fn convert_pair(data: &Data, args: &Args) -> Result<String> {
    let (source, target) = (&data.sources[0].language.text, &data.target.text);
    match args.to {
        None | Some(Written::Bitext) => {
            formats::spaced_words_notice(&[source, target]).into_iter().for_each(output::notice);
            Ok(formats::write_bitext(source, target))
        }
        Some(Written::Links) => data.sources[0].links.as_ref().map(formats::write_links).ok_or_else(|| {
            Error::new(
                "There are no links to write.",
                "Name them with --links, or make them with twintag align.",
            )
        }),
        to if args.side == Side::Source => Ok(write_text(source, to)),
        to => {
            output::notice("This is the target side; --side source writes the other.");
            Ok(write_text(target, to))
        }
    }
}

fn write_text(text: &Text, to: Option<Written>) -> String {
    match to {
        Some(Written::Text) => {
            formats::spaced_words_notice(&[text]).into_iter().for_each(output::notice);
            formats::write_lines(text)
        }
        Some(Written::Csv) => formats::write_words_csv(text, None),
        Some(Written::Dictionary) => formats::write_dictionary(&Dictionary::from_tags(text)),
        _ => {
            let empty = (0..text.len()).filter(|&sentence| text.words(sentence).len() == 0).count();
            if empty > 0 {
                output::notice(format_args!(
                    "Empty sentences, which CoNLL-U cannot hold, left out: {empty}."
                ));
            }
            formats::write_conllu(text, None)
        }
    }
}
