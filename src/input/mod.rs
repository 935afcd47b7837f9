//! Turns the files that a user has into the [`Data`] of an experiment, for the page and the command alike.
//!
//! ```
//! use twintag::input::{FileOptions, InputFile, Intake};
//!
//! let mut intake = Intake::default();
//! intake.add(InputFile::from_bytes("pairs.tsv", "The dog sleeps.\tHunden sover.\n", FileOptions::default()));
//! let data = intake.read().into_data()?.value;
//! assert!(data.target.text.words(0).eq(["Hunden", "sover", "."]));
//! # Ok::<(), twintag::Error>(())
//! ```

mod addition;
mod assemble;
mod describe;
mod documents;
mod file;
mod language;
mod letters;
mod links;
mod options;
mod pairing;
mod pairing_report;
mod plan;
mod prose;
mod references;
mod report;
mod roles;
mod sample;
mod split;
mod tags;
mod texts;
mod volumes;
mod words;

pub use file::{InputFile, Noted};
pub use options::{FileOptions, IntakeOptions, Role, Split};
#[doc(hidden)]
pub use pairing_report::{PairedDocument, PairingOffer, PairingReport};
pub use report::{
    Category, Column, FileReport, LanguageReport, PlanStep, Recommendation, Report, TagConflict, Tagging,
    Topic,
};

use crate::align::SentencePair;
use crate::experiment::Data;
use crate::formats::read::Contents;
pub use crate::formats::read::Format;
use crate::models::Tagger;
use crate::{Error, Result};

/// Splits a stretch of a script without spaces into words.
type Segmenter = dyn Fn(&str) -> Vec<String>;

/// The files that a user has given, and what they have said about them.
#[derive(Default)]
pub struct Intake {
    /// What applies to all files.
    pub options: IntakeOptions,
    /// Whether the caller will tag an untagged English source, through [`Reading::tag_source`].
    pub tags_english: bool,
    /// Splits the texts as text that comes with links is split, since links are to be made for them.
    pub is_for_links: bool,
    /// Saved taggers for the sources, in order.
    pub source_taggers: Vec<Tagger>,
    files: Vec<Entry>,
    /// Empty unless the files are being read for a project.
    conventions: addition::Conventions,
    segmenter: Option<Box<Segmenter>>,
    pair_cache: documents::PairCache,
}

struct Entry {
    id: u32,
    file: InputFile,
    contents: Result<Contents>,
}

impl Intake {
    /// Gives a way to split stretches of Chinese, Japanese, Thai and the like into words.
    pub fn set_segmenter(&mut self, segment: impl Fn(&str) -> Vec<String> + 'static) {
        self.segmenter = Some(Box::new(segment));
    }

    /// Gives a way to show how much of [`IntakeOptions::pair`]'s work is done, from 0 to 1.
    #[doc(hidden)]
    pub fn set_pairing_progress(&mut self, tell: impl Fn(f32) + 'static) {
        self.pair_cache.on_progress = Some(Box::new(tell));
    }

    /// Puts a person's pairs in place of the aligner's for the [`PairedDocument`] with this fingerprint.
    /// They are ignored unless they take every sentence once, in order.
    #[doc(hidden)]
    pub fn set_sentence_pairs(&mut self, fingerprint: u32, pairs: Vec<SentencePair>) {
        self.pair_cache.insert(fingerprint, Ok(pairs));
    }

    /// Reads a file, and gives the number by which the report knows it.
    pub fn add(&mut self, file: InputFile) -> u32 {
        let id = self.files.last().map_or(0, |last| last.id + 1);
        self.insert(id, file);
        id
    }

    /// Reads a file under a number of the caller's. Files count in the order of their numbers.
    #[doc(hidden)]
    pub fn insert(&mut self, id: u32, mut file: InputFile) {
        self.remove(id);
        let contents = file.read();
        self.files.insert(self.files.partition_point(|entry| entry.id < id), Entry { id, file, contents });
    }

