//! One file, from its first byte to its contents.

use super::split::{Context, Splitter};
use super::tags::{Spelling, alternatives};
use super::{FileOptions, Format, Role, Segmenter, links, prose};
use crate::corpus::{Dictionary, Links, TagMap, Text, limits};
use crate::formats::read::{self, Contents, Expected, FILE_MEGABYTES, HEAD, Hints, Kaikki, Notes, with_flag};
use crate::models::Tagger;
use crate::text::Orthography;
use crate::{Error, Result};

/// A file that is fed in chunks, so that one of any size can be refused early or digested as it comes.
pub struct InputFile {
    pub(super) name: String,
    pub(super) options: FileOptions,
    body: Body,
}

enum Body {
    Bytes(Vec<u8>),
    Extract(Box<Kaikki>),
    Refused(Error),
}

/// Something that was read, and what its reader should be told.
#[derive(Debug)]
#[non_exhaustive]
pub struct Noted<T> {
    /// What was read.
    pub value: T,
    /// What was guessed, repaired or dropped. Each notice starts with its file's name.
    pub notices: Vec<String>,
}

impl InputFile {
    /// A file that has no bytes yet.
    pub fn new(name: impl Into<String>, options: FileOptions) -> Self {
        Self { name: name.into(), options, body: Body::Bytes(Vec::new()) }
    }

    /// A whole file, or a pasted text.
    pub fn from_bytes(name: impl Into<String>, bytes: impl AsRef<[u8]>, options: FileOptions) -> Self {
        let mut file = Self::new(name, options);
        file.feed(bytes.as_ref());
        file
    }

    /// The rows of a spreadsheet.
    pub fn from_rows(name: impl Into<String>, rows: &[Vec<String>], options: FileOptions) -> Self {
        let mut file = Self::new(name, options);
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        // Quoting every cell, as a spreadsheet may, tells the reader that quotes inside are text.
        let has_quotes = width > 1 && rows.iter().flatten().any(|cell| cell.contains('"'));
        for row in rows {
            let cell = |column| {
                let cell = row.get(column).map_or("", String::as_str).replace(['\t', '\n', '\r'], " ");
                if has_quotes && !cell.is_empty() {
                    format!("\"{}\"", cell.replace('"', "\"\""))
                } else {
                    cell
                }
            };
            file.feed(((0..width).map(cell).collect::<Vec<_>>().join("\t") + "\n").as_bytes());
        }
        file
    }

    /// The same bytes, to be read in another way.
    #[must_use]
    #[doc(hidden)]
    pub fn with_options(self, options: FileOptions) -> Self {
        Self { options, ..self }
    }

    /// Takes the next bytes. Gives `false` once the file is refused, when the rest need not be fed.
    pub fn feed(&mut self, chunk: &[u8]) -> bool {
        if let Err(refusal) = self.try_feed(chunk) {
            self.body = Body::Refused(refusal);
        }
        !matches!(self.body, Body::Refused(_))
    }

    /// Tells the file's size, so that one that is too large is refused by its first chunk.
    #[doc(hidden)]
    pub fn expect_size(&mut self, size: u64) {
        if let Body::Bytes(bytes) = &self.body
            && bytes.len() >= HEAD
            && size > FILE_MEGABYTES as u64 * 1_000_000
        {
            self.body = Body::Refused(too_large());
        }
    }

    fn try_feed(&mut self, chunk: &[u8]) -> Result<()> {
        match &mut self.body {
            Body::Refused(_) => Ok(()),
            Body::Extract(extract) => extract.feed(chunk),
            Body::Bytes(bytes) if bytes.len() < HEAD => {
                let (head, rest) = chunk.split_at(chunk.len().min(HEAD - bytes.len()));
                bytes.extend_from_slice(head);
                let may_be_extract = self.options.encoding.is_none()
                    && matches!(self.options.format, None | Some(Format::Kaikki));
                if bytes.len() == HEAD && may_be_extract && read::is_extract(bytes) {
                    let mut extract = Kaikki::new(self.options.language.as_deref());
                    extract.feed(bytes)?;
                    self.body = Body::Extract(Box::new(extract));
                }
                if rest.is_empty() { Ok(()) } else { self.try_feed(rest) }
            }
            Body::Bytes(bytes) if bytes.len() + chunk.len() > FILE_MEGABYTES * 1_000_000 => Err(too_large()),
            Body::Bytes(bytes) => {
                bytes.extend_from_slice(chunk);
                Ok(())
            }
        }
    }

