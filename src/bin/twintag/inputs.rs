//! The flags that name input files, and the reading of those files.

use std::path::{Path, PathBuf};

use twintag::corpus::{TagMap, Text};
use twintag::experiment::{Data, Language, Source};
use twintag::formats::plain;
use twintag::{Error, Result};

/// The files that an experiment learns from.
#[derive(clap::Args)]
#[command(next_help_heading = "Data")]
pub struct DataArgs {
    /// Text of the language to learn
    #[arg(long, value_name = "FILE", required_unless_present_any = ["parallel", "project", "toy"], conflicts_with = "parallel")]
    target: Option<PathBuf>,
    /// Its translation, sentence by sentence; repeat for several
    #[arg(long, value_name = "FILE", conflicts_with = "parallel")]
    source: Vec<PathBuf>,
    /// Source and target in one file: `source ||| target` lines, TSV, CSV or TMX
    #[arg(long, value_name = "FILE")]
    parallel: Option<PathBuf>,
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
    /// A few tagged sentences of the target language
    #[arg(long, value_name = "FILE")]
    examples: Option<PathBuf>,
    /// More text of the target language, for word clusters
    #[arg(long, value_name = "FILE")]
    cluster_text: Option<PathBuf>,
    #[command(flatten)]
    pub reading: ReadArgs,
}

/// How files are read, where their content does not tell.
#[derive(clap::Args, Default)]
#[command(next_help_heading = "Reading")]
pub struct ReadArgs {
    /// Read the target's CoNLL-U tags from XPOS, not UPOS
    #[arg(long)]
    xpos: bool,
    /// The same for the sources and their treebanks
    #[arg(long)]
    source_xpos: bool,
}

impl DataArgs {
    /// Every file that is read.
    pub fn paths(&self) -> Vec<&Path> {
        let single = [
            &self.target,
            &self.parallel,
            &self.dictionary,
            &self.tag_map,
            &self.examples,
            &self.cluster_text,
        ];
        let repeated = [&self.source, &self.links, &self.source_dictionary, &self.source_treebank];
        single.into_iter().flatten().chain(repeated.into_iter().flatten()).map(PathBuf::as_path).collect()
    }

    /// Reads the files, and prints notices about them.
    pub fn read(&self) -> Result<Data> {
        let source_text =
            |path: &PathBuf| read(path, |file| plain::read_text(file, self.reading.source_xpos));
        let target_text = |path: &PathBuf| self.reading.read_text(path, None);
        let (sources, target) = match &self.parallel {
            Some(path) => read(path, plain::read_bitext).map(|(source, target)| (vec![source], target))?,
            None => (
                self.source.iter().map(source_text).collect::<Result<_>>()?,
                self.target.as_ref().map(target_text).transpose()?.unwrap_or_default(),
            ),
        };
        let language = |name: &str, text, dictionary: Option<&PathBuf>, open: Option<&String>| {
            let mut language = Language::new(name, text);
            language.dictionary = dictionary.map(|path| read(path, plain::read_dictionary)).transpose()?;
            language.open_tags = open.iter().flat_map(|tags| tags.split(',')).map(str::to_owned).collect();
            language.dictionary_from_gold = self.dictionary_from_gold;
            language.dictionary_top = self.dictionary_top;
            Ok::<_, Error>(language)
        };
        let target = language("target", target, self.dictionary.as_ref(), self.open_tags.as_ref())?;
        let mut data = Data::new(target, Vec::new());
        for (i, text) in sources.into_iter().enumerate() {
            let (dictionary, open) = (self.source_dictionary.get(i), self.source_open_tags.get(i));
            let mut source = Source::new(language("source", text, dictionary, open)?);
            source.links = self.links.get(i).map(|path| read(path, plain::read_links)).transpose()?;
            source.treebank = self.source_treebank.get(i).map(source_text).transpose()?;
            data.sources.push(source);
        }
        data.tag_map = match &self.tag_map {
            Some(path) if path == Path::new("universal") => TagMap::universal(),
            Some(path) => read(path, plain::read_tag_map)?,
            None => TagMap::default(),
        };
        data.examples = self.examples.as_ref().map(target_text).transpose()?;
        data.cluster_text = self.cluster_text.as_ref().map(target_text).transpose()?;
        Ok(data)
    }
}

impl ReadArgs {
    /// Reads a source and a target text from one parallel file, or from two files.
    pub fn read_pair(&self, paths: &[PathBuf]) -> Result<(Text, Text)> {
        match paths {
            [source, target] => Ok((self.read_text(source, None)?, self.read_text(target, None)?)),
            _ => read(&paths[0], plain::read_bitext),
        }
    }

    /// Reads one text. Raw text is split into the words that a tagger `knows`, if that is given.
    pub fn read_text(&self, path: &Path, _knows: Option<&dyn Fn(&str) -> bool>) -> Result<Text> {
        read(path, |file| plain::read_text(file, self.xpos))
    }
}

/// The bytes of a file, or of standard input for `-`.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    std::fs::read(path).map_err(|error| {
        Error::new(format!("It cannot be read: {error}."), "Check the name.")
            .in_file(path.display().to_string())
    })
}

fn read<T>(path: &Path, parse: impl Fn(&str) -> Result<T>) -> Result<T> {
    parse(&String::from_utf8_lossy(&read_bytes(path)?))
        .map_err(|error| error.in_file(path.display().to_string()))
}
