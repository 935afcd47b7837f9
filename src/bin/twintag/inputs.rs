//! The flags that name input files, and the reading of those files.

mod files;
mod per_file;

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use twintag::Result;
use twintag::corpus::Text;
use twintag::experiment::Data;
use twintag::input::{FileOptions, Format, InputFile, Intake, Noted, Role, Split};
use twintag::models::{ModelKind, Tagger};

use self::files::{books, open};
pub use self::files::{name, read_bytes, read_stored};
use self::per_file::{ForFile, choice, marks, pick, word};
use crate::{output, progress};

/// The word that `--tag-map` takes for the built-in map.
pub const UNIVERSAL: &str = "universal";

/// The files that an experiment learns from.
#[derive(clap::Args)]
#[command(next_help_heading = "Data")]
pub struct DataArgs {
    /// Text of the language to learn; of scripture, also several books or their folder
    #[arg(long, value_name = "FILE", num_args = 1.., required_unless_present_any = ["parallel", "project", "toy"], conflicts_with = "parallel")]
    target: Vec<PathBuf>,
    /// Its translation, sentence by sentence; repeat for several
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with = "parallel")]
    source: Vec<PathBuf>,
    /// Source and target in one file: `source ||| target` lines, TSV, CSV or TMX
    #[arg(long, value_name = "FILE")]
    parallel: Option<PathBuf>,
    /// Pair the sentences, where the texts are prose or their lines do not match
    #[arg(long, conflicts_with = "links")]
    pair: bool,
    /// Word links from each source to the target [default: the built-in aligner's]
    #[arg(long, value_name = "FILE")]
    links: Vec<PathBuf>,
    /// The tags that the target's words may take
    #[arg(long, value_name = "FILE")]
    dictionary: Option<PathBuf>,
    /// The tags that each source's words may take
    #[arg(long, value_name = "FILE")]
    source_dictionary: Vec<PathBuf>,
    /// The tags that a target word missing from the dictionary may take [default: all]
    #[arg(long, value_name = "A,B")]
    open_tags: Option<String>,
    /// The same for each source
    #[arg(long, value_name = "A,B")]
    source_open_tags: Vec<String>,
    /// Add each text's words, with the tags that they have there, to its dictionary
    #[arg(long)]
    dictionary_from_gold: bool,
    /// Keep only the N most frequent words, and punctuation, in every dictionary
    #[arg(long, value_name = "N")]
    pub dictionary_top: Option<u32>,
    /// Tagged text of each source's language, to train a tagger for that source
    #[arg(long, value_name = "FILE")]
    source_treebank: Vec<PathBuf>,
    /// Rename all tags: to the 12 universal ones, or by a file of two columns
    #[arg(long, value_name = "universal|FILE")]
    tag_map: Option<PathBuf>,
    /// More text of the target language, with no translation; its tags are ignored
    #[arg(long, value_name = "FILE")]
    text: Option<PathBuf>,
    /// Text of the target language in which any words, or none, have tags
    #[arg(long, value_name = "FILE")]
    examples: Option<PathBuf>,
    /// More text of the target language, for word clusters
    #[arg(long, value_name = "FILE")]
    cluster_text: Option<PathBuf>,
    /// Train on a random sample of the sentence pairs, with at most this many tokens a side
    #[arg(long, value_name = "TOKENS")]
    sample: Option<usize>,
    #[command(flatten)]
    pub reading: ReadArgs,
}