    /// Reads the file as its options say, and refuses it if it cannot play its role.
    pub(super) fn read(&mut self) -> Result<Contents> {
        if let Body::Extract(extract) = &mut self.body
            && let Err(refusal) = extract.finish()
        {
            self.body = Body::Refused(refusal);
        }
        let options = &self.options;
        let expected = options.role.map_or(Expected::Anything, Role::expects);
        let contents = match &self.body {
            Body::Refused(refusal) => Err(refusal.clone()),
            Body::Extract(extract) => extract.contents(options.language.as_deref()),
            Body::Bytes(bytes) => {
                let hints = Hints {
                    name: &self.name,
                    expected,
                    format: options.format,
                    encoding: options.encoding.as_deref(),
                    language: options.language.as_deref(),
                    columns: &options.columns,
                    header: options.header,
                    xpos: options.xpos,
                };
                read::read(bytes, &hints)
            }
        };
        contents
            .map(|contents| if options.prose { prose::in_sentences(contents) } else { contents })
            .and_then(|contents| check_role(contents, expected))
            .map_err(|error| error.in_file(&self.name))
    }

    /// The role that the file's content alone suggests; a text counts as the target.
    #[doc(hidden)]
    pub fn natural_role(&mut self) -> Result<Role> {
        self.read().map(|contents| Role::natural(&contents))
    }

    /// Reads the file as one text; of a parallel file, the target. Raw text is split into the words
    /// that a tagger `knows`, if that is given.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, is not text, or is over a limit.
    pub fn into_text(mut self, knows: Option<&dyn Fn(&str) -> bool>) -> Result<Noted<Text>> {
        let context = Context { knows, finds_letters: knows.is_none(), ..Context::default() };
        self.alone(Role::Target, |contents, options, notes| last_text(contents, options, context, notes))
    }

    /// The same for a tagger: raw text is split as the tagger's training text was.
    ///
    /// # Errors
    ///
    /// As for [`into_text`](Self::into_text).
    pub fn into_text_for(mut self, tagger: &Tagger) -> Result<Noted<Text>> {
        self.text_like(&|word| tagger.knows(word), tagger.orthography(), None)
    }

    pub(super) fn text_like(
        &mut self,
        knows: &dyn Fn(&str) -> bool,
        orthography: Option<&Orthography>,
        segmenter: Option<&Segmenter>,
    ) -> Result<Noted<Text>> {
        let finds_letters = orthography.is_some();
        let context =
            Context { knows: Some(knows), orthography, segmenter, finds_letters, ..Context::default() };
        self.alone(Role::Target, |contents, options, notes| last_text(contents, options, context, notes))
    }

    /// Reads the file as sentences that are not split into words; an empty line keeps its place.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or is not text.
    pub fn into_sentences(mut self) -> Result<Noted<Vec<String>>> {
        self.alone(Role::Target, |contents, _, _| {
            let sentences = contents.texts.last().into_iter().flat_map(|draft| &draft.sentences);
            Ok(sentences.map(|sentence| sentence.text.replace('\t', " ")).collect())
        })
    }

    /// Reads the file as a dictionary; of a tagged text, its words with their tags.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or holds something else.
    pub fn into_dictionary(mut self) -> Result<Noted<Dictionary>> {
        self.alone(Role::Dictionary, |contents, options, notes| {
            let mut dictionary = Dictionary::default();
            add_entries(&mut dictionary, contents, &Spelling::default().names(contents, options, notes)?)?;
            Ok(dictionary)
        })
    }