    /// Reads a file again in another way.
    pub fn set_file_options(&mut self, id: u32, options: FileOptions) {
        if let Some(file) = self.remove(id) {
            self.insert(id, file.with_options(options));
        }
    }

    /// Takes a file out.
    pub fn remove(&mut self, id: u32) -> Option<InputFile> {
        let index = self.files.iter().position(|entry| entry.id == id)?;
        Some(self.files.remove(index).file)
    }

    /// Reads one file as text for a tagger, which `knows` some words and was trained with an `orthography`.
    #[doc(hidden)]
    pub fn text_to_tag(
        &mut self,
        id: u32,
        knows: &dyn Fn(&str) -> bool,
        orthography: Option<&crate::text::Orthography>,
    ) -> Result<Noted<crate::corpus::Text>> {
        let entry = self.files.iter_mut().find(|entry| entry.id == id);
        let entry = entry.ok_or_else(|| Error::new("There is no such file.", "Add it first."))?;
        entry.file.text_like(knows, orthography, self.segmenter.as_deref())
    }

    /// Gives each file its role, and puts them together.
    pub fn read(&self) -> Reading {
        let volumes = volumes::gather(&self.files);
        let roles = roles::Roles::new(&self.files, &volumes);
        let mut assembly = assemble::Assembly::new(self, &roles);
        let data = assembly.data();
        Reading { report: describe::report(&assembly, &data), data }
    }
}

/// What the files came to.
pub struct Reading {
    report: Report,
    data: Result<Data>,
}

impl Reading {
    /// How each file was understood, what is missing and what will be done.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The data, or the reason why there is none.
    ///
    /// # Errors
    ///
    /// The report's refusal, if it has one.
    pub fn data(&self) -> Result<&Data> {
        self.data.as_ref().map_err(Error::clone)
    }

    /// The data, with every note and notice of the report.
    ///
    /// # Errors
    ///
    /// The report's refusal, if it has one.
    pub fn into_data(self) -> Result<Noted<Data>> {
        let Report { files, notices, tag_conflict, .. } = self.report;
        let notes =
            files.iter().flat_map(|file| file.notes.iter().map(|note| format!("{}: {note}", file.name)));
        let notices = notes.chain(notices).chain(tag_conflict.map(|conflict| conflict.message)).collect();
        Ok(Noted { value: self.data?, notices })
    }

    /// The same for a caller that wants only the words, and need not hear that tag sets differ.
    #[doc(hidden)]
    pub fn into_texts(mut self) -> Result<Noted<Data>> {
        self.report.tag_conflict = None;
        self.into_data()
    }

    /// The words of each sentence of a source, counted from 0.
    ///
    /// # Errors
    ///
    /// If the files were refused, or there is no such source.
    pub fn source_words(&self, source: usize) -> Result<Vec<Vec<&str>>> {
        let text = &self.data()?.sources.get(source).ok_or_else(|| no_source(source))?.language.text;
        Ok((0..text.len()).map(|sentence| text.words(sentence).collect()).collect())
    }

    /// Gives each of [`Self::source_words`] its tag, or none for an empty string.
    ///
    /// # Errors
    ///
    /// The same, or if there is not one tag for each word.
    pub fn tag_source(&mut self, source: usize, tags: &[Vec<String>]) -> Result<()> {
        let data = self.data.as_mut().map_err(|error| error.clone())?;
        let text = &mut data.sources.get_mut(source).ok_or_else(|| no_source(source))?.language.text;
        if !text.ranges().map(|words| words.len()).eq(tags.iter().map(Vec::len)) {
            return Err(Error::new(
                "The tags do not match the source's words.",
                "Give one tag for each word.",
            ));
        }
        let mut tagged = text.clone();
        for (token, tag) in tags.iter().flatten().enumerate() {
            tagged.set_tag(token, Some(tag.as_str()).filter(|tag| !tag.is_empty()))?;
        }
        *text = tagged;
        Ok(())
    }
}

fn no_source(source: usize) -> Error {
    Error::new(format!("There is no source {}.", source + 1), "Add its text first.")
}