/// How files are read, where their content does not tell.
#[derive(clap::Args, Default)]
#[command(next_help_heading = "Reading (FILE=VALUE sets one file's)")]
pub struct ReadArgs {
    /// Read the target's CoNLL-U tags from XPOS, not UPOS
    #[arg(long)]
    xpos: bool,
    /// The same for the sources and their treebanks
    #[arg(long)]
    source_xpos: bool,
    /// The text's format, such as lines, table, conllu or vertical; a wrong name lists them all
    #[arg(long, value_name = "FORMAT", value_parser = choice::<Format>)]
    format: Vec<ForFile<Format>>,
    /// The encoding of files that are not Unicode, such as windows-1251
    #[arg(long, value_name = "NAME", value_parser = word)]
    encoding: Vec<ForFile<String>>,
    /// Columns or TMX languages, by name or number: source(s) then target, or word then tags
    #[arg(long, value_name = "A,B", value_parser = word)]
    columns: Vec<ForFile<String>>,
    /// Whether a table's first row names its columns
    #[arg(long, value_name = "yes|no", value_parser = choice::<Answer>)]
    header: Vec<ForFile<Answer>>,
    /// Split at every kind of space, at plain spaces only, or part punctuation from words too
    #[arg(long, value_name = "spaces|ascii-spaces|words", value_parser = choice::<Split>)]
    split: Vec<ForFile<Split>>,
    /// The marks that are letters in the target's spelling, such as "'!" [default: found in the text]
    #[arg(long, value_name = "MARKS|none", allow_hyphen_values = true, value_parser = marks)]
    letters: Vec<ForFile<String>>,
    /// Split running text into sentences, and do not take each line as one
    #[arg(long)]
    prose: bool,
    /// The target's language: its name, and the one to take from a Wiktionary extract
    #[arg(long, value_name = "CODE", value_parser = word)]
    language: Vec<ForFile<String>>,
    /// The position that links give a sentence's first word
    #[arg(long, value_name = "0|1", value_parser = clap::value_parser!(u16).range(0..=1))]
    link_base: Option<u16>,
    /// Links give the target's position first
    #[arg(long)]
    swap_links: bool,
    /// eBible's list of the verse on each line, to pair its files with other scripture
    #[arg(long, value_name = "FILE")]
    vref: Option<PathBuf>,
    /// Of scripture, take only the New Testament
    #[arg(long)]
    pub new_testament: bool,
}

/// For `mut_args`: leaves out of a command's help the flags of `ReadArgs` that do nothing there.
pub fn hiding(flags: &'static [&str]) -> impl Fn(clap::Arg) -> clap::Arg {
    move |flag| if flags.contains(&flag.get_id().as_str()) { flag.hide(true) } else { flag }
}

#[derive(Clone, PartialEq, ValueEnum)]
enum Answer {
    Yes,
    No,
}

impl DataArgs {
    /// Every flag of the data and its reading, to be refused where it would be ignored.
    pub fn flags() -> Vec<clap::Id> {
        let command = <Self as clap::Args>::augment_args(clap::Command::new(""));
        command.get_arguments().map(|flag| flag.get_id().clone()).collect()
    }

    /// Every file that is read.
    pub fn paths(&self) -> Vec<&Path> {
        self.files().into_iter().map(|(path, _)| path).collect()
    }

    fn files(&self) -> Vec<(&Path, Role)> {
        let map = if self.is_universal() { &[] } else { self.tag_map.as_slice() };
        let flags = [
            (self.parallel.as_slice(), Role::Parallel),
            (&self.source, Role::Source),
            (&self.target, Role::Target),
            (&self.links, Role::Links),
            (self.dictionary.as_slice(), Role::Dictionary),
            (&self.source_dictionary, Role::SourceDictionary),
            (&self.source_treebank, Role::Treebank),
            (self.examples.as_slice(), Role::Examples),
            (self.text.as_slice(), Role::Untranslated),
            (self.cluster_text.as_slice(), Role::ClusterText),
            (map, Role::TagMap),
        ];
        flags
            .into_iter()
            .flat_map(|(paths, role)| paths.iter().map(move |path| (path.as_path(), role)))
            .collect()
    }

    fn is_universal(&self) -> bool {
        self.tag_map.as_deref() == Some(Path::new(UNIVERSAL))
    }