    /// Reads the file as links, without texts to check them against.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or holds something else.
    pub fn into_links(mut self) -> Result<Noted<Links>> {
        self.alone(Role::Links, links::without_texts)
    }

    /// Reads the file as a tag map.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or holds something else.
    pub fn into_tag_map(mut self) -> Result<Noted<TagMap>> {
        self.alone(Role::TagMap, |contents, _, _| Ok(Spelling::new(&[contents], false).map))
    }

    fn alone<T>(
        &mut self,
        role: Role,
        make: impl FnOnce(&Contents, &FileOptions, &mut Notes) -> Result<T>,
    ) -> Result<Noted<T>> {
        self.options.role = Some(role);
        let mut contents = self.read()?;
        let mut notes = std::mem::take(&mut contents.notes);
        let value = make(&contents, &self.options, &mut notes).map_err(|error| error.in_file(&self.name))?;
        Ok(Noted {
            value,
            notices: notes.sentences().iter().map(|note| format!("{}: {note}", self.name)).collect(),
        })
    }
}

fn last_text(
    contents: &Contents,
    options: &FileOptions,
    context: Context,
    notes: &mut Notes,
) -> Result<Text> {
    let Some(draft) = contents.texts.last() else { return Ok(Text::default()) };
    if contents.texts.len() > 1 {
        notes.say("It holds several languages, of which the last is read.");
    }
    if !options.prose && prose::is_prose(draft) {
        let flag = with_flag("--prose");
        notes
            .say(format!("It is running text, but each line is taken as one sentence. Have it split{flag}."));
    }
    let tags = if context.knows.is_some() && contents.tags.names.len() > limits::TAGS {
        notes.say(format!("It has more than {} different tags, so they are not read.", limits::TAGS));
        Vec::new()
    } else {
        Spelling::default().names(contents, options, notes)?
    };
    Splitter::new(draft, options, context, notes).text(draft.sentences.iter().map(Some), &tags, true)
}

/// Adds the entries of a word list, or the words of a tagged text in lower case.
pub(super) fn add_entries(dictionary: &mut Dictionary, contents: &Contents, tags: &[String]) -> Result<()> {
    for list in contents.words.iter() {
        for &(word, tag) in &list.entries {
            alternatives(&tags[tag as usize])
                .try_for_each(|tag| dictionary.add(list.words.name(word), tag))?;
        }
    }
    for sentence in contents.texts.iter().flat_map(|draft| &draft.sentences) {
        for (word, tag) in sentence.text.split('\t').zip(&sentence.tags) {
            tag.map_or(Ok(()), |tag| dictionary.add(&word.to_lowercase(), &tags[tag as usize]))?;
        }
    }
    Ok(())
}

fn too_large() -> Error {
    let elsewhere = if cfg!(target_arch = "wasm32") { ", or use the twintag command" } else { "" };
    Error::new(
        format!("The file is larger than {FILE_MEGABYTES} MB."),
        format!("Use a part of it{elsewhere}."),
    )
}

fn check_role(contents: Contents, expected: Expected) -> Result<Contents> {
    let (fits, wanted) = match expected {
        Expected::Anything => (true, ""),
        Expected::Text => (!contents.texts.is_empty(), "text"),
        Expected::Parallel => (contents.texts.len() > 1, "sentences with their translations"),
        Expected::Links => (contents.links.is_some(), "word links"),
        Expected::Dictionary => {
            (contents.words.is_some() || !contents.tags.names.is_empty(), "words with tags")
        }
        Expected::TagMap => (contents.format == Format::TagMap, "a tag map"),
        Expected::References => (contents.format == Format::Vref, "verse references"),
    };
    if fits {
        return Ok(contents);
    }
    let cure = match expected {
        Expected::Parallel => {
            "Give the translation as a second file, or put ||| or a tab between the two languages.".into()
        }
        _ => format!("Check that it is the right file, or choose its format{}.", with_flag("--format")),
    };
    Err(Error::new(format!("It reads as {}, and not as {wanted}.", contents.format.name()), cure))
}
