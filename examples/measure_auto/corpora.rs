//! The public corpora, as experiments' data.

use std::ops::Range;
use std::path::PathBuf;

use twintag::corpus::{TagMap, Text};
use twintag::experiment::{Data, Language, Source};
use twintag::input::{FileOptions, InputFile};

pub type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

pub struct Corpora {
    pub folder: PathBuf,
    /// Whether each corpus's last quarter is left unread.
    pub development: bool,
}

impl Corpora {
    /// A language of PUD and its English translation, in the 12 universal tags.
    pub fn pud(&self, code: &str) -> Outcome<Data> {
        let [target, source] = [code, "en"].map(|code| {
            let mut language = self.language("pud", code)?;
            TagMap::universal().apply(&mut language.text);
            Outcome::Ok(language)
        });
        Ok(Data::new(target?, vec![Source::new(source?)]))
    }

    pub fn pud_with_wiktionary(&self, code: &str) -> Outcome<Data> {
        let mut data = self.pud(code)?;
        data.target.dictionary = Some(self.file(&format!("wiktionary/{code}.tsv"))?.into_dictionary()?.value);
        Ok(data)
    }

    pub fn orwell(&self, code: &str, sources: &[&str]) -> Outcome<Data> {
        let sources = sources.iter().map(|code| Ok(Source::new(self.language("orwell", code)?)));
        Ok(Data::new(self.language("orwell", code)?, sources.collect::<Outcome<_>>()?))
    }

    fn language(&self, corpus: &str, code: &str) -> Outcome<Language> {
        let text = self.file(&format!("{corpus}/{code}.conllu"))?.into_text(None)?.value;
        let end = if self.development { text.len() * 3 / 4 } else { text.len() };
        Ok(Language::new(code, select(&text, 0..end)?))
    }

    fn file(&self, name: &str) -> Outcome<InputFile> {
        let path = self.folder.join(name);
        let bytes = std::fs::read(&path).map_err(|error| format!("{}: {error}", path.display()))?;
        Ok(InputFile::from_bytes(name, bytes, FileOptions::default()))
    }
}

/// Some sentences, with their tags.
pub fn select(text: &Text, sentences: Range<usize>) -> Outcome<Text> {
    let mut selected = Text::default();
    for sentence in sentences {
        selected.push(text.words(sentence).zip(text.tags(sentence)))?;
    }
    Ok(selected)
}