    /// Reads the files, and prints notices about them. The `taggers` go with the sources in order.
    pub fn read(&self, taggers: Vec<Tagger>, model: Option<ModelKind>) -> Result<Data> {
        let mut intake = self.reading.intake(self.files())?;
        intake.source_taggers = taggers;
        intake.set_pairing_progress(progress::pairing());
        let options = &mut intake.options;
        options.model = model;
        options.universal_tags = self.is_universal();
        options.pair = self.pair;
        options.sample_tokens = self.sample;
        options.dictionary_from_gold = self.dictionary_from_gold;
        options.dictionary_top = self.dictionary_top;
        let open_tags = self.source_open_tags.iter().map(String::as_str);
        options.open_tags =
            [self.open_tags.as_deref().unwrap_or_default()].into_iter().chain(open_tags).map(list).collect();
        Ok(told(intake.read().into_data()?))
    }
}

impl ReadArgs {
    /// Takes in files with their roles. A folder stands for the books of scripture in it.
    pub fn intake<'a>(&'a self, files: impl IntoIterator<Item = (&'a Path, Role)>) -> Result<Intake> {
        let mut intake = Intake::default();
        intake.options.new_testament = self.new_testament;
        for (path, role) in files.into_iter().chain(self.vref.as_deref().map(|path| (path, Role::References)))
        {
            let takes_books =
                path.is_dir() && matches!(role, Role::Source | Role::Target | Role::Untranslated);
            for book in if takes_books { books(path)? } else { vec![path.to_owned()] } {
                let options = self.options(path, Some(role));
                intake.add(open(&book, options)?);
            }
        }
        Ok(intake)
    }

    /// Reads a source and a target text from one parallel file, or from two files. They are split as
    /// text that comes with links is, so that links made for them fit when they are read again.
    pub fn read_pair(&self, paths: &[PathBuf]) -> Result<(Text, Text)> {
        let roles: &[Role] = if paths.len() == 1 { &[Role::Parallel] } else { &[Role::Source, Role::Target] };
        let mut intake = self.intake(paths.iter().map(PathBuf::as_path).zip(roles.iter().copied()))?;
        intake.is_for_links = true;
        let mut data = told(intake.read().into_texts()?);
        Ok((data.sources.swap_remove(0).language.text, data.target.text))
    }

    /// Reads one text. Raw text is split into the words that a tagger `knows`, if that is given.
    pub fn read_text(&self, path: &Path, knows: Option<&dyn Fn(&str) -> bool>) -> Result<Text> {
        self.open(path, Some(Role::Target))?.into_text(knows).map(told)
    }

    /// What the flags say of a file. Those that name no file are about the texts.
    pub fn options(&self, path: &Path, role: Option<Role>) -> FileOptions {
        let is_text = matches!(role, None | Some(Role::Target | Role::Source | Role::Parallel));
        let is_sources = matches!(role, Some(Role::Source | Role::SourceDictionary | Role::Treebank));
        let mut options = FileOptions::default();
        options.role = role;
        options.format = pick(&self.format, path, is_text);
        options.encoding = pick(&self.encoding, path, true);
        options.columns = pick(&self.columns, path, is_text).as_deref().map(list).unwrap_or_default();
        options.header = pick(&self.header, path, is_text).map(|answer| answer == Answer::Yes);
        options.split = pick(&self.split, path, true);
        options.letters = pick(&self.letters, path, !is_sources);
        options.language = pick(&self.language, path, !is_sources);
        options.prose = self.prose && (is_text || role == Some(Role::Untranslated));
        options.link_base = self.link_base;
        options.swap_links = self.swap_links;
        options.xpos = if is_sources { self.source_xpos } else { self.xpos };
        options
    }

    /// Takes in a file, or standard input for `-`.
    pub fn open(&self, path: &Path, role: Option<Role>) -> Result<InputFile> {
        open(path, self.options(path, role))
    }
}

/// Prints the notices about something that was read.
pub fn told<T>(read: Noted<T>) -> T {
    read.notices.into_iter().for_each(output::notice);
    read.value
}

/// The items of `A,B`. A comma that is itself an item, as a Penn tag is, stands between two others.
pub fn list(written: &str) -> Vec<String> {
    let has_comma =
        written == "," || written.contains(",,,") || written.starts_with(",,") || written.ends_with(",,");
    let items = written.split(',').map(str::trim).filter(|item| !item.is_empty());
    items.chain(has_comma.then_some(",")).map(str::to_owned).collect()
}
